import { freeVariables, open, type Term } from "../../../kernel/index.ts";
import { asForall, asImplication, domainOf, variant } from "../../../prover/core/terms.ts";

export interface Opened {
  readonly premises: readonly Term[];
  readonly conclusion: Term;
}

/** Takes the leading quantifiers and premises off a statement. The variables keep their names. */
export function openStatement(statement: Term): Opened {
  const [premises, variables] = [[] as Term[], [...freeVariables(statement)]];
  for (let rest = statement; ;) {
    const [binder, sides] = [asForall(rest), asImplication(rest)];
    if (binder) {
      variables.push(variant(binder.name, domainOf(binder), variables));
      rest = open(binder, variables.at(-1)!);
    } else if (sides) {
      premises.push(sides[0]);
      rest = sides[1];
    } else return { premises, conclusion: rest };
  }
}

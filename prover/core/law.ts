import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import type { Lemma } from "./lemma.ts";
import { Match } from "./match.ts";
import { lazy } from "./memo.ts";
import { asForall, openFresh } from "./terms.ts";

/** Gives a lemma's instance at values for its leading variables, with premises discharged. */
export type Law = (values: readonly Term[], ...premises: readonly Theorem[]) => Theorem;

/** A lemma as a derived rule, for code that builds proofs without searching. */
export function law(lemma: Lemma): Law {
  const opened = lazy(() => {
    const variables: Term[] = [];
    let body = lemma.theorem;
    for (let binder = asForall(body.conclusion); binder; binder = asForall(body.conclusion)) {
      variables.push(openFresh(binder)[0]);
      body = kernel.specialize(body, variables.at(-1)!);
    }
    return {
      variables,
      body,
      schema: { variables: new Set(variables), fixedTypes: new Set<never>() },
    };
  });
  return (values, ...premises) => {
    const { variables, body, schema } = opened();
    const match = new Match(schema);
    values.forEach((value, k) => match.term(variables[k]!, value));
    return premises.reduce((rest, each) => kernel.modusPonens(rest, each), match.instantiate(body));
  };
}

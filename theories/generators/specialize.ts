import * as kernel from "../../kernel/index.ts";
import type { Term } from "../../kernel/index.ts";
import { Lemma } from "../../prover/core/lemma.ts";
import { Match } from "../../prover/core/match.ts";
import { asForall, openFresh, subtermsOf, symbolOf } from "../../prover/core/terms.ts";
import { InputError } from "../../prover/errors.ts";
import { print } from "../../prover/index.ts";
import { generalizeAll, specializeAll } from "../../prover/logic/bool.ts";
import type { Site } from "../../prover/site.ts";

/** A theorem for all sizes, at those of a module that it mentions. */
export function claimAbout(module: Term, general: Lemma, site: Site): Lemma {
  const variables: Term[] = [];
  let body = general.statement;
  for (let binder = asForall(body); binder; binder = asForall(body)) {
    const [variable, opened] = openFresh(binder);
    variables.push(variable);
    body = opened;
  }
  for (const mention of subtermsOf(body, true)) {
    const match = new Match({ variables: new Set(variables), fixedTypes: new Set() }, false);
    if (mention.loose || symbolOf(mention) !== symbolOf(module)) continue;
    if (mention.type !== module.type || !match.term(mention, module)) continue;
    const free = variables.filter((each) => !match.terms.has(each));
    const values = variables.map((each) => match.instantiateTerm(each));
    return new Lemma(kernel.forallOf(free, match.instantiateTerm(body)), site, () =>
      generalizeAll(free, specializeAll(general.theorem, values)),
    );
  }
  throw new InputError(`the theorem is not about ${print(module)}`, site.location);
}

import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { backward, resultOf } from "../../prover/core/equality.ts";
import { Lemma } from "../../prover/core/lemma.ts";
import { Match } from "../../prover/core/match.ts";
import { asForall, asImplication, domainOf, subtermsOf } from "../../prover/core/terms.ts";
import { symbolOf, variant } from "../../prover/core/terms.ts";
import { InputError } from "../../prover/errors.ts";
import { print } from "../../prover/index.ts";
import { applyRule, generalizeAll, specializeAll, trivial } from "../../prover/logic/bool.ts";
import type { Site } from "../../prover/site.ts";
import { Simplifier } from "../../prover/tactics/rewriting/simplifier.ts";

/** Drops the leading premises that compute to true. A false one would leave the claim empty. */
function withoutConditions(general: Term, match: Match, site: Site): [Term, Theorem[]] {
  const met: Theorem[] = [];
  for (let sides = asImplication(general); sides; sides = asImplication(general)) {
    const condition = match.instantiateTerm(sides[0]);
    const step = new Simplifier().simplify(condition);
    const result = resultOf(condition, step);
    if (result === kernel.falsity) {
      const needed = print(sides[0]);
      throw new InputError(`the theorem needs ${needed}; choose other sizes`, site.location);
    }
    if (result !== kernel.truth) break;
    met.push(backward(step, trivial()));
    general = sides[1];
  }
  return [match.instantiateTerm(general), met];
}

/** A theorem for all sizes, at those of a module that it mentions. */
export function claimAbout(module: Term, general: Lemma, site: Site): Lemma {
  const variables: kernel.Variable[] = [];
  let body = general.statement;
  for (let binder = asForall(body); binder; binder = asForall(body)) {
    variables.push(variant(binder.name, domainOf(binder), variables));
    body = kernel.open(binder, variables.at(-1)!);
  }
  for (const mention of subtermsOf(body, true)) {
    const match = new Match({ variables: new Set(variables), fixedTypes: new Set() }, false);
    if (mention.loose || symbolOf(mention) !== symbolOf(module)) continue;
    if (mention.type !== module.type || !match.term(mention, module)) continue;
    const free = variables.filter((each) => !match.terms.has(each));
    const values = variables.map((each) => match.instantiateTerm(each));
    const [claim, met] = withoutConditions(body, match, site);
    return new Lemma(kernel.forallOf(free, claim), site, () =>
      generalizeAll(free, applyRule(specializeAll(general.theorem, values), ...met)),
    );
  }
  throw new InputError(`the theorem is not about ${print(module)}`, site.location);
}

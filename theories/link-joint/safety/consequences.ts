// The papers' theorems about one design, stated from its extraction.
import * as kernel from "../../../kernel/index.ts";
import type { Term } from "../../../kernel/index.ts";
import { law } from "../../../prover/core/law.ts";
import { Lemma } from "../../../prover/core/lemma.ts";
import { Match } from "../../../prover/core/match.ts";
import {
  argumentsOf,
  asForall,
  asImplication,
  openFresh,
  symbolOf,
} from "../../../prover/core/terms.ts";
import { InputError } from "../../../prover/errors.ts";
import { generalizeAll, specializeAll } from "../../../prover/logic/bool.ts";
import { Site } from "../../../prover/site.ts";
import * as contracts from "../contracts.ts";

export interface Consequences {
  /** The invariant holds after reset and is kept by every step. */
  readonly invariant: Lemma;
  /** The single-step update, equation (3) of Chau et al. (2019). */
  readonly singleStep: Lemma;
  /** The streams from any state that satisfies the invariant, their equation (2). */
  readonly streams: Lemma;
  /** From reset, the outputs are the function of the inputs. */
  readonly fromReset: Lemma;
}

/** What follows from a theorem `forall sizes. extracts block f inv pending`. */
export function consequencesOf(extraction: Lemma): Consequences {
  const site = new Site(consequencesOf);
  const sizes: Term[] = [];
  let claim = extraction.statement;
  for (let binder = asForall(claim); binder; binder = asForall(claim)) {
    const [size, body] = openFresh(binder);
    sizes.push(size);
    claim = body;
  }
  if (symbolOf(claim) !== contracts.extracts.term.symbol) {
    throw new InputError("expected a theorem that a block has an extraction", site.location);
  }
  const by = (general: Lemma): Lemma => {
    const variables: Term[] = [];
    let rule = general.statement;
    while (variables.length < 4) {
      const [each, body] = openFresh(asForall(rule)!);
      variables.push(each);
      rule = body;
    }
    const [premise, conclusion] = asImplication(rule)!;
    const match = new Match({ variables: new Set(variables), fixedTypes: new Set() });
    match.term(premise, claim);
    const derive = () => law(general)(argumentsOf(claim), specializeAll(extraction.theorem, sizes));
    const statement = kernel.forallOf(sizes, match.instantiateTerm(conclusion));
    return new Lemma(statement, site, () => generalizeAll(sizes, derive()));
  };
  return {
    invariant: by(contracts.extractsInductive),
    singleStep: by(contracts.extractsUpdates),
    streams: by(contracts.streamEquation),
    fromReset: by(contracts.extractsComputes),
  };
}

// That joints heed `go`. Safety and progress both hold of a joint that ignores it.
import * as kernel from "../../../kernel/index.ts";
import type { ConstantSymbol } from "../../../kernel/index.ts";
import { tactic, TacticError } from "../../../prover/core/goal.ts";
import { Lemma, proveStatement } from "../../../prover/core/lemma.ts";
import { memoize } from "../../../prover/core/memo.ts";
import { impliesAll, operand, symbolOf } from "../../../prover/core/terms.ts";
import { auto, cases, define, have, hol, induct, intro } from "../../../prover/index.ts";
import { refine, steps, theorem, type Tactic } from "../../../prover/index.ts";
import { call } from "../../../prover/logic/tuples.ts";
import { Site } from "../../../prover/site.ts";
import { equationsUnder } from "../../generators/family.ts";
import { isFamily, termOfPart } from "../../generators/meaning.ts";
import { bitsFrom, latchBank } from "../../words/index.ts";
import { inActs, outActs } from "../block.ts";
import { isCell } from "../building/cells.ts";
import { bodiesOf, type ModelBody } from "../building/model.ts";
import "../progress.ts";

define(hol`allOff [] = true; allOff (bit :: rest) = !bit && allOff rest`);

/**
 * While every `go` is off, and nobody fills or drains a complex link, nothing passes the ports and
 * the state stays as the step before left it.
 */
export const waitsForGo = define(hol`
  waitsForGo b = forall s i j.
    allOff (goBits j) ==> (isLink b ==> allOff (fst j) && allOff (fst (snd j))) ==>
    allOff (inActs b s j) && allOff (outActs b s j) &&
    de (gates b) (de (gates b) s i) j = de (gates b) s i`);

const endsOff = theorem(
  hol`forall w. allOff w ==> !lowBit w && allOff (tail w)`,
  cases("w"),
  auto(),
);
const slicesOff = theorem(
  hol`forall k w. allOff w ==> allOff (bitsFrom k w) && allOff (bits k w) && !bitAt k w`,
  induct("k"),
  auto(bitsFrom, endsOff),
);
const latchesKeep = theorem(
  hol`forall n s given d. de (latchBank n) (de (latchBank n) s given) (false, d) = de (latchBank n) s given`,
  induct("n"),
  auto(latchBank),
);

function bodyWaits({ family, lowered }: ModelBody): Tactic {
  const fixed = lowered.blocks.filter(
    ({ part }) => isFamily(part.origin) && part.origin !== family,
  );
  return steps(
    ...fixed.map(({ part }) => have(call(waitsForGo, lowered.close(termOfPart(part))), modelWaits)),
    auto(
      waitsForGo,
      inActs,
      outActs,
      equationsUnder(family, isCell),
      endsOff,
      slicesOff,
      latchesKeep,
    ),
  );
}

/** A model waits if the blocks in its slots do. */
const lemmaFor = memoize((model: ConstantSymbol): Lemma => {
  const bodies = bodiesOf(model);
  const { family, premises } = bodies[0]!;
  const slots = family.slots.map((slot) => slot.variable);
  const parameters = [...family.sizes, ...slots];
  const waiting = [...slots, call(family.wrapper!, ...parameters)].map((b) => call(waitsForGo, b));
  const body = impliesAll([...premises, ...waiting.slice(0, -1)], waiting.at(-1)!);
  const [claim, names] = [kernel.forallOf(parameters, body), parameters.map(({ name }) => name)];
  const start = bodies.length > 1 ? induct(names.at(-1)!) : intro();
  return new Lemma(claim, new Site(lemmaFor), () =>
    proveStatement(claim, names, start, bodies.map(bodyWaits)),
  );
});

/** Goals other than `waitsForGo` of a model say that slots fit, or are about a block assumed to wait. */
const modelWaits: Tactic = (goal) => {
  const block = operand(waitsForGo.term.symbol, goal.conclusion);
  const model = block && symbolOf(block);
  const isModel = model && bodiesOf(model).length > 0;
  return (isModel ? steps(refine(lemmaFor(model)), modelWaits) : auto())(goal);
};

/** Proves `waitsForGo` of any model, whose slots hold models or blocks that are assumed to wait. */
export const byWaiting = tactic((): Tactic =>
  steps(intro(), (goal) => {
    if (operand(waitsForGo.term.symbol, goal.conclusion)) return modelWaits(goal);
    throw new TacticError("byWaiting proves `waitsForGo block`", { goal });
  }),
);

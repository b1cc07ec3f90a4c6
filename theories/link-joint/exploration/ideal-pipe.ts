// What stands in for a block that is known only by its contract: a short queue of its results.
import { lazy } from "../../../prover/core/memo.ts";
import { hol } from "../../../prover/index.ts";
import { elaborate } from "../../../prover/syntax/index.ts";
import type { Shape } from "../../generators/shapes.ts";
import { valueOfTerm } from "../../generators/testing/evaluator.ts";
import { applyValue, isKnown, itemsOf, listValue } from "../../generators/testing/values.ts";
import { UNKNOWN, type Value } from "../../generators/testing/values.ts";
import { accepted, delivered } from "../block.ts";
import { decoder } from "../building/slots.ts";
import type { Assembly } from "./assembly.ts";
import { fitsShape, wiresOf } from "./words.ts";

export const IDEAL_CAPACITY = 2;

const idealBlock = lazy(() => {
  const hasRoom = hol`length held < ${IDEAL_CAPACITY}`;
  const accepts = hol`lowBit ins && (link || lowBit go && ${hasRoom})`;
  const delivers = hol`if link then lowBit outs else !lowBit outs && bitAt 1 go && held != []`;
  const block = hol`\link f read readBack write. Block
    (Circuit
      (\held (ins, outs, data, _, go).
        ([if link then !${hasRoom} else ${accepts}], [if link then held != [] else ${delivers}],
          write (head held)))
      (\held (ins, outs, data, _, go).
        (if ${delivers} then tail held else held) ++ (if ${accepts} then [f (read data)] else []))
      (\_ _. true))
    link 1 1 2 (\held. held = []) read readBack`;
  return valueOfTerm(elaborate(block));
});

/** A result that the sink is too narrow for is unknown, so no run goes on from there. */
export function idealPipe(isLink: boolean, source: Shape, sink: Shape, fn: Value): Assembly {
  const compute = (word: Value) => {
    const result = applyValue(fn, word);
    return isKnown(result) && fitsShape(sink, result) ? result : UNKNOWN;
  };
  const readers = [source, sink].map((shape) => valueOfTerm(decoder([shape])));
  const args: Value[] = [isLink, compute, ...readers, (word) => wiresOf(sink, word)];
  const block = args.reduce(applyValue, idealBlock());
  const crossings = { accepts: accepted, delivers: delivered };
  return {
    block,
    start: listValue([]),
    holdings: (state, name) => [{ name, isLink: false, words: itemsOf(state) }],
    actions: (state, inputs, name) =>
      Object.entries(crossings).flatMap(([verb, { term }]) => {
        const words = [block, 0n, state, inputs].reduce(applyValue, valueOfTerm(term));
        return isLink || itemsOf(words).length === 0 ? [] : [`${name} ${verb}`];
      }),
  };
}

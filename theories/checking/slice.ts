// The part of a view that a property depends on.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { atomsOf } from "../../prover/core/terms.ts";
import { conjoin, conjunct, conjuncts, splitInto } from "../../prover/logic/bool.ts";
import { bitMachineOf } from "./lift.ts";
import type { BitView } from "./view.ts";

/** Gives, for each property, a view with only the bits that can affect it or the environment. */
export function slicer(view: BitView): (property: Term) => BitView {
  const { bits, next, allowed } = bitMachineOf(view);
  const positions = new Map(bits.map((bit, k) => [bit, k]));
  const equations = splitInto(conjunct(view.step, 1), bits.length);
  const starts = conjuncts(view.start).map((fact) => ({ fact, atoms: atomsOf([fact.conclusion]) }));
  return (property) => {
    const cone = new Set([property, allowed]);
    for (const term of cone) {
      const position = positions.get(term);
      const parts = position === undefined ? kernel.splitConnective(term)[1] : [next[position]!];
      for (const part of parts) cone.add(part);
    }
    const kept = (facts: readonly Theorem[]) => facts.filter((_, k) => cone.has(bits[k]!));
    const start = starts.filter(({ atoms }) => atoms.some((atom) => cone.has(atom)));
    return {
      ...view,
      bits: bits.filter((bit) => cone.has(bit)),
      start: conjoin(start.map(({ fact }) => fact)),
      step: conjoin([conjunct(view.step, 0), conjoin(kept(equations))]),
    };
  };
}

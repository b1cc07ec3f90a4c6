// What a few bits see of a set of reachable states.
import * as kernel from "../../../kernel/index.ts";
import type { Term } from "../../../kernel/index.ts";
import { Encoding } from "../../../prover/checking/bdd/encoding.ts";
import { append } from "../../../prover/core/memo.ts";
import { atomsOf } from "../../../prover/core/terms.ts";
import { Bdds } from "../../../prover/solvers/bdd/bdds.ts";
import { TRUE } from "../../../prover/solvers/bdd/nodes.ts";

/** An order of the atoms in which a decision diagram, given as nested `if`s, is ordered. */
function orderIn(diagram: Term): Term[] {
  const above = new Map<Term, Term[]>();
  kernel.foldGraph<Term, Term | undefined>(
    diagram,
    (term) => kernel.splitConnective(term)[1],
    (term, [top, ...branches]) => {
      for (const below of branches) if (top && below) append(above, below, top);
      return term === kernel.truth || term === kernel.falsity ? undefined : (top ?? term);
    },
  );
  const placed = new Map<Term, true>();
  for (const atom of atomsOf([diagram])) {
    kernel.foldGraph<Term, true>(
      atom,
      (each) => above.get(each) ?? [],
      () => true,
      placed,
    );
  }
  return [...placed.keys()];
}

/** Gives, for each guard, the values of the pins with which it holds in some state of the diagram. */
export function projector(
  diagram: Term,
  bits: readonly Term[],
): (pins: readonly Term[], guards: readonly Term[]) => Term[] {
  const bdds = new Bdds();
  const encoding = new Encoding(bdds, [...new Set([...orderIn(diagram), ...bits])], new Map());
  const states = encoding.edgeOf(diagram);
  const allBut = (kept: ReadonlySet<Term>) =>
    bdds.cubeOver(bits.filter((bit) => !kept.has(bit)).map((bit) => encoding.levelOf(bit)));
  return (pins, guards) => {
    // One pass over the whole set serves all the guards.
    const nearby = bdds.andExists(states, TRUE, allBut(new Set([...pins, ...atomsOf(guards)])));
    const hidden = allBut(new Set(pins));
    return guards.map((guard) =>
      encoding.termOf(bdds.andExists(nearby, encoding.edgeOf(guard), hidden)),
    );
  };
}

// That a goal can be reached from every reachable state: the theorems about its layers.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem } from "../../../kernel/index.ts";
import { splitInto } from "../../logic/bool.ts";
import { Interleaving } from "../../solvers/bdd/interleaving.ts";
import { cutOff, type Growth } from "../../solvers/bdd/layers.ts";
import { FALSE, TRUE, type Edge } from "../../solvers/bdd/nodes.ts";
import { framesOf } from "../bit-machine.ts";
import type { Layer } from "./answers.ts";
import { casesOf, meet, proveExcluded } from "./cases.ts";
import type { Clause } from "./certificate.ts";
import { opposite, suffixesOf } from "./connectives.ts";
import { EventProof } from "./event-proof.ts";
import { BddProof } from "./proof.ts";
import type { Space } from "./space.ts";

export function interleavingOf({ transitions, events, machine }: Space): Interleaving {
  const rests = events.at(-1)!.writes.size === 0;
  if (rests && transitions instanceof Interleaving) {
    if (transitions.positions === machine.bits.length) return transitions;
  }
  throw new Error("a ranking needs a machine that moves by its choices, and has no other inputs");
}

export function reachableWhere(space: Space, condition: Term): Edge {
  const { bdds, encoding } = space;
  const set = space.reachable();
  return bdds.anyOf(casesOf(encoding, condition).map((each) => meet(bdds, set, TRUE, each)));
}

/** A reachable state that can be reached again from all that follow it, as a BDD. */
export function recurrentStateOf(space: Space): Edge | undefined {
  const { bdds, stateLevels } = space;
  const [held, interleaving] = [bdds.held.length, interleavingOf(space)];
  for (let candidates = space.initial; candidates !== FALSE;) {
    const values = new Map<number, number>();
    bdds.satisfy(candidates, TRUE, values);
    const state = bdds.cubeOver(stateLevels, values);
    bdds.held.push(state);
    const future = state === space.initial ? space.reachable() : interleaving.closure(state);
    bdds.held.push(future);
    candidates = cutOff(bdds, interleaving, future, state);
    bdds.held.length = held;
    if (candidates === FALSE) return state;
  }
  return undefined;
}

/** `⊢ bottom ==> goal` */
export function proveArrived({ encoding }: Space, bottom: Edge, goal: Term): Theorem {
  const claim = kernel.implies(encoding.termOf(bottom), goal);
  return proveExcluded(
    encoding,
    claim,
    [bottom],
    [opposite(goal)],
    casesOf(encoding, opposite(goal)),
  );
}

/**
 * Proves the first term of each list, from hints that contradict its denial. The other terms are
 * the parts that the denial makes false, one inside the other.
 */
function proveEach(
  proof: BddProof,
  goals: readonly Term[][],
  hintsFor: (index: number) => Clause[],
): Theorem {
  const conjunctions = suffixesOf(
    "and",
    goals.map(([goal]) => goal!),
  );
  const definitions = (terms: Term[]) => terms.flatMap((t) => proof.definitions(proof.literal(t)));
  const hints = goals.map((terms, k) =>
    proof.derive(
      [proof.literal(terms[0]!)],
      [proof.notFalse, ...definitions(terms), ...hintsFor(k)],
    ),
  );
  const denied = proof.unit(opposite(conjunctions[0]!));
  return proof.conclude([...hints, denied, ...definitions(conjunctions.toReversed())]);
}

export function proveLayers(
  space: Space,
  { sets, events }: Growth,
  enabled: readonly Term[],
): Layer[] {
  if (events.length === 0) return [];
  const { bdds, encoding, machine } = space;
  const earlierOr = (k: number, alternative: Term) => {
    const either = kernel.or(encoding.termOf(sets[k]!), alternative);
    return [kernel.implies(encoding.termOf(sets[k + 1]!), either), either];
  };
  const all = (goals: Term[][]) =>
    suffixesOf(
      "and",
      goals.map(([goal]) => goal!),
    )[0]!;

  const covers = events.map((event, k) => earlierOr(k, enabled[event]!));
  const plain = new BddProof(encoding, all(covers));
  const covered = proveEach(plain, covers, (k) => {
    const disabled = opposite(enabled[events[k]!]!);
    const lemma = plain.disjoint(sets[k + 1]!, sets[k]! ^ 1, encoding.edgeOf(disabled));
    return [plain.bound(disabled), lemma];
  });

  const later = events.map((_, k) => bdds.shift(sets[k]!, 1));
  const leads = events.map((event, k) => {
    const terms = earlierOr(k, encoding.termOf(later[k]!));
    return [kernel.implies(machine.choices![event]!, terms[0]!), ...terms];
  });
  const step = kernel.and(machine.allowed, framesOf(machine, kernel.truth, 1)[1]!.entered);
  const stepping = new EventProof(space, interleavingOf(space), kernel.implies(step, all(leads)));
  const led = proveEach(stepping, leads, (k) => [
    stepping.excludeEvent(events[k]!, [sets[k + 1]!, sets[k]! ^ 1, TRUE, later[k]! ^ 1]),
  ]);

  // Each conjunction ends in `true`.
  const byLayer = (all: Theorem) => splitInto(all, events.length + 1).slice(0, -1);
  const coverings = byLayer(covered);
  return byLayer(kernel.modusPonens(led, kernel.assume(step))).map((theorem, k) => ({
    states: encoding.termOf(sets[k + 1]!),
    choice: events[k]!,
    covered: coverings[k]!,
    leads: theorem,
  }));
}

// Whether a goal can be reached from every reachable state: layers grown backwards, event by event.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem } from "../../../kernel/index.ts";
import { conjunct } from "../../logic/bool.ts";
import { Interleaving } from "../../solvers/bdd/interleaving.ts";
import { FALSE, TRUE, type Edge } from "../../solvers/bdd/nodes.ts";
import { framesOf } from "../bit-machine.ts";
import type { Layer } from "./answers.ts";
import { casesOf, meet, proveExcluded } from "./cases.ts";
import type { Clause } from "./certificate.ts";
import { opposite, suffixesOf } from "./connectives.ts";
import { EventProof } from "./event-proof.ts";
import { BddProof } from "./proof.ts";
import type { Space } from "./space.ts";

/** Ever larger sets. Each state that is new in `sets[k + 1]` leads into `sets[k]` by `events[k]`. */
export interface Growth {
  readonly sets: readonly Edge[];
  readonly events: readonly number[];
}

function interleavingOf({ transitions, events, machine }: Space): Interleaving {
  const rests = events.at(-1)!.writes.size === 0;
  if (rests && transitions instanceof Interleaving) {
    if (transitions.positions === machine.bits.length) return transitions;
  }
  throw new Error("a ranking needs a machine that moves by its choices, and has no other inputs");
}

/** Grows `goal` by the states of `within` that lead to it. The sets stay held. */
export function growBackwards(
  space: Space,
  within: Edge,
  goal: Edge,
  enabled: readonly Edge[],
): Growth {
  const { bdds } = space;
  const interleaving = interleavingOf(space);
  const [sets, events] = [[goal], [] as number[]];
  bdds.held.push(within, goal, ...enabled);
  // Files tend to list causes before their effects, so the last event comes first.
  for (let event = 0, failures = 0; sets.at(-1) !== within && failures < enabled.length;) {
    event = (event || enabled.length) - 1;
    bdds.collectIfCrowded();
    const set = sets.at(-1)!;
    const before = interleaving.preimage(set, event, within);
    const larger = bdds.or(set, bdds.and(before, enabled[event]!));
    failures = larger === set ? failures + 1 : 0;
    if (larger === set) continue;
    bdds.held.push(larger);
    sets.push(larger);
    events.push(event);
  }
  return { sets, events };
}

export function reachableWhere(space: Space, condition: Term): Edge {
  const { bdds, encoding } = space;
  const set = space.reachable();
  return bdds.anyOf(casesOf(encoding, condition).map((each) => meet(bdds, set, TRUE, each)));
}

/** The states of `within` that do not lead to the goal. */
export function cutOff(space: Space, within: Edge, goal: Edge): Edge {
  return space.bdds.and(within, interleavingOf(space).backwardClosure(goal, within) ^ 1);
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
    candidates = cutOff(space, future, state);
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

function parts(conjunction: Theorem, count: number): Theorem[] {
  return Array.from({ length: count }, () => {
    const first = conjunct(conjunction, 0);
    conjunction = conjunct(conjunction, 1);
    return first;
  });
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

  const coverings = parts(covered, events.length);
  return parts(kernel.modusPonens(led, kernel.assume(step)), events.length).map((theorem, k) => ({
    states: encoding.termOf(sets[k + 1]!),
    choice: events[k]!,
    covered: coverings[k]!,
    leads: theorem,
  }));
}

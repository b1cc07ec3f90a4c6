// The steps from a set of states in which a condition can hold.
import * as kernel from "../../../kernel/index.ts";
import type { Term } from "../../../kernel/index.ts";
import { append, memoize } from "../../core/memo.ts";
import { TRUE, type Edge } from "../../solvers/bdd/nodes.ts";
import { casesOf, meet, meetingTest, type Case } from "./cases.ts";
import { summandsOf } from "./connectives.ts";
import { cofactors } from "./events.ts";
import type { Space } from "./space.ts";

export interface Findings {
  /** For each event under which the condition can hold, the states and inputs where it does. */
  readonly ends: ReadonlyMap<number, Edge>;
  /** If there are no ends: cases that miss the set, and cover the condition in allowed steps. */
  readonly cases: readonly Case[];
}

export function findSteps(space: Space, set: Edge, condition: Term): Findings {
  const { bdds, encoding, events, machine } = space;
  const meets = meetingTest(bdds, set);
  const cases: Case[] = [];
  const meetingCases = memoize((term: Term) =>
    casesOf(encoding, term).filter((each) => meets(each) || void cases.push(each)),
  );
  const { idle, changed } = cofactors(summandsOf(condition), machine.choices ?? []);
  const suspects = [...idle.entries()].filter(([, term]) => meetingCases(term).length > 0);
  const mayAlwaysRest = encoding.edgeOf(events.at(-1)!.guard) === TRUE;
  const found = new Map<number, Edge[]>();
  // The event with no choice comes first, so that a run ends with it if it can.
  for (let event = events.length - 1; event >= 0; event--) {
    const repeated = mayAlwaysRest && event < changed.length ? [] : suspects;
    const terms = new Map([...repeated, ...(changed[event] ?? [])]).values();
    for (const { parts } of [...terms].flatMap(meetingCases)) {
      for (const each of meetingCases(kernel.allOf([events[event]!.guard, ...parts]))) {
        append(found, event, meet(bdds, set, TRUE, each));
      }
    }
  }
  return { ends: new Map(Array.from(found, ([event, sets]) => [event, bdds.anyOf(sets)])), cases };
}

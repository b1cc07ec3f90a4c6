// That a transition is dead from some state on, by exploring the graph that starts there.
import * as kernel from "../../kernel/index.ts";
import type { CheckOptions } from "../../prover/checking/bit-machine.ts";
import { leftOf, rightOf } from "../../prover/core/equality.ts";
import { follows } from "../../prover/tactics/sat.ts";
import { checkRoom, forAllReached } from "./bound.ts";
import { checkStates, type Verdict } from "./explorer.ts";
import { deadIfNeverEnabled } from "./reach-lemmas.ts";
import { atStop, cubeOf, type Stop } from "./moves.ts";
import { GraphView } from "./view.ts";

/** Proves `⊢ deadFrom net (fst stop) t`, in a net that is known to keep its bound. */
export function proveDead(view: GraphView, stop: Stop, t: number, options: CheckOptions): Verdict {
  const { stg, bound, reading } = view;
  const bits = cubeOf({ reading, signalBits: [] }, stop.position);
  const withoutSignals = follows(kernel.implies(cubeOf(view, stop.position), bits), []);
  const onwards = new GraphView(stg, bound, {
    state: stop.state,
    reading,
    withinBound: atStop(stop, view.withinBound()),
    bits,
    holds: kernel.modusPonens(atStop(stop, withoutSignals), stop.described),
  });
  const enabled = reading.enabled(t);
  const room = checkRoom(onwards, options);
  const never = checkStates(onwards, kernel.not(rightOf(enabled)), options);
  if (room.verdict === "unknown") return room;
  if (never.verdict === "unknown") return never;
  if (room.verdict === "refuted" || never.verdict === "refuted") {
    throw new Error("a transition that the ranking found dead can fire");
  }
  const theorem = deadIfNeverEnabled(
    [onwards.machine, stop.state, ...onwards.setting, stg.net.transitions[t]!],
    onwards.isGraph(),
    forAllReached(onwards, room.theorem),
    forAllReached(onwards, follows(kernel.not(leftOf(enabled)), [enabled, never.theorem])),
  );
  return { ...never, theorem };
}

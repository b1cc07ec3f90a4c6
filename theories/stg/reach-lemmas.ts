// General facts about what a state can go on to enable, as derived rules.
import { law } from "../../prover/core/law.ts";
import {
  auto,
  congruence,
  extensionality,
  have,
  hol,
  induct,
  instance,
} from "../../prover/index.ts";
import { intro, rewrite, simp, steps, theorem, use, witness } from "../../prover/index.ts";
import { everyMember } from "../petri-nets/bounds.ts";
import { canReach, canReachIn, deadFrom, fire, mayFire, pause } from "../petri-nets/net.ts";
import { allowsWithin, GRAPH, initialIsReached, nextInParts, nextIsReached } from "./lemmas.ts";
import { REACHED, roomAllows, ROOMY, rule } from "./lemmas.ts";
import { enables, stateGraph, stateGraphFrom, stateType, stgAllows } from "./stg.ts";

const reachesAtOnce = theorem(
  "forall net usable goal m. goal m ==> canReach net usable goal m",
  rewrite(canReach),
  intro(),
  witness("0"),
  auto(),
);
const reachesByStep = theorem(
  `forall net usable goal m t. mayFire net m t ==> usable t ==>
    canReach net usable goal (fire m t) ==> canReach net usable goal m`,
  rewrite(canReach),
  intro("n"),
  witness("Suc n"),
  auto(),
);

const CLOSED = `(forall s t. ${REACHED} s ==> allowsWithin k g s t ==>
    usable t ==> set (next graph s t) ==> set s) ==>
  (forall s. ${REACHED} s ==> goal (fst s) ==> set s)`;

const closedSetHoldsEachRun = theorem(
  `forall graph start k g usable goal set n. ${GRAPH} ==> ${ROOMY} ==> ${CLOSED} ==>
    forall s. ${REACHED} s ==> canReachIn (netOf g) usable goal n (fst s) ==> set s`,
  induct("n"),
  [
    steps(intro(), instance("s"), auto()),
    steps(
      rewrite(canReachIn),
      intro("s", "t"),
      instance("graph", "start", "k", "g", "usable", "goal", "set"),
      use(nextInParts, "graph", "start", "s", "t"),
      use(nextIsReached, "graph", "allowsWithin k g", "s", "t"),
      use(roomAllows, "k", "g", "s", "t"),
      use(stgAllows, "g", "s", "t"),
      instance("next graph s t"),
      instance("s", "t"),
      instance("s"),
      congruence(),
    ),
  ],
);

/** A set that holds the goal, and whatever leads into it, holds all that can reach the goal. */
const closedSetHoldsAll = theorem(
  `forall graph start k g usable goal set s. ${GRAPH} ==> ${ROOMY} ==> ${CLOSED} ==>
    ${REACHED} s ==> canReach (netOf g) usable goal (fst s) ==> set s`,
  rewrite(canReach),
  intro("n"),
  use(closedSetHoldsEachRun, "graph", "start", "k", "g", "usable", "goal", "set", "n"),
  instance("s"),
  congruence(),
);
export const closedSetHolds = law(closedSetHoldsAll);

const STEP = [allowsWithin, stgAllows, stateGraph, stateGraphFrom];

export const enablesAtOnce = rule(
  "forall g s a. enablesDirectly g a (fst s) ==> enables g s a",
  auto(enables, reachesAtOnce),
);

export const enablesByDummy = rule(
  `forall k g s t a. allowsWithin k g s t ==> isDummy t ==>
    enables g (next (stateGraph g) s t) a ==> enables g s a`,
  use(reachesByStep, "netOf g", "isDummy", "enablesDirectly g a", "fst s", "t"),
  auto(enables, STEP),
);

const pauseKeeps = theorem(
  "forall m. fire m (pause : edge transition) = m",
  extensionality(),
  simp(fire, pause),
);

const onlyPauses = theorem(
  String.raw`forall net goal m n. every (\t. !isDummy t) (transitionsOf net) ==>
    canReachIn net isDummy goal n m ==> goal m`,
  rewrite(everyMember),
  induct("n"),
  auto(mayFire, pauseKeeps),
);

export const enablesWithoutDummies = rule(
  String.raw`forall g s a. every (\t. !isDummy t) (transitionsOf (netOf g)) ==>
    (enables g s a <=> enablesDirectly g a (fst s))`,
  use(reachesAtOnce, "netOf g", "isDummy", "enablesDirectly g a", "fst s"),
  use(onlyPauses, "netOf g", "enablesDirectly g a", "fst s"),
  auto(enables, canReach),
);

const enabledIsAlive = theorem(
  "forall net m t. enabled m t ==> !deadFrom net m t",
  use(reachesAtOnce, "net", String.raw`\u. true`, String.raw`\later. enabled later t`, "m"),
  auto(deadFrom),
);
export const aliveIfEnabled = law(enabledIsAlive);

const aliveEarlier = theorem(
  `forall k g s t u. allowsWithin k g s t ==>
    !deadFrom (netOf g) (fst (next (stateGraph g) s t)) u ==> !deadFrom (netOf g) (fst s) u`,
  use(
    reachesByStep,
    "netOf g",
    String.raw`\v. true`,
    String.raw`\later. enabled later u`,
    "fst s",
    "t",
  ),
  auto(deadFrom, STEP),
);
export const aliveBefore = law(aliveEarlier);

export const allAliveBefore = rule(
  String.raw`forall k g s t ts. allowsWithin k g s t ==>
    every (\u. !deadFrom (netOf g) (fst (next (stateGraph g) s t)) u) ts ==>
    every (\u. !deadFrom (netOf g) (fst s) u) ts`,
  use(aliveEarlier, "k", "g", "s", "t"),
  induct("ts"),
  auto(),
);

export const aliveIfAllowed = rule(
  "forall k g s t. allowsWithin k g s t ==> !deadFrom (netOf g) (fst s) t",
  use(enabledIsAlive, "netOf g", "fst s", "t"),
  auto(allowsWithin, stgAllows, mayFire),
);

export const deadIfNeverEnabled = rule(
  `forall graph start k g t. ${GRAPH} ==> ${ROOMY} ==>
    (forall s. ${REACHED} s ==> !enabled (fst s) t) ==> deadFrom (netOf g) (fst start) t`,
  intro(),
  use(initialIsReached, "graph", "allowsWithin k g", "start"),
  have("initial graph start", auto(stateGraphFrom)),
  use(
    closedSetHoldsAll,
    "graph",
    "start",
    "k",
    "g",
    String.raw`\u : edge transition. true`,
    String.raw`\later. enabled later t`,
    hol`\s : ${stateType}. false`,
    "start",
  ),
  auto(deadFrom),
);

// General facts about state graphs, as derived rules. `graph` is `stateGraphFrom start` throughout.
import { law } from "../../prover/core/law.ts";
import {
  auto,
  congruence,
  define,
  extensionality,
  have,
  hol,
  induct,
  instance,
} from "../../prover/index.ts";
import { intro, obtain, rewrite, simp, split, steps, theorem, use } from "../../prover/index.ts";
import { sat, witness, type Step } from "../../prover/index.ts";
import { byInduction, inductive, inductiveReaches } from "../machines/invariant.ts";
import { reachable } from "../machines/machine.ts";
import { everyMember, hasRoom, keepsBound } from "../petri-nets/bounds.ts";
import * as nets from "../petri-nets/net.ts";
import {
  canReach,
  deadFrom,
  mayFire,
  pause,
  reachableMarking,
  tokenGame,
} from "../petri-nets/net.ts";
import { codeAfter, enables, stateGraph, stateGraphFrom, stateType, stgAllows } from "./stg.ts";

/** Only the firings that keep each place at `k` tokens or fewer, so that `k` bits can count them. */
export const allowsWithin = define(
  hol`allowsWithin k g s t = stgAllows g s t && hasRoom k (fst s) t`,
);

export const alwaysRoom = define(hol`
  alwaysRoom k g m = every (\t. enabled m t ==> hasRoom k m t) (transitionsOf (netOf g))`);

const GRAPH = "graph = stateGraphFrom start";
const REACHED = "reachable graph (allowsWithin k g)";
const ROOMY = `(forall s. ${REACHED} s ==> alwaysRoom k g (fst s))`;
export const REAL = "reachable (stateGraph g) (stgAllows g)";
const rule = (statement: string, ...proof: Step[]) => law(theorem(statement, ...proof));

export const initialIsReached = theorem(
  "forall m env s. initial m s ==> reachable m env s",
  rewrite(reachable),
  intro(),
  witness("0"),
  auto(),
);
export const nextIsReached = theorem(
  "forall m env s i. reachable m env s ==> env s i ==> reachable m env (next m s i)",
  rewrite(reachable),
  intro("n"),
  witness("Suc n"),
  auto(),
);
export const reachesInitial = law(initialIsReached);
export const reachesNext = law(nextIsReached);

export const reachesUnder = rule(
  `forall m narrow wide s. (forall s i. reachable m narrow s ==> wide s i ==> narrow s i) ==>
    reachable m wide s ==> reachable m narrow s`,
  use(inductiveReaches, "m", "wide", "reachable m narrow", "s"),
  auto(inductive, initialIsReached, nextIsReached),
);

export const startsOnlyAt = rule(
  `forall graph start s. ${GRAPH} ==> (initial graph s <=> s = start)`,
  auto(stateGraphFrom),
);

const nextInParts = theorem(
  `forall graph start s t. ${GRAPH} ==>
    fst (next graph s t) = fire (fst s) t && snd (next graph s t) = codeAfter (snd s) t`,
  auto(stateGraphFrom),
);
export const nextParts = law(nextInParts);

export const signalAfter = rule(
  `forall code t a flips rises falls.
    (toggles t a <=> flips) ==> (raises t a <=> rises) ==> (lowers t a <=> falls) ==>
    (codeAfter code t a <=> (if flips then !code a else rises || code a && !falls))`,
  auto(codeAfter),
);

export const opensAllowed = rule(
  `forall k g s t. allowsWithin k g s t ==>
    stgAllows g s t && mayFire (netOf g) (fst s) t && hasRoom k (fst s) t`,
  auto(allowsWithin, stgAllows),
);

export const allowsListed = rule(
  `forall k g s t guard room.
    member t (transitionsOf (netOf g)) ==> (enabled (fst s) t <=> guard) ==>
    (hasRoom k (fst s) t <=> room) ==> guard && room ==> allowsWithin k g s t`,
  auto(allowsWithin, stgAllows, mayFire),
);

export const allowsPause = rule(
  "forall k g s. allowsWithin k g s pause",
  auto(allowsWithin, stgAllows, mayFire, pause, nets.enabled, hasRoom),
);

export const staysWithin = rule(
  `forall graph start k g s. ${GRAPH} ==> withinBound k (netOf g) (fst start) ==>
    ${REACHED} s ==> withinBound k (netOf g) (fst s)`,
  use(
    inductiveReaches,
    "graph",
    "allowsWithin k g",
    String.raw`\s. withinBound k (netOf g) (fst s)`,
    "s",
  ),
  intro(),
  have(
    String.raw`inductive graph (allowsWithin k g) (\s. withinBound k (netOf g) (fst s))`,
    byInduction([
      auto(stateGraphFrom),
      steps(
        intro("r", "t"),
        use(keepsBound, "k", "netOf g", "fst r", "t"),
        auto(stateGraphFrom, allowsWithin, stgAllows, mayFire),
      ),
    ]),
  ),
  sat(),
);

const roomAllows = theorem(
  "forall k g s t. alwaysRoom k g (fst s) ==> stgAllows g s t ==> allowsWithin k g s t",
  rewrite(alwaysRoom, allowsWithin, stgAllows, mayFire, everyMember),
  intro(),
  instance("t"),
  have("t = pause ==> hasRoom k (fst s) t", auto(pause, hasRoom)),
  auto(),
);
export const allowsWithRoom = law(roomAllows);

const markingsHaveStates = theorem(
  `forall g m. reachableMarking (netOf g) m ==> exists code. ${REAL} (m, code)`,
  rewrite(reachableMarking),
  use(
    inductiveReaches,
    "tokenGame (netOf g)",
    "mayFire (netOf g)",
    String.raw`\m. exists code. ${REAL} (m, code)`,
    "m",
  ),
  have(
    String.raw`inductive (tokenGame (netOf g)) (mayFire (netOf g)) (\m. exists code. ${REAL} (m, code))`,
    rewrite(inductive),
    split(),
    [
      steps(
        intro("first"),
        use(initialIsReached, "stateGraph g", "stgAllows g", "(first, initialCode g)"),
        witness("initialCode g"),
        auto(tokenGame, stateGraph, stateGraphFrom),
      ),
      steps(
        intro("before", "t", "code"),
        use(nextIsReached, "stateGraph g", "stgAllows g", "(before, code)", "t"),
        witness("codeAfter code t"),
        auto(tokenGame, stateGraph, stateGraphFrom, stgAllows),
      ),
    ],
  ),
  auto(),
);

export const inEveryMarking = rule(
  `forall g p m. (forall s. ${REAL} s ==> p (fst s)) ==> reachableMarking (netOf g) m ==> p m`,
  intro(),
  obtain("code", `exists code. ${REAL} (m, code)`, auto(markingsHaveStates)),
  instance("(m, code)"),
  auto(),
);

export const markingIsReached = rule(
  `forall g s. ${REAL} s ==> reachableMarking (netOf g) (fst s)`,
  use(
    inductiveReaches,
    "stateGraph g",
    "stgAllows g",
    String.raw`\s. reachableMarking (netOf g) (fst s)`,
    "s",
  ),
  have(
    String.raw`inductive (stateGraph g) (stgAllows g) (\s. reachableMarking (netOf g) (fst s))`,
    rewrite(inductive, reachableMarking),
    split(),
    [
      steps(intro("r"), use(initialIsReached, "tokenGame (netOf g)", "mayFire (netOf g)", "fst r")),
      steps(
        intro("r", "t"),
        use(nextIsReached, "tokenGame (netOf g)", "mayFire (netOf g)", "fst r", "t"),
      ),
    ],
    auto(tokenGame, stateGraph, stateGraphFrom, stgAllows),
  ),
  auto(),
);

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
      rewrite(nets.canReachIn),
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
  simp(nets.fire, pause),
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

// General facts about state graphs, as derived rules. `graph` is `stateGraphFrom start` throughout.
import { law, type Law } from "../../prover/core/law.ts";
import { auto, define, have, hol, instance, intro, obtain } from "../../prover/index.ts";
import {
  rewrite,
  sat,
  split,
  steps,
  theorem,
  use,
  witness,
  type Step,
} from "../../prover/index.ts";
import { byInduction, inductive, inductiveReaches } from "../machines/invariant.ts";
import { reachable } from "../machines/machine.ts";
import { everyMember, hasRoom, keepsBound } from "../petri-nets/bounds.ts";
import { enabled, mayFire, pause, reachableMarking, tokenGame } from "../petri-nets/net.ts";
import { codeAfter, stateGraph, stateGraphFrom, stgAllows } from "./stg.ts";

/** Only the firings that keep each place at `k` tokens or fewer, so that `k` bits can count them. */
export const allowsWithin = define(
  hol`allowsWithin k g s t = stgAllows g s t && hasRoom k (fst s) t`,
);

export const alwaysRoom = define(hol`
  alwaysRoom k g m = every (\t. enabled m t ==> hasRoom k m t) (transitionsOf (netOf g))`);

export const GRAPH = "graph = stateGraphFrom start";
export const REACHED = "reachable graph (allowsWithin k g)";
export const ROOMY = `(forall s. ${REACHED} s ==> alwaysRoom k g (fst s))`;
export const REAL = "reachable (stateGraph g) (stgAllows g)";
export const rule = (statement: string, ...proof: Step[]): Law => law(theorem(statement, ...proof));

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

export const nextInParts = theorem(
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
  auto(allowsWithin, stgAllows, mayFire, pause, enabled, hasRoom),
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

export const roomAllows = theorem(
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

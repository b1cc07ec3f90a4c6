// What holds of every circuit, as derived rules. A loaded circuit needs a few of them per gate.
import { law } from "../../prover/core/law.ts";
import { arith, auto, cases, define, have, hol, induct, instance } from "../../prover/index.ts";
import { intro, obtain, simp, steps, theorem } from "../../prover/index.ts";
import { unfold, use, witness } from "../../prover/index.ts";
import { byInduction, inductiveReaches } from "../machines/invariant.ts";
import { reachable } from "../machines/machine.ts";
import { everyMember, hasRoom, keepsBound } from "../petri-nets/bounds.ts";
import { canReach, enabled, fire, mayFire, pause } from "../petri-nets/net.ts";
import { isEdgeOf, lowers, raises, toggles } from "../stg/stg.ts";
import { circuitAllows, circuitMachine, followsEdge, isExpected } from "./circuit.ts";

const edges = [isEdgeOf, raises, lowers, toggles];

/** The moves that keep the environment safe, so that one bit can stand for each place. */
export const safelyAllows = define(hol`
  safelyAllows c env state move =
    circuitAllows c env state move && hasRoom 1 (fst state) (firedBy move)`);

export const startsAt = law(
  theorem(
    hol`forall c env state. initial (circuitMachine c env) state ==>
      fst state = initialMarking env && snd state = firstLevel c`,
    auto(circuitMachine),
  ),
);

export const stepsTo = law(
  theorem(
    hol`forall c env state move.
      fst (next (circuitMachine c env) state move) = fire (fst state) (firedBy move) &&
      snd (next (circuitMachine c env) state move) = levelsAfter (snd state) move`,
    simp(circuitMachine),
  ),
);

const firesSafely = theorem(
  hol`forall c env state move. safelyAllows c env state move ==>
    mayFire env (fst state) (firedBy move) && hasRoom 1 (fst state) (firedBy move)`,
  cases("move"),
  auto(safelyAllows, circuitAllows, mayFire, enabled, pause),
);
export const movesNet = law(firesSafely);

export const staysSafe = law(
  theorem(
    hol`forall c env state. withinBound 1 env (initialMarking env) ==>
      reachable (circuitMachine c env) (safelyAllows c env) state ==> withinBound 1 env (fst state)`,
    intro(),
    have(
      hol`inductive (circuitMachine c env) (safelyAllows c env) (\s. withinBound 1 env (fst s))`,
      byInduction([
        auto(circuitMachine),
        steps(
          intro("s", "i"),
          use(firesSafely, "c", "env", "s", "i"),
          use(keepsBound, "1", "env", "fst s", "firedBy i"),
          auto(circuitMachine, mayFire),
        ),
      ]),
    ),
    use(
      inductiveReaches,
      "circuitMachine c env",
      "safelyAllows c env",
      hol`\s : (nat -> nat) * (nat -> bool). withinBound 1 env (fst s)`,
      "state",
    ),
    auto(),
  ),
);

export const switchNeeds = law(
  theorem(
    hol`forall c env state move k guard. safelyAllows c env state move ==>
      (canMove c env (fst state) (snd state) (Switch k) <=> guard) ==> move = Switch k ==> guard`,
    auto(safelyAllows, circuitAllows),
  ),
);

export const firingNeeds = law(
  theorem(
    hol`forall c env state move t guard room. safelyAllows c env state move ==>
      (canMove c env (fst state) (snd state) (Fire t) <=> guard) ==>
      (hasRoom 1 (fst state) t <=> room) ==> firedBy move = t ==> guard && room`,
    intro(),
    use(firesSafely, "c", "env", "state", "move"),
    cases("move"),
    auto(safelyAllows, circuitAllows, pause),
  ),
);

const edgeIsShared = theorem(
  hol`forall c v t k. admitsLabel c v (labelOf t) ==> isEdgeOf t k ==> !isHidden (driverOf c k)`,
  cases("driverOf c k"),
  auto(edges, followsEdge),
);

export const hiddenLevelAfter = law(
  theorem(
    hol`forall c env state move k. safelyAllows c env state move ==>
      (isHidden (driverOf c k) <=> true) ==>
      (levelsAfter (snd state) move k <=> snd state k != (move = Switch k))`,
    use(edgeIsShared, "c", "snd state", "firedBy move", "k"),
    cases("move"),
    auto(safelyAllows, circuitAllows),
  ),
);

export const sharedLevelAfter = law(
  theorem(
    hol`forall c env state move k changes. safelyAllows c env state move ==>
      (isHidden (driverOf c k) <=> false) ==> (isEdgeOf (firedBy move) k <=> changes) ==>
      (levelsAfter (snd state) move k <=> snd state k != changes)`,
    cases("move"),
    auto(safelyAllows, circuitAllows, edges, pause),
  ),
);

/** Numbers the hidden gates' moves apart from each other. */
export const switchedBy = define(hol`switchedBy (Switch k) = k; switchedBy (Fire t) = 0`);

export const switchNumber = law(
  theorem(
    hol`forall move k. (move = Switch k ==> switchedBy move = k) &&
      (move = Switch k ==> transitionNumber (firedBy move) = 0)`,
    auto(pause),
  ),
);

const narrowsIn = theorem(
  hol`forall m narrow wide.
    (forall state input. reachable m narrow state ==> wide state input ==> narrow state input) ==>
    forall t state. reachableIn m wide t state ==> reachableIn m narrow t state`,
  intro(),
  induct("t"),
  auto(reachable),
);

const pauseIsSafe = theorem(
  hol`forall c env state. safelyAllows c env state (Fire pause)`,
  simp(safelyAllows, circuitAllows, mayFire, enabled, hasRoom, pause),
);
export const mayPause = law(pauseIsSafe);

/** If no enabled transition lacks room, ruling out overflow has ruled out no step. */
export const neverOverflows = law(
  theorem(
    hol`forall c env state move.
      (forall s. reachable (circuitMachine c env) (safelyAllows c env) s ==>
        every (\t. enabled (fst s) t ==> hasRoom 1 (fst s) t) (transitionsOf env)) ==>
      reachable (circuitMachine c env) (circuitAllows c env) state ==>
      circuitAllows c env state move ==>
      reachable (circuitMachine c env) (safelyAllows c env) state && safelyAllows c env state move`,
    intro(),
    have("forall m. hasRoom 1 m (pause : edge transition)", simp(hasRoom, pause)),
    have(
      hol`forall s i. reachable (circuitMachine c env) (safelyAllows c env) s ==>
        circuitAllows c env s i ==> safelyAllows c env s i`,
      intro("s", "i"),
      instance("s"),
      cases("i"),
      auto(safelyAllows, circuitAllows, mayFire, everyMember),
    ),
    use(narrowsIn, "circuitMachine c env", "safelyAllows c env", "circuitAllows c env"),
    obtain(
      "t",
      "exists t. reachableIn (circuitMachine c env) (circuitAllows c env) t state",
      auto(reachable),
    ),
    have(
      "reachable (circuitMachine c env) (safelyAllows c env) state",
      unfold(reachable),
      witness("t"),
      auto(),
    ),
    auto(),
  ),
);

export const noneBelow = law(theorem(hol`forall p k. k < 0 ==> p k`, arith()));
export const oneMoreBelow = law(
  theorem(
    hol`forall p j n. (forall k. k < j ==> p k) ==> p j ==> Suc j = n ==> forall k. k < n ==> p k`,
    intro(),
    instance("k"),
    cases("k = j"),
    [auto(), arith()],
  ),
);

export const firstMember = law(
  theorem(
    hol`forall (all : edge transition list) x xs. every (\y. member y all) (x :: xs) ==>
      member x all && every (\y. member y all) xs`,
    auto(),
  ),
);
export const allMembers = law(
  theorem(
    hol`forall (all : edge transition list) xs. all = xs ==> every (\y. member y all) xs`,
    auto(everyMember),
  ),
);

export const someMove = law(
  theorem(
    hol`forall c env m v move guard. (move = Fire pause <=> false) ==> (canMove c env m v move <=> guard) ==>
      guard ==> exists other. other != Fire pause && canMove c env m v other`,
    intro(),
    witness("move"),
    auto(),
  ),
);

export const reachesAtOnce = law(
  theorem(
    hol`forall (env : edge petriNet) goal m. goal m ==> canReach env isDummy goal m`,
    intro(),
    unfold(canReach),
    witness("0"),
    simp(),
  ),
);

export const reachesSilently = law(
  theorem(
    hol`forall env goal m t. (mayFire env m t && isDummy t) ==>
      canReach env isDummy goal (fire m t) ==> canReach env isDummy goal m`,
    intro(),
    obtain("n", "exists n. canReachIn env isDummy goal n (fire m t)", auto(canReach)),
    unfold(canReach),
    witness("Suc n"),
    auto(),
  ),
);

export const keepsToken = law(
  theorem(
    hol`forall m (t : edge transition) p.
      member p (postset t) || 1 <= m p && !member p (preset t) ==> 1 <= fire m t p`,
    use(fire, "m", "t", "p"),
    arith(),
  ),
);

export const expectsThrough = law(
  theorem(
    hol`forall c env m v k t. (isEdgeOf t k <=> true) ==>
      canReach env isDummy (\later. canMove c env later v (Fire t)) m ==> isExpected c env m v k`,
    intro(),
    unfold(isExpected),
    witness("t"),
    auto(),
  ),
);

// Labelled Petri nets, the token game as a machine, and the properties of a net.
import { datatype, define, hol } from "../../prover/index.ts";
import "../machines/machine.ts";

/** Its number, from 1; the places that it takes from; those that it gives to; and any label. */
export const transition = datatype(
  hol`'a transition = Transition nat (nat list) (nat list) ('a option)`,
);
export const transitionNumber = define(hol`transitionNumber (Transition n pre post label) = n`);
export const preset = define(hol`preset (Transition n pre post label) = pre`);
export const postset = define(hol`postset (Transition n pre post label) = post`);
export const labelOf = define(hol`labelOf (Transition n pre post label) = label`);

/** The tokens that each place starts with, and the transitions. A place is its position, from 0. */
export const petriNet = datatype(hol`'a petriNet = PetriNet (nat list) ('a transition list)`);
export const positionsFrom = define(hol`
  positionsFrom n [] = [];
  positionsFrom n (x :: xs) = n :: positionsFrom (Suc n) xs`);
export const placesOf = define(hol`placesOf (PetriNet tokens ts) = positionsFrom 0 tokens`);
export const transitionsOf = define(hol`transitionsOf (PetriNet tokens ts) = ts`);
export const initialTokens = define(hol`initialTokens (PetriNet tokens ts) = tokens`);

export const some = define(hol`some p [] = false; some p (x :: xs) = p x || some p xs`);

/** A marking gives each place its number of tokens. */
export const initialMarking = define(hol`initialMarking net p = nth p (initialTokens net)`);

export const enabled = define(hol`enabled m t = every (\p. 1 <= m p) (preset t)`);

export const fire = define(hol`
  fire m t p =
    m p - (if member p (preset t) then 1 else 0) + (if member p (postset t) then 1 else 0)`);

/** A step in which nothing happens, so that a run can stay in a deadlock. */
export const pause = define(hol`pause = Transition 0 [] [] None`);

/** The state is a marking and the input a transition. Its environment is `mayFire net`. */
export const tokenGame = define(hol`
  tokenGame (net : 'a petriNet) =
    Machine (\m. m = initialMarking net) fire (\m (t : 'a transition). labelOf t)`);

export const mayFire = define(
  hol`mayFire net m t = member t (pause :: transitionsOf net) && enabled m t`,
);

export const reachableMarking = define(
  hol`reachableMarking net m = reachable (tokenGame net) (mayFire net) m`,
);

export const canReachIn = define(hol`
  canReachIn net usable goal 0 m = goal m;
  canReachIn net usable goal (Suc n) m =
    exists t. mayFire net m t && usable t && canReachIn net usable goal n (fire m t)`);

/** Firing only `usable` transitions can lead from `m` to a marking that meets the goal. */
export const canReach = define(
  hol`canReach net usable goal m = exists n. canReachIn net usable goal n m`,
);

export const withinBound = define(hol`withinBound k net m = every (\p. m p <= k) (placesOf net)`);

/** No place ever holds more than `k` tokens. */
export const bounded = define(
  hol`bounded k net = forall m. reachableMarking net m ==> withinBound k net m`,
);

export const safe = define(hol`safe net = bounded 1 net`);

/** Every reachable marking enables a transition. */
export const deadlockFree = define(hol`
  deadlockFree net = forall m. reachableMarking net m ==> some (enabled m) (transitionsOf net)`);

/** No run from `m` enables `t`. */
export const deadFrom = define(
  hol`deadFrom (net : 'a petriNet) m (t : 'a transition) =
    !canReach net (\u. true) (\later. enabled later t) m`,
);

/** From every reachable marking, every transition can be enabled again. */
export const live = define(hol`
  live net = forall m. reachableMarking net m ==> every (\t. !deadFrom net m t) (transitionsOf net)`);

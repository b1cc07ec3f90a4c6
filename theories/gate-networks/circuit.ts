// Gates with unknown delays, in an environment that is a labelled Petri net, and their properties.
// `v` gives each signal its level, and `m` each place of the environment its tokens.
import { datatype, define, hol } from "../../prover/index.ts";
import "../machines/invariant.ts";
import "../stg/stg.ts";

/** Its function of all the levels, and the wires whose changes may disable it without a hazard. */
export const gate = datatype(
  hol`asyncGate = AsyncGate ((nat -> bool) -> bool) (((nat -> bool) -> bool) list)`,
);
export const gateFunction = define(hol`gateFunction (AsyncGate f excusers) = f`);
export const excusersOf = define(hol`excusersOf (AsyncGate f excusers) = excusers`);

/** Marks a gate that switches at once. It has no state: its readers read its function. */
export const zeroDelay = define(hol`zeroDelay (level : bool) = level`);

/** What drives a signal. The environment watches outputs, and does not see hidden signals. */
export const driver = datatype(hol`driver = Input | Output asyncGate | Hidden asyncGate`);
export const gateOf = define(hol`gateOf (Output g) = g; gateOf (Hidden g) = g`);
export const isHidden = define(
  hol`isHidden Input = false; isHidden (Output g) = false; isHidden (Hidden g) = true`,
);

/** Each signal's driver and first level. A signal is its position, from 0. */
export const gateNetwork = datatype(hol`gateNetwork = GateNetwork (driver list) (bool list)`);
export const signalCount = define(hol`signalCount (GateNetwork drivers levels) = length drivers`);
export const driverOf = define(hol`driverOf (GateNetwork drivers levels) k = nth k drivers`);
export const firstLevel = define(hol`firstLevel (GateNetwork drivers levels) k = nth k levels`);

/** The signal has a gate, and differs from that gate's function. */
export const excited = define(
  hol`excited c v k = driverOf c k != Input && gateFunction (gateOf (driverOf c k)) v != v k`,
);

/** A hidden gate switches, or a transition fires, which changes the signal of its label. */
export const move = datatype(hol`circuitMove = Switch nat | Fire (edge transition)`);
export const firedBy = define(hol`firedBy (Switch k) = pause; firedBy (Fire t) = t`);
export const levelsAfter = define(hol`
  levelsAfter v (Switch j) k = v k != (k = j);
  levelsAfter v (Fire t) k = v k != isEdgeOf t k`);

/** An input changes when the environment says so, and an output only if its gate is excited too. */
export const followsEdge = define(
  hol`followsEdge c v k = driverOf c k = Input || !isHidden (driverOf c k) && excited c v k`,
);
export const admitsLabel = define(hol`
  admitsLabel c v None = true;
  admitsLabel c v (Some (Rise k)) = !v k && followsEdge c v k;
  admitsLabel c v (Some (Fall k)) = v k && followsEdge c v k;
  admitsLabel c v (Some (Toggle k)) = followsEdge c v k`);

/** `Fire pause`, in which nothing happens, is always possible. */
export const canMove = define(hol`
  canMove c env m v (Switch k) = k < signalCount c && isHidden (driverOf c k) && excited c v k;
  canMove c env m v (Fire t) = mayFire env m t && admitsLabel c v (labelOf t)`);

/** The state is a marking and the levels. The input is a move, so runs cover all delays. */
export const circuitMachine = define(hol`
  circuitMachine c (env : edge petriNet) =
    Machine
      (\state. state = (initialMarking env, firstLevel c))
      (\state move. (fire (fst state) (firedBy move), levelsAfter (snd state) move))
      (\state move. snd state)`);
export const circuitAllows = define(
  hol`circuitAllows c env state move = canMove c env (fst state) (snd state) move`,
);

/** The property holds in every reachable state, with every move that is possible there. */
export const inEveryMove = define(hol`
  inEveryMove c env property =
    always (circuitMachine c env) (circuitAllows c env)
      (\state move. property (fst state) (snd state) move)`);

/** The property holds of the levels in every reachable state. */
export const circuitInvariant = define(
  hol`circuitInvariant c env property = inEveryMove c env (\m v move. property v)`,
);

/** The environment can take the signal's next edge, at once or after some silent steps. */
export const isExpected = define(hol`
  isExpected c env m v k =
    exists t. isEdgeOf t k && canReach env isDummy (\later. canMove c env later v (Fire t)) m`);

/** No output is ever excited unless the environment expects it. */
export const conforms = define(hol`
  conforms c env = inEveryMove c env (\m v move. forall k. k < signalCount c ==>
    !isHidden (driverOf c k) && excited c v k ==> isExpected c env m v k)`);

/** From `v` to `w` the gate stops being excited, though neither it nor an excuser changed. */
export const losesExcitation = define(hol`
  losesExcitation c v w k =
    excited c v k && !excited c w k &&
    w k = v k && every (\wire. wire w = wire v) (excusersOf (gateOf (driverOf c k)))`);

/** No excited gate is disabled: Muller's semi-modularity, or output persistency. */
export const hazardFree = define(hol`
  hazardFree c env = inEveryMove c env (\m v move. forall k. k < signalCount c ==>
    !losesExcitation c v (levelsAfter v move) k)`);

/** Something can always happen. */
export const circuitDeadlockFree = define(hol`
  circuitDeadlockFree c env =
    inEveryMove c env (\m v move. exists other. other != Fire pause && canMove c env m v other)`);

// Signal Transition Graphs: nets whose labels are edges of signals, and their state graphs.
import { datatype, define, hol } from "../../prover/index.ts";
import { parseType } from "../../prover/syntax/index.ts";
import "../petri-nets/net.ts";

/** A signal is a number. A transition with no edge is a dummy. */
export const edge = datatype(hol`edge = Rise nat | Fall nat | Toggle nat`);

/** The net; each signal's first value; inputs, outputs and internals; the grants of each mutex. */
export const stg = datatype(hol`
  stg = Stg (edge petriNet) (bool list) (nat list) (nat list) (nat list) (nat list list)`);
export const netOf = define(hol`netOf (Stg net values ins outs internals grants) = net`);
export const initialValues = define(
  hol`initialValues (Stg net values ins outs internals grants) = values`,
);
export const inputSignals = define(
  hol`inputSignals (Stg net values ins outs internals grants) = ins`,
);
export const outputSignals = define(
  hol`outputSignals (Stg net values ins outs internals grants) = outs`,
);
export const internalSignals = define(
  hol`internalSignals (Stg net values ins outs internals grants) = internals`,
);
export const mutexGrants = define(
  hol`mutexGrants (Stg net values ins outs internals grants) = grants`,
);

/** The signals that the circuit drives. */
export const localSignals = define(hol`localSignals g = outputSignals g ++ internalSignals g`);
export const allSignals = define(hol`allSignals g = inputSignals g ++ localSignals g`);

export const raises = define(hol`raises t a = (Some (Rise a) = labelOf t)`);
export const lowers = define(hol`lowers t a = (Some (Fall a) = labelOf t)`);
export const toggles = define(hol`toggles t a = (Some (Toggle a) = labelOf t)`);
export const isEdgeOf = define(hol`isEdgeOf t a = raises t a || lowers t a || toggles t a`);
export const isDummy = define(hol`isDummy (t : edge transition) = (labelOf t = None)`);

/** A code gives each signal its value. */
export const initialCode = define(hol`initialCode g a = nth a (initialValues g)`);
export const codeAfter = define(hol`
  codeAfter code t a = if toggles t a then !code a else raises t a || code a && !lowers t a`);

export const stateType = parseType("(nat -> nat) * (nat -> bool)");

/** A state is a marking and a code. The input is a transition, and the output its label. */
export const stateGraphFrom = define(hol`
  stateGraphFrom start =
    Machine
      (\state. state = start)
      (\state t. (fire (fst state) t, codeAfter (snd state) t))
      (\state t. labelOf t)`);

/** Its environment is `stgAllows g`. */
export const stateGraph = define(
  hol`stateGraph g = stateGraphFrom (initialMarking (netOf g), initialCode g)`,
);

export const stgAllows = define(hol`
  stgAllows g (state : ${stateType}) t = mayFire (netOf g) (fst state) t`);

export const reachableState = define(
  hol`reachableState g state = reachable (stateGraph g) (stgAllows g) state`,
);

export const isMarked = define(hol`isMarked (state : ${stateType}) p = (1 <= fst state p)`);
export const isHigh = define(hol`isHigh (state : ${stateType}) a = snd state a`);

export const enablesDirectly = define(hol`
  enablesDirectly g a m = some (\t. enabled m t && isEdgeOf t a) (transitionsOf (netOf g))`);

/** The state enables an edge of the signal, at once or after some dummies. */
export const enables = define(hol`
  enables g (state : ${stateType}) a = canReach (netOf g) isDummy (enablesDirectly g a) (fst state)`);

// The properties of an STG that speak of its signals. Those of its net are in petri-nets/net.ts.
import { define, hol } from "../../prover/index.ts";
import "../machines/invariant.ts";
import { stateType } from "./stg.ts";

/** The property holds of every reachable state, with each transition that it enables. */
export const inEveryStep = define(
  hol`inEveryStep g property = always (stateGraph g) (stgAllows g) property`,
);

/** The relation holds between any two reachable states. */
export const inEveryPair = define(hol`
  inEveryPair g relation = forall s r. reachableState g s ==> reachableState g r ==> relation s r`);

/** A signal rises only from 0 and falls only from 1. */
export const consistent = define(hol`
  consistent g = inEveryStep g (\s t.
    every (\a. if snd s a then !raises t a else !lowers t a) (allSignals g))`);

/** `t` is an edge of a grant of some mutex that has `a` as a grant too. */
export const arbitratesWith = define(hol`
  arbitratesWith g t a = some (\grants. member a grants && some (isEdgeOf t) grants) (mutexGrants g)`);

/** Nothing disables an output or an internal signal but its own edge, or a rival at a mutex. */
export const persistent = define(hol`
  persistent g = inEveryStep g (\s t.
    every
      (\a. enables g s a ==>
        enables g (next (stateGraph g) s t) a || isEdgeOf t a || arbitratesWith g t a)
      (localSignals g))`);

/** No output or internal signal disables an input, and no internal signal enables one. */
export const inputProper = define(hol`
  inputProper g = inEveryStep g (\s t.
    let later = next (stateGraph g) s t in
    (some (isEdgeOf t) (localSignals g) ==>
      every (\a. enables g s a ==> enables g later a) (inputSignals g)) &&
    (some (isEdgeOf t) (internalSignals g) ==>
      every (\a. enables g later a ==> enables g s a) (inputSignals g)))`);

export const sameCode = define(hol`
  sameCode g (s : ${stateType}) (r : ${stateType}) = every (\a. snd s a <=> snd r a) (allSignals g)`);

export const sameOutputs = define(hol`
  sameOutputs g s r = every (\a. enables g s a <=> enables g r a) (localSignals g)`);

/** Complete state coding: the code decides which outputs and internal signals are enabled. */
export const csc = define(hol`csc g = inEveryPair g (\s r. sameCode g s r ==> sameOutputs g s r)`);

/** Unique state coding: the code decides the marking. */
export const usc = define(hol`
  usc g = inEveryPair g (\s r.
    sameCode g s r ==> every (\p. fst s p = fst r p) (placesOf (netOf g)))`);

/** The value that the signal is heading for. */
export const nextValue = define(hol`nextValue g s a = (snd s a != enables g s a)`);

/** Where a code is at most another, bit by bit, the signal heads for `value` in the other too. */
export const tendsTo = define(hol`
  tendsTo g a value = inEveryPair g (\s r.
    every (\b. snd s b ==> snd r b) (allSignals g) ==>
    nextValue g s a = value ==> nextValue g r a = value)`);

/** Each output and internal signal is a monotonic function of the code, rising or falling. */
export const normal = define(
  hol`normal g = every (\a. tendsTo g a true || tendsTo g a false) (localSignals g)`,
);

/** Two copies of the state graph. Their environment is `twinsAllow g`. */
export const twinGraphs = define(hol`
  twinGraphs g =
    Machine
      (\both. initial (stateGraph g) (fst both) && initial (stateGraph g) (snd both))
      (\both ts. (next (stateGraph g) (fst both) (fst ts), next (stateGraph g) (snd both) (snd ts)))
      (\both ts. Unit)`);

export const sameEdges = define(
  hol`sameEdges g t u = every (\a. isEdgeOf t a <=> isEdgeOf u a) (allSignals g)`,
);

/** Both copies show an edge of one signal, or one fires a dummy while the other pauses. */
export const twinsAllow = define(hol`
  twinsAllow g both ts =
    let (t, u) = ts in
    stgAllows g (fst both) t && stgAllows g (snd both) u &&
    sameEdges g t u && (isDummy t ==> t = pause || u = pause)`);

/** Two runs that show the same edges end with the same outputs and internal signals enabled. */
export const outputDeterminate = define(hol`
  outputDeterminate g = forall both.
    reachable (twinGraphs g) (twinsAllow g) both ==> sameOutputs g (fst both) (snd both)`);

// Streams at the ports of any machine, and simulation of a block step for step.
import { auto, define, have, hol, induct, instance, intro } from "../../prover/index.ts";
import { obtain, rewrite, split, steps, theorem, use, witness } from "../../prover/index.ts";
import { behaves, computes } from "../link-joint/index.ts";

/** The words that `events` reads off the input and the output of each step, oldest first. */
export const eventsOf = define(hol`
  eventsOf m events state [] = [];
  eventsOf m events state (input :: inputs) =
    events input (output m state input) ++ eventsOf m events (next m state input) inputs`);

/**
 * From every initial state, on any inputs that the environment allows, each step is `sound` and the
 * words given so far are `f` of the words taken so far, in order, but for those still on their way.
 */
export const machineComputes = define(hol`
  machineComputes m env sound taken given f = forall state inputs.
    initial m state ==> allows m env state inputs ==>
    allows m sound state inputs &&
    isPrefix (eventsOf m given state inputs) (map f (eventsOf m taken state inputs))`);

/** The block's step on `j` passes the same words as the machine's on `i`, which is sound if it is. */
const matched = hol`
  environment b t j && (legal (gates b) t j ==> sound s i) &&
  taken i (output m s i) = accepted b 0 t j && given i (output m s i) = delivered b 0 t j`;

/** A simulation without stuttering, from a machine to a block. */
export const lockstep = define(hol`
  lockstep related m env sound taken given b =
    (forall s. initial m s ==> exists t. starts b t && related s t) &&
    forall s t i. related s t ==> env s i ==>
      exists j. related (next m s i) (de (gates b) t j) && ${matched}`);

const sameRun = (inputs: string, js: string, s = "s", t = "t") => `
  allows (machineOf b) (environment b) ${t} ${js} && allows m sound ${s} ${inputs} &&
  eventsOf m taken ${s} ${inputs} = inStream b 0 ${t} ${js} &&
  eventsOf m given ${s} ${inputs} = outStream b 0 ${t} ${js}`;

const stepsAreLegal = theorem(
  hol`forall b t j. behaves b ==> environment b t j ==> legal (gates b) t j`,
  auto(behaves),
);

const runsAreMatched = theorem(
  `forall related m env sound taken given b.
    lockstep related m env sound taken given b ==> behaves b ==>
    forall inputs s t. related s t ==> allows m env s inputs ==>
      exists js. ${sameRun("inputs", "js")}`,
  rewrite(lockstep),
  induct("inputs", "i", "rest"),
  [
    steps(intro(), witness("[]"), auto()),
    steps(
      intro(),
      have("env s i && allows m env (next m s i) rest", auto()),
      instance("s", "t", "i"),
      obtain("j", hol`exists j. related (next m s i) (de (gates b) t j) && ${matched}`, auto()),
      instance("next m s i", "de (gates b) t j"),
      obtain(
        "js",
        `exists js. ${sameRun("rest", "js", "(next m s i)", "(de (gates b) t j)")}`,
        auto(),
      ),
      witness("j :: js"),
      use(stepsAreLegal, "b", "t", "j"),
      auto(),
    ),
  ],
);

/** A machine in lockstep with a block computes what the block does. */
export const lockstepInherits = theorem(
  hol`forall related m env sound taken given b f.
    lockstep related m env sound taken given b ==> computes b f ==>
    machineComputes m env sound taken given f`,
  rewrite(computes, machineComputes),
  intro(),
  obtain("t", "exists t. starts b t && related state t", auto(lockstep)),
  use(runsAreMatched, "related", "m", "env", "sound", "taken", "given", "b"),
  obtain("js", `exists js. ${sameRun("inputs", "js", "state")}`, auto()),
  instance("t", "js"),
  auto(),
);

/** The usual relation: the machine's states and inputs are the block's, written out. */
export const lockstepByFlattening = theorem(
  hol`forall m env sound taken given b stateBits inputBits.
    (forall s. initial m s ==> exists t. starts b t && s = stateBits t) ==>
    (forall s i. env s i ==> exists j. i = inputBits j) ==>
    (forall t j. env (stateBits t) (inputBits j) ==>
      next m (stateBits t) (inputBits j) = stateBits (de (gates b) t j) &&
      environment b t j && (legal (gates b) t j ==> sound (stateBits t) (inputBits j)) &&
      taken (inputBits j) (output m (stateBits t) (inputBits j)) = accepted b 0 t j &&
      given (inputBits j) (output m (stateBits t) (inputBits j)) = delivered b 0 t j) ==>
    lockstep (\s t. s = stateBits t) m env sound taken given b`,
  rewrite(lockstep),
  intro(),
  split(),
  [auto(), steps(intro(), obtain("j", "exists j. i = inputBits j", auto()), witness("j"), auto())],
);

// What a generator's module is in the logic.
import { auto, datatype, define, hol, induct, theorem } from "../../prover/index.ts";

/** Functions of a state and the inputs: the outputs, the next state, and whether the step is legal. */
export const circuit = datatype(
  hol`('s, 'i, 'o) circuit = Circuit ('s -> 'i -> 'o) ('s -> 'i -> 's) ('s -> 'i -> bool)`,
);

/** DE's first pass: the outputs. */
export const se = define(hol`se (Circuit outputs next allowed) = outputs`);
/** DE's second pass: the next state. */
export const de = define(hol`de (Circuit outputs next allowed) = next`);
/** No link control at any depth is filled while full or drained while empty. So no `x` arises. */
export const legal = define(hol`legal (Circuit outputs next allowed) = allowed`);

/** The state after the inputs, first to last. */
export const deN = define(hol`
  deN c state [] = state;
  deN c state (input :: inputs) = deN c (de c state input) inputs`);

/** The same for a bare step function. */
export const runSteps = define(hol`
  runSteps step state [] = state;
  runSteps step state (input :: inputs) = runSteps step (step state input) inputs`);

export const multiStep = theorem(
  hol`forall c step. (forall state input. de c state input = step state input) ==>
    forall inputs state. deN c state inputs = runSteps step state inputs`,
  induct("inputs"),
  auto(),
);

// Machines, their runs in an environment, and the states that they can reach.
import {
  auto,
  datatype,
  define,
  hol,
  induct,
  intro,
  theorem,
  witness,
} from "../../prover/index.ts";

/** Which states are initial, the next state, and the output. Both depend on state and input. */
export const machine = datatype(
  hol`('s, 'i, 'o) machine = Machine ('s -> bool) ('s -> 'i -> 's) ('s -> 'i -> 'o)`,
);
export const initial = define(hol`initial (Machine start step show) = start`);
export const next = define(hol`next (Machine start step show) = step`);
export const output = define(hol`output (Machine start step show) = show`);

/** The environment that allows every input. An environment is a predicate on state and input. */
export const anyInput = define(hol`anyInput state input = true`, { unfold: true });

/** An environment can always go on, so assuming it rules out no state. */
export const receptive = define(hol`receptive env = forall state. exists input. env state input`);

/** `s t` and `i t` are the state and the input at time `t` of an infinite run. */
export const run = define(hol`
  run m env s i =
    initial m (s 0) && forall t. env (s t) (i t) && s (Suc t) = next m (s t) (i t)`);

export const reachableIn = define(hol`
  reachableIn m env 0 state = initial m state;
  reachableIn m env (Suc t) state =
    exists before input. reachableIn m env t before && env before input && state = next m before input`);

export const reachable = define(hol`reachable m env state = exists t. reachableIn m env t state`);

/** The state after the inputs of the list, first to last: DE's `de-n`. */
export const after = define(hol`
  after m state [] = state;
  after m state (input :: inputs) = after m (next m state input) inputs`);

/** The environment allows each of the inputs in turn. */
export const allows = define(hol`
  allows m env state [] = true;
  allows m env state (input :: inputs) = env state input && allows m env (next m state input) inputs`);

const runsReachIn = theorem(
  hol`forall m env s i t. run m env s i ==> reachableIn m env t (s t)`,
  intro(),
  induct("t"),
  auto(run),
);

/** Every state of a run is reachable. */
export const runsReach = theorem(
  hol`forall m env s i t. run m env s i ==> reachable m env (s t)`,
  auto(reachable, runsReachIn),
);

/** The states that a machine goes through when `choice` picks each input from the time and state. */
export const driven = define(hol`
  driven m start choice 0 = start;
  driven m start choice (Suc t) = next m (driven m start choice t) (choice t (driven m start choice t))`);

/** In a receptive environment a run starts from every initial state, so claims about runs bite. */
export const runsExist = theorem(
  hol`forall m env start. receptive env ==> initial m start ==> exists s i. run m env s i && s 0 = start`,
  intro(),
  witness(
    hol`driven m start (\t state. choose input. env state input)`,
    hol`\t. choose input. env (driven m start (\t state. choose input. env state input) t) input`,
  ),
  auto(run, receptive),
);

// Observed behaviour, and simulation with stuttering. A machine is observed through its output,
// which is the list of events that a step shows; a silent step shows none.
import {
  auto,
  define,
  hol,
  induct,
  intro,
  refine,
  rewrite,
  split,
  unfold,
} from "../../prover/index.ts";
import {
  firstOf,
  have,
  simp,
  steps,
  theorem,
  use,
  witness,
  type FormulaLike,
  type Step,
} from "../../prover/index.ts";
import { tactic } from "../../prover/core/goal.ts";
import { run } from "./machine.ts";

/** The same machine, showing the events that `events` reads off each input and output. */
export const observing = define(
  hol`observing events m =
    Machine (initial m) (next m) (\state input. events input (output m state input))`,
  { unfold: true },
);

/** The machine can reach the state in `t` steps that show these events, in this order. */
export const showsIn = define(hol`
  showsIn m env 0 events state = initial m state && events = [];
  showsIn m env (Suc t) events state =
    exists earlier before input.
      showsIn m env t earlier before && env before input &&
      state = next m before input && events = earlier ++ output m before input`);

export const shows = define(hol`shows m env events state = exists t. showsIn m env t events state`);

/** Some finite run shows exactly these events. */
export const behaviour = define(
  hol`behaviour m env events = exists state. shows m env events state`,
);

const showsAtFirst = theorem(
  hol`forall m env state. initial m state ==> shows m env [] state`,
  intro(),
  unfold(shows),
  witness("0"),
  auto(),
);

const showsNext = theorem(
  hol`forall m env events state input. shows m env events state ==> env state input ==>
    shows m env (events ++ output m state input) (next m state input)`,
  rewrite(shows),
  intro("t"),
  witness("Suc t"),
  auto(),
);

/** Whatever `m` can show, `spec` can show. */
export const refines = define(hol`
  refines m env spec specEnv = forall events. behaviour m env events ==> behaviour spec specEnv events`);

/** `spec` matches each step of `m` by one that shows the same events, or stands still if it is silent. */
export const simulation = define(hol`
  simulation related m env spec specEnv =
    (forall state. initial m state ==> exists image. initial spec image && related state image) &&
    (forall state image input. related state image ==> env state input ==>
      output m state input = [] && related (next m state input) image ||
      exists choice.
        specEnv image choice && output spec image choice = output m state input &&
        related (next m state input) (next spec image choice))`);

/** What a run has shown before time `t`. */
export const shown = define(hol`
  shown m s i 0 = []; shown m s i (Suc t) = shown m s i t ++ output m (s t) (i t)`);

const runsShow = theorem(
  hol`forall m env s i t. run m env s i ==> shows m env (shown m s i t) (s t)`,
  intro(),
  induct("t"),
  auto(run, showsAtFirst, showsNext),
);

/** At any time, what an infinite run has shown is a behaviour. */
export const runsBehave = theorem(
  hol`forall m env s i t. run m env s i ==> behaviour m env (shown m s i t)`,
  use(runsShow, "m", "env", "s", "i", "t"),
  auto(behaviour),
);

const simulationShows = theorem(
  hol`forall related m env spec specEnv. simulation related m env spec specEnv ==>
    forall t events state. showsIn m env t events state ==>
      exists image. shows spec specEnv events image && related state image`,
  rewrite(simulation),
  induct("t"),
  auto(showsAtFirst, showsNext),
);

/** A simulation gives inclusion of observed behaviour. */
export const simulationRefines = theorem(
  hol`forall m env spec specEnv related.
    simulation related m env spec specEnv ==> refines m env spec specEnv`,
  use(simulationShows, "related", "m", "env", "spec", "specEnv"),
  have(
    "forall events state. shows m env events state ==> exists t. showsIn m env t events state",
    simp(shows),
  ),
  auto(refines, behaviour),
);

export const composed = define(hol`composed first second a c = exists b. first a b && second b c`);

/** Simulations compose. */
export const simulationsCompose = theorem(
  hol`forall first second a envA c envC b envB.
    simulation first a envA b envB ==> simulation second b envB c envC ==>
    simulation (composed first second) a envA c envC`,
  auto(simulation, composed),
);

export const refinesTransitively = theorem(
  hol`forall a envA c envC b envB.
    refines a envA b envB ==> refines b envB c envC ==> refines a envA c envC`,
  auto(refines),
);

/** Proves `simulation related ...`. Leaves the initial case, then the step case. */
export const bySteps = tactic((...proof: Step[]) => steps(unfold(simulation), split(), ...proof));

/** Proves `refines ...` from a relation. Leaves the initial case, then the step case. */
export const bySimulation = tactic((related: FormulaLike, ...proof: Step[]) =>
  steps(refine(simulationRefines, related), bySteps(...proof)),
);

/**
 * Proves `simulation (composed first second) ...` or `refines ...` by way of a machine in between
 * and its environment. Leaves the lower simulation or refinement, then the upper.
 */
export const through = tactic((middle: FormulaLike, env: FormulaLike, ...proof: Step[]) =>
  steps(
    firstOf(refine(simulationsCompose, middle, env), refine(refinesTransitively, middle, env)),
    ...proof,
  ),
);

// A chain of links is a FIFO if each link does right by its neighbours. That is one condition for
// each link, however many joints act in the same step.
import { tactic } from "../../prover/core/goal.ts";
import { auto, cases, define, hol, induct, instance, intro, refine } from "../../prover/index.ts";
import { steps, theorem, use, witness } from "../../prover/index.ts";
import type { Step } from "../../prover/index.ts";
import { bySteps } from "../machines/index.ts";
import { fifo, fifoEvents } from "./spec.ts";

/** The words in the full links. A link is a pair of functions of the state: status and data. */
export const chainWords = define(hol`
  chainWords [] state = [];
  chainWords (link :: links) state =
    (if fst link state then [snd link state] else []) ++ chainWords links state`);

define(hol`
  chainIsEmpty [] state = true;
  chainIsEmpty (link :: links) state = !fst link state && chainIsEmpty links state`);

/**
 * The links run from the output back to the input. In a step, a full link keeps its word unless it
 * is taken, and an empty link fills only by taking the word of the link behind it.
 */
define(hol`
  chainShifts [] before later puts word takes oldest = (takes <=> puts) && (puts ==> oldest = word);
  chainShifts (link :: links) before later puts word takes oldest =
    let (full, data) = link in
    (takes ==> full before && oldest = data before && !full later) &&
    (full before && !takes ==> full later && data later = data before) &&
    chainShifts links before later puts word (!full before && full later) (data later)`);

/** Reads the FIFO's events off a machine, given four functions of its input and output. */
export const fifoPorts = define(hol`
  fifoPorts puts word takes oldest input outputs =
    fifoEvents (puts input outputs) (word input outputs)
      (takes input outputs) (oldest input outputs)`);

/** The relation between a state in which `inv` holds and the words in its chain. */
export const chainHolds = define(
  hol`chainHolds inv links state held = inv state && held = chainWords links state`,
);

const emptyChain = theorem(
  hol`forall links state. chainIsEmpty links state ==> chainWords links state = []`,
  induct("links"),
  auto(),
);

const shiftKeepsWords = theorem(
  hol`forall links before later puts word takes oldest.
    chainShifts links before later puts word takes oldest ==>
    (if takes then [oldest] else []) ++ chainWords links later =
    chainWords links before ++ (if puts then [word] else [])`,
  induct("links", "link"),
  [
    auto(),
    steps(
      instance(
        "before",
        "later",
        "puts",
        "word",
        "!fst link before && fst link later",
        "snd link later",
      ),
      cases("takes"),
      cases("fst link before"),
      cases("fst link later"),
      auto(),
    ),
  ],
);

const shiftIsFifoStep = theorem(
  hol`forall links before later puts word takes oldest.
    links != [] ==> chainShifts links before later puts word takes oldest ==>
    output fifo (chainWords links before) (puts, word, takes) = fifoEvents puts word takes oldest &&
    next fifo (chainWords links before) (puts, word, takes) = chainWords links later`,
  use(shiftKeepsWords, "links", "before", "later", "puts", "word", "takes", "oldest"),
  cases("links"),
  cases("takes"),
  auto(fifo, fifoEvents),
);

const chainSimulatesFifo = theorem(
  hol`forall inv links m env puts word takes oldest.
    (forall state. initial m state ==> links != [] && inv state && chainIsEmpty links state) ==>
    (forall state input. inv state ==> env state input ==>
      let outputs = output m state input in
      links != [] && inv (next m state input) &&
      chainShifts links state (next m state input)
        (puts input outputs) (word input outputs) (takes input outputs) (oldest input outputs)) ==>
    simulation (chainHolds inv links)
      (observing (fifoPorts puts word takes oldest) m) env fifo anyInput`,
  intro(),
  bySteps([
    steps(intro(), witness("[]"), auto(fifo, chainHolds, emptyChain)),
    steps(
      intro(),
      instance("state", "input"),
      use(
        shiftIsFifoStep,
        "links",
        "state",
        "next m state input",
        ...["puts", "word", "takes", "oldest"].map(
          (port) => `${port} input (output m state input)`,
        ),
      ),
      auto(chainHolds, fifoPorts),
    ),
  ]),
);

/**
 * Proves `simulation (chainHolds inv links) (observing (fifoPorts ...) m) env fifo anyInput`.
 * Leaves the initial case, then the step case, neither of which mentions the FIFO.
 */
export const byChain = tactic((...proof: Step[]) => steps(refine(chainSimulatesFifo), ...proof));

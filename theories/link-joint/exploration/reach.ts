// Breadth-first search from reset, one action at a time, for a run that breaks a claim.
import { withinWork } from "../../generators/testing/evaluator.ts";
import { cellHoldings, keyOfHoldings } from "./display.ts";
import { definite, Moves } from "./moves.ts";
import type { Fault, Observer, Situation } from "./observer.ts";
import type { Stimulus } from "./specimen.ts";

export interface Finding extends Fault {
  readonly stimuli: readonly Stimulus[];
}

export interface Reach {
  /** A shortest run to a wrong output if there is one, else to a broken invariant. */
  finding?: Finding;
  /** Every run of up to this many steps was followed. */
  depth: number;
  /** Whether longer runs reach nothing new. */
  isExhausted: boolean;
  /** Whether every input word was tried. */
  isComplete: boolean;
  /** Whether every sink was given a word in some run, so that a wrong one could have shown. */
  hasDelivered: boolean;
  /** How many steps it takes to reach each arrangement of words in the cells. */
  readonly distances: Map<string, number>;
}

interface Visit {
  readonly situation: Situation;
  readonly last?: { readonly from: Visit; readonly stimulus: Stimulus };
}

function stimuliTo(visit: Visit): Stimulus[] {
  const stimuli: Stimulus[] = [];
  for (let { last } = visit; last; last = last.from.last) stimuli.unshift(definite(last.stimulus));
  return stimuli;
}

export function explore(observer: Observer, work: number): Reach {
  const { specimen, model } = observer.trial;
  const moves = new Moves(specimen);
  const reach: Reach = {
    depth: 0,
    isExhausted: false,
    isComplete: true,
    hasDelivered: false,
    distances: new Map(),
  };
  const unserved = new Set(specimen.sinks.map((_, k) => specimen.sources.length + k));
  const seen = new Set<string>();

  function isNew(visit: Visit, distance: number): boolean {
    const { situation } = visit;
    if (seen.size === seen.add(observer.keyOf(situation)).size) return false;
    const cells = keyOfHoldings(cellHoldings(model.view, observer.cells(situation).slice(1)));
    if (!reach.distances.has(cells)) reach.distances.set(cells, distance);
    const fault = reach.finding ? undefined : observer.brokenInvariant(situation);
    if (fault) reach.finding = { ...fault, stimuli: stimuliTo(visit) };
    return true;
  }

  withinWork(work, () => {
    let level: Visit[] = [{ situation: observer.start }].filter((visit) => isNew(visit, 0));
    for (; level.length > 0; reach.depth++) {
      const later: Visit[] = [];
      for (const from of level) {
        for (const { stimulus, step } of moves.from(from.situation.state)) {
          const visit = {
            situation: observer.after(from.situation, step),
            last: { from, stimulus },
          };
          for (const port of unserved) if (step.crosses[port]) unserved.delete(port);
          const fault = observer.wrongOutput(visit.situation);
          if (fault) return void (reach.finding = { ...fault, stimuli: stimuliTo(visit) });
          if (isNew(visit, reach.depth + 1)) later.push(visit);
        }
      }
      level = later;
    }
    reach.isExhausted = true;
  });
  return { ...reach, isComplete: moves.complete, hasDelivered: unserved.size === 0 };
}

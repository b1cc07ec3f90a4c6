// Why a proof about a model failed: a run that shows it false, or a step that shows it too weak.
import * as kernel from "../../../kernel/index.ts";
import type { Diagnosis, Purpose } from "../../../prover/core/goal.ts";
import { lazy } from "../../../prover/core/memo.ts";
import { print } from "../../../prover/index.ts";
import { withinWork } from "../../generators/testing/evaluator.ts";
import { itemsOf, type Value } from "../../generators/testing/values.ts";
import type { ActionClaim, ModelGoal } from "../safety/model-goal.ts";
import { keyOfHoldings, showAction, showRows, showWords, type Row } from "./display.ts";
import { IDEAL_CAPACITY } from "./ideal-pipe.ts";
import { Observer, type RunClaims } from "./observer.ts";
import { explore, type Finding, type Reach } from "./reach.ts";
import { findBrokenStep, type BrokenStep } from "./single-step.ts";
import { sizesToShow, trialsOf, type Trial } from "./trial.ts";

const WORK_FOR_RUNS = 2_400_000;
const WORK_FOR_RUNS_AT_ONE_SIZE = 1_200_000;
const WORK_FOR_STEPS = 1_000_000;
const WORK_FOR_STEPS_AT_ONE_SIZE = 400_000;

interface Explored {
  readonly observer: Observer;
  readonly reach: Reach;
}

const stepCount = (count: number): string => `${count} ${count === 1 ? "step" : "steps"}`;

const grown = (before: readonly (readonly Value[])[], after: readonly (readonly Value[])[]) =>
  after.map((words, port) => words[before[port]!.length]);

/** Tries a tactic's claims at small sizes, once a goal that it made has failed. */
export class BugFinder {
  readonly #explored = lazy(() => this.#explore());

  constructor(
    readonly model: ModelGoal,
    readonly claims: RunClaims,
  ) {}

  /**
   * The purpose of a goal, which completes "while showing that ...". For an action's goal, `fault`
   * is what to report if the claims hold in the runs tried, but some state fails the goal.
   */
  purpose(claim: string, action?: ActionClaim, fault?: string): Purpose {
    return { claim, diagnose: () => this.#falseInRun() ?? (action && this.#broken(action, fault)) };
  }

  #explore(): Explored[] {
    const explored: Explored[] = [];
    withinWork(WORK_FOR_RUNS, () => {
      for (const trial of trialsOf(this.model, this.claims.functions ?? [])) {
        const observer = new Observer(trial, this.claims);
        const reach = explore(observer, WORK_FOR_RUNS_AT_ONE_SIZE);
        explored.push({ observer, reach });
        if (reach.finding?.isFatal || (reach.finding && !this.claims.fn)) return;
      }
    });
    return explored;
  }

  #report(trial: Trial, reason: string, rows: readonly Row[], remark: string): Diagnosis {
    const sizes = sizesToShow(trial)
      .map(([name, size]) => `${print(name)} = ${size}`)
      .join(", ");
    const standIns = trial.ideal.map((k) => {
      const [{ sub }, fn] = [this.model.view.pipes[k]!, print(this.claims.functions![k]!)];
      return `${sub.name} is taken to be an ideal pipe that computes ${fn}, with room for ${IDEAL_CAPACITY} words.`;
    });
    const heading: Row[] = sizes ? [["sizes", sizes]] : [];
    return { reason, details: [...showRows([...heading, ...rows]), remark, ...standIns] };
  }

  #falseInRun(): Diagnosis | undefined {
    const faulty = this.#explored().filter(({ reach }) => reach.finding);
    const worst = faulty.find(({ reach }) => reach.finding!.isFatal) ?? faulty[0];
    return worst && this.#replay(worst.observer, worst.reach.finding!);
  }

  /** Runs the gates afresh, on definite inputs, and reports only a fault that shows again. */
  #replay(observer: Observer, { stimuli, isFatal }: Finding): Diagnosis | undefined {
    const { specimen } = observer.trial;
    const { assembly } = specimen;
    let situation = observer.start;
    const rows: Row[] = [["reset", assembly.holdings(situation.state, "")]];
    for (const stimulus of stimuli) {
      const step = specimen.step(situation.state, stimulus);
      if (!step) return undefined;
      const later = observer.after(situation, step);
      const names = assembly.actions(situation.state, step.inputs, "");
      const crossing = grown(situation.histories, later.histories);
      rows.push(["action", showAction(this.model.view, names, crossing)]);
      rows.push(["after", assembly.holdings(later.state, "")]);
      situation = later;
    }
    const fault = isFatal ? observer.wrongOutput(situation) : observer.brokenInvariant(situation);
    const replayed =
      stimuli.length === 0
        ? "This is the state after reset."
        : `This run of ${stepCount(stimuli.length)} has been replayed on the gates.`;
    const excuse =
      isFatal || !this.claims.fn ? "" : " No run that was tried delivers a wrong word.";
    return fault && this.#report(observer.trial, fault.reason, rows, replayed + excuse);
  }

  #broken(action: ActionClaim, fault: string | undefined): Diagnosis | undefined {
    const explored = this.#explored();
    return withinWork(WORK_FOR_STEPS, () => {
      for (const { observer, reach } of explored) {
        const step = findBrokenStep(observer.trial, action, WORK_FOR_STEPS_AT_ONE_SIZE);
        if (step) return this.#describeStep(observer.trial, reach, action, step, fault);
      }
      return undefined;
    });
  }

  #describeStep(
    trial: Trial,
    reach: Reach,
    action: ActionClaim,
    step: BrokenStep,
    fault: string | undefined,
  ): Diagnosis {
    const { invariant = kernel.truth, pending, historyInvariant } = this.claims;
    const [earlier, later] = step.histories as [Value[][], Value[][]];
    const rows: Row[] = [
      ["before", step.before],
      ["action", showAction(this.model.view, [action.view.action.name], grown(earlier, later))],
      ["after", step.after],
    ];
    if (historyInvariant) {
      const { sources, sinks } = this.model.body.lowered.sheet;
      const sofar = [...sources, ...sinks].map(
        ({ name }, k) => `${name} ${showWords(earlier[k]!)}`,
      );
      rows.unshift(["so far", sofar.join("   ")]);
    }
    const at = (fn: kernel.Term, [cells]: readonly kernel.Term[]) =>
      step.valueOf(kernel.apply(fn, cells!));
    const losesPending =
      pending && (invariant === kernel.truth || at(invariant, action.after) !== false);
    if (losesPending) {
      const lists = [action.before, action.after].map((side) =>
        showWords(itemsOf(at(pending, side))),
      );
      rows.push(["pending", `${lists[0]} before, but ${lists[1]} after`]);
    }
    const subject = losesPending ? "the pending results are" : "the invariant is";
    const distance = historyInvariant ? undefined : reach.distances.get(keyOfHoldings(step.before));
    return this.#report(
      trial,
      fault ?? `${subject} not inductive`,
      rows,
      remarkOn(reach, distance),
    );
  }
}

function remarkOn(reach: Reach, distance: number | undefined): string {
  const { depth, isComplete, isExhausted, hasDelivered } = reach;
  if (distance !== undefined) return `A run of ${stepCount(distance)} reaches "before".`;
  if (!hasDelivered && !(isExhausted && isComplete)) {
    const obstacle = isExhausted ? "words that it cannot try or evaluate" : "its limit of work";
    return `The search of runs was cut short by ${obstacle}, before every sink had a word: it cannot tell a false claim from one that is not inductive.`;
  }
  const runs = `No run of up to ${stepCount(depth)}${isComplete ? "" : ", on the words tried,"}`;
  const longer = isExhausted && isComplete ? ", nor any longer one" : "";
  return `${runs} reaches "before"${longer}: the invariant may only need strengthening.`;
}

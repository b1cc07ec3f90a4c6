// Decides the claims that speak of every step, every marking or every pair of states.
import * as kernel from "../../kernel/index.ts";
import type { Application, Term, Theorem } from "../../kernel/index.ts";
import type { CheckOptions } from "../../prover/checking/bit-machine.ts";
import { backward, chain, forward, leftOf, rightOf } from "../../prover/core/equality.ts";
import type { Fact } from "../../prover/core/lemma.ts";
import { anyOf } from "../../prover/core/terms.ts";
import { applyRule, cut, dischargeAll, generalizeAll } from "../../prover/logic/bool.ts";
import { conjoin, fromTrue, specializeAll } from "../../prover/logic/bool.ts";
import { numeral } from "../../prover/logic/numerals.ts";
import { call, first } from "../../prover/logic/tuples.ts";
import { follows } from "../../prover/tactics/sat.ts";
import { applied, closeAlways, openAlways } from "../checking/rules.ts";
import { evaluator } from "../petri-nets/load.ts";
import { bounded, deadlockFree, pause } from "../petri-nets/net.ts";
import type { Analysis } from "./analysis.ts";
import { meaningOf, realSetting, reallyAllowed, reallyReached } from "./bound.ts";
import { checkPairs, checkStates, checkSteps, other, type Run, type Verdict } from "./explorer.ts";
import { markingIsReached } from "./lemmas.ts";
import { atStop, cubeOf, stopAfter } from "./moves.ts";
import { inEveryPair, inEveryStep, normal, tendsTo } from "./properties.ts";
import { reachableState } from "./stg.ts";
import { enabledAt, fired, played } from "./token-game.ts";
import { input, pauses, state, type GraphView } from "./view.ts";

/** The verdict on a claim, as one on the left side of `⊢ statement = claim`. */
export function restated(meaning: Theorem, verdict: Verdict): Verdict {
  if (verdict.verdict === "proved")
    return { ...verdict, theorem: backward(meaning, verdict.theorem) };
  if (verdict.verdict === "unknown" || !verdict.disprove) return verdict;
  const { disprove } = verdict;
  return {
    ...verdict,
    disprove: () => follows(kernel.not(leftOf(meaning)), [meaning, disprove()]),
  };
}

/** `⊢ !claim`, from a run whose last state breaks `claim, reached ⊢ condition`. */
function disproveAtEnd(view: GraphView, claim: Term, condition: Theorem, run: Run): Theorem {
  const stop = stopAfter(view, run);
  const excluded = follows(kernel.implies(cubeOf(view, stop.position), kernel.not(claim)), [
    kernel.discharge(claim, condition),
  ]);
  return kernel.modusPonens(atStop(stop, excluded), stop.described);
}

/** The same for a last step that breaks `claim, reached, allows ⊢ condition`. */
function disproveInStep(view: GraphView, claim: Term, condition: Theorem, run: Run): Theorem {
  const before = run.slice(0, -1);
  const choice = run.at(-1)!;
  const position = played(view.stg.data, before).at(-1)!;
  const excluded = kernel.not(cubeOf(view, position));
  const chosen = follows(kernel.implies(view.choices[choice]!, excluded), [condition, view.step]);
  const transition = view.stg.net.transitions[choice]!;
  const fires = kernel.instantiate(chosen, [[input, transition]]);
  const allowed = view.guardAllows(choice);
  const never = kernel.discharge(
    (allowed.conclusion as Application).arg,
    kernel.modusPonens(fires, kernel.reflexivity(transition)),
  );
  return disproveAtEnd(view, claim, follows(excluded, [never, allowed]), before);
}

/** The same for a pause after the run. */
function disproveAtRest(view: GraphView, claim: Term, condition: Theorem, run: Run): Theorem {
  const none = evaluator(pause)(
    kernel.substituter([[input, pauses]])(kernel.not(anyOf(view.choices))),
  );
  return disproveAtEnd(view, claim, conjoin([view.atRest(condition), fromTrue(none)]), run);
}

/** Decides `inEveryStep g property`. The facts unfold what is not built in. */
export function decideSteps(
  analysis: Analysis,
  property: Term,
  options: CheckOptions,
  ...facts: Fact[]
): Verdict {
  const { view, stg } = analysis;
  const opened = applied(property, state, input);
  const reading = chain(opened, analysis.read(rightOf(opened), options, facts));
  const meaning = meaningOf(inEveryStep, stg.term, property);
  const result = checkSteps(view, rightOf(reading), options);
  if (result.verdict === "refuted") {
    const disprove = () => {
      const holds = openAlways(realSetting(view), kernel.assume(rightOf(meaning)));
      const inView = cut(reallyReached(view), cut(reallyAllowed(view), holds));
      const condition = forward(inView, reading);
      return result.endsAtRest
        ? disproveAtRest(view, rightOf(meaning), condition, result.runs[0]!)
        : disproveInStep(view, rightOf(meaning), condition, result.runs[0]!);
    };
    return restated(meaning, { ...result, disprove });
  }
  const close = analysis.concluding(result, options, (holds, real) =>
    closeAlways(real, property, real.unguarded(backward(reading, holds))),
  );
  return restated(meaning, close);
}

/** Decides `inEveryPair g relation`. */
export function decidePairs(
  analysis: Analysis,
  relation: Term,
  options: CheckOptions,
  ...facts: Fact[]
): Verdict {
  const { view, stg } = analysis;
  const opened = applied(relation, state, other);
  const reading = chain(opened, analysis.read(rightOf(opened), options, facts));
  const meaning = meaningOf(inEveryPair, stg.term, relation);
  const ofBoth = (fact: Theorem) => [fact, kernel.instantiate(fact, [[state, other]])];
  const isReachable = meaningOf(reachableState, stg.term, state);
  const result = checkPairs(view, rightOf(reading), options);
  if (result.verdict === "refuted") {
    const disprove = () => {
      const claim = rightOf(meaning);
      const premises = ofBoth(backward(isReachable, reallyReached(view)));
      const holds = applyRule(specializeAll(kernel.assume(claim), [state, other]), ...premises);
      const stop = stopAfter(view, result.runs[1]!);
      const moved = kernel.instantiate(forward(holds, reading), [[other, stop.state]]);
      const known = conjoin([cut(stop.reached, moved), stop.described]);
      return disproveAtEnd(view, claim, known, result.runs[0]!);
    };
    return restated(meaning, { ...result, disprove });
  }
  const close = analysis.concluding(result, options, (holds, real) => {
    const given = forward(kernel.assume(leftOf(isReachable)), isReachable);
    const reached = ofBoth(cut(given, real.unguarded(kernel.assume(view.reached))));
    const general = reached.reduce((rest, each) => cut(each, rest), backward(reading, holds));
    const premises = reached.map((each) => each.hypotheses[0]!);
    return generalizeAll([state, other], dischargeAll(premises, general));
  });
  return restated(meaning, close);
}

/** Decides `bounded k net`, where `k` is the analysis's bound. */
export function decideBounded(analysis: Analysis, options: CheckOptions): Verdict {
  const { view, stg, bound } = analysis;
  if (!analysis.startsWithinBound) return { verdict: "refuted", runs: [[]] };
  const room = analysis.room(options);
  if (room.verdict === "refuted") {
    const run = room.runs[0]!;
    const position = played(stg.data, run).at(-1)!;
    const overflows = enabledAt(stg.data, position).find((t) =>
      fired(stg.data, position, t).tokens.some((count) => count > bound),
    );
    return { ...room, runs: [[...run, overflows!]] };
  }
  const result = analysis.concluding(room, options, (_, real) =>
    real.inEveryMarking(view.withinBound()),
  );
  return restated(meaningOf(bounded, numeral(bound), stg.net.term), result);
}

export function decideDeadlockFree(analysis: Analysis, options: CheckOptions): Verdict {
  const { view, stg } = analysis;
  const meaning = meaningOf(deadlockFree, stg.net.term);
  const reached = markingIsReached([stg.term, state], reallyReached(view));
  const given = kernel.specialize(kernel.assume(rightOf(meaning)), first(state));
  const canFire = kernel.modusPonens(given, reached);
  const reading = analysis.read(canFire.conclusion, options);
  const result = checkStates(view, rightOf(reading), options);
  if (result.verdict === "refuted") {
    const disprove = () =>
      disproveAtEnd(view, rightOf(meaning), forward(canFire, reading), result.runs[0]!);
    return restated(meaning, { ...result, disprove });
  }
  const close = analysis.concluding(result, options, (holds, real) =>
    real.inEveryMarking(backward(reading, holds)),
  );
  return restated(meaning, close);
}

/** Decides a claim whose `meaning` is `⊢ claim = inEveryPair g relation`, or `inEveryStep`. */
export function decideDefined(
  analysis: Analysis,
  meaning: Theorem,
  options: CheckOptions,
): Verdict {
  const { fn, arg } = rightOf(meaning) as Application;
  const decide = fn === call(inEveryPair, analysis.stg.term) ? decidePairs : decideSteps;
  return restated(meaning, decide(analysis, arg, options));
}

/** A refutation has a pair of runs against each direction, with the lower code first. */
export function decideNormal(
  analysis: Analysis,
  signals: readonly number[],
  options: CheckOptions,
): Verdict {
  const g = analysis.stg.term;
  const claim = call(normal, g);
  const meaning = analysis.unfolded(claim, normal);
  const proofs: Theorem[] = [];
  for (const signal of signals) {
    const refutations: Extract<Verdict, { verdict: "refuted" }>[] = [];
    for (const value of [kernel.truth, kernel.falsity]) {
      const result = decideDefined(
        analysis,
        meaningOf(tendsTo, g, numeral(signal), value),
        options,
      );
      if (result.verdict === "unknown") return result;
      if (result.verdict === "proved") {
        proofs.push(result.theorem);
        break;
      }
      refutations.push(result);
    }
    if (refutations.length < 2) continue;
    const disprove = () =>
      follows(kernel.not(claim), [meaning, ...refutations.map((each) => each.disprove!())]);
    const runs = refutations.flatMap((each) => each.runs);
    return { verdict: "refuted", engine: "bdd", runs, culprit: signal, disprove };
  }
  return { verdict: "proved", engine: "bdd", theorem: follows(claim, [meaning, ...proofs]) };
}

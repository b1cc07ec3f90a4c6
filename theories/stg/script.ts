// STGs in proof scripts: loading a file, naming its parts, and the tactic that explores it.
import { basename, extname } from "node:path";
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import type { CheckOptions } from "../../prover/checking/bit-machine.ts";
import { solved, tactic, TacticError, type Goal, type Tactic } from "../../prover/core/goal.ts";
import type { Fact } from "../../prover/core/lemma.ts";
import { memoize } from "../../prover/core/memo.ts";
import { argumentsOf, asNegation, subtermsOf, symbolOf } from "../../prover/core/terms.ts";
import { InputError } from "../../prover/errors.ts";
import { pathOf } from "../../prover/formats/read-file.ts";
import { readStg } from "../../prover/formats/stg/read.ts";
import { shown, shownList } from "../../prover/formats/words.ts";
import { numeral, numeralValue } from "../../prover/logic/numerals.ts";
import { Site } from "../../prover/site.ts";
import { declareName } from "../../prover/syntax/index.ts";
import { didYouMean, escapeInvisible } from "../../prover/syntax/spelling.ts";
import { bounded } from "../petri-nets/net.ts";
import { Analysis, LARGEST_BOUND } from "./analysis.ts";
import { decideBounded, decidePairs, decideSteps } from "./claims.ts";
import { cautiously, standardProperties, type PropertyName } from "./decide.ts";
import type { Verdict } from "./explorer.ts";
import { describeRuns, replayFault } from "./faults.ts";
import { defineStg, type StgInLogic } from "./load.ts";
import { inEveryPair, inEveryStep } from "./properties.ts";
import { refutations, stgsByConstant } from "./registry.ts";

/** An STG in the logic. Splice it, or one of its parts, into a formula. */
export interface LoadedStg {
  readonly term: Term;
  /** The place's number, for `isMarked`. An implicit place is called `<a+,b->`. */
  readonly place: (name: string) => Term;
  /** The signal's number, for `isHigh`, `enables` and `isEdgeOf`. */
  readonly signal: (name: string) => Term;
  /** The transition, such as `a+/1`, for `enabled` or to compare with the one that fires. */
  readonly transition: (name: string) => Term;
}

export interface StgOptions {
  /** The constant's name. By default it is the file's. */
  readonly name?: string;
  /** How many tokens a place may hold, for a net that is not safe. It is proved, not assumed. */
  readonly bound?: number;
  /** How long each use of `byExploring` may search. The default is 60. */
  readonly seconds?: number;
}

interface Loaded {
  readonly stg: StgInLogic;
  readonly bound: number;
  readonly seconds: number;
  analysisAt(bound: number): Analysis;
}

const loaded = new WeakMap<Term, Loaded>();

const isBound = (bound: number) => Number.isInteger(bound) && bound >= 1 && bound <= LARGEST_BOUND;

/** Reads a `.g`, `.lpn` or `.sg` file, and defines a constant for it. */
export function loadStg(file: string | URL, options: StgOptions = {}): LoadedStg {
  const [path, site] = [pathOf(file), new Site(loadStg)];
  const { name = basename(path, extname(path)), bound = 1, seconds = 60 } = options;
  if (!isBound(bound)) {
    throw new InputError(
      `give a whole number from 1 to ${LARGEST_BOUND} as the bound`,
      site.location,
    );
  }
  const { stg: data, warnings } = readStg(file);
  if (data.unmarked) {
    const reason = "there is no `.marking`, so the initial state is unknown; add one";
    throw new InputError(reason, data.origin);
  }
  for (const warning of warnings) console.warn(warning);
  const stg = defineStg(data, name);
  declareName(stg.term, site);
  stgsByConstant.set(stg.term, stg);
  loaded.set(stg.term, { stg, bound, seconds, analysisAt: memoize((k) => new Analysis(stg, k)) });

  function finder(noun: string, parts: readonly { name: string }[], termAt: (k: number) => Term) {
    return function find(wanted: string): Term {
      const names = parts.map((each) => each.name);
      if (names.includes(wanted)) return termAt(names.indexOf(wanted));
      const remedy = didYouMean(wanted, names) ?? `it has ${shownList(names) || "none"}`;
      const reason = `${shown(name)} has no ${noun} ${shown(wanted)}; ${remedy}`;
      throw new InputError(reason, new Site(find).location);
    };
  }
  return {
    term: stg.term,
    place: finder("place", data.places, numeral),
    signal: finder("signal", data.signals, numeral),
    transition: finder("transition", data.transitions, (k) => stg.net.transitions[k]!),
  };
}

/** The verdict on a claim, and the lines that explain a refutation. */
function decide({ stg, bound, seconds, analysisAt }: Loaded, claim: Term, facts: Fact) {
  const options: CheckOptions = { deadline: Date.now() + 1000 * seconds };
  const explained = (verdict: Verdict, property?: PropertyName, k = bound) => {
    if (verdict.verdict !== "refuted") return { verdict, lines: [] };
    const fault = property && replayFault(stg.data, property, k, verdict);
    return {
      verdict,
      lines: fault ?? ["the claim fails", ...describeRuns(stg.data, verdict.runs)],
    };
  };
  const names = Object.keys(standardProperties) as PropertyName[];
  const name = names.find((each) => standardProperties[each].claim(stg) === claim);
  if (name) {
    const k = name === "safe" ? 1 : bound;
    return explained(standardProperties[name].decide(analysisAt(k), options), name, k);
  }
  const [symbol, [first, second]] = [symbolOf(claim), argumentsOf(claim)];
  if (symbol === bounded.term.symbol && second === stg.net.term) {
    const k = Number(numeralValue(first!));
    return isBound(k) ? explained(decideBounded(analysisAt(k), options), "safe", k) : undefined;
  }
  const inPairs = symbol === inEveryPair.term.symbol;
  if (first !== stg.term || (!inPairs && symbol !== inEveryStep.term.symbol)) return undefined;
  const own = cautiously((analysis) =>
    (inPairs ? decidePairs : decideSteps)(analysis, second!, options, facts),
  );
  return explained(own(analysisAt(bound), options));
}

function explore(goal: Goal, facts: Fact): Theorem {
  const fail = ([reason, ...notes]: readonly string[]) =>
    new TacticError(escapeInvisible(reason!), { goal, notes: notes.map(escapeInvisible) });
  const claim = asNegation(goal.conclusion) ?? goal.conclusion;
  const subject = subtermsOf(claim).flatMap((term) => loaded.get(term) ?? [])[0];
  const result =
    subject && kernel.freeVariables(claim).length === 0 && decide(subject, claim, facts);
  if (!result) {
    const forms = "a standard property, `inEveryStep` or `inEveryPair`, or the negation of one";
    throw fail([`byExploring proves, of an STG from loadStg and with no free variable, ${forms}`]);
  }
  const { verdict, lines } = result;
  const isDenial = claim !== goal.conclusion;
  if (verdict.verdict === "unknown") {
    const remedy = verdict.needsBound ? "; give loadStg a larger `bound`" : "";
    throw fail([`undecided: ${verdict.reason}${remedy}`]);
  }
  if (verdict.verdict === "proved") {
    if (isDenial) throw fail(["the goal is false: what it denies holds"]);
    return verdict.theorem;
  }
  if (!isDenial) throw fail(lines);
  refutations.set(goal.conclusion, { stg: subject.stg.data, runs: verdict.runs, lines });
  const denial = verdict.disprove?.();
  if (denial?.hypotheses.length === 0) return denial;
  throw fail(["there is a counterexample, but byExploring cannot make a theorem of it", ...lines]);
}

/**
 * Proves a standard property of a loaded STG, a claim `inEveryStep` or `inEveryPair`, or the
 * negation of one, by exploring its states. The facts are definitions that the claim uses.
 */
export const byExploring = tactic(
  (...facts: Fact[]): Tactic =>
    (goal) =>
      solved(explore(goal, facts)),
);

// Shows a claim false, with values from one run for its quantifiers. It never guesses: a `forall` is
// taken as true, or an `exists` as false, only where every value is covered.
import * as kernel from "../../../kernel/index.ts";
import type { Abstraction, Term, Type, Variable } from "../../../kernel/index.ts";
import { entry } from "../../../prover/core/memo.ts";
import { asConditional, asConjunction, asDisjunction } from "../../../prover/core/terms.ts";
import { asExists, asForall, asImplication, asNegation } from "../../../prover/core/terms.ts";
import {
  argumentsOf,
  freshVariable,
  openFresh,
  replaceSubterms,
} from "../../../prover/core/terms.ts";
import { natType } from "../../../prover/logic/numerals.ts";
import { compileTerms, withinWork } from "../../../theories/generators/testing/evaluator.ts";
import { applyValue, sameValue, UNKNOWN } from "../../../theories/generators/testing/values.ts";
import type { Value } from "../../../theories/generators/testing/values.ts";
import { asHistory, boundOn, periodicity } from "./time.ts";

export interface Evidence {
  /** The values to try at each type. The functions among them repeat with the run. */
  readonly candidates: ReadonlyMap<Type, readonly Value[]>;
  /** From time `loop` on, the run repeats every `period` steps. */
  readonly loop: number;
  readonly period: number;
}

export type Binding = readonly [Variable, Value];

/** True if it has shown what it was built to show. False says nothing. */
type Attempt = () => boolean;

interface Cell {
  value: Value;
}

/** Calls of defined functions. Some, such as `interleaving`, take exponential time on long runs. */
const WORK = { atLeast: 20_000, eachStep: 1000 };
/** Values for quantifiers, whose number multiplies with each one that is nested. */
const MOST_TRIES = 100_000;
const LARGEST_BOUND = 10_000n;

export class Refuter {
  readonly #cells = new Map<Term, Cell>();
  readonly #histories = new Map<Term, () => Value>();
  readonly #attempt: Attempt;
  #evidence: Evidence = { candidates: new Map(), loop: 0, period: 1 };
  #chosen: Binding[] = [];
  #triesLeft = 0;

  constructor(
    claim: Term,
    readonly standIns: readonly Variable[],
  ) {
    this.#attempt = this.#showing(claim, false, true);
  }

  /** The values for its quantifiers at which the claim is false, given those of the stand-ins. */
  refute(design: readonly Value[], evidence: Evidence): Binding[] | undefined {
    this.standIns.forEach((each, k) => (this.#cell(each).value = design[k]!));
    [this.#evidence, this.#chosen, this.#triesLeft] = [evidence, [], MOST_TRIES];
    const work = WORK.atLeast + WORK.eachStep * (evidence.loop + evidence.period);
    return withinWork(work, this.#attempt) ? this.#chosen : undefined;
  }

  #cell(variable: Term): Cell {
    return entry(this.#cells, variable, () => ({ value: UNKNOWN }));
  }

  /** Computes again only when the evidence, or a variable of the term, has changed. */
  #remembered<T>(term: Term, compute: () => T): () => T {
    const cells = kernel.freeVariables(term).map((each) => this.#cell(each));
    let last: { evidence: Evidence; values: Value[]; result: T } | undefined;
    return () => {
      if (last?.evidence !== this.#evidence || cells.some((c, k) => c.value !== last!.values[k])) {
        const values = cells.map(({ value }) => value);
        last = { evidence: this.#evidence, values, result: compute() };
      }
      return last.result;
    };
  }

  #history(term: Term): () => Value {
    return entry(this.#histories, term, () => {
      const args = argumentsOf(term).map((each) => this.#value(each));
      return this.#remembered(term, () => asHistory(term)!.at(args.map((arg) => arg())));
    });
  }

  #value(term: Term): () => Value {
    const variables: Term[] = kernel.freeVariables(term);
    const isOuter = new Set(variables);
    const sources = variables.map((each) => this.#cell(each)).map((cell) => () => cell.value);
    const rest = replaceSubterms(term, (part) => {
      if (!asHistory(part) || !kernel.freeVariables(part).every((v) => isOuter.has(v))) return;
      sources.push(this.#history(part));
      variables.push(freshVariable(part.type));
      return variables.at(-1);
    });
    const code = compileTerms(variables, [rest]);
    return this.#remembered(term, () => code(sources.map((source) => source()))[0]!);
  }

  /** `reports` holds along the way to the part that is false, where the values chosen are kept. */
  #showing(term: Term, wanted: boolean, reports = false): Attempt {
    const part = (each: Term, value = wanted): Attempt =>
      this.#showing(each, value, reports && value === wanted);
    const both =
      (p: Attempt, q: Attempt): Attempt =>
      () =>
        p() && q();
    const either =
      (p: Attempt, q: Attempt): Attempt =>
      () =>
        p() || q();
    const [negated, conditional] = [asNegation(term), asConditional(term)];
    if (negated) return part(negated, !wanted);
    if (conditional) {
      const [test, yes, no] = conditional;
      const [holds, fails] = [this.#showing(test, true), this.#showing(test, false)];
      return either(both(holds, part(yes)), both(fails, part(no)));
    }
    const [and, or, implies] = [asConjunction(term), asDisjunction(term), asImplication(term)];
    if (and) return (wanted ? both : either)(part(and[0]), part(and[1]));
    if (or) return (wanted ? either : both)(this.#showing(or[0], wanted), part(or[1]));
    if (implies) return (wanted ? either : both)(part(implies[0], !wanted), part(implies[1]));
    const [all, some] = [asForall(term), asExists(term)];
    if (all ?? some) {
      const attempt =
        wanted === !all
          ? this.#byWitness((all ?? some)!, wanted, reports)
          : this.#byCovering((all ?? some)!, wanted);
      return this.#remembered(term, attempt);
    }
    const value = this.#value(term);
    return () => value() === wanted;
  }

  #tried(attempt: Attempt, cell: Cell, value: Value): boolean {
    cell.value = value;
    return --this.#triesLeft >= 0 && attempt();
  }

  /** The latest time that the body can see from outside, or at which the loop starts. */
  #latest(binder: Abstraction): () => number {
    const times = kernel.freeVariables(binder).filter(({ type }) => type === natType);
    const cells = times.map((each) => this.#cell(each));
    return () =>
      Math.max(
        this.#evidence.loop,
        ...cells.map(({ value }) => (typeof value === "bigint" ? Number(value) : 0)),
      );
  }

  #byWitness(binder: Abstraction, wanted: boolean, reports: boolean): Attempt {
    const [x, body] = openFresh(binder);
    const [cell, attempt] = [this.#cell(x), this.#showing(body, wanted, reports)];
    const [bound, latest] = [this.#bound(x, body, !wanted), this.#latest(binder)];
    const domain = (): readonly Value[] => {
      if (x.type === kernel.boolType) return [false, true];
      if (x.type !== natType) return this.#evidence.candidates.get(x.type) ?? [UNKNOWN];
      return upTo(bound() ?? latest() + 2 * this.#evidence.period + 2);
    };
    return () => {
      const found = domain().find((value) => this.#tried(attempt, cell, value));
      if (found !== undefined && reports) this.#chosen.unshift([x, found]);
      return found !== undefined;
    };
  }

  #bound(x: Variable, body: Term, isForall: boolean): () => number | undefined {
    const limit = x.type === natType && boundOn(x, body, isForall);
    const value = limit ? this.#value(limit) : (): Value => UNKNOWN;
    return () => {
      const most = value();
      return typeof most === "bigint" && most <= LARGEST_BOUND ? Number(most) : undefined;
    };
  }

  /** A time after which the body takes no new value. */
  #horizon(binder: Abstraction, x: Variable, body: Term): () => number | undefined {
    const repeats = x.type === natType && periodicity(x, body);
    if (!repeats) return () => undefined;
    const [latest, histories] = [
      this.#latest(binder),
      repeats.histories.map((h) => this.#history(h)),
    ];
    return () => {
      const { period } = this.#evidence;
      const last = latest() + (period + 2) * 2 ** repeats.depth;
      const hasStopped = (history: () => Value): boolean => {
        const [early, late] = [last - period, last].map((t) => applyValue(history(), BigInt(t)));
        return sameValue(early!, late!) === true;
      };
      return histories.every(hasStopped) ? last : undefined;
    };
  }

  #byCovering(binder: Abstraction, wanted: boolean): Attempt {
    const [x, body] = openFresh(binder);
    const [cell, attempt] = [this.#cell(x), this.#showing(body, wanted)];
    const [bound, horizon] = [this.#bound(x, body, wanted), this.#horizon(binder, x, body)];
    const domain = (): readonly Value[] => {
      if (x.type === kernel.boolType) return [false, true];
      const last = bound() ?? horizon();
      // What follows without knowing the value holds for every value.
      return last === undefined ? [UNKNOWN] : upTo(last);
    };
    return () => domain().every((value) => this.#tried(attempt, cell, value));
  }
}

const numbers: bigint[] = [];

function upTo(last: number): bigint[] {
  while (numbers.length <= last) numbers.push(BigInt(numbers.length));
  return numbers.slice(0, last + 1);
}

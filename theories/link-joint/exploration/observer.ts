// Follows a run, and checks what is claimed of each state that it reaches.
import type { Term } from "../../../kernel/index.ts";
import { numeral } from "../../../prover/logic/numerals.ts";
import { call, tree } from "../../../prover/logic/tuples.ts";
import { compileTerms, valueOfTerm } from "../../generators/testing/evaluator.ts";
import { applyValue, fieldsOf, isKnown, itemsOf, keyOf } from "../../generators/testing/values.ts";
import { listValue, sameValue, tupleValue, type Value } from "../../generators/testing/values.ts";
import { accepted, delivered } from "../block.ts";
import { showWord, showWords } from "./display.ts";
import type { Transition } from "./specimen.ts";
import type { Trial } from "./trial.ts";

/** What a tactic claims of every run from reset. All are terms in the goal's variables. */
export interface RunClaims {
  /** The function of each pipe, as its contract has it. */
  readonly functions?: readonly Term[];
  /** With one source and one sink: the outputs are this function of the inputs. */
  readonly fn?: Term;
  /** With `fn`: the results still to be delivered, as a function of the cells. */
  readonly pending?: Term;
  /** A predicate on the cells. */
  readonly invariant?: Term;
  /** A predicate on the cells, the sources' histories and the sinks'. */
  readonly historyInvariant?: Term;
}

/** Where a run has got to. */
export interface Situation {
  readonly state: Value;
  /** The results on their way through each pipe. */
  readonly pipes: readonly (readonly Value[])[];
  /** The words that have crossed each source, and then each sink. */
  readonly histories: readonly (readonly Value[])[];
}

export interface Fault {
  /** Whether the goal itself is false, rather than what was to prove it. */
  readonly isFatal: boolean;
  readonly reason: string;
}

/** The word at one of `count` ports, from the words at them all. */
export function wordAt(all: Value, port: number, count: number): Value {
  if (count === 1 || typeof all !== "object") return all;
  return port === 0 ? fieldsOf(all)[0]! : wordAt(fieldsOf(all)[1]!, port - 1, count - 1);
}

export class Observer {
  readonly start: Situation;
  readonly #claims: { readonly [Name in Exclude<keyof RunClaims, "functions">]?: Value };
  readonly #cells: (values: readonly Value[]) => Value[];
  readonly #crossings: (values: readonly Value[]) => Value[];

  constructor(
    readonly trial: Trial,
    { fn, pending, invariant, historyInvariant }: RunClaims,
  ) {
    const { assembly, sources, sinks } = trial.specimen;
    const { lowered, view } = assembly.body;
    const { variables, state, inputs } = lowered;
    const valueOf = (term?: Term) => term && valueOfTerm(term, trial.given);
    this.#claims = {
      fn: valueOf(fn),
      pending: valueOf(pending),
      invariant: valueOf(invariant),
      historyInvariant: valueOf(historyInvariant),
    };
    const contents = view.pipes.map(({ before }) => before);
    const cells = view.cellsIn(state, contents);
    this.#cells = compileTerms([...variables, state, ...contents], [tree.of(cells), ...cells]);
    const crossings = view.pipes.flatMap(({ sub }) => {
      const [block, ...here] = lowered.inner(sub);
      return [accepted, delivered].map((which) => call(which, block, numeral(0), ...here));
    });
    this.#crossings = compileTerms([...variables, state, inputs], crossings);
    const histories = [...sources, ...sinks].map(() => []);
    this.start = { state: assembly.start, pipes: contents.map(() => []), histories };
  }

  after({ state, pipes, histories }: Situation, step: Transition): Situation {
    const { specimen, functions } = this.trial;
    const { assembly, sources, sinks } = specimen;
    const crossings = this.#crossings([...assembly.values, state, step.inputs]).map(itemsOf);
    const crossing = (port: number) =>
      port < sources.length
        ? wordAt(step.wordIn, port, sources.length)
        : wordAt(step.wordOut, port - sources.length, sinks.length);
    return {
      state: step.next,
      pipes: pipes.map((words, k) => {
        const results = crossings[2 * k]!.map((word) => applyValue(functions[k]!, word));
        return [...words, ...results].slice(crossings[2 * k + 1]!.length);
      }),
      histories: histories.map((words, k) => (step.crosses[k] ? [...words, crossing(k)] : words)),
    };
  }

  /** The tree of cells, and then each of them. */
  cells({ state, pipes }: Situation): Value[] {
    return this.#cells([...this.trial.specimen.assembly.values, state, ...pipes.map(listValue)]);
  }

  /** The results of the words accepted, from the given place on. */
  #results({ histories }: Situation, from: number): Value[] {
    return histories[0]!.slice(from).map((word) => applyValue(this.#claims.fn!, word));
  }

  /** The same for two situations with the same future. No action reads an empty link's data. */
  keyOf(situation: Situation): string {
    const { state, pipes, histories } = situation;
    const { fn, historyInvariant } = this.#claims;
    const held = this.trial.specimen.assembly.holdings(state, "").map(({ words }) => words);
    const due = fn ? [this.#results(situation, histories[1]!.length)] : [];
    const lists = [...held, ...pipes, ...(historyInvariant ? histories : due)];
    return lists.map((words) => words.map(keyOf).join("")).join("|");
  }

  wrongOutput(situation: Situation): Fault | undefined {
    const outputs = situation.histories[1];
    if (!this.#claims.fn || !outputs?.length) return undefined;
    const [found, [due]] = [outputs.at(-1)!, this.#results(situation, outputs.length - 1)];
    if (due !== undefined && sameValue(found, due) !== false) return undefined;
    const wanted = due === undefined ? "no word" : showWord(due);
    const reason = `the claim is false: a run delivers ${showWord(found)} where ${wanted} is due`;
    return { isFatal: true, reason };
  }

  brokenInvariant(situation: Situation): Fault | undefined {
    const { pending, invariant, historyInvariant } = this.#claims;
    const [cells, { histories }] = [this.cells(situation)[0]!, situation];
    const count = this.trial.specimen.sources.length;
    const sides = [histories.slice(0, count), histories.slice(count)];
    const args = [cells, ...sides.map((side) => tupleValue(side.map(listValue)))];
    const verdicts = [
      invariant && applyValue(invariant, cells),
      historyInvariant && args.reduce(applyValue, historyInvariant),
    ];
    if (verdicts.includes(false)) {
      return { isFatal: false, reason: "the invariant is false in a reachable state" };
    }
    if (!pending) return undefined;
    const [claimed, due] = [
      applyValue(pending, cells),
      this.#results(situation, histories[1]!.length),
    ];
    if (!isKnown(claimed) || sameValue(claimed, listValue(due)) !== false) return undefined;
    const lists = `${showWords(itemsOf(claimed))} where ${showWords(due)} is due`;
    return {
      isFatal: false,
      reason: `the pending results are false in a reachable state: ${lists}`,
    };
  }
}

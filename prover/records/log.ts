// Remembers how each theorem and each definition was made.
import { observe, Theorem } from "../../kernel/index.ts";
import type { Definition, Observer, Term } from "../../kernel/index.ts";
import { callOf, keyOf, type DefiningCall } from "./calls.ts";
import { BUILT_IN, introductionOf, RULES, type Introduction, type Operand } from "./format.ts";
import { Table } from "./table.ts";

export interface Origin {
  readonly made: Introduction;
  /** What is built in has none. */
  readonly call?: DefiningCall;
  /** How many calls with the same arguments came before. */
  readonly copy?: number;
}

/** The rule of a step that takes a theorem from a definition. Its operands are an origin and a place. */
export const DEFINED_FACT = -1;
/** A step has its rule, its conclusion and three operands. */
const SLOTS = 5;
const RULE_NUMBERS = new Map<string, number>(RULES.map(([name], k) => [name, k]));

/** Steps are numbered. A theorem that is proved again, with no hypothesis, keeps its first step. */
export class Log {
  readonly #slots = new Table<unknown>();
  readonly #stepByTheorem = new Table<number>();
  readonly #stepByConclusion = new Table<number>();
  readonly #origins = new Map<object, Origin>();
  #copies = new Map<string, number>();
  #count = 0;

  /** Starts to listen to the kernel. */
  constructor() {
    for (const made of BUILT_IN) this.#introduce({ made });
    observe(this.#hear);
  }

  /** Nothing, for a theorem that rests on what was made before the log. */
  stepOf({ id }: Theorem): number | undefined {
    return this.#stepByTheorem.get(id);
  }

  /** A place in `RULES`, or `DEFINED_FACT`. */
  ruleOf(step: number): number {
    return this.#slots.get(SLOTS * step) as number;
  }

  conclusionOf(step: number): Term {
    return this.#slots.get(SLOTS * step + 1) as Term;
  }

  /** A theorem is given as its step, and pairs as one flat list. */
  operandOf(step: number, place: number): unknown {
    return this.#slots.get(SLOTS * step + 2 + place);
  }

  /** Where a constant's symbol or a type operator comes from. */
  originOf(defined: object): Origin | undefined {
    return this.#origins.get(defined);
  }

  /**
   * Returns a function that makes later definitions count as copies only of those made before this
   * call. A module that is loaded anew for each script then defines the same things in the record.
   */
  checkpoint(): () => void {
    const copies = new Map(this.#copies);
    return () => void (this.#copies = new Map(copies));
  }

  readonly #hear: Observer = (result, rule, first, second, third) => {
    if (!Theorem.is(result)) return this.#define(result, callOf(rule, first, second, third));
    const isClosed = result.hypotheses.length === 0;
    const earlier = isClosed ? this.#stepByConclusion.get(result.conclusion.id) : undefined;
    if (earlier !== undefined) return this.#stepByTheorem.set(result.id, earlier);
    const number = RULE_NUMBERS.get(rule)!;
    const kinds: readonly Operand[] = RULES[number]![1];
    for (let k = 0; k < kinds.length; k++) {
      const kept = this.#keep(kinds[k]!, k === 0 ? first : k === 1 ? second : third);
      if (kept === undefined) return;
      this.#slots.set(SLOTS * this.#count + 2 + k, kept);
    }
    this.#add(result, number);
  };

  /** Lists are copied, since the caller may use them again. */
  #keep(kind: Operand, given: unknown): unknown {
    if (kind === "theorem") return this.stepOf(given as Theorem);
    if (kind === "term" || kind === "certificate") return given;
    if (kind === "terms") return [...(given as Term[])];
    const flat: unknown[] = [];
    for (const [from, to] of given as [unknown, unknown][]) flat.push(from, to);
    return flat;
  }

  #add({ id, hypotheses, conclusion }: Theorem, rule: number): void {
    const step = this.#count++;
    this.#slots.set(SLOTS * step, rule);
    this.#slots.set(SLOTS * step + 1, conclusion);
    this.#stepByTheorem.set(id, step);
    if (hypotheses.length === 0) this.#stepByConclusion.set(conclusion.id, step);
  }

  #define(definition: Definition, call: DefiningCall): void {
    const key = keyOf(call);
    const copy = this.#copies.get(key) ?? 0;
    this.#copies.set(key, copy + 1);
    this.#introduce({ made: introductionOf(definition), call, copy });
  }

  #introduce(origin: Origin): void {
    const { operator, symbols, theorems } = origin.made;
    for (const each of [operator, ...symbols]) if (each) this.#origins.set(each, origin);
    theorems.forEach((theorem, place) => {
      this.#slots.set(SLOTS * this.#count + 2, origin);
      this.#slots.set(SLOTS * this.#count + 3, place);
      this.#add(theorem, DEFINED_FACT);
    });
  }
}

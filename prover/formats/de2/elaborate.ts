// Each DE2 module, at each of the parameter values that it is used with, becomes one DE module.
import { connect, NetlistError, primitiveNamed, primitiveNames } from "../../../kernel/index.ts";
import type { Module, Occurrence, Part, Place } from "../../../kernel/index.ts";
import { wiringFaults } from "../de/read.ts";
import type { Annotation } from "../design.ts";
import { FreshNames } from "../fresh-names.ts";
import { budget, checkName, tooLarge, type Spend } from "../limits.ts";
import type { Source } from "../source.ts";
import { fullAdder, libraryPrimitive, portWidths, repeated } from "./library.ts";
import { Scope } from "./scope.ts";
import type { ModuleSyntax, OccurrenceSyntax } from "./syntax.ts";

const WORK_LIMIT = 5_000_000;
/** What a module and an occurrence cost in memory, where a bit that is used costs 1. */
const COSTS = { module: 100, occurrence: 4 };
const DEPTH_LIMIT = 500;

/** A DE module or primitive, and how its ports group into words. */
interface Callee {
  readonly name: string;
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

export class Elaborator {
  /** Each module follows those that it uses. */
  readonly modules: Module[] = [];
  readonly annotations: Annotation[] = [];
  readonly #callees = new Map<string, Callee>();
  readonly #parts = new Map<string, Part>();
  readonly #names = new FreshNames(primitiveNames);
  readonly #open = new Set<string>();
  private readonly spend: Spend;

  constructor(
    private readonly definitions: ReadonlyMap<string, ModuleSyntax>,
    private readonly source: Source,
  ) {
    this.spend = budget(source, WORK_LIMIT, "units of work");
  }

  /** `offset` is the place that asks for it. */
  callee(reference: string, values: readonly number[], offset: number): Callee {
    this.spend(reference.length >> 6, offset);
    const key = JSON.stringify([reference, values]);
    if (!this.#callees.has(key)) {
      const name = values.length > 0 ? `${reference}<${values.join()}>` : reference;
      checkName(this.source, name, offset);
      const syntax = this.definitions.get(reference);
      const callee = syntax
        ? this.elaborate(syntax, values, name, offset)
        : this.fromLibrary(reference, values, name, offset);
      this.#callees.set(key, callee);
    }
    return this.#callees.get(key)!;
  }

  private fromLibrary(
    reference: string,
    values: readonly number[],
    name: string,
    offset: number,
  ): Callee {
    if (reference === fullAdder.name && values.length === 0) {
      return {
        name: this.add({ ...fullAdder, name: this.#names.take(name) }),
        inputs: [1, 1, 1],
        outputs: [1, 1],
      };
    }
    const primitive = libraryPrimitive(reference);
    if (!primitive) {
      throw this.source.error(
        offset,
        `${name} is not defined; check the spelling, or add its definition`,
      );
    }
    const [width = 1, extra] = values;
    if (width < 1 || extra !== undefined) {
      throw this.source.error(offset, `${reference} takes at most one parameter, a width from 1`);
    }
    this.spend(
      COSTS.module +
        width * (2 * (primitive.inputCount + primitive.outputCount) + COSTS.occurrence),
      offset,
    );
    const made =
      width > 1 ? this.add(repeated(primitive, width, this.#names.take(name))) : primitive.name;
    return { name: made, ...portWidths(primitive, width) };
  }

  private elaborate(
    syntax: ModuleSyntax,
    values: readonly number[],
    wanted: string,
    offset: number,
  ): Callee {
    const { source } = this;
    if (values.length !== syntax.parameters.length) {
      const declared = syntax.parameters.map(({ text }) => text).join(" ");
      throw source.error(
        offset,
        `${syntax.name} has the parameters (${declared}), but is given (${values.join(" ")})`,
      );
    }
    if (this.#open.has(syntax.name))
      throw source.error(offset, `${syntax.name} cannot contain itself`);
    if (this.#open.add(syntax.name).size > DEPTH_LIMIT) {
      throw tooLarge(source, offset, DEPTH_LIMIT, "levels of modules");
    }
    this.spend(COSTS.module + syntax.states.length + syntax.annotations.length, offset);
    const name = this.#names.take(wanted);
    const scope = new Scope(syntax, values, source, this.spend);
    const module = {
      name,
      inputs: scope.inputs.flat(),
      outputs: scope.outputs.flat(),
      states: syntax.states.map(({ text }) => text),
      occurrences: syntax.occurrences.map((each) => this.occurrence(each, scope, name)),
    };
    this.#open.delete(syntax.name);
    try {
      this.add(module);
    } catch (error) {
      throw error instanceof NetlistError
        ? source.error(offsetOf(syntax, error.place), error.reason)
        : error;
    }
    for (const [place, reason] of wiringFaults(module))
      source.warn(offsetOf(syntax, place), reason);
    for (const text of syntax.annotations) this.annotations.push({ module: name, text });
    const widths = (words: string[][]): number[] => words.map((word) => word.length);
    return { name, inputs: widths(scope.inputs), outputs: widths(scope.outputs) };
  }

  private occurrence(syntax: OccurrenceSyntax, scope: Scope, module: string): Occurrence {
    const { text: name, offset } = syntax.name;
    this.spend(COSTS.occurrence + syntax.annotations.length, offset);
    const values = syntax.actuals.map((each) => scope.number(each));
    const callee = this.callee(syntax.reference.text, values, syntax.reference.offset);
    const [outputs, inputs] = (["outputs", "inputs"] as const).map((side) => {
      const words = syntax[side].map((each) => scope.bits(each, side));
      const [given, needed] = [words.map((word) => word.length).join(" "), callee[side].join(" ")];
      if (given === needed) return words.flat();
      throw this.source.error(
        offset,
        `the ${side} of ${callee.name} have the widths (${needed}), but ${name} gives (${given})`,
      );
    });
    for (const text of syntax.annotations)
      this.annotations.push({ module, occurrence: name, text });
    return { name, outputs: outputs!, reference: callee.name, inputs: inputs! };
  }

  private add(module: Module): string {
    this.#parts.set(
      module.name,
      connect(module, (name) => primitiveNamed(name) ?? this.#parts.get(name)),
    );
    this.modules.push(module);
    return module.name;
  }
}

function offsetOf(syntax: ModuleSyntax, [part, index]: Place): number {
  if (part === "occurrences") return syntax.occurrences[Number(index)]!.name.offset;
  return part === "states" ? syntax.states[Number(index)]!.offset : syntax.offset;
}

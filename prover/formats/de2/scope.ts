// The parameters and vector wires of one DE2 module.
import { headOf } from "../de/forms.ts";
import { FreshNames } from "../fresh-names.ts";
import type { Spend } from "../limits.ts";
import type { Expression } from "../s-expression.ts";
import type { Source } from "../source.ts";
import { evaluate } from "./numbers.ts";
import { itemsIn, nameIn, type Declaration, type ModuleSyntax } from "./syntax.ts";

/** A wire X of one bit is the DE wire X, and a wider one is X[0], X[1] and so on. */
export class Scope {
  readonly inputs: string[][];
  readonly outputs: string[][];
  readonly #parameters = new Map<string, number>();
  readonly #wires = new Map<string, string[]>();
  readonly #names = new FreshNames();

  constructor(
    syntax: ModuleSyntax,
    values: readonly number[],
    private readonly source: Source,
    private readonly spend: Spend,
  ) {
    syntax.parameters.forEach(({ text, offset }, k) => {
      if (this.#parameters.has(text))
        throw source.error(offset, `${text} is declared twice; rename one`);
      this.#parameters.set(text, values[k]!);
    });
    this.inputs = syntax.inputs.map((each) => this.declare(each));
    // As in DE, an output may be an input.
    const passing = new Set(syntax.inputs.map(({ name }) => name.text));
    this.outputs = syntax.outputs.map((each) => {
      const input = passing.delete(each.name.text) ? this.#wires.get(each.name.text) : undefined;
      return input?.length === this.number(each.width) ? input : this.declare(each);
    });
    for (const each of syntax.wires) this.declare(each);
  }

  number(form: Expression): number {
    return evaluate(form, this.#parameters, this.source, () => this.spend(1, form.offset));
  }

  /** An input is a wire or `(G WIRE LOW HIGH)`, and an output is a wire or `(WIRE LOW HIGH)`. */
  bits(form: Expression, side: "inputs" | "outputs"): string[] {
    const { source } = this;
    const [shape, length] = side === "inputs" ? ["(G WIRE LOW HIGH)", 4] : ["(WIRE LOW HIGH)", 3];
    const expected = `a wire or ${shape}`;
    const items = form.kind === "list" ? itemsIn(form, expected, source, length, length) : [form];
    if (items.length === 4 && headOf(form) !== "G")
      throw source.error(form.offset, `expected ${expected}`);
    const [wire, ...range] = items.slice(-3);
    const { text, offset } = nameIn(wire!, source);
    const bits = this.#wires.get(text);
    if (!bits) throw source.error(offset, `${text} is not declared; add it to WIRES`);
    const [low = 0, high = bits.length - 1] = range.map((index) => this.number(index));
    if (low < 0 || low > high || high >= bits.length) {
      const reason = `${text} has the bits 0 to ${bits.length - 1}, but this asks for ${low} to ${high}`;
      throw source.error(form.offset, `${reason}; give the lower index first`);
    }
    this.spend(high + 1 - low, form.offset);
    return bits.slice(low, high + 1);
  }

  private declare({ name: { text, offset }, width }: Declaration): string[] {
    if (this.#wires.has(text))
      throw this.source.error(offset, `${text} is declared twice; rename one`);
    const length = this.number(width);
    if (length < 1)
      throw this.source.error(offset, `${text} has ${length} bits; a wire needs at least 1`);
    // A new name costs more memory than a use of one.
    this.spend(length * (1 + Math.ceil(text.length / 32)), offset);
    const bits = Array.from({ length }, (_, k) =>
      this.#names.take(length > 1 ? `${text}[${k}]` : text),
    );
    this.#wires.set(text, bits);
    return bits;
  }
}

// Makes the definitions of a record. Sections that make the same call share its result.
import * as kernel from "../../kernel/index.ts";
import type { Application, Definition } from "../../kernel/index.ts";
import { checkLimits } from "../circuits/limits.ts";
import { bit0, bit1, natDefinition, suc, zero } from "../logic/numerals.ts";
import { keyOf, type DefiningCall } from "./calls.ts";

export class Definitions {
  readonly calls = new Map<Definition, DefiningCall>();
  readonly #known = new Map<string, Definition>();
  readonly #file: string;

  constructor(file: string) {
    this.#file = file;
    // The printer has defined the numerals, and knows no others.
    const constructors = [
      { name: zero.symbol.name, fields: [] },
      { name: suc.symbol.name, fields: ["self" as const] },
    ];
    const { name } = natDefinition.type;
    this.#once({ rule: "defineDatatype", name, parameters: [], constructors }, 0, natDefinition);
    for (const { symbol } of [bit0, bit1]) {
      const definition = kernel.definitionOf(symbol)!;
      const body = (definition.theorems[0]!.conclusion as Application).arg;
      this.#once({ rule: "defineConstant", name: symbol.name, body }, 0, definition);
    }
  }

  /** Another `copy` of a call gives other constants. */
  define(call: DefiningCall, copy: number): Definition {
    return this.#once(call, copy, undefined);
  }

  #once(call: DefiningCall, copy: number, made: Definition | undefined): Definition {
    const key = `${copy} ${keyOf(call)}`;
    const definition = this.#known.get(key) ?? made ?? this.#make(call);
    this.#known.set(key, definition);
    this.calls.set(definition, call);
    return definition;
  }

  #make(call: DefiningCall): Definition {
    if (call.rule === "defineConstant") return kernel.defineConstant(call.name, call.body);
    if (call.rule === "defineDatatype") {
      return kernel.defineDatatype(call.name, call.parameters, call.constructors);
    }
    checkLimits(kernel.checkNetlist(call.netlist), { file: this.#file });
    return kernel.defineNetlist(call.name, call.netlist, call.reading);
  }
}

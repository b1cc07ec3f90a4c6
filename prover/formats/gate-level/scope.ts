// The names of one instance of a module. A port is the very net that it is connected to.
import { signal } from "../../nets/expressions.ts";
import type { Expression } from "../../nets/gate-network.ts";
import type { Spend } from "../limits.ts";
import type { Source } from "../source.ts";
import { boundsOf, constantsOver, type Parameters } from "../verilog/constants.ts";
import { Evaluator } from "../verilog/expressions.ts";
import type { Logic } from "../verilog/logic.ts";
import { operandsOf } from "../verilog/parse-expression.ts";
import type * as Syntax from "../verilog/syntax.ts";
import {
  bitNames,
  widthOf,
  type Bit,
  type Bounds,
  type Scope,
  type Vector,
} from "../verilog/vectors.ts";
import { shown } from "../words.ts";
import type { Nets } from "./nets.ts";

/** What an instance connects to a port. */
export interface Binding {
  readonly bits: readonly Bit<Expression>[];
  readonly at: number;
}

export class ModuleScope implements Scope<Expression> {
  readonly source: Source;
  readonly spend: Spend;
  readonly evaluator: Evaluator<Expression>;
  readonly constants: Evaluator<never>;
  readonly directions = new Map<string, Syntax.Direction>();
  /** The bits of each net, under its own name, and under `name[k]` if it is a vector. */
  readonly named = new Map<string, readonly Bit<Expression>[]>();
  readonly #vectors: Map<string, Vector<Expression>>;

  constructor(
    private readonly nets: Nets,
    logic: Logic<Expression>,
    readonly module: Syntax.Module,
    /** Empty for the top module, and otherwise the path of the instance and a dot. */
    readonly prefix: string,
    parameters: Parameters,
    private readonly bindings: ReadonlyMap<string, Binding>,
  ) {
    this.source = nets.source;
    this.spend = nets.spend;
    this.evaluator = new Evaluator(logic, this);
    this.constants = constantsOver(parameters, this.source, this.spend);
    this.#vectors = new Map(parameters);
    for (const item of module.items) if (item.kind === "declaration") this.#declare(item);
    this.#checkPorts();
    this.#declareImplicitVectors();
  }

  /** A name that is not declared is a single wire. */
  vector({ name, at }: Syntax.Name): Vector<Expression> {
    return this.#vectors.get(name) ?? this.#add(name, at, undefined);
  }

  #add(
    name: string,
    at: number,
    bounds: Bounds | undefined,
    signed = false,
    fixed?: "0" | "1",
  ): Vector<Expression> {
    this.nets.countCharacters(widthOf(bounds) * (this.prefix.length + name.length), at);
    const names = bitNames(name, bounds);
    const binding = this.bindings.get(name);
    if (binding && binding.bits.length !== names.length) {
      const widths = `has width ${names.length}, but its connection has width ${binding.bits.length}`;
      throw this.source.error(
        binding.at,
        `the port ${shown(name)} of ${shown(this.module.name)} ${widths}`,
      );
    }
    if (binding || fixed) this.nets.countAliases(names.length, at);
    const bits =
      binding?.bits ?? names.map((each) => fixed ?? signal(this.nets.add(this.prefix + each, at)));
    this.named.set(name, bits);
    names.forEach((each, k) => this.named.set(each, [bits[k]!]));
    this.#vectors.set(name, { bounds, signed, bits });
    return this.#vectors.get(name)!;
  }

  #declare({ name, at, direction, type, range, signed }: Syntax.Declaration): void {
    if (type === "tri0" || type === "tri1") {
      throw this.source.error(at, `a ${type} net is not supported; drive a wire with a gate`);
    }
    const bounds = boundsOf(range, this.constants);
    const earlier = this.#vectors.get(name);
    const fixed = type === "supply0" ? "0" : type === "supply1" ? "1" : undefined;
    const differs =
      earlier?.bounds?.left !== bounds?.left || earlier?.bounds?.right !== bounds?.right;
    if (earlier && (differs || fixed || (direction && this.directions.has(name)))) {
      throw this.source.error(
        at,
        `${shown(name)} is declared twice, in ways that conflict; remove one`,
      );
    }
    if (!earlier) this.#add(name, at, bounds, signed, direction ? undefined : fixed);
    if (direction) this.directions.set(name, direction);
  }

  #checkPorts(): void {
    const listed = new Set(this.module.ports.map(({ name }) => name));
    for (const { name, at } of this.module.ports) {
      if (this.directions.has(name)) continue;
      throw this.source.error(
        at,
        `the port ${shown(name)} has no direction; declare it as an input or an output`,
      );
    }
    for (const item of this.module.items) {
      if (item.kind !== "declaration" || !item.direction || listed.has(item.name)) continue;
      throw this.source.error(
        item.at,
        `${shown(item.name)} is not in the module's list of ports; add it there`,
      );
    }
  }

  /** Workcraft lets `w[1]` be used without a declaration of `w`. */
  #declareImplicitVectors(): void {
    const found = new Map<string, Bounds & { at: number }>();
    const visit = (expression: Syntax.Expression): void => {
      operandsOf(expression).forEach(visit);
      if (expression.kind !== "select" || expression.rest) return;
      const { name, at } = expression.subject;
      if (this.#vectors.has(name)) return;
      const index = this.constants.integer(expression.first);
      const { left = index, right = index } = found.get(name) ?? {};
      found.set(name, { left: Math.max(left, index), right: Math.min(right, index), at });
    };
    for (const item of this.module.items) expressionsOf(item).forEach(visit);
    for (const [name, { at, ...bounds }] of found) {
      if (widthOf(bounds) > 4096)
        throw this.source.error(at, `${shown(name)} is not declared; declare it as a wire`);
      this.#add(name, at, bounds);
    }
  }
}

function expressionsOf(item: Syntax.Item): readonly Syntax.Expression[] {
  if (item.kind === "assign") return [item.target, item.value];
  if (item.kind === "gate") return item.outputs.concat(item.inputs);
  if (item.kind === "instance") return item.connections.flatMap(({ value }) => value ?? []);
  return item.kind === "declaration" && item.value ? [item.value] : [];
}

/** The net that a bit is, unless it is a constant or a function. */
export function netAt(bit: Bit<Expression> | undefined): number | undefined {
  return typeof bit === "object" && bit.kind === "signal" ? bit.signal : undefined;
}

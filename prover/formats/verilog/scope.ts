// The names of one instance of a module, and the nets that they stand for.
import { shown } from "../words.ts";
import { boundsOf, constantsOver, type Parameters } from "./constants.ts";
import { Evaluator } from "./expressions.ts";
import { showNet, type Graph, type Net, type Node } from "./graph.ts";
import { isLevel } from "./logic.ts";
import { targetBits } from "./selects.ts";
import type { Declaration, Expression, Module, Name } from "./syntax.ts";
import { indicesOf, showBounds, type Bounds, type Vector } from "./vectors.ts";
import { unsupported } from "./words.ts";

export interface Declared extends Vector<Node> {
  readonly name: string;
  readonly direction: Declaration["direction"];
  readonly bits: readonly Net[];
}

export function isVariable({ type }: Pick<Declaration, "type">): boolean {
  return type === "reg" || type === "logic";
}

export class ModuleScope {
  readonly constants: Evaluator<never>;
  readonly evaluator: Evaluator<Node>;
  readonly ports: readonly Declared[];
  readonly #declared = new Map<string, Declared>();

  constructor(
    private readonly graph: Graph,
    module: Module,
    /** What the names of its nets start with. */
    readonly prefix: string,
    private readonly parameters: Parameters,
  ) {
    const { source, spend, logic } = graph;
    this.constants = constantsOver(parameters, source, spend);
    this.evaluator = new Evaluator(logic, { source, spend, vector: (name) => this.#vector(name) });
    for (const declaration of this.#merged(module)) this.#declare(declaration);
    for (const item of module.items) {
      if (item.kind === "assign") this.#imply(item.target);
      if (item.kind === "gate")
        for (const pin of [...item.outputs, ...item.inputs]) this.#imply(pin);
      if (item.kind === "instance") for (const { value } of item.connections) this.#imply(value);
    }
    this.ports = this.#ports(module);
  }

  netsOf(name: string): readonly Net[] {
    return this.#declared.get(name)!.bits;
  }

  /** The nets that an assignment or an output drives. */
  targets(target: Expression): Net[] {
    const { source } = this.graph;
    return targetBits(target, this.evaluator).map((bit) => {
      if (isLevel(bit) || bit.kind !== "net") {
        throw source.error(target.at, "a parameter cannot be assigned to; declare a wire or a reg");
      }
      if (!bit.isInput) return bit;
      throw source.error(
        target.at,
        `${showNet(bit)} is an input, so its own module cannot drive it`,
      );
    });
  }

  #vector({ name, at }: Name): Vector<Node> {
    const found = this.#declared.get(name) ?? this.parameters.get(name);
    if (found) return found;
    throw this.graph.source.error(
      at,
      `${shown(name)} is not declared; declare it as a wire or a reg`,
    );
  }

  /** One declaration for each name: `output q;` and `reg q;` are one. */
  #merged({ items }: Module): Iterable<Declaration> {
    const { source } = this.graph;
    const merged = new Map<string, Declaration>();
    for (const item of items) {
      if (item.kind !== "declaration") continue;
      const { name, at } = item;
      const first = merged.get(name);
      if (
        this.parameters.has(name) ||
        (first?.direction && item.direction) ||
        (first?.type && item.type)
      ) {
        throw source.error(at, `${shown(name)} is declared twice; rename one`);
      }
      if (item.direction === "inout") throw source.error(at, unsupported("an inout port"));
      const ranges =
        first && [first, item].map(({ range }) => describe(boundsOf(range, this.constants)));
      if (ranges && ranges[0] !== ranges[1]) {
        throw source.error(
          at,
          `${shown(name)} is declared as ${ranges.join(" and as ")}; make them agree`,
        );
      }
      const { direction = item.direction, type = item.type, signed } = first ?? item;
      merged.set(name, { ...item, direction, type, signed: signed || item.signed });
    }
    return merged.values();
  }

  #declare({
    name,
    direction,
    type = "wire",
    signed,
    range,
    at,
  }: Omit<Declaration, "kind" | "comments">): void {
    const bounds = boundsOf(range, this.constants);
    const [path, isInput] = [this.prefix + name, direction === "input"];
    const indices = bounds ? indicesOf(bounds) : [undefined];
    const bits = indices.map((index) => this.graph.net({ path, index, type, at, isInput }));
    if (type.startsWith("supply")) {
      for (const net of bits) this.graph.drive(net, type === "supply1" ? "1" : "0", at);
    }
    this.#declared.set(name, { name, direction, bounds, signed, bits });
  }

  /** An undeclared name on a pin, or left of `assign`, is a single wire. */
  #imply(expression: Expression | undefined): void {
    if (expression?.kind === "concatenation")
      for (const part of expression.parts) this.#imply(part);
    if (expression?.kind !== "name") return;
    const { name, at } = expression;
    if (this.#declared.has(name) || this.parameters.has(name)) return;
    if (name.includes(".")) {
      throw this.graph.source.error(at, unsupported(`the hierarchical name ${shown(name)}`));
    }
    this.#declare({ name, signed: false, at });
  }

  #ports({ ports, items }: Module): Declared[] {
    const { source } = this.graph;
    const listed = new Map<string, Declared>();
    for (const { name, at } of ports) {
      const port = this.#declared.get(name);
      if (listed.has(name)) throw source.error(at, `the port ${shown(name)} is listed twice`);
      if (!port?.direction)
        throw source.error(at, `declare the port ${shown(name)} as an input or an output`);
      listed.set(name, port);
    }
    for (const item of items) {
      if (item.kind !== "declaration" || !item.direction || listed.has(item.name)) continue;
      throw source.error(
        item.at,
        `${shown(item.name)} is not among the module's ports; add it to their list`,
      );
    }
    return [...listed.values()];
  }
}

function describe(bounds: Bounds | undefined): string {
  return bounds ? showBounds(bounds) : "one bit";
}

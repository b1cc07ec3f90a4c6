// Expands a module and its instances into a graph.
import { shown, shownList } from "../words.ts";
import { constantsOver, parametersOf, type Parameters } from "./constants.ts";
import type { Graph, Net, Node } from "./graph.ts";
import type { Hierarchy } from "./hierarchy.ts";
import { Registers } from "./registers.ts";
import { isVariable, ModuleScope, type Declared } from "./scope.ts";
import type { Declaration, Expression, Gate, Instance, Module } from "./syntax.ts";
import { resized, type Bit } from "./vectors.ts";

/** Adds the whole design to the graph, and returns the ports of its top module. */
export function elaborate(graph: Graph, { top, modules }: Hierarchy): readonly Declared[] {
  const outside = constantsOver(new Map(), graph.source, graph.spend);
  const parameters = parametersOf(top, [], outside);
  return new Elaborator(graph, modules).expand(top, "", parameters);
}

class Elaborator {
  #hasDelays = false;

  constructor(
    private readonly graph: Graph,
    private readonly modules: Hierarchy["modules"],
  ) {}

  expand(module: Module, prefix: string, parameters: Parameters): readonly Declared[] {
    const scope = new ModuleScope(this.graph, module, prefix, parameters);
    const registers = new Registers(this.graph, scope, (at) => this.#noteDelay(at));
    const instanceNames = new Set<string>();
    for (const item of module.items) {
      if ("delay" in item && item.delay) this.#noteDelay(item.delay.at);
      if (item.kind === "declaration") this.#declaration(item, scope, registers);
      else if (item.kind === "assign")
        this.#assign(scope.targets(item.target), item.value, scope, item.at);
      else if (item.kind === "gate") this.#gate(item, scope);
      else if (item.kind === "always") registers.addAlways(item);
      else if (item.kind === "initial") registers.addInitial(item.body);
      else if (item.kind === "instance") {
        if (item.name === undefined || instanceNames.has(item.name)) {
          throw this.graph.source.error(item.at, "give this instance a name of its own");
        }
        instanceNames.add(item.name);
        this.#instance(item, scope);
      }
    }
    return scope.ports;
  }

  #noteDelay(at: number): void {
    if (!this.#hasDelays)
      this.graph.source.warn(at, "delays are ignored: all logic settles within a step");
    this.#hasDelays = true;
  }

  #declaration(item: Declaration, scope: ModuleScope, registers: Registers): void {
    const { name, value, at } = item;
    if (isVariable(item)) for (const net of scope.netsOf(name)) this.graph.variables.push(net);
    if (!value) return;
    const nets = scope.targets({ kind: "name", name, at });
    if (isVariable(item)) registers.startAt(nets, value);
    else this.#assign(nets, value, scope, at);
  }

  #assign(nets: readonly Net[], value: Expression, scope: ModuleScope, at: number): void {
    this.#drive(nets, scope.evaluator.assigned(value, nets.length), at);
  }

  #drive(nets: readonly Net[], bits: readonly Bit<Node>[], at: number): void {
    nets.forEach((net, k) => this.graph.drive(net, bits[k]!, at));
  }

  #gate({ type, outputs, inputs, at }: Gate, scope: ModuleScope): void {
    const { logic, source } = this.graph;
    const wide = [...outputs, ...inputs].find(
      (pin) => scope.evaluator.typeOf(pin).width !== 1 && !isUnsized(pin),
    );
    if (wide)
      throw source.error(wide.at, `a pin of "${type}" takes one bit; use "assign" for vectors`);
    const bits = inputs.map((pin) => scope.evaluator.bits(pin)[0]!);
    const kind = type.endsWith("and") ? "and" : type.startsWith("x") ? "xor" : "or";
    const enable = type.includes("if") ? bits.pop()! : undefined;
    let result = logic.reduce(kind, bits);
    if (type.startsWith("n") || type === "xnor") result = logic.not(result);
    if (enable) result = logic.choose(type.endsWith("1") ? enable : logic.not(enable), result, "z");
    for (const pin of outputs) this.#drive(scope.targets(pin), [result], at);
  }

  #instance(instance: Instance, scope: ModuleScope): void {
    const { reference, name, parameters, connections } = instance;
    const { source } = this.graph;
    const module = this.modules.get(reference);
    if (!module) {
      const reason = `there is no module ${shown(reference)}; define it in this file`;
      throw source.error(instance.at, reason);
    }
    const values = parametersOf(module, parameters, scope.constants);
    const ports = this.expand(module, `${scope.prefix}${name}.`, values);
    const byName = new Map(ports.map((port) => [port.name, port]));
    connections.forEach(({ port: portName, value, at }, k) => {
      const port = portName === undefined ? ports[k] : byName.get(portName);
      if (!port) {
        const missing = portName === undefined ? `number ${k + 1}` : shown(portName);
        const known = shownList([...byName.keys()]) || "none";
        throw source.error(at, `${shown(reference)} has no port ${missing}; it has ${known}`);
      }
      if (!value) return;
      const { width } = scope.evaluator.typeOf(value);
      if (width !== port.bits.length && !isUnsized(value)) {
        source.warn(
          at,
          `the port ${shown(port.name)} has width ${port.bits.length}, but this has ${width}`,
        );
      }
      if (port.direction === "input") this.#assign(port.bits, value, scope, at);
      else this.#drive(scope.targets(value), resized<Node>(port.bits, width, port.signed), at);
    });
  }
}

function isUnsized(expression: Expression): boolean {
  return expression.kind === "number" && !expression.sized;
}

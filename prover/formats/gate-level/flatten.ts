// Expands a module into gates: one for each bit of an `assign`, each primitive and each cell output.
import { joined, not, signal, substitute } from "../../nets/expressions.ts";
import type { Expression } from "../../nets/gate-network.ts";
import { didYouMean } from "../../syntax/spelling.ts";
import { ARBITERS } from "../genlib/built-in.ts";
import type { Cell } from "../genlib/cell.ts";
import type { Library } from "../genlib/library.ts";
import { checkName } from "../limits.ts";
import type { Source } from "../source.ts";
import { constantsOver, parametersOf, type Parameters } from "../verilog/constants.ts";
import { hasBody, type Hierarchy } from "../verilog/hierarchy.ts";
import { targetBits } from "../verilog/selects.ts";
import type * as Syntax from "../verilog/syntax.ts";
import type { Bit } from "../verilog/vectors.ts";
import { shown } from "../words.ts";
import { saysZeroDelay } from "./comments.ts";
import { bindingsOf } from "./connections.ts";
import { Functions } from "./functions.ts";
import { Nets, type Driver } from "./nets.ts";
import { ModuleScope, netAt, type Binding } from "./scope.ts";

export class Flattener {
  readonly nets: Nets;
  /** Every instance of a module, each before those inside it. */
  readonly scopes: ModuleScope[] = [];
  readonly #source: Source;
  readonly #functions: Functions;
  readonly #modules: ReadonlyMap<string, Syntax.Module>;
  /** Workcraft writes `assign #1` for an ordinary gate, if it writes delays at all. */
  readonly #statesDelays: boolean;
  readonly #warned = new Set<string>();

  constructor(
    source: Source,
    { top, modules }: Hierarchy,
    private readonly library: Library,
  ) {
    this.#source = source;
    this.nets = new Nets(source);
    this.#functions = new Functions(source);
    this.#modules = modules;
    this.#statesDelays = [...modules.values()].some(({ items }) =>
      items.some((item) => item.kind === "assign" && item.delay && !isZero(item.delay)),
    );
    const outside = constantsOver(new Map(), source, this.nets.spend);
    const scope = this.#enter(top, "", parametersOf(top, [], outside), new Map());
    for (const [port, direction] of scope.directions) {
      for (const bit of scope.named.get(port)!) this.nets.all[netAt(bit)!]!.kind = direction;
    }
    this.#addItems(scope);
  }

  #enter(
    module: Syntax.Module,
    prefix: string,
    parameters: Parameters,
    bindings: ReadonlyMap<string, Binding>,
  ): ModuleScope {
    const scope = new ModuleScope(
      this.nets,
      this.#functions.logic,
      module,
      prefix,
      parameters,
      bindings,
    );
    this.scopes.push(scope);
    return scope;
  }

  #addItems(scope: ModuleScope): void {
    for (const item of scope.module.items) {
      const { at } = item;
      this.#functions.at = at;
      if (item.kind === "assign") this.#addAssign(scope, item, item.target, item.value);
      else if (item.kind === "gate") this.#addPrimitive(scope, item);
      else if (item.kind === "instance") this.#addInstance(scope, item);
      else if (item.kind === "always") {
        throw this.#source.error(
          at,
          "a clocked block has no place among gates with unknown delays",
        );
      } else if (
        item.kind === "initial" ||
        (item.kind === "declaration" && item.value && item.type !== "wire" && item.type !== "tri")
      ) {
        const comment = "`// signal values at the initial state:` and, below it, `// !a b`";
        throw this.#source.error(at, `initial values go in comments here; write ${comment}`);
      } else if (item.kind === "declaration" && item.value) {
        this.#addAssign(scope, item, { kind: "name", name: item.name, at }, item.value);
      }
    }
  }

  #addAssign(
    scope: ModuleScope,
    item: Syntax.Assign | Syntax.Declaration,
    target: Syntax.Expression,
    value: Syntax.Expression,
  ): void {
    const targets = targetBits(target, scope.evaluator);
    const { width } = scope.evaluator.typeOf(value);
    // Anything with a plain number in it is 32 bits wide.
    if (width !== targets.length && width !== 32) {
      this.#warnOnce(
        item.at,
        `a value of width ${width} is assigned to a target of width ${targets.length}`,
      );
    }
    const marked = saysZeroDelay(this.#source, item);
    const instant = item.delay ? isZero(item.delay) : this.#statesDelays;
    scope.evaluator.assigned(value, targets.length).forEach((bit, k) => {
      const body = this.#functions.admit(bit);
      const operand = netAt(body.kind === "not" ? body.operand : body);
      const output = this.#outputAt(targets[k]!, item.at);
      const zeroDelay = marked || (instant && operand !== undefined && operand !== output);
      this.nets.drive({
        name: this.nets.all[output]!.name,
        at: item.at,
        output,
        function: body,
        zeroDelay,
      });
    });
  }

  #addPrimitive(scope: ModuleScope, gate: Syntax.Gate): void {
    const { type, at } = gate;
    if (type.includes("if")) {
      throw this.#source.error(
        at,
        `the three-state gate ${type} is not supported; write its function with \`assign\``,
      );
    }
    const inputs = gate.inputs.map((input) => {
      const bits = scope.evaluator.bits(input);
      return this.#functions.expression(
        this.#single(input.kind === "number" ? bits.slice(0, 1) : bits, input.at),
      );
    });
    const plain = joined(type.startsWith("x") ? "xor" : type.endsWith("or") ? "or" : "and", inputs);
    const zeroDelay = saysZeroDelay(this.#source, gate);
    for (const target of gate.outputs) {
      const output = this.#outputAt(
        this.#single(targetBits(target, scope.evaluator), target.at),
        at,
      );
      const name = gate.name === undefined ? this.nets.all[output]!.name : scope.prefix + gate.name;
      const body = this.#functions.admit(/^x?n/.test(type) ? not(plain) : plain);
      this.nets.drive({ name, at, output, function: body, zeroDelay });
    }
  }

  #addInstance(scope: ModuleScope, instance: Syntax.Instance): void {
    const { reference, at } = instance;
    const name = scope.prefix + (instance.name ?? `${reference}@${this.#source.locate(at).line}`);
    checkName(this.#source, name, at);
    const module = this.#modules.get(reference);
    const ports = module?.ports.map((port) => port.name);
    const cell = this.library.cell(reference);
    const defined = module !== undefined && hasBody(module);
    if (cell && (!defined || ARBITERS.includes(cell))) {
      if (defined)
        this.#warnOnce(module.at, `${reference} is built in, so its body here is ignored`);
      if (!module && instance.connections.some(({ port }) => port === undefined)) {
        this.#warnOnce(
          at,
          `the pins of ${shown(reference)} are taken in the order ${cell.pins.map(shown).join(", ")}`,
        );
      }
      const byName = instance.connections.every(({ port }) => port !== undefined);
      return this.#addCell(
        name,
        instance,
        cell,
        bindingsOf(instance, byName || !ports ? cell.pins : ports, scope),
      );
    }
    if (!module) throw this.#unknownCell(instance);
    if (saysZeroDelay(this.#source, instance)) {
      throw this.#source.error(
        at,
        "a module cannot have zero delay; put the comment above a gate inside it",
      );
    }
    const parameters = parametersOf(module, instance.parameters, scope.constants);
    const inner = this.#enter(module, `${name}.`, parameters, bindingsOf(instance, ports!, scope));
    if (defined) this.#addItems(inner);
    else this.#freeOutputs(inner, at);
  }

  /** Nothing is known of an empty module, so its outputs may do anything. */
  #freeOutputs(scope: ModuleScope, at: number): void {
    for (const [port, direction] of scope.directions) {
      if (direction !== "output") continue;
      for (const bit of scope.named.get(port)!) {
        const net = this.nets.all[this.#outputAt(bit, at)]!;
        if (net.driver || net.kind === "input") {
          throw this.#source.error(
            at,
            `${shown(net.name)} already has a driver; join the two with a gate`,
          );
        }
        net.kind = "input";
        const what = `${shown(scope.module.name)} is empty, so its output ${shown(net.name)}`;
        this.#source.warn(at, `${what} counts as an input of the circuit`);
      }
    }
  }

  #addCell(
    name: string,
    instance: Syntax.Instance,
    cell: Cell,
    bindings: ReadonlyMap<string, Binding>,
  ): void {
    const { at } = instance;
    if (cell.unusable)
      throw this.#source.error(at, `${shown(cell.name)} cannot be used: ${cell.unusable}`);
    const pins = cell.pins.map((pin, k): Expression => {
      const binding = bindings.get(pin);
      if (binding) return this.#functions.expression(this.#single(binding.bits, binding.at));
      if (k < cell.outputs.length) return signal(this.nets.add(`${name}.${pin}`, at));
      throw this.#source.error(
        at,
        `the input ${shown(pin)} of ${shown(name)} is not connected; connect a net or a constant`,
      );
    });
    const zeroDelay = saysZeroDelay(this.#source, instance);
    if (zeroDelay && ARBITERS.includes(cell)) {
      throw this.#source.error(
        at,
        `a ${cell.name} takes time to decide, so it cannot have zero delay`,
      );
    }
    cell.outputs.forEach(({ function: body, rival, sanitises }, k) => {
      const driver: Driver = {
        name,
        at,
        output: this.#outputAt(pins[k]!, at),
        function: this.#functions.admit(substitute(body, (pin) => pins[pin]!)),
        zeroDelay,
        rival: netAt(pins[rival ?? -1]),
        sanitises: netAt(pins[sanitises ?? -1]),
      };
      this.nets.drive(driver);
    });
  }

  #unknownCell({ reference, at }: Syntax.Instance): Error {
    const { files } = this.library;
    const near = didYouMean(reference, [...this.#modules.keys(), ...this.library.names()]);
    const reason =
      files.length === 0
        ? "nor a built-in cell; give the genlib file that defines it with --lib"
        : `nor a cell of ${files.join(" or ")}; add it there, or give another --lib`;
    return this.#source.error(
      at,
      `${shown(reference)} is neither a module of this file ${reason}${near ? `; ${near}` : ""}`,
    );
  }

  #single(bits: readonly Bit<Expression>[], at: number): Bit<Expression> {
    if (bits.length === 1) return bits[0]!;
    throw this.#source.error(at, `a pin takes one bit, but this has ${bits.length}; select one`);
  }

  #outputAt(bit: Bit<Expression>, at: number): number {
    const net = netAt(bit);
    if (net === undefined)
      throw this.#source.error(at, "an output is connected to a constant; connect a wire");
    return net;
  }

  #warnOnce(at: number, reason: string): void {
    if (!this.#warned.has(reason)) this.#source.warn(at, reason);
    this.#warned.add(reason);
  }
}

function isZero({ text }: Syntax.Delay): boolean {
  return /^[\s(0.,:)]+$/.test(text);
}

// What `always` and `initial` blocks give their registers.
import { equal } from "./arithmetic.ts";
import { commonType } from "./expressions.ts";
import { showNet, type Graph, type Net, type Node } from "./graph.ts";
import { isVariable, type ModuleScope } from "./scope.ts";
import type { Always, Case, Expression, If, Statement } from "./syntax.ts";
import type { Bit } from "./vectors.ts";
import { unsupported } from "./words.ts";

type Stores = Map<Net, Bit<Node>>;
/** What a register will get if nothing more is assigned to it. */
type Pending = (register: Net) => Bit<Node>;

export class Registers {
  constructor(
    private readonly graph: Graph,
    private readonly scope: ModuleScope,
    private readonly noteDelay: (at: number) => void,
  ) {}

  addAlways({ clock, body, at }: Always): void {
    this.graph.clocks.push({ bit: this.scope.evaluator.assigned(clock, 1)[0]!, at: clock.at });
    for (const [net, next] of this.#stores(body, (same) => same)) this.graph.store(net, next, at);
  }

  addInitial(statement: Statement): void {
    if (statement.kind === "block") for (const each of statement.statements) this.addInitial(each);
    else if (statement.kind === "assignment" && !statement.delay) {
      this.startAt(this.#variables(statement.target), statement.value);
    } else {
      const reason = unsupported(`a delay, "if" or "case" in an "initial" block`);
      throw this.graph.source.error(statement.at, reason);
    }
  }

  startAt(nets: readonly Net[], value: Expression): void {
    const { source } = this.graph;
    this.scope.constants.assigned(value, nets.length).forEach((level, k) => {
      const net = nets[k]!;
      if (level === "z")
        throw source.error(value.at, "a register cannot start at z; give 0, 1 or x");
      if ((net.initial ??= level) === level) return;
      throw source.error(value.at, `${showNet(net)} already has another initial value; keep one`);
    });
  }

  #variables(target: Expression): Net[] {
    const nets = this.scope.targets(target);
    const wire = nets.find((net) => !isVariable(net));
    if (!wire) return nets;
    throw this.graph.source.error(
      target.at,
      `${showNet(wire)} is a wire; declare it as a reg to assign it here`,
    );
  }

  #stores(statement: Statement | undefined, pending: Pending): Stores {
    const stores: Stores = new Map();
    if (statement?.kind === "if" || statement?.kind === "case")
      return this.#chosen(statement, pending);
    if (statement?.kind === "block") {
      const latest: Pending = (net) => stores.get(net) ?? pending(net);
      for (const each of statement.statements) {
        for (const [net, bit] of this.#stores(each, latest)) stores.set(net, bit);
      }
    } else if (statement) {
      if (statement.blocking) {
        const reason = `a blocking assignment is not supported in a clocked block; write "<=", or give Yosys's JSON`;
        throw this.graph.source.error(statement.at, reason);
      }
      if (statement.delay) this.noteDelay(statement.delay.at);
      const nets = this.#variables(statement.target);
      this.scope.evaluator
        .assigned(statement.value, nets.length)
        .forEach((bit, k) => stores.set(nets[k]!, bit));
    }
    return stores;
  }

  #chosen(statement: If | Case, pending: Pending): Stores {
    const conditions =
      statement.kind === "case"
        ? this.#matches(statement)
        : statement.arms.map(({ condition }) => this.scope.evaluator.truth(condition));
    const arms = statement.arms.map(({ body }) => this.#stores(body, pending));
    const merged = this.#stores(statement.otherwise, pending);
    for (let k = arms.length - 1; k >= 0; k--) {
      const arm = arms[k]!;
      this.graph.spend(arm.size + merged.size, statement.at);
      for (const net of new Set([...arm.keys(), ...merged.keys()])) {
        const [taken, passed] = [arm.get(net) ?? pending(net), merged.get(net) ?? pending(net)];
        merged.set(net, this.graph.logic.choose(conditions[k]!, taken, passed));
      }
    }
    return merged;
  }

  #matches({ subject, arms }: Case): Bit<Node>[] {
    const { evaluator } = this.scope;
    const { logic, source } = this.graph;
    const all = [subject, ...arms.flatMap(({ labels }) => labels)];
    const type = commonType(all.map((each) => evaluator.typeOf(each)));
    const tested = evaluator.bits(subject, type);
    return arms.map(({ labels }) => {
      const matches = labels.map((label) => {
        const bits = evaluator.bits(label, type);
        if (!bits.includes("x") && !bits.includes("z")) return equal(logic, tested, bits);
        throw source.error(label.at, unsupported("a label with x, z or ?"));
      });
      return logic.reduce("or", matches);
    });
  }
}

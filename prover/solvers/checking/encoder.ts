// Gives a solver the clauses of a graph's gates, each cone when it is first asked for.
import { grown } from "../sat/arrays.ts";
import { isNegated, nodeOf, type Aig } from "./aig.ts";

/** A solver, with literals `2v` and `2v + 1`. */
export interface ClauseSink {
  newVariable(operands: readonly number[]): number;
  addClause(literals: readonly number[]): void;
}

const WIDEST_CONJUNCTION = 32;

/** How many gates read each node, for a graph that may still grow. */
export class Fanouts {
  private counts = new Int32Array(0);
  private counted = 1;

  constructor(readonly aig: Aig) {}

  of(node: number): number {
    const aig = this.aig;
    if (this.counts.length < aig.size) this.counts = grown(this.counts, 2 * aig.size);
    for (; this.counted < aig.size; this.counted++) {
      if (!aig.isGate(this.counted)) continue;
      this.counts[nodeOf(aig.left(this.counted))]!++;
      this.counts[nodeOf(aig.right(this.counted))]!++;
    }
    return this.counts[node]!;
  }
}

/** A multiplexer or a tree of conjunctions has one variable, unless its parts are shared. */
export class Encoder {
  private readonly aig: Aig;
  /** By node: the solver's literal, or 0. */
  private literals = new Int32Array(0);
  /** The work done so far, in the solver's units. */
  work = 0;

  constructor(
    private readonly fanouts: Fanouts,
    private readonly sink: ClauseSink,
  ) {
    this.aig = fanouts.aig;
  }

  /** The solver's literal for one of the graph, or 0 if it has none yet. */
  known(literal: number): number {
    const node = nodeOf(literal);
    const positive = node < this.literals.length ? this.literals[node]! : 0;
    return positive === 0 ? 0 : positive ^ (literal & 1);
  }

  literalOf(literal: number): number {
    const known = this.known(literal);
    if (known !== 0) return known;
    if (this.literals.length < this.aig.size) {
      this.literals = grown(this.literals, Math.max(this.aig.size, 2 * this.literals.length));
    }
    const pending = [nodeOf(literal)];
    while (pending.length > 0) {
      const height = pending.length;
      const node = pending[height - 1]!;
      if (this.literals[node] === 0) {
        const choice = this.choiceAt(node);
        const operands = choice ?? this.conjunctsAt(node);
        for (const operand of operands) if (!this.known(operand)) pending.push(nodeOf(operand));
        if (pending.length > height) continue;
        const given = operands.map((operand) => this.known(operand));
        this.literals[node] = choice ? this.addChoice(given) : this.addConjunction(node, given);
        this.work += 10 + 5 * given.length;
      }
      pending.pop();
    }
    return this.known(literal);
  }

  private addChoice(operands: readonly number[]): number {
    const [condition = 0, then = 0, otherwise = 0] = operands;
    const sink = this.sink;
    const output = sink.newVariable(operands);
    for (let sign = 0; sign < 2; sign++) {
      sink.addClause([output ^ sign ^ 1, condition ^ 1, then ^ sign]);
      sink.addClause([output ^ sign ^ 1, condition, otherwise ^ sign]);
    }
    return output;
  }

  private addConjunction(node: number, operands: readonly number[]): number {
    const sink = this.sink;
    const output = sink.newVariable(operands);
    if (node === 0) sink.addClause([output ^ 1]);
    if (operands.length === 0) return output;
    for (const operand of operands) sink.addClause([output ^ 1, operand]);
    sink.addClause([output, ...operands.map((operand) => operand ^ 1)]);
    return output;
  }

  /** The operands of the node as `if … then … else …`, if it has that shape. */
  private choiceAt(node: number): number[] | undefined {
    const aig = this.aig;
    if (!aig.isGate(node) || !isNegated(aig.left(node) & aig.right(node))) return undefined;
    const [first, second] = [nodeOf(aig.left(node)), nodeOf(aig.right(node))];
    if (!aig.isGate(first) || !aig.isGate(second)) return undefined;
    if (!this.isPrivate(first) && !this.isPrivate(second)) return undefined;
    const [a, b, c, d] = [aig.left(first), aig.right(first), aig.left(second), aig.right(second)];
    if (a === (c ^ 1)) return [a, b ^ 1, d ^ 1];
    if (a === (d ^ 1)) return [a, b ^ 1, c ^ 1];
    if (b === (c ^ 1)) return [b, a ^ 1, d ^ 1];
    return b === (d ^ 1) ? [b, a ^ 1, c ^ 1] : undefined;
  }

  private conjunctsAt(node: number): number[] {
    const aig = this.aig;
    if (!aig.isGate(node)) return [];
    const conjuncts = [aig.left(node), aig.right(node)];
    for (let k = 0; k < conjuncts.length && conjuncts.length < WIDEST_CONJUNCTION;) {
      const inner = nodeOf(conjuncts[k]!);
      const opens = !isNegated(conjuncts[k]!) && aig.isGate(inner) && this.isPrivate(inner);
      if (opens && !this.choiceAt(inner)) {
        conjuncts[k] = aig.left(inner);
        conjuncts.push(aig.right(inner));
      } else k++;
    }
    return conjuncts;
  }

  private isPrivate(node: number): boolean {
    return this.fanouts.of(node) === 1;
  }
}

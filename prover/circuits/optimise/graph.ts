// Hashed gates. A literal is twice its node, plus one if it is negated. Node 0 is false.
import type { Booleans } from "../../../kernel/index.ts";

export interface Node {
  /** An `if` has a condition and two branches. A `kept` node is a primitive that may give x or z. */
  readonly kind: "false" | "variable" | "and" | "xor" | "if" | "kept";
  readonly operands: readonly number[];
  readonly primitive?: string;
}

/** Constants are folded, equal gates are one node, and each node comes after its operands. */
export class Graph implements Booleans<number> {
  readonly false = 0;
  readonly true = 1;
  readonly #nodes: Node[] = [{ kind: "false", operands: [] }];
  readonly #literals = new Map<string, number>();

  nodeOf(literal: number): Node {
    return this.#nodes[literal >> 1]!;
  }

  variable(): number {
    return 2 * (this.#nodes.push({ kind: "variable", operands: [] }) - 1);
  }

  not(a: number): number {
    return a ^ 1;
  }

  and(...literals: number[]): number {
    const operands = [...new Set(literals)].filter((a) => a !== this.true).sort((a, b) => a - b);
    if (operands.some((a, k) => a === this.false || operands[k + 1] === (a ^ 1))) return this.false;
    return operands.length > 1 ? this.share({ kind: "and", operands }) : (operands[0] ?? this.true);
  }

  or(...literals: number[]): number {
    return this.and(...literals.map((a) => a ^ 1)) ^ 1;
  }

  xor(a: number, b: number): number {
    const [low, high] = [Math.min(a, b) & ~1, Math.max(a, b) & ~1];
    const negated = (a ^ b) & 1;
    if (low === high) return negated;
    return (low === 0 ? high : this.share({ kind: "xor", operands: [low, high] })) ^ negated;
  }

  choose(condition: number, then: number, otherwise: number): number {
    if (condition & 1) return this.choose(condition ^ 1, otherwise, then);
    if (condition === this.false || then === otherwise) return otherwise;
    if (then === (otherwise ^ 1)) return this.xor(condition, otherwise);
    // Within a branch, the condition is a constant.
    const a = (then & ~1) === condition ? (then & 1) ^ 1 : then;
    const b = (otherwise & ~1) === condition ? otherwise & 1 : otherwise;
    if (a <= 1) return a === 1 ? this.or(condition, b) : this.and(condition ^ 1, b);
    if (b <= 1) return b === 1 ? this.or(condition ^ 1, a) : this.and(condition, a);
    const negated = a & 1;
    return this.share({ kind: "if", operands: [condition, a ^ negated, b ^ negated] }) ^ negated;
  }

  keep(primitive: string, operands: readonly number[]): number {
    return this.share({ kind: "kept", primitive, operands });
  }

  /** The gates that the roots depend on, as even literals, each after its operands. */
  gatesUnder(roots: Iterable<number>): number[] {
    const reached = new Uint8Array(this.#nodes.length);
    for (const root of roots) reached[root >> 1] = 1;
    const gates: number[] = [];
    for (let node = reached.length - 1; node > 0; node--) {
      const { operands } = this.#nodes[node]!;
      if (!reached[node] || operands.length === 0) continue;
      gates.push(2 * node);
      for (const operand of operands) reached[operand >> 1] = 1;
    }
    return gates.reverse();
  }

  private share(node: Node): number {
    const key = `${node.primitive ?? node.kind} ${node.operands.join()}`;
    if (!this.#literals.has(key)) this.#literals.set(key, 2 * (this.#nodes.push(node) - 1));
    return this.#literals.get(key)!;
  }
}

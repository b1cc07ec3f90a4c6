// And-inverter graphs. A literal is twice its node, plus one if it is negated. Node 0 is false.

const NO_OPERAND = -1;

export const nodeOf = (literal: number): number => literal >> 1;
export const isNegated = (literal: number): boolean => (literal & 1) === 1;

/** Nodes are hashed, so equal gates are one node, and each comes after its operands. */
export class Aig {
  readonly false = 0;
  readonly true = 1;
  /** How many nodes there are. */
  size = 1;
  private operands = new Int32Array(512).fill(NO_OPERAND);
  private table = new Int32Array(512);

  isGate(node: number): boolean {
    return this.operands[2 * node] !== NO_OPERAND;
  }

  left(node: number): number {
    return this.operands[2 * node]!;
  }

  right(node: number): number {
    return this.operands[2 * node + 1]!;
  }

  variable(): number {
    return 2 * this.addNode(NO_OPERAND, NO_OPERAND);
  }

  not(a: number): number {
    return a ^ 1;
  }

  and(a: number, b: number): number {
    const [low, high] = [Math.min(a, b), Math.max(a, b)];
    if (low === this.false || low === (high ^ 1)) return this.false;
    if (low === this.true || low === high) return high;
    const known = this.table[this.slotOf(low, high)]!;
    if (known !== 0) return 2 * known;
    const node = this.addNode(low, high);
    this.table[this.slotOf(low, high)] = node;
    return 2 * node;
  }

  or(a: number, b: number): number {
    return this.and(a ^ 1, b ^ 1) ^ 1;
  }

  choose(condition: number, then: number, otherwise: number): number {
    if (then === otherwise) return then;
    return this.or(this.and(condition, then), this.and(condition ^ 1, otherwise));
  }

  equal(a: number, b: number): number {
    return this.choose(a, b, b ^ 1);
  }

  private addNode(left: number, right: number): number {
    if (2 * this.size === this.operands.length) this.grow();
    this.operands[2 * this.size] = left;
    this.operands[2 * this.size + 1] = right;
    return this.size++;
  }

  /** Where the gate is in the table, or the free slot where it belongs. */
  private slotOf(left: number, right: number): number {
    const mask = this.table.length - 1;
    const hash = Math.imul(left, 0x9e3779b1) ^ Math.imul(right, 0x85ebca6b);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const node = this.table[slot]!;
      if (node === 0 || (this.left(node) === left && this.right(node) === right)) return slot;
    }
  }

  private grow(): void {
    const operands = new Int32Array(2 * this.operands.length);
    operands.set(this.operands);
    this.operands = operands;
    this.table = new Int32Array(operands.length);
    for (let node = 1; node < this.size; node++) {
      if (this.isGate(node)) this.table[this.slotOf(this.left(node), this.right(node))] = node;
    }
  }
}

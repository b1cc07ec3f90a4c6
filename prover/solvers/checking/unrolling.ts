// Copies of a machine's graph, one for each step, in one solver. Only what is asked for is copied.
import { toDimacs } from "../sat/literals.ts";
import { Solver } from "../sat/solver.ts";
import { Aig, nodeOf } from "./aig.ts";
import { Encoder, Fanouts } from "./encoder.ts";
import type { Effort, Task } from "./engine.ts";
import type { Run, System } from "./system.ts";

const UNMADE = -1;
/** Keeps an unrolling within about a gigabyte. */
const MOST_NODES = 3_000_000;
const MOST_COPIES = 100_000_000;

export class Unrolling {
  private readonly aig = new Aig();
  private readonly solver = new Solver();
  private readonly encoder: Encoder;
  /** By step and node. */
  private readonly copies: Int32Array[] = [];
  private readonly nextOf: Int32Array;
  private variables = 0;

  /** The literals `known` hold in the first step. They are of latches. */
  constructor(
    private readonly system: System,
    private readonly known: readonly number[],
    private readonly effort: Effort,
  ) {
    this.nextOf = new Int32Array(system.aig.size).fill(UNMADE);
    system.latches.forEach((latch, k) => (this.nextOf[nodeOf(latch)] = system.next[k]!));
    this.encoder = new Encoder(new Fanouts(this.aig), {
      newVariable: () => 2 * ++this.variables,
      addClause: (literals) => this.solver.addClause(literals.map(toDimacs)),
    });
  }

  get isFull(): boolean {
    return this.aig.size > MOST_NODES || this.copies.length * this.nextOf.length > MOST_COPIES;
  }

  require(literal: number, step: number): void {
    this.solver.addClause([this.encode(literal, step)]);
  }

  *isPossible(literal: number, step: number): Task<boolean> {
    const assumption = this.encode(literal, step);
    return yield* this.effort.solve(this.solver, (slice) => this.solver.solve([assumption], slice));
  }

  /** The last model, as a run of so many steps. */
  run(length: number): Run {
    const valuesAt = (variables: readonly number[], step: number) =>
      Uint8Array.from(variables, (variable) => {
        const copy = this.copiesAt(step)[nodeOf(variable)]!;
        if (copy <= this.aig.true) return Number(copy === this.aig.true);
        const literal = this.encoder.known(copy);
        return Number(literal !== 0 && this.solver.value(toDimacs(literal)));
      });
    const { latches, inputs } = this.system;
    return {
      start: valuesAt(latches, 0),
      inputs: Array.from({ length }, (_, step) => valuesAt(inputs, step)),
    };
  }

  private encode(literal: number, step: number): number {
    const before = this.encoder.work + 3 * this.aig.size;
    const encoded = this.encoder.literalOf(this.copy(nodeOf(literal), step) ^ (literal & 1));
    this.effort.work += this.encoder.work + 3 * this.aig.size - before;
    return toDimacs(encoded);
  }

  private copy(root: number, rootStep: number): number {
    const source = this.system.aig;
    const pending = [root, rootStep];
    while (pending.length > 0) {
      const [node, step] = [pending[pending.length - 2]!, pending[pending.length - 1]!];
      const copies = this.copiesAt(step);
      const next = this.nextOf[node]!;
      this.effort.work++;
      if (copies[node] !== UNMADE) pending.length -= 2;
      else if (source.isGate(node)) {
        const [left, right] = [source.left(node), source.right(node)];
        const [a, b] = [copies[nodeOf(left)]!, copies[nodeOf(right)]!];
        if (a === (left & 1) || b === (right & 1)) copies[node] = this.aig.false;
        else if (a === UNMADE) pending.push(nodeOf(left), step);
        else if (b === UNMADE) pending.push(nodeOf(right), step);
        else copies[node] = this.aig.and(a ^ (left & 1), b ^ (right & 1));
      } else if (next === UNMADE || step === 0) copies[node] = this.aig.variable();
      else {
        const earlier = this.copiesAt(step - 1)[nodeOf(next)]!;
        if (earlier === UNMADE) pending.push(nodeOf(next), step - 1);
        else copies[node] = earlier ^ (next & 1);
      }
    }
    return this.copiesAt(rootStep)[root]!;
  }

  private copiesAt(step: number): Int32Array {
    while (this.copies.length <= step) {
      const copies = new Int32Array(this.nextOf.length).fill(UNMADE);
      copies[0] = this.aig.false;
      if (this.copies.length === 0) {
        for (const literal of this.known) copies[nodeOf(literal)] = (literal & 1) ^ 1;
      }
      this.copies.push(copies);
      this.effort.work += 200 + (copies.length >> 3);
    }
    return this.copies[step]!;
  }
}

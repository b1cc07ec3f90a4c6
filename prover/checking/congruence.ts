// Proves gates of a claim equal when their operands are, as structural hashing takes for granted.
import { Aig, nodeOf } from "../solvers/checking/aig.ts";
import type { ClaimSolver } from "./claim-solver.ts";
import { gateOf } from "./translation.ts";

const UNSEEN = -1;

export class Congruence {
  private readonly aig = new Aig();
  /** By variable: its literal in the graph. */
  private readonly images: Int32Array;
  /** By variable: the literal that it was proved equal to, or 0. */
  private readonly equals: Int32Array;
  /** By node: the first literal that had it as its image. */
  private readonly holders = new Map<number, number>();
  /** By node: an earlier literal of the graph that is known to equal it. */
  private readonly replacements = new Map<number, number>();

  constructor(private readonly claim: ClaimSolver) {
    this.images = new Int32Array(claim.operands.length).fill(UNSEEN);
    this.equals = new Int32Array(claim.operands.length);
  }

  /** Hashes the cone of a literal, from the atoms up. */
  visit(root: number): void {
    const pending = [root >> 1];
    while (pending.length > 0 && !this.claim.isDone) {
      const height = pending.length;
      const variable = pending[height - 1]!;
      if (this.images[variable] === UNSEEN) {
        for (const operand of this.claim.operands[variable]!) {
          if (this.images[operand >> 1] === UNSEEN) pending.push(operand >> 1);
        }
        if (pending.length > height) continue;
        this.hash(variable);
      }
      pending.pop();
    }
  }

  /** Takes note that two visited literals are equal. Returns the one that gives way, if any. */
  unite(a: number, b: number): number | undefined {
    const [early = 0, late = 0] = [this.imageOf(a), this.imageOf(b)].sort((x, y) => x - y);
    if (nodeOf(early) === nodeOf(late) || this.claim.isDone) return undefined;
    this.replacements.set(nodeOf(late), early ^ (late & 1));
    const [loser, winner] = [this.holderOf(late)!, this.holderOf(early)];
    if (winner !== undefined) this.join(loser, winner, [...this.chainOf(a), ...this.chainOf(b)]);
    return loser;
  }

  /** A literal and those that it was proved equal to. */
  private chainOf(literal: number): number[] {
    const chain = [literal];
    for (let at = this.equals[literal >> 1]!; at !== 0; at = this.equals[at >> 1]!) chain.push(at);
    return chain;
  }

  private hash(variable: number): void {
    const { claim, aig } = this;
    const own = 2 * variable;
    const operands = claim.operands[variable]!.map((operand) => this.imageOf(operand));
    const image = gateOf(aig, claim.connectives[variable], operands) ?? aig.variable();
    this.images[variable] = image;
    const twin = this.holderOf(image);
    if (nodeOf(image) === 0) claim.derive([own ^ image ^ 1], this.around(own));
    else if (twin === undefined) this.holders.set(nodeOf(image), own ^ (image & 1));
    else this.join(own, twin, [...this.around(twin), ...this.around(own)]);
  }

  private around(literal: number): number[] {
    const operands = this.claim.operands[literal >> 1]!;
    return [literal, ...operands.flatMap((operand) => this.chainOf(operand))];
  }

  /** Proves two literals equal, so that the cone of the second can serve for both. */
  private join(literal: number, equal: number, nearby: readonly number[]): void {
    this.claim.derive([literal ^ 1, equal], nearby);
    this.claim.derive([literal, equal ^ 1], nearby);
    this.equals[literal >> 1] = equal;
    this.claim.solver.redirect(literal, equal);
  }

  private imageOf(literal: number): number {
    const solver = this.claim.solver;
    if (solver.isFact(literal)) return this.aig.true;
    if (solver.isFact(literal ^ 1)) return this.aig.false;
    let image = this.images[literal >> 1]! ^ (literal & 1);
    for (let to; (to = this.replacements.get(nodeOf(image))) !== undefined;)
      image = to ^ (image & 1);
    return image;
  }

  private holderOf(image: number): number | undefined {
    const holder = this.holders.get(nodeOf(image));
    return holder === undefined ? undefined : holder ^ (image & 1);
  }
}

// Random simulation. Terms that are equal as functions have equal signatures.
import { falsity, foldGraph, splitConnective, truth, type Term } from "../../../kernel/index.ts";

const WORDS = 8;
export const ALL_ONES = (1n << BigInt(32 * WORDS)) - 1n;

export const operandsOf = (term: Term): Term[] => splitConnective(term)[1];

export class Signatures {
  private readonly known = new Map<Term, bigint>([
    [truth, ALL_ONES],
    [falsity, 0n],
  ]);
  private seed = 0x2545f491;
  private readonly combine = (term: Term, [a = 0n, b = 0n, c = 0n]: bigint[]): bigint => {
    const [connective] = splitConnective(term);
    if (connective === "not") return a ^ ALL_ONES;
    if (connective === "and") return a & b;
    if (connective === "or") return a | b;
    if (connective === "implies") return (a ^ ALL_ONES) | b;
    if (connective === "equal") return a ^ b ^ ALL_ONES;
    return connective === "if" ? (a & b) | (~a & c) : this.random();
  };

  /** A Boolean term's values under 256 fixed assignments to its atoms, one in each bit. */
  of(term: Term): bigint {
    return this.known.get(term) ?? foldGraph(term, operandsOf, this.combine, this.known);
  }

  private random(): bigint {
    let bits = 0n;
    for (let word = 0; word < WORDS; word++) {
      this.seed ^= this.seed << 13;
      this.seed ^= this.seed >>> 17;
      this.seed ^= this.seed << 5;
      bits = (bits << 32n) | BigInt(Math.imul(this.seed, 0x9e3779b1) >>> 0);
    }
    return bits;
  }
}

import { nodeOf } from "./aig.ts";
import { startOf } from "./initial.ts";
import type { Merge } from "./reduction.ts";
import type { System } from "./system.ts";

/** The latches that keep their initial values whatever the other latches and the inputs do. */
export function constantLatches(system: System): Merge[] {
  const { aig, latches, next } = system;
  const { cube } = startOf(system);
  // By literal: whether it is true for sure, and which sure literals depend on that.
  const sure = new Uint8Array(2 * aig.size);
  const readers = new Map<number, number[]>();
  const read = (literal: number, reader: number) => {
    if (sure[literal] === 0) return;
    if (!readers.has(literal)) readers.set(literal, []);
    readers.get(literal)!.push(reader);
  };
  const isForced = (literal: number) => {
    const [left, right] = [aig.left(nodeOf(literal)), aig.right(nodeOf(literal))];
    return literal & 1 ? sure[left ^ 1]! | sure[right ^ 1]! : sure[left]! & sure[right]!;
  };
  for (const literal of [aig.true, ...cube]) sure[literal] = 1;
  for (let literal = 2; literal < sure.length; literal++) {
    if (!aig.isGate(nodeOf(literal)) || isForced(literal) === 0) continue;
    sure[literal] = 1;
    read(aig.left(nodeOf(literal)) ^ (literal & 1), literal);
    read(aig.right(nodeOf(literal)) ^ (literal & 1), literal);
  }
  const doubted: number[] = [];
  latches.forEach((latch, k) => {
    const sign = sure[latch ^ 1]!;
    if (sure[next[k]! ^ sign] === 0) doubted.push(latch ^ sign);
    else read(next[k]! ^ sign, latch ^ sign);
  });
  while (doubted.length > 0) {
    const literal = doubted.pop()!;
    if (sure[literal] === 0 || (aig.isGate(nodeOf(literal)) && isForced(literal) === 1)) continue;
    sure[literal] = 0;
    for (const reader of readers.get(literal) ?? []) doubted.push(reader);
  }
  const constant = latches.filter((latch) => sure[latch] === 1 || sure[latch ^ 1] === 1);
  return constant.map((latch) => [latch, sure[latch] === 1 ? aig.true : aig.false]);
}

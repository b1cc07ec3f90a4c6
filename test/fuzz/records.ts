// Records are changed at each of their three layers: the file, its frames, and their numbers.
import { readFileSync } from "node:fs";
import { frameOf, NumberReader, NumberWriter, sealed } from "../../prover/records/frames.ts";
import { checkRecord } from "../../prover/records/read.ts";
import { reportOf } from "../../scripts/recheck/report.ts";
import { textOf } from "../../scripts/recheck/text.ts";
import { mutated, rearranged } from "./mutate.ts";

const stored = readFileSync(new URL("../fixtures/records/version-1.record", import.meta.url));
const frames = stored.toString("latin1", stored.indexOf("\n") + 1, stored.length - 32);
const numbers: number[] = [];
for (const reader = new NumberReader(stored, "sample"); reader.bytesLeft > 0;) {
  numbers.push(reader.read());
}

export function recordOf(content: Iterable<number>): Buffer {
  const writer = new NumberWriter(frameOf);
  for (const number of content) writer.write(number);
  return Buffer.concat(sealed(writer.take()));
}

function mutatedNumbers(random, largeSize: number): number[] {
  const { below, pick } = random;
  const at = below(numbers.length);
  if (below(25) === 0) {
    const stretch = numbers.slice(at, at + 1 + below(12));
    // A number does the work of a word of text.
    const copies = Array.from({ length: largeSize / 10 / stretch.length }, () => stretch).flat();
    return [numbers.slice(0, at), copies, numbers.slice(at)].flat();
  }
  if (below(4) === 0) return rearranged(numbers, numbers, random);
  if (below(10) === 0) return numbers.slice(0, at);
  const old = numbers[at];
  return numbers.with(at, pick([old + 1, old - 1, below(8), below(32), 2 ** below(33) - 1]) >>> 0);
}

export const records = {
  extension: ".record",
  samples: [stored.toString("latin1")],
  mutate(sample: string, other: string, random, largeSize: number): string {
    const layer = random.below(10);
    if (layer === 0) return mutated(sample, other, random, largeSize);
    if (layer > 1) return recordOf(mutatedNumbers(random, largeSize)).toString("latin1");
    const changed = Buffer.from(mutated(frames, frames, random, largeSize), "latin1");
    return Buffer.concat(sealed([changed])).toString("latin1");
  },
  use: (file: string) => void textOf(reportOf(checkRecord(readFileSync(file), file))),
  // A record has no lines; a message names the entry.
  isLocated: (error) => error.location !== undefined,
};

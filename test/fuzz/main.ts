// `npm run fuzz -- SEED COUNT [READER...]` tries COUNT inputs on each reader. See docs/limits.md.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { quoteName } from "../../prover/syntax/spelling.ts";
import { fuzz } from "./fuzz.ts";
import { readers } from "./readers.ts";

const SLOW_MS = 3000;

const [seed, count] = process.argv.slice(2, 4).map(Number);
const names = process.argv.length > 4 ? process.argv.slice(4) : Object.keys(readers);
if (![seed, count].every(Number.isSafeInteger) || !names.every((n) => Object.hasOwn(readers, n))) {
  console.error(`give a seed, a count, and any of: ${Object.keys(readers).join(" ")}`);
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), "clockless-fuzz-"));
const settings = { seed, count, folder, seconds: 30, largeSize: 200_000 };
const kinds = new Set<string>();
for (const name of names) {
  const counts = { read: 0, refused: 0, faults: 0, ms: 0 };
  for (const { seed: own, input, ms, refusal, ...outcome } of fuzz(readers[name], settings)) {
    const fault = outcome.fault ?? (ms > SLOW_MS ? `slow: ${ms} ms` : undefined);
    counts[fault ? "faults" : refusal ? "refused" : "read"]++;
    counts.ms += ms;
    if (!fault) continue;
    // One input is kept for each kind of fault in each reader, and every slow one.
    const kind = name + (/\n +at .*/.exec(fault)?.[0] ?? fault.split(":")[0]);
    if (kinds.has(kind) && ms <= SLOW_MS) continue;
    kinds.add(kind);
    const kept = join(folder, `${name}-${own}${readers[name].extension}`);
    writeFileSync(kept, input);
    console.log(`${kept}: ${quoteName(fault.slice(0, 400))}`);
  }
  console.log(name, counts);
}
if (kinds.size === 0) rmSync(folder, { recursive: true });
process.exitCode = kinds.size === 0 ? 0 : 1;

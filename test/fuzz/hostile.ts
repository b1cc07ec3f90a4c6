// Gives each hostile input to its reader, and prints a line of JSON for it. `--all` adds the slow
// ones. It is a program of its own so that it can run under a memory cap.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { outcomeOf } from "./fuzz.ts";
import { refusedAtOnce, refusedByCounting } from "./hostile-inputs.ts";
import { readers } from "./readers.ts";

const folder = mkdtempSync(join(tmpdir(), "clockless-hostile-"));
const cases = refusedAtOnce.concat(process.argv.includes("--all") ? refusedByCounting : []);
for (const [reader, what, expected, input] of cases) {
  const file = join(folder, `input${readers[reader].extension}`);
  writeFileSync(file, input());
  const { ms, fault, refusal = "it was read" } = outcomeOf(readers[reader], file, 60);
  const wrong = fault ?? (refusal.includes(expected) ? undefined : refusal);
  console.log(JSON.stringify({ reader, what, ms, wrong }));
  if (wrong) process.exitCode = 1;
}
rmSync(folder, { recursive: true });

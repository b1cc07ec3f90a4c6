// From saving a proof script to its verdict, under `replay --watch`. A cold replay is the peer.
import { spawn } from "node:child_process";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { writeWhole } from "../../prover/formats/write-file.ts";
import { builtCommand, inScratchFolder, measureClockless, succeeded } from "./measure.ts";
import { printTable } from "./table.ts";

const EDITS = 5;
const GCD_SCRIPT = 'export { gcdStream } from "clockless/proofs/gcd/stream";\n';

export async function run(): Promise<void> {
  await inScratchFolder(async (folder) => {
    succeeded(await measureClockless(["init", "."], { cwd: folder }));
    writeWhole(join(folder, "proofs/gcd.proof.ts"), GCD_SCRIPT);
    printTable([
      { Script: "the buffer of `init`", ...(await edits(folder, "proofs/buffer/buffer.proof.ts")) },
      { Script: "the GCD's stream", ...(await edits(folder, "proofs/gcd.proof.ts")) },
    ]);
  });
}

async function edits(cwd: string, script: string): Promise<Record<string, string>> {
  const cold = succeeded(await measureClockless(["replay", "--no-cache", script], { cwd }));
  const [node, ...args] = builtCommand();
  const watcher = spawn(node!, [...args, "replay", "--watch", script], { cwd });
  watcher.stdout.resume();
  const waits: number[] = [];
  let saved: number | undefined;
  for await (const line of createInterface(watcher.stderr)) {
    if (!line.startsWith("Watching")) continue;
    if (saved !== undefined && waits.push((performance.now() - saved) / 1000) === EDITS) break;
    saved = performance.now();
    appendFileSync(join(cwd, script), `// Edit ${waits.length}\n`);
  }
  watcher.kill();
  const median = waits.sort((a, b) => a - b)[EDITS >> 1]!;
  return {
    "Cold replay (s)": cold.seconds.toFixed(2),
    "After an edit (s)": median.toFixed(2),
    "Slowest edit (s)": waits.at(-1)!.toFixed(2),
    "Edit / cold": (median / cold.seconds).toFixed(2),
  };
}

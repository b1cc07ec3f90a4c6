// Reading a netlist and defining it in the kernel, beside ABC reading and hashing the same gates.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Module, Reading } from "../../kernel/index.ts";
import { writeDe } from "../../prover/formats/de/write.ts";
import { writeWhole } from "../../prover/formats/write-file.ts";
import type { Measurement } from "./netlist-worker.ts";
import { GATES, randomModule } from "./random-netlist.ts";
import { printTable } from "./table.ts";

const SIZES = [10_000, 100_000];
const READINGS: readonly Reading[] = ["boolean", "four-valued"];

export function run(): void {
  const folder = mkdtempSync(join(tmpdir(), "clockless-bench-"));
  try {
    printTable(SIZES.flatMap((size) => rowsFor(size, folder)));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function rowsFor(size: number, folder: string): Record<string, string>[] {
  const module = randomModule(size);
  const file = join(folder, "bench.de");
  writeWhole(file, writeDe([module]));
  const peerMs = timeAbc(module, folder);
  return READINGS.map((reading) => {
    const { readMs, defineMs, peakMegabytes } = measure(file, reading);
    const totalMs = readMs + defineMs;
    return {
      Gates: size.toLocaleString("en"),
      Reading: reading,
      "Read (s)": (readMs / 1000).toFixed(2),
      "Define (s)": (defineMs / 1000).toFixed(2),
      "µs a gate": ((1000 * totalMs) / size).toFixed(0),
      "Peak (MB)": peakMegabytes.toFixed(0),
      "ABC (s)": peerMs === undefined ? "not installed" : (peerMs / 1000).toFixed(2),
      "Time / ABC's": peerMs === undefined ? "" : (totalMs / peerMs).toFixed(1),
    };
  });
}

function measure(file: string, reading: Reading): Measurement {
  const worker = fileURLToPath(new URL("netlist-worker.ts", import.meta.url));
  const args = ["--import", import.meta.resolve("tsx"), worker, file, reading];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })) as Measurement;
}

function timeAbc(module: Module, folder: string): number | undefined {
  writeWhole(join(folder, "bench.blif"), blifOf(module));
  const script = "read_blif bench.blif; strash; print_stats";
  const start = performance.now();
  const { error, stdout } = spawnSync("berkeley-abc", ["-c", script], { cwd: folder });
  if (error) return undefined;
  if (!stdout.includes("and =")) throw new Error(`ABC did not read the circuit: ${stdout}`);
  return performance.now() - start;
}

function blifOf({ name, inputs, outputs, occurrences }: Module): string {
  const parts = occurrences.map(({ reference, inputs: sources, outputs: [wire] }) => {
    const names = `.names ${sources.join(" ")} ${wire}`;
    if (reference !== "FF") return `${names}\n${GATES[reference]![1]}`;
    return `${names} ${wire}_NEXT\n${GATES["B-IF"]![1]}\n.latch ${wire}_NEXT ${wire} 0`;
  });
  const ports = [`.inputs ${inputs.join(" ")}`, `.outputs ${outputs.join(" ")}`];
  return [`.model ${name}`, ...ports, ...parts, ".end\n"].join("\n");
}

// Reading a netlist and defining it in the kernel, beside ABC reading and hashing the same gates.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Module, Occurrence, Reading } from "../../kernel/index.ts";
import { writeDe } from "../../prover/formats/de/write.ts";
import { writeWhole } from "../../prover/formats/write-file.ts";
import type { Measurement } from "./netlist-worker.ts";
import { printTable } from "./table.ts";

const SIZES = [10_000, 100_000];
const READINGS: readonly Reading[] = ["boolean", "four-valued"];
const PORTS = 64;
const GATES_PER_FLIP_FLOP = 20;

/** Each gate's number of inputs, and its function as rows of a BLIF table. */
const GATES: Record<string, [number, string]> = {
  "B-AND": [2, "11 1"],
  "B-OR": [2, "00 0"],
  "B-NAND": [2, "11 0"],
  "B-XOR": [2, "01 1\n10 1"],
  "B-NOT": [1, "0 1"],
  "B-IF": [3, "11- 1\n0-1 1"],
};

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

/** Each gate reads the one before it, so none is dead and the logic is as deep as it is large. */
function randomModule(size: number): Module {
  let seed = 1;
  const below = (bound: number) => (seed = (seed * 48271) % 2147483647) % bound;
  const inputs = Array.from({ length: PORTS }, (_, k) => `IN_${k}`);
  const wires = [...inputs];
  const occurrences: Occurrence[] = [];
  const states = Array.from({ length: size / GATES_PER_FLIP_FLOP }, (_, k) => `R_${k}`);
  const gateCount = size - states.length;
  for (const name of states) {
    const sources = [`W_${below(gateCount)}`, `W_${below(gateCount)}`];
    occurrences.push({ name, outputs: [name, `${name}~`], reference: "FF", inputs: sources });
    wires.push(name);
  }
  const kinds = Object.entries(GATES);
  for (let k = 0; k < gateCount; k++) {
    const [reference, [count]] = kinds[below(kinds.length)]!;
    const others = Array.from({ length: count - 1 }, () => wires[below(wires.length - 1)]!);
    const sources = [wires.at(-1)!, ...others];
    occurrences.push({ name: `G_${k}`, outputs: [`W_${k}`], reference, inputs: sources });
    wires.push(`W_${k}`);
  }
  return { name: "BENCH", inputs, outputs: wires.slice(-PORTS), states, occurrences };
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

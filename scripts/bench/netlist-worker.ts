// One measurement of the netlist benchmark, in a process of its own so that its peak memory shows.
import { defineNetlist, type Reading } from "../../kernel/index.ts";
import { readDe } from "../../prover/formats/de/read.ts";

export interface Measurement {
  readonly readMs: number;
  readonly defineMs: number;
  readonly peakMegabytes: number;
}

const [file, reading] = process.argv.slice(2);
const start = performance.now();
const { netlist } = readDe(file!);
const readMs = performance.now() - start;
defineNetlist("bench", netlist, reading as Reading);
const measurement: Measurement = {
  readMs,
  defineMs: performance.now() - start - readMs,
  peakMegabytes: (process.resourceUsage().maxRSS * 1024) / 1e6,
};
console.log(JSON.stringify(measurement));

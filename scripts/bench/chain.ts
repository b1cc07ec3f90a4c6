// One flat chain of joints, proved first in, first out. Each length is a peer for the next.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Cost } from "./chain-worker.ts";
import { printTable } from "./table.ts";

const LENGTHS = [10, 20, 40, 80, 160];

function measure(joints: number): Cost {
  const worker = fileURLToPath(new URL("chain-worker.ts", import.meta.url));
  const args = ["--import", import.meta.resolve("tsx"), worker, String(joints)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })) as Cost;
}

export function run(): void {
  const costs = LENGTHS.map(measure);
  const growth = (k: number, field: keyof Cost) =>
    k === 0 ? "" : (costs[k]![field] / costs[k - 1]![field]).toFixed(2);
  printTable(
    costs.map(({ cpuMs, inferences }, k) => ({
      Joints: LENGTHS[k]!,
      "CPU (s)": (cpuMs / 1000).toFixed(2),
      "CPU / row above": growth(k, "cpuMs"),
      Inferences: inferences.toLocaleString("en"),
      "Inferences / row above": growth(k, "inferences"),
    })),
  );
}

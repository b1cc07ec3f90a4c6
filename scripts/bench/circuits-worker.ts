// Checks one closed circuit in a fresh process, flat or by the hierarchical method.
import { inferenceCount } from "../../kernel/index.ts";
import { gatesSubject } from "../check/gates.ts";

export interface Cost {
  readonly verdicts: readonly string[];
  readonly states: string | undefined;
  readonly cpuMs: number;
  readonly inferences: number;
  readonly peakMb: number;
}

const [file, method] = process.argv.slice(2);
const hierarchical = method === "hierarchical";
const unlimited = { deadline: Infinity };
const subject = gatesSubject(file!, { hierarchical });
const applicable = subject.properties.filter(({ inapplicable }) => !inapplicable);
const cost: Cost = {
  verdicts: applicable.map(({ name, check }) => `${name} ${check(unlimited).verdict}`),
  states: hierarchical ? undefined : subject.count(unlimited)?.toString(),
  cpuMs: process.cpuUsage().user / 1000,
  inferences: inferenceCount(),
  peakMb: process.resourceUsage().maxRSS / 1024,
};
console.log(JSON.stringify(cost));

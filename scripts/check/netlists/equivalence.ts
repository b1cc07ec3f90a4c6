// `clockless equiv --init`: equal outputs on every run.
import { boolType, type Circuit } from "../../../kernel/index.ts";
import type { CheckOptions } from "../../../prover/checking/bit-machine.ts";
import { inputNames, outputNames } from "../../../prover/circuits/names.ts";
import { findPorts } from "../../../prover/circuits/ports.ts";
import { InputError } from "../../../prover/errors.ts";
import { Site } from "../../../prover/site.ts";
import { checkSameOutputs } from "../../../theories/checking/equivalence.ts";
import { allHold, describePortRules, portsObeyed } from "../../../theories/netlists/conditions.ts";
import { probeOf } from "../../../theories/netlists/probes.ts";
import { NetlistReading } from "../../../theories/netlists/reading.ts";
import { Signals } from "../../../theories/netlists/signals.ts";
import { unlimited } from "../clock.ts";
import type { Finding, Subject } from "../subject.ts";
import { Replay } from "./replay.ts";
import { readStarted, startedAlike } from "./start.ts";

export interface Starts {
  readonly init?: string;
  readonly initB?: string;
  readonly port?: readonly string[];
}

export async function pairSubject(
  files: readonly [string, string],
  starts: Starts,
  reading = unlimited,
): Promise<Subject> {
  const startAlike = starts.initB === undefined && starts.init !== undefined;
  const first = await readStarted(files[0], starts, reading);
  const second = startAlike
    ? reading(() => startedAlike(files[1], first))
    : await readStarted(files[1], { init: starts.initB }, reading);
  const designs = [first, second];
  const site = new Site(pairSubject);
  const [a, b] = designs.map(({ netlist }, k) => {
    const at = { file: files[k]! };
    return reading(() => new NetlistReading("AB"[k]!, netlist, "four-valued", site, at));
  }) as [NetlistReading, NetlistReading];
  checkPortsMatch(a.circuit, b.circuit, files[1]);
  const ports = findPorts(a.circuit, starts.port);
  const assumptions = describePortRules(ports);

  function check(options: CheckOptions): Finding {
    const { circuit } = a;
    const layout = { circuit, side: "input", names: inputNames(circuit), item: boolType } as const;
    const result = checkSameOutputs(
      {
        machines: [a.machine(first.initial).term, b.machine(second.initial).term],
        startAlike,
        isInput: new Signals(layout, "both", site).defineLengthTest("isInput").term,
        assumed: (...step) => allHold(portsObeyed(ports, probeOf(a, step))),
      },
      options,
    );
    if (result.verdict === "unknown") return { ...result, assumptions, lines: [result.reason] };
    const fields = { engine: result.engine };
    if (result.verdict === "proved") {
      return { ...result, assumptions, lines: ["equal outputs on every run"], fields };
    }
    const ours = new Replay(circuit, first.initial, result).confirm((p) => portsObeyed(ports, p));
    const theirs = new Replay(b.circuit, second.initial, result, 1);
    const [last, other] = [ours, theirs].map(({ steps }) => steps.at(-1)!.outputs) as [
      string,
      string,
    ];
    const differences = outputNames(circuit)
      .map((name, k) => ({ kind: "output", name, a: last[k]!, b: other[k]! }))
      .filter((each) => each.a !== each.b);
    const [shown] = differences;
    if (!shown) throw new Error("the simulator finds no difference in a counterexample");
    const fault = `${shown.name} is ${shown.a} in A and ${shown.b} in B`;
    return {
      verdict: "refuted",
      assumptions,
      lines: [`in step ${ours.steps.length - 1}, ${fault}. A's run:`, ...ours.table(ports)],
      fields: { ...fields, trace: ours.trace, traceB: theirs.trace, differences },
      files: ours.files,
    };
  }

  return {
    summary: `A is ${a.circuit.name} in ${files[0]}, and B is ${b.circuit.name} in ${files[1]}`,
    warnings: designs.flatMap(({ warnings }) => warnings),
    properties: [{ name: "equivalent", check }],
    count: () => undefined,
  };
}

function checkPortsMatch(a: Circuit, b: Circuit, file: string): void {
  const sizes = ({ name, inputCount, outputCount }: Circuit) =>
    `${name} has ${inputCount} inputs and ${outputCount} outputs`;
  if (a.inputCount === b.inputCount && a.outputCount === b.outputCount) return;
  throw new InputError(`${sizes(b)}, but ${sizes(a)}; ports are matched by position`, { file });
}

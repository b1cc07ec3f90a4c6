// Kernel theorems that a mutant is as good as the design.
import * as kernel from "../../kernel/index.ts";
import type { Module, Netlist, Occurrence, Theorem } from "../../kernel/index.ts";
import { proveEquivalent } from "../../prover/circuits/equivalence/prove.ts";
import { inputNames, outputNames } from "../../prover/circuits/names.ts";
import { hol } from "../../prover/index.ts";
import { elaborate } from "../../prover/syntax/index.ts";
import { checkAlways } from "../../theories/checking/always.ts";
import { adoptNetlist, freeInputs } from "../../theories/netlists/index.ts";
import { environment } from "../../theories/netlists/environments.ts";
import type { Bits } from "./stepper.ts";
import type { Subject } from "./subject.ts";

export type Comparison =
  | { readonly verdict: "proved"; readonly theorem: Theorem }
  /** From this state of the mutant, the two differ on the last of these inputs. */
  | { readonly verdict: "refuted"; readonly state: Bits; readonly inputs: readonly Bits[] }
  | { readonly verdict: "unknown" };

/** Equal outputs and next states, from every state. */
export function compareSteps(subject: Subject, mutant: Netlist, deadline: number): Comparison {
  const result = proveEquivalent(subject.netlist, mutant, deadline);
  if (result.verdict !== "refuted") return result;
  return { verdict: "refuted", state: result.state, inputs: [result.steps[0].inputs] };
}

/** Both designs on the same inputs. SAME says that they look alike, OBEYED that no link is misused. */
function sideBySide({ netlist, circuit, channels }: Subject, mutant: Netlist): Netlist {
  const inputs = inputNames(circuit).map((_, k) => `I_${k}`);
  const [ours, theirs] = ["A", "B"].map((side) => outputNames(circuit).map((_, k) => side + k));
  const occurrences: Occurrence[] = [
    { name: "SOUND", reference: circuit.name, inputs, outputs: ours! },
    { name: "MUTANT", reference: mutant[0]!.name, inputs, outputs: theirs! },
  ];
  function gate(reference: string, ...from: string[]): string {
    const name = `G${occurrences.length}`;
    occurrences.push({ name, reference, inputs: from, outputs: [name] });
    return name;
  }
  const all = (wires: readonly string[]): string =>
    wires.reduce((p, q) => gate("B-AND", p, q), gate("VDD"));
  const alike = ours!.map((wire, k) => {
    const same = gate("B-XNOR", wire, theirs![k]!);
    const sink = channels.find(({ direction, data }) => direction === "out" && data.includes(k));
    return sink
      ? gate("B-OR", gate("B-NOT", ours![sink.isLink ? sink.status : sink.act]!), same)
      : same;
  });
  const proper = channels
    .filter(({ isLink }) => isLink)
    .map(({ direction, act, status }) =>
      gate(
        "B-NAND",
        inputs[act]!,
        direction === "in" ? ours![status]! : gate("B-NOT", ours![status]!),
      ),
    );
  for (const [name, wires] of Object.entries({ SAME: alike, OBEYED: proper })) {
    occurrences.push({ name, reference: "WIRE", inputs: [all(wires)], outputs: [name] });
  }
  const [outputs, states] = [
    ["SAME", "OBEYED"],
    ["SOUND", "MUTANT"],
  ];
  const top: Module = { name: "side by side", inputs, outputs, states, occurrences };
  const own = mutant.filter((module) => !netlist.includes(module));
  return [top, ...own, ...netlist];
}

let comparisons = 0;

/** On every run from reset both stay Boolean, and show the same controls and the same valid data. */
export function compareRuns(subject: Subject, mutant: Netlist, deadline: number): Comparison {
  const { reset, circuit, channels } = subject;
  if (reset === undefined) return { verdict: "unknown" };
  const pair = adoptNetlist(sideBySide(subject, mutant), `comparison${++comparisons}`);
  const shows = (port: string) => hol`${pair.output(port)} (${pair.outputs} state input)`;
  const allowed = channels.some(({ isLink }) => isLink)
    ? environment(pair, "obeyed", hol`${pair.isInput} input && ${shows("OBEYED")}`)
    : freeInputs(pair);
  const property = elaborate(
    hol`\state input. ${pair.staysBoolean} state input && ${shows("SAME")}`,
  );
  const result = checkAlways(pair.machine(reset + reset).term, allowed.term, property, {
    deadline,
  });
  if (result.verdict !== "refuted") return result;
  const levels = (side: string, values: ReadonlyMap<kernel.Term, boolean>): Bits =>
    result.vectors
      .find(({ layout }) => layout.side === side)!
      .bits.map((bit) => (values.get(bit) ? "1" : "0"))
      .join("");
  const start = levels("state", result.run[0]!).slice(circuit.stateBits);
  return {
    verdict: "refuted",
    state: reset.replace(/x/g, (_, k: number) => start[k]!),
    inputs: result.run.map((values) => levels("input", values)),
  };
}

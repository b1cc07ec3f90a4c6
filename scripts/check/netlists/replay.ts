// A run that an engine found, replayed on the simulator and put in the user's terms.
import type { Circuit } from "../../../kernel/index.ts";
import { outputNames, stateBitNames } from "../../../prover/circuits/names.ts";
import type { Pin, Ports } from "../../../prover/circuits/ports.ts";
import { simulate, type Step, type Vector } from "../../../prover/circuits/simulator.ts";
import { traceLines, writeTrace } from "../../../prover/formats/trace/write.ts";
import { writeRunVcd } from "../../../prover/formats/vcd.ts";
import type { Refutation } from "../../../theories/checking/always.ts";
import type { Condition, Probe } from "../../../theories/netlists/conditions.ts";
import { levelsIn } from "../../../theories/netlists/counterexample.ts";
import { linksIn } from "../../../theories/netlists/links.ts";
import { isTrue, simulatedProbes } from "../../../theories/netlists/probes.ts";
import type { SimulatedProbe } from "../../../theories/netlists/probes.ts";
import type { Counterexample } from "../subject.ts";

const MOST_ROWS = 40;
const MOST_CELL_WIDTH = 60;

export class Replay {
  readonly start: Vector;
  readonly steps: readonly Step[];
  readonly probes: readonly SimulatedProbe[];

  /** The run's state number `which` is the circuit's. Bits outside the search keep `initial`. */
  constructor(
    readonly circuit: Circuit,
    initial: Vector,
    { run, vectors }: Refutation,
    which = 0,
  ) {
    const on = (side: string) => vectors.filter(({ layout }) => layout.side === side);
    const [states, [input]] = [on("state"), on("input")];
    const found = levelsIn(states[which]!, run[0]!);
    this.start = Array.from(initial, (level, k) => (level === "x" ? found[k] : level)).join("");
    const inputs = run.map((values) => levelsIn(input!, values));
    this.steps = [...simulate(circuit, this.start, inputs)];
    const probeOf = simulatedProbes(circuit);
    this.probes = this.steps.map((step, time) => probeOf(this.#stateAt(time), step));
  }

  /** Refuses a run that the environment does not allow. */
  confirm(assumed: (probe: Probe) => readonly Condition[]): this {
    const broken = this.probes.flatMap(assumed).find(({ holds }) => !isTrue(holds));
    if (broken) throw new Error(`in a counterexample's environment, ${broken.fault}`);
    return this;
  }

  /** What is wrong with the last step. */
  faults(claimed: (probe: Probe) => readonly Condition[]): string[] {
    const broken = claimed(this.probes.at(-1)!).filter(({ holds }) => !isTrue(holds));
    return broken.map(({ fault }) => fault);
  }

  /** The first output or state bit that is neither 0 nor 1, and its step. */
  firstUnknown(): { time: number; fault: string } | undefined {
    const time = this.steps.findIndex(({ outputs, next }) => /[xz]/.test(outputs + next));
    if (time < 0) return undefined;
    const levels = this.steps[time]!.outputs + this.steps[time]!.next;
    const at = levels.search(/[xz]/);
    const name = [...outputNames(this.circuit), ...stateBitNames(this.circuit)][at];
    return { time, fault: `${name} becomes ${levels[at]}` };
  }

  get trace(): object[] {
    return [...traceLines(this.circuit, this.start, this.steps)];
  }

  get files(): Counterexample {
    const { circuit, start, steps } = this;
    return {
      trace: () => writeTrace(traceLines(circuit, start, steps)),
      vcd: () => writeRunVcd(circuit, start, steps),
    };
  }

  /** A row for each step: the full links and what acts, or without those the inputs and outputs. */
  table(ports: Ports): string[] {
    const links = linksIn(this.circuit);
    const hasLinks = links.length + ports.channels.length > 0;
    const first = Math.max(0, this.steps.length - MOST_ROWS);
    const rows = this.steps.slice(first).map(({ inputs, outputs }, k) => {
      const time = first + k;
      if (!hasLinks) return [String(time), inputs, outputs];
      const state = this.#stateAt(time);
      const full = links.flatMap(([name, { status, data }]) =>
        state[status] === "0" ? [] : [withWord(name, data.map((bit) => state[bit]).join(""))],
      );
      return [String(time), full.join(" "), this.#actions(time, ports).join(", ")];
    });
    const head = ["step", ...(hasLinks ? ["full links", "actions"] : ["inputs", "outputs"])];
    return aligned([head, ...rows]);
  }

  wordAt(time: number, pins: readonly Pin[]): string {
    return pins.map((pin) => this.probes[time]!.levelOf(pin)).join("");
  }

  #actions(time: number, { channels }: Ports): string[] {
    const probe = this.probes[time]!;
    const acting = (direction: string) =>
      channels
        .filter((port) => port.direction === direction && probe.levelOf(port.act) === "1")
        .map((port) => withWord(port.act.name, this.wordAt(time, port.data)));
    const inside = probe
      .links()
      .flatMap(({ name, fill, drain }) => [
        ...(isTrue(drain) ? [`drain ${name}`] : []),
        ...(isTrue(fill) ? [`fill ${name}`] : []),
      ]);
    return [...acting("in"), ...inside, ...acting("out")];
  }

  #stateAt(time: number): Vector {
    return this.steps[time - 1]?.next ?? this.start;
  }
}

const withWord = (name: string, word: string): string => (word ? `${name}(${word})` : name);

function aligned(rows: readonly (readonly string[])[]): string[] {
  const cut = (cell: string) =>
    cell.length > MOST_CELL_WIDTH ? `${cell.slice(0, MOST_CELL_WIDTH - 3)}...` : cell || "-";
  const cells = rows.map((row) => row.map(cut));
  const widths = cells[0]!.map((_, k) => Math.max(...cells.map((row) => row[k]!.length)));
  return cells.map((row) =>
    row
      .map((cell, k) => cell.padEnd(widths[k]!))
      .join("  ")
      .trimEnd(),
  );
}

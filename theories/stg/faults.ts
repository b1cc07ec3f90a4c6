// Replays a counterexample by the plain token game, and says what is wrong in the user's names.
import type { Stg } from "../../prover/nets/stg.ts";
import type { PropertyName } from "./decide.ts";
import type { Run } from "./explorer.ts";
import { grantsOf, signalsOfKind } from "./load.ts";
import { edgesEnabledAt, enabledAt, played, type Position } from "./token-game.ts";

export interface Counterexample {
  readonly runs: readonly Run[];
  /** The transition that is dead, or the signal that is not normal. */
  readonly culprit?: number | undefined;
}

/** Each method gives a headline and details, or nothing if the runs show no such fault. */
class Replay {
  readonly ends: readonly Position[];
  /** The first run's last firing, and the position before it. */
  readonly last: { readonly t: number; readonly before: Position } | undefined;
  readonly locals: readonly number[];

  constructor(
    readonly stg: Stg,
    readonly bound: number,
    readonly found: Counterexample,
  ) {
    const positions = found.runs.map((run) => played(stg, run));
    const [t, before] = [found.runs[0]!.at(-1), positions[0]!.at(-2)];
    this.ends = positions.map((each) => each.at(-1)!);
    this.last = before && { t: t!, before };
    this.locals = signalsOfKind(stg, "output", "internal");
  }

  overflow(): string[] | undefined {
    const { tokens } = this.ends[0]!;
    const p = tokens.findIndex((count) => count > this.bound);
    if (p < 0) return undefined;
    const holds = `${this.stg.places[p]!.name} holds ${tokens[p]} tokens`;
    return [this.last ? `after ${this.#name(this.last.t)}, ${holds}` : `${holds} at the start`];
  }

  inconsistency(): string[] | undefined {
    const change = this.last && this.stg.transitions[this.last.t]!.change;
    if (!change) return undefined;
    const value = this.ends[0]!.values[change.signal];
    if (value !== this.last!.before.values[change.signal]) return undefined;
    const { name } = this.stg.signals[change.signal]!;
    return [`${this.#name(this.last!.t)} fires while ${name} is ${Number(value)} already`];
  }

  deadlock(): string[] | undefined {
    if (enabledAt(this.stg, this.ends[0]!).length > 0) return undefined;
    return ["no transition is enabled", `marking: ${this.#marking(this.ends[0]!)}`];
  }

  withdrawal(): string[] | undefined {
    if (!this.last) return undefined;
    const own = this.stg.transitions[this.last.t]!.change?.signal;
    const rivals = grantsOf(this.stg).filter((grants) => grants.includes(own!));
    const exempt = new Set([own, ...rivals.flat()]);
    return this.#disabled(this.locals.filter((a) => !exempt.has(a)));
  }

  improperInput(): string[] | undefined {
    const change = this.last && this.stg.transitions[this.last.t]!.change;
    const kind = change && this.stg.signals[change.signal]!.kind;
    if (!kind || kind === "input") return undefined;
    const inputs = signalsOfKind(this.stg, "input");
    const [before, after] = [this.#edges(this.last!.before), this.#edges(this.ends[0]!)];
    const a = inputs.find((each) => after.has(each) && !before.has(each));
    if (kind === "output" || a === undefined) return this.#disabled(inputs);
    const [input, internal] = [this.#name(after.get(a)!), this.#name(this.last!.t)];
    return [
      `the internal ${internal} enables the input ${input}, but the environment cannot see it`,
    ];
  }

  indeterminacy(): string[] | undefined {
    const [first, second] = this.found.runs.map((run) =>
      run.flatMap((t) => this.stg.transitions[t]!.change?.signal ?? []).join(),
    );
    const outputs = first === second && this.#differentOutputs();
    return outputs ? [`two runs show the same edges, ${outputs}`] : undefined;
  }

  codingConflict(): string[] | undefined {
    const [first, second] = this.ends.map(codeOf);
    const outputs = first === second && this.#differentOutputs();
    return outputs ? [`two states have the code ${first}, ${outputs}`, this.#legend()] : undefined;
  }

  sharedCode(): string[] | undefined {
    const [first, second] = this.ends.map(codeOf);
    const markings = this.ends.map((end) => this.#marking(end));
    if (first !== second || markings[0] === markings[1]) return undefined;
    const details = markings.map((marking, k) => `marking ${k + 1}: ${marking}`);
    if (first === "")
      return ["there are two markings, and no signal to tell them apart", ...details];
    return [`two markings have the code ${first}`, this.#legend(), ...details];
  }

  /** Two runs show a coding conflict. Of four, each pair goes against one direction. */
  abnormality(): string[] | undefined {
    const { ends } = this;
    if (ends.length === 2) return this.codingConflict();
    const a = this.found.culprit!;
    const { name } = this.stg.signals[a]!;
    const heading = ends.map((end) => Number(end.values[a] !== this.#edges(end).has(a)));
    const rises = (k: number) =>
      ends[k]!.values.every((high, b) => !high || ends[k + 1]!.values[b]);
    if (heading.join("") !== "1001" || !rises(0) || !rises(2)) return undefined;
    const pair = (k: number) =>
      `from code ${codeOf(ends[k]!)} up to ${codeOf(ends[k + 1]!)} (runs ${k + 1} and ${k + 2}) ` +
      `it goes from ${heading[k]} to ${heading[k + 1]}`;
    const headline = `the next value of ${name} neither rises nor falls with the code`;
    return [headline, pair(0), pair(2), this.#legend()];
  }

  /** That it stays disabled is a theorem's part. */
  death(): string[] | undefined {
    const t = this.found.culprit!;
    if (enabledAt(this.stg, this.ends[0]!).includes(t)) return undefined;
    const never = this.last ? "can never fire after the run" : "can never fire";
    return [`${this.#name(t)} ${never}`, `marking: ${this.#marking(this.ends[0]!)}`];
  }

  #name(t: number): string {
    return this.stg.transitions[t]!.name;
  }

  #edges(position: Position): Map<number, number> {
    return edgesEnabledAt(this.stg, position, this.bound);
  }

  #disabled(signals: readonly number[]): string[] | undefined {
    const [before, after] = [this.#edges(this.last!.before), this.#edges(this.ends[0]!)];
    const a = signals.find((each) => before.has(each) && !after.has(each));
    if (a === undefined) return undefined;
    return [
      `${this.#name(before.get(a)!)} was enabled, then ${this.#name(this.last!.t)} disabled it`,
    ];
  }

  #differentOutputs(): string | undefined {
    const [first, second] = this.ends.map((end) => {
      const edges = this.#edges(end);
      return this.locals.filter((a) => edges.has(a));
    });
    if (first!.join() === second!.join()) return undefined;
    const set = (signals: number[]) =>
      `{${signals.map((a) => this.stg.signals[a]!.name).join(", ")}}`;
    return `but one enables ${set(first!)} and the other ${set(second!)}`;
  }

  #marking({ tokens }: Position): string {
    const marked = this.stg.places.flatMap(({ name }, p) =>
      tokens[p]! > 1 ? `${name}=${tokens[p]}` : tokens[p] === 1 ? name : [],
    );
    return `{${marked.join(" ")}}`;
  }

  #legend(): string {
    return `code: ${this.stg.signals.map(({ name }) => name).join(" ")}`;
  }
}

const codeOf = ({ values }: Position): string => values.map(Number).join("");

const FAULTS = {
  safe: "overflow",
  consistent: "inconsistency",
  "deadlock-free": "deadlock",
  persistent: "withdrawal",
  "input-proper": "improperInput",
  "output-determinate": "indeterminacy",
  csc: "codingConflict",
  usc: "sharedCode",
  normal: "abnormality",
  live: "death",
} as const satisfies Record<PropertyName, keyof Replay>;

export const eventsOf = ({ transitions }: Stg, run: Run): string[] =>
  run.map((t) => transitions[t]!.name);

export function describeRuns(stg: Stg, runs: readonly Run[]): string[] {
  return runs.map((run, k) => {
    const events = eventsOf(stg, run).join(" ") || "(none: the initial state)";
    return `run${runs.length > 1 ? ` ${k + 1}` : ""}: ${events}`;
  });
}

/** A headline and details, or nothing if the runs do not break the property. */
export function replayFault(
  stg: Stg,
  property: PropertyName,
  bound: number,
  found: Counterexample,
): string[] | undefined {
  const lines = new Replay(stg, bound, found)[FAULTS[property]]();
  return lines && [...lines, ...describeRuns(stg, found.runs)];
}

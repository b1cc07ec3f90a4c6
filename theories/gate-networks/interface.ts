// Which signal of the circuit each signal of its environment is, and what both start at.
import { InputError } from "../../prover/errors.ts";
import { append } from "../../prover/core/memo.ts";
import type { GateNetwork } from "../../prover/nets/gate-network.ts";
import type { Stg } from "../../prover/nets/stg.ts";
import { didYouMean, escapeInvisible, quoteName } from "../../prover/syntax/spelling.ts";
import { interpret, signalsIn, ternaries } from "./expressions.ts";

const MOST_NAMES_SHOWN = 8;

export function someNames(names: readonly string[]): string {
  const more = names.length - MOST_NAMES_SHOWN;
  return names.slice(0, MOST_NAMES_SHOWN).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

const refuse = ({ origin }: GateNetwork, reason: string): InputError =>
  new InputError(escapeInvisible(reason), origin);

/** For each signal of the STG, its number in the circuit. The STG's internal signals have none. */
export function matchSignals(
  network: GateNetwork,
  stg: Stg,
  warnings: string[],
): (number | undefined)[] {
  const [circuitFile, stgFile] = [network.origin.file, stg.origin.file];
  const numbers = new Map(network.signals.map(({ name }, signal) => [name, signal]));
  const driven: string[] = [];
  const matched = stg.signals.map(({ name, kind }) => {
    if (kind === "internal") return undefined;
    const signal = numbers.get(name);
    const theirs = `${quoteName(name)} is an ${kind} in ${stgFile}`;
    if (signal === undefined) {
      const remedy =
        didYouMean(name, numbers.keys()) ??
        "add the port, or declare it under .internal in the STG";
      throw refuse(network, `${theirs}, but ${circuitFile} has no such signal: ${remedy}`);
    }
    const ours = network.signals[signal]!.kind;
    if (ours === "internal" && kind === "input") {
      driven.push(name);
    } else if (ours !== "internal" && ours !== kind) {
      const remedy = `declare it under .${ours}s, since the STG names signals as the circuit sees them`;
      throw refuse(network, `${theirs}, but an ${ours} in ${circuitFile}: ${remedy}`);
    }
    return signal;
  });
  if (driven.length > 0) {
    const fault = `gates of ${circuitFile} drive these inputs of ${stgFile}, so they count as outputs`;
    warnings.push(`${fault}: ${someNames(driven)}`);
  }
  const shared = new Set(matched);
  const silent = new Set(
    stg.signals.flatMap(({ name, kind }) => (kind === "internal" ? [name] : [])),
  );
  network.signals.forEach(({ name, kind }, signal) => {
    if (kind === "internal" || shared.has(signal)) return;
    const ours = `${quoteName(name)} is an ${kind} in ${circuitFile}`;
    if (kind === "output" && silent.has(name)) {
      warnings.push(`${ours}, but internal in ${stgFile}: the environment does not watch it`);
      return;
    }
    const theirs = silent.has(name) ? `internal in ${stgFile}` : `${stgFile} has no such signal`;
    const otherwise = kind === "output" ? ", or make it a wire of the circuit" : "";
    throw refuse(
      network,
      `${ours}, but ${theirs}: declare it under .${kind}s in the STG${otherwise}`,
    );
  });
  return matched;
}

type Values = (boolean | undefined)[];

/** Each signal's initial value: from the circuit's file, else from the STG, else from its gate. */
export function initialValues(
  network: GateNetwork,
  environment: { stg: Stg; matched: readonly (number | undefined)[] } | undefined,
  warnings: string[],
): boolean[] {
  const { file } = network.origin;
  const values = network.signals.map(({ initial }) => initial);
  const report = (signals: readonly number[], source: string) => {
    const shown = signals.map((k) => `${network.signals[k]!.name}=${Number(values[k])}`);
    if (shown.length > 0)
      warnings.push(`${file} lacks initial values; ${source}: ${someNames(shown)}`);
  };
  if (environment) {
    const { stg, matched } = environment;
    report(takeFromStg(network, stg, matched, values), `taken from ${stg.origin.file}`);
  }
  report(settle(network, values), "settled from the gates");
  const missing = network.signals.filter((_, k) => values[k] === undefined).map(({ name }) => name);
  if (missing.length === 0) return values as boolean[];
  const sources = environment
    ? `the gates nor ${environment.stg.origin.file}`
    : "the gates nor an environment";
  throw refuse(
    network,
    `the initial state leaves out ${someNames(missing)}, and neither ${sources} can tell it: ` +
      `in the module, write "// signal values at the initial state:" and on the next line ` +
      `each signal, as in "// !${missing[0]}" for 0 or "// ${missing[0]}" for 1`,
  );
}

function takeFromStg(
  network: GateNetwork,
  stg: Stg,
  matched: readonly (number | undefined)[],
  values: Values,
): number[] {
  return stg.signals.flatMap(({ name, initial, initialFrom }, k) => {
    const signal = matched[k];
    if (signal === undefined || initialFrom === "arbitrary" || values[signal] === initial)
      return [];
    if (values[signal] === undefined) {
      values[signal] = initial;
      return [signal];
    }
    const isGiven = initialFrom === "given";
    const why = isGiven ? "" : `, where its first edge is ${name}${initial ? "-" : "+"}`;
    throw refuse(
      network,
      `${quoteName(name)} starts at ${Number(!initial)} in ${network.origin.file}, but at ` +
        `${Number(initial)} in ${stg.origin.file}${why}: change the circuit's initial state, or ` +
        `the STG's ${isGiven ? ".initial state" : ".marking"}`,
    );
  });
}

/** Gives each gate without a value the one that makes it stable, where the known values decide it. */
function settle({ gates }: GateNetwork, values: Values): number[] {
  const pending = gates.filter(({ output }) => values[output] === undefined);
  const readers = new Map<number, typeof pending>();
  for (const gate of pending)
    for (const signal of signalsIn(gate.function)) append(readers, signal, gate);
  const settled: number[] = [];
  for (const gate of pending) {
    if (values[gate.output] !== undefined) continue;
    values[gate.output] = interpret(gate.function, ternaries, (signal) => values[signal]);
    if (values[gate.output] === undefined) continue;
    settled.push(gate.output);
    for (const reader of readers.get(gate.output) ?? []) pending.push(reader);
  }
  return settled;
}

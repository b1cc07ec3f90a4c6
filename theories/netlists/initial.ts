// Initial states, as scripts write them.
import { InputError, type SourceLocation } from "../../prover/errors.ts";
import type { Site } from "../../prover/site.ts";
import type { Signals } from "./signals.ts";

/** A 0, 1 or x for each state bit in order, with any white space; or bits by name, the rest x. */
export type InitialState = string | Readonly<Record<string, 0 | 1>>;

/** The levels as a string, if there is a 0, 1 or x for each of the named bits. */
export function checkLevels(
  levels: readonly string[],
  names: readonly string[],
  at: SourceLocation,
): string {
  if (levels.length !== names.length) {
    const reason = `the state has ${levels.length} bits, but the netlist has ${names.length}`;
    throw new InputError(`${reason}; give a 0, 1 or x for each`, at);
  }
  const wrong = levels.findIndex((level) => !/^[01x]$/i.test(level));
  if (wrong < 0) return levels.join("").toLowerCase();
  const reason = `${names[wrong]} starts as ${JSON.stringify(levels[wrong])}`;
  throw new InputError(`${reason}; a proof needs 0, 1, or x for either`, at);
}

export function initialLevels(initial: InitialState, signals: Signals, site: Site): string {
  const { names } = signals.layout;
  if (typeof initial === "string") {
    return checkLevels([...initial.replace(/\s/g, "")], names, site.location);
  }
  // A URL has no entries, and would be read as a state that is all x.
  if (!initial || Object.getPrototypeOf(initial) !== Object.prototype) {
    const reason = `a state is like "0xx1" or { "L0.S": 0 }; read a file with stateInTrace`;
    throw new InputError(reason, site.location);
  }
  const levels = names.map(() => "x");
  for (const [name, level] of Object.entries(initial)) {
    levels[signals.indexOf(name, site)] = String(level);
  }
  return checkLevels(levels, names, site.location);
}

// The steps from a state in which one action happens. Any run can be taken as such steps.
import { isKnown, keyOf, UNKNOWN, type Value } from "../../generators/testing/values.ts";
import { onlyAt, type Specimen, type Stimulus, type Transition } from "./specimen.ts";
import { NARROW, widthsIn, wordsToTry } from "./words.ts";

export interface Move {
  /** What the step does not depend on is left unknown. */
  readonly stimulus: Stimulus;
  readonly step: Transition;
}

export class Moves {
  /** Whether no step has been left out so far. */
  complete = true;

  constructor(readonly specimen: Specimen) {}

  *from(state: Value): Generator<Move> {
    const { isLink, sources, sinks, goCount, oracleCount } = this.specimen;
    const ports = sources.length + sinks.length;
    const unknown = (count: number) => Array<Value>(count).fill(UNKNOWN);
    const open = { words: unknown(sources.length), oracles: unknown(oracleCount) };
    for (let port = 0; isLink && port < ports; port++) {
      yield* this.#settle(state, { ...open, ready: onlyAt(ports, port), go: onlyAt(goCount, -1) });
    }
    const ready = isLink ? onlyAt(ports, -1) : unknown(ports);
    for (let joint = 0; joint < goCount; joint++) {
      yield* this.#settle(state, { ...open, ready, go: onlyAt(goCount, joint) });
    }
  }

  /** Gives values to the unknown inputs only for as long as the step depends on them. */
  *#settle(state: Value, stimulus: Stimulus): Generator<Move> {
    const step = this.specimen.step(state, stimulus);
    if (!step) return;
    const { words } = stimulus;
    const isSettled = (on: Value, port: number) =>
      on === false ||
      (on === true && (port < words.length ? words[port] !== UNKNOWN : isKnown(step.wordOut)));
    if (!isKnown(step.next) || !step.crosses.every(isSettled)) {
      for (const choice of this.#choices(stimulus)) {
        yield* this.#settle(state, { ...stimulus, ...choice });
      }
    } else if (step.crosses.includes(true) || keyOf(step.next) !== keyOf(state)) {
      yield { stimulus, step };
    }
  }

  /** The values of the first unknown input. */
  *#choices({ ready, words, oracles }: Stimulus): Generator<Partial<Stimulus>> {
    const [port, oracle, source] = [ready, oracles, words].map((each) => each.indexOf(UNKNOWN)) as [
      number,
      number,
      number,
    ];
    if (port >= 0) yield* [true, false].map((on) => ({ ready: ready.with(port, on) }));
    else if (oracle >= 0) yield* [false, true].map((on) => ({ oracles: oracles.with(oracle, on) }));
    else if (source < 0) this.complete = false;
    else if (!ready[source]) yield { words: words.with(source, undefined) };
    else {
      const shape = this.specimen.sources[source]!;
      if (widthsIn(shape).some((width) => width > NARROW)) this.complete = false;
      for (const word of wordsToTry(shape)) yield { words: words.with(source, word) };
    }
  }
}

/** The stimulus with zero for whatever is unknown. */
export function definite({ ready, words, oracles, go }: Stimulus): Stimulus {
  const isOn = (level: Value) => level === true;
  const known = words.map((word) => (word === UNKNOWN ? undefined : word));
  return { ready: ready.map(isOn), words: known, oracles: oracles.map(isOn), go };
}

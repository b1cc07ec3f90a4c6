// A circuit and its environment on plain values. Every refutation is replayed here.
import type { Transition } from "../../prover/nets/stg.ts";
import { movesOf, signalOf, withInstant, type Composition, type Move } from "./composition.ts";
import { booleans, interpret } from "./expressions.ts";

export interface State {
  /** A value for every signal, the zero-delay ones too. */
  readonly levels: readonly boolean[];
  readonly marking: readonly number[];
}

export function fits({ change }: Transition, levels: readonly boolean[]): boolean {
  return !change || change.edge === "toggle" || levels[change.signal] === (change.edge === "fall");
}

const isEnabled = ({ consumes }: Transition, marking: readonly number[]): boolean =>
  consumes.every((place) => marking[place]! > 0);

function fired({ consumes, produces }: Transition, marking: readonly number[]): number[] {
  const after = [...marking];
  for (const place of consumes) after[place]!--;
  for (const place of produces) after[place]!++;
  return after;
}

export class Simulator {
  readonly start: State;
  readonly moves: readonly Move[];

  constructor(readonly composition: Composition) {
    const { initial, places } = composition;
    this.start = {
      levels: withInstant(composition, initial),
      marking: places.map(({ tokens }) => tokens),
    };
    this.moves = movesOf(composition);
  }

  isExcited(signal: number, { levels }: State): boolean {
    const gate = this.composition.gates[signal];
    return !!gate && interpret(gate.function, booleans, (k) => levels[k]!) !== levels[signal];
  }

  isPossible(move: Move, state: State): boolean {
    const { gates, transitions } = this.composition;
    if ("gate" in move) return this.isExcited(move.gate, state);
    const transition = transitions[move.transition]!;
    const signal = transition.change?.signal;
    if (!isEnabled(transition, state.marking) || !fits(transition, state.levels)) return false;
    return signal === undefined || !gates[signal] || this.isExcited(signal, state);
  }

  after(move: Move, { levels, marking }: State): State {
    const { initial, transitions } = this.composition;
    const signal = signalOf(this.composition, move);
    const changed = initial.map((_, k) => levels[k] !== (k === signal));
    return {
      levels: withInstant(this.composition, changed),
      marking: "gate" in move ? marking : fired(transitions[move.transition]!, marking),
    };
  }

  /** The states of a run, the initial one first. It is a fault of ours if a move is not possible. */
  replay(run: readonly Move[]): State[] {
    const states = [this.start];
    for (const move of run) {
      const state = states.at(-1)!;
      if (!this.isPossible(move, state))
        throw new Error(`a run's step ${this.eventOf(move, state)} is not possible`);
      states.push(this.after(move, state));
    }
    return states;
  }

  /** The change that the signal would make next, such as `lds+`. */
  edgeOf(signal: number, { levels }: State): string {
    return `${this.composition.names[signal]}${levels[signal] ? "-" : "+"}`;
  }

  /** A silent move goes by the name of its transition. */
  eventOf(move: Move, before: State): string {
    const signal = signalOf(this.composition, move);
    if (signal !== undefined) return this.edgeOf(signal, before);
    return this.composition.transitions[(move as { transition: number }).transition]!.name;
  }

  /** A gate that a step disabled, though it did not switch and has no excuse. */
  disabledBetween(before: State, after: State): number | undefined {
    const isSteady = (signal: number) => before.levels[signal] === after.levels[signal];
    const gate = this.composition.gates.findIndex(
      (each, k) =>
        this.isExcited(k, before) &&
        !this.isExcited(k, after) &&
        [k, ...each!.excusers].every(isSteady),
    );
    return gate < 0 ? undefined : gate;
  }

  /** The transitions with a label that are enabled now, or after silent steps that keep the net safe. */
  expected({ marking }: State): Transition[] {
    const { transitions } = this.composition;
    const found = new Set<Transition>();
    const markings = new Map([[marking.join(), marking]]);
    for (const each of markings.values()) {
      if (each.some((tokens) => tokens > 1)) continue;
      for (const transition of transitions.filter((t) => isEnabled(t, each))) {
        if (transition.change) found.add(transition);
        else {
          const after = fired(transition, each);
          markings.set(after.join(), after);
        }
      }
    }
    return [...found];
  }

  /** An output that is excited, though the environment does not expect its change. */
  unexpectedIn(state: State): number | undefined {
    const expected = this.expected(state).filter((each) => fits(each, state.levels));
    const signals = new Set(expected.map(({ change }) => change!.signal));
    const gate = this.composition.gates.findIndex(
      (_, k) => k < this.composition.sharedCount && !signals.has(k) && this.isExcited(k, state),
    );
    return gate < 0 ? undefined : gate;
  }

  /** An enabled transition that gives a token to a place which has one. */
  overflowIn({ marking }: State): { transition: Transition; place: number } | undefined {
    for (const transition of this.composition.transitions) {
      const { consumes, produces } = transition;
      const place = produces.find((each) => marking[each]! > 0 && !consumes.includes(each));
      if (place !== undefined && isEnabled(transition, marking)) return { transition, place };
    }
    return undefined;
  }

  /** An enabled transition whose signal has its new value already. */
  inconsistentIn({ levels, marking }: State): Transition | undefined {
    return this.composition.transitions.find(
      (each) => isEnabled(each, marking) && !fits(each, levels),
    );
  }
}

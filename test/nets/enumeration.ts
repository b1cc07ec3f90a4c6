// Decides by listing states what the unfolding decides without.
import type { Stg } from "../../prover/nets/stg.ts";

export interface State {
  marking: number[];
  code: boolean[];
}

export const start = (stg: Stg): State => ({
  marking: stg.places.map(({ tokens }) => tokens),
  code: stg.signals.map(({ initial }) => initial),
});

export const enabledIn = (stg: Stg, { marking }: State) =>
  [...stg.transitions.keys()].filter((t) =>
    stg.transitions[t]!.consumes.every((p) => marking[p]! > 0),
  );

function fire(stg: Stg, state: State, t: number): State {
  const { consumes, produces, change } = stg.transitions[t]!;
  const [marking, code] = [[...state.marking], [...state.code]];
  for (const place of consumes) if (--marking[place]! < 0) throw new Error("not enabled");
  for (const place of produces) marking[place]!++;
  if (change)
    code[change.signal] = change.edge === "toggle" ? !code[change.signal] : change.edge === "rise";
  return { marking, code };
}

export const after = (stg: Stg, run: number[]) =>
  run.reduce((state, t) => fire(stg, state, t), start(stg));

/** It stops at the first marking that is not safe. */
function reach(stg: Stg, from: State, allowed: (t: number) => boolean, limit = Infinity) {
  const states = new Map([[JSON.stringify(from), from]]);
  for (const state of states.values()) {
    if (state.marking.some((tokens) => tokens > 1)) return "unsafe";
    if (states.size > limit) return "large";
    for (const t of enabledIn(stg, state).filter(allowed)) {
      const next = fire(stg, state, t);
      states.set(JSON.stringify(next), next);
    }
  }
  return [...states.values()];
}

/** The outputs and internal signals that are enabled, at once or after dummies. */
export function outputsOf(stg: Stg, state: State): string {
  const states = reach(stg, state, (t) => !stg.transitions[t]!.change) as State[];
  const changes = states.flatMap((each) =>
    enabledIn(stg, each).map((t) => stg.transitions[t]!.change),
  );
  const signals = new Set(changes.map((change) => change?.signal));
  return stg.signals
    .flatMap(({ name, kind }, k) => (kind !== "input" && signals.has(k) ? name : []))
    .join();
}

export function enumerate(stg: Stg, limit: number) {
  const states = reach(stg, start(stg), () => true, limit);
  if (typeof states === "string") return states;
  const distinct = (key: (state: State) => string) => new Set(states.map(key)).size;
  const codes = distinct(({ code }) => code.join());
  const alternates = ({ code }: State, t: number) => {
    const { change } = stg.transitions[t]!;
    return !change || change.edge !== (code[change.signal] ? "rise" : "fall");
  };
  return {
    states: states.length,
    markings: new Set(states.map(({ marking }) => marking.join())),
    consistent: states.every((state) => enabledIn(stg, state).every((t) => alternates(state, t))),
    "deadlock-free": states.every((state) => enabledIn(stg, state).length > 0),
    usc: codes === states.length,
    csc: codes === distinct((state) => `${state.code} ${outputsOf(stg, state)}`),
  };
}

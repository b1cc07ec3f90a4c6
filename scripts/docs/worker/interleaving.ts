// A sample run and a count of states, for anything that moves by one event at a time.
import type { Lane } from "../facts.ts";
import { MOST_STEPS } from "./runs.ts";

export interface Interleaving<State> {
  readonly start: State;
  /** The work of one step is about this. */
  readonly size: number;
  /** The numbers of the moves that are possible. */
  movesAt(state: State): number[];
  after(state: State, move: number): State;
  eventOf(state: State, move: number): string;
  keyOf(state: State): string;
}

export interface Sample<State> {
  /** The initial state, and the one after each event. */
  readonly states: readonly State[];
  readonly events: readonly string[];
  readonly isCut: boolean;
}

const FEWEST_STEPS = 12;
const MOST_STATES = 5000;
const LARGEST_COUNTED = 300;

/** Takes the move that was taken longest ago, until all that it met are taken and a state recurs. */
export function sampleOf<State>(system: Interleaving<State>): Sample<State> {
  const [states, events] = [[system.start], [] as string[]];
  const [seen, lastTaken] = [new Set<string>(), new Map<number, number>()];
  for (let state = system.start; ; states.push(state)) {
    const moves = system.movesAt(state);
    for (const move of moves) if (!lastTaken.has(move)) lastTaken.set(move, -1);
    const recurs = seen.size === seen.add(system.keyOf(state)).size;
    const isDone = recurs && events.length >= FEWEST_STEPS && !new Set(lastTaken.values()).has(-1);
    if (isDone || moves.length === 0) return { states, events, isCut: false };
    if (states.length === MOST_STEPS) return { states, events, isCut: true };
    const move = moves.reduce((a, b) => (lastTaken.get(b)! < lastTaken.get(a)! ? b : a));
    lastTaken.set(move, events.length);
    events.push(system.eventOf(state, move));
    state = system.after(state, move);
  }
}

/** The number of reachable states, as text, because there may be too many to list. */
export function stateCountOf<State>(system: Interleaving<State>): string {
  if (system.size > LARGEST_COUNTED) return "not counted";
  const states = new Map([[system.keyOf(system.start), system.start]]);
  for (const state of states.values()) {
    for (const move of system.movesAt(state)) {
      const next = system.after(state, move);
      states.set(system.keyOf(next), next);
    }
    if (states.size > MOST_STATES) return `over ${MOST_STATES.toLocaleString("en")}`;
  }
  return states.size.toLocaleString("en");
}

const ROLES = { input: "source", output: "sink", internal: "gate" } as const;
const MOST_LANES = 32;

/** The ports come first. Internal signals are shown only if there is room for all of them. */
export function lanesOf(
  signals: readonly { name: string; kind: keyof typeof ROLES }[],
  levels: readonly (readonly boolean[])[],
): Lane[] {
  const lanes = signals.map(({ name, kind }, k): Lane => {
    const values = levels.map((each) => (each[k] ? "1" : "0"));
    return { name, kind: "bit", role: ROLES[kind], values };
  });
  const ports = lanes.filter(({ role }) => role !== "gate");
  if (lanes.length > MOST_LANES && ports.length > 0) return ports.slice(0, MOST_LANES);
  return [...ports, ...lanes.filter(({ role }) => role === "gate")].slice(0, MOST_LANES);
}

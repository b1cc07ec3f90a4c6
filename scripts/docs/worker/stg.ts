// An STG as a component.
import type { Stg } from "../../../prover/nets/stg.ts";
import { digestOf } from "../../../prover/syntax/index.ts";
import { constantNames } from "../../../prover/syntax/names.ts";
import type { StgInLogic } from "../../../theories/stg/load.ts";
import { enabledAt, fired, initialPosition } from "../../../theories/stg/token-game.ts";
import type { Position } from "../../../theories/stg/token-game.ts";
import type { ComponentFacts, Portrait } from "../facts.ts";
import { headingOf, loadedFile } from "./files.ts";
import { lanesOf, sampleOf, stateCountOf, type Interleaving } from "./interleaving.ts";
import { spell } from "./printing.ts";

const REMARKS = {
  given: "",
  inferred: "its initial value follows from its first edge",
  arbitrary: "nothing in the file decides its initial value",
};

export function describeStg({ term, data }: StgInLogic): ComponentFacts {
  return {
    digest: digestOf(term.symbol),
    name: spell(term.symbol),
    kind: "STG",
    sizes: [],
    slots: [],
    ports: [],
    heading: headingOf(data.origin.file),
    origin: constantNames.siteOf(term.symbol)?.frames ?? [],
  };
}

function gameOf(stg: Stg): Interleaving<Position> {
  return {
    start: initialPosition(stg),
    size: stg.places.length + stg.transitions.length,
    movesAt: (position) => enabledAt(stg, position),
    after: (position, t) => fired(stg, position, t),
    eventOf: (_, t) => stg.transitions[t]!.name,
    keyOf: ({ tokens, values }) => `${tokens} ${values.map(Number)}`,
  };
}

export function stgPortrait({ data: stg }: StgInLogic): Portrait {
  const game = gameOf(stg);
  const { states, events, isCut } = sampleOf(game);
  const levels = states.map(({ values }) => values);
  const lanes = lanesOf(stg.signals, levels);
  const story = states.map((state, k) => {
    const next = game.movesAt(state).map((t) => game.eventOf(state, t));
    return { last: events[k - 1] ?? "", next };
  });
  const run = { lanes, frames: states.map(() => []), story, hasStreams: false, isCut };
  return {
    sizes: "",
    run: lanes.length > 0 ? run : undefined,
    costs: [],
    notes: [],
    files: [loadedFile(stg.origin.file)],
    asynchronous: {
      stg,
      signals: stg.signals.map(({ name, kind, initial, initialFrom }, number) => {
        return { name, kind, number, initial, remark: REMARKS[initialFrom] };
      }),
      counts: {
        Signals: stg.signals.length,
        Places: stg.places.length,
        Transitions: stg.transitions.length,
        "Reachable states": stateCountOf(game),
      },
    },
  };
}

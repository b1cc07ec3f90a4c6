// A gate-level circuit as a component.
import { basename } from "node:path";
import type { Stg } from "../../../prover/nets/stg.ts";
import { digestOf } from "../../../prover/syntax/index.ts";
import type { Composition } from "../../../theories/gate-networks/composition.ts";
import type { CircuitModel } from "../../../theories/gate-networks/model.ts";
import { Simulator, type State } from "../../../theories/gate-networks/simulator.ts";
import type { ComponentFacts, Portrait, SignalFacts } from "../facts.ts";
import { headingOf, loadedFile } from "./files.ts";
import { formulaOf, gateDiagram, outputsOf } from "./gate-drawing.ts";
import { lanesOf, sampleOf, stateCountOf, type Interleaving } from "./interleaving.ts";

export function describeCircuit({
  circuit,
  composition,
  name,
  site,
}: CircuitModel): ComponentFacts {
  return {
    digest: digestOf(circuit.symbol),
    name,
    kind: "gate-level circuit",
    sizes: [],
    slots: [],
    ports: [],
    heading: headingOf(composition.origin.file),
    origin: site.frames,
  };
}

function signalsOf(composition: Composition, levels: readonly boolean[]): SignalFacts[] {
  const { names, gates, instant, sharedCount } = composition;
  return [...gates, ...instant].map((gate, k) => {
    const excusers = gate?.excusers.map((each) => names[each]).join(" or ");
    const isInstant = k >= gates.length;
    return {
      name: names[k]!,
      kind: !gate ? "input" : k < sharedCount ? "output" : "internal",
      number: isInstant ? undefined : k,
      initial: levels[k]!,
      function: gate && formulaOf(gate.function, (signal) => names[signal]!),
      remark: isInstant ? "zero delay" : excusers ? `${excusers} may disable it` : "",
    };
  });
}

/** As the theorems have it: the file's internal signals are silent. */
function environmentOf(composition: Composition, signals: SignalFacts[]): Stg | undefined {
  const { environment: origin, places, transitions, sharedCount } = composition;
  const shared = signals.slice(0, sharedCount).map(({ name, kind, initial }) => {
    return { name, kind, initial, initialFrom: "given" as const };
  });
  return origin && { name: basename(origin.file), origin, signals: shared, places, transitions };
}

function interleavingOf(simulator: Simulator): Interleaving<State> {
  const { moves, start } = simulator;
  return {
    start,
    size: moves.length + start.levels.length + start.marking.length,
    movesAt: (state) => [...moves.keys()].filter((k) => simulator.isPossible(moves[k]!, state)),
    after: (state, k) => simulator.after(moves[k]!, state),
    eventOf: (state, k) => simulator.eventOf(moves[k]!, state),
    keyOf: ({ marking, levels }) => `${marking} ${levels.map(Number)}`,
  };
}

export function circuitPortrait({ composition }: CircuitModel): Portrait {
  const { gates, instant, origin, environment } = composition;
  const system = interleavingOf(new Simulator(composition));
  const signals = signalsOf(composition, system.start.levels);
  const { states, events, isCut } = sampleOf(system);
  const levels = states.map((state) => state.levels);
  const shown = [...signals.keys(), ...outputsOf(composition)];
  const frames = levels.map((each) => shown.map((k) => (each[k] ? "1" : "0")));
  const story = states.map((state, k) => {
    const next = system.movesAt(state).map((move) => system.eventOf(state, move));
    return { last: events[k - 1] ?? "", next };
  });
  const inputs = gates.filter((gate) => !gate).length;
  return {
    sizes: "",
    diagram: gateDiagram(composition),
    run: { lanes: lanesOf(signals, levels), frames, story, hasStreams: false, isCut },
    costs: [],
    notes: [],
    files: [origin, ...(environment ? [environment] : [])].map(({ file }) => loadedFile(file)),
    asynchronous: {
      stg: environmentOf(composition, signals),
      signals,
      counts: {
        Inputs: inputs,
        Gates: signals.length - inputs,
        "With zero delay": instant.length,
        "Reachable states": stateCountOf(system),
      },
    },
  };
}

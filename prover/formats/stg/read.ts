// Reads a Signal Transition Graph (`.g`, `.lpn`) or a state graph (`.sg`).
import { basename, extname } from "node:path";
import { inferInitialValues } from "../../nets/initial-values.ts";
import type { NetSignal, Place, Stg, Transition } from "../../nets/stg.ts";
import { didYouMean } from "../../syntax/spelling.ts";
import { pathOf, readText } from "../read-file.ts";
import { Source } from "../source.ts";
import { shown, shownList } from "../words.ts";
import { Graph } from "./graph.ts";
import { notAPlace, readPlaceList } from "./place-list.ts";
import { sectionsOf, type Sections } from "./sections.ts";

export interface StgFile {
  readonly stg: Stg;
  readonly warnings: string[];
}

export function readStg(file: string | URL): StgFile {
  // Old files have Latin-1 in their comments. No name may hold what stands in for it.
  return parseStg(readText(file, { keepUndecodable: true }), pathOf(file));
}

export function parseStg(text: string, file: string): StgFile {
  const source = new Source(text, file);
  const sections = sectionsOf(source);
  const graph = new Graph(source, sections);
  const places = placesOf(source, sections, graph);
  const transitions = graph.transitions();
  const unmarked = !sections.marking && places.length > 0;
  if (unmarked) {
    const reason = "there is no `.marking`, so the initial state is unknown";
    source.warn(sections.graph!.offset, `${reason}; add \`.marking {...}\` after the arcs`);
  }
  const signals = signalsOf(source, sections, graph, { places, transitions }, unmarked);
  const name = sections.name ?? basename(file, extname(file));
  const stg = {
    name,
    origin: { file },
    signals,
    places,
    transitions,
    ...(unmarked && { unmarked }),
  };
  return { stg, warnings: source.warnings() };
}

function placesOf(source: Source, sections: Sections, graph: Graph): Place[] {
  const { marking } = sections;
  if (marking && (marking[1]?.text !== "{" || marking.at(-1)!.text !== "}")) {
    throw source.error(marking[0]!.offset, "expected places in braces: `.marking {p <a+,b->}`");
  }
  const tokens = readPlaceList(source, marking?.slice(1) ?? [], graph);
  if (marking && sections.graph!.ofStates && [...tokens.values()].join() !== "1") {
    throw source.error(marking[0]!.offset, "a state graph has one initial state: `.marking {s0}`");
  }
  const capacities = readPlaceList(source, sections.capacities, graph);
  const mutexes = new Set<string>();
  for (const { text, offset } of sections.mutexPlaces) {
    if (!graph.placeIndex.has(text)) throw source.error(offset, notAPlace(text, graph));
    mutexes.add(text);
  }
  return [...graph.placeIndex].map(([name, place]) => ({
    name,
    tokens: tokens.get(place) ?? 0,
    ...(capacities.has(place) && { capacity: capacities.get(place) }),
    mutex: mutexes.has(name),
  }));
}

function signalsOf(
  source: Source,
  sections: Sections,
  graph: Graph,
  net: { places: Place[]; transitions: Transition[] },
  unmarked: boolean,
): NetSignal[] {
  const given = givenValues(source, sections, graph);
  const wanted = [...graph.signals.keys()].filter((signal) => !given.has(signal));
  const inferred = inferInitialValues(net, unmarked ? [] : wanted);
  const open = wanted.filter((signal) => !inferred.has(signal));
  if (open.length > 0 && !unmarked) {
    const names = open.map((signal) => graph.signals[signal]!.name);
    const first = names[0]!;
    source.warn(
      sections.declared.find(({ name }) => name.text === first)!.name.offset,
      `no first edge shows the initial value of ${shownList(names)}, so 0 is taken; ` +
        `to choose, add a line such as ${shown(`.initial state !${first}`)}`,
    );
  }
  return graph.signals.map((signal, k) => ({
    ...signal,
    initial: given.get(k) ?? inferred.get(k) ?? false,
    initialFrom: given.has(k) ? "given" : inferred.has(k) ? "inferred" : "arbitrary",
  }));
}

function givenValues(source: Source, sections: Sections, graph: Graph): Map<number, boolean> {
  const values = new Map<number, boolean>();
  const bits = sections.initialBits;
  if (bits && bits.text.length !== graph.signals.length) {
    const counts = `${bits.text.length} bits for ${graph.signals.length} signals`;
    const remedy = "give one for each: inputs, then outputs, then internal signals";
    throw source.error(bits.offset, `the initial state has ${counts}; ${remedy}`);
  }
  [...(bits?.text ?? "")].forEach((bit, signal) => values.set(signal, bit === "1"));
  for (const { text, offset } of sections.initialValues) {
    const value = !text.startsWith("!");
    const name = value ? text : text.slice(1);
    const signal = graph.signalIndex.get(name);
    if (signal === undefined) {
      const remedy = didYouMean(name, graph.signalIndex.keys()) ?? "write `a` for 1 and `!a` for 0";
      throw source.error(offset, `${shown(name)} is not a declared signal; ${remedy}`);
    }
    if (values.get(signal) === !value) {
      throw source.error(offset, `${shown(name)} is given both initial values; remove one`);
    }
    values.set(signal, value);
  }
  return values;
}

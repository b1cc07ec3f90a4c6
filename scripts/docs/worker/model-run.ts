// Runs a model's gates with every `go` on, and watches its links and joints.
import { termOfPart } from "../../../theories/generators/meaning.ts";
import { unroll } from "../../../theories/generators/netlist.ts";
import { sizeValue, type Shape } from "../../../theories/generators/shapes.ts";
import { compileTerms, valueOfTerm } from "../../../theories/generators/testing/evaluator.ts";
import { constructed, fieldsOf, type Value } from "../../../theories/generators/testing/values.ts";
import { assemble } from "../../../theories/link-joint/exploration/assembly.ts";
import { wordAt } from "../../../theories/link-joint/exploration/observer.ts";
import { settings, Specimen } from "../../../theories/link-joint/exploration/specimen.ts";
import type { Transition } from "../../../theories/link-joint/exploration/specimen.ts";
import { bodiesOf } from "../../../theories/link-joint/building/model.ts";
import type { Run } from "../facts.ts";
import { sampleNumber } from "./buses.ts";
import type { Level, Network } from "./model-network.ts";
import { MOST_STEPS, runOf, WORDS_AT_EACH_SOURCE } from "./runs.ts";

type Frame = (string | null)[];
type Watcher = (state: Value, inputs: Value, frame: Frame) => void;

function show(value: Value): string {
  if (typeof value === "object") return fieldsOf(value).map(show).join(",");
  if (typeof value === "boolean") return value ? "1" : "0";
  return typeof value === "bigint" ? String(value) : "x";
}

function watcherOf({ part, sheet, nodes, inner }: Level): Watcher {
  const { family, valueOf } = unroll(part!);
  const { lowered } = bodiesOf(family.wrapper!.symbol).find(
    (each) => each.lowered.sheet === sheet,
  )!;
  const parameters = lowered.variables.map((variable) => {
    const slot = family.slots.findIndex((each) => each.variable === variable);
    return slot < 0 ? BigInt(valueOf(variable)) : valueOfTerm(termOfPart(part!.slots[slot]!));
  });
  const links = sheet.holders.filter((each) => each.kind === "link");
  const actions = sheet.actions.filter((each) => each.control);
  const states = lowered.statesIn(lowered.state);
  const evaluate = compileTerms(
    [...lowered.variables, lowered.state, lowered.inputs],
    [
      ...links.map((link) => lowered.contents(link, states.get(link)!)),
      ...actions.map(({ act }) => lowered.wire(act)),
      ...[...inner.keys()].flatMap((block) => lowered.inner(block).slice(1)),
    ],
  );
  const watchers = [...inner.values()].map(watcherOf);
  return (state, inputs, frame) => {
    const values = evaluate([...parameters, state, inputs]);
    for (const link of links) {
      const [full, word] = fieldsOf(values.shift()!);
      if (full === true) frame[nodes.get(link)!] = show(word!);
    }
    for (const { joint, name } of actions) {
      if (values.shift() === true) frame[nodes.get(joint)!] = name === joint ? "" : name;
    }
    for (const watch of watchers) watch(values.shift()!, values.shift()!, frame);
  };
}

function sampleWords(shapes: readonly Shape[]): Value[][] {
  let drawn = 0;
  const draw = (shape: Shape): Value => {
    if (shape.kind === "pair") return constructed(0, draw(shape.first), draw(shape.second));
    if (shape.kind === "bit") return sampleNumber(++drawn, 1) === 1n;
    return sampleNumber(drawn++, sizeValue(shape.size));
  };
  return shapes.map((shape) => Array.from({ length: WORDS_AT_EACH_SOURCE }, () => draw(shape)));
}

/** Offers and takes all that the port protocol allows. Arbiters choose by turns. */
function eagerStep(
  specimen: Specimen,
  state: Value,
  words: readonly (Value | undefined)[],
  turn: number,
): Transition {
  const oracles = Array<boolean>(specimen.oracleCount).fill(turn % 2 === 1);
  const go = Array<boolean>(specimen.goCount).fill(true);
  for (const active of settings(words.length + specimen.sinks.length)) {
    const ready = active.map((on, k) => on && (k >= words.length || words[k] !== undefined));
    const step = specimen.step(state, { ready, words, oracles, go });
    if (step) return step;
  }
  throw new Error("the environment allows no step");
}

export function runModel(network: Network): Run {
  const { part, sheet, nodes } = network.top;
  const specimen = new Specimen(assemble(termOfPart(part!))!);
  const watch = watcherOf(network.top);
  const waiting = sampleWords(specimen.sources);
  const frames: Frame[] = [];
  for (let state = specimen.assembly.start, turn = 0; frames.length < MOST_STEPS;) {
    const due = waiting.map((words) => words[0]);
    const step = eagerStep(specimen, state, due, turn);
    const frame: Frame = network.nodes.map(() => null);
    watch(state, step.inputs, frame);
    sheet.sources.forEach((port, k) => {
      if (step.crosses[k]) frame[nodes.get(port)!] = show(waiting[k]!.shift()!);
    });
    const delivers = step.crosses.slice(sheet.sources.length);
    sheet.sinks.forEach((port, k) => {
      if (delivers[k]) frame[nodes.get(port)!] = show(wordAt(step.wordOut, k, delivers.length));
    });
    frames.push(frame);
    const moves = network.nodes.some(({ kind }, k) => kind !== "link" && frame[k] !== null);
    if (!moves) return runOf(network, frames, false);
    state = step.next;
    if (delivers.includes(true)) turn++;
  }
  return runOf(network, frames, true);
}

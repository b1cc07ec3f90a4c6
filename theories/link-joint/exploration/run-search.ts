// Looks for inputs that make a block accept and deliver given words.
import { withinWork } from "../../generators/testing/evaluator.ts";
import { applyValue, keyOf, sameValue, type Value } from "../../generators/testing/values.ts";
import { onlyAt, settings, type Specimen, type Stimulus } from "./specimen.ts";

const MOST_WORK = 12_000_000;

/** The words that must cross one port, and how to pick a word out of those at all the ports. */
export interface Script {
  readonly pick: Value;
  readonly words: readonly Value[];
}

/** A word that crossed a port in place of the one that the script has next. */
export interface Mismatch {
  /** The sources are numbered first, then the sinks. */
  readonly port: number;
  readonly position: number;
  readonly found: Value;
}

export interface RunSearch {
  inputs?: Value[];
  /** The most words of each script that one run got through, and what it then got wrong. */
  furthest: readonly number[];
  mismatch?: Mismatch;
  gaveUp: boolean;
}

/** The steps with every `go` on, and unless `isEager` then those with a single one. */
function* stimuli(
  specimen: Specimen,
  due: readonly (Value | undefined)[],
  isEager: boolean,
): Generator<Stimulus> {
  const { goCount, oracleCount, isLink, sources } = specimen;
  // A joint may wait for room in a sink that has had all its words, as the telescope does.
  const isJointSink = (port: number) => !isLink && port >= sources.length;
  const open = due.flatMap((word, port) => (word !== undefined || isJointSink(port) ? [port] : []));
  for (let only = -1; only < (isEager ? 0 : goCount); only++) {
    const go = only < 0 ? Array<boolean>(goCount).fill(true) : onlyAt(goCount, only);
    for (const active of settings(open.length)) {
      const ready = due.map((_, port) => active[open.indexOf(port)] ?? false);
      for (const oracles of settings(oracleCount)) yield { ready, words: due, oracles, go };
    }
  }
}

const total = (counts: readonly number[]): number => counts.reduce((a, b) => a + b, 0);

/** There is one script for each source, and then one for each sink. */
export function searchRun(specimen: Specimen, scripts: readonly Script[]): RunSearch {
  // Eager steps usually suffice, and a wrong turn among them is found out far sooner.
  const eager = depthFirst(specimen, scripts, true);
  return eager.inputs ? eager : depthFirst(specimen, scripts, false);
}

function depthFirst(specimen: Specimen, scripts: readonly Script[], isEager: boolean): RunSearch {
  const { start } = specimen.assembly;
  const wanted = total(scripts.map(({ words }) => words.length));
  const result: RunSearch = { furthest: scripts.map(() => 0), gaveUp: true };
  const visit = (state: Value, counts: readonly number[], inputs?: Value) => {
    const due = scripts.map(({ words }, port) => words[counts[port]!]);
    return { state, counts, due, inputs, untried: stimuli(specimen, due, isEager) };
  };
  const path = [visit(start, result.furthest)];
  const seen = new Set<string>([result.furthest + keyOf(start)]);
  withinWork(MOST_WORK, () => {
    for (let here = path[0]; here && total(here.counts) < wanted; here = path.at(-1)) {
      const { state, counts, due, untried } = here;
      const stimulus = untried.next();
      if (stimulus.done) path.pop();
      const step = stimulus.done ? undefined : specimen.step(state, stimulus.value);
      if (!step) continue;
      const { crosses } = step;
      const wordAt = (port: number) =>
        applyValue(
          scripts[port]!.pick,
          port < specimen.sources.length ? step.wordIn : step.wordOut,
        );
      if (crosses.some((on, k) => on && due[k] === undefined)) continue;
      const port = crosses.findIndex((on, k) => on && sameValue(wordAt(k), due[k]!) !== true);
      if (port >= 0) {
        if (counts[port]! > (result.mismatch?.position ?? -1)) {
          result.mismatch = { port, position: counts[port]!, found: wordAt(port) };
        }
        continue;
      }
      const later = counts.map((count, k) => count + Number(crosses[k]));
      if (seen.size === seen.add(later + keyOf(step.next)).size) continue;
      if (total(later) > total(result.furthest)) result.furthest = later;
      path.push(visit(step.next, later, step.inputs));
    }
    result.gaveUp = false;
    if (path.length > 0) result.inputs = path.slice(1).map(({ inputs }) => inputs!);
  });
  return result;
}

// Breaking a netlist, and reading the values back out of the message that the user sees.
import { expect } from "vitest";
import { inputNames, outputNames, stateBitNames } from "../../prover/circuits/names.ts";
import { step } from "../../prover/circuits/simulator.ts";
import { ProofError } from "../../prover/index.ts";

export function expectProved(lemma) {
  expect(lemma.theorem.conclusion).toBe(lemma.statement);
  expect(lemma.theorem.hypotheses).toEqual([]);
}

export function failureOf(lemma) {
  try {
    void lemma.theorem;
  } catch (error) {
    if (error instanceof ProofError) return error;
    throw error;
  }
  throw new Error("the false claim was proved");
}

/** Changes the one gate at a path of occurrences. The modules above it are copied. */
export function withGateChanged(modules, path, reference) {
  const copies = [];
  let module = modules[0];
  path.split(".").forEach((name, depth, names) => {
    const target = module.occurrences.find((each) => each.name === name);
    if (!target) throw new Error(`${module.name} has no occurrence ${name}`);
    const changed = depth === names.length - 1 ? reference : `CHANGED-${target.reference}`;
    copies.push({
      ...module,
      name: depth === 0 ? module.name : `CHANGED-${module.name}`,
      occurrences: module.occurrences.map((o) => (o === target ? { ...o, reference: changed } : o)),
    });
    module = modules.find((each) => each.name === target.reference);
  });
  return [...copies, ...modules.slice(1)];
}

/** The level of each name in one row of a failure. */
export function rowOf(failure, label) {
  const text = new RegExp(`^  ${label} +(.*(\\n {11}.*)*)`, "m").exec(failure.message)?.[1] ?? "";
  const levels = {};
  for (const [, name, last, bits] of text.matchAll(/(\S+?)(\.\.\d+)?=([01xz]+)(?!\S)/g)) {
    [...bits].forEach((bit, k) => (levels[last ? name.slice(0, -1) + k : name] = bit));
  }
  return levels;
}

/** One step on the simulator, with every level by name. */
export function stepByName(circuit, state, input) {
  const vector = (names, levels) => names.map((name) => levels[name]).join("");
  const named = (names, levels) => Object.fromEntries(names.map((name, k) => [name, levels[k]]));
  const stateNames = stateBitNames(circuit);
  const taken = step(circuit, vector(stateNames, state), vector(inputNames(circuit), input));
  const outputs = named(outputNames(circuit), taken.outputs);
  return { state, input, outputs, next: named(stateNames, taken.next) };
}

/** Replays the state and the input that a failure shows. */
export function replay(circuit, failure) {
  expect(failure.reason).toBe("these values falsify the goal");
  const taken = stepByName(circuit, rowOf(failure, "state"), rowOf(failure, "input"));
  expect(rowOf(failure, "outputs")).toEqual(taken.outputs);
  expect(rowOf(failure, "next")).toEqual(taken.next);
  return taken;
}

/** The levels of the names with this prefix, in order. */
export function wordIn(levels, prefix) {
  const names = Object.keys(levels).filter((name) => name.startsWith(prefix));
  return names.map((name) => levels[name]).join("");
}

/** Whether a step changes the words in the links as its ports say that it does. */
export function isFifoStep(links, { state, input, outputs, next }) {
  const held = (levels) =>
    links.filter((link) => levels[`${link}.S`] !== "0").map((link) => wordIn(levels, `${link}.D`));
  const ports = { ...input, ...outputs };
  const accepted = ports["IN-ACT"] === "1" ? [wordIn(ports, "DATA-IN")] : [];
  const delivered = ports["OUT-ACT"] === "1" ? [wordIn(ports, "DATA-OUT")] : [];
  return [...accepted, ...held(state)].join() === [...held(next), ...delivered].join();
}

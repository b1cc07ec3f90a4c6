import { expect } from "vitest";
import { step } from "../../prover/circuits/simulator.ts";
import { sizeValue, widthOf } from "../../theories/generators/shapes.ts";
import { signatureOf } from "../../theories/link-joint/building/ports.ts";
import { resetLevels } from "../../theories/lockstep/bits.ts";
import { numberOf, randomBits } from "../generators/common.ts";
import { expectProved } from "../netlists/failures.ts";

export const move = (from, to) => ({ drain: [from], fill: [to.with(from.data)] });

export function expectFreeTheorems(model) {
  for (const lemma of [model.behaves, ...model.actionLemmas]) expectProved(lemma);
}

function fields(vector, shapes) {
  let end = 0;
  return shapes.map((shape) => vector.slice(end, (end += sizeValue(widthOf(shape)))));
}

/** The numbers that cross each port in a run from reset, with random neighbours and delays. */
export function streams(part, circuit, steps = 150) {
  const { isLink, sources, sinks } = signatureOf(part);
  const [ins, controls] = [sources.length, sources.length + sinks.length];
  const [taken, given] = [sources.map(() => []), sinks.map(() => [])];
  const random = randomBits(7);
  let state = resetLevels(part);
  for (let t = 0; t < steps; t++) {
    let inputs = random(circuit.inputCount);
    if (isLink) {
      const [blocked, ready] = step(circuit, state, `00${inputs.slice(2)}`).outputs;
      inputs = `${inputs[0] & (1 - blocked)}${inputs[1] & ready}${inputs.slice(2)}`;
    }
    const { outputs, next } = step(circuit, state, inputs);
    expect(outputs.slice(0, controls)).not.toContain("x");
    const acts = isLink ? inputs : outputs;
    const record = (lists, offset) => (bits, k) =>
      acts[offset + k] === "1" && lists[k].push(Number(numberOf(bits)));
    fields(inputs.slice(controls), sources).forEach(record(taken, 0));
    fields(outputs.slice(controls), sinks).forEach(record(given, ins));
    state = next;
  }
  return { taken, given };
}

/** Several words have come out, and they are the first of those expected. */
export function expectPrefix(given, expected) {
  expect(given.length).toBeGreaterThan(3);
  expect(given).toEqual(expected.slice(0, given.length));
}

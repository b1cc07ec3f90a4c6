import { readFileSync } from "node:fs";
import { expect } from "vitest";
import * as kernel from "../../kernel/index.ts";
import { step } from "../../prover/circuits/simulator.ts";
import { resultOf } from "../../prover/core/equality.ts";
import { InputError } from "../../prover/errors.ts";
import { readDe } from "../../prover/formats/de/read.ts";
import { writeDe } from "../../prover/formats/de/write.ts";
import { call } from "../../prover/logic/tuples.ts";
import { Simplifier } from "../../prover/tactics/rewriting/simplifier.ts";
import { rulesIn } from "../../prover/tactics/simplify.ts";
import { de, instantiate, se } from "../../theories/generators/index.ts";
import { unfoldingOf } from "../../theories/generators/instantiate.ts";
import { circuitOfPart } from "../../theories/generators/meaning.ts";
import { bitSource, portsFrom, stateFrom } from "../../theories/lockstep/bits.ts";
import { itemsOf } from "../../theories/netlists/vectors.ts";
import { scratchFile } from "../formats/scratch.ts";
import { expectProved } from "../netlists/failures.ts";

/** Strings of 0 and 1, the same in every run. */
export function randomBits(seed = 1) {
  const next = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 31;
  return (count) => Array.from({ length: count }, next).join("");
}

export const bitsOf = (number, width) =>
  Array.from({ length: width }, (_, k) => (BigInt(number) >> BigInt(k)) & 1n).join("");
export const numberOf = (bits) => BigInt(`0b0${[...bits].toReversed().join("")}`);

/** Proves the instance, and runs the generator's equations beside the simulator on its file. */
export function expectFaithful(part, samples = 4) {
  const { netlist, correspondence, flatten } = instantiate(part);
  expectProved(correspondence);
  const written = readDe(scratchFile("instance.de", writeDe(netlist))).netlist;
  const circuit = kernel.checkNetlist(written);
  const simplifier = new Simplifier(rulesIn([unfoldingOf(part), Object.values(flatten)]));
  const source = (bits) => bitSource([...bits].map((b) => (+b ? kernel.truth : kernel.falsity)));
  const random = randomBits();
  for (let k = 0; k < samples; k++) {
    const [state, inputs] = [random(circuit.stateBits), random(circuit.inputCount)];
    const args = [stateFrom(part, source(state)), portsFrom(part.inputs, source(inputs))];
    const computed = (side, pass) => {
      const term = call(side, call(pass, circuitOfPart(part), ...args));
      const items = itemsOf(resultOf(term, simplifier.simplify(term)));
      return items.map((item) => [kernel.falsity, kernel.truth].indexOf(item)).join("");
    };
    const { outputs, next } = step(circuit, state, inputs);
    expect(computed(flatten.outputs, se)).toBe(outputs);
    // A random step may fill and drain one link at once.
    expect(computed(flatten.state, de)).toMatch(new RegExp(`^${next.replaceAll("x", "[01]")}$`));
  }
  return circuit;
}

/** The build fails for this reason, at a line of the test that holds `code`. */
export function expectRefused(build, reason, code = "") {
  let error;
  try {
    build();
  } catch (thrown) {
    error = thrown;
  }
  expect(error).toBeInstanceOf(InputError);
  expect(error.reason).toMatch(reason);
  expect(error.location.file).toMatch(/\.test\.ts$/);
  const lines = readFileSync(error.location.file, "utf8").split("\n");
  expect(lines[error.location.line - 1]).toContain(code);
}

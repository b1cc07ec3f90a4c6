// The two merges' gates on the simulator, alone and beside the published netlists.
import { expect, test } from "vitest";
import { checkNetlist } from "../../kernel/index.ts";
import { inputNames, outputNames } from "../../prover/circuits/names.ts";
import { step } from "../../prover/circuits/simulator.ts";
import { readDe } from "../../prover/formats/de/read.ts";
import { netlistOf } from "../../theories/generators/netlist.ts";
import { resetLevels } from "../../theories/lockstep/bits.ts";
import { fairMerge, simpleMerge } from "../../theories/merge/index.ts";
import { corpus } from "../corpus.ts";
import { randomBits } from "../generators/common.ts";

function running(circuit, state) {
  return (inputs) => {
    const { outputs, next } = step(circuit, state, inputs);
    state = next;
    return Object.fromEntries(outputNames(circuit).map((name, k) => [name, outputs[k]]));
  };
}

const gatesOf = (part) => checkNetlist(netlistOf(part));

test.skipIf(!corpus).each([
  ["arb-merge1-4", simpleMerge, ""],
  ["arb-merge2-4", fairMerge, "10000xxx"],
])("%s has the same ports, and the same outputs in a random run", (name, merge, start) => {
  const [ours, theirs] = [
    gatesOf(merge(4)),
    checkNetlist(readDe(`${corpus}/de/netlists/${name}.de`).netlist),
  ];
  expect(inputNames(ours)).toEqual(inputNames(theirs));
  const [stepOurs, stepTheirs] = [running(ours, resetLevels(merge(4))), running(theirs, start)];
  const random = randomBits(3);
  const served = { ACT0: 0, ACT1: 0 };
  for (let t = 0; t < 500; t++) {
    const inputs = [...random(ours.inputCount)];
    // The published fair merge grants whatever GO_0 is; ours waits for it.
    if (merge === fairMerge) inputs[inputNames(ours).indexOf("GO_0")] = "1";
    const outputs = stepOurs(inputs.join(""));
    expect(outputs).toEqual(stepTheirs(inputs.join("")));
    for (const act of Object.keys(served)) served[act] += Number(outputs[act]);
  }
  expect(Math.min(served.ACT0, served.ACT1)).toBeGreaterThan(10);
});

test("the bound of two is reached", () => {
  const take = running(gatesOf(fairMerge(1)), resetLevels(fairMerge(1)));
  // Source 1 is granted alone. From then on both offer, and SELECT prefers source 1.
  take("01000111");
  const served = Array.from({ length: 9 }, () => take("11000111"))
    .filter(({ ACT }) => ACT === "1")
    .map(({ ACT1 }) => ACT1);
  expect(served.slice(0, 3)).toEqual(["1", "1", "0"]);
});

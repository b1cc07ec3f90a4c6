// The designs as DE netlists, in the four-valued simulator.
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkNetlist } from "../../kernel/index.ts";
import { stateBitNames } from "../../prover/circuits/names.ts";
import { step } from "../../prover/circuits/simulator.ts";
import { readDe } from "../../prover/formats/de/read.ts";
import { designs } from "../../scripts/export/designs.ts";
import { instantiate } from "../../theories/generators/index.ts";
import { oneShotAdder, serialAdder, serialSubtractor } from "../../theories/serial-adder/index.ts";
import { corpus } from "../corpus.ts";
import { bitsOf, numberOf, randomBits } from "../generators/common.ts";
import { expectPrefix, streams } from "../link-joint/common.ts";

const circuitOf = (part) => checkNetlist(instantiate(part).netlist);

test.skipIf(!corpus)("the exported adder has the ports of serial-add-8, but for go", async () => {
  const [part] = await designs["serial-adder"].load(8);
  const portsOf = ([{ inputs, outputs }]) => [
    inputs.filter((name) => !name.startsWith("GO_")),
    outputs,
  ];
  const { netlist } = readDe(join(corpus, "de/netlists/serial-add-8.de"));
  expect(portsOf(instantiate(part).netlist)).toEqual(portsOf(netlist));
});

test.each([
  [1, 1],
  [3, 2],
  [5, 3],
])("%i-bit words are added and subtracted under random delays", (n, k) => {
  const size = 2 ** n;
  for (const [unit, sign] of [
    [serialAdder, 1],
    [serialSubtractor, -1],
  ]) {
    const { taken, given } = streams(unit(n, k), circuitOf(unit(n, k)), 400);
    const result = (both) => (size + (both % size) + sign * Math.floor(both / size)) % size;
    expectPrefix(given[0], taken[0].map(result));
  }
});

test.each([
  [1, 0, 1n, 1n],
  [5, 3, 29n, 14n],
  [32, 5, 4000000000n, 1234567890n],
])("the %i-bit one-shot adder delivers, from unknown data in its empty links", (n, k, a, b) => {
  const circuit = circuitOf(oneShotAdder(n, k));
  const loaded = {
    NEXT: `1${bitsOf(BigInt(n - 1), k)}`,
    MORE: n > 1 ? "11" : "10",
    "REG-A": `1${bitsOf(a, n)}`,
    "REG-B": `1${bitsOf(b, n)}`,
    CI: "11",
  };
  const names = stateBitNames(circuit).map((name) => name.split(".")[0]);
  const levelOf = (link, at) => loaded[link]?.[at] ?? (at === 0 ? "0" : "x");
  let state = names.map((link, at) => levelOf(link, at - names.indexOf(link))).join("");
  const random = randomBits(3);
  for (let t = 0; t < 20 * n + 20; t++) state = step(circuit, state, `0${random(8)}`).next;
  const { outputs } = step(circuit, state, "0".repeat(9));
  expect([outputs[0], numberOf(outputs.slice(1))]).toEqual(["1", a + b + 1n]);
});

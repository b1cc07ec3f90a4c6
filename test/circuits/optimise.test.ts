import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkNetlist, primitiveNamed, primitiveNames } from "../../kernel/index.ts";
import { logicOf } from "../../prover/circuits/optimise/logic.ts";
import { moduleOf } from "../../prover/circuits/optimise/module.ts";
import { optimise } from "../../prover/circuits/optimise/optimise.ts";
import { step } from "../../prover/circuits/simulator.ts";
import { readDesign } from "../../prover/formats/designs.ts";
import { corpus } from "../corpus.ts";
import { de, expectEquivalent } from "../formats/designs.ts";

const optimised = (text) => optimise(de(text).netlist)!;
const references = ({ netlist }) => netlist[0].occurrences.map(({ reference }) => reference);

test("folds constants, drops dead logic and shares equal gates", () => {
  const result = optimised(`((m (a b) (y z) ()
    ((one (t) vdd ()) (g (p) b-and3 (a t b)) (h (q) b-nand (b a)) (dead (r) b-xor (a b))
     (i (y) b-buf (p)) (j (s) b-or (p q)) (k (z) b-xor (s a)))))`);
  expect(references(result)).toEqual(["B-NOT", "B-AND"]);
  expect(result.gates).toEqual({ before: 6, after: 2 });
  expect(result.theorem.hypotheses).toEqual([]);
  expect(result.netlist[0]).toMatchObject({ name: "M", inputs: ["A", "B"], outputs: ["Y", "Z"] });
});

test("keeps x and z where the original has them", () => {
  const result = optimised(`((m (e a) (y) (s)
    ((s (full) link-cntl (e a)) (b (c) b-buf (a)) (t (y) t-buf (e c)))))`);
  expect(result.gates).toEqual({ before: 3, after: 2 });
  const circuit = checkNetlist(result.netlist);
  expect([step(circuit, "0", "01").outputs, step(circuit, "0", "11").next]).toEqual(["z", "x"]);
});

test("returns the original where it finds nothing smaller", () => {
  const { netlist } = de("((m (e d) (q) (l) ((l (q q~) latch (e d)))))");
  expect(optimise(netlist)!.netlist).toBe(netlist);
});

test("gives no netlist without its proof", () => {
  const { netlist } = de(
    "((m (a b c) (y) () ((g (p) b-and (a b)) (h (q) b-buf (p)) (i (y) b-and4 (c q b q)))))",
  );
  expect(optimise(netlist, 0)).toBeUndefined();
});

test("any primitives, in any order and two levels, are proved equal to their graph", () => {
  const WIRES = ["A", "B", "C", "P", "Q", "R", "S"];
  const moduleWith = (name, parts) =>
    fc
      .array(
        fc.tuple(
          fc.constantFrom(...parts),
          fc.array(fc.constantFrom(...WIRES), { minLength: 8, maxLength: 8 }),
          fc.shuffledSubarray(WIRES.slice(2), { minLength: 3 }),
        ),
        { minLength: 6, maxLength: 12 },
      )
      .map((rows) => ({
        name,
        inputs: WIRES.slice(0, 3),
        outputs: ["P", "Q", "C"],
        states: rows.flatMap(([part], k) => (part.stateBits > 0 ? `G${k}` : [])),
        occurrences: rows.map(([part, inputs, outputs], k) => ({
          name: `G${k}`,
          reference: part.name,
          inputs: inputs.slice(0, part.inputCount),
          outputs: outputs.slice(0, part.outputCount),
        })),
      }));
  const primitives = primitiveNames
    .filter((name) => !name.endsWith("32"))
    .map((name) => primitiveNamed(name));
  const inner = Array(6).fill({ name: "INNER", inputCount: 3, outputCount: 3, stateBits: 1 });
  const netlists = fc.tuple(
    moduleWith("TOP", [...primitives, ...inner]),
    moduleWith("INNER", primitives),
  );
  fc.assert(
    fc.property(netlists, (netlist) =>
      expectEquivalent({ netlist }, { netlist: [moduleOf(logicOf(checkNetlist(netlist)))] }),
    ),
    { numRuns: 100, seed: 1 },
  );
});

test.skipIf(!corpus).each([
  ["queue3-4", 47, 27],
  ["async-adder", 210, 168],
  ["quirks", 10, 9],
])("%s goes from %i gates to %i", (name, before, after) => {
  const { netlist } = readDesign(join(corpus!, `de/netlists/${name}.de`));
  expect(optimise(netlist)!.gates).toEqual({ before, after });
});

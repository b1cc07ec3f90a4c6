// Runs that show that the theorems of proofs/trips claim as much as is true.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { entry } from "../../prover/core/memo.ts";
import { scratchFile } from "../formats/scratch.ts";
import { chooser, hasIcarus, outputsOf, read, runIcarus } from "../verilog/tools.ts";
import { cutWire } from "./faults.ts";

const [exceptions, stores] = ["exceptions", "stores"].map((name) =>
  readFileSync(new URL(`../../proofs/trips/${name}.v`, import.meta.url), "utf8"),
) as [string, string];
const designs = new Map();
const designOf = (text: string) => entry(designs, text, () => read(text));
const zeros = (count: number) => "0".repeat(count);

/** Block 5 in each cycle: `r` raises an exception at tile 3, and `f` sends in a flush. */
function block5(text: string, cycles: string): string {
  const steps = [...cycles].map(
    (c) => zeros(12) + (c === "r" ? "1101" : "0000") + (c === "f" ? "00000100" : zeros(8)),
  );
  return outputsOf(designOf(text), steps)
    .map((mask) => mask[5])
    .join("");
}

/** Which tiles show store 200, of block 6: `s` gives it to tile 3, and `c` commits the block. */
function store200(text: string, cycles: string): string[] {
  const steps = [...cycles].map(
    (c) =>
      zeros(27) +
      (c === "s" ? "100010011" : zeros(9)) +
      zeros(8) +
      (c === "c" ? "00000010" : zeros(8)),
  );
  return outputsOf(designOf(text), steps).map((masks) =>
    [0, 1, 2, 3].map((tile) => masks[256 * tile + 200]).join(""),
  );
}

test("an exception takes all three cycles, and so does its flush", () => {
  expect(block5(exceptions, "r...f....")).toBe("000111100");
  expect(block5(cutWire(exceptions), "r...f....")).toBe("000000000");
});

test("an exception behind a flush outlives it, so safety needs good inputs", () => {
  expect(block5(exceptions, "fr.....")).toBe("0000111");
});

test("a store takes all three cycles, and a commit clears it everywhere", () => {
  expect(store200(stores, "s....c.")).toEqual([
    "0001",
    "0011",
    "0111",
    "1111",
    "1111",
    "0000",
    "0000",
  ]);
  expect(store200(cutWire(stores), "s....").at(-1)).toBe("0111");
});

test.skipIf(!hasIcarus).each([
  ["exceptions", exceptions, 16, 8],
  ["stores", stores, 36, 16],
])("Icarus Verilog reads %s.v as we do", (_, text, events, clears) => {
  const { levels } = chooser(2006);
  const steps = Array.from({ length: 25 }, () => levels(events) + levels(clears, "0000000001"));
  expect(outputsOf(designOf(text), steps)).toEqual(runIcarus(scratchFile("t.v", text), steps));
});

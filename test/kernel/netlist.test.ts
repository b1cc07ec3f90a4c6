import { describe, expect, test } from "vitest";
import * as k from "../../kernel/index.ts";
import { expectRefusal, refusalOf } from "./common.ts";

const gate = { name: "g", outputs: ["n"], reference: "B-NOT", inputs: ["d"] };
const register = { name: "r", outputs: ["q", "qn"], reference: "FF", inputs: ["clock", "n"] };
const cell = {
  name: "CELL",
  inputs: ["clock", "d"],
  outputs: ["q"],
  states: ["r"],
  occurrences: [gate, register],
};
const use = { name: "c", outputs: ["out"], reference: "CELL", inputs: ["clock", "in"] };
const top = {
  name: "TOP",
  inputs: ["clock", "in"],
  outputs: ["out"],
  states: ["c"],
  occurrences: [use],
};

const withCell = (change) => [top, { ...cell, ...change }];
const withGate = (change) => withCell({ occurrences: [{ ...gate, ...change }, register] });
const withUse = (change) => [{ ...top, occurrences: [{ ...use, ...change }] }, cell];

describe("a well-formed netlist", () => {
  test("has its wires numbered, inputs first, and its references resolved", () => {
    const circuit = k.checkNetlist([top, cell]);
    expect(circuit).toMatchObject({ name: "TOP", inputCount: 2, outputCount: 1, stateBits: 1 });
    const { wires, instances, states } = circuit.instances[0].part;
    expect(wires).toEqual(["clock", "d", "q", "n", "qn"]);
    expect(instances).toEqual([
      { name: "g", part: k.primitiveNamed("B-NOT"), inputs: [1], outputs: [3], state: -1 },
      { name: "r", part: k.primitiveNamed("FF"), inputs: [0, 3], outputs: [2, 4], state: 0 },
    ]);
    expect(states).toEqual([instances[1]]);
  });

  test.each([
    ["a wire that nothing drives", withGate({ inputs: ["nowhere"] })],
    ["a wire driven twice", withGate({ outputs: ["q"] })],
    ["a loop", withGate({ inputs: ["n"] })],
    ["a gate among the states", withCell({ states: ["g", "r"] })],
    ["names that objects inherit", withGate({ name: "constructor", inputs: ["__proto__"] })],
  ])("may have %s", (_, netlist) => expect(k.checkNetlist(netlist).stateBits).toBe(1));
});

test("a gate's name gives its number of inputs, unless that is two", () => {
  const gates = ["B-AND", "B-AND3", "B-OR5", "B-NAND8", "B-NOR6"].map(k.primitiveNamed);
  expect(gates.map(({ inputCount }) => inputCount)).toEqual([2, 3, 5, 8, 6]);
});

describe("a malformed netlist", () => {
  const first = "1 occurrences 0";
  test.each([
    ["a netlist needs a module", [], ""],
    ["a module needs a port", withCell({ inputs: [], outputs: [] }), "1"],
    ["input d is listed twice", withCell({ inputs: ["d", "d"] }), "1 inputs 1"],
    ["output q is listed twice", withCell({ outputs: ["q", "q"] }), "1 outputs 1"],
    ["state r is listed twice", withCell({ states: ["r", "r"] }), "1 states 1"],
    ["state s is not an occurrence", withCell({ states: ["r", "s"] }), "1 states 1"],
    ["r holds state, but is not among", withCell({ states: [] }), "1 occurrences 1"],
    ["c holds state, but is not among", [{ ...top, states: [] }, cell], "0 occurrences 0"],
    ["occurrence r is listed twice", withGate({ name: "r" }), "1 occurrences 1"],
    ["output n is listed twice", withGate({ outputs: ["n", "n"] }), `${first} outputs 1`],
    ["B-NOT has 1 inputs, but g gives it 0", withGate({ inputs: [] }), `${first} inputs`],
    ["B-NOT has 1 inputs, but g gives it 2", withGate({ inputs: ["d", "d"] }), `${first} inputs`],
    ["B-NOT has 1 outputs, but g gives it 0", withGate({ outputs: [] }), `${first} outputs`],
    ["CELL has 1 outputs, but", withUse({ outputs: ["out", "more"] }), "0 occurrences 0 outputs"],
    ["toString is neither", withGate({ reference: "toString" }), `${first} reference`],
    ["CELL is neither", withGate({ reference: "CELL" }), `${first} reference`],
    ["TOP is neither", withGate({ reference: "TOP" }), `${first} reference`],
    ["CELL is also the name of a module", [top, cell, cell], "1 name"],
    ["FF is also the name of a primitive", [{ ...cell, name: "FF" }], "0 name"],
    ["input a is listed twice", [cell, { ...top, inputs: ["a", "a"] }], "1 inputs 1"],
  ])("is refused: %s", (reason, netlist, place) => {
    const error = refusalOf(() => k.defineNetlist("n", netlist, "boolean"));
    expect(error).toBeInstanceOf(k.NetlistError);
    expect(error.reason).toContain(reason);
    expect(error.place.join(" ")).toBe(place);
  });

  test.each([
    ["a module", withCell({ name: 1 })],
    ["a port", withCell({ inputs: ["clock", 1] })],
    ["an occurrence", withGate({ name: 1 })],
    ["a reference", withGate({ reference: 1 })],
    ["a wire", withGate({ inputs: [1] })],
  ])("is refused when the name of %s is no string", (_, netlist) => {
    expectRefusal(() => k.checkNetlist(netlist), "a name must be a string");
  });
});

test("defineNetlist refuses an unknown reading, and a name that is no string", () => {
  expectRefusal(() => k.defineNetlist("n", [cell], "ternary"), "the reading is");
  expectRefusal(() => k.defineNetlist({}, [cell], "boolean"), "a name must be a string");
});

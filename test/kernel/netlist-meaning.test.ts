import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as k from "../../kernel/index.ts";
import { ids, p, q, r } from "./common.ts";

const bits = {
  true: true,
  false: false,
  not: (a) => !a,
  and: (a, b) => a && b,
  or: (a, b) => a || b,
  choose: (condition, a, b) => (condition ? a : b),
};
const LETTERS = "xz01";
const signalOf = (letter) => ({ known: "01".includes(letter), value: "z1".includes(letter) });
const letterOf = ({ known, value }) => LETTERS[2 * known + value];

/** The evaluator on bits. States, inputs and results are strings of `LETTERS`. */
function simulate(netlist, stateLetters, inputLetters) {
  const top = k.checkNetlist(netlist);
  const pending = [...stateLetters].map(signalOf);
  const args = [top, [...inputLetters].map(signalOf), k.stateOf(top, () => pending.shift())];
  const { outputs, next } = k.gateSemantics(bits);
  return [outputs(...args), k.bitsOf(next(...args))].map((all) => all.map(letterOf).join(""));
}

const [cons, pair] = [k.listDefinition.constants[1].symbol, k.pairDefinition.constants[0].symbol];

function itemsOf(list) {
  const parts = k.operands(cons, list);
  return parts ? [parts[0], ...itemsOf(parts[1])] : [];
}

/** The value of a formula, given `values` for its variables. */
function truthOf(term, values) {
  if (term === k.truth || term === k.falsity) return term === k.truth;
  if (!values.has(term)) {
    const [connective, operands] = k.splitConnective(term);
    const operation = bits[connective === "if" ? "choose" : connective];
    values.set(term, operation(...operands.map((each) => truthOf(each, values))));
  }
  return values.get(term);
}

/** What a defining equation says its constant gives for this state and these inputs. */
function readEquation({ conclusion }, stateLetters, inputLetters) {
  const [call, result] = k.operands(k.logicalSymbols.equal, conclusion);
  const values = new Map();
  for (const [list, letters] of [
    [call.fn.arg, stateLetters],
    [call.arg, inputLetters],
  ]) {
    expect(itemsOf(list)).toHaveLength(letters.length);
    itemsOf(list).forEach((item, n) => {
      const { known, value } = signalOf(letters[n]);
      const rails = k.operands(pair, item)?.map((rail, side) => [rail, side ? value : known]);
      for (const [rail, bit] of rails ?? [[item, value]]) {
        // The equation can be satisfied because its arguments are distinct variables.
        if (rail.kind !== "variable" || values.has(rail)) throw new Error("not a new variable");
        values.set(rail, bit);
      }
    });
  }
  if (result.type === k.boolType) return truthOf(result, values);
  const letters = itemsOf(result).map((item) => {
    const rails = k.operands(pair, item) ?? [k.truth, item];
    const [known, value] = rails.map((rail) => truthOf(rail, values));
    return letterOf({ known, value });
  });
  return letters.join("");
}

const meaning = ({ theorems }, state, inputs) =>
  theorems.map((t) => readEquation(t, state, inputs));

/** Up to three modules, with loops, undriven wires, several drivers and states in any order. */
function randomNetlist(below) {
  const pick = (choices) => choices[below(choices.length)];
  const names = (prefix, length) => Array.from({ length }, (_, n) => prefix + n);
  let netlist = [];
  const modules = [];
  for (const name of names("M", 1 + below(3))) {
    const inputs = names("in", 1 + below(4));
    const wires = [...inputs];
    const states = [];
    const occurrences = names("g", 1 + below(6)).map((instance) => {
      const primitive = k.primitiveNamed(pick(below(4) ? k.primitiveNames : ["FF", "LINK-CNTL"]));
      const part = modules.length > 0 && below(3) === 0 ? pick(modules) : primitive;
      const outputs = names(`${instance}.`, part.outputCount);
      if (below(8) === 0) outputs[0] = pick(wires);
      const source = () => (below(6) === 0 ? `g${below(6)}.0` : pick(wires));
      const sources = Array.from({ length: part.inputCount }, source);
      wires.push(...outputs.slice(0, 3));
      if (part.stateBits > 0 || below(8) === 0)
        states.splice(below(states.length + 1), 0, instance);
      return { name: instance, outputs, reference: part.name, inputs: sources };
    });
    const outputs = [...new Set([wires.at(-1), pick(wires), pick(wires)])];
    netlist = [{ name, inputs, outputs, states, occurrences }, ...netlist];
    modules.push(k.checkNetlist(netlist));
  }
  return netlist;
}

test("both readings agree with the evaluator on bits, on random netlists", () => {
  const seen = { stays: 0, leaves: 0, references: new Set() };
  const draws = fc.infiniteStream(fc.noBias(fc.nat()), { noHistory: true });
  const property = fc.property(draws, (stream) => {
    const below = (bound) => stream.next().value % bound;
    const netlist = randomNetlist(below);
    const { stateBits, inputCount } = k.checkNetlist(netlist);
    const word = (letters, length) =>
      Array.from({ length }, () => letters[below(letters.length)]).join("");
    const boolean = k.defineNetlist("n", netlist, "boolean");
    const fourValued = k.defineNetlist("n", netlist, "four-valued");
    for (const { reference } of netlist[0].occurrences) seen.references.add(reference);

    for (let round = 0; round < 4; round++) {
      const wild = [word("0011xz", stateBits), word("0011xz", inputCount)];
      expect(meaning(fourValued, ...wild)).toEqual(simulate(netlist, ...wild));

      const tame = [word("01", stateBits), word("01", inputCount)];
      const expected = simulate(netlist, ...tame);
      const [outputs, next, stays] = meaning(boolean, ...tame);
      expect(stays).toBe(!/[xz]/.test(expected.join("")));
      expect([outputs, next]).toEqual(expected.map((s) => s.replace(/x/g, "0").replace(/z/g, "1")));
      seen[stays ? "stays" : "leaves"]++;
    }
  });
  fc.assert(property, { seed: 3, numRuns: 250 });
  expect(Math.min(seen.stays, seen.leaves)).toBeGreaterThan(100);
  expect(k.primitiveNames.filter((name) => !seen.references.has(name))).toEqual([]);
});

test("folding constants keeps a formula's value", () => {
  const operands = [k.truth, k.falsity, p, q, k.not(p), k.and(q, r)];
  const triples = operands.flatMap((a) => operands.flatMap((b) => operands.map((c) => [a, b, c])));
  for (let row = 0; row < 8; row++) {
    const values = new Map([p, q, r].map((v, n) => [v, Boolean((row >> n) & 1)]));
    const valueOf = (term) => truthOf(term, values);
    for (const name of ["not", "and", "or", "choose"]) {
      const folded = triples.map((args) => valueOf(k.booleanTerms[name](...args)));
      expect(folded).toEqual(triples.map((args) => bits[name](...args.map(valueOf))));
    }
  }
});

test("a register's outputs are not the array that holds its state", () => {
  const state = [..."01".repeat(16)].map(signalOf);
  k.primitiveNamed("SHIFT-REG32").outputs(bits, [], state).fill(signalOf("x"));
  expect(state.map(letterOf).join("")).toBe("01".repeat(16));
});

describe("a netlist's constants", () => {
  const occurrence = (name, outputs, reference, inputs) => ({ name, outputs, reference, inputs });
  const netlistOf = (inputs, outputs, states, ...occurrences) => [
    { name: "M", inputs, outputs, states, occurrences },
  ];
  const link = netlistOf(
    ["fill", "drain"],
    ["full"],
    ["s"],
    occurrence("s", ["full"], "LINK-CNTL", ["fill", "drain"]),
  );

  test("are named after it, and are new each time", () => {
    const all = ["boolean", "four-valued", "boolean"].map((each) =>
      k.defineNetlist("link", link, each),
    );
    expect(all.slice(0, 2).map(({ constants }) => constants.map((c) => c.symbol.name))).toEqual([
      ["link.outputs", "link.next", "link.staysBoolean"],
      ["link.outputs", "link.next"],
    ]);
    expect(new Set(all.flatMap(({ constants }) => constants)).size).toBe(8);
    for (const { constants, theorems } of all) {
      expect(ids(theorems.map(({ conclusion }) => conclusion.fn.arg.fn.fn))).toEqual(
        ids(constants),
      );
    }
  });

  test("say that filling and draining at once leaves the Booleans", () => {
    const boolean = k.defineNetlist("link", link, "boolean");
    expect(meaning(boolean, "0", "10")).toEqual(["0", "1", true]);
    expect(meaning(boolean, "1", "11")[2]).toBe(false);
    expect(meaning(k.defineNetlist("link", link, "four-valued"), "1", "11")).toEqual(["1", "x"]);
  });

  test("read a wire that is driven later as 0 for outputs, and finished for the next state", () => {
    const latch = occurrence("l", ["q", "qn"], "LATCH", ["on", "late"]);
    const netlist = netlistOf(["on"], ["q"], ["l"], latch, occurrence("v", ["late"], "VDD", []));
    expect(meaning(k.defineNetlist("n", netlist, "boolean"), "1", "1")).toEqual(["0", "1", true]);
  });

  test("order the state as the module lists it", () => {
    const held = (name) => occurrence(name, [name, `${name}n`], "FF", ["load", "load"]);
    const netlist = netlistOf(["load"], ["a", "b"], ["b", "a"], held("a"), held("b"));
    expect(meaning(k.defineNetlist("n", netlist, "boolean"), "10", "0")).toEqual([
      "01",
      "10",
      true,
    ]);
  });
});

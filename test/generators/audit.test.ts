// A theorem for all sizes is about gates only if no generator's definition holds anything else.
import { expect, test } from "vitest";
import * as kernel from "../../kernel/index.ts";
import { argumentsOf, asEquation, asForall, conjunctsOf } from "../../prover/core/terms.ts";
import { openFresh, subtermsOf, symbolOf } from "../../prover/core/terms.ts";
import { define, hol, lists, pairs } from "../../prover/index.ts";
import { definitionFor } from "../../prover/logic/define.ts";
import { natType, numeralValue } from "../../prover/logic/numerals.ts";
import { constantNames } from "../../prover/syntax/names.ts";
import { ownFiles } from "../../scripts/installation.ts";
import { loadLibrary } from "../../scripts/replay/worker/library.ts";
import { circuit, de, legal, se } from "../../theories/generators/index.ts";
import { block, gates, goCount } from "../../theories/link-joint/index.ts";
import { bitAt, bits, bitsFrom, lowBit } from "../../theories/words/index.ts";

expect(await loadLibrary()).toEqual([]);
for (const file of ownFiles("proofs")) if (file.endsWith(".ts")) await import(file);

const resultType = (type) =>
  type.operator === kernel.functionOperator ? resultType(type.args[1]) : type;
const makes = (datatype, symbol) => resultType(symbol.type).operator === datatype.type.operator;
const symbolsOf = (...all) => all.map((each) => (each.term ?? each).symbol);

const { and, or, not } = kernel.logicalSymbols;
const conditional = symbolOf(kernel.ifThenElse(kernel.truth, kernel.truth, kernel.truth));
const CONNECTIVES = [and, or, not, ...symbolsOf(kernel.truth, kernel.falsity)];
const SELECTORS = [pairs.fst, pairs.snd, lists.head, lists.tail, lowBit, bitAt, bits, bitsFrom];
const WIRING = symbolsOf(
  ...kernel.pairDefinition.constants,
  ...kernel.listDefinition.constants,
  ...pairs.unit.constants,
  ...SELECTORS,
  lists.append,
);
const PLACING = symbolsOf(circuit.constants[0], se, de, legal, gates);
const SIZES = [goCount.term.symbol, ...["+", "*", "Suc"].map(shipped)];

function shipped(name) {
  return constantNames.candidates(name)[0];
}

const all = constantNames.names().flatMap((name) => constantNames.candidates(name));
const generators = all.filter((each) => makes(circuit, each) && !PLACING.includes(each));
const blocks = all.filter((each) => makes(block, each) && each !== block.constants[0].symbol);

function rightSides(symbol) {
  return conjunctsOf(definitionFor(symbol).equations.statement).map((equation) => {
    while (asForall(equation)) equation = openFresh(asForall(equation))[1];
    return asEquation(equation)[1];
  });
}

/** Nothing allowed turns bits into a number, or a number into a bit. */
function strangersIn(body) {
  const parts = subtermsOf(body, true);
  const numerals = parts.filter(
    (term) => term.type === natType && numeralValue(term) !== undefined,
  );
  const inNumerals = new Set(numerals.flatMap((each) => subtermsOf(each)));
  const allowed = [CONNECTIVES, WIRING, PLACING, SIZES, generators, blocks].flat();
  const isAllowed = (term) =>
    allowed.includes(term.symbol) ||
    inNumerals.has(term) ||
    (term.symbol === conditional && resultType(term.type) === kernel.boolType);
  return parts.filter((t) => t.kind === "constant" && !isAllowed(t)).map((t) => t.symbol.name);
}

test("the audit finds the generators and the blocks", () => {
  const names = [...generators, ...blocks].map(({ name }) => name);
  const some = ["rippleAdder", "latchBank", "jointCntl", "gcdLoop.gates", "queue.gates", "queue"];
  expect(names).toEqual(expect.arrayContaining(some));
});

test.each(generators)("$name is connectives, wiring, and modules at sizes", (symbol) => {
  expect(rightSides(symbol).flatMap(strangersIn)).toEqual([]);
});

test.each(blocks)("the gates of $name are a generator's", (symbol) => {
  for (const body of rightSides(symbol)) {
    const isBuilt = symbolOf(body) === block.constants[0].symbol;
    expect(strangersIn(isBuilt ? argumentsOf(body)[0] : body)).toEqual([]);
  }
});

test("an adder that uses + on values does not pass, nor does a gate that tests a size", () => {
  const cheat = define(hol`cheat n = Circuit
    (\(s : unit) i. toBits n (value n (fst i) + value n (snd i))) (\s i. s) (\s i. n = 3)`);
  const found = rightSides(cheat.term.symbol).flatMap(strangersIn);
  expect(found.toSorted()).toEqual(["=", "toBits", "value"]);
});

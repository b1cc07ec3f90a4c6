import { expect, test } from "vitest";
import { FocusedSolver } from "../../prover/solvers/sat/focused-solver.ts";
import { seeded } from "./formulas.ts";

const INPUTS = 6;

test.each([0, 1, 2, 3, 4, 5])(
  "questions about random circuit %i agree with its truth table",
  (seed) => {
    const random = seeded(seed);
    const solver = new FocusedSolver();
    // By literal: a bit for each assignment of the inputs in which it is true.
    const all = (1n << 64n) - 1n;
    const tables = new Map();
    const define = (literal, table) => tables.set(literal, table).set(literal ^ 1, all ^ table);
    for (let input = 0; input < INPUTS; input++) {
      let table = 0n;
      for (let row = 0; row < 64; row++) table |= BigInt((row >> input) & 1) << BigInt(row);
      define(solver.newVariable([]), table);
    }
    const some = (count) =>
      Array.from({ length: count }, () => [...tables.keys()][random(tables.size)]);
    const anyOf = (literals) => literals.reduce((rows, literal) => rows | tables.get(literal), 0n);
    const allOf = (literals) => literals.reduce((rows, literal) => rows & tables.get(literal), all);
    let allowed = all;
    const verdicts = new Set();
    // Enough questions for the switches of temporary clauses to be used again.
    for (let question = 0; question < 700; question++) {
      if (question < 300 && question % 4 === 0) {
        const [a, b] = some(2);
        const gate = solver.newVariable([a, b]);
        solver.addClause([gate ^ 1, a]);
        solver.addClause([gate ^ 1, b]);
        solver.addClause([gate, a ^ 1, b ^ 1]);
        define(gate, allOf([a, b]));
      }
      const constraint = some(1 + random(2));
      if (question % 100 === 99 && (allowed & anyOf(constraint)) !== 0n) {
        solver.addClause(constraint);
        solver.alwaysFocus(constraint);
        allowed &= anyOf(constraint);
      }
      const [assumptions, temporary] = [some(random(4)), some(1 + random(3))];
      solver.clearFocus();
      solver.widenFocus([...assumptions, ...temporary]);
      const verdict = solver.solve(assumptions, {}, temporary);
      const rows = allowed & anyOf(temporary);
      verdicts.add(verdict);
      expect(verdict === "satisfiable").toBe((rows & allOf(assumptions)) !== 0n);
      const blamed = assumptions.filter((literal) => solver.hasFailed(literal));
      if (verdict === "unsatisfiable") expect(rows & allOf(blamed)).toBe(0n);
      else expect(rows & allOf([...tables.keys()].filter((l) => solver.isTrue(l)))).not.toBe(0n);
    }
    expect(verdicts.size).toBe(2);
  },
);

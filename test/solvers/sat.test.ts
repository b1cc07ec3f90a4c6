import { describe, expect, test, vi } from "vitest";
import { checkRefutation } from "../../kernel/index.ts";
import { Eliminated } from "../../prover/solvers/sat/eliminated.ts";
import { Solver } from "../../prover/solvers/sat/solver.ts";
import {
  flatten,
  multiplierMiter,
  pigeonhole,
  randomLiterals,
  satisfiableByBruteForce,
  seeded,
} from "./formulas.ts";

function solverOf(clauses: number[][], hints = true) {
  const solver = new Solver({ hints });
  solver.addClauses(flatten(clauses));
  return solver;
}

const units = (literals: number[]) => literals.map((literal) => [literal]);

function expectModel(solver: Solver, clauses: number[][]) {
  expect(clauses.find((clause) => !clause.some((l) => solver.value(l)))).toBeUndefined();
}

/** The kernel accepts the certificate, which uses all of its steps and just the clauses named. */
function expectCertified(solver: Solver, clauses: number[][]) {
  const certificate = solver.certificate();
  checkRefutation(flatten(clauses), certificate);
  const hints = new Set<number>();
  let zeros = 0;
  for (const word of certificate) {
    if (word === 0) zeros++;
    else if (zeros % 2 === 1) hints.add(word);
  }
  const used = [...hints].filter((id) => id <= clauses.length).sort((a, b) => a - b);
  expect(solver.usedClauses()).toEqual(used);
  expect(hints.size - used.length).toBe(zeros / 2 - 1);
}

/** Solves, and checks the answer by its model or by a certificate for its failed assumptions. */
function solveAndCheck(solver: Solver, clauses: number[][], assumptions: number[]) {
  const verdict = solver.solve(assumptions);
  if (verdict === "satisfiable") expectModel(solver, [...clauses, ...units(assumptions)]);
  else {
    const failed = solver.failedAssumptions();
    expect(assumptions).toEqual(expect.arrayContaining(failed));
    const core = [...clauses, ...units(failed)];
    const second = solverOf(core);
    expect(second.solve()).toBe("unsatisfiable");
    expectCertified(second, core);
  }
  return verdict;
}

describe("random formulas", () => {
  test.each([true, false])("incremental answers agree with brute force (hints: %s)", (hints) => {
    for (let seed = 0; seed < 400; seed++) {
      const random = seeded(seed);
      const variables = 1 + random(9);
      const solver = new Solver({ hints });
      const clauses: number[][] = [];
      let assumptions: number[] = [];
      do {
        for (let count = random(4); count > 0; count--) {
          clauses.push(randomLiterals(random, variables, random(20) ? 2 + random(3) : 1));
          solver.addClause(clauses.at(-1)!);
        }
        assumptions = assumptions.slice(0, random(4));
        assumptions.push(...randomLiterals(random, variables, random(3)));
        const expected = satisfiableByBruteForce([...clauses, ...units(assumptions)], variables);
        const verdict = solveAndCheck(solver, clauses, assumptions);
        expect(verdict).toBe(expected ? "satisfiable" : "unsatisfiable");
      } while (satisfiableByBruteForce(clauses, variables));
      expect(solver.solve()).toBe("unsatisfiable");
      if (hints) expectCertified(solver, clauses);
    }
  });

  test("eliminated variables get values, and come back when mentioned", () => {
    const restore = vi.spyOn(Eliminated.prototype, "restore");
    const [variables, guard] = [30, 31];
    // Assuming the guard makes a solve long enough to start an elimination.
    const shift = (literal: number) => literal + Math.sign(literal) * guard;
    const hard = pigeonhole(8).map((clause) => [-guard, ...clause.map(shift)]);
    for (let seed = 0; seed < 20; seed++) {
      const random = seeded(seed);
      const clauses = [...hard];
      const solver = solverOf(clauses);
      for (let round = 0, open = true; open; round++) {
        for (let count = round === 0 ? 40 : 3; count > 0; count--) {
          clauses.push(randomLiterals(random, variables, 2 + random(3)));
          solver.addClause(clauses.at(-1)!);
        }
        if (round === 0 || round === 4) solver.solve([guard], { conflicts: 2500 });
        solveAndCheck(solver, clauses, [-guard, ...randomLiterals(random, variables, random(3))]);
        open = solver.solve([-guard]) === "satisfiable";
      }
      clauses.push([-guard]);
      solver.addClause([-guard]);
      expect(solver.solve()).toBe("unsatisfiable");
      expectCertified(solver, clauses);
    }
    expect(restore.mock.calls.length).toBeGreaterThan(100);
    restore.mockRestore();
  });

  test("hard 3-SAT ends in a model or a certificate", () => {
    const verdicts = new Set<string>();
    for (let seed = 0; seed < 26; seed++) {
      const random = seeded(seed);
      const variables = 50 + 5 * seed;
      const length = Math.round(4.26 * variables);
      const clauses = Array.from({ length }, () => randomLiterals(random, variables, 3));
      verdicts.add(solveAndCheck(solverOf(clauses, false), clauses, []));
    }
    expect(verdicts).toEqual(new Set(["satisfiable", "unsatisfiable"]));
  });
});

describe("structured formulas", () => {
  test.each([1, 2, 5, 7])("pigeonhole with %i holes needs every clause", (holes) => {
    const clauses = pigeonhole(holes);
    const solver = solverOf(clauses);
    expect(solver.solve()).toBe("unsatisfiable");
    expectCertified(solver, clauses);
    expect(solver.usedClauses()).toHaveLength(clauses.length);
  });

  test("a circuit stays usable after a long solve", () => {
    const { clauses, variables, differences } = multiplierMiter(7);
    const solver = solverOf(clauses);
    const random = seeded(1);
    expect(solver.solve([differences[6]])).toBe("unsatisfiable");
    expect(solver.failedAssumptions()).toEqual([differences[6]]);
    expect(solveAndCheck(solver, clauses, [])).toBe("satisfiable");
    for (let round = 0; round < 40; round++) {
      clauses.push(randomLiterals(random, variables, 6));
      solver.addClause(clauses.at(-1)!);
      solveAndCheck(solver, clauses, randomLiterals(random, variables, 3));
    }
    clauses.push(differences);
    solver.addClause(differences);
    expect(solver.solve()).toBe("unsatisfiable");
    expectCertified(solver, clauses);
  });

  test("a chain of 100,000 implications does not exhaust the stack", () => {
    const length = 100_000;
    const clauses = Array.from({ length }, (_, i) => [-(i + 1), i + 2]);
    const [end, x, y] = [length + 1, length + 2, length + 3];
    clauses.push([-1, -end, -x, y], [-1, -end, -x, -y]);
    expect(solveAndCheck(solverOf(clauses), clauses, [1, x])).toBe("unsatisfiable");
  });
});

describe("the interface", () => {
  test("no clauses are satisfiable, and an unmentioned variable is false", () => {
    const solver = new Solver();
    expect(solver.solve()).toBe("satisfiable");
    expect([solver.value(1000), solver.value(-1000)]).toEqual([false, true]);
  });

  test("every clause has an id, before and after the empty one", () => {
    const clauses = [[1, -1], [2, 2], [], [3]];
    const solver = solverOf(clauses);
    expect(solver.solve()).toBe("unsatisfiable");
    expectCertified(solver, clauses);
    expect(solver.usedClauses()).toEqual([3]);
  });

  test("the last model outlives later clauses and failed solves", () => {
    const solver = solverOf([[1, 2]]);
    expect(solver.solve([-1])).toBe("satisfiable");
    solver.addClause([-2]);
    expect(solver.solve([-1])).toBe("unsatisfiable");
    expect([solver.value(1), solver.value(2)]).toEqual([false, true]);
  });

  test("a limit gives unknown, and the solve can be resumed", () => {
    const clauses = pigeonhole(7);
    const solver = solverOf(clauses);
    expect(solver.solve([], { conflicts: 10 })).toBe("unknown");
    expect(solver.solve([], { deadline: Date.now() - 1 })).toBe("unknown");
    expect(solver.solve()).toBe("unsatisfiable");
    expectCertified(solver, clauses);
  });

  test("misuse is explained, and uses up no clause id", () => {
    const solver = new Solver({ hints: true });
    for (const bad of [0, 1.5, NaN, 2 ** 31]) {
      expect(() => solver.addClause([1, bad])).toThrow("is not a literal");
      expect(() => solver.solve([bad])).toThrow("is not a literal");
    }
    expect(() => solver.addClauses(Int32Array.of(1, 0, 2))).toThrow("not terminated");
    expect(() => solver.certificate()).toThrow("no certificate yet");
    expect(() => new Solver().certificate()).toThrow("hints: true");
    solver.addClause([]);
    expect(solver.usedClauses()).toEqual([1]);
  });
});

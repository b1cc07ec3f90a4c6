import { beforeEach, describe, expect, test } from "vitest";
import * as kernel from "../../../kernel/index.ts";
import { checkByBdd } from "../../../prover/checking/bdd/check.ts";
import { reachableStates } from "../../../prover/checking/bdd/reachable.ts";
import { after, baseClaim, consequenceClaim } from "../../../prover/checking/bit-machine.ts";
import { framesOf, stepClaim } from "../../../prover/checking/bit-machine.ts";
import { Nodes } from "../../../prover/solvers/bdd/nodes.ts";
import { evaluate, isCounterexample, randomMachine, shortestFailure } from "../random-machines.ts";
import { mullerRing, named, randomFormula, randomInterleaving } from "./interleavings.ts";
import { stateGraph } from "./interleavings.ts";

const { allOf, and, equal, falsity, implies, not, or } = kernel;
const budget = { deadline: Infinity };

function expectTheorem(theorem, claim, hypotheses = []) {
  expect(theorem.conclusion === claim).toBe(true);
  expect(theorem.hypotheses.map(({ id }) => id)).toEqual(hypotheses.map(({ id }) => id));
}

function expectInduction(machine, { invariant, base, step }) {
  const frames = framesOf(machine, invariant, 1);
  expectTheorem(base, baseClaim(frames));
  expectTheorem(step, stepClaim(frames));
}

/** `length` is that of a shortest counterexample, if there is one. */
function expectVerdict(machine, property, verdict, length) {
  expect(verdict.verdict).toBe(length === undefined ? "proved" : "refuted");
  if (length === undefined) {
    expectInduction(machine, verdict.induction);
    const claim = consequenceClaim(machine, verdict.induction.invariant, property);
    expectTheorem(verdict.consequence, claim);
  } else {
    expect(isCounterexample(machine, property, verdict.run)).toBe(true);
    expect(verdict.run).toHaveLength(length);
  }
  return verdict.verdict;
}

function expectBothVerdicts(verdicts) {
  for (const kind of ["proved", "refuted"]) {
    expect(verdicts.filter((each) => each === kind).length).toBeGreaterThan(verdicts.length / 10);
  }
}

describe.each([
  { garbage: "left alone", offset: 0 },
  { garbage: "collected at every chance", offset: 1000 },
])("against plain enumeration, with garbage $garbage", ({ offset }) => {
  const seeds = (count) => Array.from({ length: count }, (_, seed) => seed + offset);
  beforeEach(() => {
    if (offset === 0) return;
    const collect = Nodes.prototype.collectIfCrowded;
    Nodes.prototype.collectIfCrowded = function () {
      Object.assign(this, { roomy: 0, survivors: 0 });
      collect.call(this);
    };
    return () => (Nodes.prototype.collectIfCrowded = collect);
  });

  test("synchronous machines", () => {
    const verdicts = seeds(50).map((seed) => {
      const { machine, property } = randomMachine(seed);
      const verdict = checkByBdd(machine, property, budget);
      const states = stateGraph(machine).distances.size;
      expect(reachableStates(machine, budget).count()).toBe(BigInt(states));
      return expectVerdict(machine, property, verdict, shortestFailure(machine, property));
    });
    expectBothVerdicts(verdicts);
  });

  test("interleavings, with properties of bits, choices and next values", () => {
    const verdicts = seeds(40).flatMap((seed) => {
      const { machine, below } = randomInterleaving(seed);
      const { distances, stepsFrom } = stateGraph(machine);
      const states = reachableStates(machine, budget);
      expect(states.count()).toBe(BigInt(distances.size));
      const atoms = [...machine.variables, ...machine.next];
      const cube = () => allOf([0, 1, 2].map(() => randomFormula(below, atoms, below(2))));
      return [not(cube()), and(not(cube()), not(cube()))].map((property) => {
        const fails = ([state]) => stepsFrom(state).some((step) => !evaluate(property, step));
        const length = [...distances].find(fails)?.[1] + 1 || undefined;
        const run = states.runTo(not(property));
        expect(run === "unreachable" ? undefined : run.length).toBe(length);
        return expectVerdict(machine, property, states.decide(property), length);
      });
    });
    expectBothVerdicts(verdicts);
  });

  test("pairs of states", () => {
    const verdicts = seeds(25).map((seed) => {
      const { machine, below } = randomInterleaving(seed, true);
      const { distances, valuesOf, stateOf } = stateGraph(machine);
      const later = after(machine, 1, machine.bits);
      const same = machine.bits.map((bit, k) => equal(bit, later[k]));
      const relation = implies(allOf(same.slice(2)), same[below(2)]);
      const holds = (a, b) => {
        const values = valuesOf(a);
        later.forEach((atom, k) => values.set(atom, valuesOf(b).get(machine.bits[k])));
        return evaluate(relation, values);
      };
      const all = [...distances.keys()];
      const answer = reachableStates(machine, budget).decidePairs(relation);
      expect(answer.verdict === "proved").toBe(all.every((a) => all.every((b) => holds(a, b))));
      if (answer.verdict === "proved") {
        const { invariant } = answer.induction;
        const both = and(invariant, after(machine, 1, [invariant])[0]);
        expectTheorem(answer.theorem, implies(both, relation));
      } else {
        expect(answer.runs.every((run) => isCounterexample(machine, falsity, run))).toBe(true);
        expect(holds(...answer.runs.map((run) => stateOf(run.at(-1))))).toBe(false);
      }
      return answer.verdict;
    });
    expectBothVerdicts(verdicts);
  });

  test("rankings and recurrent states", () => {
    const verdicts = seeds(25).map((seed) => {
      const { machine, enabled, below } = randomInterleaving(seed, true);
      const { distances, distancesFrom, valuesOf, stateOf } = stateGraph(machine);
      const states = reachableStates(machine, budget);
      const recurrent = stateOf(states.recurrentState().run.at(-1));
      for (const state of distancesFrom([recurrent]).keys()) {
        expect(distancesFrom([state]).has(recurrent)).toBe(true);
      }
      const goal = randomFormula(below, machine.bits, 2);
      const arrives = (from) =>
        [...distancesFrom([from]).keys()].some((state) => evaluate(goal, valuesOf(state)));
      const answer = states.rank(goal, enabled);
      expect(answer.verdict === "proved").toBe([...distances.keys()].every(arrives));
      if (answer.verdict === "proved") expectRanking(machine, goal, enabled, answer);
      else {
        expect(isCounterexample(machine, not(answer.state), answer.run)).toBe(true);
        expect(arrives(stateOf(answer.run.at(-1)))).toBe(false);
      }
      return answer.verdict;
    });
    expectBothVerdicts(verdicts);
  });
});

function expectRanking(machine, goal, enabled, { induction, bottom, arrived, layers, complete }) {
  const step = and(machine.allowed, framesOf(machine, kernel.truth, 1)[1].entered);
  expectTheorem(arrived, implies(bottom, goal));
  let earlier = bottom;
  for (const { states, choice, covered, leads } of layers) {
    expectTheorem(covered, implies(states, or(earlier, enabled[choice])));
    const moves = implies(states, or(earlier, after(machine, 1, [earlier])[0]));
    expectTheorem(leads, implies(machine.choices[choice], moves), [step]);
    earlier = states;
  }
  expectTheorem(complete, implies(induction.invariant, earlier));
}

describe("a Muller ring", () => {
  test("of 30 has 2 × C(30, 10) states, and no deadlock", () => {
    const { machine, enabled } = mullerRing(30);
    const states = reachableStates(machine, budget);
    expect(states.count()).toBe(60_090_030n);
    const moves = enabled.reduce(or);
    expectVerdict(machine, moves, states.decide(moves), undefined);
  });

  test("is searched in a small table, and returns to its initial state", () => {
    const { machine, enabled } = mullerRing(12);
    const states = reachableStates(machine, { ...budget, nodeLimit: 12_000 });
    const inverted = allOf(machine.bits.map((bit, k) => (k % 3 ? bit : not(bit))));
    expect(isCounterexample(machine, not(inverted), states.runTo(inverted))).toBe(true);
    expect(states.count()).toBe(990n);
    expect(states.recurrentState().run).toHaveLength(1);
    const answer = reachableStates(machine, budget).rank(machine.initial, enabled);
    expectRanking(machine, machine.initial, enabled, answer);
  });

  test("is left undecided at a limit, and decided later without one", () => {
    const { machine, enabled } = mullerRing(15);
    const moves = enabled.reduce(or);
    const late = checkByBdd(machine, moves, { deadline: 0 });
    expect(late).toEqual({ verdict: "unknown", reason: "the time ran out" });
    const cramped = checkByBdd(machine, moves, { ...budget, nodeLimit: 300 });
    expect(cramped).toEqual({ verdict: "unknown", reason: "the BDDs need more than 300 nodes" });
    expectVerdict(machine, moves, checkByBdd(machine, moves, budget), undefined);
  });
});

test("a node limit also ends a search whose BDDs stay small", () => {
  const bits = named("digit", 40);
  const next = bits.map((bit, k) => equal(bit, not(allOf(bits.slice(0, k)))));
  const initial = allOf(bits.map(not));
  const counter = { variables: bits, bits, next, initial, allowed: kernel.truth };
  const answer = checkByBdd(counter, not(bits.at(-1)), { ...budget, nodeLimit: 20_000 });
  expect(answer.verdict).toBe("unknown");
});

test("a machine that allows two choices at once is not proved", () => {
  const { machine } = mullerRing(6);
  const lax = { ...machine, allowed: kernel.truth };
  expect(() => reachableStates(lax, budget).induction()).toThrow("two choices in one step");
});

test("a machine with too many bits is refused at once", () => {
  const bits = named("wide", 2001);
  const machine = {
    variables: bits,
    bits,
    next: bits,
    initial: allOf(bits),
    allowed: kernel.truth,
  };
  const reason = "BDDs take at most 2000 bits and inputs, not 2001";
  expect(checkByBdd(machine, allOf(bits), budget)).toEqual({ verdict: "unknown", reason });
  expectVerdict(machine, bits[0], checkByBdd(machine, bits[0], budget), undefined);
});

describe("a condition too wide for one BDD", () => {
  // In the order of the ring, "each of the first half equals its opposite" has 2^15 nodes across.
  const { machine } = mullerRing(30);
  const { bits } = machine;
  const states = reachableStates(machine, budget);
  const differences = bits.slice(0, 15).map((bit, k) => not(equal(bit, bits[k + 15])));

  test("is refuted by a run", () => {
    const property = implies(bits[1], allOf(differences.map(not)));
    expect(isCounterexample(machine, property, states.decide(property).run)).toBe(true);
  });

  test("is proved case by case", () => {
    const property = not(allOf([...bits.slice(0, 25), differences.reduce(or)]));
    expectVerdict(machine, property, states.decide(property), undefined);
  });
});

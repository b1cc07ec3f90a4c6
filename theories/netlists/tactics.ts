// From a goal about all states and inputs to one about named bits, and on to the certificate rule.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem, Variable } from "../../kernel/index.ts";
import { backward, forward, resultOf, rightOf } from "../../prover/core/equality.ts";
import { andThen, solved, steps, tactic, TacticError } from "../../prover/core/goal.ts";
import type { Goal, Outcome, Tactic } from "../../prover/core/goal.ts";
import { type Fact } from "../../prover/core/lemma.ts";
import { asForall, asImplication, conjunctsOf } from "../../prover/core/terms.ts";
import { cases, hol, simp, skip, theorem } from "../../prover/index.ts";
import { Descent } from "../../prover/tactics/descent.ts";
import { Simplifier } from "../../prover/tactics/rewriting/simplifier.ts";
import { Falsifiable, follows, truthValue } from "../../prover/tactics/sat.ts";
import { rulesIn, simplifyGoal } from "../../prover/tactics/simplify.ts";
import { introduceAll, splitConjunction } from "../../prover/tactics/structural.ts";
import { abbreviations, entriesFor, gateEquations, lengthTests } from "./constants.ts";
import { describeVectors, type NamedVector } from "./counterexample.ts";
import { countsByBits } from "./numbers.ts";
import { leavesOf, spellOut } from "./vectors.ts";

const comparesBranches = theorem(
  hol`forall c a b (w : 'a list).
    ((if c then a else b) = w <=> (if c then a = w else b = w)) &&
    (w = (if c then a else b) <=> (if c then w = a else w = b))`,
  cases("c"),
  simp(),
);

/** Replaces each variable that is assumed to be a state or an input by a list of new variables. */
function spellOutVectors(goal: Goal): { outcome: Outcome; vectors: NamedVector[] } {
  const descent = new Descent(goal);
  const spelled = new Map<Term, NamedVector>();
  const taken = new Set(goal.variables.map(({ name }) => name));
  function bitNamed(name: string): Variable {
    while (taken.has(name)) name += "'";
    taken.add(name);
    return kernel.variable(name, kernel.boolType);
  }
  for (const fact of goal.assumptions) {
    if (fact.conclusion.kind !== "application") continue;
    const { fn, arg: vector } = fact.conclusion;
    const known = fn.kind === "constant" && lengthTests.get(fn.symbol);
    if (!known || vector.kind !== "variable" || spelled.has(vector)) continue;
    const { names, item } = known.layout;
    const items = names.map((name) =>
      item === kernel.boolType
        ? bitNamed(name)
        : kernel.pair(bitNamed(`${name}.known`), bitNamed(`${name}.value`)),
    );
    const bits = items.flatMap(leavesOf) as Variable[];
    spelled.set(vector, { name: vector.name, layout: known.layout, bits });

    const hasLength = forward(fact, kernel.specialize(known.test.equations.theorem, vector));
    const supposed = kernel.equal(vector, kernel.list(item, items));
    descent.to(descent.goal.conclusion, (proof) => {
      const shape = spellOut(hasLength, items.length);
      const values = leavesOf(rightOf(shape)).map((leaf, k): [Term, Term] => [bits[k]!, leaf]);
      return kernel.modusPonens(
        kernel.instantiate(kernel.discharge(supposed, proof), values),
        shape,
      );
    });
    descent.substitute(kernel.assume(supposed));
    descent.goal = { ...descent.goal, variables: [...descent.goal.variables, ...bits] };
  }
  return { outcome: descent.outcome(), vectors: [...spelled.values()] };
}

/** Whether a `forall` could be introduced, after splitting conjunctions and assuming premises. */
function hidesForall(claim: Term): boolean {
  return conjunctsOf(claim).some((part) => {
    const sides = asImplication(part);
    return sides ? hidesForall(sides[1]) : asForall(part) !== undefined;
  });
}

/** Unlike `clarify` it keeps a Boolean conjunction whole, so the gates are evaluated once. */
function unfolding(facts: Fact): Tactic {
  return (start) => {
    const rules = rulesIn([
      facts,
      entriesFor([start.conclusion], [start.assumptions, facts], abbreviations),
    ]);
    const open: Tactic = steps(
      (goal) => introduceAll(goal),
      (goal) => simplifyGoal(goal, rules, false),
      (goal) => {
        if (hidesForall(goal.conclusion)) return andThen(splitConjunction(goal), open);
        return (asImplication(goal.conclusion) ? open : skip)(goal);
      },
    );
    return open(start);
  };
}

/** Evaluates the gates, and everything else that has a value on lists that are written out. */
function evaluateGates(goal: Goal, facts: Fact): Outcome {
  const equations = entriesFor([goal.conclusion], [goal.assumptions, facts], gateEquations);
  const simplifier = new Simplifier(rulesIn([equations, countsByBits, comparesBranches, facts]));
  const descent = new Descent(goal);
  for (const fact of descent.takeAssumptions()) descent.learn(simplifier.fact(fact));
  const step = simplifier.simplify(goal.conclusion);
  descent.to(resultOf(goal.conclusion, step), (proof: Theorem) => backward(step, proof));
  return descent.outcome();
}

/** The solver found values under which the goal is false. */
class BrokenByValues extends TacticError {
  constructor(goal: Goal, vectors: readonly NamedVector[], all: ReadonlyMap<Term, boolean>) {
    const bits = new Set(vectors.flatMap((each) => each.bits));
    const others = [...all].filter(([atom]) => !bits.has(atom));
    const reason = others.every(([atom]) => atom.kind === "variable")
      ? "these values falsify the goal"
      : "the goal is not just bits: give its definitions, and assume isState and isInput";
    const values = new Map(others.map(([atom, value]) => [atom, truthValue(value)]));
    super(reason, { goal, values, notes: describeVectors(vectors, all) });
  }
}

function decide(goal: Goal, facts: Fact): Outcome {
  const { outcome, vectors } = spellOutVectors(goal);
  const evaluated = andThen(outcome, (spelled) => evaluateGates(spelled, facts));
  try {
    return andThen(evaluated, (bare) => solved(follows(bare.conclusion, bare.assumptions)));
  } catch (error) {
    throw error instanceof Falsifiable ? new BrokenByValues(goal, vectors, error.values) : error;
  }
}

/** Halves a conjunction that is false until one false part is left, so that the report is short. */
function narrow(goal: Goal, facts: Fact, failure: BrokenByValues): BrokenByValues {
  let parts = conjunctsOf(goal.conclusion);
  const failureOf = (claims: readonly Term[]) => {
    try {
      decide({ ...goal, conclusion: kernel.allOf(claims) }, facts);
      return undefined;
    } catch (error) {
      if (error instanceof BrokenByValues) return error;
      throw error;
    }
  };
  if (parts.length === 1) return failure;
  while (parts.length > 1) {
    const half = parts.slice(0, parts.length >> 1);
    parts = failureOf(half) ? half : parts.slice(half.length);
  }
  return failureOf(parts) ?? failure;
}

/**
 * Unfolds the facts and the netlist's machines and environments, gives every bit of each state and
 * input a variable with the netlist's name for it, and evaluates the gates. Leaves what remains.
 */
export const nameBits = tactic((...facts: Fact[]) =>
  steps(
    unfolding(facts),
    (goal) => spellOutVectors(goal).outcome,
    (goal) => evaluateGates(goal, facts),
  ),
);

/** `nameBits`, then the certificate rule. A failure shows the values that break the goal. */
export const byBits = tactic((...facts: Fact[]) =>
  steps(unfolding(facts), (goal) => {
    try {
      return decide(goal, facts);
    } catch (error) {
      throw error instanceof BrokenByValues ? narrow(goal, facts, error) : error;
    }
  }),
);

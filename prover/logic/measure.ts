// Induction and recursion by a measure into the naturals.
import * as kernel from "../../kernel/index.ts";
import { apply, assume, modusPonens, type Term, type Theorem } from "../../kernel/index.ts";
import type { Variable } from "../../kernel/index.ts";
import { backward } from "../core/equality.ts";
import { andThen, assuming, goalOf, prove, reducedTo, tactic } from "../core/goal.ts";
import { TacticError, termIn } from "../core/goal.ts";
import { law } from "../core/law.ts";
import { theorem, type Fact } from "../core/lemma.ts";
import { asExists, asForall, asImplication, freshVariable } from "../core/terms.ts";
import { lambdaOf, openFresh, variant } from "../core/terms.ts";
import { InputError } from "../errors.ts";
import { Site } from "../site.ts";
import { elaborate, elaborateEquations, hol } from "../syntax/index.ts";
import type { Formula, FormulaLike } from "../syntax/index.ts";
import { successor } from "../tactics/arithmetic/terms.ts";
import { arith, auto } from "../tactics/auto.ts";
import { Descent } from "../tactics/descent.ts";
import { have, instance, use } from "../tactics/facts.ts";
import { generalized, induct } from "../tactics/induction.ts";
import { Simplifier } from "../tactics/rewriting/simplifier.ts";
import { rulesIn } from "../tactics/simplify.ts";
import { intro, witness } from "../tactics/structural.ts";
import { conjoin, existsElim, existsIntro, generalizeAll, specializeAll } from "./bool.ts";
import { datatypeOf } from "./datatype.ts";
import { clausesOf, define, specificationOf, specify, type Definition } from "./define.ts";
import { natType, zero } from "./numerals.ts";
import { fst, snd } from "./pair.ts";
import type { Clause } from "./recursion.ts";
import { lessThan } from "./semiring.ts";

const nothingBelowZero = law(theorem(hol`forall n p. n < 0 ==> p`, arith()));
const stepsDown = law(theorem(hol`forall a b n. a < b ==> b < Suc n ==> a < n`, arith()));
const belowSuccessor = law(theorem(hol`forall n. n < Suc n`, arith()));

/**
 * Induction on the value of a term, such as `a + b`. The hypothesis is the goal for all values of
 * the variables that make the term smaller.
 */
export const inductOn = tactic((measure: FormulaLike) => (goal) => {
  const size = termIn(goal, measure, natType);
  const measured = kernel.freeVariables(size);
  const { body: claim, others, premiseCount, context, restore } = generalized(goal, measured);
  const subjects = goal.variables.filter(
    (each) => measured.includes(each) || others.includes(each),
  );
  const copies = subjects.map((each) => freshVariable(each.type, each.name));
  const copy = kernel.substituter(subjects.map((each, k) => [each, copies[k]!]));
  const below = (bound: Term) =>
    kernel.forallOf(copies, kernel.implies(apply(lessThan.term, copy(size), bound), copy(claim)));

  const variables = [...context.variables, ...subjects];
  const inductive = assuming({ ...context, variables, conclusion: claim }, assume(below(size)));
  const start = reducedTo(inductive, (proof) => {
    const n = freshVariable(natType);
    const property = kernel.lambda(n, below(n));
    const applied = (bound: Term) => kernel.beta(apply(property, bound));
    const isBelow = (term: Term, bound: Term) => apply(lessThan.term, term, bound);
    const [smaller, within] = [isBelow(copy(size), size), isBelow(size, successor(n))];
    const known = specializeAll(kernel.transport(applied(n), assume(apply(property, n))), copies);
    const descends = stepsDown([copy(size), size, n], assume(smaller), assume(within));
    const hypothesis = generalizeAll(
      copies,
      kernel.discharge(smaller, modusPonens(known, descends)),
    );
    const holds = modusPonens(kernel.discharge(below(size), proof), hypothesis);
    const grown = backward(
      applied(successor(n)),
      generalizeAll(subjects, kernel.discharge(within, holds)),
    );
    const step = kernel.generalize(n, kernel.discharge(apply(property, n), grown));
    const base = backward(applied(zero), generalizeAll(subjects, nothingBelowZero([size, claim])));
    const all = modusPonens(datatypeOf(natType)!.rawInduction(property), conjoin([base, step]));
    const enough = kernel.transport(
      applied(successor(size)),
      kernel.specialize(all, successor(size)),
    );
    const result = modusPonens(specializeAll(enough, subjects), belowSuccessor([size]));
    return restore(generalizeAll(others, result));
  });
  return andThen(start, (each) => {
    const descent = new Descent(each);
    for (let k = 0; k < premiseCount; k++) descent.introduce();
    return descent.outcome();
  });
});

const approximate = define(hol`
  approximate body 0 = (choose f. true);
  approximate body (Suc n) = body (approximate body n)`);

const looksBelow = hol`forall f g x. (forall y. size y < size x ==> f y = g y) ==> body f x = body g x`;

const approximationsAgree = theorem(
  hol`forall size body. ${looksBelow} ==>
    forall m n x. size x < m ==> size x < n ==> ${approximate} body m x = ${approximate} body n x`,
  induct("m"),
  auto(),
);

const recursionByMeasure = law(
  theorem(
    hol`forall size body. ${looksBelow} ==> exists f. forall x. f x = body f x`,
    intro(),
    use(approximationsAgree, "size", "body"),
    witness(hol`\x. ${approximate} body (Suc (size x)) x`),
    intro("x"),
    instance(hol`${approximate} body (size x)`, hol`\x. ${approximate} body (Suc (size x)) x`, "x"),
    have(
      hol`forall y. size y < size x ==>
        ${approximate} body (size x) y = ${approximate} body (Suc (size y)) y`,
      intro("y"),
      instance("size x", "Suc (size y)", "y"),
      arith(),
    ),
    auto(),
  ),
);

/** The arguments as one tuple, and each of them as a part of a variable of that type. */
function tupled(args: readonly Term[]): { tuple: Term; whole: Term; parts: Term[] } {
  const tuple = args.reduceRight((rest, arg) => kernel.pair(arg, rest));
  const whole = freshVariable(tuple.type);
  let rest: Term = whole;
  const project = ({ term }: Definition) =>
    apply(kernel.constant(term.symbol, ...rest.type.args), rest);
  const parts = args.map((_, k) => {
    if (k === args.length - 1) return rest;
    const part = project(fst);
    rest = project(snd);
    return part;
  });
  return { tuple, whole, parts };
}

/** Two variables to stand for the function, named so that a failed goal is readable. */
function twoVersions(head: Term, args: readonly Term[]): [Variable, Variable] {
  const taken = [head, ...args] as Variable[];
  const first = variant(taken[0]!.name, head.type, taken);
  return [first, variant(taken[0]!.name, head.type, [...taken, first])];
}

/** `exists head. forall args. head args = result`, if every recursive call lowers `size`. */
function solveByMeasure(
  claim: Term,
  head: Term,
  { patterns: args, result }: Clause,
  size: Term,
  facts: Fact,
) {
  const [f, g] = twoVersions(head, args);
  const withHead = (value: Term) => kernel.substituter([[head, value]])(result);
  const copies = args.map((arg) => freshVariable(arg.type, "y"));
  const at = (values: readonly Term[]) => kernel.substituter(args.map((a, k) => [a, values[k]!]));
  const sameBelow = kernel.implies(
    apply(lessThan.term, at(copies)(size), size),
    kernel.equal(apply(f, ...copies), apply(g, ...copies)),
  );
  const obligation = kernel.implies(
    kernel.forallOf(copies, sameBelow),
    kernel.equal(withHead(f), withHead(g)),
  );
  let decreases: Theorem;
  try {
    decreases = generalizeAll([f, g, ...args], prove(goalOf(obligation), auto(facts)));
  } catch (error) {
    if (!(error instanceof TacticError)) throw error;
    throw new TacticError("a recursive call could not be shown to lower the measure", {
      ...error.evidence,
      notes: [`${f.name} and ${g.name} stand for the recursive calls.`],
    });
  }

  const { tuple, whole, parts } = tupled(args);
  const tidy = new Simplifier(rulesIn([fst, snd]), { defaults: false });
  const curried = (fn: Term) => lambdaOf(args, apply(fn, tuple));
  const previous = freshVariable(kernel.functionType(tuple.type, result.type));
  const body = lambdaOf([previous, whole], at(parts)(withHead(curried(previous))));
  const principle = tidy.fact(recursionByMeasure([kernel.lambda(whole, at(parts)(size)), body]));

  const [first, afterFirst] = openFresh(asForall(asImplication(principle.conclusion)![0])!);
  const [second, afterSecond] = openFresh(asForall(afterFirst)!);
  const [agreeBelow] = asImplication(kernel.open(asForall(afterSecond)!, whole))!;
  const agree = generalizeAll(args, tidy.fact(kernel.specialize(assume(agreeBelow), tuple)));
  const atParts = tidy.fact(specializeAll(decreases, [curried(first), curried(second), ...parts]));
  const respects = kernel.discharge(agreeBelow, modusPonens(atParts, agree));
  const solvable = modusPonens(principle, generalizeAll([first, second, whole], respects));

  const [solution, solves] = openFresh(asExists(solvable.conclusion)!);
  const equation = generalizeAll(args, tidy.fact(kernel.specialize(assume(solves), tuple)));
  const reduction = tidy.simplify(kernel.open(asExists(claim)!, curried(solution)));
  return existsElim(
    solvable,
    solution,
    existsIntro(claim, curried(solution), backward(reduction, equation)),
  );
}

/**
 * Defines a function by one equation `f x y = ...` whose recursive calls lower the measure, a
 * natural number in terms of `x` and `y`. `auto` shows that with the facts, on first use.
 */
export function defineByMeasure(
  formula: Formula,
  measure: FormulaLike,
  ...facts: Fact[]
): Definition {
  const site = new Site(defineByMeasure);
  const { head, equations } = elaborateEquations(formula);
  const [clause, ...others] = clausesOf(equations, site);
  const variables = [...new Set(clause!.patterns)].filter((each) => each.kind === "variable");
  if (others.length > 0 || variables.length === 0 || variables.length < clause!.patterns.length) {
    throw new InputError(
      "give one equation, whose arguments are distinct variables",
      site.location,
    );
  }
  const size = elaborate(measure, { variables, expected: natType, site });
  return specify(head, specificationOf(head, equations), site, (claim) =>
    solveByMeasure(claim, head, clause!, size, facts),
  );
}

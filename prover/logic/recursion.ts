// Why a function exists that satisfies equations with patterns: they compile to one primitive
// recursion around nested case analyses.
import * as kernel from "../../kernel/index.ts";
import { apply, type Term, type Theorem, type Type, type Variable } from "../../kernel/index.ts";
import { atArguments, backward, leftOf, resultOf } from "../core/equality.ts";
import { TacticError } from "../core/goal.ts";
import { lazy, memoize } from "../core/memo.ts";
import { argumentsOf, asConjunction, asEquation, asExists, asForall } from "../core/terms.ts";
import { freshVariable, headOf, lambdaOf, openFresh, replaceSubterms } from "../core/terms.ts";
import { InputError } from "../errors.ts";
import type { Site } from "../site.ts";
import { print } from "../syntax/index.ts";
import { rulesOf, rulesOfAssumption, type Rule } from "../tactics/rewriting/rule.ts";
import { Simplifier } from "../tactics/rewriting/simplifier.ts";
import { proveTautology } from "../tactics/sat.ts";
import { conjoin, existsElim, existsIntro, takeBranch, trivial } from "./bool.ts";
import { arbitrary, datatypeOf, handlerType, isConstructed, type Shape } from "./datatype.ts";

export interface Clause {
  readonly patterns: readonly Term[];
  readonly result: Term;
}

/** For a datatype and a result type: `analyse value handlers...`, and how it computes. */
const analysisOf = memoize((subject: Type) =>
  memoize((result: Type) => {
    const type = datatypeOf(subject)!;
    const handlers = type.shapes.map((shape) => freshVariable(handlerType(shape, result)));
    const equations = type.caseEquations(
      type.shapes.map(({ fields }, k) => lambdaOf(handlers, apply(handlers[k]!, ...fields))),
    );
    const chosen = (leftOf(equations[0]!) as kernel.Application).fn;
    const { constants, theorems } = kernel.defineConstant("case", chosen);
    const rules = type.shapes.flatMap(({ value }, k) =>
      rulesOf(kernel.transitivity(atArguments(theorems[0]!, [value]), equations[k]!)),
    );
    return { analyse: constants[0]!, rules };
  }),
);

/** How a conditional computes, which is the case analysis for `true` and `false`. */
const branchRules = lazy(() => {
  const branches = ["x", "y"].map((name) => kernel.variable(name, kernel.typeVariable("a")));
  return [
    takeBranch([kernel.truth, ...branches], trivial()),
    takeBranch([kernel.falsity, ...branches], proveTautology(kernel.not(kernel.falsity))),
  ].flatMap(rulesOf);
});

function bind({ patterns, result }: Clause, column: number, value: Term, parts: readonly Term[]) {
  const bound = kernel.substituter([[patterns[column]!, value]])(result);
  return { patterns: [...parts, ...patterns.toSpliced(column, 1)], result: bound };
}

/** The clauses that can match when the column holds this constructor, with its fields in front. */
function narrow(clauses: readonly Clause[], column: number, made: Term, fields: readonly Term[]) {
  return clauses.flatMap((clause): Clause[] => {
    const { patterns, result } = clause;
    const pattern = patterns[column]!;
    if (pattern.kind === "variable") {
      const wildcards = fields.map((field) => freshVariable(field.type));
      return [bind(clause, column, apply(made, ...fields), wildcards)];
    }
    if (headOf(pattern) !== made) return [];
    return [{ patterns: [...argumentsOf(pattern), ...patterns.toSpliced(column, 1)], result }];
  });
}

const freshFields = (shape: Shape): Variable[] => shape.fields.map((f) => freshVariable(f.type));

function compile(clauses: Clause[], subjects: Term[], result: Type, rules: Set<Rule>): Term {
  const [first] = clauses;
  if (!first) return arbitrary(result);
  const column = first.patterns.findIndex((pattern) => pattern.kind !== "variable");
  if (column < 0) {
    return kernel.substituter(first.patterns.map((each, k) => [each, subjects[k]!]))(first.result);
  }
  const subject = subjects[column]!;
  if (subject.type === kernel.boolType) {
    for (const rule of branchRules()) rules.add(rule);
    const [then, otherwise] = [kernel.truth, kernel.falsity].map((value) =>
      compile(narrow(clauses, column, value, []), subjects.toSpliced(column, 1), result, rules),
    );
    return kernel.ifThenElse(subject, then!, otherwise!);
  }
  const analysis = analysisOf(subject.type)(result);
  for (const rule of analysis.rules) rules.add(rule);
  const handlers = datatypeOf(subject.type)!.shapes.map((shape) => {
    const fields = freshFields(shape);
    const remaining = [...fields, ...subjects.toSpliced(column, 1)];
    const matching = narrow(clauses, column, shape.made, fields);
    return lambdaOf(fields, compile(matching, remaining, result, rules));
  });
  return apply(analysis.analyse, subject, ...handlers);
}

function overlap(a: Term, b: Term): boolean {
  if (a.kind === "variable" || b.kind === "variable") return true;
  const others = argumentsOf(b);
  return headOf(a) === headOf(b) && argumentsOf(a).every((each, k) => overlap(each, others[k]!));
}

function patternFault(clauses: readonly Clause[]): string | undefined {
  for (const [index, { patterns }] of clauses.entries()) {
    if (patterns.length !== clauses[0]!.patterns.length) {
      return "the equations differ in their numbers of arguments";
    }
    const seen = new Set<Term>();
    const pending = [...patterns];
    for (let pattern = pending.pop(); pattern; pattern = pending.pop()) {
      if (seen.has(pattern)) return `${print(pattern)} occurs twice in one pattern`;
      if (pattern.kind === "variable") seen.add(pattern);
      else if (isConstructed(pattern)) pending.push(...argumentsOf(pattern));
      else if (pattern !== kernel.truth && pattern !== kernel.falsity)
        return `${print(pattern)} is not a pattern; use variables, 0, Suc and other constructors`;
    }
    const other = clauses.findIndex((c) => c.patterns.every((p, k) => overlap(p, patterns[k]!)));
    if (other < index) return `equations ${other + 1} and ${index + 1} overlap`;
  }
  return undefined;
}

/** The result with each recursive call replaced, or nothing if one has no replacement. */
function replaceCalls(
  head: Variable,
  { patterns, result }: Clause,
  column: number,
  known: ReadonlyMap<Term, Term>,
): Term | undefined {
  const replaced = replaceSubterms(result, (term) => {
    const args = headOf(term) === head ? argumentsOf(term) : [];
    const stand = args.length === column + 1 ? known.get(args[column]!) : undefined;
    const before = args
      .slice(0, -1)
      .map((arg) => replaceCalls(head, { patterns, result: arg }, column, known));
    return stand && before.every(Boolean) ? apply(stand, ...(before as Term[])) : undefined;
  });
  return kernel.occursFree(head, replaced) ? undefined : replaced;
}

/** The parts of a pattern at which its datatype recurs. */
function directParts(pattern: Term): Term[] {
  if (pattern.kind === "variable" || pattern.type === kernel.boolType) return [];
  const { fields, recursive } = datatypeOf(pattern.type)!.shapeOf(pattern);
  return argumentsOf(pattern).filter((_, k) => recursive.includes(fields[k]!));
}

/** Proves a conjunction of universal equations whose two sides compute to the same term. */
export function byComputation(claim: Term, simplifier: Simplifier): Theorem {
  const [both, binder] = [asConjunction(claim), asForall(claim)];
  if (both) return conjoin(both.map((each) => byComputation(each, simplifier)));
  if (binder) {
    const [x, body] = openFresh(binder);
    return kernel.generalize(x, byComputation(body, simplifier));
  }
  const step = simplifier.simplify(claim);
  const [left, right] = asEquation(resultOf(claim, step))!;
  if (left !== right) throw new TacticError("the equations could not be shown to have a solution");
  return backward(step, kernel.reflexivity(left));
}

/** Checks the clauses now, and returns how to prove later that some function satisfies them. */
export function planRecursion(
  head: Variable,
  clauses: readonly Clause[],
  site: Site,
): (claim: Term) => Theorem {
  const fault = patternFault(clauses);
  if (fault) throw new InputError(fault, site.location);
  const recurs = clauses.some(({ result }) => kernel.occursFree(head, result));
  const args: Term[] = clauses[0]!.patterns.map((pattern) => freshVariable(pattern.type));
  const resultType = clauses[0]!.result.type;
  const restType = (column: number) =>
    kernel.functionType(...args.toSpliced(column, 1).map((arg) => arg.type), resultType);
  const column = args.findIndex((_, k) =>
    clauses.every((clause) => {
      const stand = freshVariable(restType(k));
      const parts = directParts(clause.patterns[k]!).map((part) => [part, stand] as const);
      return replaceCalls(head, clause, k, new Map(parts));
    }),
  );
  if (recurs && column < 0) {
    const reason = `no argument of ${head.name} gets structurally smaller; use defineByMeasure`;
    throw new InputError(reason, site.location);
  }

  return (claim) => {
    const rules = new Set<Rule>();
    const satisfiedBy = (solution: Term) => {
      const simplifier = new Simplifier([...rules], { defaults: false });
      const equations = byComputation(kernel.open(asExists(claim)!, solution), simplifier);
      return existsIntro(claim, solution, equations);
    };
    if (!recurs) return satisfiedBy(lambdaOf(args, compile([...clauses], args, resultType, rules)));

    const type = datatypeOf(args[column]!.type)!;
    const others = args.toSpliced(column, 1);
    const handlers = type.shapes.map((shape) => {
      const fields = freshFields(shape);
      const results = shape.recursive.map(() => freshVariable(restType(column)));
      const prepared = clauses.map((clause) => {
        const parts = directParts(clause.patterns[column]!);
        const known = new Map(
          parts.map((part, k) => [part, results[k] ?? freshVariable(restType(column))]),
        );
        return { ...clause, result: replaceCalls(head, clause, column, known)! };
      });
      const matching = narrow(prepared, column, shape.made, fields);
      const body = compile(matching, [...fields, ...others], resultType, rules);
      return lambdaOf([...fields, ...results, ...others], body);
    });
    const recursion = type.recursion(restType(column), handlers);
    const [primitive, equations] = openFresh(asExists(recursion.conclusion)!);
    for (const rule of rulesOfAssumption(kernel.assume(equations))) rules.add(rule);
    const solution = lambdaOf(args, apply(primitive, args[column]!, ...others));
    return existsElim(recursion, primitive, satisfiedBy(solution));
  };
}

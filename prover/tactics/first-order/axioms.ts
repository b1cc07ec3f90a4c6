// Equality, as formulas for the tableau to use like any others.
import * as kernel from "../../../kernel/index.ts";
import { apply, assume, equal, implies, type Term, type Theorem } from "../../../kernel/index.ts";
import { underFunction } from "../../core/equality.ts";
import { memoize } from "../../core/memo.ts";
import { freshVariable, impliesAll } from "../../core/terms.ts";
import { dischargeAll } from "../../logic/bool.ts";
import type { HeadKey } from "../rewriting/rule.ts";
import { clausify, type Clauses } from "./clauses.ts";

/** The formula for all values of its variables, and of its types too, except those of `fixed`. */
function axiom(formula: Term, theorem: () => Theorem, fixed?: Term): Clauses {
  const variables = new Set(kernel.freeVariables(formula).filter((each) => each !== fixed));
  const types = new Set(fixed ? [] : kernel.typeVariablesOf(formula));
  return clausify({ formula, variables, types, theorem });
}

const [a, b] = [kernel.typeVariable("a"), kernel.typeVariable("b")];
const [x, y, z] = [freshVariable(a), freshVariable(a), freshVariable(a)];
const [xy, xz] = [equal(x, y), equal(x, z)];

export const reflexive = axiom(equal(x, x), () => kernel.reflexivity(x));

/** With reflexivity, this gives symmetry and transitivity. */
export const euclidean = axiom(impliesAll([xy, xz], equal(y, z)), () =>
  dischargeAll([xy, xz], kernel.transitivity(kernel.symmetry(assume(xy)), assume(xz))),
);

/** If the premise holds then so does `left = right`, which for formulas is needed one way only. */
function replacing(premise: Term, [left, right]: Term[], prove: () => Theorem, fixed?: Term) {
  const relate = left!.type === kernel.boolType ? implies : equal;
  const formula = implies(premise, relate(left!, right!));
  return axiom(formula, () => kernel.discharge(premise, prove()), fixed);
}

/** One axiom for each argument of the function: it may be replaced by an equal one. */
export const congruencesOf = memoize((key: HeadKey) =>
  memoize((arity: number): Clauses[] => {
    const fixed = kernel.isTerm(key) ? key : undefined;
    const head = kernel.isTerm(key) ? key : kernel.constant(key, ...key.typeParameters);
    const args: Term[] = [];
    for (let type = head.type; args.length < arity; type = type.args[1]!) {
      // A polymorphic function can take more arguments than its general type shows.
      if (type.operator !== kernel.functionOperator) return [];
      args.push(freshVariable(type.args[0]!));
    }
    return args.map((arg, k) => {
      const other = freshVariable(arg.type);
      const same = equal(arg, other);
      const sides = [args, args.with(k, other)].map((each) => apply(head, ...each));
      const prove = () =>
        underFunction(head, ...args.map(kernel.reflexivity).with(k, assume(same)));
      return replacing(same, sides, prove, fixed);
    });
  }),
);

/** The same for arguments that are taken singly, and for the functions that take them. */
export const applications: readonly Clauses[] = [b, kernel.boolType].flatMap((result) => {
  const [f, g] = ["f", "g"].map((name) => freshVariable(kernel.functionType(a, result), name));
  const fg = equal(f!, g!);
  return [
    replacing(xy, [apply(f!, x), apply(f!, y)], () => underFunction(f!, assume(xy))),
    replacing(fg, [apply(f!, x), apply(g!, x)], () =>
      kernel.congruence(assume(fg), kernel.reflexivity(x)),
    ),
  ];
});

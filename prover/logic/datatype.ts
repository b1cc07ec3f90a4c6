// What follows from a datatype's induction and recursion theorems. Each fact is derived on demand.
import * as kernel from "../../kernel/index.ts";
import { apply, assume, equal, functionType, symmetry, transitivity } from "../../kernel/index.ts";
import type { Constant, DatatypeDefinition, Term, Theorem, Type } from "../../kernel/index.ts";
import type { Variable } from "../../kernel/index.ts";
import { betaNormalize, forward, leftOf, underFunction } from "../core/equality.ts";
import { atTypes, Match } from "../core/match.ts";
import { entry, memoize } from "../core/memo.ts";
import { anyOf, argumentsOf, asExists, asForall, asImplication } from "../core/terms.ts";
import { conjunctsOf, domainOf, freshVariable, headOf, lambdaOf, symbolOf } from "../core/terms.ts";
import { Site } from "../site.ts";
import { declareName, declareTypeName, parseDatatype, type Formula } from "../syntax/index.ts";
import { follows } from "../tactics/sat.ts";
import { chooseWitness, conjoin, conjuncts, dischargeAll, existsIntro } from "./bool.ts";
import { generalizeAll, specializeAll, trivial } from "./bool.ts";

/** Defines an inductive type, as in `'a option = None | Some 'a`. */
export function datatype(formula: Formula): DatatypeDefinition {
  const site = new Site(datatype);
  const { name, parameters, constructors } = parseDatatype(formula);
  const definition = kernel.defineDatatype(name, parameters, constructors);
  declareTypeName(definition.type.operator!, site);
  for (const made of definition.constants) declareName(made, site);
  return definition;
}

function definitionFor(key: kernel.ConstantSymbol | kernel.TypeOperator | undefined) {
  const definition = key && (kernel.definitionOf(key) as Partial<DatatypeDefinition> | undefined);
  return definition?.type ? (definition as DatatypeDefinition) : undefined;
}

export const isConstructor = (symbol: kernel.ConstantSymbol): boolean => !!definitionFor(symbol);

/** Whether the term is a constructor with all its arguments. */
export function isConstructed(term: Term): boolean {
  const definition = definitionFor(symbolOf(term));
  return definition !== undefined && definition.type.operator === term.type.operator;
}

/** One constructor of a datatype instance, applied to variables. */
export interface Shape {
  readonly made: Constant;
  readonly fields: readonly Variable[];
  /** The fields at which the definition recurs. */
  readonly recursive: readonly Variable[];
  readonly value: Term;
}

/** A datatype at particular arguments, such as `nat list`. */
export class Datatype {
  readonly shapes: readonly Shape[];
  readonly #types: ReadonlyMap<Type, Type>;
  readonly #general: Datatype;
  readonly #facts = new Map<string, Theorem>();

  constructor(
    readonly type: Type,
    readonly definition: DatatypeDefinition,
  ) {
    this.#types = new Map(definition.type.args.map((parameter, k) => [parameter, type.args[k]!]));
    this.#general = type === definition.type ? this : datatypeOf(definition.type)!;
    const retype = kernel.retyper(this.#types);
    this.shapes = definition.constants.map((general, index) => {
      const made = retype(general) as Constant;
      const [fields, recursive]: [Variable[], Variable[]] = [[], []];
      for (let rest = general.type; rest !== definition.type; rest = rest.args[1]!) {
        const field = kernel.variable(`field%${index}%${fields.length}`, rest.args[0]!);
        fields.push(retype(field) as Variable);
        if (field.type === definition.type) recursive.push(fields.at(-1)!);
      }
      return { made, fields, recursive, value: apply(made, ...fields) };
    });
  }

  get isRecursive(): boolean {
    return this.shapes.some((shape) => shape.recursive.length > 0);
  }

  shapeOf(term: Term): Shape {
    return this.shapes.find(({ made }) => made === headOf(term))!;
  }

  /** `steps ==> forall x. property x`, beta-reduced. */
  induction(property: Term): Theorem {
    return betaNormalize(this.rawInduction(property));
  }

  rawInduction(property: Term): Theorem {
    return kernel.specialize(atTypes(this.definition.theorems[0]!, this.#types), property);
  }

  /** `exists f. ...`, where each handler takes a constructor's fields, then `f` of those that recur. */
  recursion(result: Type, handlers: readonly Term[]): Theorem {
    const general = this.definition.theorems[1]!;
    const resultVariable = kernel
      .typeVariablesOf(general.conclusion)
      .find((each) => !this.#types.has(each))!;
    return specializeAll(
      atTypes(general, new Map(this.#types).set(resultVariable, result)),
      handlers,
    );
  }

  /** `f (C fields) = results[C]` for each constructor C, for some function `f`. */
  caseEquations(results: readonly Term[]): Theorem[] {
    const { type } = results[0]!;
    const handlers = this.shapes.map(({ fields, recursive }, k) =>
      lambdaOf([...fields, ...recursive.map(() => freshVariable(type))], results[k]!),
    );
    const [, equations] = chooseWitness(betaNormalize(this.recursion(type, handlers)));
    return conjuncts(equations).map((each, k) => specializeAll(each, this.shapes[k]!.fields));
  }

  #fact(key: string, derive: (general: Datatype) => Theorem): Theorem {
    const general = entry(this.#general.#facts, key, () => derive(this.#general));
    return atTypes(general, this.#types);
  }

  /** `term = C1 || (exists a b. term = C2 a b) || ...`. */
  cases(term: Term): Theorem {
    return kernel.specialize(this.#fact("cases", deriveCases), term);
  }

  /** For two constructed terms: `(left = right) = false`, or `= (the fields are equal)`. */
  compare(left: Term, right: Term): Theorem {
    const [i, j] = [left, right].map((side) => this.shapes.indexOf(this.shapeOf(side)));
    const general = this.#fact(`${i} ${j}`, (type) => deriveComparison(type, i!, j!));
    const pattern = leftOf(general);
    const fixedTypes = new Set(kernel.typeVariablesOf(pattern));
    const match = new Match({ variables: new Set(kernel.freeVariables(pattern)), fixedTypes });
    match.term(pattern, equal(left, right));
    return match.instantiate(general);
  }
}

export const datatypeOf: (type: Type) => Datatype | undefined = memoize((type) => {
  const definition = definitionFor(type.operator);
  return definition && new Datatype(type, definition);
});

function deriveCases(type: Datatype): Theorem {
  const x = kernel.variable("x", type.type);
  const options = type.shapes.map(({ fields, value }) =>
    fields.reduceRight((body, field) => kernel.exists(field, body), equal(x, value)),
  );
  const property = kernel.lambda(x, anyOf(options));
  const induction = type.induction(property);
  const premises = conjunctsOf(asImplication(induction.conclusion)![0]);
  const proofs = type.shapes.map(({ recursive }, k) => {
    const fields: Variable[] = [];
    let claim = premises[k]!;
    for (let body = asForall(claim); body; body = asForall(claim)) {
      fields.push(freshVariable(domainOf(body)));
      claim = kernel.open(body, fields.at(-1)!);
    }
    const { made, fields: standard } = type.shapes[k]!;
    const value = apply(made, ...fields);
    const option = witnessed(kernel.substituter([[x, value]])(options[k]!), fields);
    const known = recursive.map((field) => kernel.open(property, fields[standard.indexOf(field)]!));
    return generalizeAll(
      fields,
      dischargeAll(known, follows(kernel.open(property, value), [option])),
    );
  });
  return kernel.modusPonens(induction, conjoin(proofs));
}

/** Proves `exists a b. C x y = C a b` from the witnesses `x` and `y`. */
function witnessed(claim: Term, [first, ...others]: readonly Term[]): Theorem {
  if (!first) return kernel.reflexivity(argumentsOf(claim)[0]!);
  return existsIntro(claim, first, witnessed(kernel.open(asExists(claim)!, first), others));
}

function deriveComparison(type: Datatype, i: number, j: number): Theorem {
  const [left, other] = [type.shapes[i]!, type.shapes[j]!];
  const others = other.fields.map((field) => freshVariable(field.type));
  const renaming = other.fields.map((field, k) => [field, others[k]!] as const);
  const same = assume(equal(left.value, apply(other.made, ...others)));

  /** Applies to both sides a function that is `result` on the left constructor. */
  function project(result: Term, otherwise: Term): Theorem {
    const equations = type.caseEquations(type.shapes.map((_, k) => (k === i ? result : otherwise)));
    const projection = (leftOf(equations[i]!) as kernel.Application).fn;
    const toRight = transitivity(symmetry(equations[i]!), underFunction(projection, same));
    return transitivity(toRight, kernel.instantiate(equations[j]!, renaming));
  }

  if (i !== j) {
    const absurd = forward(trivial(), project(kernel.truth, kernel.falsity));
    return kernel.antisymmetry(follows(same.conclusion, [assume(kernel.falsity)]), absurd);
  }
  const fieldsEqual = conjoin(left.fields.map((field) => project(field, arbitrary(field.type))));
  const parts = left.fields.length > 0 ? conjuncts(assume(fieldsEqual.conclusion)) : [];
  return kernel.antisymmetry(underFunction(left.made, ...parts), fieldsEqual);
}

/** Some value of the type, about which nothing is known. */
export function arbitrary(type: Type): Term {
  return kernel.choose(kernel.variable("x", type), kernel.falsity);
}

/** The type of a function from the shape's fields to a result. */
export function handlerType({ fields }: Shape, result: Type): Type {
  return functionType(...fields.map((field) => field.type), result);
}

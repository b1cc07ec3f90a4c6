import { checkName, RuleError, seal } from "./error.ts";
import { foldGraph } from "./graph.ts";
import { TripleTable } from "./intern.ts";

/** A type former such as `list`. It is identified by this object; the name is for display. */
export interface TypeOperator {
  readonly name: string;
  readonly arity: number;
}

const permit = Symbol();
const operators = new Map<TypeOperator, Map<number, Type>>();
const sequences = new TripleTable();
const variables = new Map<string, Type>();
let typeCount = 0;

/** A type variable (without an operator) or an operator applied to types. Equal types are `===`. */
export class Type {
  // Set only after the check: a subclass's setters can catch an object whose constructor throws.
  readonly #brand: boolean;
  readonly id: number;
  readonly polymorphic: boolean;

  constructor(
    key: symbol,
    readonly name: string,
    readonly operator: TypeOperator | undefined,
    readonly args: readonly Type[],
  ) {
    if (key !== permit) throw new RuleError("Type", "only the kernel makes types");
    this.#brand = true;
    this.id = typeCount++;
    this.polymorphic = operator === undefined || args.some((arg) => arg.polymorphic);
    Object.freeze(this);
  }

  static is(value: unknown): value is Type {
    return typeof value === "object" && value !== null && #brand in value && value.#brand === true;
  }
}
seal(Type);

export function checkType(rule: string, type: Type): Type {
  if (!Type.is(type)) throw new RuleError(rule, "expected a type made by the kernel");
  return type;
}

export function checkTypeVariable(rule: string, type: Type): Type {
  if (checkType(rule, type).operator) throw new RuleError(rule, "expected a type variable", [type]);
  return type;
}

/** A fresh operator, about which nothing is known. */
export function declareOperator(name: string, arity: number): TypeOperator {
  const operator = Object.freeze({ name: checkName("declareOperator", name), arity: arity >>> 0 });
  operators.set(operator, new Map());
  return operator;
}

export function typeVariable(name: string): Type {
  if (!variables.has(checkName("typeVariable", name))) {
    variables.set(name, new Type(permit, name, undefined, Object.freeze([])));
  }
  return variables.get(name)!;
}

/** A number that no other sequence of as many types has. */
export function keyOf(types: readonly Type[]): number {
  let key = types[0]?.id ?? 0;
  for (let k = 1; k < types.length; k++) key = sequences.numberOf(0, key, types[k]!.id);
  return key;
}

export function applyType(operator: TypeOperator, given: readonly Type[]): Type {
  const instances = operators.get(operator);
  if (!instances) throw new RuleError("applyType", "expected an operator made by the kernel");
  const args = [...given].map((arg) => checkType("applyType", arg));
  if (args.length !== operator.arity) {
    throw new RuleError("applyType", `${operator.name} takes ${operator.arity} types`, args);
  }
  const key = keyOf(args);
  if (!instances.has(key)) {
    instances.set(key, new Type(permit, operator.name, operator, Object.freeze(args)));
  }
  return instances.get(key)!;
}

export const boolType = applyType(declareOperator("bool", 0), []);
export const functionOperator = declareOperator("->", 2);

/** `functionType(a, b, c)` is `a -> b -> c`. */
export function functionType(...types: readonly Type[]): Type {
  return types.reduceRight((range, domain) => applyType(functionOperator, [domain, range]));
}

export type TypeSubstitution = Iterable<readonly [Type, Type]>;

/** The function that replaces type variables, all at once. */
export function typeSubstituter(substitution: TypeSubstitution): (type: Type) => Type {
  const done = new Map<Type, Type>();
  for (const [from, to] of substitution) {
    done.set(checkTypeVariable("instantiateTypes", from), checkType("instantiateTypes", to));
  }
  return (root) =>
    done.get(checkType("instantiateTypes", root)) ??
    foldGraph(
      root,
      (type) => (type.polymorphic ? type.args : []),
      (type, args: Type[]) => (args.length > 0 ? applyType(type.operator!, args) : type),
      done,
    );
}

/** The type variables in the types, in order of first occurrence. */
export function typeVariablesIn(types: Iterable<Type>): Type[] {
  const seen = new Map<Type, Type>();
  for (const root of types) {
    foldGraph(
      root,
      (type) => (type.polymorphic ? type.args : []),
      (type) => type,
      seen,
    );
  }
  return [...seen.keys()].filter((type) => !type.operator);
}

// Raw construction can make ill-typed terms, so everything that needs it lives in this file.
import { checkName, RuleError, seal } from "./error.ts";
import { TripleTable } from "./intern.ts";
import { checkType, functionOperator, functionType, keyOf, Type } from "./types.ts";
import { typeSubstituter, typeVariablesIn, type TypeSubstitution } from "./types.ts";

/** A constant apart from its type instance. It is identified by this object, not by its name. */
export interface ConstantSymbol {
  readonly name: string;
  readonly type: Type;
  /** The type variables of `type`, in order of first occurrence. */
  readonly typeParameters: readonly Type[];
}

interface Facts<Kind> {
  readonly kind: Kind;
  readonly id: number;
  readonly type: Type;
  /** How many enclosing binders the term reaches out to; 0 for a closed term. */
  readonly loose: number;
  /** A Bloom filter of the free variables. The lowest bit says that a type variable occurs. */
  readonly mask: number;
  /** The number of nodes in the term as a tree, capped at 2^30. */
  readonly size: number;
}
export type Variable = Facts<"variable"> & { readonly name: string };
export type Constant = Facts<"constant"> & { readonly symbol: ConstantSymbol };
export type Bound = Facts<"bound"> & { readonly index: number };
export type Application = Facts<"application"> & { readonly fn: Term; readonly arg: Term };
/** `name` is only a hint for printing: that of the first binder that gave this term. */
export type Abstraction = Facts<"abstraction"> & { readonly name: string; readonly body: Term };
/** Terms are interned and bound variables have no names, so alpha-equivalence is `===`. */
export type Term = Variable | Constant | Bound | Application | Abstraction;

const POLYMORPHIC = 1;
/** Up to this size a term is walked as a tree, which is faster than remembering its nodes. */
const SMALL = 200;
const permit = Symbol();
const table = new TripleTable();
const terms: (Term | undefined)[] = [];
const nameIds = new Map<string, number>();
const symbols = new Map<ConstantSymbol, { id: number; instances: Map<number, Constant> }>();

// One class for all five kinds keeps every property access monomorphic.
class Node {
  readonly #first: unknown;
  readonly #second: unknown;
  // Getters for the two slots, made below.
  declare readonly name: string;
  declare readonly body: Term;

  constructor(
    key: symbol,
    readonly kind: Term["kind"],
    readonly id: number,
    readonly type: Type,
    readonly loose: number,
    readonly mask: number,
    readonly size: number,
    first: unknown,
    second?: unknown,
  ) {
    if (key !== permit) throw new RuleError("Term", "only the kernel makes terms");
    this.#first = first;
    this.#second = second;
    terms[id] = Object.freeze(this) as Term;
  }

  static is(value: unknown): boolean {
    if (typeof value !== "object" || value === null) return false;
    // An object whose constructor threw has the slot too, but empty.
    return #first in value && value.#first !== undefined;
  }

  static {
    for (const name of ["name", "symbol", "index", "fn"]) {
      Object.defineProperty(this.prototype, name, {
        get(this: Node) {
          return this.#first;
        },
      });
    }
    for (const name of ["arg", "body"]) {
      Object.defineProperty(this.prototype, name, {
        get(this: Node) {
          return this.#second;
        },
      });
    }
  }
}
seal(Node);

export function isTerm(value: unknown): value is Term {
  return Node.is(value);
}

export function checkTerm<T extends Term>(rule: string, term: T): T {
  if (!Node.is(term)) throw new RuleError(rule, "expected a term made by the kernel");
  if (term.loose > 0) throw new RuleError(rule, "a bound variable is outside its binder");
  return term;
}

export function checkVariable(rule: string, term: Term): Variable {
  checkTerm(rule, term);
  if (term.kind !== "variable") throw new RuleError(rule, "expected a variable", [term]);
  return term;
}

const LEAF_CODES = { variable: 0, constant: 1, bound: 2 };

function leaf(kind: keyof typeof LEAF_CODES, key: number, type: Type, content: unknown): Term {
  const id = table.numberOf(LEAF_CODES[kind], key, type.id);
  const mask = Number(type.polymorphic) | (kind === "variable" ? 2 << (key % 29) : 0);
  const loose = kind === "bound" ? key + 1 : 0;
  return terms[id] ?? (new Node(permit, kind, id, type, loose, mask, 1, content) as Term);
}

function rawApply(fn: Term, arg: Term): Term {
  const id = table.numberOf(3, fn.id, arg.id);
  const known = terms[id];
  if (known) return known;
  const loose = Math.max(fn.loose, arg.loose);
  const size = Math.min(fn.size + arg.size + 1, 1 << 30);
  const [type, mask] = [fn.type.args[1]!, fn.mask | arg.mask];
  return new Node(permit, "application", id, type, loose, mask, size, fn, arg) as Term;
}

function rawLambda(name: string, domain: Type, body: Term): Term {
  const id = table.numberOf(4, domain.id, body.id);
  const known = terms[id];
  if (known) return known;
  const loose = Math.max(body.loose - 1, 0);
  const size = Math.min(body.size + 1, 1 << 30);
  const [type, mask] = [functionType(domain, body.type), body.mask | Number(domain.polymorphic)];
  return new Node(permit, "abstraction", id, type, loose, mask, size, name, body) as Term;
}

export function variable(name: string, type: Type): Variable {
  if (!nameIds.has(checkName("variable", name))) nameIds.set(name, nameIds.size);
  return leaf("variable", nameIds.get(name)!, checkType("variable", type), name) as Variable;
}

/** A fresh constant, about which nothing is known. */
export function declareConstant(name: string, type: Type): Constant {
  const typeParameters = Object.freeze(typeVariablesIn([checkType("declareConstant", type)]));
  const symbol = Object.freeze({ name: checkName("declareConstant", name), type, typeParameters });
  symbols.set(symbol, { id: symbols.size, instances: new Map() });
  return constant(symbol, ...typeParameters);
}

/** The symbol with the given types in place of its type parameters. */
export function constant(symbol: ConstantSymbol, ...types: readonly Type[]): Constant {
  const entry = symbols.get(symbol);
  if (!entry) throw new RuleError("constant", "expected a symbol made by the kernel");
  if (types.length !== symbol.typeParameters.length) {
    throw new RuleError("constant", `${symbol.name} takes ${symbol.typeParameters.length} types`);
  }
  for (const type of types) checkType("constant", type);
  const key = keyOf(types);
  const known = entry.instances.get(key);
  if (known) return known;
  const type = typeSubstituter(symbol.typeParameters.map((p, k) => [p, types[k]!]))(symbol.type);
  const instance = leaf("constant", entry.id, type, symbol) as Constant;
  entry.instances.set(key, instance);
  return instance;
}

/** `apply(f, a, b)` is `f a b`. */
export function apply(fn: Term, ...args: readonly Term[]): Term {
  checkTerm("apply", fn);
  for (const arg of args) {
    if (fn.type.operator !== functionOperator) {
      throw new RuleError("apply", "expected a function", [fn, fn.type]);
    }
    if (checkTerm("apply", arg).type !== fn.type.args[0]) {
      throw new RuleError("apply", "the argument has the wrong type", [fn, fn.type, arg, arg.type]);
    }
    fn = rawApply(fn, arg);
  }
  return fn;
}

/** Gives a subterm's replacement, or nothing to have it rebuilt from its parts. */
type Replacer = (term: Term, binders: number) => Term | undefined;
type Retyper = ((type: Type) => Type) | undefined;

function relambda(old: Abstraction, body: Term, retype: Retyper): Term {
  const domain = old.type.args[0]!;
  return rawLambda(old.name, retype ? retype(domain) : domain, body);
}

/** `step` is 1 when the replacer needs the number of binders above a subterm, else 0. */
function rebuild(
  term: Term,
  depth: number,
  step: number,
  replace: Replacer,
  retype?: Retyper,
): Term {
  const replaced = replace(term, depth);
  if (replaced) return replaced;
  if (term.size > SMALL) return rebuildGraph(term, step, replace, retype);
  if (term.kind === "application") {
    const fn = rebuild(term.fn, depth, step, replace, retype);
    return rawApply(fn, rebuild(term.arg, depth, step, replace, retype));
  }
  if (term.kind !== "abstraction") return term;
  return relambda(term, rebuild(term.body, depth + step, step, replace, retype), retype);
}

function rebuildGraph(root: Term, step: number, replace: Replacer, retype: Retyper): Term {
  const doneAt = [new Map<Term, Term>()];
  const [pending, depths] = [[root], [0]];
  while (pending.length > 0) {
    const [term, depth] = [pending.at(-1)!, depths.at(-1)!];
    const done = doneAt[depth]!;
    let result = done.get(term) ?? replace(term, depth);
    if (!result && term.kind === "application") {
      const [fn, arg] = [done.get(term.fn), done.get(term.arg)];
      if (!fn || !arg) {
        pending.push(fn ? term.arg : term.fn);
        depths.push(depth);
        continue;
      }
      result = rawApply(fn, arg);
    } else if (!result && term.kind === "abstraction") {
      const body = (doneAt[depth + step] ??= new Map()).get(term.body);
      if (!body) {
        pending.push(term.body);
        depths.push(depth + step);
        continue;
      }
      result = relambda(term, body, retype);
    }
    done.set(term, result ?? term);
    pending.pop();
    depths.pop();
  }
  return doneAt[0]!.get(root)!;
}

/** The function `\parameter. body`. */
export function lambda(parameter: Term, body: Term): Term {
  const { name, type, mask } = checkVariable("lambda", parameter);
  const nameless = rebuild(checkTerm("lambda", body), 0, 1, (term, binders) => {
    if (term === parameter) return leaf("bound", binders, type, binders);
    return (term.mask & mask) === mask ? undefined : term;
  });
  return rawLambda(name, type, nameless);
}

/** The body of an abstraction with `argument` for its bound variable. */
export function open(abstraction: Term, argument: Term): Term {
  apply(abstraction, argument);
  if (abstraction.kind !== "abstraction") {
    throw new RuleError("open", "expected an abstraction", [abstraction]);
  }
  return rebuild(abstraction.body, 0, 1, (term, binders) => {
    if (term.loose <= binders) return term;
    return term.kind === "bound" ? argument : undefined;
  });
}

export type Substitution = Iterable<readonly [Term, Term]>;

/** The function that replaces free variables, all at once. Nameless binders capture nothing. */
export function substituter(substitution: Substitution): (term: Term) => Term {
  const replacements = new Map<Term, Term>();
  let mask = 0;
  for (const [from, to] of substitution) {
    if (checkVariable("instantiate", from).type !== checkTerm("instantiate", to).type) {
      throw new RuleError("instantiate", "the types differ", [from, from.type, to, to.type]);
    }
    replacements.set(from, to);
    mask |= from.mask & ~POLYMORPHIC;
  }
  return (root) =>
    rebuild(checkTerm("instantiate", root), 0, 0, (term) => {
      if ((term.mask & mask) === 0) return term;
      return term.kind === "variable" ? replacements.get(term) : undefined;
    });
}

function retypeLeaf(term: Term, retype: (type: Type) => Type): Term | undefined {
  if ((term.mask & POLYMORPHIC) === 0) return term;
  if (term.kind === "variable") return variable(term.name, retype(term.type));
  if (term.kind === "bound") return leaf("bound", term.index, retype(term.type), term.index);
  if (term.kind !== "constant") return undefined;
  return leaf("constant", symbols.get(term.symbol)!.id, retype(term.type), term.symbol);
}

/** The function that replaces type variables throughout a term. */
export function retyper(substitution: TypeSubstitution): (term: Term) => Term {
  const retype = typeSubstituter(substitution);
  return (root) =>
    rebuild(checkTerm("instantiateTypes", root), 0, 0, (term) => retypeLeaf(term, retype), retype);
}

/** The distinct subterms whose mask meets `mask`, each before its parts and from the left. */
function subtermsWith(root: Term, mask: number): Term[] {
  const seen = new Set<Term>();
  const pending = [root];
  for (let term = pending.pop(); term; term = pending.pop()) {
    if ((term.mask & mask) === 0 || seen.has(term)) continue;
    seen.add(term);
    if (term.kind === "application") pending.push(term.arg, term.fn);
    if (term.kind === "abstraction") pending.push(term.body);
  }
  return [...seen];
}

export function freeVariables(term: Term): Variable[] {
  return subtermsWith(term, ~POLYMORPHIC).filter((each) => each.kind === "variable");
}

export function occursFree(free: Variable, term: Term): boolean {
  return subtermsWith(term, free.mask & ~POLYMORPHIC).includes(free);
}

export function typeVariablesOf(term: Term): Type[] {
  return typeVariablesIn(subtermsWith(term, POLYMORPHIC).map((each) => each.type));
}

// Clauses as first-order terms, and the way back. A symbol's type arguments fix the types of its
// other arguments, so every unifier is well typed.
import * as kernel from "../../../kernel/index.ts";
import { boolType, type Term, type Theorem, type Type } from "../../../kernel/index.ts";
import { Match } from "../../core/match.ts";
import { entry } from "../../core/memo.ts";
import { argumentsOf, asConditional, headOf, lambdaOf } from "../../core/terms.ts";
import { isOpaque } from "../search/branch.ts";
import { headKey, type HeadKey } from "../rewriting/rule.ts";
import type { Clause, Clauses } from "./clauses.ts";
import type { Copy, Row } from "./tableau.ts";
import { resolved, Tree } from "./trees.ts";

export interface Encoded extends Row {
  readonly clause: Clause;
  /** The variable or type variable that each cell stands for. */
  readonly unknowns: readonly (Term | Type)[];
}

/** What a symbol stands for: how many of its arguments are types, and what it makes of them all. */
interface Meaning {
  readonly typeCount: number;
  build(types: Type[], args: Term[]): Term | Type;
}

/** A term that is one symbol of its variables: a binder, a formula, a conditional or a numeral. */
function isWhole(term: Term): boolean {
  if (term.kind !== "application") return term.kind === "abstraction";
  return isOpaque(term) || !!(asConditional(term) ?? kernel.splitConnective(term)[0]);
}

function hasWholeHead(term: Term): boolean {
  return term.kind === "application" && (isWhole(term.fn) || hasWholeHead(term.fn));
}

export class Encoding {
  /** For each function, the arguments that it takes at once. It takes others one by one. */
  readonly arities = new Map<HeadKey, number>();
  /** Whether any argument is taken singly. */
  curries = false;
  readonly #symbols = new Map<unknown, number>();
  readonly #meanings: Meaning[] = [];
  readonly #leaves = new Map<number, Tree>();

  constructor(sets: readonly Clauses[]) {
    let flexible = 0;
    for (const { clauses, variables } of sets) {
      const terms = new Set(clauses.flatMap(({ literals }) => literals.map(([atom]) => atom)));
      for (const term of terms) {
        if (isWhole(term)) continue;
        const [key, args] = [headKey(term), argumentsOf(term)];
        if (term.kind === "application" && hasWholeHead(term)) {
          terms.add(term.fn).add(term.arg);
          continue;
        }
        if (variables.has(headOf(term))) flexible = Math.max(flexible, args.length);
        else this.arities.set(key, Math.min(args.length, this.arities.get(key) ?? Infinity));
        for (const arg of args) terms.add(arg);
      }
    }
    // For `p x` to match `q a b`, the last arguments of `q` must come singly.
    for (const [key, arity] of this.arities) this.arities.set(key, Math.max(0, arity - flexible));
    this.arities.set(kernel.logicalSymbols.equal, 2);
  }

  encode(set: Clauses, fromGoal: boolean): Encoded[] {
    return set.clauses.map((clause) => {
      const scope: Scope = { ...set, cells: new Map() };
      const literals = clause.literals.map(([term, positive]) => {
        const tree = this.#term(term, scope);
        // The tableau finds a literal's partners by its symbol, which a variable lacks.
        const atom = tree.symbol < 0 ? this.#tree("holds", HOLDS, [tree]) : tree;
        return { atom, positive };
      });
      return { literals, fromGoal, clause, unknowns: [...scope.cells.keys()] };
    });
  }

  /** The instances that a closed tableau stands for. */
  instances(copies: readonly Copy<Encoded>[]): Theorem[] {
    const decoded = new Map<Tree, Term | Type>();
    const decode = (root: Tree) =>
      kernel.foldGraph(
        resolved(root),
        (tree) => tree.args.map(resolved),
        (tree, parts) => {
          if (tree.symbol < 0) return boolType;
          const { typeCount, build } = this.#meanings[tree.symbol]!;
          return build(parts.slice(0, typeCount) as Type[], parts.slice(typeCount) as Term[]);
        },
        decoded,
      );
    // Any value will do for a variable that is still open, once its type is known.
    const matches = copies.map(({ row, cells }) => {
      const match = new Match({ variables: new Set(), fixedTypes: new Set() });
      row.unknowns.forEach((unknown, k) => {
        if (!kernel.isTerm(unknown)) match.types.set(unknown, decode(cells[k]!) as Type);
      });
      row.unknowns.forEach((unknown, k) => {
        if (!kernel.isTerm(unknown) || resolved(cells[k]!).symbol >= 0) return;
        const type = kernel.typeSubstituter(match.types)(unknown.type);
        decoded.set(resolved(cells[k]!), kernel.variable("any%", type));
      });
      return match;
    });
    return copies.flatMap(({ row, cells }, index) => {
      const match = matches[index]!;
      row.unknowns.forEach((unknown, k) => {
        if (kernel.isTerm(unknown)) match.terms.set(unknown, decode(cells[k]!) as Term);
      });
      return row.clause.grounds.map((ground) => match.instantiate(ground()));
    });
  }

  #tree(key: unknown, meaning: Meaning, args: readonly Tree[]): Tree {
    const symbol = entry(this.#symbols, key, () => this.#meanings.push(meaning) - 1);
    if (args.length > 0) return new Tree(symbol, args);
    return entry(this.#leaves, symbol, () => new Tree(symbol));
  }

  #type(type: Type, scope: Scope): Tree {
    if (scope.types.has(type)) return cellFor(type, scope);
    const { operator } = type;
    const args = type.args.map((arg) => this.#type(arg, scope));
    return this.#tree(operator ?? type, typeMeaning(type), args);
  }

  #term(term: Term, scope: Scope): Tree {
    if (scope.variables.has(term)) return cellFor(term, scope);
    if (isWhole(term)) return this.#whole(term, scope);
    const [head, args] = [headOf(term), argumentsOf(term)];
    const arity = scope.variables.has(head) ? 0 : (this.arities.get(headKey(term)) ?? 0);
    if (term.kind === "application" && (args.length > arity || hasWholeHead(term))) {
      this.curries = true;
      const parts = [this.#term(term.fn, scope), this.#term(term.arg, scope)];
      return this.#tree("apply", APPLY, [this.#type(term.arg.type, scope), ...parts]);
    }
    const types = typeArgumentsOf(head).map((type) => this.#type(type, scope));
    const trees = [...types, ...args.map((arg) => this.#term(arg, scope))];
    // Only `=` can come with fewer arguments than its arity.
    const key = args.length === arity ? headKey(term) : `equal with ${args.length}`;
    return this.#tree(key, headMeaning(head), trees);
  }

  #whole(term: Term, scope: Scope): Tree {
    const parameters = kernel.freeVariables(term).filter((each) => scope.variables.has(each));
    const types = kernel.typeVariablesOf(term).filter((each) => scope.types.has(each));
    const template = lambdaOf(parameters, term);
    const key = `${template.id} ${parameters.length} ${types.map((type) => type.id).join()}`;
    const args = [...types, ...parameters].map((each) => cellFor(each, scope));
    return this.#tree(key, templateMeaning(template, types), args);
  }
}

interface Scope extends Pick<Clauses, "variables" | "types"> {
  readonly cells: Map<Term | Type, Tree>;
}

function cellFor(unknown: Term | Type, { cells }: Scope): Tree {
  return entry(cells, unknown, () => new Tree(~cells.size));
}

function typeArgumentsOf(head: Term): Type[] {
  if (head.kind !== "constant") return [];
  const match = new Match({ variables: new Set(), fixedTypes: new Set() });
  match.type(head.symbol.type, head.type);
  return head.symbol.typeParameters.map((parameter) => match.types.get(parameter)!);
}

const HOLDS: Meaning = { typeCount: 0, build: (_, [formula]) => formula! };
const APPLY: Meaning = { typeCount: 1, build: (_, [fn, arg]) => kernel.apply(fn!, arg!) };

function typeMeaning(type: Type): Meaning {
  const { operator, args } = type;
  return {
    typeCount: args.length,
    build: (types) => (operator ? kernel.applyType(operator, types) : type),
  };
}

function headMeaning(head: Term): Meaning {
  const symbol = head.kind === "constant" ? head.symbol : undefined;
  return {
    typeCount: symbol?.typeParameters.length ?? 0,
    build: (types, args) =>
      kernel.apply(symbol ? kernel.constant(symbol, ...types) : head, ...args),
  };
}

function templateMeaning(template: Term, parameters: readonly Type[]): Meaning {
  return {
    typeCount: parameters.length,
    build(types, args) {
      const typed = kernel.retyper(parameters.map((each, k) => [each, types[k]!]))(template);
      return args.reduce((rest, arg) => kernel.open(rest, arg), typed);
    },
  };
}

// First-order terms, and their unification. Types are terms too: they are a symbol's first arguments.

/** A symbol applied to arguments, or a variable, whose symbol is negative. */
export class Tree {
  /** What a variable is bound to. */
  value: Tree | undefined = undefined;
  readonly ground: boolean;

  constructor(
    readonly symbol: number,
    readonly args: readonly Tree[] = [],
  ) {
    this.ground = symbol >= 0 && args.every((arg) => arg.ground);
  }
}

/** In a clause, variable `k` has the symbol `~k`. Its value in one copy of the clause is cell `k`. */
export type Cells = (Tree | undefined)[];

export function resolved(tree: Tree): Tree {
  while (tree.value) tree = tree.value;
  return tree;
}

/** The pattern in one copy of its clause. An empty cell gets a new variable. */
export function copied(pattern: Tree, cells: Cells): Tree {
  if (pattern.ground) return pattern;
  if (pattern.symbol < 0) return (cells[~pattern.symbol] ??= new Tree(-1));
  const args: Tree[] = [];
  for (const arg of pattern.args) args.push(copied(arg, cells));
  return new Tree(pattern.symbol, args);
}

/** Bindings that can be undone. Every comparison fails once the work has run out. */
export class Bindings {
  readonly trail: Tree[] = [];

  constructor(public work: number) {}

  undo(mark: number): void {
    while (this.trail.length > mark) this.trail.pop()!.value = undefined;
  }

  unify(first: Tree, second: Tree): boolean {
    const a = resolved(first);
    const b = resolved(second);
    if (a === b) return true;
    if (a.symbol < 0) return this.#bind(a, b);
    if (b.symbol < 0) return this.#bind(b, a);
    if (a.symbol !== b.symbol || --this.work < 0) return false;
    for (let k = 0; k < a.args.length; k++) if (!this.unify(a.args[k]!, b.args[k]!)) return false;
    return true;
  }

  /** Unifies with a copy of the pattern, building no more of the copy than it must. */
  unifyCopy(pattern: Tree, cells: Cells, other: Tree): boolean {
    if (pattern.ground) return this.unify(pattern, other);
    if (pattern.symbol < 0) return this.unify((cells[~pattern.symbol] ??= other), other);
    const tree = resolved(other);
    if (tree.symbol < 0) return this.#bind(tree, copied(pattern, cells));
    if (tree.symbol !== pattern.symbol || --this.work < 0) return false;
    for (let k = 0; k < tree.args.length; k++) {
      if (!this.unifyCopy(pattern.args[k]!, cells, tree.args[k]!)) return false;
    }
    return true;
  }

  identical(first: Tree, second: Tree): boolean {
    const a = resolved(first);
    const b = resolved(second);
    if (a === b) return true;
    if (--this.work < 0 || a.symbol < 0 || a.symbol !== b.symbol) return false;
    for (let k = 0; k < a.args.length; k++) {
      if (!this.identical(a.args[k]!, b.args[k]!)) return false;
    }
    return true;
  }

  /** Whether the tree lacks this unbound variable, or every one if none is given. */
  lacks(root: Tree, variable?: Tree): boolean {
    const tree = resolved(root);
    if (tree.ground) return true;
    if (tree.symbol < 0) return variable !== undefined && tree !== variable;
    if (--this.work < 0) return false;
    for (const arg of tree.args) if (!this.lacks(arg, variable)) return false;
    return true;
  }

  #bind(variable: Tree, tree: Tree): boolean {
    if (!this.lacks(tree, variable)) return false;
    variable.value = tree;
    this.trail.push(variable);
    return true;
  }
}

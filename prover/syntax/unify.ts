// Types with unknown parts. The printer uses them too, to foresee what the reader will infer.
import { applyType, foldGraph, functionOperator, Type, typeVariable } from "../../kernel/index.ts";
import { typeVariablesIn, type ConstantSymbol, type TypeOperator } from "../../kernel/index.ts";

const NONE: readonly never[] = [];

/** An unknown if it has no operator. Once it has a link, it stands for the linked type. */
export class OpenType {
  link: Pretype | undefined = undefined;
  constructor(
    readonly operator?: TypeOperator,
    readonly args: readonly Pretype[] = NONE,
  ) {}
}

/** A kernel type is rigid, and so are its variables. */
export type Pretype = Type | OpenType;

export function arrow(domain: Pretype, range: Pretype): Pretype {
  return new OpenType(functionOperator, [domain, range]);
}

/** The links changed by the unification in progress, with their former values. */
let trail: [OpenType, Pretype | undefined][] | undefined;

function setLink(type: OpenType, link: Pretype): void {
  trail?.push([type, type.link]);
  type.link = link;
}

export function follow(type: Pretype): Pretype {
  let root = type;
  while (root instanceof OpenType && root.link) root = root.link;
  for (let on = type; on instanceof OpenType && on.link && on.link !== root;) {
    const next: Pretype = on.link;
    setLink(on, root);
    on = next;
  }
  return root;
}

/** A full check at every step would be quadratic. `Resolver` finds the cycles that this misses. */
const OCCURS_BUDGET = 100;

function plainlyOccurs(unknown: OpenType, type: Pretype): boolean {
  const pending = [type];
  for (let k = 0; k < pending.length && k < OCCURS_BUDGET; k++) {
    const part = follow(pending[k]!);
    if (part === unknown) return true;
    if (part instanceof OpenType) pending.push(...part.args);
  }
  return false;
}

/** "same" means that the types agreed without anything being learnt about an unknown. */
export type Outcome = "same" | "solved" | "clash" | "circular";

function merge(pending: Pretype[]): Outcome {
  let outcome: Outcome = "same";
  while (pending.length > 0) {
    let a = follow(pending.pop()!);
    let b = follow(pending.pop()!);
    if (a === b) continue;
    if (!(a instanceof OpenType) || (b instanceof OpenType && !b.operator)) [a, b] = [b, a];
    if (!(a instanceof OpenType)) return "clash";
    if (a.operator) {
      if (a.operator !== b.operator) return "clash";
      for (let k = 0; k < a.args.length; k++) pending.push(a.args[k]!, b.args[k]!);
    } else {
      if (b instanceof OpenType && plainlyOccurs(a, b)) return "circular";
      outcome = "solved";
    }
    setLink(a, b);
  }
  return outcome;
}

/** Makes the types equal, or else leaves them as they were. */
export function unify(first: Pretype, second: Pretype): Outcome {
  if (first === second) return "same";
  trail = [];
  const outcome = merge([first, second]);
  if (outcome === "clash" || outcome === "circular") {
    for (const [type, link] of trail.reverse()) type.link = link;
  }
  trail = undefined;
  return outcome;
}

/** The domain and range, if the type is or can be made a function type. */
export function asFunction(type: Pretype): readonly Pretype[] | undefined {
  const known = follow(type);
  if (known.operator === functionOperator) return known.args;
  if (known.operator || !(known instanceof OpenType)) return undefined;
  known.link = arrow(new OpenType(), new OpenType());
  return known.link.args;
}

function polymorphicArgs(type: Type): readonly Type[] {
  return type.polymorphic ? type.args : NONE;
}

function openUp(type: Type, args: Pretype[]): Pretype {
  return type.polymorphic ? new OpenType(type.operator, args) : type;
}

/** The constant's type, with a new unknown for each of its type parameters. */
export function freshInstance(symbol: ConstantSymbol): { type: Pretype; unknowns: Pretype[] } {
  if (!symbol.type.polymorphic) return { type: symbol.type, unknowns: [] };
  const opened = new Map<Type, Pretype>();
  const type = foldGraph(symbol.type, polymorphicArgs, openUp, opened);
  return { type, unknowns: symbol.typeParameters.map((parameter) => opened.get(parameter)!) };
}

export class CircularType extends Error {}

/** A term in outline: a function before its arguments, a bound variable before its body. */
export interface Outline {
  readonly type: Pretype;
  readonly parts: readonly Outline[];
}

/** Turns pretypes into types. Unknowns become `'a`, `'b`, ... in the order they are met. */
export class Resolver {
  readonly #done = new Map<Pretype, Type>();
  readonly #entered = new Set<Pretype>();
  #inUse: Set<Type> | undefined;
  #letters = 0;

  /** Unknowns avoid the variables of the `rigid` types. */
  constructor(readonly rigid: Iterable<Type>) {}

  resolve(type: Pretype): Type {
    const root = follow(type);
    if (!(root instanceof OpenType)) return root;
    return this.#done.get(root) ?? foldGraph(root, this.#partsOf, this.#combine, this.#done);
  }

  /** Names the unknowns from left to right in the term, whatever notation it was written in. */
  nameUnknowns(root: Outline): void {
    const seen = new Set<Outline>();
    const pending = [root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.parts.length === 0) this.resolve(node.type);
      if (node.parts.length === 0 || seen.has(node)) continue;
      seen.add(node);
      for (let k = node.parts.length - 1; k >= 0; k--) pending.push(node.parts[k]!);
    }
  }

  readonly #partsOf = (type: Pretype): readonly Pretype[] => {
    if (!(type instanceof OpenType)) return NONE;
    this.#entered.add(type);
    const parts = type.args.map(follow);
    for (const part of parts) {
      if (this.#entered.has(part) && !this.#done.has(part)) throw new CircularType();
    }
    return parts;
  };

  readonly #combine = (type: Pretype, args: Type[]): Type => {
    if (!(type instanceof OpenType)) return type;
    return type.operator ? applyType(type.operator, args) : this.#freshVariable();
  };

  #freshVariable(): Type {
    this.#inUse ??= new Set(typeVariablesIn(this.rigid));
    for (;;) {
      const k = this.#letters++;
      const fresh = typeVariable(String.fromCharCode(97 + (k % 26)) + (Math.floor(k / 26) || ""));
      if (!this.#inUse.has(fresh)) return fresh;
    }
  }
}

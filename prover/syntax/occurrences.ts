// A term as it will be written: one node for each occurrence, with its names and annotations.
import type { Term, Type, Variable } from "../../kernel/index.ts";
import { baseName } from "../core/terms.ts";
import { constantNames } from "./names.ts";
import { builtInInfix, iff, infixNamed, type Infix } from "./operators.ts";
import { findSharing, type Subterm } from "./sharing.ts";
import { BinderNames, isWord } from "./spelling.ts";
import { arrow, asFunction, freshInstance, OpenType, Resolver, unify } from "./unify.ts";
import type { Pretype } from "./unify.ts";

const NONE: readonly Occurrence[] = [];

export class Occurrence {
  /** An atom's name, unless it needs a mark; for anything else, the name that `let` gives it. */
  text: string | undefined = undefined;
  /** The operator that it is written as when it has two arguments. */
  infix: Infix | undefined = undefined;
  isAnnotated = false;
  isBinder = false;
  /** For an abstraction, what `let` defines at the start of its body. */
  definitions: readonly Occurrence[] = NONE;

  constructor(
    readonly term: Term,
    /** What the reader will know of its type. */
    readonly type: Pretype,
    /** A head and its arguments, or a bound variable and its body. */
    readonly parts: readonly Occurrence[] = NONE,
  ) {}
}

export interface Written {
  readonly definitions: readonly Occurrence[];
  readonly body: Occurrence;
}

class Writer {
  /** Every occurrence, after its parts. */
  readonly all: Occurrence[] = [];
  readonly #namesakes = new Map<string, number>();
  /** The bound variables and named subterms that have been introduced. */
  readonly #introduced = new Map<Subterm, Occurrence>();
  readonly #letNames = new Map<Subterm, string>();
  readonly #binderNames: BinderNames;

  constructor(subterms: readonly Subterm[], variables: ReadonlySet<Variable>) {
    for (const { name } of variables)
      this.#namesakes.set(name, (this.#namesakes.get(name) ?? 0) + 1);
    const reserved = new Set(this.#namesakes.keys());
    const hints = new Set<string>();
    for (const { term } of subterms) {
      if (term.kind === "constant") reserved.add(term.symbol.name);
      if (term.kind === "abstraction") hints.add(term.name);
    }
    let count = 0;
    for (const subterm of subterms.filter(({ isNamed }) => isNamed)) {
      do count++;
      while (reserved.has(`t${count}`) || hints.has(`t${count}`));
      this.#letNames.set(subterm, `t${count}`);
    }
    this.#binderNames = new BinderNames(reserved);
  }

  #atom(term: Term): Occurrence {
    const isOpen = term.kind === "constant" && term !== iff;
    const atom = new Occurrence(term, isOpen ? freshInstance(term.symbol).type : term.type);
    if (term.kind === "variable") {
      atom.isAnnotated = this.#namesakes.get(term.name)! > 1;
      atom.infix = infixNamed(term.name);
      atom.text = term.name;
    } else if (term.kind === "constant") {
      const { symbol } = term;
      const isPlain = constantNames.ownsName(symbol) && !this.#namesakes.has(symbol.name);
      atom.infix = builtInInfix(term) ?? (isPlain ? infixNamed(symbol.name) : undefined);
      // A marked name is spelt only if no notation hides it, since its digest takes time.
      if (isPlain) atom.text = symbol.name;
    }
    return atom;
  }

  #bind({ term, parts }: Subterm): void {
    const bound = new Occurrence(parts[0]!.term, new OpenType());
    const hint = term.kind === "abstraction" ? baseName(term.name) : "";
    bound.text = this.#binderNames.enter(isWord(hint) ? hint : "x");
    bound.isBinder = true;
    this.#introduced.set(parts[0]!, bound);
    this.all.push(bound);
  }

  #compound(subterm: Subterm, written: Occurrence[]): Occurrence {
    const { term, definitions } = subterm;
    if (term.kind === "abstraction") {
      this.#binderNames.leave();
      const parts = written.slice(-2);
      const made = new Occurrence(term, arrow(parts[0]!.type, parts[1]!.type), parts);
      made.definitions = written.slice(0, definitions.length);
      return made;
    }
    let { type } = written[0]!;
    for (let k = 1; k < written.length; k++) {
      const [domain, range] = asFunction(type)!;
      unify(domain!, written[k]!.type);
      type = range!;
    }
    return new Occurrence(term, type, written);
  }

  write(root: Subterm): Occurrence {
    const results: Occurrence[] = [];
    const pending = [{ subterm: root, isEntered: false }];
    for (let task = pending.pop(); task; task = pending.pop()) {
      const { subterm, isEntered } = task;
      const { term, parts, definitions } = subterm;
      const known = this.#introduced.get(subterm);
      if (known) {
        results.push(known);
      } else if (parts.length > 0 && !isEntered) {
        if (term.kind === "abstraction") this.#bind(subterm);
        pending.push({ subterm, isEntered: true });
        for (const part of [...definitions, ...parts].reverse()) {
          pending.push({ subterm: part, isEntered: false });
        }
      } else {
        const made = isEntered
          ? this.#compound(subterm, results.splice(-definitions.length - parts.length))
          : this.#atom(term);
        if (subterm.isNamed) {
          made.text = this.#letNames.get(subterm);
          this.#introduced.set(subterm, made);
        }
        results.push(made);
        this.all.push(made);
      }
    }
    return results[0]!;
  }
}

/** Annotates nothing if the reader's defaults are right, and otherwise leaves it no choice. */
function annotate(all: readonly Occurrence[], body: Occurrence, rigid: readonly Type[]): void {
  const resolver = new Resolver(rigid);
  resolver.nameUnknowns(body);
  const atoms = all.filter(({ parts }) => parts.length === 0);
  if (atoms.every(({ type, term }) => resolver.resolve(type) === term.type)) return;
  // The type of a head follows from those of its arguments and its result.
  const heads = new Set(all.map(({ parts }) => parts[0]));
  const others = all.filter((each) => each.parts.length > 0 || !heads.has(each));
  for (const each of [...atoms.filter(({ isBinder }) => isBinder), ...others]) {
    if (unify(each.type, each.term.type) === "solved") each.isAnnotated = true;
  }
}

/** `variables` are those that the reader will have in scope. */
export function writeOut(term: Term, variables: ReadonlySet<Variable>): Written {
  const sharing = findSharing(term);
  const writer = new Writer(sharing.subterms, variables);
  const definitions = sharing.definitions.map((each) => writer.write(each));
  const body = writer.write(sharing.subterms.at(-1)!);
  annotate(
    writer.all,
    body,
    [...variables].map(({ type }) => type),
  );
  return { definitions, body };
}

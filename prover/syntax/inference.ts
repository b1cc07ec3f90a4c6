// Runs the parser's steps: looks up names, infers types, and builds the kernel's terms.
import { apply, constant, freeVariables, lambda, variable } from "../../kernel/index.ts";
import { typeVariablesOf } from "../../kernel/index.ts";
import type { ConstantSymbol, Term, Type, Variable } from "../../kernel/index.ts";
import { InputError } from "../errors.ts";
import { errorAt, joinSpans, quote, type Span } from "./formula.ts";
import { constantNames, type Reference } from "./names.ts";
import { parseTerm } from "./parser.ts";
import { BinderNames } from "./spelling.ts";
import type { Step } from "./steps.ts";
import { printType } from "./type-printer.ts";
import { arrow, asFunction, CircularType, freshInstance, OpenType } from "./unify.ts";
import { Resolver, unify, type Pretype } from "./unify.ts";

/** A term whose types are not all known yet. */
export class Preterm {
  name = "";
  symbol: ConstantSymbol | undefined = undefined;
  unknowns: readonly Pretype[] = [];
  /** Known from the start if the kind is "term", and otherwise once it is built. */
  term: Term | undefined = undefined;

  constructor(
    readonly kind: "term" | "constant" | "free" | "bound" | "application" | "abstraction",
    readonly type: Pretype,
    readonly parts: readonly Preterm[] = [],
  ) {}
}

/** A preterm, and the text that gave it. */
export interface Phrase {
  readonly preterm: Preterm;
  readonly span: Span;
}

/** Gives a meaning to a name or `_` before the variables in scope and the constants are tried. */
export type NameHook = (step: Step) => Preterm | undefined;

/** A spliced formula is read anew at each use, so doubling one in a loop would never finish. */
const MAX_SPLICED_STEPS = 2_000_000;

export class Inference {
  /** Names that a hook knows, to offer when one is misspelt. */
  alsoInScope: readonly string[] = [];
  /** Every preterm, after its parts. */
  readonly #preterms: Preterm[] = [];
  readonly #stack: Phrase[] = [];
  readonly #scopes: { name: string | undefined; meaning: Preterm; hidden?: Preterm }[] = [];
  readonly #locals = new Map<string, Preterm>();
  readonly #variables = new Map<string, Variable[]>();
  readonly #givenTerms = new Set<Term>();
  readonly #givenTypes: Type[] = [];

  constructor(variables: Iterable<Variable> = []) {
    for (const each of variables) {
      const namesakes = this.#variables.get(each.name);
      if (!namesakes) this.#variables.set(each.name, [each]);
      else if (!namesakes.includes(each)) namesakes.push(each);
    }
  }

  isLocal(name: string): boolean {
    return this.#locals.has(name);
  }

  freeVariable(name: string): Preterm {
    const preterm = this.#add("free", new OpenType());
    preterm.name = name;
    return preterm;
  }

  run(steps: readonly Step[], hook?: NameHook): Phrase {
    const pending = steps.toReversed();
    let spliced = 0;
    for (let step = pending.pop(); step; step = pending.pop()) {
      if (step.kind !== "formula") {
        this.#execute(step, pending.at(-1), hook);
        continue;
      }
      const inner = parseTerm(step.formula);
      if ((spliced += inner.length) > MAX_SPLICED_STEPS) {
        throw errorAt(step.span, "the spliced formulas are too large: elaborate the shared ones");
      }
      pending.push({ kind: "group", span: step.span });
      for (const each of inner.reverse()) pending.push(each);
    }
    return this.#stack.pop()!;
  }

  #add(kind: Preterm["kind"], type: Pretype, parts?: readonly Preterm[]): Preterm {
    const preterm = new Preterm(kind, type, parts);
    this.#preterms.push(preterm);
    return preterm;
  }

  #given(term: Term): Preterm {
    const preterm = new Preterm("term", term.type);
    preterm.term = term;
    this.#givenTerms.add(term);
    return preterm;
  }

  #instance(symbol: ConstantSymbol): Preterm {
    const { type, unknowns } = freshInstance(symbol);
    const preterm = this.#add("constant", type);
    preterm.symbol = symbol;
    preterm.unknowns = unknowns;
    return preterm;
  }

  #lookUp(reference: Reference, next: Step | undefined): Preterm {
    const { text, mark } = reference;
    const local = mark ? undefined : this.#locals.get(text);
    if (local) return local;
    const namesakes = mark ? undefined : this.#variables.get(text);
    if (!namesakes) return this.#instance(constantNames.resolve(reference, this.#namesInScope));
    const written = next?.kind === "group" ? next.type : undefined;
    const meant = namesakes.length > 1 ? namesakes.find((v) => v.type === written) : namesakes[0];
    if (meant) return this.#given(meant);
    const choices = namesakes.map(
      ({ type }) => `\`(${quote(reference).slice(1, -1)} : ${printType(type)})\``,
    );
    throw errorAt(reference, `several variables have this name: write ${choices.join(" or ")}`);
  }

  readonly #namesInScope = (): string[] => [
    ...this.#locals.keys(),
    ...this.#variables.keys(),
    ...this.alsoInScope,
  ];

  #enter(name: string | undefined, meaning: Preterm): void {
    const hidden = name === undefined ? undefined : this.#locals.get(name);
    this.#scopes.push({ name, meaning, hidden });
    if (name !== undefined) this.#locals.set(name, meaning);
  }

  #leave(): Preterm {
    const { name, meaning, hidden } = this.#scopes.pop()!;
    if (name !== undefined && hidden) this.#locals.set(name, hidden);
    else if (name !== undefined) this.#locals.delete(name);
    return meaning;
  }

  #push(preterm: Preterm, span: Span): void {
    this.#stack.push({ preterm, span });
  }

  #execute(step: Step, next: Step | undefined, hook: NameHook | undefined): void {
    const stack = this.#stack;
    const { span } = step;
    switch (step.kind) {
      case "name":
        return this.#push(hook?.(step) ?? this.#lookUp(step.span, next), span);
      case "wildcard": {
        const meaning = hook?.(step);
        if (!meaning) throw errorAt(span, "`_` can stand only in a pattern or after a binder");
        return this.#push(meaning, span);
      }
      case "notation":
        return this.#push(
          this.#instance(constantNames.resolve({ ...span, text: step.name, mark: undefined })),
          span,
        );
      case "constant":
        return this.#push(this.#instance(step.symbol), span);
      case "term":
        return this.#push(this.#given(step.term), span);
      case "apply": {
        const arg = stack.pop()!;
        const fn = stack.pop()!;
        return this.#push(this.#apply(fn, arg), joinSpans(fn.span, arg.span));
      }
      case "call": {
        let { preterm } = stack.pop()!;
        let whole = span;
        for (const arg of stack.splice(-step.count)) {
          preterm = this.#apply({ preterm, span }, arg);
          whole = joinSpans(whole, arg.span);
        }
        return this.#push(preterm, whole);
      }
      case "swap":
        return void stack.push(stack.pop()!, stack.pop()!);
      case "duplicate":
        return void stack.push(stack.at(-1)!);
      case "group": {
        const top = stack.pop()!;
        if (step.type) this.expect(top, step.type);
        if (top.span.formula !== span.formula) return this.#push(top.preterm, span);
        return this.#push(top.preterm, step.type ? top.span : joinSpans(span, top.span));
      }
      case "domain": {
        const domain = asFunction(stack.at(-1)!.preterm.type)?.[0] ?? new OpenType();
        return this.expect({ preterm: new Preterm("bound", domain), span }, step.type);
      }
      case "bind": {
        if (step.type) this.#givenTypes.push(step.type);
        const bound = this.#add("bound", step.type ?? new OpenType());
        bound.name = step.name ?? "_";
        return this.#enter(step.name, bound);
      }
      case "lambda": {
        const [bound, body] = [this.#leave(), stack.pop()!];
        const type = arrow(bound.type, body.preterm.type);
        const made = this.#add("abstraction", type, [bound, body.preterm]);
        return this.#push(made, joinSpans(span, body.span));
      }
      case "define":
        return this.#enter(step.name, stack.pop()!.preterm);
      case "forget":
        return void this.#leave();
    }
  }

  #apply(fn: Phrase, arg: Phrase): Preterm {
    const sides = asFunction(fn.preterm.type);
    if (!sides) {
      const [type] = this.#show(fn.span, fn.preterm.type);
      const reason = `${quote(fn.span)} has type ${type}, so it is not a function`;
      throw errorAt(arg.span, `${reason} and cannot take the argument ${quote(arg.span)}`);
    }
    this.require(arg, sides[0]!, fn.span);
    return this.#add("application", sides[1]!, [fn.preterm, arg.preterm]);
  }

  /** The phrase must have a type that was written or given. */
  expect(phrase: Phrase, type: Type): void {
    this.#givenTypes.push(type);
    this.require(phrase, type);
  }

  /** The phrase must have the type that `user` needs of it. */
  require({ preterm, span }: Phrase, type: Pretype, user?: Span): void {
    const outcome = unify(preterm.type, type);
    if (outcome === "same" || outcome === "solved") return;
    const [found, wanted] = this.#show(span, preterm.type, type);
    const need = user ? `${quote(user)} needs ${wanted}` : `${wanted} is expected`;
    const note = outcome === "circular" ? ", and a type cannot contain itself" : "";
    throw errorAt(span, `${quote(span)} has type ${found}, but ${need}${note}`);
  }

  *#rigidTypes(): Iterable<Type> {
    yield* this.#givenTypes;
    for (const namesakes of this.#variables.values()) yield* namesakes.map(({ type }) => type);
    for (const term of this.#givenTerms) yield* typeVariablesOf(term);
  }

  #show(span: Span, ...types: readonly Pretype[]): string[] {
    const resolver = new Resolver(this.#rigidTypes());
    try {
      return types.map((type) => printType(resolver.resolve(type)));
    } catch (error) {
      if (error instanceof InputError) throw errorAt(span, `the types clash here; ${error.reason}`);
      throw error instanceof CircularType ? circular(span) : error;
    }
  }

  /** Gives every preterm its term. Types that are still unknown are named as `root` meets them. */
  build(root: Preterm, span: Span): void {
    const reserved = [...this.#givenTerms].flatMap(freeVariables).map(({ name }) => name);
    for (const { kind, name } of this.#preterms) if (kind === "free") reserved.push(name);
    const names = new BinderNames(reserved);
    const resolver = new Resolver(this.#rigidTypes());
    try {
      resolver.nameUnknowns(root);
      for (const preterm of this.#preterms) preterm.term = termOf(preterm, resolver, names);
    } catch (error) {
      throw error instanceof CircularType ? circular(span) : error;
    }
  }
}

function circular(span: Span): InputError {
  return errorAt(span, "a type here would have to contain itself: add types to find where");
}

function termOf(preterm: Preterm, resolver: Resolver, names: BinderNames): Term {
  const { kind, parts, name, type } = preterm;
  if (kind === "application") return apply(parts[0]!.term!, parts[1]!.term!);
  if (kind === "constant") {
    return constant(preterm.symbol!, ...preterm.unknowns.map((each) => resolver.resolve(each)));
  }
  if (kind !== "abstraction") {
    return variable(kind === "bound" ? names.enter(name) : name, resolver.resolve(type));
  }
  names.leave();
  return lambda(parts[0]!.term!, parts[1]!.term!);
}

// What stands after a binder or a `let`: names, annotations and tuples of them.
import type { Type } from "../../kernel/index.ts";
import { errorAt, quote, type Span } from "./formula.ts";
import { checkNesting, isSymbol, type Lexer } from "./lexer.ts";
import type { Step } from "./steps.ts";
import { readType } from "./type-parser.ts";

export interface Pattern {
  readonly span: Span;
  /** Absent from a tuple and from `_`. */
  readonly name?: string;
  readonly items?: readonly Pattern[];
  readonly type?: Type;
}

function annotated(pattern: Pattern, type: Type): Pattern {
  if (pattern.type) throw errorAt(pattern.span, `${quote(pattern.span)} has a type already`);
  return { ...pattern, type };
}

export function readPattern(lexer: Lexer, depth = 0): Pattern {
  lexer.stopAtDot();
  const first = lexer.token;
  checkNesting(depth, first, "pattern");
  if (first.kind === "name" && !first.mark) return { span: first, name: lexer.next().text };
  if (lexer.accept("_")) return { span: first };
  if (!lexer.accept("(")) throw lexer.expected("a variable to bind");
  const items: Pattern[] = [];
  do {
    const item = readPattern(lexer, depth + 1);
    items.push(lexer.accept(":") ? annotated(item, readType(lexer)) : item);
  } while (lexer.accept(","));
  lexer.expect(")");
  return items.length === 1 ? items[0]! : { span: lexer.since(first), items };
}

function atSharedType(lexer: Lexer): boolean {
  if (!lexer.at("(")) return false;
  const first = lexer.after(lexer.token);
  return (first.kind === "name" || isSymbol(first, "_")) && lexer.after(first).kind === "name";
}

/** Patterns up to `closer`. A final `: type` is the type of them all. */
export function readBinders(lexer: Lexer, closer = "."): Pattern[] {
  const patterns: Pattern[] = [];
  do {
    if (closer === "." && atSharedType(lexer)) {
      lexer.next();
      for (const pattern of readBinders(lexer, ")")) patterns.push(pattern);
    } else {
      patterns.push(readPattern(lexer));
    }
  } while (lexer.token.kind === "name" || lexer.at("(") || lexer.at("_"));
  if (closer === ")" && !lexer.at(":")) throw lexer.expected("`:` and a type");
  const type = lexer.accept(":") ? readType(lexer) : undefined;
  if (!lexer.accept(closer)) throw lexer.expected(`\`${closer}\` after the bound variables`);
  return type ? patterns.map((pattern) => annotated(pattern, type)) : patterns;
}

function notationSteps(name: string, span: Span): Step[] {
  return [
    { kind: "notation", name, span },
    { kind: "call", count: 1, span },
  ];
}

/** Adds the steps that come before the body of `\pattern. body`. */
export function openBinder({ span, name, items, type }: Pattern, steps: Step[]): void {
  if (!items) steps.push({ kind: "bind", name, type, span });
  for (const item of items ?? []) openBinder(item, steps);
}

/** Adds the steps that come after the body. */
export function closeBinder({ span, items, type }: Pattern, steps: Step[]): void {
  if (!items) steps.push({ kind: "lambda", span });
  for (const [k, item] of (items ?? []).toReversed().entries()) {
    closeBinder(item, steps);
    if (k > 0) steps.push(...notationSteps("uncurry", span));
  }
  if (items && type) steps.push({ kind: "domain", type, span });
}

/** Adds the steps that name the parts of the top term, and those that later forget the names. */
export function defineParts(pattern: Pattern, steps: Step[], closing: Step[]): void {
  const { span, name, items, type } = pattern;
  if (type) steps.push({ kind: "group", type, span });
  if (!items) {
    steps.push({ kind: "define", name, span });
    closing.push({ kind: "forget", span });
    return;
  }
  for (const item of items.slice(0, -1)) {
    steps.push({ kind: "duplicate", span }, ...notationSteps("fst", span));
    defineParts(item, steps, closing);
    steps.push(...notationSteps("snd", span));
  }
  defineParts(items.at(-1)!, steps, closing);
}

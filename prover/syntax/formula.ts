// The text of a formula, and errors that point into it.
import { readFileSync } from "node:fs";
import type { Term, Type } from "../../kernel/index.ts";
import { InputError, type SourceLocation } from "../errors.ts";
import { Site } from "../site.ts";
import { escapeInvisible, fitToShow } from "./spelling.ts";

export type Splice =
  Term | Type | Formula | number | bigint | { readonly term: Term } | { readonly type: Type };

export type FormulaLike = Formula | string | Term | { readonly term: Term };

/** What stands for a splice in a formula's text. */
export const HOLE = "${...}";

/** Text with splices. It means nothing until it is elaborated in a context. */
export class Formula {
  /** @internal */
  readonly text: string;

  /** @internal */
  constructor(
    readonly pieces: readonly string[],
    /** @internal */
    readonly splices: readonly Splice[] = [],
    /** @internal */
    readonly site?: Site,
  ) {
    this.text = pieces.join(HOLE);
  }

  toString(): string {
    return this.text;
  }
}

/** A formula. Backslashes are taken as they are written. */
export function hol(strings: TemplateStringsArray, ...splices: readonly Splice[]): Formula {
  return new Formula(strings.raw, splices, new Site(hol));
}

export function toFormula(given: Formula | string, site?: Site): Formula {
  if (given instanceof Formula) return given;
  if (typeof given === "string") return new Formula([given], [], site);
  throw new InputError(`expected hol\`...\` or a string, found ${kindOf(given)}`, site?.location);
}

/** Names a JavaScript value that is out of place. */
export function kindOf(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" ? "an object of another kind" : `a ${typeof value}`;
}

/** A stretch of a formula's text. */
export interface Span {
  readonly formula: Formula;
  readonly start: number;
  readonly end: number;
}

export function joinSpans(first: Span, second: Span): Span {
  const [start, end] = [Math.min(first.start, second.start), Math.max(first.end, second.end)];
  return { formula: first.formula, start, end };
}

const EXCERPT = 60;

/** The span's text, shortened and in backquotes. */
export function quote({ formula, start, end }: Span): string {
  const text = formula.text.slice(start, end).replace(/\s+/g, " ");
  return `\`${escapeInvisible(text.length > EXCERPT ? `${text.slice(0, EXCERPT)}...` : text)}\``;
}

function readSource(file: string): string {
  try {
    return readFileSync(file, "utf8").replaceAll("\r\n", "\n");
  } catch {
    return "";
  }
}

/** A template does not know how long its splices were, so its pieces are found in the file. */
function locate({ formula, start }: Span): SourceLocation | undefined {
  const call = formula.site?.location;
  if (call?.line === undefined) return call;
  const source = readSource(call.file);
  const lines = source.split("\n");
  const lineStart = lines.slice(0, call.line - 1).reduce((sum, line) => sum + line.length + 1, 0);
  let position = lineStart + (call.column ?? 1) - 1;
  let offset = start;
  for (const [k, piece] of formula.pieces.entries()) {
    const isLast = k === formula.pieces.length - 1;
    const found = source.indexOf((k === 0 ? "`" : "}") + piece + (isLast ? "`" : "${"), position);
    if (found < 0 || (k === 0 && found > lineStart + (lines[call.line - 1]?.length ?? 0))) break;
    if (offset <= piece.length) {
      const before = source.slice(0, found + 1 + offset).split("\n");
      return { file: call.file, line: before.length, column: before.at(-1)!.length + 1 };
    }
    position = found + 1 + piece.length;
    offset -= piece.length + HOLE.length;
  }
  return call;
}

function shown(text: string): string {
  return escapeInvisible(text.replace(/[\t\r]/g, " "));
}

/** An error that shows the span's line, with the span underlined. */
export function errorAt(span: Span, reason: string): InputError {
  const { formula, start, end } = span;
  const fullBefore = formula.text.slice(0, start).split("\n").at(-1)!.trimStart();
  const fullAfter = formula.text.slice(start).split("\n", 1)[0]!.trimEnd();
  const before = shown((fullBefore.length > EXCERPT ? "..." : "") + fullBefore.slice(-EXCERPT));
  const after = fullAfter.slice(0, EXCERPT);
  const line = before + shown(after) + (fullAfter.length > EXCERPT ? "..." : "");
  const marks = "^".repeat(Math.max(1, shown(after.slice(0, end - start)).length));
  const excerpt = line ? `\n  ${line}\n  ${" ".repeat(before.length)}${marks}` : "";
  return new InputError(reason.split("\n").map(fitToShow).join("\n") + excerpt, locate(span));
}

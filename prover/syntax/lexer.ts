import type { InputError } from "../errors.ts";
import { errorAt, HOLE, quote, type Formula, type Span } from "./formula.ts";
import { DOTTED_NAME, KEYWORDS, WORD } from "./spelling.ts";

export interface Token extends Span {
  /** Keywords and punctuation are symbols. */
  readonly kind: "name" | "typeVariable" | "numeral" | "symbol" | "splice" | "end";
  /** A name is given without its quotes. */
  readonly text: string;
  /** What follows the `#` of a name. */
  readonly mark: string | undefined;
  readonly splice: unknown;
}

const SPACE = /\s*/y;
const NAME = new RegExp(DOTTED_NAME, "y");
const UNDOTTED = new RegExp(WORD, "y");
const QUOTED = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/y;
const MARK = /#[0-9a-f]+(?:_\d+)?/y;
const NUMERAL = /\d[\w']*/y;
const MAX_DIGITS = 10_000;
const SYMBOL = /<=>|==>|\|\||&&|!=|<=|>=|::|\+\+|->|[-+*^=<>!\\.,:;|()[\]]/y;
const FOREIGN = /===?|=>|<->|<>|\/\\|\\\/|[&~%/]/y;
const REMEDIES: Readonly<Record<string, string>> = {
  "==": "=",
  "===": "=",
  "=>": "==>",
  "<->": "<=>",
  "<>": "!=",
  "/\\": "&&",
  "\\/": "||",
  "&": "&&",
  "~": "!",
  "%": "mod",
  "/": "div",
};

/** Reads a formula one token at a time. */
export class Lexer {
  token: Token;
  /** Where the last token that was taken ends. */
  #taken = 0;
  readonly #text: string;
  readonly #splices = new Map<number, unknown>();

  constructor(readonly formula: Formula) {
    this.#text = formula.text;
    let offset = 0;
    for (const [k, splice] of formula.splices.entries()) {
      offset += formula.pieces[k]!.length;
      this.#splices.set(offset, splice);
      offset += HOLE.length;
    }
    this.token = this.#scan(0);
  }

  next(): Token {
    const taken = this.token;
    this.#taken = taken.end;
    this.token = this.#scan(taken.end);
    return taken;
  }

  /** The token after the given one. */
  after(token: Token): Token {
    return this.#scan(token.end);
  }

  at(symbol: string): boolean {
    return isSymbol(this.token, symbol);
  }

  accept(symbol: string): boolean {
    if (!this.at(symbol)) return false;
    this.next();
    return true;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) throw this.expected(`\`${symbol}\``);
  }

  expectEnd(): void {
    if (this.token.kind !== "end") throw errorAt(this.token, `unexpected ${quote(this.token)}`);
  }

  expected(what: string): InputError {
    if (this.token.kind !== "end") {
      return errorAt(this.token, `expected ${what}, found ${quote(this.token)}`);
    }
    return errorAt(this.#span(this.#taken, this.#taken), `expected ${what}, but the text ends`);
  }

  /** From the start of `first` to the end of the last token taken. */
  since(first: Span): Span {
    return this.#span(first.start, this.#taken);
  }

  /** Cuts the current name at its first dot, which in `\x.x` ends the binder. */
  stopAtDot(): void {
    const { kind, start, text } = this.token;
    const word = kind === "name" && text.includes(".") && this.#match(UNDOTTED, start);
    if (word) this.token = this.#make(KEYWORDS.has(word) ? "symbol" : "name", start, word);
  }

  #span(start: number, end: number): Span {
    return { formula: this.formula, start, end };
  }

  #match(pattern: RegExp, start: number): string | undefined {
    pattern.lastIndex = start;
    return pattern.test(this.#text) ? this.#text.slice(start, pattern.lastIndex) : undefined;
  }

  #make(kind: Token["kind"], start: number, written: string, text = written): Token {
    const marked = kind === "name" ? this.#match(MARK, start + written.length) : undefined;
    const end = start + written.length + (marked?.length ?? 0);
    const splice = kind === "splice" ? this.#splices.get(start) : undefined;
    return { formula: this.formula, start, end, kind, text, mark: marked?.slice(1), splice };
  }

  #skipSpace(from: number): number {
    for (let position = from; ;) {
      position += this.#match(SPACE, position)!.length;
      if (!this.#text.startsWith("//", position)) return position;
      position = this.#text.indexOf("\n", position);
      if (position < 0) return this.#text.length;
    }
  }

  #quoted(kind: Token["kind"], start: number, prefix: string): Token {
    const written = this.#match(QUOTED, start + prefix.length);
    const span = this.#span(start, start + prefix.length + (written?.length ?? 1));
    if (!written) throw errorAt(span, "this quoted name has no closing quote on its line");
    if (
      written.includes(HOLE) &&
      [...this.#splices.keys()].some((k) => k > start && k < span.end)
    ) {
      throw errorAt(span, "a quoted name cannot hold a splice");
    }
    try {
      return this.#make(kind, start, prefix + written, JSON.parse(written) as string);
    } catch {
      throw errorAt(span, "a quoted name must be a JSON string");
    }
  }

  #scan(from: number): Token {
    const start = this.#skipSpace(from);
    const first = this.#text[start];
    if (first === undefined) return this.#make("end", start, "");
    const name = this.#match(NAME, start);
    if (name) return this.#make(KEYWORDS.has(name) ? "symbol" : "name", start, name);
    if (this.#splices.has(start)) return this.#make("splice", start, HOLE);
    if (first === '"') return this.#quoted("name", start, "");
    if (first === "'") {
      if (this.#text[start + 1] === '"') return this.#quoted("typeVariable", start, "'");
      const word = this.#match(UNDOTTED, start + 1);
      if (word) return this.#make("typeVariable", start, `'${word}`, word);
    }
    const digits = this.#match(NUMERAL, start);
    if (digits) {
      const token = this.#make("numeral", start, digits);
      if (/\D/.test(digits)) throw errorAt(token, `${quote(token)} is not a decimal numeral`);
      if (digits.length <= MAX_DIGITS) return token;
      const limit = MAX_DIGITS.toLocaleString("en");
      throw errorAt(token, `this numeral has more than ${limit} digits: write it with \`^\``);
    }
    const symbol = this.#match(SYMBOL, start) ?? "";
    const foreign = this.#match(FOREIGN, start) ?? "";
    if (foreign.length > symbol.length) {
      const span = this.#span(start, start + foreign.length);
      throw errorAt(span, `${quote(span)} is not an operator: write \`${REMEDIES[foreign]}\``);
    }
    if (symbol) return this.#make("symbol", start, symbol);
    const character = String.fromCodePoint(this.#text.codePointAt(start)!);
    const span = this.#span(start, start + character.length);
    throw errorAt(span, `unexpected character ${quote(span)}: a name that has it needs "quotes"`);
  }
}

export function isSymbol(token: Token, symbol: string): boolean {
  return token.kind === "symbol" && token.text === symbol;
}

/** The most brackets that a type or a tuple pattern may nest. Terms have no limit. */
const MAX_NESTING = 500;

export function checkNesting(depth: number, span: Span, what: string): void {
  if (depth <= MAX_NESTING) return;
  throw errorAt(span, `this ${what} nests more than ${MAX_NESTING} brackets: write it in parts`);
}

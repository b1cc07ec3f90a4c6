// Verilog's tokens, read one at a time. Comments are kept until the parser asks for them.
import type { InputError } from "../../errors.ts";
import { budget, checkCount, checkName, type Spend } from "../limits.ts";
import { NOT_UNICODE } from "../read-file.ts";
import type { Source } from "../source.ts";
import { literalOf } from "./numbers.ts";
import type { Comment, Literal, Name } from "./syntax.ts";
import { KEYWORDS, NESTING_LIMIT, unsupported } from "./words.ts";

export interface Token {
  readonly kind: "name" | "escaped" | "keyword" | "number" | "real" | "symbol" | "end";
  readonly text: string;
  readonly at: number;
}

const BLANKS = /\s+/y;
const PATTERNS: readonly (readonly [Token["kind"], RegExp])[] = [
  ["name", /[A-Za-z_][\w$]*(?:\.[A-Za-z_][\w$.]*)?/y],
  ["escaped", /\\[^\s\uFFFD]+/y],
  ["number", /(?:\d[\d_]*\s*)?'[sS]?[bBoOdDhH]\s*[\w?]+|'[01xXzZ](?!\w)/y],
  ["number", /\d[\d_]*(?![\w.])/y],
  ["real", /\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][-+]?\d+)?(?:[munpf]?s)?(?![\w.])/y],
  [
    "symbol",
    /\$[\w$]+|"[^"\n]*"|[=!]==?|<<<?|>>>?|[<>]=|&&|\|\||\*\*|~[&|^]|\^~|[-+]:|[-+*/%<>!~&|^?:=()[\]{},;.#@]/y,
  ],
];
const DIRECTIVE =
  /`(?:timescale\s[\d\s]+[munpf]?s\s*\/[\d\s]+[munpf]?s|default_nettype\s+(?:wire|none)|resetall|celldefine|endcelldefine)\b/y;
// Attributes are advice to tools, and change no behaviour. `@(*)` is not one.
const ATTRIBUTE_START = /\(\*(?!\s*\))/y;

/** A few characters can ask for a very wide number. */
const NUMBER_BITS_LIMIT = 20_000_000;
const WORD = /\w+|\S/g;
const WORD_LIMIT = 10_000_000;

export class Tokens {
  readonly #numbers = new Map<string, Literal>();
  readonly #spendBits: Spend;
  #offset = 0;
  #comments: Comment[] = [];
  #depth = 0;
  next: Token;
  /** How many have been read. A long name or a comment counts as several. */
  words = 0;

  constructor(readonly source: Source) {
    checkCount(source, WORD, WORD_LIMIT);
    this.#spendBits = budget(source, NUMBER_BITS_LIMIT, "bits in its numbers");
    this.next = this.#scan();
  }

  take(): Token {
    const token = this.next;
    this.words += 1 + (token.text.length >> 6);
    this.next = this.#scan();
    return token;
  }

  /** Whether this keyword or symbol comes next. An escaped name is never one. */
  sees(text: string): boolean {
    return this.next.text === text && this.next.kind !== "escaped";
  }

  seesName(): boolean {
    return this.next.kind === "name" || this.next.kind === "escaped";
  }

  accept(text: string): boolean {
    const seen = this.sees(text);
    if (seen) this.take();
    return seen;
  }

  acceptOneOf<Text extends string>(texts: readonly Text[]): Text | undefined {
    return texts.find((text) => this.accept(text));
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.expected(`"${text}"`);
  }

  name(what: string): Name {
    if (!this.seesName()) throw this.expected(what);
    const { text, at } = this.take();
    return { kind: "name", name: text, at };
  }

  number(): Literal {
    const { text, at } = this.take();
    const known = this.#numbers.get(text);
    if (known) return { ...known, at };
    const literal = literalOf(text, at, this.source);
    this.#spendBits(literal.bits.length, at);
    this.#numbers.set(text, literal);
    return literal;
  }

  /** One or more, with commas between. */
  list<T>(element: () => T): T[] {
    const elements = [element()];
    while (this.accept(",")) elements.push(element());
    return elements;
  }

  nested<T>(parse: () => T): T {
    if (++this.#depth > NESTING_LIMIT) throw this.tooDeep(this.next.at);
    const result = parse();
    this.#depth--;
    return result;
  }

  /** The comments before the next token that nobody has asked for yet. */
  comments(): Comment[] {
    for (const { text } of this.#comments) this.words += 1 + (text.length >> 3);
    return this.#comments.splice(0);
  }

  expected(what: string): InputError {
    const { kind, text, at } = this.next;
    const found = kind === "end" ? "the file ends" : `found "${text.slice(0, 40)}"`;
    return this.source.error(at, `expected ${what}, but ${found}`);
  }

  refuse(what: string, at = this.next.at): InputError {
    return this.source.error(at, unsupported(what));
  }

  tooDeep(at: number): InputError {
    const reason = `this is nested more than ${NESTING_LIMIT} deep; give its parts names`;
    return this.source.error(at, reason);
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#offset;
    const text = pattern.exec(this.source.text)?.[0];
    this.#offset += text?.length ?? 0;
    return text;
  }

  /** Moves past `closing`, and returns what lies before it. */
  #upTo(closing: string, start: number): string {
    const { text } = this.source;
    const end = text.indexOf(closing, start + 2);
    if (end < 0 && closing !== "\n") {
      throw this.source.error(start, `this is never closed; add "${closing}"`);
    }
    this.#offset = end < 0 ? text.length : end + closing.length;
    return text.slice(start + 2, end < 0 ? undefined : end).trim();
  }

  #skip(): void {
    const { text } = this.source;
    for (;;) {
      this.#match(BLANKS);
      const at = this.#offset;
      if (text.startsWith("//", at)) this.#comments.push({ text: this.#upTo("\n", at), at });
      else if (text.startsWith("/*", at)) this.#comments.push({ text: this.#upTo("*/", at), at });
      else if (text[at] === "(" && this.#match(ATTRIBUTE_START)) this.#upTo("*)", at);
      else if (text[at] !== "`" || !this.#match(DIRECTIVE)) return;
    }
  }

  #scan(): Token {
    this.#skip();
    const at = this.#offset;
    if (at === this.source.text.length) return { kind: "end", text: "", at };
    for (const [kind, pattern] of PATTERNS) {
      const text = this.#match(pattern);
      if (text === undefined) continue;
      if (kind === "name" || kind === "escaped") checkName(this.source, text, at);
      if (kind === "escaped") return { kind, text: text.slice(1), at };
      return { kind: kind === "name" && KEYWORDS.has(text) ? "keyword" : kind, text, at };
    }
    const word = /^.[\w.']{0,40}/su.exec(this.source.text.slice(at, at + 50))![0];
    if (word.startsWith("`")) throw this.refuse(`the directive ${word}`, at);
    if (word.startsWith("\uFFFD")) throw this.source.error(at, NOT_UNICODE);
    if (/^[\d']/.test(word)) {
      throw this.source.error(at, `${word} is not a number; write one such as 2, 0.5 or 4'b01xz`);
    }
    const character = JSON.stringify(String.fromCodePoint(word.codePointAt(0)!));
    throw this.source.error(at, `the character ${character} has no meaning here; remove it`);
  }
}

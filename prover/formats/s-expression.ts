// S-expressions, as the Lisp reader takes them.
import { checkCount, checkName, overLimit } from "./limits.ts";
import { NOT_UNICODE } from "./read-file.ts";
import type { Source } from "./source.ts";

export interface Atom {
  readonly kind: "symbol" | "string";
  readonly offset: number;
  /** A symbol's text is folded to upper case, and has neither escapes nor a package prefix. */
  readonly text: string;
}

/** `NIL` is the empty list, and `'x` is `(QUOTE x)`. */
export interface List {
  readonly kind: "list";
  readonly offset: number;
  readonly items: readonly Expression[];
}

export type Expression = Atom | List;

const NESTING_LIMIT = 1000;
const WORD_LIMIT = 5_000_000;
const WORD = /[^\s()'‘’`,"|\\]+|[^\s)]/g;

// Text copied from a typeset page has curly quotes.
const PREFIXES = new Map([
  ["'", "QUOTE"],
  ["‘", "QUOTE"],
  ["’", "QUOTE"],
  ["`", "QUOTE"],
  [",", "UNQUOTE"],
]);
const BLANKS = /\s+|;[^\n]*/y;
const SYMBOL_PART = /[^\s()'‘’`,";|\\]+/y;
const PACKAGE_PREFIX = /^([^:]+)::?(?!:)/;
const UNPRINTABLE = /[\p{Cc}\p{Cf}\uFFFD]/u;

/** Upper case, letter for letter, so that ß and SS stay apart. */
export function foldCase(text: string): string {
  const upper = text.toUpperCase();
  if (upper.length === text.length) return upper;
  return text.replace(/./gu, (c) => (c.toUpperCase().length === c.length ? c.toUpperCase() : c));
}

/** The text that reads back as the symbol, or nothing if it holds an unprintable character. */
export function writeSymbol(name: string): string | undefined {
  if (UNPRINTABLE.test(name)) return undefined;
  const special = /[\s()'‘’`,";|\\:]|^#|^\.*$|^NIL$|^[+-]?[\d./]+([DEFLS][+-]?\d+)?$/.test(name);
  return special || foldCase(name) !== name ? `|${name.replace(/[|\\]/g, "\\$&")}|` : name;
}

export function parseExpressions(source: Source): Expression[] {
  checkCount(source, WORD, WORD_LIMIT);
  return new Parser(source).parse();
}

/** A list being read. A prefix such as `'` opens one that closes after the next expression. */
interface OpenList {
  readonly offset: number;
  readonly items: Expression[];
  readonly prefix: boolean;
}

class Parser {
  private readonly text: string;
  private readonly forms: Expression[] = [];
  private readonly open: OpenList[] = [];
  private readonly packages = new Map<string, string>();
  private position = 0;

  constructor(private readonly source: Source) {
    this.text = source.text;
  }

  parse(): Expression[] {
    while (this.position < this.text.length) {
      const offset = this.position;
      const next = this.text[offset]!;
      if (next === "(" || PREFIXES.has(next)) this.openList(PREFIXES.get(next));
      else if (next === ")") this.closeList();
      else if (next === '"') this.add({ kind: "string", offset, text: this.delimited("string") });
      else if (this.text.startsWith("#|", offset)) this.skipBlockComment();
      else if (!this.skip(BLANKS)) this.add(this.symbol());
    }
    const unclosed = this.open.at(-1);
    if (!unclosed) return this.forms;
    if (unclosed.prefix) throw this.source.error(unclosed.offset, "nothing follows this mark");
    throw this.source.error(unclosed.offset, 'this "(" is never closed; add the missing ")"');
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.text)) return false;
    this.position = pattern.lastIndex;
    return true;
  }

  private openList(prefix: string | undefined): void {
    const offset = this.position++;
    if (this.open.length === NESTING_LIMIT) {
      throw this.source.error(
        offset,
        `this has ${overLimit(NESTING_LIMIT, "levels of lists")}; name its parts`,
      );
    }
    const items: Expression[] = prefix ? [{ kind: "symbol", offset, text: prefix }] : [];
    this.open.push({ offset, items, prefix: prefix !== undefined });
  }

  private closeList(): void {
    const list = this.open.pop();
    if (!list) throw this.source.error(this.position, 'this ")" closes nothing; remove it');
    if (list.prefix) throw this.source.error(list.offset, "nothing follows this mark");
    this.position++;
    // The copy drops the spare room that a growing array keeps.
    this.add({ kind: "list", offset: list.offset, items: list.items.slice() });
  }

  private add(expression: Expression): void {
    const list = this.open.at(-1);
    (list?.items ?? this.forms).push(expression);
    if (!list?.prefix) return;
    this.open.pop();
    this.add({ kind: "list", offset: list.offset, items: list.items });
  }

  private skipBlockComment(): void {
    const marks = /#\||\|#/g;
    marks.lastIndex = this.position;
    let depth = 0;
    do {
      const mark = marks.exec(this.text);
      if (!mark) throw this.source.error(this.position, 'this comment is never closed by "|#"');
      depth += mark[0] === "#|" ? 1 : -1;
    } while (depth > 0);
    this.position = marks.lastIndex;
  }

  /** What stands between the current character and its next unescaped copy. */
  private delimited(what: string): string {
    const start = this.position;
    const mark = this.text[start];
    let end = start + 1;
    while (end < this.text.length && this.text[end] !== mark)
      end += this.text[end] === "\\" ? 2 : 1;
    if (end >= this.text.length) {
      throw this.source.error(start, `this ${what} is never closed; add the missing ${mark}`);
    }
    this.position = end + 1;
    return this.text.slice(start + 1, end).replace(/\\(.)/gs, "$1");
  }

  private symbol(): Expression {
    const offset = this.position;
    let text = this.plainPart();
    const prefix = PACKAGE_PREFIX.exec(text);
    if (prefix) text = text.slice(prefix[0].length);
    let escaped = false;
    for (let next; (next = this.text[this.position]) === "|" || next === "\\"; escaped = true) {
      text += next === "|" ? this.delimited("name") : this.escapedCharacter();
      text += this.plainPart();
    }
    checkName(this.source, text, offset);
    this.checkPrintable(text, offset);
    if (!escaped && text === "") throw this.source.error(offset, "a name must follow the package");
    if (!escaped && text === "NIL") return { kind: "list", offset, items: [] };
    if (!escaped && (text === "." || /^#[+.-]/.test(text))) {
      const what = text === "." ? "a dotted list" : `the reader macro ${text.slice(0, 2)}`;
      throw this.source.error(offset, `${what} is not supported; write the list out`);
    }
    if (prefix) this.notePackage(prefix[1]!, text, offset);
    return { kind: "symbol", offset, text };
  }

  private plainPart(): string {
    const start = this.position;
    this.skip(SYMBOL_PART);
    const part = this.text.slice(start, this.position);
    checkName(this.source, part, start);
    return foldCase(part);
  }

  private escapedCharacter(): string {
    const escaped = this.text[this.position + 1];
    if (escaped === undefined) throw this.source.error(this.position, "nothing follows this mark");
    this.position += 2;
    return escaped;
  }

  private checkPrintable(name: string, offset: number): void {
    const code = UNPRINTABLE.exec(name)?.[0].codePointAt(0);
    if (code === undefined) return;
    if (code === 0xfffd) throw this.source.error(offset, NOT_UNICODE);
    const hex = code.toString(16).toUpperCase().padStart(4, "0");
    throw this.source.error(offset, `this name holds the invisible character U+${hex}; remove it`);
  }

  private notePackage(prefix: string, name: string, offset: number): void {
    const earlier = this.packages.get(name) ?? prefix;
    this.packages.set(name, prefix);
    if (earlier === prefix) return;
    const both = `${earlier}::${name} and ${prefix}::${name}`;
    this.source.warn(offset, `${both} are read as one name, since packages are ignored`);
  }
}

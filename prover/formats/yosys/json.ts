// JSON whose members keep their order and know their place in the file.
import { jsonExcess } from "../json-size.ts";
import { checkCount, checkName } from "../limits.ts";
import type { Source } from "../source.ts";

// Yosys writes comments with -aig. An unclosed string or comment matches too, so time stays linear.
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"?(\s*:)?|\/\*[^]*?(?:\*\/|$)/g;
/** Each costs memory while the keys are marked, even in text that is no JSON. */
const MARKS = /["\\]|\/\*/g;
const MARK_LIMIT = 10_000_000;

/** A value with its key. An object's own keys are `OFFSET:NAME`. */
export class Member {
  #members: Map<string, Member> | undefined;

  constructor(
    readonly name: string,
    private readonly value: unknown,
    readonly offset: number,
    private readonly source: Source,
  ) {}

  error(reason: string): Error {
    return this.source.error(this.offset, reason);
  }

  /** The members of an object, in order. */
  members(): ReadonlyMap<string, Member> {
    if (this.#members) return this.#members;
    const { value } = this;
    if (typeof value !== "object" || value === null || Array.isArray(value))
      throw this.malformed("an object");
    this.#members = new Map();
    for (const [key, inner] of Object.entries(value)) {
      const name = key.slice(key.indexOf(":") + 1);
      const member = new Member(name, inner, parseInt(key), this.source);
      checkName(this.source, name, member.offset);
      if (this.#members.has(name)) throw member.error(`"${name}" occurs twice; rename one`);
      this.#members.set(name, member);
    }
    return this.#members;
  }

  /** The members of a member, which may be missing. */
  all(name: string): Member[] {
    return [...(this.optional(name)?.members().values() ?? [])];
  }

  optional(name: string): Member | undefined {
    return this.members().get(name);
  }

  get(name: string): Member {
    const found = this.optional(name);
    if (found) return found;
    throw this.error(`"${this.name}" has no "${name}"; write the file with Yosys's write_json`);
  }

  text(): string {
    if (typeof this.value === "string") return this.value;
    throw this.malformed("a string");
  }

  integer(): number {
    if (Number.isSafeInteger(this.value)) return Number(this.value);
    throw this.malformed("an integer");
  }

  /** The numbers of nets, and constants as strings. */
  bits(): readonly (number | string)[] {
    const isBit = (bit: unknown): boolean =>
      typeof bit === "string" ? /^[01xz]$/.test(bit) : Number.isSafeInteger(bit);
    if (Array.isArray(this.value) && this.value.every(isBit)) return this.value;
    throw this.malformed('an array of net numbers, "0", "1", "x" and "z"');
  }

  /** A parameter or an attribute, the lowest bit first. A number stands for 32 bits. */
  constant(): string {
    const { value } = this;
    const text = Number.isSafeInteger(value)
      ? (Number(value) >>> 0).toString(2).padStart(32, "0")
      : value;
    if (typeof text === "string" && !/[^01xz]/.test(text))
      return Buffer.from(text).reverse().toString();
    throw this.malformed("a number, or a string of 0, 1, x and z");
  }

  private malformed(expected: string): Error {
    return this.error(`"${this.name}" must be ${expected}; write the file with Yosys's write_json`);
  }
}

export function parseJson(source: Source): Member {
  checkCount(source, MARKS, MARK_LIMIT, "quotes, backslashes and comments");
  const text = withoutComments(source.text);
  const excess = jsonExcess(text);
  if (excess) throw source.error(excess.offset, `${excess.reason}; write fewer modules into it`);
  try {
    JSON.parse(text);
  } catch (error) {
    const reason = "the file is not valid JSON here; write it again with Yosys's write_json";
    throw source.error(faultOffset((error as Error).message, text), reason);
  }
  // The offsets also stop JavaScript from moving keys that look like numbers to the front.
  const marked = text.replace(TOKEN, (token, colon: string | undefined, offset: number) =>
    colon === undefined ? token : `"${offset}:${token.slice(1)}`,
  );
  return new Member("the file", JSON.parse(marked), 0, source);
}

function withoutComments(text: string): string {
  if (!text.includes("/*")) return text;
  return text.replace(TOKEN, (token) => (token[0] === "/" ? " ".repeat(token.length) : token));
}

/** V8 gives a position, or else the ten characters on each side of the fault. */
function faultOffset(message: string, text: string): number {
  const [, position] = /at position (\d+)[^"]*$/.exec(message) ?? [];
  if (position !== undefined) return Number(position);
  const [, cut, around] = /, (\.{3})?"(.*)"(?:\.{3})? is not valid JSON$/s.exec(message) ?? [];
  if (around === undefined) return text.trimEnd().length;
  return cut ? Math.max(0, text.indexOf(around)) + 10 : 0;
}

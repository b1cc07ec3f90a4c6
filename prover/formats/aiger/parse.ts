// AIGER 1.9, ASCII and binary.
import { longName, NAME_LIMIT } from "../limits.ts";
import { inDependencyOrder, showLoop } from "../ordering.ts";
import { Cursor, isDecimal, quote } from "./cursor.ts";
import type { AigerModel, AndGate, Latch } from "./model.ts";

const SIZE_LIMIT = 1_000_000;
const LARGEST_VARIABLE = 2 ** 30 - 1;
const KINDS = { i: "inputs", l: "latches", o: "outputs", b: "bad signals", c: "constraints" };

/** The counts go by the letters that the symbol table gives them, with `a` for the gates. */
type Header = Readonly<Record<keyof typeof KINDS | "a" | "largest", number>> & { binary: boolean };

export function parseAiger(bytes: Buffer, file: string): AigerModel {
  const cursor = new Cursor(bytes, file);
  return new Body(cursor, readHeader(cursor)).read();
}

function readHeader(cursor: Cursor): Header {
  const text = cursor.nextLine("the header");
  const [format, ...words] = text.trim().split(/[ \t]+/, 11);
  const counted = words.length >= 5 && words.length <= 9 && words.every(isDecimal);
  if ((format !== "aag" && format !== "aig") || !counted) {
    const expected = 'an AIGER header, which is "aag" or "aig" and then M I L O A [B C J F]';
    throw cursor.error(`expected ${expected}, but found ${quote(text)}`);
  }
  const [largest = 0, i = 0, l = 0, o = 0, a = 0, b = 0, c = 0, j = 0, f = 0] = words.map(Number);
  if (j + f > 0) {
    const found = j > 0 ? "justice properties" : "fairness constraints";
    throw cursor.error(
      `the file has ${found}, and only safety is supported; translate liveness to safety first`,
    );
  }
  if (i + l + o + a + b + c > SIZE_LIMIT) {
    const [size, limit] = [i + l + o + a + b + c, SIZE_LIMIT].map((n) => n.toLocaleString("en"));
    throw cursor.error(`the header counts ${size} ports, latches and gates; the limit is ${limit}`);
  }
  if (largest > LARGEST_VARIABLE) {
    throw cursor.error(
      `M is above the limit of ${LARGEST_VARIABLE.toLocaleString("en")}; renumber the variables`,
    );
  }
  const binary = format === "aig";
  if (binary ? largest !== i + l + a : largest < i + l + a) {
    const rule = binary ? "be" : "be at least";
    throw cursor.error(`M is ${largest}, but must ${rule} I + L + A, which is ${i + l + a}`);
  }
  return { binary, largest, i, l, o, a, b, c };
}

class Body {
  /** The line that defines each even literal. */
  readonly #definitions = new Map<number, number>([[0, 0]]);
  /** The first line that reads each even literal ahead of its definition. */
  readonly #awaited = new Map<number, number>();

  constructor(
    private readonly cursor: Cursor,
    private readonly header: Header,
  ) {}

  read(): AigerModel {
    const { cursor, header } = this;
    const inputs = Array.from({ length: header.i }, (_, k) =>
      this.define(header.binary ? 2 * (k + 1) : cursor.numbers("an input", 1)[0]!),
    );
    const latches = Array.from({ length: header.l }, (_, k) => this.latch(k));
    const outputs = this.signals(header.o, "an output");
    const bad = this.signals(header.b, "a bad signal");
    const constraints = this.signals(header.c, "a constraint");
    const listed = Array.from({ length: header.a }, (_, k) =>
      header.binary ? this.packedGate(2 * (header.i + header.l + k + 1)) : this.gate(),
    );
    for (const [literal, line] of header.binary ? [] : this.#awaited) {
      if (this.#definitions.has(literal)) continue;
      throw cursor.error(`no input, latch or AND gate defines the literal ${literal}`, line);
    }
    const gates = header.binary ? listed : this.sorted(listed);
    return { inputs, latches, outputs, bad, constraints, gates, symbols: this.symbols() };
  }

  private inRange(literal: number): number {
    const largest = 2 * this.header.largest + 1;
    if (literal <= largest) return literal;
    throw this.cursor.error(`the literal is ${literal}, but the header's M allows only ${largest}`);
  }

  private define(literal: number): number {
    if (this.inRange(literal) < 2 || literal % 2 === 1) {
      const kind = literal < 2 ? "a constant" : "negated";
      throw this.cursor.error(`${literal} is ${kind}; only an even literal from 2 can be defined`);
    }
    const earlier = this.#definitions.get(literal);
    if (earlier) throw this.cursor.error(`line ${earlier} already defines the literal ${literal}`);
    this.#definitions.set(literal, this.cursor.line);
    return literal;
  }

  private use(literal: number): number {
    const even = this.inRange(literal) & ~1;
    const known = this.#definitions.has(even) || this.#awaited.has(even);
    if (!known) this.#awaited.set(even, this.cursor.line);
    return literal;
  }

  private signals(count: number, what: string): number[] {
    return Array.from({ length: count }, () => this.use(this.cursor.numbers(what, 1)[0]!));
  }

  private latch(index: number): Latch {
    const { cursor, header } = this;
    const [literal = 0, next = 0, reset = 0] = header.binary
      ? [2 * (header.i + index + 1), ...cursor.numbers("a latch", 1, 2)]
      : cursor.numbers("a latch", 2, 3);
    if (reset > 1 && reset !== literal) {
      const allowed = `0, 1 or, for any value, its own literal ${literal}`;
      throw cursor.error(`the latch's reset value is ${reset}, but AIGER 1.9 allows ${allowed}`);
    }
    const initial = reset === 0 ? "0" : reset === 1 ? "1" : "x";
    return { literal: this.define(literal), next: this.use(next), initial };
  }

  private gate(): AndGate {
    const [literal, left, right] = this.cursor.numbers("an AND gate", 3);
    return { literal: this.define(literal!), left: this.use(left!), right: this.use(right!) };
  }

  private packedGate(literal: number): AndGate {
    const what = `the AND gate ${literal}`;
    const left = literal - this.cursor.packed(what);
    const right = left - this.cursor.packed(what);
    if (left < literal && right >= 0) return { literal, left, right };
    throw this.cursor.damaged(`${what} does not read two smaller literals`);
  }

  private sorted(gates: readonly AndGate[]): AndGate[] {
    const byLiteral = new Map(gates.map((gate) => [gate.literal, gate]));
    return inDependencyOrder(
      gates,
      ({ left, right }) => [left, right].flatMap((operand) => byLiteral.get(operand & ~1) ?? []),
      (loop) => {
        const shown = showLoop(loop.map(({ literal }) => String(literal)));
        const reason = `the AND gates form a loop, ${shown}; break it with a latch`;
        return this.cursor.error(reason, this.#definitions.get(loop[0]!.literal));
      },
    );
  }

  private symbols(): Map<string, string> {
    const { cursor, header } = this;
    const symbols = new Map<string, string>();
    while (!cursor.atEnd) {
      const text = cursor.nextLine("a symbol");
      // ABC puts its own binary data straight after the comments' "c".
      if (/^c(?!\d)/.test(text)) break;
      if (text.trim() === "") continue;
      const [, kind, position, name] = /^([ilobc])(\d+) (.+)$/s.exec(text.trimEnd()) ?? [];
      if (name === undefined) {
        const expected = 'a symbol such as "i0 name", or "c" before comments';
        throw cursor.error(
          `expected ${expected}, but found ${quote(text)}; check the header's counts`,
        );
      }
      const letter = kind as keyof typeof KINDS;
      const place = letter + Number(position);
      if (Number(position) >= header[letter]) {
        throw cursor.error(`${place} is named, but there are ${header[letter]} ${KINDS[letter]}`);
      }
      if (symbols.has(place)) throw cursor.error(`${place} is named twice; remove one name`);
      if (name.length > NAME_LIMIT) throw cursor.error(longName(name));
      symbols.set(place, name);
    }
    return symbols;
  }
}

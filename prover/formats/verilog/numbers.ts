// Numbers as lists of levels, the least significant first.
import type { Source } from "../source.ts";
import type { Level, Literal } from "./syntax.ts";
import { WIDTH_LIMIT } from "./words.ts";

const INTEGER_WIDTH = 32;
const DIGIT_WIDTHS: Readonly<Record<string, number>> = { b: 1, o: 3, h: 4 };
const DIGITS: Readonly<Record<string, RegExp>> = {
  b: /^[01xz]+$/,
  o: /^[0-7xz]+$/,
  d: /^(?:\d+|x|z)$/,
  h: /^[\da-fxz]+$/,
};

/** In two's complement. */
export function levelsOf(value: bigint, width = INTEGER_WIDTH): Level[] {
  const digits = BigInt.asUintN(width, value).toString(2).padStart(width, "0");
  return [...digits].toReversed() as Level[];
}

/** The number that the bits stand for, if each of them is 0 or 1. */
export function numberOf(bits: readonly unknown[], signed: boolean): bigint | undefined {
  if (!bits.every((bit) => bit === "0" || bit === "1")) return undefined;
  const value = BigInt(`0b0${bits.toReversed().join("")}`);
  return signed ? BigInt.asIntN(bits.length, value) : value;
}

export function literalOf(written: string, at: number, source: Source): Literal {
  const tooWide = (): Error => source.error(at, `a number must have 1 to ${WIDTH_LIMIT} bits`);
  if (written.length > 4 * WIDTH_LIMIT) throw tooWide();
  const text = written.toLowerCase().replace(/[\s_]/g, "").replaceAll("?", "z");
  const common = { kind: "number", at } as const;
  if (/^'.$/.test(text)) {
    return { ...common, bits: [text[1] as Level], sized: false, signed: false, fills: true };
  }
  const [, size = "", sign = "s", base = "d", digits = text] =
    /^(\d*)'(s?)(.)(.*)$/.exec(text) ?? [];
  const shown = written.slice(0, 40);
  if (!DIGITS[base]!.test(digits))
    throw source.error(at, `${shown} has a digit that its base lacks`);
  const [sized, signed] = [size !== "", sign === "s"];
  if (digits.length > WIDTH_LIMIT || (sized && !(+size >= 1 && +size <= WIDTH_LIMIT))) {
    throw tooWide();
  }
  const given = digitBits(base, digits);
  const padding = given.at(-1) === "x" || given.at(-1) === "z" ? given.at(-1)! : "0";
  const needed = given.lastIndexOf("1") + 1;
  const width = sized ? +size : INTEGER_WIDTH;
  // Tools disagree on what such a number means.
  if (!sized && needed + (signed ? 1 : 0) > width) {
    throw source.error(at, `${shown} does not fit an integer; give it a width, as in 64'd1`);
  }
  if (needed > width) source.warn(at, `${shown} does not fit its width, and loses its top bits`);
  const bits = Array.from({ length: width }, (_, k) => given[k] ?? padding);
  return { ...common, bits, sized, signed, fills: !sized && padding !== "0" };
}

function digitBits(base: string, digits: string): Level[] {
  const width = DIGIT_WIDTHS[base];
  if (width === undefined) {
    return [...(/\d/.test(digits) ? BigInt(digits).toString(2) : digits)].toReversed() as Level[];
  }
  return [...digits]
    .toReversed()
    .flatMap((digit) =>
      digit === "x" || digit === "z"
        ? Array<Level>(width).fill(digit)
        : levelsOf(BigInt(`0x${digit}`), width),
    );
}

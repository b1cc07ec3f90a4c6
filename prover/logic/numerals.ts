// The naturals and their binary numerals. Formula syntax needs them, so they are built without it.
import * as kernel from "../../kernel/index.ts";
import { and, apply, equal, variable, type Constant, type Term } from "../../kernel/index.ts";

export const natDefinition = kernel.defineDatatype(
  "nat",
  [],
  [
    { name: "Zero", fields: [] },
    { name: "Suc", fields: ["self"] },
  ],
);
export const natType = natDefinition.type;
export const [zero, suc] = natDefinition.constants as [Constant, Constant];

const n = variable("n", natType);
const double = variable("bit0", kernel.functionType(natType, natType));
const doubles = and(
  equal(apply(double, zero), zero),
  kernel.forall(n, equal(apply(double, apply(suc, n)), apply(suc, apply(suc, apply(double, n))))),
);

/** `bit0 n` is `2 * n`. */
export const bit0 = kernel.defineConstant("bit0", kernel.choose(double, doubles)).constants[0]!;
/** `bit1 n` is `2 * n + 1`. */
export const bit1 = kernel.defineConstant("bit1", kernel.lambda(n, apply(suc, apply(bit0, n))))
  .constants[0]!;

const values = new Map<Term, bigint>([[zero, 0n]]);
const numerals = new Map<bigint, Term>([[0n, zero]]);

/** The one numeral for a value: lowest bit outermost, and no leading zero. */
export function numeral(value: number | bigint): Term {
  const wanted = BigInt(value);
  const known = numerals.get(wanted);
  if (known) return known;
  if (wanted < 0n) throw new RangeError(`${value} is not a natural number`);
  let term: Term = zero;
  for (const digit of wanted.toString(2)) term = apply(digit === "1" ? bit1 : bit0, term);
  values.set(term, wanted);
  numerals.set(wanted, term);
  return term;
}

/** The value of a term that `numeral` could have made. */
export function numeralValue(term: Term): bigint | undefined {
  if (term.type !== natType) return undefined;
  const known = values.get(term);
  if (known !== undefined) return known;
  const digits: string[] = [];
  let rest = term;
  for (; rest.kind === "application" && (rest.fn === bit0 || rest.fn === bit1); rest = rest.arg) {
    digits.push(rest.fn === bit1 ? "1" : "0");
  }
  if (rest !== zero || digits.at(-1) !== "1") return undefined;
  const value = BigInt(`0b${digits.reverse().join("")}`);
  values.set(term, value);
  return value;
}

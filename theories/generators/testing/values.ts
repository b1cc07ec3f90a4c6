// The values of closed terms, as JavaScript data. Nothing here is trusted.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Type } from "../../../kernel/index.ts";
import { datatypeOf } from "../../../prover/logic/datatype.ts";
import { numeral } from "../../../prover/logic/numerals.ts";

/** What the definitions leave open, such as `head []`, or what cannot be computed. */
export const UNKNOWN = "unknown" as const;

/** A constructor, by its place in its datatype, with its fields. */
export interface Constructed {
  readonly tag: number;
  readonly fields: readonly Value[];
}

export type Value = boolean | bigint | Constructed | ((arg: Value) => Value) | typeof UNKNOWN;

export const constructed = (tag: number, ...fields: Value[]): Constructed => ({ tag, fields });
export const fieldsOf = (value: Value): readonly Value[] => (value as Constructed).fields;

export function applyValue(fn: Value, arg: Value): Value {
  return typeof fn === "function" ? fn(arg) : UNKNOWN;
}

const EMPTY = constructed(0);

export function listValue(items: readonly Value[]): Value {
  return items.reduceRight<Value>((rest, item) => constructed(1, item, rest), EMPTY);
}

export function itemsOf(list: Value): Value[] {
  const items: Value[] = [];
  for (; typeof list === "object" && list.tag === 1; list = list.fields[1]!) {
    items.push(list.fields[0]!);
  }
  return items;
}

/** `(a, b, c)`. None is the unit, and one is itself. */
export function tupleValue(parts: readonly Value[]): Value {
  return parts.length === 0 ? EMPTY : parts.reduceRight((rest, part) => constructed(0, part, rest));
}

export function sameValue(a: Value, b: Value): boolean | typeof UNKNOWN {
  if (a === UNKNOWN || b === UNKNOWN || typeof a === "function") return UNKNOWN;
  if (a === b || typeof a !== "object" || typeof b !== "object") return a === b;
  if (a.tag !== b.tag) return false;
  const fields = a.fields.map((field, k) => sameValue(field, b.fields[k]!));
  return fields.includes(false) ? false : fields.includes(UNKNOWN) ? UNKNOWN : true;
}

/** Text that tells apart any two known values of one type. */
export function keyOf(value: Value): string {
  if (typeof value === "object") return value.tag + value.fields.map(keyOf).join("");
  return typeof value === "bigint" ? `${value},` : value === true ? "t" : "f";
}

export function isKnown(value: Value): boolean {
  if (typeof value === "object") return value.fields.every(isKnown);
  return value !== UNKNOWN && typeof value !== "function";
}

/** The term of a known value. */
export function termOfValue(value: Value, type: Type): Term {
  if (typeof value === "bigint") return numeral(value);
  if (typeof value !== "object") return value === true ? kernel.truth : kernel.falsity;
  const { made, fields } = datatypeOf(type)!.shapes[value.tag]!;
  return kernel.apply(made, ...fields.map((each, k) => termOfValue(value.fields[k]!, each.type)));
}

// Vectors and their ranges. Every list of bits here has the least significant first.
import type { Spend } from "../limits.ts";
import type { Source } from "../source.ts";
import type { Level, Name } from "./syntax.ts";

/** `[left:right]`. The right index names the least significant bit. */
export interface Bounds {
  readonly left: number;
  readonly right: number;
}

/** A constant, or an elaborator's own kind of signal, which is a number or an object. */
export type Bit<Signal> = Level | Signal;

export interface Vector<Signal> {
  /** Absent from a single wire. */
  readonly bounds?: Bounds;
  readonly signed: boolean;
  readonly bits: readonly Bit<Signal>[];
}

/** What the names in an expression stand for. */
export interface Scope<Signal> {
  readonly source: Source;
  /** A net or a parameter. It throws if the name is unknown. */
  vector(name: Name): Vector<Signal>;
  /** Counts operations on bits. */
  readonly spend: Spend;
}

export function widthOf(bounds: Bounds | undefined): number {
  return bounds ? Math.abs(bounds.left - bounds.right) + 1 : 1;
}

export function indicesOf({ left, right }: Bounds): number[] {
  const step = left < right ? -1 : 1;
  return Array.from({ length: widthOf({ left, right }) }, (_, k) => right + step * k);
}

/** Where an index lies among the bits, if it does. */
export function positionOf(bounds: Bounds, index: number): number | undefined {
  const position = bounds.left < bounds.right ? bounds.right - index : index - bounds.right;
  return position >= 0 && position < widthOf(bounds) ? position : undefined;
}

/** `a` for a single wire, and `a[0]`, `a[1]`, ... for a vector. */
export function bitNames(name: string, bounds: Bounds | undefined): string[] {
  return bounds ? indicesOf(bounds).map((index) => `${name}[${index}]`) : [name];
}

export function showBounds({ left, right }: Bounds): string {
  return `[${left}:${right}]`;
}

/** Cuts the top bits off, or adds zeros or copies of the sign. */
export function resized<Signal>(
  bits: readonly Bit<Signal>[],
  width: number,
  signed = false,
): readonly Bit<Signal>[] {
  if (bits.length === width) return bits;
  const padding = signed ? bits.at(-1)! : "0";
  return Array.from({ length: width }, (_, k) => bits[k] ?? padding);
}

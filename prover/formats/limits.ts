// How readers keep to the limits that docs/limits.md lists.
import type { Source } from "./source.ts";
import { shown } from "./words.ts";

/** Expansion copies names many times, and V8 hashes a very long string by its length alone. */
export const NAME_LIMIT = 4096;

export function overLimit(limit: number, unit: string): string {
  return `more than the limit of ${limit.toLocaleString("en")} ${unit}`;
}

export function longName(name: string): string {
  return `the name ${shown(name)} has ${overLimit(NAME_LIMIT, "characters")}; shorten it`;
}

export function checkName(source: Source, name: string, offset: number): void {
  if (name.length > NAME_LIMIT) throw source.error(offset, longName(name));
}

/** Counts the matches of a global pattern. It keeps nothing, so a refusal takes no memory. */
export function checkCount(source: Source, pattern: RegExp, limit: number, unit = "words"): void {
  if (source.text.length <= limit) return;
  const counter = new RegExp(pattern);
  for (let count = 1; counter.test(source.text); count++) {
    if (count <= limit) continue;
    throw source.error(counter.lastIndex - 1, `the file has ${overLimit(limit, unit)}; split it`);
  }
}

export function tooLarge(source: Source, at: number, limit: number, unit: string): Error {
  const remedy = "make it smaller, or take its parts one at a time, with --top";
  return source.error(at, `the design expands to ${overLimit(limit, unit)}; ${remedy}`);
}

/** Hears of work before it is done, and throws to end it. */
export type Spend = (amount: number, at: number) => void;

/** A short text can ask for any amount of work, so it is counted. */
export function budget(source: Source, limit: number, unit: string): Spend {
  let spent = 0;
  return (amount, at) => {
    if ((spent += amount) > limit) throw tooLarge(source, at, limit, unit);
  };
}

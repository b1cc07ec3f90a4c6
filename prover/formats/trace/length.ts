import { checkCount } from "../limits.ts";
import type { Source } from "../source.ts";

const LINE_LIMIT = 2_000_000;

/** For a trace or a witness, which has a line for each step. */
export function checkRunLength(source: Source): void {
  checkCount(source, /\n/g, LINE_LIMIT, "lines");
}

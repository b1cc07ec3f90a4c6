// JSON.parse has no limits, and what it makes can take fifty times the memory of the text.
import { overLimit } from "./limits.ts";

const VALUE_LIMIT = 5_000_000;
const NESTING_LIMIT = 1000;

/** Where and why the text is too large to parse, if it is. It need not be valid JSON. */
export function jsonExcess(text: string): { offset: number; reason: string } | undefined {
  if (text.length <= NESTING_LIMIT) return undefined;
  let [values, depth, inString] = [1, 0, false];
  for (let offset = 0; offset < text.length; offset++) {
    const next = text[offset];
    if (next === '"') inString = !inString;
    else if (inString) offset += Number(next === "\\");
    else if (next === "]" || next === "}") depth--;
    else if (next === "," || next === "[" || next === "{") {
      if (next !== "," && ++depth > NESTING_LIMIT) {
        return { offset, reason: `the JSON has ${overLimit(NESTING_LIMIT, "levels of brackets")}` };
      }
      if (++values > VALUE_LIMIT) {
        return { offset, reason: `the JSON has ${overLimit(VALUE_LIMIT, "values")}` };
      }
    }
  }
  return undefined;
}

import { headOf } from "../de/forms.ts";
import { overLimit } from "../limits.ts";
import type { Expression } from "../s-expression.ts";
import type { Source } from "../source.ts";

/** Its calls share the stack with those for the modules above. */
const NESTING_LIMIT = 100;

const OPERATORS = new Map<string, (operands: number[]) => number | undefined>([
  ["+", (operands) => operands.reduce((a, b) => a + b, 0)],
  ["*", (operands) => operands.reduce((a, b) => (Number.isSafeInteger(a) ? a * b : a), 1)],
  [
    "-",
    ([a, b, c]) => (a === undefined || c !== undefined ? undefined : b === undefined ? -a : a - b),
  ],
  ["1+", ([a, b]) => (a === undefined || b !== undefined ? undefined : a + 1)],
  ["1-", ([a, b]) => (a === undefined || b !== undefined ? undefined : a - 1)],
]);

/** The value of a width, an index or a parameter. `visit` is called for each part of it. */
export function evaluate(
  form: Expression,
  parameters: ReadonlyMap<string, number>,
  source: Source,
  visit: () => void,
  depth = 0,
): number {
  visit();
  if (depth > NESTING_LIMIT) {
    const reason = `this number has ${overLimit(NESTING_LIMIT, "levels of lists")}; simplify it`;
    throw source.error(form.offset, reason);
  }
  let value: number | undefined;
  if (form.kind === "symbol") {
    value = /^[+-]?\d+$/.test(form.text) ? Number(form.text) : parameters.get(form.text);
  } else if (form.kind === "list") {
    const operator = OPERATORS.get(headOf(form) ?? "");
    value = operator?.(
      form.items.slice(1).map((item) => evaluate(item, parameters, source, visit, depth + 1)),
    );
  }
  if (value === undefined) {
    const expected = "an integer, a parameter, (+ ...), (* ...), (- A B), (- A), (1+ A) or (1- A)";
    throw source.error(form.offset, `expected ${expected}`);
  }
  if (Math.abs(value) < 2 ** 31) return value;
  throw source.error(form.offset, "this number is too large; the limit is 2,147,483,647");
}

// The formula of a genlib cell. `!` and `'` bind tightest, then `*` or a blank, then `^`, then `+`.
import type { Expression } from "../../nets/gate-network.ts";
import type { Source } from "../source.ts";
import { shown, type Word } from "../words.ts";

const DEPTH_LIMIT = 200;
export const PIN_NAME = /^[\w$][\w$.[\]<>]*$/;

const LEVELS = [
  { kind: "or", operators: ["+", "|"] },
  { kind: "xor", operators: ["^"] },
  { kind: "and", operators: ["*", "&"] },
] as const;

/** The words end with the formula's `;`. */
export function parseFormula(
  source: Source,
  words: readonly Word[],
  pinOf: (name: string) => number,
): Expression {
  let position = 0;
  const take = (...texts: readonly string[]): boolean => {
    const found = texts.includes(words[position]!.text);
    if (found) position++;
    return found;
  };
  const expected = (what: string): Error => {
    const { text, offset } = words[position]!;
    return source.error(offset, `expected ${what} in the formula, but found ${shown(text)}`);
  };
  const startsFactor = (): boolean => {
    const { text } = words[position]!;
    return text === "(" || text === "!" || (PIN_NAME.test(text) && text !== "PIN");
  };
  const level = (index: number, depth: number): Expression => {
    if (index === LEVELS.length) return factor(depth);
    const { kind, operators } = LEVELS[index]!;
    const operands = [level(index + 1, depth)];
    while (take(...operators) || (kind === "and" && startsFactor()))
      operands.push(level(index + 1, depth));
    return operands.length === 1 ? operands[0]! : { kind, operands };
  };
  const factor = (depth: number): Expression => {
    let negated = false;
    while (take("!")) negated = !negated;
    const operand = atom(depth);
    while (take("'")) negated = !negated;
    return negated ? { kind: "not", operand } : operand;
  };
  const atom = (depth: number): Expression => {
    if (depth > DEPTH_LIMIT) {
      throw source.error(
        words[position]!.offset,
        `the formula nests deeper than the limit of ${DEPTH_LIMIT}`,
      );
    }
    if (take("CONST0", "0")) return { kind: "constant", value: false };
    if (take("CONST1", "1")) return { kind: "constant", value: true };
    if (!startsFactor()) throw expected("a pin, `!` or `(`");
    if (!take("(")) return { kind: "signal", signal: pinOf(words[position++]!.text) };
    const inner = level(0, depth + 1);
    if (!take(")")) throw expected("`)`");
    return inner;
  };
  const formula = level(0, 0);
  if (!take(";")) throw expected("an operator or `;`");
  return formula;
}

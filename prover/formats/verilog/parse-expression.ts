// Expressions, ranges and delays.
import type { Tokens } from "./lexer.ts";
import type { BinaryOperator, Delay, Expression, Range, UnaryOperator } from "./syntax.ts";
import { NESTING_LIMIT } from "./words.ts";

const LOOSEST_FIRST = "||,&&,|,^ ~^,&,== != === !==,< <= > >=,<< >> <<< >>>,+ -,* / %,**";
const PRECEDENCE = new Map(
  LOOSEST_FIRST.split(",").flatMap((group, k) =>
    group.split(" ").map((each) => [each, k] as const),
  ),
);
const ASSOCIATIVE = new Set(["||", "&&", "|", "^", "&", "+"]);
const UNARY = new Set(["+", "-", "!", "~", "&", "~&", "|", "~|", "^", "~^"]);

export function parseExpression(tokens: Tokens): Expression {
  return checkDepth(tokens, conditional(tokens));
}

/** What may stand left of `=` or `<=`. */
export function parseTarget(tokens: Tokens): Expression {
  if (!tokens.seesName() && !tokens.sees("{")) throw tokens.expected("a name to assign to");
  return checkDepth(tokens, primary(tokens));
}

export function parseRange(tokens: Tokens): Range | undefined {
  const { at } = tokens.next;
  if (!tokens.accept("[")) return undefined;
  const left = parseExpression(tokens);
  tokens.expect(":");
  const right = parseExpression(tokens);
  tokens.expect("]");
  if (tokens.sees("[")) throw tokens.refuse("a vector of several dimensions");
  return { left, right, at };
}

export function parseDelay(tokens: Tokens): Delay | undefined {
  return tokens.accept("#") ? parseDelayValue(tokens) : undefined;
}

/** No reader needs the length of a delay, so what stands in parentheses need only be balanced. */
export function parseDelayValue(tokens: Tokens): Delay {
  const { kind, at } = tokens.next;
  if (kind === "number" || kind === "real" || kind === "name") {
    return { text: tokens.take().text, at };
  }
  if (!tokens.accept("(") || tokens.sees(")"))
    throw tokens.expected("a delay such as #1 or #(2, 3)");
  let end = at;
  for (let open = 1; open > 0; end = tokens.take().at) {
    if (tokens.next.kind === "end" || tokens.sees(";") || tokens.sees("=")) {
      throw tokens.source.error(at, `this delay is never closed; add ")"`);
    }
    open += tokens.sees("(") ? 1 : tokens.sees(")") ? -1 : 0;
  }
  return { text: tokens.source.text.slice(at, end + 1), at };
}

export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "name":
    case "number":
      return [];
    case "select":
      return [expression.subject, expression.first].concat(expression.rest?.second ?? []);
    case "concatenation":
      return expression.parts.concat(expression.count ?? []);
    case "unary":
    case "call":
      return [expression.operand];
    case "binary":
      return [expression.left, expression.right];
    case "conditional":
      return [expression.condition, expression.whenTrue, expression.whenFalse];
  }
}

/** A chain such as `a - b - c` is deep without any nesting in the text. */
function checkDepth(tokens: Tokens, expression: Expression, depth = 0): Expression {
  if (depth > NESTING_LIMIT) throw tokens.tooDeep(expression.at);
  for (const operand of operandsOf(expression)) checkDepth(tokens, operand, depth + 1);
  return expression;
}

function conditional(tokens: Tokens): Expression {
  return tokens.nested(() => {
    const condition = binary(tokens, 0);
    const { at } = tokens.next;
    if (!tokens.accept("?")) return condition;
    const whenTrue = conditional(tokens);
    tokens.expect(":");
    return { kind: "conditional", condition, whenTrue, whenFalse: conditional(tokens), at };
  });
}

function operatorNext({ next }: Tokens): string {
  return next.kind !== "symbol" ? "" : next.text === "^~" ? "~^" : next.text;
}

function binary(tokens: Tokens, loosest: number): Expression {
  let left = unary(tokens);
  for (;;) {
    const operator = operatorNext(tokens) as BinaryOperator;
    const precedence = PRECEDENCE.get(operator) ?? -1;
    if (precedence < loosest) return left;
    const operands = [left];
    do {
      tokens.take();
      operands.push(binary(tokens, precedence + 1));
    } while (ASSOCIATIVE.has(operator) && tokens.sees(operator));
    left = balanced(operator, operands);
  }
}

/** A long sum of products stays shallow. */
function balanced(operator: BinaryOperator, operands: readonly Expression[]): Expression {
  if (operands.length === 1) return operands[0]!;
  const middle = Math.ceil(operands.length / 2);
  const left = balanced(operator, operands.slice(0, middle));
  const right = balanced(operator, operands.slice(middle));
  return { kind: "binary", operator, left, right, at: left.at };
}

function unary(tokens: Tokens): Expression {
  const operator = operatorNext(tokens) as UnaryOperator;
  if (!UNARY.has(operator)) return primary(tokens);
  const { at } = tokens.take();
  return { kind: "unary", operator, operand: tokens.nested(() => unary(tokens)), at };
}

function primary(tokens: Tokens): Expression {
  const { kind, text, at } = tokens.next;
  if (tokens.seesName()) return selection(tokens);
  if (kind === "number") return tokens.number();
  if (tokens.accept("{")) return concatenation(tokens, at);
  if (tokens.sees("(")) return parenthesised(tokens);
  const name = tokens.acceptOneOf(["$signed", "$unsigned", "$clog2"] as const);
  if (name) return { kind: "call", name, operand: parenthesised(tokens), at };
  if (kind === "real") throw tokens.refuse("a real number");
  if (text.startsWith("$")) throw tokens.refuse(text);
  if (text.startsWith('"')) throw tokens.refuse("a string");
  throw tokens.expected("an expression");
}

function parenthesised(tokens: Tokens): Expression {
  tokens.expect("(");
  const inner = conditional(tokens);
  tokens.expect(")");
  return inner;
}

function selection(tokens: Tokens): Expression {
  const subject = tokens.name("a name");
  if (tokens.sees("(")) throw tokens.refuse(`the call of ${subject.name}`, subject.at);
  if (!tokens.accept("[")) return subject;
  const first = conditional(tokens);
  const separator = tokens.acceptOneOf([":", "+:", "-:"] as const);
  const rest = separator && { separator, second: conditional(tokens) };
  tokens.expect("]");
  if (tokens.sees("[")) throw tokens.refuse("a select from a select");
  return { kind: "select", subject, first, rest, at: subject.at };
}

function concatenation(tokens: Tokens, at: number): Expression {
  let parts = tokens.list(() => conditional(tokens));
  let count: Expression | undefined;
  if (parts.length === 1 && tokens.accept("{")) {
    [count, parts] = [parts[0], tokens.list(() => conditional(tokens))];
    tokens.expect("}");
  }
  tokens.expect("}");
  return { kind: "concatenation", count, parts, at };
}

// The statements of `always` and `initial` blocks.
import type { Tokens } from "./lexer.ts";
import { parseDelay, parseExpression, parseTarget } from "./parse-expression.ts";
import type { Case, Expression, If, Statement } from "./syntax.ts";

export function parseStatement(tokens: Tokens): Statement {
  return tokens.nested(() => {
    const { kind, text, at } = tokens.next;
    if (tokens.accept(";")) return { kind: "block", statements: [], at };
    if (tokens.accept("begin")) return block(tokens, at);
    if (tokens.accept("if")) return choice(tokens, at);
    if (tokens.accept("case")) return cases(tokens, at);
    if (tokens.sees("#") || tokens.sees("@")) throw tokens.refuse("waiting inside a block");
    if (kind === "keyword" && /^(?:end|else)/.test(text)) throw tokens.expected("a statement");
    if (kind === "keyword" || (kind === "symbol" && text.startsWith("$"))) {
      throw tokens.refuse(`"${text}" in a block`);
    }
    const target = parseTarget(tokens);
    const operator = tokens.acceptOneOf(["=", "<="]);
    if (!operator) throw tokens.expected(`"<="`);
    const delay = parseDelay(tokens);
    const value = parseExpression(tokens);
    tokens.expect(";");
    return { kind: "assignment", blocking: operator === "=", delay, target, value, at };
  });
}

function block(tokens: Tokens, at: number): Statement {
  if (tokens.accept(":")) tokens.name("the block's name");
  const statements: Statement[] = [];
  while (!tokens.accept("end")) statements.push(parseStatement(tokens));
  if (tokens.accept(":")) tokens.name("the block's name");
  return { kind: "block", statements, at };
}

function tested(tokens: Tokens): Expression {
  tokens.expect("(");
  const expression = parseExpression(tokens);
  tokens.expect(")");
  return expression;
}

function choice(tokens: Tokens, at: number): If {
  const arms: If["arms"][number][] = [];
  do {
    arms.push({ condition: tested(tokens), body: parseStatement(tokens) });
    if (!tokens.accept("else")) return { kind: "if", arms, at };
  } while (tokens.accept("if"));
  return { kind: "if", arms, otherwise: parseStatement(tokens), at };
}

function cases(tokens: Tokens, at: number): Case {
  const subject = tested(tokens);
  const arms: Case["arms"][number][] = [];
  let otherwise: Statement | undefined;
  while (!tokens.accept("endcase")) {
    if (!otherwise && tokens.accept("default")) {
      tokens.accept(":");
      otherwise = parseStatement(tokens);
      continue;
    }
    const labels = tokens.list(() => parseExpression(tokens));
    tokens.expect(":");
    arms.push({ labels, body: parseStatement(tokens) });
  }
  return { kind: "case", subject, arms, otherwise, at };
}

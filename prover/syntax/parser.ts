// An operator-precedence parser. Open brackets wait on the operator stack, so depth costs no calls.
import { isTerm, logicalSymbols, Type, type Term } from "../../kernel/index.ts";
import { numeral } from "../logic/numerals.ts";
import { errorAt, Formula, kindOf, quote, type Span } from "./formula.ts";
import { isSymbol, Lexer, type Token } from "./lexer.ts";
import { consSymbol, iff, INFIXES, nilSymbol, pairSymbol, PRECEDENCE } from "./operators.ts";
import { QUANTIFIERS, type Infix } from "./operators.ts";
import { closeBinder, defineParts, openBinder, readBinders, readPattern } from "./patterns.ts";
import type { Pattern } from "./patterns.ts";
import { callSteps, type Step } from "./steps.ts";
import { readType } from "./type-parser.ts";

/** An operator whose last operand is being read, and the steps that follow that operand. */
interface Operator {
  readonly precedence: number;
  readonly closing: readonly Step[];
}

interface Bracket {
  readonly opener: Token;
  readonly closer: ")" | "]" | "then" | "else" | "in";
  /** How many operators were waiting when it opened. */
  readonly floor: number;
  readonly pattern: Pattern | undefined;
  commas: number;
}

/** The term that a value is or holds. */
export function termIn(value: unknown): Term | undefined {
  if (isTerm(value)) return value;
  const held = (value as { term?: unknown } | null | undefined)?.term;
  return isTerm(held) ? held : undefined;
}

function termStep(term: Term, span: Span): Step {
  if (term.loose > 0) throw errorAt(span, "this term has a bound variable outside its binder");
  if (term.kind === "constant") return { kind: "constant", symbol: term.symbol, span };
  return { kind: "term", term, span };
}

function spliceStep(span: Token): Step {
  const { splice } = span;
  if (splice instanceof Formula) return { kind: "formula", formula: splice, span };
  if (typeof splice === "number" || typeof splice === "bigint") {
    if (splice < 0 || (typeof splice === "number" && !Number.isSafeInteger(splice))) {
      throw errorAt(span, `${splice} is not an exact natural number`);
    }
    return { kind: "term", term: numeral(splice), span };
  }
  const term = termIn(splice);
  if (term) return termStep(term, span);
  const found = Type.is(splice) ? "a type" : kindOf(splice);
  throw errorAt(span, `expected a term, a formula or a number to be spliced here, found ${found}`);
}

function operatorStep(infix: Infix, span: Token): Step {
  if (infix.text === "<=>") return { kind: "term", term: iff, span };
  if (infix.symbol) return { kind: "constant", symbol: infix.symbol, span };
  return { kind: "name", span: infix.converseOf ? { ...span, text: infix.converseOf } : span };
}

function infixAt(token: Token): Infix | undefined {
  return token.kind === "symbol" ? INFIXES.get(token.text) : undefined;
}

function startsAtom({ kind, text }: Token): boolean {
  if (kind === "symbol") return text === "(" || text === "[" || text === "_";
  return kind === "name" || kind === "numeral" || kind === "splice";
}

const PREFIXES = new Set(["!", "\\", "if", "let", ...QUANTIFIERS.keys()]);

class Parser {
  readonly #steps: Step[] = [];
  readonly #operators: Operator[] = [];
  readonly #brackets: Bracket[] = [];

  constructor(
    readonly lexer: Lexer,
    readonly stopAtEquals: boolean,
  ) {}

  read(): Step[] {
    do {
      while (!this.#readAtom()) this.#readPrefix();
    } while (this.#readContinuation());
    return this.#steps;
  }

  #open(opener: Token, closer: Bracket["closer"], pattern?: Pattern): void {
    this.#brackets.push({ opener, closer, floor: this.#operators.length, pattern, commas: 0 });
  }

  /** The innermost waiting operator that is not outside a bracket. */
  #waiting(): Operator | undefined {
    const floor = this.#brackets.at(-1)?.floor ?? 0;
    return this.#operators.length > floor ? this.#operators.at(-1) : undefined;
  }

  /** Finishes the waiting operators that bind at least this tightly. */
  #reduce(precedence: number): void {
    while ((this.#waiting()?.precedence ?? -1) >= precedence) {
      for (const step of this.#operators.pop()!.closing) this.#steps.push(step);
    }
  }

  #readAtom(): boolean {
    const step = this.#atomStep();
    if (step) this.#steps.push(step);
    return step !== undefined;
  }

  #atomStep(): Step | undefined {
    const { lexer } = this;
    const span = lexer.token;
    if (span.kind === "name") return { kind: "name", span: lexer.next() };
    if (span.kind === "splice") return spliceStep(lexer.next());
    if (span.kind === "numeral") {
      return { kind: "term", term: numeral(BigInt(lexer.next().text)), span };
    }
    if (lexer.accept("_")) return { kind: "wildcard", span };
    if (!lexer.at("(") && !lexer.at("[")) return undefined;
    const inner = lexer.after(span);
    if (isSymbol(inner, span.text === "(" ? ")" : "]")) {
      lexer.next();
      lexer.next();
      if (span.text === "(") return { kind: "notation", name: "Unit", span: lexer.since(span) };
      return { kind: "constant", symbol: nilSymbol, span: lexer.since(span) };
    }
    const isOperator = infixAt(inner) !== undefined || isSymbol(inner, "!");
    const isSection = span.text === "(" && isOperator && isSymbol(lexer.after(inner), ")");
    return isSection ? this.#sectionStep() : undefined;
  }

  #sectionStep(): Step {
    const [first, operator] = [this.lexer.next(), this.lexer.next(), this.lexer.next()];
    const span = { ...operator, ...this.lexer.since(first) };
    const infix = infixAt(operator);
    if (!infix) return { kind: "constant", symbol: logicalSymbols.not, span };
    if (!infix.converseOf && !infix.negated) return operatorStep(infix, span);
    throw errorAt(span, `${quote(operator)} is only notation: write \`\\a b. a ${infix.text} b\``);
  }

  #readPrefix(): void {
    const { lexer } = this;
    const span = lexer.token;
    if (lexer.accept("(")) return this.#open(span, ")");
    if (lexer.accept("[")) return this.#open(span, "]");
    if (lexer.accept("if")) return this.#open(span, "then");
    if (lexer.accept("let")) {
      this.#open(span, "in", readPattern(lexer));
      return lexer.expect("=");
    }
    if (lexer.accept("!")) {
      const closing = callSteps(logicalSymbols.not, 1, span);
      this.#operators.push({ precedence: PRECEDENCE.not, closing });
      return;
    }
    if (span.kind !== "symbol" || !PREFIXES.has(span.text)) throw lexer.expected("a term");
    const quantifier = QUANTIFIERS.get(lexer.next().text);
    for (const pattern of readBinders(lexer)) {
      const closing: Step[] = [];
      openBinder(pattern, this.#steps);
      closeBinder(pattern, closing);
      if (quantifier) closing.push(...callSteps(quantifier, 1, span));
      else closing.push({ kind: "group", span });
      this.#operators.push({ precedence: PRECEDENCE.binder, closing });
    }
  }

  /** Reads what follows an operand, and says whether another operand comes next. */
  #readContinuation(): boolean {
    for (const { lexer } = this; ;) {
      const span = lexer.token;
      if (startsAtom(span)) {
        this.#reduce(PRECEDENCE.application);
        const closing: Step[] = [{ kind: "apply", fnStep: this.#steps.length - 1, span }];
        this.#operators.push({ precedence: PRECEDENCE.application, closing });
        return true;
      }
      const bracket = this.#brackets.at(-1);
      const infix = this.stopAtEquals && !bracket && lexer.at("=") ? undefined : infixAt(span);
      if (infix) {
        this.#shiftInfix(infix, lexer.next());
        return true;
      }
      if (span.kind === "symbol" && PREFIXES.has(span.text)) {
        throw errorAt(span, `an argument that starts with ${quote(span)} needs parentheses`);
      }
      this.#reduce(PRECEDENCE.binder);
      if (!bracket) return false;
      if (this.#continueBracket(bracket)) return true;
    }
  }

  #shiftInfix(infix: Infix, span: Token): void {
    const { precedence, associates } = infix;
    this.#reduce(associates === "left" ? precedence : precedence + 1);
    if (associates === "none" && this.#waiting()?.precedence === precedence) {
      throw errorAt(span, `${quote(span)} does not chain: add parentheses, or use \`&&\``);
    }
    const closing: Step[] = infix.converseOf ? [{ kind: "swap", span }] : [];
    closing.push(operatorStep(infix, span), { kind: "call", count: 2, span });
    if (infix.negated) closing.push(...callSteps(logicalSymbols.not, 1, span));
    this.#operators.push({ precedence, closing });
  }

  /** Reads a comma or the bracket's closer, and says whether an operand comes next. */
  #continueBracket(bracket: Bracket): boolean {
    const { lexer } = this;
    const { opener, closer, pattern } = bracket;
    const holdsItems = closer === ")" || closer === "]";
    const type = holdsItems && lexer.accept(":") ? readType(lexer) : undefined;
    if (type) this.#steps.push({ kind: "group", type, span: opener });
    if (holdsItems && lexer.accept(",")) {
      bracket.commas++;
      return true;
    }
    if (!lexer.accept(closer)) throw lexer.expected(`\`${closer}\` to go with ${quote(opener)}`);
    this.#brackets.pop();
    if (holdsItems) {
      this.#closeItems(bracket, lexer.since(opener));
    } else if (closer === "then") {
      this.#open(opener, "else");
    } else {
      const closing = pattern ? [] : callSteps(logicalSymbols.if, 3, opener);
      if (pattern) defineParts(pattern, this.#steps, closing);
      closing.push({ kind: "group", span: opener });
      this.#operators.push({ precedence: PRECEDENCE.binder, closing });
    }
    return !holdsItems;
  }

  #closeItems({ closer, commas }: Bracket, span: Span): void {
    const isList = closer === "]";
    if (isList) this.#steps.push({ kind: "constant", symbol: nilSymbol, span });
    const join = callSteps(isList ? consSymbol : pairSymbol, 2, span);
    for (let k = commas + Number(isList); k > 0; k--) this.#steps.push(...join);
    this.#steps.push({ kind: "group", span });
  }
}

/** Reads as much as makes a term. The left side of an equation stops at its `=`. */
export function readTerm(lexer: Lexer, stopAtEquals = false): Step[] {
  return new Parser(lexer, stopAtEquals).read();
}

export function parseTerm(formula: Formula): Step[] {
  const lexer = new Lexer(formula);
  const steps = readTerm(lexer);
  if (lexer.at(",")) throw errorAt(lexer.token, "a pair needs parentheses: write `(a, b)`");
  if (lexer.at(":")) throw errorAt(lexer.token, "a type needs parentheses: write `(e : type)`");
  if (lexer.at("->")) throw errorAt(lexer.token, "`->` is for types: implication is `==>`");
  lexer.expectEnd();
  return steps;
}

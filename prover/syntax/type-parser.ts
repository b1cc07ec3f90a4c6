// Reads types and datatype declarations.
import { applyType, functionType, pairType, Type, typeVariable } from "../../kernel/index.ts";
import { typeVariablesIn } from "../../kernel/index.ts";
import type { ConstructorSpecification, TypeOperator } from "../../kernel/index.ts";
import { errorAt, Formula, kindOf, quote, toFormula } from "./formula.ts";
import { checkNesting, Lexer, type Token } from "./lexer.ts";
import { typeNames } from "./names.ts";

/** A type that is being declared, and so has no operator yet. */
interface Self {
  readonly name: string;
  readonly standIn: Type;
  readonly parameters?: readonly Type[];
}

function splicedType(token: Token, self: Self | undefined, depth: number): Type {
  const { splice } = token;
  if (Type.is(splice)) return splice;
  if (splice instanceof Formula) return readWholeType(splice, self, depth + 1);
  const held = (splice as { type?: unknown } | null | undefined)?.type;
  if (Type.is(held)) return held;
  throw errorAt(token, `expected a type to be spliced here, found ${kindOf(splice)}`);
}

function applyOperator(token: Token, operator: TypeOperator, args: readonly Type[]): Type {
  if (args.length === operator.arity) return applyType(operator, args);
  const wanted = `${operator.arity} type argument${operator.arity === 1 ? "" : "s"}`;
  const reason = `${quote(token)} takes ${wanted}, but has ${args.length}`;
  throw errorAt(token, `${reason}: arguments come first, as in \`nat list\``);
}

function applyName(token: Token, args: readonly Type[], self: Self | undefined): Type {
  if (token.text !== self?.name || token.mark) {
    return applyOperator(token, typeNames.resolve(token), args);
  }
  const { parameters = args } = self;
  if (parameters.length !== args.length || args.some((arg, k) => arg !== parameters[k])) {
    throw errorAt(token, `${quote(token)} can recur only at its own parameters, in their order`);
  }
  return self.standIn;
}

/** In `forall n : nat.n = n` the dot ends the binder, unless a type has that whole name. */
function nextName(lexer: Lexer): Token {
  const { text } = lexer.token;
  const isKnown = (name: string): boolean => typeNames.candidates(name).length > 0;
  if (text.includes(".") && !isKnown(text) && isKnown(text.split(".")[0]!)) lexer.stopAtDot();
  return lexer.next();
}

/** One type, or the arguments in `('a, 'b) machine`. */
function readAtoms(lexer: Lexer, self: Self | undefined, depth: number): Type[] {
  const { token } = lexer;
  checkNesting(depth, token, "type");
  if (token.kind === "typeVariable") return [typeVariable(lexer.next().text)];
  if (token.kind === "name") return [applyName(nextName(lexer), [], self)];
  if (token.kind === "splice") return [splicedType(lexer.next(), self, depth)];
  if (!lexer.accept("(")) throw lexer.expected("a type");
  const types = [readType(lexer, self, depth + 1)];
  while (lexer.accept(",")) types.push(readType(lexer, self, depth + 1));
  lexer.expect(")");
  return types;
}

function readPostfix(lexer: Lexer, self: Self | undefined, depth: number): Type {
  let types = readAtoms(lexer, self, depth);
  while (lexer.token.kind === "name" || lexer.token.kind === "splice") {
    const token = nextName(lexer);
    if (token.kind === "name") {
      types = [applyName(token, types, self)];
      continue;
    }
    const { operator } = splicedType(token, self, depth);
    if (!operator) throw errorAt(token, "a type variable takes no arguments");
    types = [applyOperator(token, operator, types)];
  }
  if (types.length > 1) throw lexer.expected("the name of a type (a pair type is `a * b`)");
  return types[0]!;
}

export function readType(lexer: Lexer, self?: Self, depth = 0): Type {
  const products: Type[] = [];
  do {
    const factors = [readPostfix(lexer, self, depth)];
    while (lexer.accept("*")) factors.push(readPostfix(lexer, self, depth));
    products.push(factors.reduceRight((second, first) => pairType(first, second)));
  } while (lexer.accept("->"));
  return products.reduceRight((range, domain) => functionType(domain, range));
}

function readWholeType(formula: Formula, self: Self | undefined, depth: number): Type {
  const lexer = new Lexer(formula);
  const type = readType(lexer, self, depth);
  lexer.expectEnd();
  return type;
}

/** The type named `self`, which need not exist yet, is read as the type variable of that name. */
export function parseType(text: Formula | string, options: { self?: string } = {}): Type {
  const name = options.self;
  const self = name === undefined ? undefined : { name, standIn: typeVariable(name) };
  return readWholeType(toFormula(text), self, 0);
}

export interface DatatypeSpecification {
  name: string;
  parameters: Type[];
  constructors: ConstructorSpecification[];
}

function readParameters(lexer: Lexer): Type[] {
  if (lexer.token.kind === "typeVariable") return [typeVariable(lexer.next().text)];
  const parameters: Type[] = [];
  if (!lexer.accept("(")) return parameters;
  do {
    const { token } = lexer;
    if (token.kind !== "typeVariable") throw lexer.expected("a type variable such as `'a`");
    const parameter = typeVariable(lexer.next().text);
    if (parameters.includes(parameter)) throw errorAt(token, `${quote(token)} is repeated`);
    parameters.push(parameter);
  } while (lexer.accept(","));
  lexer.expect(")");
  return parameters;
}

function readNewName(lexer: Lexer, what: string): Token {
  if (lexer.token.kind !== "name" || lexer.token.mark) throw lexer.expected(what);
  return lexer.next();
}

function readField(lexer: Lexer, self: Required<Self>): Type | "self" {
  const first = lexer.token;
  const types = readAtoms(lexer, self, 0);
  const span = lexer.since(first);
  if (types.length > 1) throw errorAt(span, "a field is one type: separate fields with spaces");
  if (types[0] === self.standIn) return "self";
  const variables = typeVariablesIn(types);
  if (variables.includes(self.standIn)) {
    const reason = `nested recursion is not supported: ${quote(span)} holds the type being declared`;
    throw errorAt(span, `${reason}, which may only be a whole field`);
  }
  if (variables.some((each) => !self.parameters.includes(each))) {
    const reason = `${quote(span)} has a type variable that is not a parameter`;
    throw errorAt(span, `${reason}: list it before the name of the type`);
  }
  return types[0]!;
}

/** Reads a declaration such as `'a option = None | Some 'a`. */
export function parseDatatype(formula: Formula | string): DatatypeSpecification {
  const lexer = new Lexer(toFormula(formula));
  const parameters = readParameters(lexer);
  const head = readNewName(lexer, "the name of the new type");
  const self = { name: head.text, parameters, standIn: typeVariable("\0self") };
  lexer.expect("=");
  lexer.accept("|");
  const constructors: ConstructorSpecification[] = [];
  do {
    const token = readNewName(lexer, "the name of a constructor");
    if (constructors.some(({ name }) => name === token.text)) {
      throw errorAt(token, `there is already a constructor ${quote(token)}`);
    }
    const fields: (Type | "self")[] = [];
    while (lexer.token.kind !== "end" && !lexer.at("|")) fields.push(readField(lexer, self));
    constructors.push({ name: token.text, fields });
  } while (lexer.accept("|"));
  if (constructors.every(({ fields }) => fields.includes("self"))) {
    throw errorAt(head, `${quote(head)} would be empty: add a constructor that does not recur`);
  }
  return { name: head.text, parameters, constructors };
}

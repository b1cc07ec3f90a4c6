// The operators, for the parser and the printer alike.
import { boolType, constant, listDefinition, logicalSymbols } from "../../kernel/index.ts";
import { pairDefinition, type Constant, type ConstantSymbol } from "../../kernel/index.ts";

export const pairSymbol = pairDefinition.constants[0]!.symbol;
export const nilSymbol = listDefinition.constants[0]!.symbol;
export const consSymbol = listDefinition.constants[1]!.symbol;
export const iff: Constant = constant(logicalSymbols.equal, boolType);

/** From loosest to tightest. */
export const PRECEDENCE = {
  binder: 0,
  iff: 1,
  implies: 2,
  or: 3,
  and: 4,
  not: 5,
  comparison: 6,
  cons: 7,
  sum: 8,
  product: 9,
  power: 10,
  application: 11,
  atom: 12,
} as const;

export interface Infix {
  readonly text: string;
  readonly precedence: number;
  readonly associates: "left" | "right" | "none";
  /** The kernel's constant that it always means. Other operators are looked up by name. */
  readonly symbol?: ConstantSymbol;
  /** The operator that it means with its operands exchanged. */
  readonly converseOf?: string;
  readonly negated?: boolean;
}

const { equal, implies, or, and } = logicalSymbols;
const comparison = { precedence: PRECEDENCE.comparison, associates: "none" } as const;
const infixes: readonly Infix[] = [
  { text: "<=>", precedence: PRECEDENCE.iff, associates: "none", symbol: equal },
  { text: "==>", precedence: PRECEDENCE.implies, associates: "right", symbol: implies },
  { text: "||", precedence: PRECEDENCE.or, associates: "right", symbol: or },
  { text: "&&", precedence: PRECEDENCE.and, associates: "right", symbol: and },
  { text: "=", ...comparison, symbol: equal },
  { text: "!=", ...comparison, symbol: equal, negated: true },
  { text: "<", ...comparison },
  { text: "<=", ...comparison },
  { text: ">", ...comparison, converseOf: "<" },
  { text: ">=", ...comparison, converseOf: "<=" },
  { text: "::", precedence: PRECEDENCE.cons, associates: "right", symbol: consSymbol },
  { text: "++", precedence: PRECEDENCE.cons, associates: "right" },
  { text: "+", precedence: PRECEDENCE.sum, associates: "left" },
  { text: "-", precedence: PRECEDENCE.sum, associates: "left" },
  { text: "*", precedence: PRECEDENCE.product, associates: "left" },
  { text: "div", precedence: PRECEDENCE.product, associates: "left" },
  { text: "mod", precedence: PRECEDENCE.product, associates: "left" },
  { text: "^", precedence: PRECEDENCE.power, associates: "right" },
];

export const INFIXES: ReadonlyMap<string, Infix> = new Map(infixes.map((op) => [op.text, op]));

/** The operator that means whatever has this name. */
export function infixNamed(name: string): Infix | undefined {
  const infix = INFIXES.get(name);
  return infix?.symbol || infix?.converseOf ? undefined : infix;
}

/** The operator that always means this constant. */
export function builtInInfix(term: Constant): Infix | undefined {
  if (term.symbol === equal) return INFIXES.get(term === iff ? "<=>" : "=");
  const infix = INFIXES.get(term.symbol === consSymbol ? "::" : term.symbol.name);
  return infix?.symbol === term.symbol ? infix : undefined;
}

export const QUANTIFIERS: ReadonlyMap<string, ConstantSymbol> = new Map([
  ["forall", logicalSymbols.forall],
  ["exists", logicalSymbols.exists],
  ["choose", logicalSymbols.choose],
]);

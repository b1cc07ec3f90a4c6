import { boolType, logicalSymbols } from "../../kernel/index.ts";
import type { Term, Type, Variable } from "../../kernel/index.ts";
import { InputError } from "../errors.ts";
import type { Site } from "../site.ts";
import { Formula, kindOf, toFormula, type FormulaLike } from "./formula.ts";
import { Inference, type Preterm } from "./inference.ts";
import { parseTerm, termIn } from "./parser.ts";
import { print } from "./printer.ts";
import { printType } from "./type-printer.ts";
import { freshInstance, unify } from "./unify.ts";

export interface Context {
  /** The free variables that may be named. They shadow constants. */
  readonly variables?: Iterable<Variable>;
  readonly expected?: Type;
  /** Where a plain string was written. Without it, a shared name means the shipped constant. */
  readonly site?: Site;
}

function infer(formula: Formula, { variables, expected }: Context): Preterm {
  const inference = new Inference(variables);
  const phrase = inference.run(parseTerm(formula));
  if (expected) inference.expect(phrase, expected);
  inference.build(phrase.preterm, phrase.span);
  return phrase.preterm;
}

function isText(formula: FormulaLike): formula is Formula | string {
  return typeof formula === "string" || formula instanceof Formula;
}

/** The term that the formula means. */
export function elaborate(formula: FormulaLike, context: Context = {}): Term {
  const { expected, site } = context;
  if (isText(formula)) return infer(toFormula(formula, site), context).term!;
  const term = termIn(formula);
  if (!term) {
    throw new InputError(`expected a formula or a term, found ${kindOf(formula)}`, site?.location);
  }
  if (!expected || term.type === expected) return term;
  if (term.kind === "constant" && unify(freshInstance(term.symbol).type, expected) !== "clash") {
    return infer(new Formula(["", ""], [term], site), { expected }).term!;
  }
  const found = `\`${print(term)}\` has type ${printType(term.type)}`;
  throw new InputError(`${found}, but ${printType(expected)} is expected`, site?.location);
}

/** A Boolean term, and the names that its leading `forall`s were written with. */
export function elaborateStatement(
  formula: FormulaLike,
  context: Omit<Context, "expected"> = {},
): { term: Term; names: string[] } {
  const boolean = { ...context, expected: boolType };
  const root = isText(formula) ? infer(toFormula(formula, context.site), boolean) : undefined;
  const names: string[] = [];
  for (let rest = root; rest?.parts[0]?.symbol === logicalSymbols.forall;) {
    const { kind, parts } = rest.parts[1]!;
    if (kind !== "abstraction") break;
    names.push(parts[0]!.name);
    rest = parts[1];
  }
  return { term: root?.term ?? elaborate(formula, boolean), names };
}

// The equations that define a function, such as `len [] = 0; len (x :: xs) = Suc (len xs)`.
import { definitionOf, equal, falsity, truth } from "../../kernel/index.ts";
import type { ConstantSymbol, Term, Variable } from "../../kernel/index.ts";
import type { Site } from "../site.ts";
import { errorAt, quote, toFormula, type Formula } from "./formula.ts";
import { Inference, Preterm, type Phrase } from "./inference.ts";
import { Lexer } from "./lexer.ts";
import { constantNames, type Reference } from "./names.ts";
import { parseTerm, readTerm } from "./parser.ts";
import { didYouMean, spellName } from "./spelling.ts";
import type { Step } from "./steps.ts";

/** The step that gave the function at the head of the term that ends at step `last`. */
function headStep(steps: readonly Step[], last: number, known?: ReadonlyMap<Step, Step>): Step {
  for (let k = last; ;) {
    const step = steps[k]!;
    if (known?.has(step)) return known.get(step)!;
    if (step.kind === "apply") k = step.fnStep;
    else if (step.kind === "call" || step.kind === "group") k--;
    else if (step.kind === "formula") k = (steps = parseTerm(step.formula)).length - 1;
    else return step;
  }
}

function definedName(left: readonly Step[]): Reference {
  const step = headStep(left, left.length - 1);
  if (step.kind === "name" && !step.span.mark) return step.span;
  const reason = `${quote(step.span)} cannot be defined`;
  throw errorAt(step.span, `${reason}: the left side must apply a name to patterns`);
}

function isConstructor(symbol: ConstantSymbol): boolean {
  if (symbol === truth.symbol || symbol === falsity.symbol) return true;
  return (definitionOf(symbol) as { type?: unknown } | undefined)?.type !== undefined;
}

function namesConstructor(reference: Reference): boolean {
  if (!constantNames.candidates(reference.text).some(isConstructor)) return false;
  return isConstructor(constantNames.resolve(reference));
}

/** A misspelt constructor would otherwise be taken for a variable that is a function. */
function checkApplied(left: readonly Step[], head: string): void {
  const heads = new Map<Step, Step>();
  for (const [k, applied] of left.entries()) {
    if (applied.kind !== "apply" && applied.kind !== "call") continue;
    const step = headStep(left, k, heads);
    heads.set(applied, step);
    if (step.kind !== "name" || step.span.mark) continue;
    if (step.span.text === head || namesConstructor(step.span)) continue;
    const constructors = constantNames.names().filter((name) => {
      return constantNames.candidates(name).some(isConstructor);
    });
    const remedy = didYouMean(step.span.text, constructors) ?? "a pattern can apply nothing else";
    throw errorAt(step.span, `${quote(step.span)} is not a constructor: ${remedy}`);
  }
}

function inferEquation(inference: Inference, head: Preterm, left: Step[], right: Step[]): Phrase[] {
  const variables = new Map([[head.name, head]]);
  const wildcards: Preterm[] = [];
  const known = (step: Step): Preterm | undefined => {
    if (step.kind !== "name" || step.span.mark) return undefined;
    return inference.isLocal(step.span.text) ? undefined : variables.get(step.span.text);
  };
  const inPattern = (step: Step): Preterm | undefined => {
    if (step.kind !== "name") return wildcards[wildcards.push(inference.freeVariable("_")) - 1];
    const { text, mark } = step.span;
    if (!mark && !variables.has(text) && !namesConstructor(step.span)) {
      variables.set(text, inference.freeVariable(text));
    }
    return known(step);
  };
  checkApplied(left, head.name);
  const pattern = inference.run(left, inPattern);
  inference.alsoInScope = [...variables.keys()];
  const value = inference.run(right, known);
  inference.require(value, pattern.preterm.type, pattern.span);
  let count = 0;
  for (const wildcard of wildcards) {
    do wildcard.name = `_${++count}`;
    while (variables.has(wildcard.name));
  }
  return [pattern, value];
}

/** The function being defined, as a variable, and its equations with their variables free. */
export function elaborateEquations(
  formula: Formula | string,
  context: { readonly site?: Site } = {},
): { head: Variable; equations: Term[] } {
  const lexer = new Lexer(toFormula(formula, context.site));
  const first = lexer.token;
  const inference = new Inference();
  const sides: Phrase[][] = [];
  let head: Preterm | undefined;
  do {
    const left = readTerm(lexer, true);
    lexer.expect("=");
    const name = definedName(left);
    head ??= inference.freeVariable(name.text);
    if (name.text !== head.name) {
      const reason = `this equation is for ${quote(name)}, but the first is for`;
      throw errorAt(name, `${reason} \`${spellName(head.name)}\`: define one function at a time`);
    }
    sides.push(inferEquation(inference, head, left, readTerm(lexer)));
  } while (lexer.accept(";") && lexer.token.kind !== "end");
  lexer.expectEnd();
  const parts = sides.flat().map(({ preterm }) => preterm);
  inference.build(new Preterm("term", head.type, parts), lexer.since(first));
  const equations = sides.map(([left, right]) => equal(left!.preterm.term!, right!.preterm.term!));
  return { head: head.term as Variable, equations };
}

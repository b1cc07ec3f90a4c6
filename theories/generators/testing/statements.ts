// When the proof of a statement about a generator fails, tries the statement at small sizes.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Variable } from "../../../kernel/index.ts";
import type { Diagnosis, Goal } from "../../../prover/core/goal.ts";
import { labelled, refuteStatementsBy } from "../../../prover/core/report.ts";
import { argumentsOf, asEquation, asForall, asImplication } from "../../../prover/core/terms.ts";
import { conjunctsOf, domainOf, subtermsOf, variant } from "../../../prover/core/terms.ts";
import { print } from "../../../prover/index.ts";
import { natType } from "../../../prover/logic/numerals.ts";
import { unitValue } from "../../../prover/logic/tuples.ts";
import { value as wordValue } from "../../words/bits.ts";
import { circuit } from "../circuit.ts";
import { compileTerms, valueOfTerm, withinWork } from "./evaluator.ts";
import { findFailure, Sampler, smallSizes, wordType } from "./samples.ts";
import { isKnown, itemsOf, termOfValue, type Value } from "./values.ts";

const LARGEST_SIZE = 9;
const WIDEST_WORD = 256n;
const WORK_AT_ONE_SIZE = 400_000;
const MOST_WORK = 4_000_000;

/** The claim with the variables of the `forall`s after its premises made free too. */
function opened(claim: Term, variables: Variable[]): Term {
  const [binder, sides] = [asForall(claim), asImplication(claim)];
  if (sides) return kernel.implies(sides[0], opened(sides[1], variables));
  if (!binder) return claim;
  variables.push(variant(binder.name, domainOf(binder), variables));
  return opened(kernel.open(binder, variables.at(-1)!), variables);
}

function showValue(value: Value, { type }: Term): string {
  if (type !== wordType) return print(termOfValue(value, type));
  const bits = itemsOf(value);
  const number = bits.reduceRight<bigint>((high, bit) => 2n * high + (bit ? 1n : 0n), 0n);
  return `${number} (${bits.length} ${bits.length === 1 ? "bit" : "bits"})`;
}

/** What the two sides come to, if the part of the claim that is false is an equation. */
function describeSides(claim: Term, given: ReadonlyMap<Term, Value>): string[] {
  const conclusion = asImplication(claim)?.[1];
  if (conclusion) return describeSides(conclusion, given);
  const culprit = conjunctsOf(claim).find((each) => valueOfTerm(each, given) === false)!;
  if (culprit !== claim) return describeSides(culprit, given);
  const sides = (asEquation(claim) ?? []).flatMap((side, k) => {
    const value = valueOfTerm(side, given);
    return isKnown(value) ? labelled(k === 0 ? "left" : "right", [showValue(value, side)]) : [];
  });
  return [...labelled("false", print(claim, { width: 88 }).split("\n")), ...sides];
}

function refute(statement: Goal): Diagnosis | undefined {
  const variables = [...statement.variables];
  const claim = opened(statement.conclusion, variables);
  const parts = subtermsOf(claim);
  const modules = parts.filter(({ type }) => type.operator === circuit.type.operator);
  if (modules.length === 0) return undefined;
  const isSize = (each: Variable) =>
    each.type === natType && modules.some((module) => kernel.occursFree(each, module));
  const [sizes, others] = [variables.filter(isSize), variables.filter((each) => !isSize(each))];
  const readings = parts.flatMap((each) => {
    const [width, word] = kernel.operands(wordValue.term.symbol, each) ?? [];
    return word ? [[word, width!] as const] : [];
  });
  const widths = new Map(readings);
  const anyWidths = [...widths.values(), ...modules.flatMap(argumentsOf)];
  const holds = compileTerms([...sizes, ...others], [claim]);

  for (const numbers of smallSizes(sizes.length, LARGEST_SIZE)) {
    const given = new Map<Term, Value>(sizes.map((each, k) => [each, numbers[k]!]));
    const widthOf = (size: Term | undefined) => {
      const width = size && valueOfTerm(size, given);
      return typeof width === "bigint" && width <= WIDEST_WORD ? Number(width) : undefined;
    };
    const sampler = new Sampler(Math.max(0, ...anyWidths.map((each) => widthOf(each) ?? 0)));
    const own = others.map((each) => widthOf(widths.get(each)));
    const draw = () => {
      sampler.varyDensity();
      return others.map(({ type }, k) =>
        own[k] === undefined ? sampler.value(type) : sampler.word(own[k]),
      );
    };
    const fails = (values: readonly Value[]) => holds([...numbers, ...values])[0] === false;
    const types = others.map(({ type }) => type);
    const found = findFailure(types, draw, fails, WORK_AT_ONE_SIZE);
    if (!found) continue;
    others.forEach((each, k) => given.set(each, found[k]!));
    const listed = (label: string, which: readonly Variable[]) => {
      const shown = which.filter((each) => each.type !== unitValue.type);
      const items = shown
        .filter((each) => isKnown(given.get(each)!))
        .map((each) => `${each.name} = ${showValue(given.get(each)!, each)}`);
      return labelled(label, items.length > 0 ? [items.join(", ")] : []);
    };
    const details = [...listed("sizes", sizes), ...listed("values", others)];
    return { reason: "the claim is false", details: [...details, ...describeSides(claim, given)] };
  }
  return undefined;
}

refuteStatementsBy((statement) => withinWork(MOST_WORK, () => refute(statement)));

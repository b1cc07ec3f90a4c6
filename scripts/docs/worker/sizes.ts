// Numbers for a statement's sizes, within what its premises allow.
import { freeVariables, substituter, type Term } from "../../../kernel/index.ts";
import { argumentsOf, symbolOf } from "../../../prover/core/terms.ts";
import { numeral } from "../../../prover/logic/numerals.ts";
import { partOf } from "../../../theories/generators/family.ts";
import { widthOf } from "../../../theories/generators/shapes.ts";
import type { Part } from "../../../theories/generators/sheet.ts";
import { valueOfTerm } from "../../../theories/generators/testing/evaluator.ts";
import { familyOf } from "./subjects.ts";

export interface Sized {
  readonly part: Part;
  /** As in `n = 4, depth = 3`. */
  readonly sizes: string;
}

const upTo = (most: number): number[] => Array.from({ length: most + 1 }, (_, k) => k);
const WIDTHS = [4, 8, 16, 32];
/** In order of preference, for depths and the like. */
const OTHER_SIZES = [...upTo(64).slice(3), 2, 1, 0];

function partFor(term: Term): Part {
  const [family, args] = [familyOf(symbolOf(term))!, argumentsOf(term)];
  const sizes = args.slice(0, family.sizes.length).map((each) => Number(valueOfTerm(each)));
  return partOf(family, sizes, args.slice(sizes.length).map(partFor));
}

/** The variables that decide how wide the data are. */
function widthsIn(term: Term): Set<Term> {
  const family = familyOf(symbolOf(term))!;
  if (!family.wrapper) return new Set(freeVariables(term));
  const data = [family.inputs.dataIn!, family.outputs.dataOut!];
  const own = data.flatMap((shape) => freeVariables(widthOf(shape)));
  const args = argumentsOf(term).filter((_, k) => own.includes(family.sizes[k]!));
  return new Set(args.flatMap(freeVariables));
}

function atWidth(term: Term, conditions: readonly Term[], width: number): Sized | undefined {
  const [variables, widths] = [freeVariables(term), widthsIn(term)];
  const order = argumentsOf(term).flatMap(freeVariables);
  for (const other of OTHER_SIZES) {
    const valueOf = (each: Term) => (widths.has(each) ? width : other);
    const fix = substituter(variables.map((each) => [each, numeral(valueOf(each))] as const));
    if (conditions.some((each) => valueOfTerm(fix(each)) === false)) continue;
    const sizes = [...new Set(order)].map((each) => `${each.name} = ${valueOf(each)}`);
    return { part: partFor(fix(term)), sizes: sizes.join(", ") };
  }
  return undefined;
}

/** The module at a few widths, the smallest first. There may be none. */
export function sizedAs(term: Term, conditions: readonly Term[]): Sized[] {
  const at = (widths: readonly number[]) =>
    widths.flatMap((width) => atWidth(term, conditions, width) ?? []);
  const usual = at(WIDTHS);
  const found = usual.length > 0 ? usual : at(upTo(64)).slice(0, WIDTHS.length);
  return [...new Map(found.map((each) => [each.sizes, each])).values()];
}

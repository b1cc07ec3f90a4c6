// Defining a family of modules in the logic, and its value and state lemmas.
import * as kernel from "../../kernel/index.ts";
import type { Term, Variable } from "../../kernel/index.ts";
import { solved } from "../../prover/core/goal.ts";
import { Lemma, proveStatement } from "../../prover/core/lemma.ts";
import { lambdaOf } from "../../prover/core/terms.ts";
import { intro, refine, type Definition, type Fact } from "../../prover/index.ts";
import { defineEquations } from "../../prover/logic/define.ts";
import { natType, zero } from "../../prover/logic/numerals.ts";
import { call } from "../../prover/logic/tuples.ts";
import type { Site } from "../../prover/site.ts";
import { successor } from "../../prover/tactics/arithmetic/terms.ts";
import { byComputation } from "../../prover/logic/recursion.ts";
import { Simplifier } from "../../prover/tactics/rewriting/simplifier.ts";
import { rulesIn } from "../../prover/tactics/simplify.ts";
import { splitConjunction } from "../../prover/tactics/structural.ts";
import { circuit as circuitType, de, deN, legal, multiStep, runSteps, se } from "./circuit.ts";
import {
  circuitTerm,
  evaluateSheet,
  isFamily,
  isPrimitive,
  layoutOf,
  portsType,
} from "./meaning.ts";
import { mapSizes, shifted, sizeTerm, type Size } from "./shapes.ts";
import type { Family, Part, Ports, Sheet } from "./sheet.ts";
import { buildError } from "./wires.ts";

export const sizeVariable = (name: string): Variable => kernel.variable(name, natType);

export function mapPorts<P extends Ports>(ports: P, change: (size: Term) => Term): P {
  const entries = Object.entries(ports).map(([name, shape]) => [name, mapSizes(shape, change)]);
  return Object.fromEntries(entries) as P;
}

/** Replaces a family's size variables, those of its slots included, by a part's sizes. */
export function sizesIn(
  family: Family,
  sizes: readonly Term[],
  slots: readonly Part[],
): (size: Term) => Term {
  const own = family.sizes.map((each, k) => [each, sizes[k]!] as const);
  const ownSizes = kernel.substituter(own);
  const fromSlots = family.slots.flatMap((slot, k) =>
    slot.sizesFor(slots[k]!, ownSizes).map((size, j) => [slot.sizes[j]![0], size] as const),
  );
  const substitute = kernel.substituter([...own, ...fromSlots]);
  return (size) => shifted(substitute(size), 0n)!;
}

export function partOf(family: Family, given: readonly Size[], slots: readonly Part[] = []): Part {
  if (given.length !== family.sizes.length || slots.length !== family.slots.length) {
    const names = [...family.sizes, ...family.slots].map((each) => each.name).join(", ");
    throw buildError(`${family.name} takes (${names})`);
  }
  const sizes = given.map(sizeTerm);
  const resize = sizesIn(family, sizes, slots);
  const ports = {
    inputs: mapPorts(family.inputs, resize),
    outputs: mapPorts(family.outputs, resize),
  };
  return { origin: family, sizes, slots, ...ports };
}

/** One body of a family, with the arguments at which it applies. */
export interface Case {
  readonly sheet: Sheet;
  readonly sizes: readonly Term[];
  /** The variables among its arguments. */
  readonly variables: readonly Variable[];
  /** Puts the slots' own sizes in place of the variables that stand for them. */
  readonly close: (term: Term) => Term;
  term(): Term;
}

export function caseSizes(sizes: readonly Term[], recursive: boolean): Term[][] {
  if (!recursive) return [[...sizes]];
  return [zero, successor(sizes.at(-1)!)].map((last) => [...sizes.slice(0, -1), last]);
}

export function casesOf(family: Family): Case[] {
  const slots = family.slots.map((slot) => slot.variable);
  const close = kernel.substituter(family.slots.flatMap((slot) => slot.sizes));
  return caseSizes(family.sizes, family.sheets.length > 1).map((sizes, k) => ({
    sheet: family.sheets[k]!,
    sizes,
    variables: [...sizes.flatMap(kernel.freeVariables), ...slots],
    close,
    term: () => kernel.apply(family.head, ...sizes, ...slots),
  }));
}

/** Defines the family's constant, by one equation for each body, and states its lemmas. */
export function defineFamily(family: Family, name: string, site: Site): ModuleLemmas {
  const parameters = [...family.sizes, ...family.slots.map((slot) => slot.variable)];
  const types = [
    layoutOf(family, family.sheets[0]!).type,
    portsType(family.inputs),
    portsType(family.outputs),
  ];
  const type = kernel.applyType(circuitType.type.operator!, types);
  const head = kernel.variable(name, kernel.functionType(...parameters.map((p) => p.type), type));
  family.head = head;
  const equations = casesOf(family).map((each) =>
    kernel.equal(each.term(), each.close(circuitTerm(family, each.sheet))),
  );
  const definition = defineEquations(head, equations, site, { unfold: false });
  family.head = definition.term;
  familiesByHead.set(definition.term.symbol, family);
  const lemmas = moduleLemmas(family, definition, site);
  familyEquations.set(family, [lemmas.valueLemma, lemmas.stateLemma, lemmas.legalLemma]);
  return lemmas;
}

/** Each family, by the constant that is its circuit. */
export const familiesByHead = new Map<kernel.ConstantSymbol, Family>();
const familyEquations = new Map<Family, readonly Lemma[]>();

/** The value, state and legality lemmas of a family and of those under it that `enter` takes. */
export function equationsUnder(root: Family, enter: (family: Family) => boolean): Lemma[] {
  const found = new Set([root]);
  const add = ({ origin, slots }: Part): void => {
    if (isFamily(origin) && enter(origin)) found.add(origin);
    slots.forEach(add);
  };
  for (const { sheets } of found) {
    for (const { part } of sheets.flatMap((sheet) => sheet.occurrences))
      if (!isPrimitive(part)) add(part);
  }
  return [...found].flatMap((family) => familyEquations.get(family)!);
}

export function newFamily(name: string, sizeNames: readonly string[], recursive: boolean): Family {
  if (new Set(sizeNames).size < sizeNames.length)
    throw buildError(`${name} has two sizes of one name`);
  if (recursive && sizeNames.length === 0) throw buildError(`${name} needs a size to recur on`);
  const reserved = sizeNames.find((each) =>
    ["state", "inputs", "sequence", "smaller"].includes(each),
  );
  if (reserved) throw buildError(`a size of ${name} cannot be called ${reserved}`);
  const sizes = sizeNames.map(sizeVariable);
  return { name, sizes, slots: [], inputs: {}, outputs: {}, sheets: [], head: kernel.truth };
}

export type Sizes<Names extends readonly string[]> = { readonly [Name in Names[number]]: Term };
export type SizeArguments<Names extends readonly string[]> = { [K in keyof Names]: Size };

export function namedSizes<Names extends readonly string[]>(
  names: Names,
  sizes: readonly Term[],
): Sizes<Names> {
  return Object.fromEntries(names.map((each, k) => [each, sizes[k]])) as Sizes<Names>;
}

/** The name in formulas: `ripple-adder` is `rippleAdder`. */
export function identifier(name: string): string {
  return name.replace(/[- ]+(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** A lemma made of equations whose sides become the same term once the facts are unfolded. */
export function byUnfolding(statement: Term, facts: Fact, site: Site): Lemma {
  return new Lemma(statement, site, () =>
    byComputation(statement, new Simplifier(rulesIn(facts), { defaults: false })),
  );
}

/** A module's outputs, next state and legality, in terms of those of the modules that it places. */
export interface ModuleLemmas {
  readonly valueLemma: Lemma;
  readonly stateLemma: Lemma;
  readonly legalLemma: Lemma;
  /** The state after any list of inputs is the state lemma's function, iterated. */
  readonly multiStepLemma: Lemma;
}

function moduleLemmas(family: Family, unfolding: Fact, site: Site): ModuleLemmas {
  const cases = casesOf(family).map((each) => {
    const layout = layoutOf(family, each.sheet);
    const args = [
      kernel.variable("state", layout.type),
      kernel.variable("inputs", portsType(family.inputs)),
    ] as const;
    const evaluation = evaluateSheet(each.sheet, layout, ...args);
    return { ...each, args, evaluation, circuit: each.term() };
  });
  const lemmaFor = (selector: Definition, field: "outputs" | "next" | "legal") => {
    const claims = cases.map(({ variables, args, circuit, evaluation, close }) =>
      kernel.forallOf(
        [...variables, ...args],
        kernel.equal(call(selector, circuit, ...args), close(evaluation[field])),
      ),
    );
    return byUnfolding(kernel.allOf(claims), [unfolding, selector], site);
  };
  const stateLemma = lemmaFor(de, "next");
  const iterated = kernel.allOf(
    cases.map(({ variables, args, circuit, evaluation, close }) => {
      const sequence = kernel.variable("sequence", kernel.listType(args[1].type));
      const byStep = call(runSteps, lambdaOf(args, close(evaluation.next)), args[0], sequence);
      return kernel.forallOf(
        [...variables, sequence, args[0]],
        kernel.equal(call(deN, circuit, args[0], sequence), byStep),
      );
    }),
  );
  const proof = () =>
    proveStatement(iterated, [], splitConjunction, intro(), refine(multiStep), (goal) =>
      solved(
        byComputation(goal.conclusion, new Simplifier(rulesIn(stateLemma), { defaults: false })),
      ),
    );
  return {
    valueLemma: lemmaFor(se, "outputs"),
    stateLemma,
    legalLemma: lemmaFor(legal, "legal"),
    multiStepLemma: new Lemma(iterated, site, proof),
  };
}

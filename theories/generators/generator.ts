// Builders for DE modules with size parameters.
import * as kernel from "../../kernel/index.ts";
import type { Constant, Term } from "../../kernel/index.ts";
import { Lemma } from "../../prover/core/lemma.ts";
import { conjoin } from "../../prover/logic/bool.ts";
import { Site } from "../../prover/site.ts";
import { caseSizes, defineFamily, equationsUnder, identifier, namedSizes } from "./family.ts";
import { newFamily, partOf, type ModuleLemmas, type SizeArguments, type Sizes } from "./family.ts";
import type { Size } from "./shapes.ts";
import { Sheet, type Family, type Part, type Ports, type Wires } from "./sheet.ts";
import { buildError } from "./wires.ts";

/** What a body may do: place modules and gates, and declare wires that are driven later. */
export type Builder = Omit<Sheet, "input" | "finish" | "inputs" | "outputs" | "occurrences">;

type Body<Names extends readonly string[], I extends Ports, O extends Ports, Extra = unknown> = (
  builder: Builder,
  inputs: Wires<I>,
  context: Sizes<Names> & Extra,
) => NoInfer<Wires<O>>;

export type Description<Names extends readonly string[], I extends Ports, O extends Ports> = {
  readonly inputs: (sizes: Sizes<Names>) => I;
  readonly outputs: (sizes: Sizes<Names>) => O;
} & (
  | { readonly body: Body<Names, I, O> }
  | {
      /** The body when the last size is 0. */
      readonly zero: Body<Names, I, O>;
      /** The body when it is `n + 1`, where `smaller` is this module at `n`. */
      readonly step: Body<Names, I, O, { readonly smaller: Part<I, O> }>;
    }
);

/** Call it with sizes to get a module. Splice it into a formula, or give it to a tactic to unfold. */
export interface Generator<
  Names extends readonly string[],
  I extends Ports,
  O extends Ports,
> extends ModuleLemmas {
  (...sizes: SizeArguments<Names>): Part<I, O>;
  readonly term: Constant;
  /** Its value, state and legality lemmas, and those of the modules without sizes that it places. */
  readonly equations: Lemma;
  /** @internal */
  readonly family: Family;
}

/** Describes a DE module for all values of the named sizes, directly or by recursion on the last. */
export function generator<const Names extends readonly string[], I extends Ports, O extends Ports>(
  name: string,
  sizeNames: Names,
  description: Description<Names, I, O>,
): Generator<Names, I, O> {
  const site = new Site(generator);
  const bodies = "body" in description ? [description.body] : [description.zero, description.step];
  const family = newFamily(name, sizeNames, bodies.length > 1);
  const { sizes } = family;
  const named = (terms: readonly Term[]) => namedSizes(sizeNames, terms);
  family.inputs = description.inputs(named(sizes));
  family.outputs = description.outputs(named(sizes));
  if (Object.keys(family.outputs).length === 0) throw buildError(`${name} needs an output`);

  caseSizes(sizes, bodies.length > 1).forEach((values, k) => {
    const here = partOf(family, values);
    const sheet = new Sheet(name);
    const wires = Object.entries(here.inputs).map(([port, shape]) => [
      port,
      sheet.input(port, shape),
    ]);
    const context = {
      ...named(k === 0 ? values : sizes),
      smaller: partOf(family, sizes) as Part<I, O>,
    };
    sheet.finish(here.outputs, bodies[k]!(sheet, Object.fromEntries(wires) as Wires<I>, context));
    family.sheets.push(sheet);
  });
  const lemmas = defineFamily(family, identifier(name), site);
  const parts = equationsUnder(family, (each) => each.sizes.length === 0);
  const equations = new Lemma(kernel.allOf(parts.map((each) => each.statement)), site, () =>
    conjoin(parts.map((each) => each.theorem)),
  );
  const instance = (...values: readonly Size[]) => partOf(family, values) as Part<I, O>;
  return Object.assign(instance, lemmas, { term: family.head as Constant, equations, family });
}

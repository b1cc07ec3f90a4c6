// From a description of links and joints to a generator, a block, and the theorems that come free.
import * as kernel from "../../../kernel/index.ts";
import type { Constant, ConstantSymbol, Term, Theorem } from "../../../kernel/index.ts";
import { solved, type Goal } from "../../../prover/core/goal.ts";
import { Lemma, proveStatement } from "../../../prover/core/lemma.ts";
import { impliesAll } from "../../../prover/core/terms.ts";
import { induct, intro, simplifying, type Definition, type Fact } from "../../../prover/index.ts";
import { conjoin, dischargeAll, generalizeAll } from "../../../prover/logic/bool.ts";
import { numeral } from "../../../prover/logic/numerals.ts";
import { call } from "../../../prover/logic/tuples.ts";
import { Site } from "../../../prover/site.ts";
import { de } from "../../generators/circuit.ts";
import { casesOf, defineFamily, equationsUnder, identifier } from "../../generators/family.ts";
import { namedSizes, newFamily, partOf } from "../../generators/family.ts";
import type { ModuleLemmas, SizeArguments, Sizes } from "../../generators/family.ts";
import {
  describeShape,
  sameShape,
  sizeProduct,
  sizeSum,
  type Size,
} from "../../generators/shapes.ts";
import type { Family, Part } from "../../generators/sheet.ts";
import { buildError } from "../../generators/wires.ts";
import * as blocks from "../block.ts";
import { ModelSheet, type ModelBuilder } from "./builder.ts";
import { isCell } from "./cells.ts";
import { checkModel } from "./checks.ts";
import { defineBlock, defineFits, defineStarts } from "./definitions.ts";
import { Lowered } from "./lowered.ts";
import { blockBitNames, portsFor, type Signature } from "./ports.ts";
import { proveBehaves } from "./protocol.ts";
import { StepReasoner } from "./step.ts";
import { View } from "./view.ts";

type Body<Names extends readonly string[], Extra = unknown> = (
  builder: ModelBuilder,
  context: Sizes<Names> & Extra,
) => void;

/** One body, or the bodies when the last size is 0 and when it is one more than that of `smaller`. */
export type ModelDescription<Names extends readonly string[]> =
  | Body<Names>
  | { readonly zero: Body<Names>; readonly step: Body<Names, { readonly smaller: Part }> };

export interface ModelOptions {
  /** Names the two halves of the input apart in netlists, as `DATA0-IN` and `DATA1-IN`. */
  readonly operands?: boolean;
  /** Other names for some of the ports in netlists, by their usual names. */
  readonly renamed?: Readonly<Record<string, string>>;
  /** For a function that makes models: where it was called. Their constants belong to that file. @internal */
  readonly site?: Site;
}

/** Call it with sizes, then blocks for its slots, to get a module. Splice it to get its block. */
export interface Model<Names extends readonly string[]> extends ModuleLemmas {
  (...args: [...SizeArguments<Names>, ...Part[]]): Part;
  readonly term: Constant;
  /** The blocks in the slots behave and have the right ports. */
  readonly fits: Definition;
  /** No link is misused, in any state, while the environment obeys the port protocol. */
  readonly behaves: Lemma;
  /** What each guarded action keeps, a step of the gates keeps. One for each body. */
  readonly actionLemmas: readonly Lemma[];
}

/** What tactics need to know of one body of a model. */
export interface ModelBody {
  readonly family: Family;
  readonly lowered: Lowered;
  readonly view: View;
  /** The lemmas below take these as their first premises. */
  readonly premises: readonly Term[];
  readonly actionLemma: Lemma;
  /** Each sub-block's environment holds, and its state moves on by its own step. */
  readonly partsLemma: Lemma;
  /** Which states are initial. */
  readonly starts: Definition;
}

const bodies = new Map<ConstantSymbol, readonly ModelBody[]>();

export function bodiesOf(symbol: ConstantSymbol | undefined): readonly ModelBody[] {
  return (symbol && bodies.get(symbol)) ?? [];
}

function lower(family: Family, describe: (builder: ModelBuilder) => void): [ModelSheet, Signature] {
  const sheet = new ModelSheet(family);
  describe(sheet);
  return [sheet, sheet.close()];
}

/** Lowers the bodies, and gives the family its ports. */
function build<Names extends readonly string[]>(
  family: Family,
  names: Names,
  description: ModelDescription<Names>,
): void {
  const sizes = namedSizes(names, family.sizes);
  if (typeof description === "function") {
    const [sheet, signature] = lower(family, (builder) => description(builder, sizes));
    Object.assign(family, portsFor(signature)).sheets.push(sheet);
    return;
  }
  const depth = family.sizes.at(-1)!;
  const atZero = namedSizes(names, [...family.sizes.slice(0, -1), numeral(0)]);
  const [base, signature] = lower(family, (builder) => description.zero(builder, atZero));
  const step = () =>
    lower(family, (builder) =>
      description.step(builder, { ...sizes, smaller: partOf(family, family.sizes) }),
    );
  // A first pass, with a smaller self that has no `go` bits, counts what each level adds.
  Object.assign(family, portsFor({ ...signature, oracles: 0, go: 0 }));
  const [, level] = step();
  if (family.slots.length > 0)
    throw buildError(`${family.name} is recursive, so it cannot have a slot`);
  const grown = (port: "oracles" | "go") =>
    sizeSum(signature[port], sizeProduct(depth, level[port]));
  Object.assign(family, portsFor({ ...signature, oracles: grown("oracles"), go: grown("go") }));
  const [sheet, found] = step();
  const expected = partOf(family, [...family.sizes.slice(0, -1), sizeSum(depth, 1)]);
  const ports = portsFor(found);
  for (const [port, shape] of Object.entries({ ...ports.inputs, ...ports.outputs })) {
    const wanted = { ...expected.inputs, ...expected.outputs }[port];
    if (wanted && sameShape(shape, wanted)) continue;
    throw buildError(
      `the two bodies of ${family.name} disagree on ${port}, which the step makes a ${describeShape(shape)}`,
    );
  }
  family.sheets.push(base, sheet);
}

function stateBody(
  family: Family,
  lowered: Lowered,
  premises: readonly Term[],
  unfolding: Fact,
  site: Site,
) {
  const view = new View(lowered);
  const { block, state, inputs, variables } = lowered;
  const lemma = (own: readonly Term[], claim: Term, prove: (assumptions: Theorem[]) => Theorem) =>
    new Lemma(kernel.forallOf([...variables, ...own], impliesAll(premises, claim)), site, () =>
      generalizeAll(
        [...variables, ...own],
        dischargeAll(premises, prove(premises.map(kernel.assume))),
      ),
    );
  const { statement } = view;
  const actionLemma = lemma(
    statement.variables,
    impliesAll(statement.premises, statement.conclusion),
    (given) => view.prove(unfolding, given),
  );

  const allowed = call(blocks.environment, block, state, inputs);
  const later = lowered.statesIn(lowered.next);
  const parts = lowered.blocks.flatMap((sub) => {
    const [inner, ...args] = lowered.inner(sub);
    return [
      call(blocks.environment, inner, ...args),
      kernel.equal(later.get(sub)!, call(de, call(blocks.gates, inner), ...args)),
    ];
  });
  const partsLemma = lemma(
    [state, inputs],
    kernel.implies(allowed, kernel.allOf(parts)),
    (given) => {
      const reasoner = new StepReasoner(lowered, unfolding, given);
      reasoner.learnSubBlocks();
      return kernel.discharge(
        allowed,
        conjoin(parts.map((claim) => reasoner.show(claim, kernel.assume(allowed)))),
      );
    },
  );
  return { family, lowered, view, premises, actionLemma, partsLemma };
}

/** Describes a self-timed circuit by its links and joints, for all values of the named sizes. */
export function linkJoint<const Names extends readonly string[]>(
  title: string,
  sizeNames: Names,
  description: ModelDescription<Names>,
  options: ModelOptions = {},
): Model<Names> {
  const { operands = false, renamed = {}, site = new Site(linkJoint) } = options;
  const name = identifier(title);
  const recursive = typeof description !== "function";
  const bitNames = (port: string, part: Part) =>
    blockBitNames(port, part, operands).map((each) => renamed[each] ?? each);
  const family: Family = { ...newFamily(title, sizeNames, recursive), bitNames };
  build(family, sizeNames, description);
  const lemmas = defineFamily(family, `${name}.gates`, site);
  const starts = defineStarts(family, name, site);
  family.wrapper = defineBlock(family, name, starts, site);
  const fits = defineFits(family, name, site);
  const cases = casesOf(family).map((each) => new Lowered(family, each));
  cases.forEach(checkModel);

  const parameters = [...family.sizes, ...family.slots.map((slot) => slot.variable)];
  const premises = family.slots.length > 0 ? [call(fits, ...parameters)] : [];
  const unfolding = [equationsUnder(family, isCell), starts];
  const claim = kernel.forallOf(
    parameters,
    impliesAll(premises, call(blocks.behaves, call(family.wrapper, ...parameters))),
  );
  const byCase = cases.map(
    (lowered) => (goal: Goal) => solved(proveBehaves(lowered, unfolding, goal.assumptions)),
  );
  const start = recursive ? induct(sizeNames.at(-1)!) : intro();
  const behaves = simplifying(
    new Lemma(claim, site, () =>
      proveStatement(
        claim,
        parameters.map((each) => each.name),
        start,
        byCase,
      ),
    ),
  );

  const stated = cases.map((lowered) => ({
    ...stateBody(family, lowered, premises, unfolding, site),
    starts,
  }));
  bodies.set(family.wrapper.symbol, stated);
  const instance = (...args: readonly (Size | Part)[]) =>
    partOf(
      family,
      args.slice(0, family.sizes.length) as Size[],
      args.slice(family.sizes.length) as Part[],
    );
  const actionLemmas = stated.map((each) => each.actionLemma);
  return Object.assign(instance, lemmas, {
    term: family.wrapper,
    fits,
    behaves,
    actionLemmas,
  }) as Model<Names>;
}

// For claims that the guarded actions do not show, such as those about a port's status: functions
// of the links, and the facts with which `auto` follows one step of the gates.
import * as kernel from "../../../kernel/index.ts";
import type { Constant } from "../../../kernel/index.ts";
import { resultOf } from "../../../prover/core/equality.ts";
import { goalOf, withinScript } from "../../../prover/core/goal.ts";
import { InputError } from "../../../prover/errors.ts";
import type { Definition, Fact, FormulaLike } from "../../../prover/index.ts";
import { Site } from "../../../prover/site.ts";
import { equationsUnder } from "../../generators/family.ts";
import { bitsFrom } from "../../words/index.ts";
import { portMeaning } from "../block.ts";
import { isCell } from "../building/cells.ts";
import { defineAs } from "../building/definitions.ts";
import { ModelGoal } from "./model-goal.ts";
import { bodiesOf, type ModelBody } from "../building/model.ts";

function flatBody({ term }: { readonly term: Constant }, site: Site): ModelBody {
  const [body, ...others] = bodiesOf(term.symbol);
  if (body && others.length === 0 && body.lowered.blocks.length === 0) return body;
  throw new InputError(
    "expected a link-joint model without recursion or sub-blocks",
    site.location,
  );
}

/** What a model's gates do in one step, which states it starts in, and what its ports mean. */
export function stepMeaning(model: { readonly term: Constant }): Fact {
  const { family, starts } = flatBody(model, new Site(stepMeaning));
  return [equationsUnder(family, isCell), starts, portMeaning, bitsFrom];
}

/** Defines a function of a model's sizes and state by a formula over `L.full` and `L.data`. */
export function defineOnLinks(
  name: string,
  of: { readonly term: Constant },
  formula: FormulaLike,
): Definition {
  const site = new Site(defineOnLinks);
  const { lowered, family } = flatBody(of, site);
  const model = new ModelGoal(
    { ...goalOf(kernel.truth), variables: lowered.variables },
    lowered.block,
  );
  const overCells = withinScript(site, () => model.overCells(formula));
  const value = kernel.apply(overCells, model.cellsIn(model.state, []));
  const result = resultOf(value, model.reducer.simplify(value));
  return defineAs(name, [...family.sizes, model.state], result, site, false);
}

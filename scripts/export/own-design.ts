// What a replay worker does for `clockless export --from`, once it has loaded the script.
import type { Term } from "../../kernel/index.ts";
import { symbolOf } from "../../prover/core/terms.ts";
import { InputError } from "../../prover/errors.ts";
import { partOf } from "../../theories/generators/family.ts";
import type { Family } from "../../theories/generators/sheet.ts";
import { familyOf } from "../docs/worker/subjects.ts";
import type { Format } from "./formats.ts";
import { exported, outcomeOf, type Outcome } from "./instance.ts";
import { sizesFor, unknown } from "./sizes.ts";

export interface Order {
  readonly name: string;
  /** As `--param` gives them. */
  readonly sizes: readonly string[];
  readonly needsState: boolean;
  readonly format: Format;
}

function familyBehind(value: unknown): Family | undefined {
  const term = typeof value === "function" && "term" in value ? (value.term as Term) : undefined;
  return term && familyOf(symbolOf(term));
}

export function designIn(script: Readonly<Record<string, unknown>>, name: string): Family {
  const known = Object.keys(script).filter((each) => familyBehind(script[each]));
  if (!Object.hasOwn(script, name)) throw unknown("the script exports no design", name, known);
  const family = familyBehind(script[name]);
  if (!family) {
    const remedy = "name what `generator` or `linkJoint` returns, and give sizes with --param";
    throw new InputError(`${name} is not a generator or a link-joint model; ${remedy}`);
  }
  if (family.slots.length === 0) return family;
  const remedy = "export a model that places it with its slots filled";
  throw new InputError(`${name} has slots, so it has no netlist of its own; ${remedy}`);
}

export function exportOwn(
  script: Readonly<Record<string, unknown>>,
  { name, sizes, needsState, format }: Order,
): Outcome {
  const family = designIn(script, name);
  const wanted = Object.fromEntries(family.sizes.map((size) => [size.name, undefined]));
  const parameters = sizesFor(name, wanted, sizes);
  try {
    const design = exported(partOf(family, Object.values(parameters)));
    if (!needsState || design.levels !== undefined) return outcomeOf(design, parameters, format);
  } catch (error) {
    // The place would be a line of ours, but the sizes came from the command line.
    throw error instanceof InputError ? new InputError(error.reason) : error;
  }
  throw new InputError(`${name} is not a link-joint model, so it has no reset; leave out --state`);
}

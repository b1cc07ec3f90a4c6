// Turns a module's S-expression into the kernel's plain data, and remembers where its parts stand.
import type { Module, Occurrence, Place } from "../../../kernel/index.ts";
import type { Expression, List } from "../s-expression.ts";
import type { Source } from "../source.ts";
import { headOf } from "./forms.ts";

const MODULE_PARTS = ["name", "inputs", "outputs", "states", "occurrences"];
const OCCURRENCE_PARTS = ["name", "outputs", "reference", "inputs"];

export interface ReadModule {
  readonly module: Module;
  /** The module as five parts, even where the file does not wrap its occurrences in a list. */
  readonly syntax: List;
}

export function readModule(form: Expression, source: Source): ReadModule {
  const syntax = withParts(wrapOccurrences(form), "a module", MODULE_PARTS, source);
  const [name, inputs, outputs, states, occurrences] = syntax.items;
  const module = {
    name: nameIn(name!, "the module's name", source),
    inputs: namesIn(inputs!, "inputs", source),
    outputs: namesIn(outputs!, "outputs", source),
    states: namesIn(states!, "states", source),
    occurrences: itemsIn(occurrences!, "occurrences", source).map((each) =>
      readOccurrence(each, source),
    ),
  };
  return { module, syntax };
}

/** The offset of the part that a place within the module leads to, or of the nearest around it. */
export function offsetOf(module: List, place: Place): number {
  let found: Expression = module;
  for (const [depth, step] of place.entries()) {
    const parts = depth === 0 ? MODULE_PARTS : OCCURRENCE_PARTS;
    if (found.kind !== "list") break;
    found = found.items[typeof step === "number" ? step : parts.indexOf(step)] ?? found;
  }
  return found.offset;
}

function wrapOccurrences(form: Expression): Expression {
  const first = form.kind === "list" ? form.items[4] : undefined;
  if (form.kind !== "list" || !first || headOf(first) === undefined) return form;
  const occurrences: List = { kind: "list", offset: first.offset, items: form.items.slice(4) };
  return { ...form, items: [...form.items.slice(0, 4), occurrences] };
}

function readOccurrence(form: Expression, source: Source): Occurrence {
  const { items } = withParts(form, "an occurrence", OCCURRENCE_PARTS, source);
  return {
    name: nameIn(items[0]!, "the occurrence's name", source),
    outputs: namesIn(items[1]!, "outputs", source),
    reference: nameIn(items[2]!, "the name of a primitive or a module", source),
    inputs: namesIn(items[3]!, "inputs", source),
  };
}

function withParts(form: Expression, what: string, parts: string[], source: Source): List {
  if (form.kind === "list" && form.items.length === parts.length) return form;
  const expected = `expected ${what}, which is (${parts.join(" ")})`;
  throw source.error(form.offset, `${expected}, but found ${describe(form)}`);
}

function itemsIn(form: Expression, what: string, source: Source): readonly Expression[] {
  if (form.kind === "list" && !isComputed(form)) return form.items;
  throw source.error(form.offset, `expected a list of ${what}, but found ${describe(form)}`);
}

/** `,x` and `'x` are lists too, and must not pass for two names. */
function isComputed(form: List): boolean {
  return headOf(form) !== undefined && form.items[0]!.offset === form.offset;
}

function namesIn(form: Expression, what: string, source: Source): string[] {
  return itemsIn(form, what, source).map((item) => nameIn(item, "a name", source));
}

function nameIn(form: Expression, what: string, source: Source): string {
  if (form.kind === "symbol") return form.text;
  throw source.error(form.offset, `expected ${what}, but found ${describe(form)}`);
}

function describe(form: Expression): string {
  if (form.kind === "string") return "a string";
  if (form.kind !== "list") return form.text.length > 60 ? "a name" : form.text;
  if (isComputed(form)) return headOf(form) === "QUOTE" ? "a quote" : "a comma";
  const count = form.items.length;
  return count === 0 ? "NIL" : `a list of ${count} ${count === 1 ? "part" : "parts"}`;
}

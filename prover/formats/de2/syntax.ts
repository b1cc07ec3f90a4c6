// A DE2 module as written, before its parameters have values.
import { headOf } from "../de/forms.ts";
import { writeSymbol, type Atom, type Expression } from "../s-expression.ts";
import type { Source } from "../source.ts";

const FIELDS = ["TYPE", "PARAMS", "OUTS", "INS", "STS", "WIRES", "OCCS"];

export interface Declaration {
  readonly name: Atom;
  readonly width: Expression;
}

export interface OccurrenceSyntax {
  readonly name: Atom;
  readonly outputs: readonly Expression[];
  readonly reference: Atom;
  readonly actuals: readonly Expression[];
  readonly inputs: readonly Expression[];
  readonly annotations: readonly string[];
}

export interface ModuleSyntax {
  readonly name: string;
  readonly offset: number;
  readonly parameters: readonly Atom[];
  readonly inputs: readonly Declaration[];
  readonly outputs: readonly Declaration[];
  readonly wires: readonly Declaration[];
  readonly states: readonly Atom[];
  readonly occurrences: readonly OccurrenceSyntax[];
  readonly annotations: readonly string[];
}

export function readModuleSyntax(form: Expression, source: Source): ModuleSyntax {
  const [name, ...rest] = itemsIn(form, "a module, (NAME (TYPE MODULE) (OUTS ...) ...)", source);
  const fields = new Map<string, readonly Expression[]>();
  const annotations: string[] = [];
  for (const field of rest) {
    const items = itemsIn(field, "a field such as (INS ...)", source, 1);
    const key = nameIn(items[0]!, source).text;
    if (fields.has(key)) throw source.error(field.offset, `${key} occurs twice; join the two`);
    if (FIELDS.includes(key)) fields.set(key, items.slice(1));
    else annotations.push(print(field));
  }
  const [type, extra] = fields.get("TYPE") ?? [];
  if (type?.kind !== "symbol" || type.text !== "MODULE" || extra) {
    const reason =
      "expected (TYPE MODULE); write primitives as modules of gates, and name a DE file .de";
    throw source.error((type ?? form).offset, reason);
  }
  const field = <T>(key: string, read: (item: Expression, source: Source) => T): T[] =>
    (fields.get(key) ?? []).map((item) => read(item, source));
  return {
    name: nameIn(name!, source).text,
    offset: form.offset,
    parameters: field("PARAMS", nameIn),
    inputs: field("INS", readDeclaration),
    outputs: field("OUTS", readDeclaration),
    wires: field("WIRES", readDeclaration),
    states: field("STS", nameIn),
    occurrences: field("OCCS", readOccurrence),
    annotations,
  };
}

function readDeclaration(form: Expression, source: Source): Declaration {
  const [name, width] = itemsIn(form, "a wire, (NAME WIDTH)", source, 2, 2);
  return { name: nameIn(name!, source), width: width! };
}

function readOccurrence(form: Expression, source: Source): OccurrenceSyntax {
  const shape = "an occurrence, (NAME (OUTPUT ...) (MODULE PARAMETER ...) (INPUT ...))";
  const [name, outputs, call, inputs, ...annotations] = itemsIn(form, shape, source, 4);
  const [reference, ...actuals] = itemsIn(call!, "(MODULE PARAMETER ...)", source, 1);
  if (headOf(reference!) === "LAMBDA" || headOf(call!) === "LAMBDA") {
    throw source.error(call!.offset, "a LAMBDA is not supported; write it as a module of gates");
  }
  return {
    name: nameIn(name!, source),
    outputs: itemsIn(outputs!, "a list of outputs", source),
    reference: nameIn(reference!, source),
    actuals,
    inputs: itemsIn(inputs!, "a list of inputs", source),
    annotations: annotations.map(print),
  };
}

export function itemsIn(
  form: Expression,
  expected: string,
  source: Source,
  least = 0,
  most = Infinity,
): readonly Expression[] {
  if (form.kind === "list" && form.items.length >= least && form.items.length <= most)
    return form.items;
  throw source.error(form.offset, `expected ${expected}`);
}

export function nameIn(form: Expression, source: Source): Atom {
  if (form.kind === "symbol") return form;
  throw source.error(form.offset, `expected a name, but found a ${form.kind}`);
}

function print(form: Expression): string {
  if (form.kind === "list") return `(${form.items.map(print).join(" ")})`;
  if (form.kind === "string") return `"${form.text.replace(/["\\]/g, "\\$&")}"`;
  // Numbers and keywords are read as symbols, but bars would change them for Lisp.
  return /^([+-]?\d[\d./]*|:[A-Z\d_-]+)$/.test(form.text) ? form.text : writeSymbol(form.text)!;
}

// What a constant or a type rests on, and a hash of it.
import { createHash } from "node:crypto";
import { definitionOf, foldGraph, isTerm } from "../../kernel/index.ts";
import type { ConstantSymbol, Definition, Term, Type, TypeOperator } from "../../kernel/index.ts";

export type Defined = ConstantSymbol | TypeOperator;

/** Any change to what is hashed needs a new version. */
const FORMAT = "clockless digest 1\n";

function partsOf(node: Term | Type): readonly (Term | Type)[] {
  if (!isTerm(node)) return node.args;
  if (node.kind === "application") return [node.fn, node.arg];
  return node.kind === "abstraction" ? [node.type.args[0]!, node.body] : [node.type];
}

function definedAt(node: Term | Type): Defined | undefined {
  if (!isTerm(node)) return node.operator;
  return node.kind === "constant" ? node.symbol : undefined;
}

function definitionsIn(terms: readonly Term[]): Definition[] {
  const found = new Set<Definition | undefined>();
  const seen = new Map<Term | Type, unknown>();
  const note = (node: Term | Type): void => {
    const defined = definedAt(node);
    if (defined) found.add(definitionOf(defined));
  };
  for (const term of terms) foldGraph(term, partsOf, note, seen);
  return [...found].filter((definition) => definition !== undefined);
}

function statementsOf(definition: Definition): Term[] {
  return definition.theorems.map((theorem) => theorem.conclusion);
}

const dependencies = new Map<Definition, readonly Definition[]>();

function dependenciesOf(definition: Definition): readonly Definition[] {
  if (!dependencies.has(definition)) {
    const others = definitionsIn(statementsOf(definition)).filter((each) => each !== definition);
    dependencies.set(definition, others);
  }
  return dependencies.get(definition)!;
}

/** The definitions that give a term its meaning, each after those that it uses. */
export function definitionsUnder(term: Term): Definition[] {
  const seen = new Map<Definition, unknown>();
  for (const each of definitionsIn([term])) foldGraph(each, dependenciesOf, () => true, seen);
  return [...seen.keys()];
}

const definitionDigests = new Map<Definition, string>();

/** Says which one is meant. A definition that is being hashed has no digest yet, and is "self". */
function identify(defined: Defined): string {
  const definition = definitionOf(defined);
  const owner = definition ? (definitionDigests.get(definition) ?? "self") : "primitive";
  const place = definition?.constants.findIndex((each) => each.symbol === defined);
  return JSON.stringify([owner, place, defined.name]);
}

function labelOf(node: Term | Type): string {
  const defined = definedAt(node);
  if (defined) return identify(defined);
  if (!isTerm(node)) return `'${JSON.stringify(node.name)}`;
  if (node.kind === "variable") return JSON.stringify(node.name);
  return node.kind === "bound" ? `bound ${node.index}` : node.kind;
}

/** Hashes one line for each node of the graph. A node refers to its parts by their lines. */
function hashDefinition(definition: Definition): string {
  const hash = createHash("sha256").update(FORMAT);
  const lines = new Map<Term | Type, number>();
  const write = (node: Term | Type, parts: number[]): number => {
    hash.update(`${labelOf(node)} ${parts.join()}\n`);
    return lines.size;
  };
  for (const statement of statementsOf(definition)) {
    hash.update(`statement ${foldGraph(statement, partsOf, write, lines)}\n`);
  }
  return hash.digest("hex");
}

/** SHA-256, in hexadecimal, of the definition and of all the definitions under it. */
export function digestOf(defined: Defined): string {
  const definition = definitionOf(defined);
  if (definition) foldGraph(definition, dependenciesOf, hashDefinition, definitionDigests);
  return createHash("sha256").update(FORMAT).update(identify(defined)).digest("hex");
}

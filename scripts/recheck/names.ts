// Decides which of a record's constants and types print without a mark.
import { readFileSync } from "node:fs";
import type { Definition } from "../../kernel/index.ts";
import { introductionOf } from "../../prover/records/format.ts";
import { digestOf, type Defined } from "../../prover/syntax/digests.ts";
import { constantNames, typeNames } from "../../prover/syntax/names.ts";

type Digests = Readonly<Record<string, string>>;

/** The library is not loaded here, so its names come from a file that a test keeps current. */
const shipped = JSON.parse(readFileSync(new URL("shipped.json", import.meta.url), "utf8")) as {
  readonly constants: Digests;
  readonly types: Digests;
};

function shippedDigestOf(item: Defined): string | undefined {
  const digests = "arity" in item ? shipped.types : shipped.constants;
  return Object.hasOwn(digests, item.name) ? digests[item.name] : undefined;
}

/** Whether the library has this very definition under this name. */
export function isShipped(item: Defined): boolean {
  return shippedDigestOf(item) === digestOf(item);
}

interface Names<Item> {
  declare(item: Item): void;
  candidates(name: string): readonly Item[];
}

function declareOwners<Item extends Defined>(table: Names<Item>, items: readonly Item[]): void {
  const counts = new Map<string, number>();
  for (const { name } of items) counts.set(name, (counts.get(name) ?? 0) + 1);
  for (const item of items) {
    const isEntitled = shippedDigestOf(item) ? isShipped(item) : counts.get(item.name) === 1;
    if (isEntitled && table.candidates(item.name).length === 0) table.declare(item);
  }
}

/** A shipped name is for the shipped definition alone. Any other is for a sole bearer. */
export function declareNames(definitions: readonly Definition[]): void {
  const made = definitions.map(introductionOf);
  const [symbols, operators] = [
    made.flatMap((each) => each.symbols),
    made.flatMap((each) => each.operator ?? []),
  ];
  declareOwners(constantNames, symbols);
  declareOwners(typeNames, operators);
}

// Keeps scripts that share a process from seeing each other. Load this before the library.
import { createRequire } from "node:module";
import { hideEarlierScripts, statedLemmas } from "../../../prover/core/lemma.ts";
import type { Site } from "../../../prover/site.ts";
import type { Defined } from "../../../prover/syntax/digests.ts";
import { constantNames, typeNames } from "../../../prover/syntax/names.ts";

interface Table {
  readonly noun: string;
  declare(item: Defined, site?: Site): void;
  names(): string[];
  candidates(name: string): Defined[];
}

/**
 * A table of names cannot forget. So this points its methods at a stand-in, and returns a function
 * that replaces the stand-in by one that knows only what was declared before its first call.
 */
function resettable(table: Table): () => void {
  const prototype = Object.getPrototypeOf(table) as Record<string, unknown>;
  const NameTable = table.constructor as new (noun: string) => Table;
  const kept = table.names().flatMap((name) => table.candidates(name));
  const sites = new Map<Defined, Site | undefined>(kept.map((item) => [item, undefined]));
  const declare = table.declare.bind(table);
  table.declare = (item, site) => {
    if (!sites.has(item)) sites.set(item, site);
    declare(item, site);
  };
  return () => {
    const standIn = new NameTable(table.noun);
    for (const [item, site] of sites) standIn.declare(item, site);
    for (const key of Object.getOwnPropertyNames(prototype)) {
      const method = prototype[key];
      if (typeof method === "function") Object.assign(table, { [key]: method.bind(standIn) });
    }
  };
}

const resets = [resettable(constantNames), resettable(typeNames)];
const { cache: commonJsModules } = createRequire(import.meta.url);

function surroundings(): string {
  return JSON.stringify([process.env, Object.keys(globalThis)]);
}

/** Call it once the library is loaded. Returns what to call before each script. */
export function sealLibrary(): () => void {
  const lemmaCount = statedLemmas.length;
  const modules = new Set(Object.keys(commonJsModules));
  const atFirst = surroundings();
  return () => {
    // The runner answers any failure in a used worker by starting a new one.
    if (surroundings() !== atFirst) throw new Error("an earlier script changed global state");
    hideEarlierScripts();
    for (const reset of resets) reset();
    statedLemmas.length = lemmaCount;
    for (const file of Object.keys(commonJsModules)) {
      if (!modules.has(file)) delete commonJsModules[file];
    }
  };
}

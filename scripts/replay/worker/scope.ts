// Keeps scripts that share a process from seeing each other.
import { createRequire } from "node:module";
import { hideEarlierScripts, statedLemmas } from "../../../prover/core/lemma.ts";
import type { Log } from "../../../prover/records/log.ts";
import { constantNames, typeNames } from "../../../prover/syntax/names.ts";

const { cache: commonJsModules } = createRequire(import.meta.url);

function surroundings(): string {
  return JSON.stringify([process.env, Object.keys(globalThis)]);
}

/** Call it once the library is loaded. Returns what to call before each script. */
export function sealLibrary(log: Log | undefined): () => void {
  const resets = [constantNames.checkpoint(), typeNames.checkpoint(), log?.checkpoint()];
  const lemmaCount = statedLemmas.length;
  const modules = new Set(Object.keys(commonJsModules));
  const atFirst = surroundings();
  return () => {
    // The runner answers any failure in a used worker by starting a new one.
    if (surroundings() !== atFirst) throw new Error("an earlier script changed global state");
    hideEarlierScripts();
    for (const reset of resets) reset?.();
    statedLemmas.length = lemmaCount;
    for (const file of Object.keys(commonJsModules)) {
      if (!modules.has(file)) delete commonJsModules[file];
    }
  };
}

// Which scripts a replay covers.
import { readdirSync, realpathSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { InputError } from "../../prover/errors.ts";
import { fileFault } from "../../prover/formats/file-faults.ts";

export const SCRIPT = /\.proof\.m?ts$/;

export interface Shard {
  /** From 1 to `count`. */
  readonly index: number;
  readonly count: number;
}

/** The scripts under the paths, each once, sorted and relative to the working directory. */
export function findScripts(paths: readonly string[]): string[] {
  const seen = new Set<string>();
  const visit = (path: string, isGiven: boolean): string[] => {
    try {
      const mayLack = !isGiven && !SCRIPT.test(path);
      const status = statSync(path, { throwIfNoEntry: !mayLack });
      if (!status) return [];
      if (!status.isDirectory() && !(status.isFile() && SCRIPT.test(path))) {
        if (!isGiven) return [];
        throw new InputError("a proof script's name must end in .proof.ts", { file: path });
      }
      const real = realpathSync(path);
      if (seen.has(real)) return [];
      seen.add(real);
      if (status.isFile()) return [relative(".", path)];
      return readdirSync(path)
        .filter((name) => !name.startsWith(".") && name !== "node_modules")
        .sort()
        .flatMap((name) => visit(join(path, name), false));
    } catch (error) {
      throw new InputError(`cannot look for proofs here: ${fileFault(error)}`, { file: path });
    }
  };
  const scripts = paths.flatMap((path) => visit(path, true)).sort();
  if (scripts.length > 0) return scripts;
  const remedy = "name a folder that has *.proof.ts files, or start one with `clockless init .`";
  throw new InputError(`found no proofs in ${paths.join(", ")}: ${remedy}`);
}

export function inShard(scripts: readonly string[], { index, count }: Shard): string[] {
  return scripts.filter((_, k) => k % count === index - 1);
}

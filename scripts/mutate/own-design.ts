// What a replay worker does for `clockless mutate --from`, once it has loaded the script.
import { InputError } from "../../prover/errors.ts";
import { partOf } from "../../theories/generators/family.ts";
import { LoadedNetlist } from "../../theories/netlists/netlist.ts";
import { designIn } from "../export/own-design.ts";
import { sizesFor } from "../export/sizes.ts";
import type { Outcome } from "./results.ts";
import { netlistSubject, partSubject } from "./subject.ts";
import { sweep, theoremsIn } from "./sweep.ts";

export interface Errand {
  readonly name: string;
  /** As `--param` gives them. */
  readonly sizes: readonly string[];
  readonly only: string | undefined;
  readonly seconds: number;
}

export function mutateOwn(
  script: Readonly<Record<string, unknown>>,
  { name, sizes, only, seconds }: Errand,
  onProgress: () => void,
): Outcome {
  const selection = { only, seconds, onProgress };
  const [design, theorems] = [script[name], theoremsIn([script])];
  if (design instanceof LoadedNetlist) {
    return sweep(netlistSubject(design), theorems, sizesFor(name, {}, sizes), selection);
  }
  const family = designIn(script, name);
  const wanted = Object.fromEntries(family.sizes.map((size) => [size.name, undefined]));
  const parameters = sizesFor(name, wanted, sizes);
  try {
    return sweep(
      partSubject(partOf(family, Object.values(parameters))),
      theorems,
      parameters,
      selection,
    );
  } catch (error) {
    // The place would be a line of ours, but the sizes came from the command line.
    throw error instanceof InputError ? new InputError(error.reason) : error;
  }
}

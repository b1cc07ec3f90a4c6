// The sizes that `--param` gives.
import { InputError } from "../../prover/errors.ts";
import { didYouMean } from "../../prover/syntax/spelling.ts";

export function unknown(what: string, name: string, known: readonly string[]): InputError {
  const choice = known.length > 0 ? `choose from ${known.join(", ")}` : "there are none";
  return new InputError(`${what} ${JSON.stringify(name)}: ${didYouMean(name, known) ?? choice}`);
}

/** A value for each of a design's sizes, in their order. One without a default must be given. */
export function sizesFor(
  name: string,
  defaults: Readonly<Record<string, number | undefined>>,
  given: readonly string[],
): Record<string, number> {
  const chosen = new Map<string, number>();
  for (const text of given) {
    const [, key, digits] = /^([^=]+)=(\d{1,9})$/.exec(text) ?? [];
    if (!key) {
      const fault = `--param ${JSON.stringify(text)} is not a name and a size`;
      throw new InputError(`${fault}; write it like n=32`);
    }
    if (!Object.hasOwn(defaults, key)) {
      throw unknown(`${name} has no size`, key, Object.keys(defaults));
    }
    if (chosen.has(key)) throw new InputError(`--param gives ${key} twice; give it once`);
    chosen.set(key, Number(digits));
  }
  const sizes = Object.entries(defaults).map(([key, usual]): [string, number] => {
    const size = chosen.get(key) ?? usual;
    if (size !== undefined) return [key, size];
    throw new InputError(`${name} needs the size ${key}; give it like --param ${key}=8`);
  });
  return Object.fromEntries(sizes);
}

import { parse } from "node:path";
import { primitiveNames } from "../../kernel/index.ts";
import { FreshNames } from "./fresh-names.ts";

/** A name for a top module that is no primitive's. Without one, the file's name stands in. */
export function moduleName(wanted: string | undefined, file: string): string {
  return new FreshNames(primitiveNames).take(wanted ?? parse(file).name);
}

import { existsSync } from "node:fs";
import { resolve } from "node:path";

const folder = resolve(
  process.env.CLOCKLESS_CORPUS || resolve(import.meta.dirname, "../../shared/corpus"),
);

/** The folder of published netlists and traces. Tests that need it are skipped when it is absent. */
export const corpus: string | undefined = existsSync(folder) ? folder : undefined;

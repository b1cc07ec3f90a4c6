// The formats that `clockless export` writes.
import { extname } from "node:path";
import { InputError } from "../../prover/errors.ts";

export type Format = "de" | "verilog";

export function formatOf(file: string): Format {
  const extension = extname(file).toLowerCase();
  if (extension === ".de") return "de";
  if (extension === ".v") return "verilog";
  throw new InputError("the format is not known; name a file that ends in .de or .v", { file });
}

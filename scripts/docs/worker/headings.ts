// The comment at the top of a loaded file.
import { extname } from "node:path";
import { readText } from "../../../prover/formats/read-file.ts";

const LINE_COMMENTS: Readonly<Record<string, string>> = {
  ".de": ";",
  ".v": "//",
  ".blif": "#",
  ".g": "#",
  ".lpn": "#",
  ".sg": "#",
};

export function headingOf(file: string): string {
  const sign = LINE_COMMENTS[extname(file).toLowerCase()];
  if (!sign) return "";
  const lines = new RegExp(`^(?:${sign}.*\\n)*`).exec(readText(file))![0];
  return lines.replace(new RegExp(`^(?:${sign})+ ?`, "gm"), "").trim();
}

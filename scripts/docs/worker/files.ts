// The files that components were loaded from.
import { basename, extname } from "node:path";
import { readText } from "../../../prover/formats/read-file.ts";
import type { LoadedFile } from "../facts.ts";

const LINE_COMMENTS: Readonly<Record<string, string>> = {
  ".de": ";",
  ".v": "//",
  ".blif": "#",
  ".g": "#",
  ".lpn": "#",
  ".sg": "#",
};

export function loadedFile(path: string): LoadedFile {
  return { name: basename(path), text: readText(path) };
}

/** The comment at its top. */
export function headingOf(file: string): string {
  const sign = LINE_COMMENTS[extname(file).toLowerCase()];
  if (!sign) return "";
  const lines = new RegExp(`^(?:${sign}.*\\n)*`).exec(readText(file))![0];
  return lines.replace(new RegExp(`^(?:${sign})+ ?`, "gm"), "").trim();
}

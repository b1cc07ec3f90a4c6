// GitHub's workflow commands, which put a failure beside its line in a pull request.
import { relative, sep } from "node:path";
import { escapeInvisible } from "../../../prover/syntax/spelling.ts";
import type { Failure } from "../results.ts";

function data(text: string): string {
  return text.split("\n").map(escapeInvisible).join("\n").replace(/[%\n]/g, encodeURIComponent);
}

function property(text: string): string {
  return data(text).replace(/[:,]/g, encodeURIComponent);
}

export function annotationOf(title: string, failure: Failure): string {
  const { line, column, reason, details } = failure;
  // GitHub wants the path from the repository's root, wherever the job runs.
  const file = relative(process.env.GITHUB_WORKSPACE ?? ".", failure.file).replaceAll(sep, "/");
  const properties = Object.entries({ file, line, col: column, title }).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${property(String(value))}`,
  );
  return `::error ${properties.join()}::${data([reason, ...details].join("\n"))}`;
}

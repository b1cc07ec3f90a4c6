// Whatever was thrown, as a place and a reason.
import { readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { ProofError } from "../../../prover/core/lemma.ts";
import { describeFailure } from "../../../prover/core/report.ts";
import { InputError, type SourceLocation } from "../../../prover/errors.ts";
import { codeRoot, LIBRARY_FOLDERS } from "../../installation.ts";
import type { Failure } from "../results.ts";
import { SCRIPT_PARAMETER } from "./script-url.ts";

const PLACE = /(?:^|\(|at (?:async )?)((?:file:\/\/|\/|[A-Za-z]:\\).*?):(\d+)(?::(\d+))?\)?$/;
const SYNTAX_ERROR = /^(.+?):(\d+):(\d+): ERROR: (.*)$/m;
const OURS = [...LIBRARY_FOLDERS, "scripts"].map((each) => join(codeRoot, each) + sep);

/** Rewrites the paths in a message as seen from the working directory. */
function relativeIn(text: string): string {
  let result = text.replace(new RegExp(`[?&]${SCRIPT_PARAMETER}=\\d+`, "g"), "");
  let up = "";
  for (let folder = process.cwd(); folder !== dirname(folder); folder = dirname(folder)) {
    const escaped = (folder + sep).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    result = result.replace(new RegExp(`(?<=^|[\\s('"\`])${escaped}`, "g"), up);
    up += `..${sep}`;
  }
  return result;
}

export function failureAt(
  { file, line, column }: SourceLocation,
  reason: string,
  details: readonly string[] = [],
): Failure {
  const place = { file: relative(".", file), line, column };
  return { ...place, reason: relativeIn(reason), details: details.map(relativeIn) };
}

function pathOf(place: string): string {
  return place.startsWith("file:") ? fileURLToPath(place) : place;
}

/** Node does not say on which line an import stands. */
function importOf(specifier: string, file: string): SourceLocation {
  const lines = readFileSync(file, "utf8").split("\n");
  const k = lines.findIndex((line) => line.split(/["'`]/).includes(specifier));
  return { file, line: k < 0 ? undefined : k + 1 };
}

/** The innermost place on the error's stack that is the user's. */
function thrownAt({ stack = "" }: Error): SourceLocation | undefined {
  for (const frame of stack.split("\n")) {
    const [, path, line, column] = PLACE.exec(frame) ?? [];
    if (!path) continue;
    const file = pathOf(path);
    if (file.includes(`${sep}node_modules${sep}`)) continue;
    if (OURS.some((folder) => file.startsWith(folder))) continue;
    return { file, line: Number(line), column: column ? Number(column) : undefined };
  }
  return undefined;
}

export function failureOf(error: unknown, script: string): Failure {
  const whole = { file: script };
  if (error instanceof ProofError) return failureAt(error.location, error.reason, error.details);
  if (!(error instanceof Error)) return failureAt(whole, `it threw ${inspect(error)}`);
  const [, file, line, column, cause] = SYNTAX_ERROR.exec(error.message) ?? [];
  if (file) {
    return failureAt(
      { file: pathOf(file), line: Number(line), column: Number(column) + 1 },
      cause!,
    );
  }
  const { importer, specifier } = error as { importer?: string; specifier?: string };
  if (importer && specifier) return failureAt(importOf(specifier, pathOf(importer)), error.message);
  const { reason, details } = describeFailure(error);
  const given = error instanceof InputError ? error.location : undefined;
  return failureAt(given ?? thrownAt(error) ?? whole, reason, details);
}

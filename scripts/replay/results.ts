// What a replay finds. Paths are relative to the working directory.
import { formatLocation, type SourceLocation } from "../../prover/errors.ts";

export interface Failure extends SourceLocation {
  readonly reason: string;
  /** The open goal, the values that break it, and the like. */
  readonly details: readonly string[];
}

/** Something that a script exports as a theorem. */
export interface Claim {
  readonly name: string;
  /** Where it is stated, if that is in the script itself. */
  readonly line?: number | undefined;
  readonly statement: string;
  /** A hash of the statement and of all the definitions under it. */
  readonly meaning: string;
}

export interface Verdict {
  readonly status: "proved" | "failed";
  readonly hypotheses: readonly string[];
  readonly ms: number;
  readonly inferences: number;
  readonly failure?: Failure;
}

export type TheoremResult = Claim & Verdict;

/** What a script states. */
export interface Contents {
  readonly claims: readonly Claim[];
  /** Digests of the definitions under its claims that are not the library's, lowest first. */
  readonly definitions: readonly (readonly [name: string, digest: string])[];
}

export interface ScriptResult {
  readonly file: string;
  /** A script that does not load has one failed entry, named `WHOLE_SCRIPT`. */
  readonly theorems: readonly TheoremResult[];
  readonly definitions: Contents["definitions"];
  readonly cached: boolean;
  /** The files that it imported, read or looked for. */
  readonly inputs: readonly string[];
  /** What it printed. */
  readonly output: string;
}

export const WHOLE_SCRIPT = "(script)";

export function failed(failure: Failure, ms = 0): Verdict {
  return { status: "failed", hypotheses: [], ms, inferences: 0, failure };
}

export function isProved({ status }: Verdict): boolean {
  return status === "proved";
}

export function failureLines({ file, line, reason, details }: Failure): string[] {
  const [first, ...rest] = [reason, ...details].flatMap((text) => text.split("\n"));
  return [`${formatLocation({ file, line })}  ${first}`, ...rest.map((each) => `  ${each}`)];
}

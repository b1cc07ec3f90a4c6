// Remembers the scripts in which everything was proved, by the content of all that they used.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeWhole } from "../../prover/formats/write-file.ts";
import { LIBRARY_FOLDERS, manifest, ownFiles } from "../installation.ts";
import { isProved, type ScriptResult } from "./results.ts";

const FORMAT = "clockless cache 1";
const FOLDER = join(".clockless", "cache");
/** File times come from a coarser clock than ours. */
const CLOCK_SLACK_MS = 20;

function sha256(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

/** Our own files on which a result depends. */
export function libraryFiles(): string[] {
  return [...LIBRARY_FOLDERS, "scripts/replay"].flatMap(ownFiles);
}

/** Throws for what has no lasting content, such as a pipe. */
export function fingerprint(path: string): string {
  const status = statOf(path);
  if (!status) return "absent";
  if (status.isFile()) return sha256(readFileSync(path));
  return sha256(JSON.stringify(readdirSync(path).sort()));
}

function statOf(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export function changedSince(path: string, time: number): boolean {
  return (statOf(path)?.ctimeMs ?? -Infinity) >= time - CLOCK_SLACK_MS;
}

/** Any trouble with the cache counts as a miss. */
export class Cache {
  readonly #version = [FORMAT, manifest.version, ...libraryFiles().map(fingerprint)].join();

  read(file: string): ScriptResult | undefined {
    try {
      const [seal, text] = readFileSync(this.#entryFor(file), "utf8").split("\n");
      const result = JSON.parse(text!) as ScriptResult;
      const isCurrent = result.file === file && seal === this.#seal(text!, result.inputs);
      return isCurrent ? { ...result, cached: true } : undefined;
    } catch {
      return undefined;
    }
  }

  /** `started` is when the script's replay began: a later edit may not have been seen by it. */
  write(result: ScriptResult, started: number): void {
    if (!result.theorems.every(isProved)) return;
    try {
      const text = JSON.stringify({ ...result, output: "" });
      const seal = this.#seal(text, result.inputs);
      if (result.inputs.some((input) => changedSince(input, started))) return;
      if (mkdirSync(FOLDER, { recursive: true })) writeFileSync(join(FOLDER, ".gitignore"), "*\n");
      writeWhole(this.#entryFor(result.file), `${seal}\n${text}\n`);
    } catch {
      // A read-only project is replayed every time.
    }
  }

  #entryFor(file: string): string {
    return join(FOLDER, sha256(file).slice(0, 32));
  }

  /** It covers the entry's own text too, so damage looks like a change. */
  #seal(text: string, inputs: readonly string[]): string {
    return sha256([this.#version, text, ...inputs.map(fingerprint)].join("\n"));
  }
}

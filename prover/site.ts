import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { SourceLocation } from "./errors.ts";

const packageRoot = dirname(dirname(fileURLToPath(import.meta.url)));
const FRAME = /^\s*at (?:async )?(?:.*? \()?((?:file:\/\/|\/|[A-Za-z]:\\).*?):(\d+):(\d+)\)?$/;

function isUnder(file: string, ...folders: readonly string[]): boolean {
  return folders.some((folder) => file.startsWith(join(packageRoot, folder) + sep));
}

/** Whether the file is part of the library that comes with Clockless. */
export function isShipped(file: string): boolean {
  return isUnder(file, "kernel", "prover", "theories", "proofs");
}

/** Where a script called us. Reading a stack is slow, so that waits until someone asks. */
export class Site {
  readonly #holder: { stack?: string } = {};
  #frames: SourceLocation[] | undefined;

  /** Records the caller of `callee`. */
  constructor(callee: (...args: never[]) => unknown, depth = 4) {
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = depth;
    Error.captureStackTrace(this.#holder, callee);
    Error.stackTraceLimit = limit;
  }

  get location(): SourceLocation {
    return this.outside();
  }

  /** The innermost call that is not from one of these folders of the package. */
  outside(...folders: readonly string[]): SourceLocation {
    return this.frames.find(({ file }) => !isUnder(file, ...folders)) ?? { file: "<unknown>" };
  }

  /** The recorded calls, innermost first. */
  get frames(): readonly SourceLocation[] {
    this.#frames ??= (this.#holder.stack ?? "").split("\n").flatMap((frame) => {
      const [, path, line, column] = FRAME.exec(frame) ?? [];
      if (!path) return [];
      const file = path.startsWith("file:") ? fileURLToPath(path) : path;
      return [{ file, line: Number(line), column: Number(column) }];
    });
    return this.#frames;
  }
}

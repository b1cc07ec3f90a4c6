// What commands print, and how they end.
import { InputError } from "../prover/errors.ts";
import { fileFault } from "../prover/formats/file-faults.ts";

export const exitStatus = {
  holds: 0,
  refuted: 1,
  badInput: 2,
  undecided: 3,
  internalError: 70,
} as const;

const BATCH_SIZE = 1 << 16;
let readerHasLeft = false;

// Without a listener, a closed pipe ends the process with a stack trace and the wrong status.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

/** Writes to standard output. Once its reader has left, as `head` does, this does nothing. */
export async function print(text: string): Promise<void> {
  if (readerHasLeft) return;
  const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) =>
    process.stdout.write(text, resolve),
  );
  if (!error) return;
  readerHasLeft = true;
  if (error.code === "EPIPE" || error.code === "ERR_STREAM_DESTROYED") return;
  throw new InputError(`cannot write the output: ${fileFault(error)}`);
}

/** Prints pieces as they are made, and stops asking for them when nobody reads. */
export async function printPieces(pieces: Iterable<string>): Promise<void> {
  let batch = "";
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_SIZE) continue;
    await print(batch);
    if (readerHasLeft) return;
    batch = "";
  }
  await print(batch);
}

export function printJson(value: object): Promise<void> {
  return print(`${JSON.stringify(value)}\n`);
}

/** Writes a line to standard error. */
export function warn(line: string): void {
  process.stderr.write(`${line}\n`);
}

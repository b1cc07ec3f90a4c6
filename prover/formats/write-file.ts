// The one place where files are written.
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../errors.ts";
import { fileFault } from "./file-faults.ts";

type Content = string | Uint8Array | Iterable<string | Uint8Array>;

/** Writes the file whole or not at all: a failure leaves what was there before. */
export function writeWhole(file: string, content: Content): void {
  try {
    const old = fs.statSync(file, { throwIfNoEntry: false });
    // A pipe or a device cannot be replaced, only written to.
    if (old && !old.isFile()) writePieces(file, content);
    else replace(old ? fs.realpathSync(file) : file, content, old?.mode);
  } catch (error) {
    throw new InputError(`cannot write the file: ${fileFault(error)}`, { file });
  }
}

/** Refuses, before the work, a file that `writeWhole` could not write. It changes nothing. */
export function checkWritable(file: string, { makesFolder = false } = {}): void {
  const refuse = (fault: string) => new InputError(`cannot write the file: ${fault}`, { file });
  try {
    const old = fs.statSync(file, { throwIfNoEntry: false });
    if (old?.isDirectory()) throw refuse("it is a folder; name a file");
    if (old) fs.accessSync(file, fs.constants.W_OK);
    if (old && !old.isFile()) return;
    let folder = dirname(old ? fs.realpathSync(file) : resolve(file));
    while (!fs.existsSync(folder)) {
      if (!makesFolder) throw refuse("its folder does not exist; create it first");
      folder = dirname(folder);
    }
    if (!fs.statSync(folder).isDirectory()) throw refuse("part of the path is not a folder");
    fs.accessSync(folder, fs.constants.W_OK);
  } catch (error) {
    throw error instanceof InputError ? error : refuse(fileFault(error));
  }
}

/** Refuses an output file that is one of the inputs, under any name. */
export function checkNotAnInput(output: string, inputs: readonly string[]): void {
  const identity = identityOf(output);
  if (identity === undefined || !inputs.some((input) => identityOf(input) === identity)) return;
  throw new InputError("writing here would destroy an input; name another file", { file: output });
}

function identityOf(file: string): string | undefined {
  if (!fs.existsSync(file)) return undefined;
  const status = fs.statSync(file, { bigint: true });
  return status.isFile() ? `${status.dev}:${status.ino}` : undefined;
}

function replace(file: string, content: Content, oldMode: number | undefined): void {
  if (oldMode !== undefined) fs.accessSync(file, fs.constants.W_OK);
  const draft = join(dirname(file), `.clockless-${randomUUID()}.tmp`);
  try {
    writePieces(draft, content);
    if (oldMode !== undefined) fs.chmodSync(draft, oldMode);
    fs.renameSync(draft, file);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

function writePieces(file: string, content: Content): void {
  const pieces = typeof content === "string" || content instanceof Uint8Array ? [content] : content;
  const descriptor = fs.openSync(file, "w");
  try {
    for (const piece of pieces) fs.writeFileSync(descriptor, piece);
    if (fs.fstatSync(descriptor).isFile()) fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

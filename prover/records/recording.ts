// Records the proofs of this process. This module makes no theorem and no definition as it loads.
import { InputError } from "../errors.ts";
import { writeWhole } from "../formats/write-file.ts";
import { recordLimits, sealed } from "./frames.ts";
import { Log } from "./log.ts";
import { SectionWriter, type Recorded } from "./section.ts";

export type { Recorded };

let log: Log | undefined;

/**
 * Call it before the library loads, since its modules prove and define things as they do. The
 * command line has called it when there is a `--record`. Further calls return the same log.
 */
export function startRecording(): Log {
  return (log ??= new Log());
}

/** Writes the theorems, and the kernel calls that they rest on, whole or not at all. */
export function writeRecord(file: string, theorems: readonly Recorded[]): void {
  const section = new SectionWriter(startRecording());
  const frames = theorems.flatMap((each) => section.framesFor(each));
  writeFrames(file, frames);
}

/** Writes a record of the frames of one section after another. */
export function writeFrames(file: string, frames: readonly Uint8Array[]): void {
  const pieces = sealed(frames);
  if (pieces.reduce((sum, { length }) => sum + length, 0) > recordLimits.fileBytes) {
    const limit = `${recordLimits.fileBytes >> 20} MiB`;
    throw new InputError(`the record would be over ${limit}; record fewer theorems`, { file });
  }
  writeWhole(file, pieces);
}

// Collects the sections of a record, one from each worker.
import { startRecording, writeFrames } from "../../prover/records/recording.ts";
import { SectionWriter } from "../../prover/records/section.ts";

export class RecordCollector {
  /** The frames of each worker, in the order in which they first sent some. */
  readonly #sections = new Map<object, Uint8Array[]>();

  /** `frames` are in base 64. */
  add(worker: object, frames: readonly string[]): void {
    if (!this.#sections.has(worker)) this.#sections.set(worker, []);
    for (const frame of frames) this.#sections.get(worker)!.push(Buffer.from(frame, "base64"));
  }

  /** For a failure of which no worker could tell. */
  addMissing(file: string, name: string, reason: string): void {
    const section = new SectionWriter(startRecording());
    this.#sections.set(section, section.framesFor({ name, file, reason }));
  }

  write(file: string): void {
    writeFrames(file, [...this.#sections.values()].flat());
  }
}

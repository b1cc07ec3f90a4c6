// Import this first: it starts the recording.
import { frameOf, NumberReader, NumberWriter, sealed } from "../../prover/records/frames.ts";
import { startRecording } from "../../prover/records/recording.ts";
import { SectionWriter } from "../../prover/records/section.ts";

export const log = startRecording();
const { checkRecord } = await import("../../prover/records/read.ts");

/** A record with a section for each object. A member is a theorem, or the fields of a failure. */
export function recordOf(...sections) {
  const frames = sections.flatMap((members) => {
    const section = new SectionWriter(log);
    return Object.entries(members).flatMap(([name, value]) => {
      const fields = "reason" in value ? value : { theorem: value };
      return section.framesFor({ name, file: "a.proof.ts", ...fields });
    });
  });
  return Buffer.concat(sealed(frames));
}

export const check = (bytes) => checkRecord(bytes, "a.record");

export function numbersIn(bytes) {
  const [reader, numbers] = [new NumberReader(bytes, "a.record"), []];
  while (reader.bytesLeft > 0) numbers.push(reader.read());
  return numbers;
}

/** A record of any numbers, with a checksum that fits. */
export function recordFrom(numbers) {
  const writer = new NumberWriter(frameOf);
  for (const number of numbers) writer.write(number);
  return Buffer.concat(sealed(writer.take()));
}

/** A seeded `below(n)`. */
export function seeded(seed) {
  return (bound) => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 8) % bound;
}

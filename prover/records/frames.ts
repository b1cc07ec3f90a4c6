// A record's outer layer: a header, compressed frames of numbers, and a checksum.
import { createHash } from "node:crypto";
import { constants, deflateRawSync, inflateRawSync } from "node:zlib";
import { InputError } from "../errors.ts";
import { fileError } from "../formats/source.ts";

const NAME = "clockless record ";
const VERSION = 1;
const HEADER = Buffer.from(`${NAME}${VERSION}\n`);
const FRAME_HEAD = 8;
const CHECKSUM = 32;

export const recordLimits = {
  fileBytes: 1 << 30,
  frameBytes: 1 << 20,
  /** How many times its stored size a frame may hold. */
  expansion: 32,
  textLength: 1 << 20,
  listLength: 1 << 24,
  /** The numbers in one certificate. */
  certificateLength: 1 << 28,
} as const;

/** Writes numbers below 2^32, seven bits to a byte, the lowest first. */
export class NumberWriter {
  readonly #piece = Buffer.allocUnsafe(recordLimits.frameBytes);
  readonly #pack: (piece: Buffer) => Buffer;
  #packed: Buffer[] = [];
  #length = 0;

  /** `pack` copies or converts each full piece. */
  constructor(pack: (piece: Buffer) => Buffer) {
    this.#pack = pack;
  }

  write(value: number): void {
    if (this.#length + 5 > this.#piece.length) this.#flush();
    for (; value > 127; value >>>= 7) this.#piece[this.#length++] = (value & 127) | 128;
    this.#piece[this.#length++] = value;
  }

  /** What has been written since this was last called. */
  take(): Buffer[] {
    this.#flush();
    const packed = this.#packed;
    this.#packed = [];
    return packed;
  }

  #flush(): void {
    if (this.#length > 0) this.#packed.push(this.#pack(this.#piece.subarray(0, this.#length)));
    this.#length = 0;
  }
}

export function frameOf(content: Buffer): Buffer {
  let stored = deflateRawSync(content, { level: 3 });
  if (content.length > recordLimits.expansion * stored.length) {
    stored = deflateRawSync(content, { strategy: constants.Z_HUFFMAN_ONLY });
  }
  const head = Buffer.alloc(FRAME_HEAD);
  head.writeUInt32LE(stored.length, 0);
  head.writeUInt32LE(content.length, 4);
  return Buffer.concat([head, stored]);
}

/** The pieces of the file that holds these frames. */
export function sealed(frames: readonly Uint8Array[]): Uint8Array[] {
  const pieces = [HEADER, ...frames];
  const hash = createHash("sha256");
  for (const piece of pieces) hash.update(piece);
  return [...pieces, hash.digest()];
}

/** Reads what a `NumberWriter` wrote into frames, with one frame in memory at a time. */
export class NumberReader {
  readonly #body: Buffer;
  readonly #file: string;
  #nextFrame = HEADER.length;
  #frame: Buffer = Buffer.alloc(0);
  #at = 0;
  #bytesInLaterFrames = 0;

  constructor(bytes: Buffer, file: string) {
    this.#file = file;
    this.#body = bytes.subarray(0, -CHECKSUM);
    this.#checkHeader(bytes);
    if (!createHash("sha256").update(this.#body).digest().equals(bytes.subarray(-CHECKSUM))) {
      const reason = "the record was cut short or changed, as its checksum shows";
      throw new InputError(`${reason}; copy it as binary data, or record it again`, { file });
    }
    for (let at = HEADER.length; at < this.#body.length;) {
      const [stored, size] = this.#sizesAt(at);
      this.#bytesInLaterFrames += size;
      at += FRAME_HEAD + stored;
    }
  }

  /** No count can be more than this, since everything that is counted takes a byte. */
  get bytesLeft(): number {
    return this.#frame.length - this.#at + this.#bytesInLaterFrames;
  }

  read(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      if (this.#at === this.#frame.length) this.#openFrame();
      const byte = this.#frame[this.#at++]!;
      if (shift === 28 && byte > 15) throw this.damaged("a number has more than 32 bits");
      value |= (byte & 127) << shift;
      if (byte < 128) return value >>> 0;
    }
  }

  damaged(fault: string): InputError {
    return fileError(`the record is not valid: ${fault}; record it again`, {
      file: this.#file,
    });
  }

  #checkHeader(bytes: Buffer): void {
    if (bytes.subarray(0, HEADER.length).equals(HEADER)) return;
    const version = new RegExp(`^${NAME}(\\d{1,9})\\b`).exec(bytes.toString("latin1", 0, 40))?.[1];
    let reason = "this is not a record; `clockless replay --record FILE` writes one";
    if (Number(version) === VERSION) reason = "the record was changed; copy it as binary data";
    else if (version) reason = `this release reads no record of version ${version}; update it`;
    throw new InputError(reason, { file: this.#file });
  }

  #sizesAt(at: number): [stored: number, size: number] {
    const room = this.#body.length - at - FRAME_HEAD;
    if (room < 0 || this.#body.readUInt32LE(at) > room) throw this.damaged("a frame is cut short");
    const [stored, size] = [this.#body.readUInt32LE(at), this.#body.readUInt32LE(at + 4)];
    const most = Math.min(recordLimits.frameBytes, recordLimits.expansion * stored);
    if (size > 0 && size <= most) return [stored, size];
    throw this.damaged(`a frame of ${stored} bytes claims ${size}, and may hold 1 to ${most}`);
  }

  #openFrame(): void {
    if (this.#bytesInLaterFrames === 0) throw this.damaged("it ends inside an entry");
    const [stored, size] = this.#sizesAt(this.#nextFrame);
    const start = this.#nextFrame + FRAME_HEAD;
    this.#nextFrame = start + stored;
    const content = inflated(this.#body.subarray(start, this.#nextFrame), size);
    if (content?.length !== size) throw this.damaged("a frame does not hold what it claims");
    [this.#frame, this.#at] = [content, 0];
    this.#bytesInLaterFrames -= size;
  }
}

function inflated(stored: Buffer, maxOutputLength: number): Buffer | undefined {
  try {
    return inflateRawSync(stored, { maxOutputLength });
  } catch {
    return undefined;
  }
}

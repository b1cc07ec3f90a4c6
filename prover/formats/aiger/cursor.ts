import type { InputError } from "../../errors.ts";
import { fileError } from "../source.ts";

const NEWLINE = 10;

/** Reads the lines of an AIGER file, and the packed numbers between them in a binary one. */
export class Cursor {
  /** The number of the line that was read last. */
  line = 0;
  #offset = 0;

  constructor(
    private readonly bytes: Buffer,
    private readonly file: string,
  ) {}

  get atEnd(): boolean {
    return this.#offset >= this.bytes.length;
  }

  error(reason: string, line = this.line): InputError {
    return fileError(reason, { file: this.file, line });
  }

  nextLine(expected: string): string {
    this.line++;
    if (this.atEnd) throw this.error(`the file ends where ${expected} should be; it is cut short`);
    const found = this.bytes.indexOf(NEWLINE, this.#offset);
    const end = found < 0 ? this.bytes.length : found;
    const text = this.bytes.toString("utf8", this.#offset, end);
    this.#offset = end + 1;
    return text;
  }

  /** A line of decimal numbers. */
  numbers(expected: string, least: number, most = least): number[] {
    const text = this.nextLine(expected);
    const words = text.trim().split(/[ \t]+/, most + 1);
    if (words.length >= least && words.length <= most && words.every(isDecimal)) {
      return words.map(Number);
    }
    const count = least === most ? `${least}` : `${least} or ${most}`;
    const wanted = `${expected}, which is ${count} ${most === 1 ? "number" : "numbers"}`;
    throw this.error(`expected ${wanted}, but found ${quote(text)}; check the header's counts`);
  }

  /** Seven bits to a byte, the lowest first. The top bit says that more follow. */
  packed(expected: string): number {
    let value = 0;
    for (let weight = 1; weight < 2 ** 35; weight *= 128) {
      const byte = this.bytes[this.#offset++];
      if (byte === undefined) throw this.damaged(`the file ends inside ${expected}`);
      if (byte === NEWLINE) this.line++;
      value += (byte & 127) * weight;
      if (byte < 128) return value;
    }
    throw this.damaged(`${expected} holds a number of more than 32 bits`);
  }

  damaged(fault: string): InputError {
    const reason = `${fault}, at byte ${Math.min(this.#offset, this.bytes.length)}`;
    return this.error(`${reason}; copy the file again, as binary data`, this.line + 1);
  }
}

export function isDecimal(word: string): boolean {
  return /^\d{1,15}$/.test(word);
}

/** The start of some text, fit for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}

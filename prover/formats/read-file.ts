// The one place where users' files are read and decoded.
import { isUtf8 } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { InputError } from "../errors.ts";
import { fileFault } from "./file-faults.ts";
import { Source } from "./source.ts";

const MEBIBYTE = 1 << 20;
const PIECE = 1 << 16;
const FILE_SIZE_LIMIT = 64 * MEBIBYTE;
export const NOT_UNICODE = "the text here is neither UTF-8 nor UTF-16; save the file as UTF-8";

export function pathOf(file: string | URL): string {
  return typeof file === "string" ? file : fileURLToPath(file);
}

/** The whole file. It is read in pieces, because a pipe does not tell its size. */
export function readBytes(file: string | URL, sizeLimit = FILE_SIZE_LIMIT): Buffer {
  const path = pathOf(file);
  const pieces: Buffer[] = [];
  const piece = Buffer.allocUnsafe(PIECE);
  let size = 0;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    for (let count; size <= sizeLimit && (count = readSync(descriptor, piece)) > 0; size += count) {
      pieces.push(Buffer.from(piece.subarray(0, count)));
    }
  } catch (error) {
    throw new InputError(`cannot read the file: ${fileFault(error)}`, { file: path });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  if (size <= sizeLimit) return Buffer.concat(pieces);
  const reason = `the file is larger than the limit of ${sizeLimit / MEBIBYTE} MiB`;
  throw new InputError(reason, { file: path });
}

export interface TextOptions {
  readonly sizeLimit?: number;
  /** Keeps undecodable bytes as U+FFFD, for a reader that refuses them itself outside comments. */
  readonly keepUndecodable?: boolean;
}

/** A UTF-8, UTF-16 or UTF-32 file as text, with no byte-order mark and with `\n` ending lines. */
export function readText(file: string | URL, options: TextOptions = {}): string {
  return decodeText(readBytes(file, options.sizeLimit), file, options);
}

/** `readText`, for a reader that has had to look at the bytes first. */
export function decodeText(bytes: Buffer, file: string | URL, options: TextOptions = {}): string {
  const encoding = encodingOf(bytes);
  const text = withPlainLineEnds(decode(bytes, encoding).replace(/^\uFEFF+/, ""));
  if (text.includes("\0")) {
    throw new InputError("this is a binary file, but text is expected", { file: pathOf(file) });
  }
  const damaged = encoding === "utf-8" && isUtf8(bytes) ? -1 : text.indexOf("\uFFFD");
  if (damaged >= 0 && !options.keepUndecodable) {
    throw new Source(text, pathOf(file)).error(damaged, NOT_UNICODE);
  }
  // DOS editors end a file with Ctrl-Z.
  return text.endsWith("\x1A") ? text.slice(0, -1) : text;
}

/** It goes by pieces, because one replacement of many millions of matches exhausts the heap. */
function withPlainLineEnds(text: string): string {
  if (!text.includes("\r")) return text;
  const pieces: string[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    end = start + PIECE;
    end += /^\r?\n/.exec(text.slice(end, end + 2))?.[0].length ?? 0;
    const lines = text.slice(start, end).split(/\r\r\n|\r\n?/);
    pieces.push(lines.join("\n"));
  }
  return pieces.join("");
}

type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be";

function encodingOf(bytes: Buffer): Encoding {
  const mark = bytes.toString("hex", 0, 4);
  if (mark === "fffe0000") return "utf-32le";
  if (mark === "0000feff") return "utf-32be";
  if (mark.startsWith("fffe")) return "utf-16le";
  if (mark.startsWith("feff")) return "utf-16be";
  // Without a mark, UTF-16 shows in the zero halves of its ASCII characters.
  const sample = bytes.subarray(0, 4096);
  const zerosAt = (parity: number) => sample.filter((b, k) => b === 0 && k % 2 === parity).length;
  const excess = zerosAt(1) - zerosAt(0);
  if (Math.abs(excess) * 8 <= sample.length) return "utf-8";
  return excess > 0 ? "utf-16le" : "utf-16be";
}

function decode(bytes: Buffer, encoding: Encoding): string {
  if (!encoding.startsWith("utf-32")) return new TextDecoder(encoding).decode(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = Buffer.alloc(bytes.length + 4);
  let size = 0;
  for (let at = 0; at < bytes.length; at += 4) {
    const code = at + 4 <= bytes.length ? view.getUint32(at, encoding === "utf-32le") : Infinity;
    if (code <= 0xffff) size = units.writeUInt16LE(code, size);
    else
      size += units.write(code > 0x10ffff ? "\uFFFD" : String.fromCodePoint(code), size, "utf16le");
  }
  return units.toString("utf16le", 0, size);
}

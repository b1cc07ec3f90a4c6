import { formatLocation, InputError, type SourceLocation } from "../errors.ts";
import { fitToShow } from "../syntax/spelling.ts";

const WARNING_LIMIT = 20;
/** A position is kept for every so many characters, since a file may be nothing but line ends. */
const STRIDE = 256;

interface Position {
  readonly line: number;
  readonly column: number;
}

/** An error whose reason may repeat words of the file, whatever they hold. */
export function fileError(reason: string, location: SourceLocation): InputError {
  return new InputError(fitToShow(reason), location);
}

/** A text being read: turns offsets into errors and warnings that have a line and a column. */
export class Source {
  readonly #warnings: string[] = [];
  #omitted = 0;
  readonly #positions: Position[] = [{ line: 1, column: 1 }];

  constructor(
    readonly text: string,
    readonly file: string,
  ) {}

  locate(offset: number): SourceLocation {
    const stride = Math.floor(offset / STRIDE);
    for (let k = this.#positions.length; k <= stride; k++) {
      this.#positions.push(this.#advance(k - 1, k * STRIDE));
    }
    return { file: this.file, ...this.#advance(stride, offset) };
  }

  #advance(stride: number, offset: number): Position {
    let { line, column } = this.#positions[stride]!;
    for (let at = stride * STRIDE; at < offset; at++) {
      const endsLine = this.text[at] === "\n";
      line += Number(endsLine);
      column = endsLine ? 1 : column + 1;
    }
    return { line, column };
  }

  error(offset: number, reason: string): InputError {
    return fileError(reason, this.locate(offset));
  }

  warn(offset: number, reason: string): void {
    if (this.#warnings.length === WARNING_LIMIT) this.#omitted++;
    else
      this.#warnings.push(`${formatLocation(this.locate(offset))}: warning: ${fitToShow(reason)}`);
  }

  warnings(): string[] {
    const rest = this.#omitted > 0 ? [`${this.file}: and ${this.#omitted} more warnings`] : [];
    return [...this.#warnings, ...rest];
  }
}

/** The lines of a text, one at a time. The last one needs no line end. */
export function* linesIn(text: string): Generator<string, undefined> {
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = text.indexOf("\n", start);
    if (end < 0) end = text.length;
    yield text.slice(start, end);
  }
}

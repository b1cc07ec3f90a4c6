import { formatLocation, InputError, type SourceLocation } from "../errors.ts";

const WARNING_LIMIT = 20;

/** A text being read: turns offsets into errors and warnings that have a line and a column. */
export class Source {
  readonly #warnings: string[] = [];
  #omitted = 0;
  #lineStarts: number[] | undefined;

  constructor(
    readonly text: string,
    readonly file: string,
  ) {}

  locate(offset: number): SourceLocation {
    const starts = (this.#lineStarts ??= lineStartsOf(this.text));
    let line = 1;
    for (let last = starts.length; line < last;) {
      const middle = (line + last) >> 1;
      if (starts[middle]! <= offset) line = middle + 1;
      else last = middle;
    }
    return { file: this.file, line, column: offset - starts[line - 1]! + 1 };
  }

  error(offset: number, reason: string): InputError {
    return new InputError(reason, this.locate(offset));
  }

  warn(offset: number, reason: string): void {
    if (this.#warnings.length === WARNING_LIMIT) this.#omitted++;
    else this.#warnings.push(`${formatLocation(this.locate(offset))}: warning: ${reason}`);
  }

  warnings(): string[] {
    const rest = this.#omitted > 0 ? [`${this.file}: and ${this.#omitted} more warnings`] : [];
    return [...this.#warnings, ...rest];
  }
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (let end; (end = text.indexOf("\n", starts.at(-1))) >= 0;) starts.push(end + 1);
  return starts;
}

import { formatLocation, InputError, type SourceLocation } from "../errors.ts";
import { positionIn } from "./read-file.ts";

const WARNING_LIMIT = 20;

/** A text being read: turns offsets into errors and warnings that have a line and a column. */
export class Source {
  readonly #warnings: string[] = [];
  #omitted = 0;

  constructor(
    readonly text: string,
    readonly file: string,
  ) {}

  locate(offset: number): SourceLocation {
    return { file: this.file, ...positionIn(this.text, offset) };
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

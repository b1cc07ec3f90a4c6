/** A place in a user's file. Lines and columns count from 1. */
export interface SourceLocation {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

export function formatLocation({ file, line, column }: SourceLocation): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

/** A fault in what the user gave us. It is shown as its message, never with a stack trace. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  constructor(
    /** What is wrong and what to do about it. */
    readonly reason: string,
    readonly location?: SourceLocation,
  ) {
    super(location ? `${formatLocation(location)}: ${reason}` : reason);
  }
}

// Breaks text over lines. Every block knows its width, so one pass decides every break.

/** A space, or a new line if the block around it does not fit. */
export const BREAK = Symbol("break");

export type Doc = string | Block;

export interface Block {
  readonly parts: readonly (Doc | typeof BREAK)[];
  /** How far its later lines are indented from where it starts. */
  readonly indent: number;
  /** Whether it breaks only where it must, rather than everywhere or nowhere. */
  readonly fills: boolean;
  readonly width: number;
}

function widthOf(part: Doc | typeof BREAK): number {
  if (part === BREAK) return 1;
  return typeof part === "string" ? part.length : part.width;
}

export function block(parts: Block["parts"], indent = 0, fills = false): Block {
  let width = 0;
  for (const part of parts) width += widthOf(part);
  return { parts, indent, fills, width };
}

interface Frame {
  readonly block: Block;
  readonly margin: number;
  readonly fits: boolean;
  /** The width of the text that must follow it on its last line. */
  readonly trailing: number;
  /** The line on which the text since its last break began. */
  line: number;
  next: number;
}

function widthToBreak({ block: { parts }, next, trailing }: Frame): number {
  let width = 0;
  for (let k = next; k < parts.length; k++) {
    if (parts[k] === BREAK) return width;
    width += widthOf(parts[k]!);
  }
  return width + trailing;
}

export function render(doc: Doc, width: number): string {
  // Deeper blocks share one margin, which keeps the text linear in the size of the document.
  const deepestMargin = Math.max(0, Math.floor(width * 0.6));
  const frames: Frame[] = [
    { block: block([doc]), margin: 0, fits: false, trailing: 0, line: 0, next: 0 },
  ];
  const output: string[] = [];
  let [line, column] = [0, 0];
  for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
    const part = frame.block.parts[frame.next++];
    if (part === undefined) {
      frames.pop();
    } else if (typeof part === "string") {
      output.push(part);
      column += part.length;
    } else if (part !== BREAK) {
      const trailing = widthToBreak(frame);
      const fits = frame.fits || column + part.width + trailing <= width;
      const margin = Math.min(column + part.indent, deepestMargin);
      frames.push({ block: part, margin, fits, trailing, line, next: 0 });
    } else {
      const mayStay = frame.block.fills && frame.line === line;
      const stays =
        frame.fits ||
        column < frame.margin ||
        (mayStay && column + 1 + widthToBreak(frame) <= width);
      output.push(stays ? " " : `\n${" ".repeat(frame.margin)}`);
      column = stays ? column + 1 : frame.margin;
      frame.line = stays ? line : ++line;
    }
  }
  return output.join("");
}

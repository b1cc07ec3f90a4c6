// Lines of Verilog that fit a page.

const WIDTH = 100;

/** An escaped name brings its own blank. */
function tidy(text: string): string {
  return text.replace(/(?<=\S) {2,}/g, " ");
}

/** Breaks the line after commas. */
export function wrapped(text: string, indent: string): string {
  const lines: string[] = [];
  for (const piece of tidy(text).split(/(?<=,) /)) {
    const longer = `${lines.at(-1)} ${piece}`;
    if (lines.length > 0 && longer.length <= WIDTH) lines[lines.length - 1] = longer;
    else lines.push(indent + (lines.length > 0 ? "    " : "") + piece);
  }
  return lines.join("\n");
}

/** `head (a, b);` on one line if it fits, and otherwise with a line for each entry. */
export function bracketed(head: string, entries: readonly string[], indent: string): string {
  const line = indent + tidy(`${head} (${entries.join(", ")});`);
  if (line.length <= WIDTH) return line;
  const lines = entries.map((entry) => wrapped(entry, `${indent}  `));
  return `${indent}${tidy(`${head} (`)}\n${lines.join(",\n")}\n${indent});`;
}

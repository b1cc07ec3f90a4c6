/** Prints rows with the same keys as a Markdown table, ready for docs/performance.md. */
export function printTable(rows: readonly Record<string, string | number>[]): void {
  const headings = Object.keys(rows[0] ?? {});
  const cells = [headings, ...rows.map((row) => headings.map((key) => String(row[key])))];
  const widths = headings.map((_, k) => Math.max(3, ...cells.map((line) => line[k]!.length)));
  cells.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  for (const line of cells) {
    console.log(`| ${line.map((cell, k) => cell.padEnd(widths[k]!)).join(" | ")} |`);
  }
}

export const sum = (figures: readonly number[]): number => figures.reduce((a, b) => a + b, 0);

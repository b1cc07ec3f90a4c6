// The manual's pages, cut into their fenced examples.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../../", import.meta.url));

export const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** A block without a language shows output or notation, and is no example. */
export function examplesOf(page: string) {
  const text = readFileSync(join(root, page), "utf8");
  return [...text.matchAll(/^```(\w*)\n([\s\S]*?)^```$/gm)]
    .map(([, language, code]) => ({ language, code, file: /^\/\/ (\S+\.m?ts)\n/.exec(code)?.[1] }))
    .filter(({ language }) => language !== "" && language !== "text");
}

/** The commands of a `console` block, each with the lines shown below it. */
export function sessionOf(code: string) {
  return code
    .split(/^\$ /m)
    .slice(1)
    .map((part) => {
      const [command, ...shown] = part.trimEnd().split("\n");
      return { command, shown };
    });
}

/** Applies a `diff` block, whose first line names the file, to that file's text. */
export function patched(code: string, read: (file: string) => string) {
  const [header, ...lines] = code.trimEnd().split("\n");
  const file = header.replace("--- ", "");
  let text = read(file);
  for (const hunk of lines.join("\n").split(/^@@\n/m)) {
    const side = (other) =>
      hunk
        .trimEnd()
        .split("\n")
        .filter((line) => !line.startsWith(other))
        .map((line) => line.slice(1))
        .join("\n");
    if (text.split(side("+")).length !== 2) throw new Error(`no single place for:\n${hunk}`);
    text = text.replace(side("+"), () => side("-"));
  }
  return { file, text };
}

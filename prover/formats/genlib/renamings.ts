// Workcraft's `.cnv` files, which give cells and pins a foundry's names: `NAND2=ND2 (ON=ZN, A=A1)`.
import { checkCount, checkName } from "../limits.ts";
import { pathOf, readText } from "../read-file.ts";
import { Source } from "../source.ts";
import { LIBRARY_OPTIONS, WORD_LIMIT } from "./read.ts";

export interface Renaming {
  readonly from: string;
  readonly to: string;
  readonly pins: ReadonlyMap<string, string>;
}

export function readRenamings(file: string | URL): Renaming[] {
  const source = new Source(readText(file, LIBRARY_OPTIONS), pathOf(file));
  checkCount(source, /[\w$]+|\S/g, WORD_LIMIT);
  const renamings: Renaming[] = [];
  for (const { 0: line, index } of source.text.matchAll(/[^\n]+/g)) {
    const text = line.replace(/#.*/, "").trim();
    if (text === "") continue;
    const [, cell = text, pins = ""] = /^([^()]*)\(([^()]*)\)$/.exec(text) ?? [];
    const pairs = [cell, ...(pins.trim() === "" ? [] : pins.split(","))].map((pair) => {
      const match = /^([\w$]+)\s*=\s*([\w$]+)$/.exec(pair.trim());
      if (!match)
        throw source.error(index, "expected a renaming such as `NAND2=ND2 (ON=ZN, A=A1)`");
      for (const name of match.slice(1)) checkName(source, name, index);
      return [match[1]!, match[2]!] as const;
    });
    renamings.push({ from: pairs[0]![0], to: pairs[0]![1], pins: new Map(pairs.slice(1)) });
  }
  return renamings;
}

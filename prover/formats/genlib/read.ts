// Reads a library of cells in the genlib format. Only the formulas matter: phases are unreliable.
import { checkCount, checkName } from "../limits.ts";
import { pathOf, readText } from "../read-file.ts";
import { Source } from "../source.ts";
import { shown, type Word } from "../words.ts";
import type { Cell } from "./cell.ts";
import { parseFormula, PIN_NAME } from "./formula.ts";

export const LIBRARY_OPTIONS = { keepUndecodable: true, sizeLimit: 8 << 20 };
const WORD = /#[^\n]*|"[^"\n]*"|[=;!'*&+|^()]|[^\s#=;!'*&+|^()]+/g;
export const WORD_LIMIT = 2_000_000;
const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** How many fields follow each keyword that describes a cell. */
const FIELDS = new Map([
  ["PIN", 8],
  ["SEQ", 3],
  ["CONTROL", 7],
  ["CONSTRAINT", 3],
]);

export function readGenlib(file: string | URL): Cell[] {
  return parseGenlib(readText(file, LIBRARY_OPTIONS), pathOf(file));
}

/** One cell for each `GATE` and `LATCH`, even if a name repeats. */
export function parseGenlib(text: string, file: string): Cell[] {
  const source = new Source(text, file);
  checkCount(source, WORD, WORD_LIMIT);
  const entries: Word[][] = [];
  for (const { 0: word, index: offset } of text.matchAll(WORD)) {
    if (word.startsWith("#")) continue;
    checkName(source, word, offset);
    if (word === "GATE" || word === "LATCH") entries.push([]);
    if (entries.length === 0) {
      const remedy = "a library must be in the genlib format";
      throw source.error(
        offset,
        `expected \`GATE\` or \`LATCH\`, but found ${shown(word)}; ${remedy}`,
      );
    }
    entries.at(-1)!.push({ text: word, offset });
  }
  if (entries.length === 0) throw source.error(0, "the library has no `GATE` or `LATCH`");
  return entries.map((words) => cellOf(source, words));
}

function cellOf(source: Source, words: readonly Word[]): Cell {
  const equals = words.findIndex(({ text }) => text === "=");
  const end = words.findIndex(({ text }) => text === ";");
  const [name, area, output, ...extra] = fieldsOf(words.slice(1, Math.max(equals, 0)));
  if (
    !name ||
    !area ||
    !output ||
    extra.length > 0 ||
    !NUMBER.test(area.text) ||
    !PIN_NAME.test(output.text)
  ) {
    const reason = `expected a name, an area and a formula: \`${words[0]!.text} AND2 16 O=A*B;\``;
    throw source.error(words[0]!.offset, reason);
  }
  if (end < equals) throw source.error(words[equals]!.offset, "the formula must end with `;`");
  const lines = linesOf(source, fieldsOf(words.slice(end + 1)));
  const formula = words.slice(equals + 1, end + 1);
  const [, present, timing] = lines.find(([keyword]) => keyword === "SEQ")?.slice(1) ?? [];
  const used = new Set(formula.map(({ text }) => text));
  const pins = new Map([[output.text, 0]]);
  const pinOf = (pin: string): number => {
    // Despite its usual name, `Q_NEXT`, this is the value that the output has now.
    if (pin === present && pin !== "ANY") return 0;
    if (!pins.has(pin)) pins.set(pin, pins.size);
    return pins.get(pin)!;
  };
  for (const [keyword, pin] of lines)
    if (keyword === "PIN" && used.has(pin!) && pin !== "*") pinOf(pin!);
  const outputs = [{ function: parseFormula(source, formula, pinOf) }];
  const clocked = timing !== undefined && timing !== "ASYNCH";
  return {
    // SIS adds a class to the name, as in "and2:combinational".
    name: name.text.replace(/^"(.*)"$/, "$1").replace(/:.*/, ""),
    pins: [...pins.keys()],
    outputs,
    ...(clocked && {
      unusable: `it is a clocked latch (${shown(timing)}); write it as an \`ASYNCH\` one`,
    }),
  };
}

/** Joins the words that no blank parts: outside a formula, `1e+3` and `a+b` are one field. */
function fieldsOf(words: readonly Word[]): Word[] {
  const fields: Word[] = [];
  for (const word of words) {
    const last = fields.at(-1);
    if (!last || last.offset + last.text.length < word.offset) fields.push(word);
    else fields[fields.length - 1] = { text: last.text + word.text, offset: last.offset };
  }
  return fields;
}

function linesOf(source: Source, fields: readonly Word[]): string[][] {
  const lines: string[][] = [];
  for (let k = 0; k < fields.length; k += lines.at(-1)!.length) {
    const { text, offset } = fields[k]!;
    const count = FIELDS.get(text);
    if (count === undefined) {
      throw source.error(
        offset,
        `expected \`PIN\`, \`SEQ\`, \`GATE\` or \`LATCH\`, but found ${shown(text)}`,
      );
    }
    const line = fields.slice(k, k + count + 1).map((field) => field.text);
    if (line.length <= count || line.slice(1).some((field) => FIELDS.has(field))) {
      throw source.error(offset, `\`${text}\` must be followed by ${count} fields`);
    }
    lines.push(line);
  }
  return lines;
}

// A BLIF file as models, each a list of commands.
import { budget, checkCount, checkName } from "../limits.ts";
import { NOT_UNICODE } from "../read-file.ts";
import type { Source } from "../source.ts";

const WORD_LIMIT = 10_000_000;
const ENTRY_LIMIT = 10_000_000;

export interface Line {
  readonly words: readonly string[];
  readonly offset: number;
}

/** A line that starts with a dot, and the rows of its table. */
export interface Command extends Line {
  readonly rows: Line[];
}

export interface Model {
  readonly name: string;
  readonly offset: number;
  readonly commands: Command[];
}

/** A first model with no `.model` line is called `unnamed`. */
export function parseModels(source: Source, unnamed: string): Model[] {
  checkCount(source, /\S+/g, WORD_LIMIT);
  const models = new Map<string, Model>();
  const countEntries = budget(source, ENTRY_LIMIT, "entries in its tables");
  let open: Model | undefined;
  for (const line of linesOf(source)) {
    const { words, offset } = line;
    if (!words[0]!.startsWith(".")) {
      const table = open?.commands.at(-1);
      if (!table)
        throw source.error(offset, 'a BLIF command starts with ".", and a comment with "#"');
      countEntries(words[0]!.length, offset);
      table.rows.push(line);
      continue;
    }
    for (const word of words) checkName(source, word, offset);
    const starts = words[0] === ".model";
    if (!open && !starts && models.size > 0) {
      throw source.error(offset, 'this follows ".end"; move it up, or start a model with ".model"');
    }
    if (starts && words.length > 2) throw source.error(offset, 'expected ".model" and one name');
    if (starts || !open) {
      open = { name: (starts ? words[1] : undefined) ?? unnamed, offset, commands: [] };
      if (models.has(open.name))
        throw source.error(offset, `${open.name} is defined twice; rename one`);
      models.set(open.name, open);
    }
    if (words[0] === ".end") open = undefined;
    else if (!starts) open.commands.push({ ...line, rows: [] });
  }
  if (models.size === 0) throw source.error(0, "the file holds no model");
  if (open)
    source.warn(source.text.trimEnd().length, 'no ".end" follows; the file may be cut short');
  return [...models.values()];
}

/** Lines without their comments, joined where they end in a backslash. */
function* linesOf(source: Source): Generator<Line> {
  let words: string[] = [];
  let offset = 0;
  for (const { 0: whole, index } of source.text.matchAll(/[^\n]*\n|[^\n]+/g)) {
    const text = whole.split("#", 1)[0]!.trimEnd();
    if (text.includes("\uFFFD")) throw source.error(index + text.indexOf("\uFFFD"), NOT_UNICODE);
    const goesOn = text.endsWith("\\");
    for (const word of (goesOn ? text.slice(0, -1) : text).matchAll(/\S+/g)) {
      if (words.push(word[0]) === 1) offset = index + word.index;
    }
    if (goesOn || words.length === 0) continue;
    yield { words, offset };
    words = [];
  }
  if (words.length > 0) yield { words, offset };
}

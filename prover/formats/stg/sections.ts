// Sorts the words of a `.g`, `.lpn` or `.sg` file under their directives.
import type { NetSignal } from "../../nets/stg.ts";
import { didYouMean } from "../../syntax/spelling.ts";
import { checkCount, checkName } from "../limits.ts";
import type { Source } from "../source.ts";
import { shown, type Word } from "../words.ts";

export interface Sections {
  name?: string;
  readonly declared: { readonly name: Word; readonly kind: NetSignal["kind"] | "dummy" }[];
  readonly initialValues: Word[];
  /** The bits of ATACS's `#@.init_state`. */
  initialBits?: Word;
  readonly mutexPlaces: Word[];
  graph?: { readonly ofStates: boolean; readonly offset: number; readonly lines: Word[][] };
  /** The directive, then its words. */
  marking?: Word[];
  readonly capacities: Word[];
}

const KINDS = new Map<string, NetSignal["kind"] | "dummy">([
  [".inputs", "input"],
  [".outputs", "output"],
  [".internal", "internal"],
  [".internals", "internal"],
  [".dummy", "dummy"],
  [".silent", "dummy"],
]);
const OTHERS = ".model .name .mode .initial .graph .state .marking .capacity .end".split(" ");
const WORD = /[<>,{}=]|[^\s<>,{}=]+/g;
const WORD_LIMIT = 2_000_000;

export function sectionsOf(source: Source): Sections {
  const sections: Sections = { declared: [], initialValues: [], mutexPlaces: [], capacities: [] };
  let inGraph = false;
  let openList: Word[] | undefined;
  for (const words of linesOf(source, sections)) {
    const first = words[0]!;
    if (first.text.startsWith(".")) {
      if (openList) throw unclosed(source, openList);
      if (first.text === ".end") return finished(source, sections, first.offset);
      const graph = sections.graph;
      const list = readDirective(source, words, sections);
      inGraph = sections.graph !== graph || (inGraph && !list);
      if (list && isOpen(words)) openList = list;
    } else if (openList) {
      for (const word of words) openList.push(word);
      if (words.some(({ text }) => text === "}")) openList = undefined;
    } else if (inGraph) sections.graph!.lines.push(words);
    else {
      const remedy = "arcs belong between `.graph` and `.marking`";
      const reason = `expected a directive, but found ${shown(first.text)}; ${remedy}`;
      throw source.error(first.offset, reason);
    }
  }
  if (openList) throw unclosed(source, openList);
  const end = source.text.trimEnd().length;
  finished(source, sections, end);
  throw source.error(end, "there is no `.end`, so the file may be cut short; end it with `.end`");
}

function isOpen(words: readonly Word[]): boolean {
  return words.some(({ text }) => text === "{") && !words.some(({ text }) => text === "}");
}

function unclosed(source: Source, list: readonly Word[]): Error {
  const brace = list.findLast(({ text }) => text === "{")!;
  return source.error(brace.offset, "this `{` is never closed; add `}` after the last place");
}

function finished(source: Source, sections: Sections, offset: number): Sections {
  if (sections.graph) return sections;
  throw source.error(offset, "there is no `.graph` or `.state graph`; list the arcs under one");
}

/** The lines that have words. It notes the comments that carry meaning as it passes them. */
function* linesOf(source: Source, sections: Sections): Generator<Word[]> {
  checkCount(source, WORD, WORD_LIMIT);
  let timed = false;
  for (const { 0: line, index: start } of source.text.matchAll(/[^\n]+/g)) {
    const hash = line.includes("#") ? line.indexOf("#") : line.length;
    const comment = line.slice(hash);
    if (!timed && comment.startsWith("#@[")) {
      timed = true;
      source.warn(start + hash, "the delays on arcs are ignored; every verdict is for any delays");
    }
    readComment(source, { text: comment, offset: start + hash }, sections);
    const words: Word[] = [];
    for (const { 0: text, index } of line.slice(0, hash).matchAll(WORD)) {
      checkName(source, text, start + index);
      words.push({ text, offset: start + index });
    }
    if (words.length > 0) yield words;
  }
}

function readComment(source: Source, { text, offset }: Word, sections: Sections): void {
  const mutex = /^#\s*mutex\s+place\s*:\s*(\S+)/.exec(text);
  if (mutex) sections.mutexPlaces.push({ text: mutex[1]!, offset });
  else if (text.startsWith("#@.init_state")) {
    const bits = /^#@\.init_state\s*\[([01]*)\]/.exec(text);
    if (!bits) throw source.error(offset, "expected a bit for each signal: `#@.init_state [0110]`");
    if (sections.initialBits) throw source.error(offset, "a second `#@.init_state`; remove one");
    sections.initialBits = { text: bits[1]!, offset };
  } else if (/^#@\.(enablings|assignments|boolean_assignments|variables|rates)\b/.test(text)) {
    throw source.error(offset, "guards and variables are not supported; model them as places");
  }
}

/** Returns the list of places that the directive starts, if it starts one. */
function readDirective(source: Source, words: Word[], sections: Sections): Word[] | undefined {
  const [{ text, offset }, ...rest] = words as [Word, ...Word[]];
  const kind = KINDS.get(text);
  const beforeState = text === ".initial" && rest[0]?.text === "state";
  if (kind) for (const name of rest) sections.declared.push({ name, kind });
  else if (text === ".model" || text === ".name") sections.name = rest[0]?.text;
  else if (beforeState || text === ".initial_state") {
    for (const word of rest.slice(Number(beforeState))) sections.initialValues.push(word);
  } else if (text === ".graph" || (text === ".state" && rest[0]?.text === "graph")) {
    const ofStates = text === ".state";
    const extra = rest[Number(ofStates)];
    if (sections.graph) throw source.error(offset, "a second graph; keep each in its own file");
    if (extra) throw source.error(extra.offset, "the arcs must start on the next line");
    sections.graph = { ofStates, offset, lines: [] };
  } else if (text === ".marking") {
    if (sections.marking) throw source.error(offset, "a second `.marking`; join the two");
    return (sections.marking = words);
  } else if (text === ".capacity") {
    for (const word of rest) sections.capacities.push(word);
    return sections.capacities;
  } else if (text === ".initial" || text === ".state") {
    throw source.error(offset, "expected `.initial state` or `.state graph`");
  } else if (text !== ".mode") {
    const near = didYouMean(
      text.slice(1),
      [...KINDS.keys(), ...OTHERS].map((known) => known.slice(1)),
    );
    const hint = near ? `; ${near.replace("`", "`.")}` : "";
    source.warn(offset, `the directive ${shown(text)} is unknown, and its line is skipped${hint}`);
  }
  return undefined;
}

// States and actions in the user's own names and numbers.
import { labelled } from "../../../prover/core/report.ts";
import { fieldsOf, itemsOf, keyOf, type Value } from "../../generators/testing/values.ts";
import type { View } from "../building/view.ts";
import { linkHolding, type Holding } from "./assembly.ts";

const LINE_WIDTH = 88;
const GAP = "   ";

function partsOf(word: Value): string {
  if (typeof word === "boolean") return word ? "1" : "0";
  if (typeof word !== "object") return typeof word === "bigint" ? String(word) : "?";
  const [first, second] = fieldsOf(word);
  return `${showWord(first!)}, ${partsOf(second!)}`;
}

export function showWord(word: Value): string {
  return typeof word === "object" ? `(${partsOf(word)})` : partsOf(word);
}

export const showWords = (words: readonly Value[]): string => `[${words.map(showWord).join(", ")}]`;

function showHolding({ name, isLink, words }: Holding): string {
  if (words.length === 0) return `${name} empty`;
  return isLink ? `${name} full(${partsOf(words[0]!)})` : `${name} holds ${showWords(words)}`;
}

export function cellHoldings(view: View, cells: readonly Value[]): Holding[] {
  return view.cells.map(({ kind, name }, k) =>
    kind === "link"
      ? linkHolding(name, cells[k]!)
      : { name, isLink: false, words: itemsOf(cells[k]!) },
  );
}

export const keyOfHoldings = (holdings: readonly Holding[]): string =>
  holdings.map(({ words }) => words.map(keyOf).join("")).join("|");

/** The actions of a step, with the words that it takes from the sources and gives to the sinks. */
export function showAction(
  { lowered: { sheet } }: View,
  names: readonly string[],
  crossing: readonly (Value | undefined)[],
): string {
  const words = [...sheet.sources, ...sheet.sinks].flatMap(({ kind, name }, port) => {
    const word = crossing[port];
    if (word === undefined) return [];
    const shown = showWord(word);
    return kind === "source" ? `taking ${shown} from ${name}` : `giving ${shown} to ${name}`;
  });
  return [...names, ...words].join(", ");
}

/** A label with a state or with text. */
export type Row = readonly [label: string, content: readonly Holding[] | string];

/** The rows, with each link in the same column in every state. */
export function showRows(rows: readonly Row[]): string[] {
  const states = rows.flatMap(([, content]) => (typeof content === "string" ? [] : [content]));
  const widths = (states[0] ?? []).map((_, k) =>
    Math.max(...states.map((state) => showHolding(state[k]!).length)),
  );
  return rows.flatMap(([label, content]) => {
    if (typeof content === "string") return labelled(label, [content]);
    const lines: string[] = [];
    content.forEach((holding, k) => {
      const [text, last] = [showHolding(holding).padEnd(widths[k]!), lines.at(-1)];
      if (last && (last + GAP + text).length <= LINE_WIDTH) lines.push(lines.pop() + GAP + text);
      else lines.push(text);
    });
    return labelled(label, lines).map((line) => line.trimEnd());
  });
}

// The lists of `.marking` and `.capacity`: `{p <a+,b-> q=2}`.
import { didYouMean } from "../../syntax/spelling.ts";
import type { Source } from "../source.ts";
import { shown, type Word } from "../words.ts";
import type { Graph } from "./graph.ts";

const COUNT_LIMIT = 1_000_000;

/** The number that the list gives each of its places. */
export function readPlaceList(
  source: Source,
  list: readonly Word[],
  graph: Graph,
): Map<number, number> {
  const words = list.filter(({ text }) => text !== "{" && text !== "}");
  const counts = new Map<number, number>();
  for (let k = 0; k < words.length;) {
    const { text, offset } = words[k++]!;
    let name = text;
    if (text === "<") {
      if (words[k + 1]?.text !== "," || words[k + 3]?.text !== ">") {
        throw source.error(offset, "expected the place between two transitions, as in `<a+,b->`");
      }
      name = `<${graph.canonical(words[k]!)},${graph.canonical(words[k + 2]!)}>`;
      k += 4;
    }
    const place = graph.placeIndex.get(name);
    if (place === undefined) throw source.error(offset, notAPlace(name, graph));
    if (counts.has(place)) {
      throw source.error(
        offset,
        `${shown(name)} is listed twice; for two tokens write \`=2\` after it`,
      );
    }
    let count = 1;
    if (words[k]?.text === "=") {
      count = /^\d+$/.test(words[k + 1]?.text ?? "") ? Number(words[k + 1]!.text) : Infinity;
      if (count > COUNT_LIMIT) {
        const reason = `expected a number from 0 to ${COUNT_LIMIT.toLocaleString("en")} after \`=\``;
        throw source.error(words[k]!.offset, reason);
      }
      k += 2;
    }
    counts.set(place, count);
  }
  return counts;
}

export function notAPlace(name: string, graph: Graph): string {
  const remedy = name.startsWith("<")
    ? "no arc leads from the first transition straight to the second"
    : (didYouMean(name, graph.placeIndex.keys()) ?? "list places, with blanks between them");
  return `${shown(name)} is not a place of the graph; ${remedy}`;
}

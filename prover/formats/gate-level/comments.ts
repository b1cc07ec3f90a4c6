// The comments that carry meaning in Workcraft's Verilog.
import type { Source } from "../source.ts";
import type { Comment, Commented } from "../verilog/syntax.ts";
import type { Word } from "../words.ts";

const ZERO_DELAY = /^(?:this inverter should have a short delay|#pragma:\s*zero delay)/i;
const INITIAL_STATE =
  /^(?:signal values at the initial state|initial state|initial values of the signals)\s*(?::|$)/i;

/** An editor may have doubled the blanks, or made them no-break spaces. */
function plain(text: string): string {
  return text.replace(/\s+/g, " ");
}

export function saysZeroDelay(source: Source, { comments }: Pick<Commented, "comments">): boolean {
  const comment = comments.find(({ text }) => ZERO_DELAY.test(plain(text)));
  if (!comment) return false;
  const lineStart = source.text.lastIndexOf("\n", comment.at) + 1;
  if (!source.text.slice(lineStart, comment.at).includes(";")) return true;
  const reason = "it is unclear which gate this comment is about; put it on a line above the gate";
  throw source.error(comment.at, reason);
}

/** The words under each heading, such as `!a` and `b[0]`. They run on while lines name only nets. */
export function initialWords(
  comments: readonly Comment[],
  isNet: (name: string) => boolean,
): Word[] {
  const found: Word[] = [];
  let state: "outside" | "expecting" | "continuing" = "outside";
  for (const { text, at } of comments) {
    const heading = INITIAL_STATE.exec(plain(text));
    if (heading) state = "expecting";
    if (state === "outside") continue;
    const words =
      plain(text)
        .slice(heading?.[0].length)
        .match(/(?:[!~]\s*)?[^\s,!~]+/g) ?? [];
    if (state === "continuing" && !words.every((word) => isNet(netOf(word)))) state = "outside";
    else if (words.length > 0) {
      for (const word of words) found.push({ text: word, offset: at });
      state = "continuing";
    }
  }
  return found;
}

export function netOf(word: string): string {
  return word.replace(/^[!~]?\s*\\?/, "");
}

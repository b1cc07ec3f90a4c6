import { escapeInvisible } from "../syntax/spelling.ts";

/** A piece of a user's text, and where it starts. */
export interface Word {
  readonly text: string;
  readonly offset: number;
}

/** A user's word, as a message shows it. */
export function shown(text: string): string {
  return `\`${escapeInvisible(text.length > 80 ? `${text.slice(0, 80)}...` : text)}\``;
}

/** The first few of a user's words, and how many more there are. */
export function shownList(texts: readonly string[]): string {
  const first = texts.slice(0, 10).map(shown).join(", ");
  return texts.length > 10 ? `${first} and ${texts.length - 10} more` : first;
}

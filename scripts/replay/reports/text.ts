// Users' text must not steer a terminal, hide itself, or give orders to a CI system.
import { escapeInvisible } from "../../../prover/syntax/spelling.ts";

/** One line, as it is safe to print. */
export function plain(line: string): string {
  return escapeInvisible(line.replaceAll("\t", "  "))
    .replace(/^(\s*):(?=:)/, "$1\\u003a")
    .replaceAll("##[", "#\\u0023[");
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

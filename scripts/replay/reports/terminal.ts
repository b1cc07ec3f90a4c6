// A line for each theorem, a progress bar, and a summary.
import { styleText } from "node:util";
import { print, warn } from "../../output.ts";
import { failureLines, isProved } from "../results.ts";
import type { Failure, ScriptResult, TheoremResult } from "../results.ts";
import type { SuiteListener } from "../suite.ts";
import { counted, plain } from "./text.ts";

const BAR_WIDTH = 20;
const ERASE_LINE = "\r\x1b[2K";

function styled(style: "green" | "red" | "dim" | "bold", text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;
}

export function describeFailure(failure: Failure, indent = ""): string[] {
  return failureLines(failure).map((line) => indent + plain(line));
}

function theoremLines(theorem: TheoremResult, cached: boolean): string[] {
  const { name, statement, failure, ms } = theorem;
  const status = failure ? styled("red", "FAILED") : styled("green", "proved");
  const cost = styled("dim", cached ? "(cached)" : `(${ms} ms)`);
  const claim = plain(statement ? `${name}: ${statement}` : name);
  return [`  ${status}  ${claim}  ${cost}`, ...(failure ? describeFailure(failure, "    ") : [])];
}

export function summaryOf(results: readonly ScriptResult[], ms: number): string {
  const theorems = results.flatMap((each) => each.theorems);
  const proved = theorems.filter(isProved).length;
  const cached = results.flatMap((each) => (each.cached ? each.theorems : [])).length;
  const failures = `${theorems.length - proved} failed`;
  return (
    `${proved} proved${cached > 0 ? ` (${cached} cached)` : ""}, ` +
    `${proved < theorems.length ? styled("red", failures) : failures}, ` +
    `in ${counted(results.length, "script")} and ${(ms / 1000).toFixed(1)} s`
  );
}

export class Terminal implements SuiteListener {
  readonly #listsTheorems: boolean;
  readonly #hasBar = process.stderr.isTTY && process.env.TERM !== "dumb";

  constructor(listsTheorems: boolean) {
    this.#listsTheorems = listsTheorems;
  }

  progress(done: number, total: number, running: readonly string[]): void {
    if (!this.#hasBar) return;
    const bar = "#".repeat(Math.floor((BAR_WIDTH * done) / Math.max(total, 1))).padEnd(BAR_WIDTH);
    const line = plain(`[${bar}] ${done}/${total}  ${running.join(", ")}`);
    const width = (process.stderr.columns || 80) - 1;
    process.stderr.write(ERASE_LINE + (done < total ? line.slice(0, width) : ""));
  }

  async result({ file, theorems, cached, output }: ScriptResult): Promise<void> {
    if (this.#hasBar) process.stderr.write(ERASE_LINE);
    if (output) for (const line of output.trimEnd().split("\n")) warn(plain(`${file} | ${line}`));
    if (!this.#listsTheorems) return;
    const lines = theorems.flatMap((theorem) => theoremLines(theorem, cached));
    await print(`${[styled("bold", plain(file)), ...lines].join("\n")}\n`);
  }
}

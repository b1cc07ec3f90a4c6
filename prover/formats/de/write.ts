import type { Module, Netlist, Occurrence } from "../../../kernel/index.ts";
import { InputError } from "../../errors.ts";
import { writeSymbol } from "../s-expression.ts";

const WIDTH = 100;

/** The netlist as one S-expression, which reads back as the same data. */
export function writeDe(netlist: Netlist): string {
  return `(${netlist.map(writeModule).join("\n\n ")})\n`;
}

function writeModule({ name, inputs, outputs, states, occurrences }: Module): string {
  const lists = [inputs, outputs, states].map((names) => writeNames(names, "  "));
  const body = `(${occurrences.map(writeOccurrence).join("\n   ")})`;
  return `(${[writeName(name), ...lists, body].join("\n  ")})`;
}

function writeOccurrence({ name, outputs, reference, inputs }: Occurrence): string {
  const indent = "    ";
  const parts = [
    writeName(name),
    writeNames(outputs, indent),
    writeName(reference),
    writeNames(inputs, indent),
  ];
  const line = parts.join(" ");
  return `(${indent.length + line.length < WIDTH ? line : parts.join(`\n${indent}`)})`;
}

function writeNames(names: readonly string[], indent: string): string {
  const lines: string[] = [];
  for (const symbol of names.map(writeName)) {
    const longer = `${lines.at(-1)} ${symbol}`;
    if (lines.length === 0 || indent.length + longer.length + 2 > WIDTH) lines.push(symbol);
    else lines[lines.length - 1] = longer;
  }
  return `(${lines.join(`\n${indent} `)})`;
}

export function writeName(name: string): string {
  const symbol = writeSymbol(name);
  if (symbol !== undefined) return symbol;
  throw new InputError(
    `the name ${JSON.stringify(name)} holds an unprintable character; rename it`,
  );
}

import { booleanStep, type Written } from "../boolean-step.ts";
import type { Design } from "../design.ts";
import { FreshNames } from "../fresh-names.ts";

const ILLEGAL = /[\s#\\=]|^\./gu;
const NAMES_PER_LINE = 8;
const CUBES: Readonly<Record<string, readonly string[]>> = {
  xor: ["10", "01"],
  if: ["11-", "0-1"],
};

/** One model of `.names` tables and latches on the global clock. */
export function writeBlif(design: Design): Written {
  const { name, graph, inputs, outputs, state, gates, wireNames, warnings } = booleanStep(
    design,
    "BLIF",
  );
  const names = new FreshNames([], ILLEGAL);
  const inputNames = names.takeAll(inputs.map((input) => input.name));
  const nets = new Map(inputs.map(({ literal }, k) => [literal, inputNames[k]!]));
  // A latch is named by its net, so an output of its name that shows it is that net.
  const latches = new Map(state.map((bit) => [bit.literal, bit.name]));
  const outputNames = names.takeAllOutputs(
    outputs.map((port) => [port.name, nets.get(port.literal) === port.name]),
  );
  outputs.forEach((port, k) => {
    const isGate = graph.nodeOf(port.literal).operands.length > 0 && (port.literal & 1) === 0;
    if (isGate || latches.get(port.literal) === port.name) nets.set(port.literal, outputNames[k]!);
  });
  for (const bit of state) if (!nets.has(bit.literal)) nets.set(bit.literal, names.take(bit.name));

  const tables: string[] = [];
  const table = (operands: readonly number[], cubes: readonly string[], output: string): void => {
    const rows = cubes.map((cube) =>
      operands
        .map((literal, k) => (cube[k] === "-" ? "-" : Number(cube[k]) ^ (literal & 1)))
        .join(""),
    );
    const header = [".names", ...operands.map((literal) => nets.get(literal & ~1)), output];
    tables.push(header.join(" "), ...rows.map((row) => `${row} 1`.trim()));
  };
  const copy = (literal: number, output: string): void =>
    literal <= 1 ? table([], literal === 1 ? [""] : [], output) : table([literal], ["1"], output);
  const netFor = (literal: number): string =>
    nets.get(literal) ??
    nets.set(literal, names.take(wireNames.get(literal) ?? `n${literal}`)).get(literal)!;
  for (const literal of gates) {
    const { kind, operands } = graph.nodeOf(literal);
    table(operands, CUBES[kind] ?? ["1".repeat(operands.length)], netFor(literal));
  }
  outputs.forEach(({ literal }, k) => {
    if (nets.get(literal) !== outputNames[k]) copy(literal, outputNames[k]!);
  });
  const stored = state.map(({ literal, next, initial }) => {
    if (!nets.has(next)) copy(next, netFor(next));
    return `.latch ${nets.get(next)} ${nets.get(literal)} ${initial === "x" ? 3 : initial}`;
  });
  const head = [
    `.model ${new FreshNames([], ILLEGAL).take(name)}`,
    ...list(".inputs", inputNames),
    ...list(".outputs", outputNames),
  ];
  return { content: `${[...head, ...stored, ...tables, ".end"].join("\n")}\n`, warnings };
}

function list(keyword: string, names: readonly string[]): string[] {
  return Array.from({ length: Math.ceil(names.length / NAMES_PER_LINE) }, (_, k) =>
    [keyword, ...names.slice(k * NAMES_PER_LINE, (k + 1) * NAMES_PER_LINE)].join(" "),
  );
}

// A graph as one DE module: the flip-flops, then the gates in the order of dependency.
import type { Module, Occurrence } from "../../../kernel/index.ts";
import { FreshNames } from "../fresh-names.ts";
import { Cells, type Cell } from "./cells.ts";
import { showNet, type Graph, type Net } from "./graph.ts";
import { isLevel } from "./logic.ts";
import type { Declared } from "./scope.ts";
import { settle, type Values } from "./settle.ts";

export interface Lowered {
  readonly module: Module;
  readonly initial: string;
}

/** The corpus's convention, which `inputWord` and the ports of links follow. */
function wireName({ path, index }: Net): string {
  return index === undefined ? path : `${path}_${index}`;
}

export function lower(graph: Graph, ports: readonly Declared[], name: string): Lowered {
  const [allInputs, outputs] = (["input", "output"] as const).map((side) =>
    ports.filter(({ direction }) => direction === side).flatMap(({ bits }) => bits),
  ) as [Net[], Net[]];
  const cells = new Cells();
  const valueOf = settle(graph, cells, allInputs, outputs);
  const cellOf = (bit: Parameters<Values>[0]): Cell => cells.cellOf(valueOf(bit)!);
  const clock = clockOf(graph, valueOf, allInputs);
  const inputs = allInputs.filter((net) => net !== clock);
  const registers = graph.variables.filter((net) => net.next);
  const loads = registers.map((net) => loadOf(cellOf(net), cellOf(net.next!), cells));
  const shown = outputs.map(cellOf);

  const live = new Set([...shown, ...loads.flat()]);
  for (const cell of live) for (const operand of cell.operands) live.add(operand);
  if (clock && live.has(cellOf(clock))) {
    const reason = `the clock ${showNet(clock)} is also used as data, which a step for each tick cannot show`;
    throw graph.source.error(clock.at, `${reason}; give that use an input of its own`);
  }

  const names = new FreshNames();
  const inputNames = names.takeAll(inputs.map(wireName));
  const outputNames = names.takeAll(outputs.map(wireName));
  const states = new FreshNames().takeAll(registers.map(wireName));
  const wires = new Map(inputs.map((net, k) => [cellOf(net), inputNames[k]!]));
  shown.forEach((cell, k) => wires.has(cell) || wires.set(cell, outputNames[k]!));
  for (const net of [...registers, ...graph.nets]) {
    const value = valueOf(net);
    if (value && !isLevel(value) && !wires.has(value)) wires.set(value, names.take(wireName(net)));
  }
  const gates = cells.all.filter((cell) => cell.reference && live.has(cell));
  for (const cell of gates) if (!wires.has(cell)) wires.set(cell, names.take(`n${cell.id}`));

  const occurrenceNames = new FreshNames(states);
  const wiresOf = (operands: readonly Cell[]): string[] => operands.map((cell) => wires.get(cell)!);
  const gate = (wire: string, reference: string, operands: readonly Cell[]): Occurrence => {
    return {
      name: occurrenceNames.take(wire),
      outputs: [wire],
      reference,
      inputs: wiresOf(operands),
    };
  };
  const occurrences = [
    // A flip-flop's outputs do not depend on its inputs, so it can stand before their drivers.
    ...registers.map((net, k) => {
      const both = [wires.get(cellOf(net))!, names.take(`${states[k]}~`)];
      return { name: states[k]!, outputs: both, reference: "FF", inputs: wiresOf(loads[k]!) };
    }),
    ...gates.map((cell) => gate(wires.get(cell)!, cell.reference!, cell.operands)),
    ...shown.flatMap((cell, k) =>
      wires.get(cell) === outputNames[k] ? [] : [gate(outputNames[k]!, "WIRE", [cell])],
    ),
  ];
  const module = { name, inputs: inputNames, outputs: outputNames, states, occurrences };
  return { module, initial: registers.map(({ initial = "x" }) => initial).join("") };
}

/** The enable and the data of a flip-flop. */
function loadOf(stored: Cell, next: Cell, cells: Cells): readonly Cell[] {
  const holds = next.reference === "B-IF" && next.operands[2] === stored;
  return holds ? next.operands.slice(0, 2) : [cells.cellOf("1"), next];
}

function clockOf(
  { clocks, source }: Graph,
  valueOf: Values,
  inputs: readonly Net[],
): Net | undefined {
  const inputOf = new Map(inputs.map((net) => [valueOf(net), net]));
  let clock: Net | undefined;
  for (const { bit, at } of clocks) {
    const value = valueOf(bit)!;
    const input = inputOf.get(
      !isLevel(value) && value.reference === "B-BUF" ? value.operands[0] : value,
    );
    if (!input)
      throw source.error(
        at,
        "this clock is gated or derived; use an input of the top module, with an enable",
      );
    if ((clock ??= input) === input) continue;
    throw source.error(
      at,
      `there are two clocks, ${showNet(clock)} and ${showNet(input)}; use one, with enables`,
    );
  }
  return clock;
}

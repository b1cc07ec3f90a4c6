// The value of every net within one step, found in the order of dependency.
import { inDependencyOrder, showLoop } from "../ordering.ts";
import type { Cell, Cells } from "./cells.ts";
import { showNet, type Graph, type Net, type Node, type Operation } from "./graph.ts";
import { isLevel } from "./logic.ts";
import type { Bit } from "./vectors.ts";

export type Values = (bit: Bit<Node>) => Bit<Cell> | undefined;

/** It refuses a loop, and a net that is read but not driven. One that is neither has no value. */
export function settle(
  graph: Graph,
  cells: Cells,
  inputs: readonly Net[],
  outputs: readonly Net[],
): Values {
  const { source, nets, clocks } = graph;
  const values = new Map<Node, Bit<Cell>>(inputs.map((net) => [net, cells.source("as input")]));
  const valueOf = (bit: Bit<Node>): Bit<Cell> | undefined => (isLevel(bit) ? bit : values.get(bit));
  const roots = [
    ...nets.flatMap((net) =>
      net.next ? [net, net.next] : net.drivenAt === undefined ? [] : [net],
    ),
    ...outputs,
    ...clocks.map(({ bit }) => bit),
  ];
  const ordered = inDependencyOrder(
    nodesAmong(roots),
    (node) => nodesAmong(node.operands),
    (loop) => {
      const named = loop.filter((node) => node.kind === "net");
      const reason = `a combinational loop, ${showLoop(named.map(showNet))}; break it with a register`;
      return source.error(named[0]!.drivenAt!, reason);
    },
  );
  for (const node of ordered) {
    if (values.has(node)) continue;
    const operands = node.operands.map((bit) => valueOf(bit)!);
    values.set(
      node,
      node.kind === "net"
        ? netValue(node, operands, graph, cells)
        : computed(node, operands, cells),
    );
  }
  return valueOf;
}

function nodesAmong(bits: readonly Bit<Node>[]): Node[] {
  return bits.filter((bit): bit is Node => !isLevel(bit));
}

function netValue(net: Net, drivers: Bit<Cell>[], { source }: Graph, cells: Cells): Bit<Cell> {
  if (net.next) return cells.source("never");
  if (net.initial && drivers.length > 0) {
    throw source.error(
      net.drivenAt!,
      `${showNet(net)} has an initial value, but is no register; remove one`,
    );
  }
  if (net.initial) return net.initial;
  if (net.type === "tri0" || net.type === "tri1") {
    return cells.pull(cells.resolve(drivers), net.type === "tri1" ? "1" : "0");
  }
  if (drivers.length > 0) return cells.resolve(drivers);
  const remedy = net.isInput ? "connect it in the instance" : "assign to it";
  throw source.error(net.at, `${showNet(net)} is used, but nothing drives it; ${remedy}`);
}

function computed({ kind }: Operation, [a, b, c]: Bit<Cell>[], { logic }: Cells): Bit<Cell> {
  if (kind === "buffer" || kind === "not") return logic[kind](a!);
  return kind === "choose" ? logic.choose(a!, b!, c!) : logic[kind](a!, b!);
}

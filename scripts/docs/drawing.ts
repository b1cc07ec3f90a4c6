// Diagrams as SVG, laid out by Graphviz. The style sheet colours them by their classes.
import { instance, type Attributes, type Subgraph, type Viz } from "@viz-js/viz";
import { renderStg, type Marks } from "../../prover/nets/picture.ts";
import type { Stg } from "../../prover/nets/stg.ts";
import { escapeInvisible } from "../../prover/syntax/spelling.ts";
import type { Diagram, DiagramNode, Run } from "./facts.ts";

export interface Drawing {
  readonly svg: string;
  readonly width: number;
  readonly height: number;
}

export interface Draw {
  diagram(diagram: Diagram, run: Run | undefined, direction: "LR" | "TB"): Drawing;
  /** A whole SVG file. */
  stg(stg: Stg, marks?: Marks): string;
}

const FONT = { fontname: "Helvetica", fontsize: 13 };
const LONGEST_GATE_CHAIN = 16;
const SHAPES: Record<DiagramNode["kind"], Attributes> = {
  source: { shape: "box", style: "rounded", width: 0.6 },
  sink: { shape: "box", style: "rounded", width: 0.6 },
  link: { shape: "box", width: 0.7 },
  joint: { shape: "ellipse", width: 0.6, height: 0.6, margin: 0.02 },
  slot: { shape: "box", style: "rounded,dashed", margin: 0.14 },
  module: { shape: "box", style: "rounded" },
  gate: { shape: "box" },
  instant: { shape: "box", style: "dashed" },
};

/** Graphviz gives a meaning to backslashes and to entities in a label. */
function literal(text: string): string {
  return escapeInvisible(text).replaceAll("\\", "\\\\").replaceAll("&", "&amp;");
}

function attributesOf(node: DiagramNode, index: number, run: Run | undefined): Attributes {
  const { kind, name, note } = node;
  const words = kind === "joint" || kind === "module" || run?.story ? undefined : run?.frames;
  // The page's script fills in this line, so it only has to keep room for the longest word.
  const room = words && "0".repeat(Math.max(1, ...words.map((each) => each[index]?.length ?? 0)));
  const lines = [name, note ?? room].filter((line) => line !== undefined);
  const classes = [kind, `n${index}`, ...(room ? ["holds"] : [])];
  return { ...SHAPES[kind], label: lines.map(literal).join("\\n"), class: classes.join(" ") };
}

/** The edges that close a loop, seen from the sources. Graphviz would choose others. */
function edgesBack({ nodes, edges }: Diagram): Set<number> {
  const [back, seen, path] = [new Set<number>(), new Set<number>(), new Set<number>()];
  const visit = (node: number): void => {
    if (seen.size === seen.add(node).size) return;
    path.add(node);
    edges.forEach(({ from, to }, k) => from === node && (path.has(to) ? back.add(k) : visit(to)));
    path.delete(node);
  };
  for (const node of nodes.keys()) visit(node);
  return back;
}

/** Feedback is everywhere among gates, and following it would draw them all as one long chain. */
function edgesTowardsSources({ nodes, edges }: Diagram): Set<number> {
  const order = new Set([...nodes.keys()].filter((k) => nodes[k]!.kind === "source"));
  for (const node of order) for (const { from, to } of edges) if (from === node) order.add(to);
  const places = [...new Set([...order, ...nodes.keys()])];
  const isBack = ({ from, to }: Diagram["edges"][number]) =>
    places.indexOf(to) < places.indexOf(from);
  return new Set([...edges.keys()].filter((k) => isBack(edges[k]!)));
}

function draw(
  viz: Viz,
  ...[{ nodes, edges }, run, direction]: Parameters<Draw["diagram"]>
): Drawing {
  const top: Subgraph = { nodes: [], subgraphs: [] };
  const clusters = new Map<string, Subgraph>();
  const clusterFor = (within: readonly string[]): Subgraph => {
    if (within.length === 0) return top;
    const key = JSON.stringify(within);
    if (!clusters.has(key)) {
      const outer = clusterFor(within.slice(0, -1));
      const label = literal(within.at(-1)!);
      const graphAttributes = { label, labeljust: "l", style: "rounded", margin: 12, fontsize: 11 };
      const name = `cluster${clusters.size}`;
      clusters.set(key, { name, graphAttributes, nodes: [], subgraphs: [] });
      outer.subgraphs!.push(clusters.get(key)!);
    }
    return clusters.get(key)!;
  };
  nodes.forEach((node, k) => {
    clusterFor(node.within).nodes!.push({ name: `n${k}`, attributes: attributesOf(node, k, run) });
  });
  const ranks = (["source", "sink"] as const).map((side) => ({
    graphAttributes: { rank: side === "source" ? "min" : "max" },
    nodes: nodes.flatMap(({ kind }, k) => (kind === side ? [{ name: `n${k}` }] : [])),
  }));
  const spacing = { ranksep: 0.3, nodesep: 0.3, pad: 0.1, newrank: true };
  const gates = nodes.filter(({ kind }) => kind === "gate").length;
  const back = (gates > LONGEST_GATE_CHAIN ? edgesTowardsSources : edgesBack)({ nodes, edges });
  const rendered = viz.renderString(
    {
      graphAttributes: { ...FONT, ...spacing, rankdir: direction, bgcolor: "transparent" },
      nodeAttributes: { ...FONT, height: 0.4 },
      edgeAttributes: { ...FONT, fontsize: 10, arrowsize: 0.7 },
      nodes: top.nodes,
      subgraphs: [...top.subgraphs!, ...ranks],
      edges: edges.map(({ from, to, label = "", keeps }, k) => ({
        tail: `n${back.has(k) ? to : from}`,
        head: `n${back.has(k) ? from : to}`,
        attributes: {
          label: literal(label),
          class: `e${k}`,
          dir: back.has(k) ? "back" : "forward",
          ...(keeps && { style: "dashed" }),
        },
      })),
    },
    { format: "svg_inline" },
  );
  const [width = 0, height = 0] = /width="(\d+)pt" height="(\d+)pt"/.exec(rendered)!.slice(1);
  // A page has several drawings, so they can have no ids.
  const svg = rendered
    .replace(/<!--.*?-->|<title>.*?<\/title>/gs, "")
    .replace(/<g id="\w+"/g, "<g")
    .replace(/width="\d+pt" height="\d+pt"/, 'aria-hidden="true"');
  return { svg, width: Number(width), height: Number(height) };
}

export async function loadDrawing(): Promise<Draw> {
  const viz = await instance();
  return { diagram: (...args) => draw(viz, ...args), stg: (...args) => renderStg(viz, ...args) };
}

import type { Diagram, Lane, Run } from "../facts.ts";

export const MOST_STEPS = 160;
export const WORDS_AT_EACH_SOURCE = 3;

/** A run of links and joints, with its waveform in the order in which words flow. */
export function runOf({ nodes, edges }: Diagram, frames: Run["frames"], isCut: boolean): Run {
  const ofKind = (kind: string) => [...nodes.keys()].filter((k) => nodes[k]!.kind === kind);
  const order = new Set(ofKind("source"));
  for (const node of order) for (const { from, to } of edges) if (from === node) order.add(to);
  const inner = [...new Set([...order, ...nodes.keys()])].filter((k) => nodes[k]!.kind !== "sink");
  const lanes = [...inner, ...ofKind("sink")].map((k): Lane => {
    const { kind, name, within } = nodes[k]!;
    const path = [...within.map((block) => block.split(":")[0]), name].join(".");
    const values = frames.map((frame) => frame[k] ?? null);
    if (kind !== "joint") return { name: path, kind: "word", role: kind as Lane["role"], values };
    const levels = values.map((action) => (action === null ? "0" : "1"));
    return { name: path, kind: "bit", role: kind, values: levels };
  });
  return { lanes, frames, hasStreams: true, isCut };
}

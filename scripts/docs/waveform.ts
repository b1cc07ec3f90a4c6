// A run as a WaveDrom picture. WaveDrom reads markup in names, so it gets none: the page has them.
import { createRequire } from "node:module";
import type { Lane, Run } from "./facts.ts";

type Element = [tag: string, attributes: { width: number; height: number }, ...unknown[]];

const wavedrom = createRequire(import.meta.url)("wavedrom") as {
  renderAny(index: number, source: object, skin: unknown): Element;
  readonly waveSkin: unknown;
  readonly onml: { stringify(element: Element): string };
};

export interface Waveform {
  readonly svg: string;
  readonly width: number;
  readonly height: number;
  /** Where the first step starts, and how wide each is, in pixels. */
  readonly left: number;
  readonly stepWidth: number;
}

const NARROWEST_STEP = 40;
const LONGEST_SHORT_RUN = 11;
const DIGITS_IN_NARROWEST_STEP = 4;
/** WaveDrom's numbers for its colours of data. */
const COLOURS = { source: "3", sink: "7", link: "5", joint: "2", gate: "2" };

function signalOf({ kind, role, values }: Lane, hasStreams: boolean): object {
  // At a port each step has a word of its own, even if it equals the one before.
  const mayLast = role === "link" || !hasStreams;
  const data: string[] = [];
  const wave = values.map((value, step) => {
    const lasts = step > 0 && value === values[step - 1];
    if (lasts && (kind === "bit" || value === null || mayLast)) return ".";
    if (kind === "bit" || value === "x") return value;
    if (value === null) return "0";
    data.push(value);
    return COLOURS[role];
  });
  return { name: "", wave: wave.join(""), data };
}

export function waveformOf({ lanes, frames, hasStreams }: Run): Waveform {
  const lengths = lanes.flatMap(({ values }) => values.map((value) => value?.length ?? 0));
  const longest = lengths.reduce((a, b) => Math.max(a, b), 1);
  const least = frames.length <= LONGEST_SHORT_RUN ? 2 : 1;
  const hscale = Math.max(least, Math.ceil(longest / DIGITS_IN_NARROWEST_STEP));
  const signal = lanes.map((lane) => signalOf(lane, hasStreams));
  const source = { signal, head: { tock: 0 }, config: { hscale } };
  const element = wavedrom.renderAny(0, source, wavedrom.waveSkin);
  const [{ width, height }, stepWidth] = [element[1], NARROWEST_STEP * hscale];
  const left = width - frames.length * stepWidth - NARROWEST_STEP / 2;
  const svg = wavedrom.onml.stringify(element).replace("stroke:none;fill:white", "fill:none");
  return { svg, width, height, left, stepWidth };
}

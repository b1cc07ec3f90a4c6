// An STG as a self-contained SVG file, laid out by Graphviz.
import type { Attributes, Graph, Viz } from "@viz-js/viz";
import { InputError } from "../errors.ts";
import { escapeInvisible } from "../syntax/spelling.ts";
import type { NetSignal, Stg } from "./stg.ts";

export interface Marks {
  /** One failing run, or two that end in conflicting states, as indices of transitions. */
  readonly runs?: readonly (readonly number[])[];
  readonly caption?: string;
}

/** Graphviz cannot be interrupted, and takes minutes on nets far beyond this. */
const ARC_LIMIT = 2500;
const TIDY_LIMIT = 250;
const STEPS_SHOWN = 4;
const TOKENS_SHOWN = 3;

/** Kinds differ in more than colour, so that they can be told apart in print. */
const KINDS: Record<NetSignal["kind"] | "dummy", (html: string) => string> = {
  input: (html) => coloured("#b3261e", `<u>${html}</u>`),
  output: (html) => coloured("#1449b8", `<b>${html}</b>`),
  internal: (html) => coloured("#17702e", `<i>${html}</i>`),
  dummy: (html) => html,
};

interface Style {
  readonly token: string;
  readonly colour: string;
  readonly meaning: string;
}

const INITIAL: Style = { token: "●", colour: "#000000", meaning: "initial marking" };
const START: Style = { token: "○", colour: "#555555", meaning: "initial marking" };
const END: Style = { token: "●", colour: "#b85400", meaning: "marking after the numbered steps" };
const CONFLICTING: readonly Style[] = [
  { token: "▲", colour: "#b85400", meaning: "first state, after steps A1, A2, ..." },
  { token: "■", colour: "#7b2cbf", meaning: "second state, after steps B1, B2, ..." },
];

interface Layer extends Style {
  readonly tokens: readonly number[];
  /** The labels of the steps at which each transition fired. */
  readonly steps: ReadonlyMap<number, readonly string[]>;
}

export async function drawStg(stg: Stg, marks: Marks = {}): Promise<string> {
  const size = sizeOf(stg);
  if (size > ARC_LIMIT) {
    const [amount, limit] = [size, ARC_LIMIT].map((count) => count.toLocaleString("en"));
    const reason = `the net has ${amount} arcs or nodes, and a picture holds at most ${limit}`;
    throw new InputError(`${reason}; leave out --svg`, stg.origin);
  }
  return renderStg(await (await import("@viz-js/viz")).instance(), stg, marks);
}

/** For a caller that has Graphviz already, and has checked `sizeOf`. */
export function renderStg(viz: Viz, stg: Stg, marks: Marks = {}): string {
  const svg = viz.renderString(graphOf(stg, marks), { format: "svg" });
  return svg.replace(/<!DOCTYPE.*?>\n?|<!--.*?-->\n?|<title>.*?<\/title>\n?/gs, "");
}

export function sizeOf({ places, transitions }: Stg): number {
  const arcs = transitions.reduce((sum, t) => sum + t.consumes.length + t.produces.length, 0);
  return Math.max(arcs, places.length + transitions.length);
}

/** The first round in which each place could be marked and each transition could fire. */
function firingLevels(
  stg: Stg,
  consumers: readonly number[][],
): { places: number[]; transitions: number[] } {
  const places = stg.places.map(({ tokens }) => (tokens > 0 ? 0 : Infinity));
  const transitions = stg.transitions.map(() => Infinity);
  const missing = stg.transitions.map(({ consumes }) => consumes.length);
  const reached = [...places.keys()].filter((place) => places[place] === 0);
  for (const place of reached) {
    for (const t of consumers[place]!) {
      if (--missing[t]! > 0) continue;
      transitions[t] = places[place]!;
      for (const next of stg.transitions[t]!.produces) {
        if (places[next] !== Infinity) continue;
        places[next] = transitions[t] + 1;
        reached.push(next);
      }
    }
  }
  return { places, transitions };
}

function layersOf(stg: Stg, runs: readonly (readonly number[])[]): Layer[] {
  const layer = (style: Style, run: readonly number[], prefix: string): Layer => {
    const tokens = stg.places.map((place) => place.tokens);
    const steps = new Map<number, string[]>();
    run.forEach((t, k) => {
      for (const place of stg.transitions[t]!.consumes) tokens[place]!--;
      for (const place of stg.transitions[t]!.produces) tokens[place]!++;
      if (!steps.has(t)) steps.set(t, []);
      steps.get(t)!.push(`${prefix}${k + 1}`);
    });
    return { ...style, tokens, steps };
  };
  if (runs.length === 0) return [layer(INITIAL, [], "")];
  if (runs.length === 1) return [layer(START, [], ""), layer(END, runs[0]!, "")];
  return [layer(START, [], ""), ...CONFLICTING.map((style, k) => layer(style, runs[k]!, "AB"[k]!))];
}

function graphOf(stg: Stg, { runs = [], caption }: Marks): Graph {
  const layers = layersOf(stg, runs);
  const nodes = stg.transitions.map((_, t) => ({
    name: `t${t}`,
    attributes: transitionNode(stg, t, layers),
  }));
  const edges: { tail: string; head: string; attributes?: Attributes }[] = [];
  const producers = stg.places.map((): number[] => []);
  const consumers = stg.places.map((): number[] => []);
  stg.transitions.forEach(({ consumes, produces }, t) => {
    for (const place of consumes) consumers[place]!.push(t);
    for (const place of produces) producers[place]!.push(t);
  });
  const large = sizeOf(stg) > TIDY_LIMIT;
  const levels = large ? firingLevels(stg, consumers) : undefined;
  // Cycles are broken at the initial marking, so that runs read downwards. The layout's time grows
  // with its height, so in a large net they are broken at the earliest point.
  const pointsUp = (t: number, place: number): boolean =>
    stg.places[place]!.tokens > 0 ||
    (levels !== undefined && levels.places[place]! <= levels.transitions[t]!);
  stg.places.forEach(({ name, mutex }, place) => {
    const [from, to] = [producers[place]!, consumers[place]!];
    const tokens = layers.map((layer) => tokensOf(layer, place)).join("");
    const implicit = name.startsWith("<") && from.length === 1 && to.length === 1;
    if (implicit && tokens === "") {
      edges.push({ tail: `t${from[0]}`, head: `t${to[0]}` });
      return;
    }
    const outline = {
      shape: mutex ? "doublecircle" : "circle",
      xlabel: { html: small(text(name)) },
    };
    const label = tokens === "" ? "" : { html: tokens };
    const attributes = { ...(implicit ? { shape: "plain" } : outline), label, class: "place" };
    nodes.push({ name: `p${place}`, attributes });
    for (const t of from) {
      const upwards = pointsUp(t, place);
      const dir = implicit ? "none" : upwards ? "back" : "forward";
      const [tail, head] = upwards ? [`p${place}`, `t${t}`] : [`t${t}`, `p${place}`];
      edges.push({ tail, head, attributes: { dir } });
    }
    for (const t of to) edges.push({ tail: `p${place}`, head: `t${t}` });
  });
  const font = { fontname: "Helvetica", fontsize: 14 };
  const label = { html: legend(stg, caption, layers) };
  return {
    graphAttributes: {
      ...font,
      label,
      labelloc: "t",
      labeljust: "l",
      pad: 0.2,
      ranksep: 0.25,
      nodesep: 0.45,
      ...(large && { nslimit: 5, mclimit: 0.3 }),
    },
    nodeAttributes: { ...font, width: 0.3, height: 0.3, margin: 0.03 },
    edgeAttributes: { arrowsize: 0.7, color: "#444444" },
    nodes,
    edges,
  };
}

function transitionNode(stg: Stg, t: number, layers: readonly Layer[]): Attributes {
  const { name, change } = stg.transitions[t]!;
  const kind = change ? stg.signals[change.signal]!.kind : "dummy";
  const steps = layers.flatMap((layer) => {
    const all = layer.steps.get(t);
    if (!all) return [];
    const some =
      all.length > STEPS_SHOWN ? [...all.slice(0, STEPS_SHOWN - 1), "...", all.at(-1)] : all;
    return [coloured(layer.colour, some.join(", "))];
  });
  const fired = steps.length > 0;
  return {
    shape: "box",
    class: fired ? `${kind} fired` : kind,
    label: { html: KINDS[kind](text(name)) + (fired ? `<br/>${small(steps.join(" "))}` : "") },
    penwidth: change ? 0 : 1,
    margin: "0.08,0.03",
    ...(fired && { style: "filled", fillcolor: "#fff3d6" }),
  };
}

function tokensOf({ tokens, token, colour }: Layer, place: number): string {
  const count = tokens[place]!;
  if (count <= 0) return "";
  return coloured(colour, count > TOKENS_SHOWN ? `${count}${token}` : token.repeat(count));
}

function legend(stg: Stg, caption: string | undefined, layers: readonly Layer[]): string {
  const kinds = new Set(stg.signals.map(({ kind }) => kind));
  const rows = [
    ...[stg.name, ...(caption?.split("\n") ?? [])].filter((line) => line.trim() !== "").map(text),
    [...kinds].map((kind) => KINDS[kind](kind)).join("  "),
    ...layers.map(({ token, colour, meaning }) => small(coloured(colour, `${token} ${meaning}`))),
  ];
  const cells = rows
    .filter((row) => row !== "")
    .map((row) => `<tr><td align="left">${row}</td></tr>`);
  return `<table border="0" cellspacing="0" cellpadding="1">${cells.join("")}<tr><td height="10"></td></tr></table>`;
}

/** Graphviz gives a meaning to backslashes, and to markup, in a label. */
function text(name: string): string {
  const shortened = name.length > 200 ? `${name.slice(0, 200)}...` : name;
  return escapeInvisible(shortened)
    .replaceAll("\\", "\\\\")
    .replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function coloured(colour: string, html: string): string {
  return `<font color="${colour}">${html}</font>`;
}

function small(html: string): string {
  return `<font point-size="11">${html}</font>`;
}

// One form of a component: its drawing, a run, its cost and its netlist.
import type { Build } from "../builds.ts";
import type { Diagram, Portrait, Run } from "../facts.ts";
import { waveformOf } from "../waveform.ts";
import { sizesAndFiles, stgPicture } from "./asynchronous.ts";
import { disclosure, figure, Html, html, inline, table, type Content } from "./html.ts";
import { listings, LONGEST_FILE_SHOWN } from "./listings.ts";
import { badge, type Page } from "./page.ts";
import { failureText } from "./theorem.ts";

/** A drawing that is wider than this, from left to right, is drawn downwards. */
const WIDEST_DRAWING = 1250;
/** It then stands beside its waveform, if it fits there. */
const WIDEST_BESIDE = 720;

function drawings(page: Page, diagram: Diagram, run: Run | undefined): [Html, isBeside: boolean] {
  const [across, down] = (["LR", "TB"] as const).map((way) =>
    page.context.draw.diagram(diagram, run, way),
  );
  const isTall = across!.width > WIDEST_DRAWING && down!.width < across!.width;
  const shown = isTall ? { only: down! } : { across: across!, down: down! };
  const pictures = Object.entries(shown).map(
    ([way, { svg, width }]) =>
      html`<div class="${way}" style="--width: ${width}px">${new Html(svg)}</div>`,
  );
  const label = diagram.nodes.map(({ kind, name }) => `${kind} ${name}`).join(", ");
  const drawing = html`<div class="drawing" role="img" aria-label="${label}">${pictures}</div>`;
  return [drawing, isTall && down!.width <= WIDEST_BESIDE];
}

function legend({ nodes, edges }: Diagram, run: Run | undefined): Content {
  const has = (kind: string) => nodes.some((node) => node.kind === kind);
  const keys: [string, string, boolean][] = [
    ["link", run ? "empty link" : "link", has("link")],
    ["link on", "full link", has("link") && !!run],
    ["joint", "joint", has("joint")],
    ["joint on", "acting joint", has("joint") && !!run],
    ["gate", "gate at 0", has("gate")],
    ["gate on", "gate at 1", has("gate")],
    ["slot", "zero delay", has("instant")],
    ["slot", "slot", has("slot")],
    ["keeps", "read, not drained", edges.some(({ keeps }) => keeps)],
  ];
  const items = keys.map(
    ([style, text, isUsed]) => isUsed && html`<span><i class="${style}"></i>${text}</span>`,
  );
  return keys.some(([, , isUsed]) => isUsed) && html`<p class="legend">${items}</p>`;
}

function waveform(page: Page, run: Run, slug: string): Html {
  const { svg, width, height, left, stepWidth } = waveformOf(run);
  const path = `waveforms/${slug}.svg`;
  page.context.files.set(path, svg);
  const names = run.lanes.map(
    ({ name, role }) => html`<li class="${role}" title="${name}">${name}</li>`,
  );
  return html`<div class="waveform">
    <ul>
      ${names}
    </ul>
    <div class="scroll" tabindex="0" data-left="${left}" data-step="${stepWidth}">
      <img src="${page.href(path)}" width="${width}" height="${height}" alt="The run's waveform" />
      <div class="cursor" hidden></div>
    </div>
  </div>`;
}

function controls({ frames }: Run): Html {
  return html`<div class="controls" hidden>
    <button type="button" class="play">Play</button>
    <button type="button" class="back" aria-label="Step back">‹</button>
    <button type="button" class="forward" aria-label="Step forward">›</button>
    <input type="range" min="0" max="${frames.length - 1}" value="0" aria-label="Step" />
    <output></output>
    <p class="story" aria-live="polite"></p>
  </div>`;
}

function caption({ sizes, run, costs: [cost] }: Portrait): Content {
  if (!run) return "The model as it is written, for any sizes.";
  const stimulus = run.story
    ? "from the initial state, in which the possible events take turns"
    : run.hasStreams
      ? "from reset, with every `go` on, three words offered at each source, and room at each sink"
      : `on sample inputs${cost?.stateBits ? ", from its initial state or else from zeros" : ""}`;
  const end = run.isCut ? ` Only the first ${run.frames.length} steps are shown.` : "";
  return inline(`One simulated run${sizes && ` at \`${sizes}\``}, ${stimulus}.${end}`);
}

function figureOf(page: Page, { component }: Build, portrait: Portrait, slug: string): Content {
  const { diagram, run, asynchronous } = portrait;
  const net = component.kind === "STG" && stgPicture(page, asynchronous!.stg!, slug);
  if (!diagram && !run) return net;
  const [drawing, isBeside] = diagram ? drawings(page, diagram, run) : [net, !!net];
  const nodes = diagram?.nodes.map(({ kind, name }) => ({ kind, name })) ?? [];
  const data = run && {
    nodes,
    edges: diagram?.edges ?? [],
    frames: diagram ? run.frames : run.frames.map(() => []),
    story: run.story,
    hasStreams: run.hasStreams,
  };
  return html`<figure
    class="${isBeside && run && "beside"}"
    data-run="${data && JSON.stringify(data)}"
  >
    ${run && controls(run)}
    ${drawing && html`<div class="stage">${drawing} ${diagram && legend(diagram, run)}</div>`}
    ${run && waveform(page, run, slug)}
    <figcaption>${caption(portrait)}</figcaption>
  </figure>`;
}

function costs({ costs: rows }: Portrait): Content {
  const hasSizes = rows.some(({ sizes }) => sizes);
  const cells = rows.map(({ sizes, gates, stateBits, links, depth }) => [
    ...(hasSizes ? [html`<code>${sizes}</code>`] : []),
    ...[gates, stateBits, links, depth].map(figure),
  ]);
  const headings = [...(hasSizes ? ["Sizes"] : []), "Gates", "State bits", "Links", "Depth"];
  return html`<div>
    <h3>Cost</h3>
    ${table(hasSizes ? "costs sized" : "costs", headings, cells)}
    <p class="note">
      Counted, not proved. Depth is the most gates on a path between ports and stored bits.
    </p>
  </div>`;
}

function netlist(page: Page, { portrait, correspondence }: Build, slug: string): Content {
  const { netlist: text, sizes, files = [] } = portrait!;
  if (text === undefined) return undefined;
  const at = sizes && html` at <code>${sizes}</code>`;
  if (correspondence && "reason" in correspondence) {
    return html`<div>
      <h3>Netlist ${badge(false)}</h3>
      <p>It was not proved to be the component${at}, so it is left out.</p>
      ${failureText(correspondence)}
    </div>`;
  }
  const path = `netlists/${slug}.de`;
  page.context.files.set(path, text);
  const said = correspondence
    ? html`The kernel has proved that its outputs and next state are the component's${at}.`
    : "The modules as they were loaded.";
  return html`<div>
    <h3>Netlist</h3>
    ${listings(page, files, slug)}
    <p><a class="download" href="${page.href(path)}" download>${slug}.de</a> ${said}</p>
    ${correspondence && disclosure("That theorem", html`<pre>${correspondence.statement}</pre>`)}
    ${
      text.length <= LONGEST_FILE_SHOWN &&
      disclosure("The netlist", html`<pre class="source long">${text}</pre>`)
    }
  </div>`;
}

export function buildSection(page: Page, build: Build, slug: string): Html {
  const { title, portrait } = build;
  const notes = portrait?.notes ?? ["It could not be drawn. The front page says why."];
  return html`<section class="build">
    <h3 class="title"><code>${title}</code></h3>
    ${portrait && figureOf(page, build, portrait, slug)}
    ${notes.map((note) => html`<p class="note">${note}</p>`)}
    ${portrait?.asynchronous && sizesAndFiles(page, portrait, slug)}
    ${
      portrait?.costs[0] &&
      html`<div class="columns">${costs(portrait)} ${netlist(page, build, slug)}</div>`
    }
  </section>`;
}

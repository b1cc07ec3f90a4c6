import type { Component } from "../catalogue.ts";
import { environment, signalTables } from "./asynchronous.ts";
import { buildSection } from "./build.ts";
import { html, inline, prose, table, type Content } from "./html.ts";
import { tally, type Page } from "./page.ts";
import { theoremCard, theoremList } from "./theorem.ts";

const MOST_WITHOUT_SUMMARY = 3;

function portTable({ ports }: Component): Content {
  const hasPurposes = ports.some(({ purpose }) => purpose);
  const rows = ports.map(({ name, direction, shape, purpose }) => [
    html`<code>${name}</code>`,
    direction,
    html`<code>${shape}</code>`,
    ...(hasPurposes ? [inline(purpose ?? "")] : []),
  ]);
  return table("ports", ["Port", "Direction", "Shape", ...(hasPurposes ? ["Meaning"] : [])], rows);
}

function circuits(page: Page, component: Component): Content {
  const { builds } = component;
  const choices = builds.map(
    ({ title, isFilled }) =>
      html`<button type="button"><code>${title}</code>${!isFilled && " (slots open)"}</button>`,
  );
  return [
    builds.length > 1 && html`<div class="choices" hidden>${choices}</div>`,
    builds.map((build, k) => buildSection(page, build, `${component.slug}.${k + 1}`)),
  ];
}

type Section = readonly [title: string, body: Content];

/** What the component is, before what is proved of it. */
function portrayal(page: Page, component: Component): Section[] {
  const { kind, builds, slug } = component;
  const first: Section = [kind === "STG" ? "Graph" : "Circuit", circuits(page, component)];
  if (kind !== "STG" && kind !== "gate-level circuit")
    return [first, ["Ports", portTable(component)]];
  const shown = builds[0]?.portrait?.asynchronous;
  if (!shown) return [first];
  const signals: Section = ["Signals", signalTables(shown)];
  return kind === "STG"
    ? [first, signals]
    : [first, ["Environment", environment(page, shown, slug)], signals];
}

export function componentPage(page: Page, component: Component): string {
  const { name, kind, sizes, slots, declaration, maker, description, exports, asPart } = component;
  const theorems = [
    exports.length === 0 && html`<p>No theorem is about this component by itself.</p>`,
    exports.length > MOST_WITHOUT_SUMMARY && theoremList(page, exports),
    exports.map((each) => theoremCard(page, each)),
    asPart.length > 0 && [html`<h3>As part of a larger design</h3>`, theoremList(page, asPart)],
  ];
  const sections: Section[] = [
    ...portrayal(page, component),
    ["Theorems", theorems],
    ...(declaration
      ? [["Source", [page.source(declaration), maker && page.source(maker)]] as const]
      : []),
  ];
  const contents = sections.map(([title]) => html`<a href="#${title.toLowerCase()}">${title}</a>`);
  return page.frame(
    name,
    html`<p class="kicker">${kind}</p>
      <h1>
        <code>${name} <span>${[...sizes, ...slots].join(" ")}</span></code>
        ${tally(exports.flatMap((each) => each.theorems))}
      </h1>
      <div class="lead">${prose(description)}</div>
      <nav class="contents">${contents}</nav>
      ${sections.map(([title, body]) => [html`<h2 id="${title.toLowerCase()}">${title}</h2>`, body])}`,
  );
}

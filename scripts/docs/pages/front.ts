import { counted } from "../../replay/reports/text.ts";
import { grouped } from "../builds.ts";
import { holds, OTHERS_PAGE, type Component } from "../catalogue.ts";
import { shownPath } from "../sources.ts";
import { Html, html, inline, paragraphsOf, separated, table, type Content } from "./html.ts";
import { badge, tally, type Page } from "./page.ts";
import { failureText, theoremCard, theoremList } from "./theorem.ts";

const KINDS: readonly (readonly [heading: string, ...Component["kind"][]])[] = [
  ["Links and joints", "complex joint", "complex link"],
  ["Generators", "generator"],
  ["Netlists", "netlist"],
  ["Signal Transition Graphs", "STG"],
  ["Gate-level circuits", "gate-level circuit"],
];

function thumbnail(page: Page, { builds, page: path, name }: Component): Content {
  const diagram = builds[0]?.portrait?.diagram;
  if (!diagram?.nodes.some(({ kind }) => kind === "joint" || kind === "link")) return undefined;
  const nodes = diagram.nodes.map((node) => ({ kind: node.kind, name: "", within: [] }));
  const { svg, width } = page.context.draw.diagram({ ...diagram, nodes }, undefined, "LR");
  const style = `--width: ${width}px`;
  return html`<a class="thumbnail" href="${page.href(path)}" aria-label="${name}" style="${style}"
    >${new Html(svg)}</a
  >`;
}

function row(page: Page, component: Component): Content[] {
  const { name, kind, sizes, slots, description, exports, asPart } = component;
  const hosts = page.catalogue.components
    .filter((host) => asPart.some((each) => host.exports.includes(each)))
    .map((host) => page.link(host.page, html`<code>${host.name}</code>`));
  const parameters = [...sizes, ...slots].join(" ");
  return [
    html`<p class="name">
        <code>${page.link(component.page, name)} <span>${parameters}</span></code>
      </p>
      <p class="note">
        ${inline(paragraphsOf(description)[0] ?? `${kind === "STG" ? "An" : "A"} ${kind}.`)}
      </p>
      ${thumbnail(page, component)}`,
    exports.length > 0
      ? theoremList(page, exports)
      : html`<p class="note">Only as part of ${separated(hosts, ", ")}.</p>`,
    tally(exports.flatMap(({ theorems }) => theorems)),
  ];
}

function troubles(page: Page): Content {
  const { exports, components, findings } = page.catalogue;
  const failed = exports.filter((each) => !holds(each));
  const netlists = components.flatMap(({ builds, page: path }) =>
    builds
      .filter(({ correspondence }) => correspondence && "reason" in correspondence)
      .map(({ title }) => html`<p>The netlist of ${page.link(path, title)} ${badge(false)}</p>`),
  );
  return [
    failed.length + netlists.length > 0 &&
      html`<section class="alert">
        <h2>Not proved</h2>
        ${theoremList(page, failed)} ${netlists}
      </section>`,
    findings.gaps.length > 0 &&
      html`<section class="alert">
        <h2>Missing from this site</h2>
        ${findings.gaps.map(failureText)}
      </section>`,
  ];
}

export function frontPage(page: Page): string {
  const { components, others, findings } = page.catalogue;
  const tables = KINDS.map(([heading, ...kinds]) => {
    const rows = components.filter(({ kind }) => kinds.includes(kind)).map((c) => row(page, c));
    const headings = ["Component", "What is proved", "Theorems"];
    return rows.length > 0 && [html`<h2>${heading}</h2>`, table("components", headings, rows)];
  });
  const scripts = new Set(findings.theorems.map(({ file }) => file));
  const rest = others.flatMap(({ theorems }) => theorems);
  return page.frame(
    "Components",
    html`<h1>Components, and what is proved of them</h1>
      <p class="lead">
        ${counted(components.length, "component")} in ${counted(scripts.size, "proof script")}.
        ${tally(findings.theorems)}
      </p>
      ${troubles(page)} ${tables}
      ${
        rest.length > 0 &&
        html`<h2>${page.link(OTHERS_PAGE, "Other theorems")}</h2>
          <p>Those that name no component. ${tally(rest)}</p>`
      }`,
  );
}

export function othersPage(page: Page): string {
  const scripts = grouped(page.catalogue.others, ({ file }) => file).map((exports) => [
    html`<h2>${shownPath(exports[0]!.file)}</h2>`,
    exports.map((each) => theoremCard(page, each)),
  ]);
  return page.frame(
    "Other theorems",
    html`<h1>Other theorems</h1>
      <p class="lead">These name no component.</p>
      ${scripts}`,
  );
}

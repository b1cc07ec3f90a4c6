import { grouped } from "../builds.ts";
import type { Defined } from "../catalogue.ts";
import { shownPath } from "../sources.ts";
import { disclosure, figure, html, inline, phrase, type Content, type Html } from "./html.ts";
import type { Page } from "./page.ts";

/** A longer term is data, which is folded away. */
const LONGEST_OPEN = 4000;

export function commentOn({ declaration, isDerived, loaded }: Defined): Content {
  if (loaded) return phrase(loaded.summary);
  if (!isDerived) return inline(declaration?.comment ?? "");
  return declaration?.name !== undefined && inline(`Derived from \`${declaration.name}\`.`);
}

export function definitionLinks(page: Page, definitions: readonly Defined[]): Html {
  const links = grouped(definitions, (each) => each.page).map((group) => {
    const { page: path, name, bitOf } = group[0]!;
    return page.link(path, group.length > 1 ? `${figure(group.length)} bits of ${bitOf}` : name);
  });
  return html`<p class="chips">${links}</p>`;
}

export function definitionPage(page: Page, defined: Defined): string {
  const { name, type, digest, equations, declaration, loaded } = defined;
  const component = page.catalogue.components.find((each) =>
    loaded ? each.digest === loaded.component : declaration && each.declaration === declaration,
  );
  const owner = component && page.link(component.page, html`<code>${component.name}</code>`);
  const formulas = equations.map((each) => page.formula(each));
  const isData = loaded || equations.some(({ text }) => text.length > LONGEST_OPEN);
  return page.frame(
    name,
    html`<p class="kicker">definition</p>
      <h1><code>${name}</code></h1>
      <p class="lead">${commentOn(defined)} ${owner && ["See the component ", owner, "."]}</p>
      <h2>What the kernel has</h2>
      ${isData ? disclosure("The terms", formulas) : formulas}
      <h2>Type</h2>
      <pre>${type}</pre>
      ${declaration && [html`<h2>Source</h2>`, page.source(declaration)]}
      <p class="place">Digest ${digest}</p>`,
  );
}

/** A netlist may have thousands, each of one line. */
export function bitsPage(page: Page, bits: readonly Defined[]): string {
  const netlist = bits[0]!.bitOf!;
  const lines = bits.flatMap(({ equations }) => equations.map((each) => [page.term(each), "\n"]));
  return page.frame(
    `The bits of ${netlist}`,
    html`<p class="kicker">definitions</p>
      <h1>The bits of <code>${netlist}</code></h1>
      <p class="lead">Each picks one item out of a state, an input or an output.</p>
      <pre class="formula">${lines}</pre>`,
  );
}

export function definitionsPage(page: Page): string {
  const fileOf = ({ declaration }: Defined) => (declaration ? shownPath(declaration.file) : "");
  const files = grouped(page.catalogue.definitions.values(), fileOf).sort(
    ([a], [b]) => +a!.isLogic - +b!.isLogic || fileOf(a!).localeCompare(fileOf(b!), "en"),
  );
  const sections = files.map((members) => [
    html`<h3 class="place">${fileOf(members[0]!) || "built in"}</h3>`,
    definitionLinks(page, members),
  ]);
  return page.frame(
    "Definitions",
    html`<h1>Definitions</h1>
      <p class="lead">
        A theorem means what the definitions under it say. These are all that the statements here
        rest on.
      </p>
      ${sections}`,
  );
}

// What the pages of STGs and gate-level circuits have that others do not.
import { sizeOf, type Marks } from "../../../prover/nets/picture.ts";
import type { Stg } from "../../../prover/nets/stg.ts";
import type { Refutation } from "../../../theories/stg/registry.ts";
import type { Asynchronous, Portrait } from "../facts.ts";
import { disclosure, figure, html, table, type Content, type Html } from "./html.ts";
import { listings } from "./listings.ts";
import type { Page } from "./page.ts";

/** Beyond this a net is slow to lay out, and of no help. */
const MOST_ARCS = 600;
const MOST_ROWS_SHOWN = 24;

export function stgPicture(page: Page, stg: Stg, slug: string, marks?: Marks): Html {
  if (sizeOf(stg) > MOST_ARCS) {
    return html`<p class="note">
      The STG is not drawn: it has ${figure(sizeOf(stg))} arcs or nodes, and a drawing has room for
      ${MOST_ARCS}.
    </p>`;
  }
  const path = `stgs/${slug}.svg`;
  page.context.files.set(path, page.context.draw.stg(stg, marks));
  const alt = `The STG ${stg.name}${marks ? ", with the counterexample marked" : ""}`;
  return html`<a class="stg" href="${page.href(path)}"
    ><img src="${page.href(path)}" alt="${alt}"
  /></a>`;
}

export function counterexample(page: Page, { stg, runs, lines }: Refutation, slug: string): Html {
  // A picture has marks for two runs. Four show two pairs of states.
  const groups = runs.length > 2 ? [runs.slice(0, 2), runs.slice(2)] : [runs];
  const pictures = groups.map((each, k) =>
    stgPicture(page, stg, `${slug}.${k + 1}`, { runs: each }),
  );
  return html`<figure class="counterexample" data-run="">
    <div class="stage">${pictures}</div>
    <figcaption>
      The counterexample that the proof used.
      <pre>${lines.join("\n")}</pre>
    </figcaption>
  </figure>`;
}

export function environment(page: Page, { stg, signals }: Asynchronous, slug: string): Content {
  if (!stg && signals.every(({ kind }) => kind !== "input")) return html`<p>It has no inputs.</p>`;
  if (!stg) return html`<p>None was loaded with it, so its inputs may change at any time.</p>`;
  return html`<figure data-run="">
    <div class="stage">${stgPicture(page, stg, slug)}</div>
    <figcaption>
      An input changes when this STG allows it, and the STG says which outputs are expected.
    </figcaption>
  </figure>`;
}

export function sizesAndFiles(
  page: Page,
  { asynchronous, files = [] }: Portrait,
  slug: string,
): Html {
  const { counts } = asynchronous!;
  const cells = Object.values(counts).map((each) =>
    typeof each === "number" ? figure(each) : each,
  );
  return html`<div class="columns">
    <div>
      <h3>Size</h3>
      ${table("costs", Object.keys(counts), [cells])}
      <p class="note">Counted, not proved.</p>
    </div>
    <div>
      <h3>Loaded from</h3>
      ${listings(page, files, slug)}
    </div>
  </div>`;
}

export function signalTables({ signals, stg }: Asynchronous): Content {
  const code = (text: string | undefined) => text && html`<code>${text}</code>`;
  const hasGates = signals.some((each) => each.function !== undefined);
  const hasRemarks = signals.some(({ remark }) => remark);
  const headings = ["Signal", "Kind", "Starts at", "Number"];
  if (hasGates) headings.push("Gate");
  if (hasRemarks) headings.push("Note");
  const rows = signals.map((each) => [
    code(each.name),
    each.kind,
    Number(each.initial),
    each.number,
    ...(hasGates ? [code(each.function)] : []),
    ...(hasRemarks ? [each.remark] : []),
  ]);
  const places = stg?.places.map(({ name, tokens }, p) => [code(name), tokens, p]) ?? [];
  const signalTable = table("ports", headings, rows);
  return [
    rows.length > MOST_ROWS_SHOWN
      ? disclosure(`${figure(rows.length)} signals`, signalTable)
      : signalTable,
    places.length > 0 &&
      disclosure("The STG's places", table("ports", ["Place", "Tokens", "Number"], places)),
    html`<p class="note">A formula refers to a signal or a place by its number.</p>`,
  ];
}

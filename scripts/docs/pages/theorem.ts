// A theorem with all that a reader needs in order to judge it.
import { join } from "node:path";
import { codeRoot } from "../../installation.ts";
import { counted } from "../../replay/reports/text.ts";
import { failureLines, isProved, type Failure } from "../../replay/results.ts";
import { grouped } from "../builds.ts";
import { holds, type Defined, type Export } from "../catalogue.ts";
import type { LemmaFacts, Printed, TheoremFacts } from "../facts.ts";
import type { Stated } from "../gather.ts";
import { isOwn, shownPath } from "../sources.ts";
import { counterexample } from "./asynchronous.ts";
import { commentOn, definitionLinks } from "./definition.ts";
import {
  disclosure,
  figure,
  html,
  inline,
  paragraphsOf,
  phrase,
  prose,
  separated,
} from "./html.ts";
import type { Content, Html } from "./html.ts";
import { badge, type Page } from "./page.ts";

const CONTRACTS = join(codeRoot, "theories/link-joint/");

/** The library's contracts have these premises within them, where a statement does not show them. */
const BUILT_IN_PREMISES: Readonly<Record<string, string>> = {
  starts: "runs start from reset, where an empty link may hold anything",
  environment: "a complex link's neighbours obey its port protocol; a complex joint's are free",
  goesOften: "for progress, every `go` is on again and again",
  fairRun: "for progress, an offer stays until it is taken, and what is delivered is taken away",
};

export function failureText(failure: Failure): Html {
  const lines = failureLines({ ...failure, file: shownPath(failure.file) });
  return html`<pre class="failure">${lines.join("\n")}</pre>`;
}

/** What these say of reset and of the ports is claimed, not assumed. */
const ASSUMING_NOTHING = ["behaves", "canDeliver", "canExchange"];

function builtInPremises(page: Page, { statement }: TheoremFacts): Defined[] {
  const isBuiltIn = ({ origin }: Defined) => origin[0]?.file.startsWith(CONTRACTS) === true;
  const named = ({ names }: Printed) =>
    names.flatMap(([, digest]) => page.catalogue.definitions.get(digest) ?? []);
  const reached = new Set(named(statement));
  for (const each of reached) {
    const isComponent = page.catalogue.components.some(({ name }) => name === each.name);
    if (isComponent || (isBuiltIn(each) && ASSUMING_NOTHING.includes(each.name))) continue;
    for (const under of each.equations.flatMap(named)) reached.add(under);
  }
  return Object.keys(BUILT_IN_PREMISES).flatMap((name) =>
    [...reached].filter((each) => each.name === name && isBuiltIn(each)),
  );
}

function assumptions(page: Page, facts: TheoremFacts): Content {
  const items = [
    ...facts.premises.map((each) => html`<code>${page.term(each)}</code>`),
    ...facts.environments.map((each) => [
      "inputs obey the environment ",
      html`<code>${page.term(each)}</code>`,
    ]),
    ...facts.assumptions.map(phrase),
    ...builtInPremises(page, facts).map(({ name, page: path }) => [
      inline(BUILT_IN_PREMISES[name]!),
      html` (<code>${page.link(path, name)}</code>)`,
    ]),
  ];
  if (items.length === 0)
    return html`<p>Nothing but what the statement and its definitions say.</p>`;
  return html`<ul>
    ${items.map((item) => html`<li>${item}</li>`)}
  </ul>`;
}

function definitions(page: Page, { statement }: TheoremFacts, under: readonly Defined[]): Content {
  const direct = new Set(statement.names.map(([, digest]) => digest));
  const named = under.filter(({ digest, isLogic }) => direct.has(digest) && !isLogic).reverse();
  const rest = under.filter((each) => !named.includes(each)).reverse();
  const shown = named.map((each) => {
    const isShort =
      !each.loaded && each.equations.reduce((sum, { text }) => sum + text.length, 0) < 900;
    return html`<div class="definition">
      <p><code>${page.link(each.page, each.name)}</code> ${commentOn(each)}</p>
      ${isShort && each.equations.map((equation) => page.formula(equation))}
    </div>`;
  });
  const groups: [string, Defined[]][] = [
    [named.length > 0 ? "Under these" : "Defined", rest.filter(({ isLogic }) => !isLogic)],
    ["Logic, numbers and lists", rest.filter(({ isLogic }) => isLogic)],
  ];
  const lists = groups.map(
    ([heading, members]) =>
      members.length > 0 && [html`<p class="label">${heading}</p>`, definitionLinks(page, members)],
  );
  return [shown, lists];
}

function lemmas(page: Page, used: readonly LemmaFacts[]): Content {
  const { catalogue } = page;
  const found = used.map((lemma) => {
    const exported = catalogue.exports.find(({ theorems }) =>
      theorems.some((each) => each.meaning === lemma.meaning && isProved(each)),
    );
    const declaration = catalogue.sources.making(lemma.origin);
    const place = declaration ? `${shownPath(declaration.file)}:${declaration.line}` : "";
    const rank = exported ? 0 : declaration && isOwn(declaration.file) ? 1 : 2;
    return { ...lemma, exported, declaration, place, rank };
  });
  found.sort((a, b) => a.rank - b.rank || a.place.localeCompare(b.place, "en", { numeric: true }));
  const items = grouped(found, (each) => each.exported?.anchor ?? each.place).map((group) => {
    const { exported, declaration, place, statement } = group[0]!;
    const name = exported
      ? page.link(catalogue.addressOf(exported), exported.name)
      : (declaration?.name ?? "unnamed");
    const isShown = group.length === 1 && statement.omitted === 0;
    const count = !isShown && `${counted(group.length, "lemma")} from `;
    return html`<div class="definition">
      <p>${count}<code>${name}</code> <span class="place">${place}</span></p>
      ${isShown && page.formula(statement)}
    </div>`;
  });
  return items.length > 0 ? items : html`<p>None but those of logic, numbers and lists.</p>`;
}

function claim(page: Page, theorem: Stated, isMember: boolean, slug: string): Html {
  const { name, statement, facts, failure } = theorem;
  const under = (facts?.definitions ?? []).map(({ digest }) =>
    page.catalogue.definitions.get(digest)!,
  );
  const printed = facts?.statement ?? { text: statement, names: [], omitted: 0 };
  const counter = (count: number) => html` <span class="count">${figure(count)}</span>`;
  const details = facts && [
    facts.key.length > 0 &&
      html`<div class="assumes">
        <p class="label">Key</p>
        <ul>
          ${facts.key.map((each) => html`<li>${phrase(each)}</li>`)}
        </ul>
      </div>`,
    html`<div class="assumes">
      <p class="label">Assumes</p>
      ${assumptions(page, facts)}
    </div>`,
    !failure && facts.refutations.map((each, k) => counterexample(page, each, `${slug}.${k + 1}`)),
    disclosure(["Definitions to accept", counter(under.length)], definitions(page, facts, under)),
    !failure &&
      disclosure(["Lemmas used", counter(facts.lemmas.length)], lemmas(page, facts.lemmas)),
  ];
  return html`<div class="claim ${theorem.status}">
    ${isMember && html`<h4><code>${name}</code> ${badge(!failure)}</h4>`}
    ${failure && statement && html`<p class="label">Claimed, and not proved</p>`}
    ${statement && page.formula(printed)} ${failure && failureText(failure)} ${details}
  </div>`;
}

export function theoremCard(page: Page, exported: Export): Html {
  const { name, anchor, file, theorems, sentence, sources } = exported;
  const source = sources.map((each) => page.source(each));
  return html`<article class="theorem ${holds(exported) ? "proved" : "failed"}" id="${anchor}">
    <h3>
      <a href="#${anchor}"><code>${name}</code></a> ${badge(holds(exported))}
      <span class="place">${shownPath(file)}</span>
    </h3>
    <div class="sentence">${prose(sentence)}</div>
    ${theorems.map((each, k) => claim(page, each, each.name !== name, `${anchor}.${k + 1}`))}
    ${sources.length > 0 && disclosure("Source", source)}
  </article>`;
}

/** One line for each, leading to its card. */
export function theoremList(page: Page, exports: readonly Export[]): Html {
  const items = exports.map((each) => {
    const name = page.link(page.catalogue.addressOf(each), html`<code>${each.name}</code>`);
    const said = each.sentence
      ? inline(paragraphsOf(each.sentence)[0]!)
      : html`<code class="gist">${each.theorems[0]!.statement.slice(0, 400)}</code>`;
    const place = html`<span class="place">${shownPath(each.file)}</span>`;
    const parts = holds(each) ? [said, name] : [badge(false), name, place];
    return html`<li class="${holds(each) ? "proved" : "failed"}">${separated(parts, " ")}</li>`;
  });
  return html`<ul class="theorems">
    ${items}
  </ul>`;
}

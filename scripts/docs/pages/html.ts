// HTML in which whatever is spliced stays text, unless it was made here.
import { escapeInvisible } from "../../../prover/syntax/spelling.ts";
import type { Phrase } from "../facts.ts";

export class Html {
  constructor(readonly markup: string) {}
}

export type Content = Html | string | number | false | undefined | readonly Content[];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (content === false || content === undefined) return "";
  if (typeof content === "object") return content.map(markupOf).join("");
  return String(content)
    .replaceAll("\r\n", "\n")
    .replace(/[^\n\t]+/g, escapeInvisible)
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The template's own line breaks and indentation become single spaces. */
export function html(template: TemplateStringsArray, ...contents: readonly Content[]): Html {
  const pieces = template.map((text, k) => text.replace(/\s*\n\s*/g, " ") + markupOf(contents[k]));
  return new Html(pieces.join(""));
}

export function separated(items: readonly Content[], separator: Content): Content {
  return items.map((item, k) => [k > 0 && separator, item]);
}

/** A comment. Only its backquotes mean anything. */
export function inline(text: string): Content {
  return text.split(/`([^`]+)`/).map((piece, k) => (k % 2 ? html`<code>${piece}</code>` : piece));
}

export function phrase(said: Phrase): Content {
  if (typeof said === "string") return said;
  return "code" in said ? html`<code>${said.code}</code>` : said.map(phrase);
}

export function paragraphsOf(comment: string): string[] {
  return comment.split(/\n\s*\n/).filter((each) => each !== "");
}

export function prose(comment: string): Content {
  return paragraphsOf(comment).map((each) => html`<p>${inline(each)}</p>`);
}

export function disclosure(summary: Content, body: Content): Html {
  return html`<details>
    <summary>${summary}</summary>
    <div>${body}</div>
  </details>`;
}

export function table(kind: string, headings: readonly string[], rows: Content[][]): Html {
  const head = headings.map((each) => html`<th scope="col">${each}</th>`);
  const body = rows.map((row) => [
    new Html("<tr>"),
    row.map((cell) => html`<td>${cell}</td>`),
    new Html("</tr>"),
  ]);
  return html`<table class="${kind}">
    <thead>
      <tr>
        ${head}
      </tr>
    </thead>
    <tbody>
      ${body}
    </tbody>
  </table>`;
}

export const figure = (number: number): string => number.toLocaleString("en");

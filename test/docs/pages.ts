// Reading the pages of a site that a test has built.
import { readFileSync } from "node:fs";

export const decoded = (html) => html.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
const NAMED = { lt: "<", gt: ">", amp: "&", quot: '"' };

export const textOf = (html) =>
  html
    .replace(/<[^>]*>/g, "")
    .replace(/&(?:#\d+|(lt|gt|amp|quot));/g, (entity, name) => NAMED[name] ?? decoded(entity))
    .replace(/\s+/g, " ");

export function siteIn(user) {
  const read = (path) => readFileSync(user.path(`site/${path}`), "utf8");
  const cardOf = (page, name) =>
    textOf(new RegExp(`<article[^>]*id="theorem-${name}">.*?</article>`, "s").exec(read(page))[0]);
  const costsOf = (page) =>
    [
      .../<table class="costs.*?<tbody>(.*?)<\/tbody>/s
        .exec(read(page))[1]
        .matchAll(/<tr>.*?<\/tr>/g),
    ].map(([row]) => textOf(row.replaceAll("</td>", " ")).trim());
  const runOf = (page) => JSON.parse(decoded(/data-run="([^"]+)"/.exec(read(page))[1]));
  return { read, cardOf, costsOf, runOf };
}

// Loaded files, to read and to download.
import type { LoadedFile } from "../facts.ts";
import { disclosure, html, type Content } from "./html.ts";
import type { Page } from "./page.ts";

export const LONGEST_FILE_SHOWN = 60_000;

export function listings(page: Page, files: readonly LoadedFile[], slug: string): Content {
  return files.map(({ name, text }, k) => {
    // The ending keeps a browser from running the file, whatever its own name is.
    const path = `files/${slug}.${k + 1}.txt`;
    page.context.files.set(path, text);
    return [
      html`<p><a class="download" href="${page.href(path)}" download="${name}">${name}</a></p>`,
      text.length <= LONGEST_FILE_SHOWN &&
        disclosure("Its text", html`<pre class="source long">${text}</pre>`),
    ];
  });
}

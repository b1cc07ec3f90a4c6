// What all pages share: the frame, links, formulas and source text.
import { ts } from "ts-morph";
import { DOTTED_NAME, KEYWORDS } from "../../../prover/syntax/spelling.ts";
import { manifest } from "../../installation.ts";
import { isProved, type Verdict } from "../../replay/results.ts";
import { OTHERS_PAGE, type Catalogue } from "../catalogue.ts";
import type { Draw } from "../drawing.ts";
import type { Printed } from "../facts.ts";
import type { SiteFiles } from "../folder.ts";
import { shownPath, type Declaration } from "../sources.ts";
import { figure, html, type Content, type Html } from "./html.ts";

export const DEFINITIONS_PAGE = "definitions.html";
export const STYLE_SHEETS = ["site.css", "theorems.css", "figures.css", "stgs.css"];

export interface Context {
  readonly catalogue: Catalogue;
  /** A page adds its pictures and downloads here. */
  readonly files: SiteFiles;
  /** Each module's page in the TypeScript reference, if there is one. */
  readonly modulePages: ReadonlyMap<string, string> | undefined;
  readonly draw: Draw;
}

const NAME = new RegExp(`((?:"(?:[^"\\\\]|\\\\.)*"|${DOTTED_NAME})(?:#\\w+)?)`);

export function badge(isSound: boolean, text = isSound ? "proved" : "failed"): Html {
  return html`<span class="badge ${isSound ? "proved" : "failed"}">${text}</span>`;
}

export function tally(theorems: readonly Verdict[]): Content {
  const proved = theorems.filter(isProved).length;
  const failed = theorems.length - proved;
  return [
    proved > 0 && badge(true, `${proved} proved`),
    failed > 0 && [" ", badge(false, `${failed} failed`)],
  ];
}

function highlighted(code: string): Content {
  const file = ts.createSourceFile("shown.ts", code, ts.ScriptTarget.Latest, true);
  const tokensOf = (node: ts.Node): ts.Node[] => {
    const children = node.getChildren().filter((each) => !ts.isJSDoc(each));
    return children.length > 0 ? children.flatMap(tokensOf) : [node];
  };
  let end = 0;
  const span = (style: string | false, to: number): Content => {
    const text = code.slice(end, (end = Math.max(end, to)));
    return style && text.trim() ? html`<span class="${style}">${text}</span>` : text;
  };
  const pieces = tokensOf(file).map((token) => {
    const { FirstKeyword, LastKeyword } = ts.SyntaxKind;
    const isText = ts.isStringLiteral(token) || ts.isTemplateLiteralToken(token);
    const isKeyword = token.kind >= FirstKeyword && token.kind <= LastKeyword;
    const style = isText ? "string" : isKeyword && "keyword";
    return [span("comment", token.getStart()), span(style, token.end)];
  });
  return [pieces, code.slice(end)];
}

export class Page {
  readonly catalogue: Catalogue;

  constructor(
    readonly path: string,
    readonly context: Context,
  ) {
    this.catalogue = context.catalogue;
  }

  /** From this page to a path within the site. */
  href(path: string): string {
    return "../".repeat(this.path.split("/").length - 1) + path;
  }

  link(path: string, text: Content): Html {
    return html`<a href="${this.href(path)}">${text}</a>`;
  }

  /** The printer's text, unchanged, with each constant a link to its definition. */
  term({ text, names, omitted }: Printed): Content {
    const digests = new Map(names);
    const pieces = text.split(NAME).map((piece) => {
      if (KEYWORDS.has(piece)) return html`<span class="keyword">${piece}</span>`;
      const defined = this.catalogue.definitions.get(digests.get(piece) ?? "");
      return defined ? this.link(defined.page, piece) : piece;
    });
    const rest = ` … and ${figure(omitted)} more characters`;
    return [pieces, omitted > 0 && html`<span class="comment">${rest}</span>`];
  }

  formula(printed: Printed): Html {
    return html`<pre class="formula">${this.term(printed)}</pre>`;
  }

  source({ file, line, text }: Declaration): Html {
    const module = this.context.modulePages?.get(file);
    return html`<p class="place">
        ${shownPath(file)}:${line} ${module && ["· ", this.link(module, "reference")]}
      </p>
      <pre class="source">${highlighted(text)}</pre>`;
  }

  /** The whole document. */
  frame(heading: string, body: Content): string {
    const { title, others } = this.catalogue;
    const sections: [string, string, boolean][] = [
      ["index.html", "Components", true],
      [OTHERS_PAGE, "Other theorems", others.length > 0],
      [DEFINITIONS_PAGE, "Definitions", true],
      ["reference/index.html", "Reference", this.context.modulePages !== undefined],
    ];
    const tabs = sections.map(([path, name, exists]) => {
      const current = path === this.path ? "page" : "false";
      return exists && html`<a href="${this.href(path)}" aria-current="${current}">${name}</a>`;
    });
    const styles = STYLE_SHEETS.map((name) => this.href(`assets/${name}`));
    return html`<!doctype html>
      <html lang="en">
        <head>
          <meta charset="utf-8" />
          <meta name="viewport" content="width=device-width, initial-scale=1" />
          <title>${heading} · ${title}</title>
          <link rel="icon" href="data:," />
          ${styles.map((href) => html`<link rel="stylesheet" href="${href}" />`)}
          <script defer src="${this.href("assets/site.js")}"></script>
        </head>
        <body>
          <header>
            <div>
              <a class="brand" href="${this.href("index.html")}">${title}</a>
              <nav>${tabs}</nav>
            </div>
          </header>
          <main>${body}</main>
          <footer>
            Clockless ${manifest.version} ran every proof while it built this site. Formulas are
            printed from the kernel's values. Sentences are their authors' comments, and are not
            checked.
          </footer>
        </body>
      </html>`.markup;
  }
}

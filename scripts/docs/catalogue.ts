// The findings, arranged as the site shows them, each with its address.
import { memoize } from "../../prover/core/memo.ts";
import { isInLibrary } from "../installation.ts";
import { isProved, WHOLE_SCRIPT } from "../replay/results.ts";
import { grouped, type Build } from "./builds.ts";
import type { ComponentFacts, DefinitionFacts } from "./facts.ts";
import type { Findings, Stated } from "./gather.ts";
import { Sources, type Declaration } from "./sources.ts";

export const OTHERS_PAGE = "theorems.html";

/** One export of a script: a theorem, or an object or array of them. */
export interface Export {
  readonly name: string;
  readonly anchor: string;
  readonly file: string;
  readonly theorems: readonly Stated[];
  readonly sentence: string;
  readonly sources: readonly Declaration[];
}

export interface Component extends ComponentFacts {
  readonly slug: string;
  readonly page: string;
  readonly declaration: Declaration | undefined;
  /** The function that described it, if the declaration only calls that. */
  readonly maker: Declaration | undefined;
  readonly description: string;
  readonly builds: readonly Build[];
  readonly exports: readonly Export[];
  /** The theorems in which it fills a slot of another component. */
  readonly asPart: readonly Export[];
}

export interface Defined extends DefinitionFacts {
  /** The bits of a netlist share one. */
  readonly page: string;
  readonly declaration: Declaration | undefined;
  /** The declaration makes other constants too, so its comment is not about this one. */
  readonly isDerived: boolean;
}

/** Makes names that are safe in a path and in a URL, and distinct even where case is not. */
function slugMaker(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    const safe = name.replace(/[^A-Za-z0-9]+/g, "-").replace(/^-|-$/g, "");
    const base = safe.slice(0, 60).replace(/^(con|prn|aux|nul|com\d|lpt\d)?$/i, "$&_");
    let slug = base;
    for (let k = 2; taken.has(slug.toLowerCase()); k++) slug = `${base}-${k}`;
    taken.add(slug.toLowerCase());
    return slug;
  };
}

export const holds = ({ theorems }: Export): boolean => theorems.every(isProved);

export class Catalogue {
  readonly sources = new Sources();
  readonly exports: readonly Export[];
  readonly components: readonly Component[];
  /** The exports that speak of no component. */
  readonly others: readonly Export[];
  /** By digest. */
  readonly definitions: ReadonlyMap<string, Defined>;

  constructor(
    readonly title: string,
    readonly findings: Findings,
  ) {
    this.exports = this.#exports();
    this.components = this.#components();
    this.others = this.exports.filter((each) => this.pageOf(each) === OTHERS_PAGE);
    this.definitions = this.#definitions();
  }

  pageOf(exported: Export): string {
    return this.components.find((each) => each.exports.includes(exported))?.page ?? OTHERS_PAGE;
  }

  addressOf(exported: Export): string {
    return `${this.pageOf(exported)}#${exported.anchor}`;
  }

  #exports(): Export[] {
    const anchorFor = slugMaker();
    const rootOf = ({ name }: Stated) => /^[^.[]+/.exec(name)?.[0] ?? name;
    const groups = grouped(this.findings.theorems, (each) => `${each.file}\n${rootOf(each)}`);
    return groups.map((theorems) => {
      const [first] = theorems as [Stated];
      const [name, file, origin] = [rootOf(first), first.file, first.facts?.origin ?? []];
      const { declared, passed } = name === WHOLE_SCRIPT ? {} : this.sources.exporting(file, name);
      const [own, helper] = [declared ?? this.sources.making(origin), this.sources.holding(origin)];
      const shown = new Set([own, helper && !isInLibrary(helper.file) ? helper : undefined]);
      return {
        name,
        anchor: anchorFor(`theorem-${name}`),
        file,
        theorems,
        sentence: own?.comment || passed?.comment || "",
        sources: [...shown].filter((each) => each !== undefined),
      };
    });
  }

  #components(): Component[] {
    const slugFor = slugMaker();
    const groups = grouped(this.findings.builds, ({ component }) => component.digest);
    const components = groups.map((builds): Component => {
      const { component } = builds[0]!;
      const speaking = (isInner: boolean) =>
        this.exports.filter(({ theorems }) =>
          theorems
            .flatMap(({ facts }) => facts?.mentions ?? [])
            .some((each) => each.component.digest === component.digest && each.isInner === isInner),
        );
      const [slug, exports] = [slugFor(component.name), speaking(false)];
      const declaration = this.sources.making(component.origin);
      const holder = this.sources.holding(component.origin);
      const maker = holder === declaration ? undefined : holder;
      const inherited = maker?.name && maker.comment && `From \`${maker.name}\`: ${maker.comment}`;
      return {
        ...component,
        slug,
        page: `components/${slug}.html`,
        declaration,
        maker,
        description: declaration?.comment || component.heading || inherited || "",
        builds,
        exports,
        asPart: speaking(true).filter((each) => !exports.includes(each)),
      };
    });
    const isPart = ({ exports }: Component) => Number(exports.length === 0);
    return components.sort((a, b) => isPart(a) - isPart(b) || a.name.localeCompare(b.name, "en"));
  }

  #definitions(): Map<string, Defined> {
    const slugFor = slugMaker();
    const all = this.findings.theorems.flatMap(({ facts }) => facts?.definitions ?? []);
    const found = grouped(all, ({ digest }) => digest).map(([facts]) => {
      return { ...facts!, declaration: this.sources.making(facts!.origin) };
    });
    const bitsSlug = memoize((netlist: string) => slugFor(`${netlist} bits`));
    const entries = found.map((each) => {
      const { name, digest, declaration, bitOf } = each;
      const slug = bitOf === undefined ? slugFor(name) : bitsSlug(bitOf);
      const isShared = found.some((other) => other !== each && other.declaration === declaration);
      const isMain = [declaration, ...this.components].some((main) => main?.name === name);
      const isDerived = isShared && !isMain;
      return [digest, { ...each, isDerived, page: `definitions/${slug}.html` }] as const;
    });
    return new Map(entries);
  }
}

// Which constant or type a name means. The kernel knows them by their objects alone.
import { boolType, listDefinition, logicalSymbols, pairDefinition } from "../../kernel/index.ts";
import type { Constant, ConstantSymbol, TypeOperator } from "../../kernel/index.ts";
import { formatLocation } from "../errors.ts";
import { bit0, bit1, natDefinition } from "../logic/numerals.ts";
import { isShipped, Site } from "../site.ts";
import { digestOf, type Defined } from "./digests.ts";
import { errorAt, type Span } from "./formula.ts";
import { didYouMean, spellName } from "./spelling.ts";

const SHORT_DIGEST = 8;

interface Declaration<T> {
  readonly item: T;
  /** The predeclared names have none. */
  readonly site: Site | undefined;
}

export interface Reference extends Span {
  readonly text: string;
  readonly mark?: string | undefined;
}

function isShippedSite(site: Site | undefined): boolean {
  return !site || isShipped(site.location.file);
}

class NameTable<T extends Defined> {
  readonly #declared = new Map<string, Declaration<T>[]>();
  readonly #marks = new Map<T, string>();
  /** By mark, and then name. It also holds what was printed without being declared. */
  readonly #marked = new Map<string, T>();

  constructor(readonly noun: string) {}

  declare(item: T, site?: Site): void {
    const known = this.#declared.get(item.name) ?? [];
    if (known.some((each) => each.item === item)) return;
    this.#declared.set(item.name, [...known, { item, site }]);
  }

  /** Returns a function that forgets everything declared or marked after this call. */
  checkpoint(): () => void {
    const declared = [...this.#declared];
    return () => {
      for (const table of [this.#declared, this.#marks, this.#marked]) table.clear();
      for (const [name, known] of declared) this.#declared.set(name, known);
    };
  }

  names(): string[] {
    return [...this.#declared.keys()];
  }

  candidates(name: string): T[] {
    return (this.#declared.get(name) ?? []).map((each) => each.item);
  }

  siteOf(item: T): Site | undefined {
    return this.#declared.get(item.name)?.find((each) => each.item === item)?.site;
  }

  /** What the name means in text that was written at `site`, or that comes from no file. */
  #choose(name: string, site: Site | undefined): T | undefined {
    const known = this.#declared.get(name);
    if (!known || known.length === 1) return known?.[0]!.item;
    const file = site?.location.file;
    const local = site && known.findLast((each) => each.site?.location.file === file);
    if (local) return local.item;
    const shipped = isShippedSite(site) ? known.filter((each) => isShippedSite(each.site)) : [];
    return shipped.length === 1 ? shipped[0]!.item : undefined;
  }

  /** Whether the name alone reads back as this item. */
  ownsName(item: T): boolean {
    return this.#choose(item.name, undefined) === item;
  }

  #mark(item: T): string {
    const known = this.#marks.get(item);
    if (known) return known;
    const digest = digestOf(item).slice(0, SHORT_DIGEST);
    let mark = digest;
    for (let k = 2; this.#marked.has(`${mark} ${item.name}`); k++) mark = `${digest}_${k}`;
    this.#marks.set(item, mark);
    this.#marked.set(`${mark} ${item.name}`, item);
    return mark;
  }

  /** Marks go in order of declaration, so that they do not depend on what was printed first. */
  #markCandidates(name: string): void {
    for (const each of this.candidates(name)) this.#mark(each);
  }

  /** A spelling that means this item in any file, whatever variables are in scope. */
  spellMarked(item: T): string {
    if (!this.#marks.has(item)) this.#markCandidates(item.name);
    return `${spellName(item.name)}#${this.#mark(item)}`;
  }

  /** `others` are further names that the writer may have meant. */
  resolve(reference: Reference, others?: () => Iterable<string>): T {
    const { text, mark, formula } = reference;
    if (mark) this.#markCandidates(text);
    const found = mark ? this.#marked.get(`${mark} ${text}`) : this.#choose(text, formula.site);
    if (found) return found;
    const name = `\`${spellName(text)}${mark ? `#${mark}` : ""}\``;
    const known = this.#declared.get(text);
    if (!known) {
      const guess = didYouMean(text, [...(others?.() ?? []), ...this.#declared.keys()]);
      const remedy = guess ?? `${others ? "bind it, or " : ""}import the file that defines it`;
      throw errorAt(reference, `unknown ${this.noun} ${name}: ${remedy}`);
    }
    const choices = known.map(({ item, site }) => {
      return `${this.spellMarked(item)} (${site ? formatLocation(site.location) : "built in"})`;
    });
    const fault = mark ? `no definition matches ${name}` : `${name} has several definitions`;
    const remedy = "splice the one you mean with ${...}";
    throw errorAt(reference, `${fault}: ${remedy}. There is ${choices.join(" and ")}`);
  }
}

export const constantNames = new NameTable<ConstantSymbol>("name");
export const typeNames = new NameTable<TypeOperator>("type");

/** Lets formulas mention the constant by name. The site defaults to the caller's. */
export function declareName(constant: Constant, site: Site = new Site(declareName)): void {
  constantNames.declare(constant.symbol, site);
}

/** Lets formulas mention the type by name. The site defaults to the caller's. */
export function declareTypeName(
  operator: TypeOperator,
  site: Site = new Site(declareTypeName),
): void {
  typeNames.declare(operator, site);
}

typeNames.declare(boolType.operator!);
for (const symbol of Object.values(logicalSymbols)) constantNames.declare(symbol);
for (const { symbol } of [bit0, bit1]) constantNames.declare(symbol);
for (const { type, constants } of [pairDefinition, listDefinition, natDefinition]) {
  typeNames.declare(type.operator!);
  for (const { symbol } of constants) constantNames.declare(symbol);
}

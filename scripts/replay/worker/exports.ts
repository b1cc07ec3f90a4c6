// Finds the theorems among a script's exports.
import { definitionOf, isTerm, Theorem } from "../../../kernel/index.ts";
import { Lemma } from "../../../prover/core/lemma.ts";

const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

/** Imitations count too, so that they fail and are not passed over. */
function looksLikeTheorem(value: object): boolean {
  if (Lemma.is(value) || Theorem.is(value)) return true;
  if ([Lemma, Theorem].some(({ prototype }) => prototype.isPrototypeOf(value))) return true;
  if ("conclusion" in value && "hypotheses" in value) return true;
  // `{ statement: "in words", theorem: lemma }` is only a wrapper.
  const inner = Object.getOwnPropertyDescriptor(value, "theorem")?.value as unknown;
  return "statement" in value && ("theorem" in value || "serial" in value) && !Lemma.is(inner);
}

function isKernelDefinition({ constants }: Record<string, unknown>, value: object): boolean {
  const first: unknown = Array.isArray(constants) ? constants[0] : undefined;
  return isTerm(first) && first.kind === "constant" && definitionOf(first.symbol) === value;
}

/** By key, or by position where the keys would not make distinct names. */
function membersOfMap(map: ReadonlyMap<unknown, unknown>): [key: string, member: unknown][] {
  const keys = [...map.keys()].filter((key) => Object(key) !== key).map(String);
  const isNamed = new Set(keys).size === map.size;
  return [...map.values()].map((member, k) => [isNamed ? keys[k]! : String(k), member]);
}

/** The members that may hold claims. A definition's own equations are no claim. */
function membersOf(value: object): [key: string, member: unknown][] {
  if (Array.isArray(value)) return Object.entries(value);
  if (value instanceof Set) return Object.entries([...value]);
  if (value instanceof Map) return membersOfMap(value);
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype !== null && prototype !== Object.prototype) return [];
  const fields = value as Record<string, unknown>;
  if (isKernelDefinition(fields, value)) return [];
  return Object.entries(fields).filter(([key]) => key !== "equations" || !isTerm(fields.term));
}

function nameOf(owner: string, key: string): string {
  if (IDENTIFIER.test(key)) return owner ? `${owner}.${key}` : key;
  return `${owner}[${/^\d+$/.test(key) ? key : JSON.stringify(key)}]`;
}

/** By name, in the order in which they were stated. Each has the shortest name that reaches it. */
export function exportedTheorems(namespace: object): Map<string, object> {
  const found: [string, object][] = [];
  const names = new Map<object, string>([[namespace, ""]]);
  for (const [owner, ownerName] of names) {
    if (owner !== namespace && looksLikeTheorem(owner)) {
      found.push([ownerName, owner]);
      continue;
    }
    for (const [key, member] of membersOf(owner)) {
      if (typeof member !== "object" || member === null || names.has(member)) continue;
      names.set(member, nameOf(ownerName, key));
    }
  }
  const order = (value: object): number => (Lemma.is(value) ? value.serial : Number.MAX_VALUE);
  return new Map(found.sort(([, a], [, b]) => order(a) - order(b)));
}

// How names are written.

export const KEYWORDS: ReadonlySet<string> = new Set(
  "forall exists choose if then else let in div mod _".split(" "),
);

/** A name without dots, such as a binder takes. */
export const WORD = "[A-Za-z_][A-Za-z0-9_']*";
export const DOTTED_NAME = `${WORD}(?:\\.[A-Za-z0-9_][A-Za-z0-9_']*)*`;
const WHOLE_WORD = new RegExp(`^${WORD}$`);
const WHOLE_NAME = new RegExp(`^${DOTTED_NAME}$`);

function escapeUnits(text: string): string {
  return text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Keeps a message from hiding text or steering a terminal. */
export function escapeInvisible(text: string): string {
  return text.replace(/(?! )[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/gu, escapeUnits);
}

const LONGEST_WORD = 300;
const LONGEST_REASON = 1500;

/** A message that repeats a file's words, made safe for a terminal and short enough to read. */
export function fitToShow(reason: string): string {
  const words = abridged(reason, 100 * LONGEST_REASON).split(" ");
  const text = words.map((word) => abridged(escapeInvisible(word), LONGEST_WORD)).join(" ");
  return abridged(text, LONGEST_REASON);
}

/** The end is kept, since that is where a message gives its remedy. */
function abridged(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length / 2)}...${text.slice(-length / 3)}`;
}

/** All but printable ASCII is escaped, since letters of different scripts can look the same. */
export function quoteName(name: string): string {
  return JSON.stringify(name).replace(/[^ -~]/g, escapeUnits);
}

export function isWord(name: string): boolean {
  return WHOLE_WORD.test(name) && !KEYWORDS.has(name);
}

export function spellName(name: string): string {
  return WHOLE_NAME.test(name) && !KEYWORDS.has(name) ? name : quoteName(name);
}

/** Gives nested binders names that differ from each other and from the reserved ones. */
export class BinderNames {
  readonly #taken: Set<string>;
  readonly #nextVariant = new Map<string, number>();
  readonly #open: { name: string; hint: string; firstTried: number }[] = [];

  constructor(reserved: Iterable<string>) {
    this.#taken = new Set(reserved);
  }

  enter(hint: string): string {
    const firstTried = this.#nextVariant.get(hint) ?? 0;
    for (let variant = firstTried; ; variant++) {
      const name = hint + (variant < 3 ? "'".repeat(variant) : `_${variant}`);
      if (this.#taken.has(name)) continue;
      this.#taken.add(name);
      this.#nextVariant.set(hint, variant + 1);
      this.#open.push({ name, hint, firstTried });
      return name;
    }
  }

  leave(): void {
    const { name, hint, firstTried } = this.#open.pop()!;
    this.#taken.delete(name);
    this.#nextVariant.set(hint, firstTried);
  }
}

/** Edits between two names, where swapping neighbours is one edit. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1]!, [i]];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replace = above[j - 1]! + Number(a[i - 1] !== b[j - 1]);
      const swap = swapped ? rows[i - 2]![j - 2]! + 1 : Infinity;
      row.push(Math.min(above[j]! + 1, row[j - 1]! + 1, replace, swap));
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}

/** The pairs of letters to compare for one suggestion. A file may hold millions of names. */
const SEARCH_LIMIT = 10_000_000;

/** A question that offers the closest of the known names, if any is close. */
export function didYouMean(name: string, known: Iterable<string>): string | undefined {
  if (name.length > 100) return undefined;
  let best: string | undefined;
  let limit = Math.min(Math.floor(name.length / 3) + Number(name.length === 2), 3);
  let work = 0;
  for (const candidate of known) {
    if (Math.abs(candidate.length - name.length) > limit) continue;
    if ((work += name.length * candidate.length) > SEARCH_LIMIT) break;
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits <= limit) [best, limit] = [candidate, edits - 1];
  }
  return best === undefined ? undefined : `did you mean \`${spellName(best)}\`?`;
}

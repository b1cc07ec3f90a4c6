// Seeded changes to a sample. Text is handled as Latin-1, so that any byte can pass through.

/** A seeded `below(n)`, by the SplitMix32 mixer, so that neighbouring seeds are unrelated. */
export function randomFrom(seed: number) {
  const below = (bound: number): number => {
    let mixed = (seed = (seed + 0x9e3779b9) | 0);
    mixed = Math.imul(mixed ^ (mixed >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) % Math.max(bound, 1);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

const NUMBERS = `0 1 2 3 -1 -0 007 31 32 33 64 255 1.5 1e9 1e999 65537 2147483647 2147483648
  -2147483649 4294967296 9007199254740993 ${"9".repeat(400)}`.split(/\s+/);
const NAMES = [
  ...`__proto__ constructor toString prototype length null nil true $ _ \\ "" || [] {} ()`.split(
    " ",
  ),
  ...["\x1B[2J", "\u202E", "é", "ß", "\u{1F600}", "\u00A0", "\u2028", "\\u0000", "\\ud800"].map(
    (text) => Buffer.from(text).toString("latin1"),
  ),
];
const BRACKETS = ["( )", "[ ]", "{ }", "~ ", "! ", "' ", "/* */", '{"a": }', "(* )", "{1{ }}"];
const TOKEN = /\s+|\d+|[\w$-]+|[^]/g;

const tokensOf = (text: string): string[] => text.match(TOKEN) ?? [""];
const linesOf = (text: string): string[] => text.split(/(?<=\n)/);
const isWord = (token: string) => /^[a-z_$]/i.test(token);
const isNumber = (token: string) => /^\d/.test(token);

/** A list with a stretch dropped, repeated, moved or taken from another list. */
export function rearranged(items, others, { below }) {
  const [from, to, length] = [below(items.length), below(items.length), 1 + below(1 + below(6))];
  const [stretch, start] = [items.slice(from, from + length), below(others.length)];
  return [
    () => items.toSpliced(from, length),
    () => items.toSpliced(to, 0, ...stretch),
    () => items.toSpliced(from, length).toSpliced(to, 0, ...stretch),
    () => items.toSpliced(from, below(2) * length, ...others.slice(start, start + length)),
  ][below(4)]();
}

function replacing(text: string, isWanted, replacement: string, { pick, below }): string {
  const tokens = tokensOf(text);
  const place = pick([...tokens.keys()].filter((k) => isWanted(tokens[k]))) ?? 0;
  const everywhere = below(3) === 0;
  const isHit = (token, k) => k === place || (everywhere && token === tokens[place]);
  return tokens.map((token, k) => (isHit(token, k) ? replacement : token)).join("");
}

/** The shortest stretch from a place on in which brackets balance. */
function balancedFrom(tokens: string[], start: number): number {
  let [end, depth] = [start, 0];
  do depth += Number("([{".includes(tokens[end])) - Number(")]}".includes(tokens[end]));
  while (++end < tokens.length && depth > 0);
  return end;
}

const SMALL_CHANGES = [
  (text, _, { below }) => {
    const at = below(text.length);
    return text.slice(0, at) + String.fromCharCode(below(256)) + text.slice(at + below(2));
  },
  (text, _, { below }) => text.slice(0, below(text.length)),
  (text, other, random) => rearranged([...text], [...other], random).join(""),
  (text, other, random) => rearranged(tokensOf(text), tokensOf(other), random).join(""),
  (text, other, random) => rearranged(linesOf(text), linesOf(other), random).join(""),
  (text, _, random) => replacing(text, isNumber, random.pick(NUMBERS), random),
  (text, _, random) => replacing(text, isNumber, String(random.below(16)), random),
  (text, _, random) => replacing(text, isWord, random.pick(NAMES), random),
  (text, _, random) => replacing(text, isWord, random.pick(tokensOf(text).filter(isWord)), random),
  (text, other, random) =>
    replacing(text, (t) => /\S/.test(t), random.pick(tokensOf(other)), random),
  (text, other, { below, pick }) => {
    const [tokens, others] = [tokensOf(text), tokensOf(other)];
    const [at, from] = [below(tokens.length), below(others.length)];
    const part = pick([others.slice(from, balancedFrom(others, from)).join(""), pick(NAMES), ""]);
    return tokens.toSpliced(at, balancedFrom(tokens, at) - at, part).join("");
  },
];

/** These add about `size` characters, to find deep recursion and time that grows too fast. */
const LARGE_CHANGES = [
  (text, size, { below, pick }) => {
    const [tokens, [open, close]] = [tokensOf(text), pick(BRACKETS).split(" ")];
    const [at, times] = [below(tokens.length), pick([200, 450, 950, size >> 1])];
    const closed = tokens.toSpliced(balancedFrom(tokens, at), 0, close.repeat(times));
    return closed.toSpliced(at, 0, open.repeat(times)).join("");
  },
  (text, size, { below, pick }) => {
    const parts = pick([tokensOf, tokensOf, linesOf, Array.from])(text);
    const at = below(parts.length);
    const end = below(2) ? balancedFrom(parts, at) + below(3) : at + 1 + below(8);
    const stretch = tokensOf(parts.slice(at, end).join(""));
    // Copies that differ in a name or a number get past the checks for repeats.
    const varied = new Set([pick(stretch), pick(stretch)].filter((t) => /^\w/.test(t) && below(3)));
    const copy = (_, k) => stretch.map((token) => (varied.has(token) ? token + k : token)).join("");
    const copies = Array.from({ length: size / (copy(0, 999).length + 1) }, copy);
    return parts.toSpliced(at, 0, copies.join("")).join("");
  },
  (text, size, random) => replacing(text, isWord, "n".repeat(size >> 3), random),
];

/** The sample after a few changes, some of which take text from `other`. */
export function mutated(sample: string, other: string, random, largeSize: number): string {
  const isLarge = random.below(25) === 0;
  let text = sample;
  for (let left = random.below(1 + random.below(4)) + Number(!isLarge); left > 0; left--) {
    text = random.pick(SMALL_CHANGES)(text, other, random);
  }
  return isLarge ? random.pick(LARGE_CHANGES)(text, largeSize, random) : text;
}

// The modules that links and joints are made of.
import { entry } from "../../../prover/core/memo.ts";
import type { Term } from "../../../kernel/index.ts";
import { bit, generator, pair, paired, word } from "../../generators/index.ts";
import type { Bit, Builder, Part, Shape, Wire, Word } from "../../generators/index.ts";
import { foldShape } from "../../generators/shapes.ts";
import type { Family } from "../../generators/sheet.ts";
import { latchBank, multiplexer } from "../../words/index.ts";

/** A joint acts when its sources are full, its sinks are not, and `go` is not 0. */
export const jointControl = generator("joint-cntl", [], {
  inputs: () => ({ full: bit, blocked: bit, go: bit }),
  outputs: () => ({ act: bit }),
  body: (m, { full, blocked, go }) => ({
    act: m.and(m.and(full, m.not(blocked)), m.gate("B-BOOL", go)),
  }),
});

/** Applies a function to corresponding bits and words of wires of one shape. */
function mapLeaves(
  wires: readonly Wire[],
  onBits: (...bits: Wire<Bit>[]) => Wire,
  onWords: (...words: Wire<Word>[]) => Wire,
): Wire {
  const { kind } = wires[0]!.shape;
  if (kind === "bit") return onBits(...(wires as Wire<Bit>[]));
  if (kind === "word") return onWords(...(wires as Wire<Word>[]));
  const [firsts, seconds] = [wires.map((wire) => wire.first), wires.map((wire) => wire.second)];
  return paired(mapLeaves(firsts, onBits, onWords), mapLeaves(seconds, onBits, onWords));
}

/** Multiplexers for wires of any shape: `a` while `select` is on, else `b`. */
export function choice<S extends Shape>(
  m: Builder,
  select: Wire<Bit>,
  a: Wire<S>,
  b: Wire<S>,
): Wire<S> {
  return mapLeaves(
    [a, b],
    (x, y) => m.gate("B-IF", select, x!, y!),
    (x, y) => m.place(multiplexer(x!.shape.size), { select, a: x!, b: y! }).y,
  ) as Wire<S>;
}

type LinkPart = Part<{ fill: Bit; drain: Bit; dataIn: Shape }, { status: Bit; dataOut: Shape }>;
const linkGenerators = new Map<string, ((...sizes: Term[]) => LinkPart) & { family: Family }>();

/** One generator for each arrangement of bits and words, with a size for each word. */
function linkGenerator(shape: Shape) {
  const key = foldShape(
    shape,
    ({ kind }): string => kind,
    (a, b) => `pair-${a}-${b}`,
  );
  return entry(linkGenerators, key, () => {
    const names = foldShape(
      shape,
      ({ kind }) => (kind === "word" ? ["n"] : []),
      (a, b) => [...a, ...b],
    );
    const data = (sizes: Record<string, Term>): Shape => {
      const remaining = Object.values(sizes);
      return foldShape<Shape>(
        shape,
        (leaf) => (leaf.kind === "bit" ? bit : word(remaining.shift()!)),
        pair,
      );
    };
    return generator(
      `link-${key}`,
      names.map((name, k) => name + k),
      {
        inputs: (sizes) => ({ fill: bit, drain: bit, dataIn: data(sizes) }),
        outputs: (sizes) => ({ status: bit, dataOut: data(sizes) }),
        body: (m, { fill, drain, dataIn }) => ({
          status: m.gate("LINK-CNTL", fill, drain),
          dataOut: mapLeaves(
            [dataIn],
            (d) => m.gate("LATCH", fill, d!),
            (d) => m.place(latchBank(d!.shape.size), { enable: fill, d: d! }).q,
          ),
        }),
      },
    );
  });
}

/** A link: a link control, and latches that are open while it is filled. */
export function linkModule(shape: Shape): LinkPart {
  const sizes = foldShape(
    shape,
    (leaf) => (leaf.kind === "word" ? [leaf.size] : []),
    (a, b) => [...a, ...b],
  );
  return linkGenerator(shape)(...sizes);
}

export const isCell = (family: Family): boolean =>
  family === jointControl.family ||
  [...linkGenerators.values()].some((each) => each.family === family);

// The usual links belong to the library, whichever design asks for them first.
for (const shape of [bit, word(0), pair(word(0), word(0))]) linkGenerator(shape);

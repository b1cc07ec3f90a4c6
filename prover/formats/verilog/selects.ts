// The bits that selects and concatenations of nets stand for, the least significant first.
import { shift } from "./arithmetic.ts";
import type { Evaluator } from "./expressions.ts";
import type { Expression, Select } from "./syntax.ts";
import { positionOf, resized, showBounds, widthOf, type Bit, type Bounds } from "./vectors.ts";
import { unsupported } from "./words.ts";

/** The bits of something that can be driven: a name, a constant select, or several in braces. */
export function targetBits<S>(target: Expression, evaluator: Evaluator<S>): readonly Bit<S>[] {
  evaluator.scope.spend(evaluator.typeOf(target).width, target.at);
  if (target.kind === "name") return evaluator.scope.vector(target).bits;
  if (target.kind === "select") return selectedBits(target, evaluator);
  if (target.kind === "concatenation" && !target.count) {
    return target.parts.toReversed().flatMap((part) => targetBits(part, evaluator));
  }
  const reason = "this cannot be driven; give a wire, some of its bits, or several in braces";
  throw evaluator.scope.source.error(target.at, reason);
}

export function selectWidth<S>({ first, rest }: Select, evaluator: Evaluator<S>): number {
  if (!rest) return 1;
  const second = evaluator.integer(rest.second);
  if (rest.separator === ":") return widthOf({ left: evaluator.integer(first), right: second });
  if (second > 0) return second;
  throw evaluator.scope.source.error(rest.second.at, "the width of a select must be 1 or more");
}

/** For constant indices. A slice against its vector's direction is read as written, and warned of. */
export function selectedBits<S>(select: Select, evaluator: Evaluator<S>): readonly Bit<S>[] {
  const { subject, rest, at } = select;
  const { source } = evaluator.scope;
  const { bits, bounds } = vectorOf(select, evaluator);
  const first = evaluator.integer(select.first);
  const span = selectWidth(select, evaluator) - 1;
  const slice = rest?.separator === ":";
  const second = slice
    ? evaluator.integer(rest.second)
    : first + (rest?.separator === "-:" ? -span : span);
  const [from, to] = [second, first].map((index) => {
    const position = positionOf(bounds, index);
    if (position !== undefined) return position;
    throw source.error(
      at,
      `${subject.name} has no bit ${index}; its range is ${showBounds(bounds)}`,
    );
  }) as [number, number];
  const taken = bits.slice(Math.min(from, to), Math.max(from, to) + 1);
  if (!slice || from <= to) return taken;
  source.warn(at, `this slice of ${subject.name} runs against its range ${showBounds(bounds)}`);
  return taken.toReversed();
}

/** For an index that varies. Bits outside the vector are x. */
export function partOf<S>(
  select: Select,
  index: readonly Bit<S>[],
  evaluator: Evaluator<S>,
): readonly Bit<S>[] {
  const { bits, bounds } = vectorOf(select, evaluator);
  const plain = bounds.right === 0 && bounds.left >= 0 && select.rest?.separator !== "-:";
  if (!plain || evaluator.typeOf(select.first).signed) {
    const what = `a varying index that is signed, comes before "-:", or selects from a range other than [n:0]`;
    throw evaluator.scope.source.error(select.at, unsupported(what));
  }
  const width = selectWidth(select, evaluator);
  evaluator.scope.spend(4 * bits.length, select.at);
  const padded = width > bits.length ? resized<S>([...bits, "x"], width, true) : bits;
  return shift(evaluator.logic, padded, index, 1, "x").slice(0, width);
}

function vectorOf<S>(
  { subject, at }: Select,
  { scope }: Evaluator<S>,
): { bits: readonly Bit<S>[]; bounds: Bounds } {
  const { bits, bounds } = scope.vector(subject);
  if (bounds) return { bits, bounds };
  throw scope.source.error(at, `${subject.name} is a single wire, so it takes no index`);
}

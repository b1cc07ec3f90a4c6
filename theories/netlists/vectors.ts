// Theorems about lists of bits or levels that are written out, each in time linear in the list.
import * as kernel from "../../kernel/index.ts";
import type { Application, Term, Theorem, Type } from "../../kernel/index.ts";
import { leftOf, rightOf, underFunction } from "../../prover/core/equality.ts";
import { law } from "../../prover/core/law.ts";
import { entry, memoize } from "../../prover/core/memo.ts";
import { auto, cases, hol, induct, intro, theorem, use, type Formula } from "../../prover/index.ts";
import { numeral } from "../../prover/logic/numerals.ts";
import { increment } from "../../prover/tactics/arithmetic/calculate.ts";
import "../words/bits.ts";

export const vectorType = kernel.listType(kernel.boolType);

const [nil, cons] = kernel.listDefinition.constants.map(({ symbol }) => symbol);
const [pair] = kernel.pairDefinition.constants.map(({ symbol }) => symbol);
const restOf = (vector: Term): Term => (vector as Application).arg;

/** The items of a term of the form `[a, b, ...]`. */
export const itemsOf: (vector: Term) => readonly Term[] | undefined = memoize((vector) => {
  const items: Term[] = [];
  for (; vector.kind !== "constant" || vector.symbol !== nil; vector = restOf(vector)) {
    const parts = kernel.operands(cons!, vector);
    if (!parts) return undefined;
    items.push(parts[0]);
  }
  return items;
});

/** The terms at the leaves of lists and pairs that are written out, from the left. */
export function leavesOf(term: Term): Term[] {
  return (itemsOf(term) ?? kernel.operands(pair!, term))?.flatMap(leavesOf) ?? [term];
}

/** The same lists and pairs, with other leaves. */
export function mapLeaves(term: Term, change: (leaf: Term) => Term): Term {
  const parts = (itemsOf(term) ?? kernel.operands(pair!, term))?.map((p) => mapLeaves(p, change));
  if (!parts) return change(term);
  return itemsOf(term) ? kernel.list(term.type.args[0]!, parts) : kernel.pair(parts[0]!, parts[1]!);
}

/** From `a = b`, `c = d`, ..., conclude `[a, c, ...] = [b, d, ...]`. */
export function itemwise(item: Type, equations: readonly Theorem[]): Theorem {
  return equations.reduceRight(
    (later, each) => underFunction(kernel.constant(cons!, item), each, later),
    kernel.reflexivity(kernel.list(item, [])),
  );
}

const dropNone = law(theorem(hol`forall w. drop 0 w = w`, auto()));
const dropFirst = theorem(
  hol`forall k w b r. drop k w = b :: r ==> drop (Suc k) w = r`,
  induct("k"),
  auto(),
);
const dropMore = law(
  theorem(
    hol`forall k w b r n. drop k w = b :: r ==> Suc k = n ==> drop n w = r`,
    intro(),
    use(dropFirst, "k", "w", "b", "r"),
    auto(),
  ),
);
const bitAfterDrop = law(
  theorem(hol`forall k w b r. drop k w = b :: r ==> bitAt k w = b`, induct("k"), auto()),
);
const itemAfterDrop = law(
  theorem(hol`forall k w b r. drop k w = b :: r ==> nth k w = b`, induct("k"), cases("w"), auto()),
);

const suffixes = new Map<Term, Theorem[]>();

/** `⊢ bitAt index [a, b, ...] = item`, for an index within the list; `nth` if not of bits. */
export function proveItem(vector: Term, index: number): Theorem {
  const items = itemsOf(vector)!;
  const dropped = entry(suffixes, vector, () => [dropNone([vector])]);
  const valuesAt = (k: number) => [numeral(k), vector, items[k]!, restOf(rightOf(dropped[k]!))];
  for (let k = dropped.length - 1; k < index; k++) {
    dropped.push(dropMore([...valuesAt(k), numeral(k + 1)], dropped[k]!, increment(numeral(k))));
  }
  return (vector.type === vectorType ? bitAfterDrop : itemAfterDrop)(
    valuesAt(index),
    dropped[index]!,
  );
}

const lengthOfNone = law(theorem(hol`forall w. w = [] ==> length w = 0`, auto()));
const lengthOfMore = law(
  theorem(hol`forall b r k n. length r = k ==> Suc k = n ==> length (b :: r) = n`, auto()),
);

/** `⊢ length [a, b, ...] = n`. */
export function proveLength(vector: Term): Theorem {
  const empty = kernel.list(vector.type.args[0]!, []);
  return itemsOf(vector)!.reduceRight(
    (known, item) => {
      const grown = increment(rightOf(known));
      return lengthOfMore(
        [item, restOf(leftOf(known)), rightOf(known), rightOf(grown)],
        known,
        grown,
      );
    },
    lengthOfNone([empty], kernel.reflexivity(empty)),
  );
}

const isEmpty = law(theorem(hol`forall w. length w = 0 ==> w = []`, auto()));
const ofLonger = (claim: Formula) =>
  law(theorem(hol`forall w k n. length w = n ==> Suc k = n ==> ${claim}`, cases("w"), auto()));
const bitSplitsOff = ofLonger(hol`w = lowBit w :: tail w`);
const pairSplitsOff = ofLonger(hol`w = (fst (head w), snd (head w)) :: tail w`);
const tailIsShorter = ofLonger(hol`length (tail w) = k`);

/** From `length w = count`, conclude `w = [lowBit w, lowBit (tail w), ...]`, or likewise pairs. */
export function spellOut(hasLength: Theorem, count: number): Theorem {
  const splits: Theorem[] = [];
  const splitsOff = restOf(leftOf(hasLength)).type === vectorType ? bitSplitsOff : pairSplitsOff;
  for (let k = count - 1; k >= 0; k--) {
    const values = [restOf(leftOf(hasLength)), numeral(k), numeral(k + 1)];
    splits.push(splitsOff(values, hasLength, increment(numeral(k))));
    hasLength = tailIsShorter(values, hasLength, increment(numeral(k)));
  }
  return splits.reduceRight(
    (rest, split) =>
      kernel.transitivity(split, underFunction((rightOf(split) as Application).fn, rest)),
    isEmpty([restOf(leftOf(hasLength))], hasLength),
  );
}

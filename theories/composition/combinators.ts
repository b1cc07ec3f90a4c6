// The ways to put blocks together. A slot has fixed shapes, so each is a function of the shapes.
import { hol, type Formula } from "../../prover/index.ts";
import { Site } from "../../prover/site.ts";
import type { Sizes } from "../generators/family.ts";
import { paired, type Pair, type Shape, type Wire } from "../generators/index.ts";
import { type Link, type ModelBuilder } from "../link-joint/index.ts";
import { alternate, turnOf } from "./alternation.ts";
import { composition, type Body, type Composition } from "./composition.ts";
import { byTurnsGrows, inStepGrows } from "./lists.ts";

/** The shape of the words that go in, and of those that come out. */
type Ends = readonly [input: Shape, output: Shape];

export function placeLink(c: ModelBuilder, name: string, [input, output]: Ends): Link {
  const slot = c.slot(name, { isLink: true, sources: [input], sinks: [output] });
  return c.complexLink<Shape>(name, slot);
}

export const oneAfterTheOther = {
  slots: { first: "f", second: "g" },
  computes: hol`\x. g (f x)`,
  pending: hol`second.words ++ map g (L.words ++ first.words)`,
  rank: hol`2 * length first.words + length L.words`,
};

/** A complex joint: the complex joint `first`, a link, and the complex joint `second`. */
export function inSeries<const Names extends readonly string[]>(
  name: string,
  sizeNames: Names,
  shapes: (sizes: Sizes<Names>) => readonly [input: Shape, middle: Shape, output: Shape],
): Composition<Names> {
  const body: Body<Names> = (c, sizes) => {
    const [from, middle, to] = shapes(sizes);
    const [input, output, link] = [c.source(from), c.sink(to), c.link("L", middle)];
    c.complexJoint("first", c.slot("first", { sources: [from], sinks: [middle] }), [input], [link]);
    c.complexJoint(
      "second",
      c.slot("second", { sources: [middle], sinks: [to] }),
      [link],
      [output],
    );
  };
  return composition(new Site(inSeries), name, sizeNames, body, oneAfterTheOther);
}

/** A complex link: the complex joint `inner`, with a link on each side. */
export function betweenLinks<const Names extends readonly string[]>(
  name: string,
  sizeNames: Names,
  shapes: (sizes: Sizes<Names>) => Ends,
): Composition<Names> {
  const body: Body<Names> = (c, sizes) => {
    const [from, to] = shapes(sizes);
    const [first, last] = [c.link("L0", from), c.link("L1", to)];
    c.complexJoint("inner", c.slot("inner", { sources: [from], sinks: [to] }), [first], [last]);
    c.expose(first, last);
  };
  return composition(new Site(betweenLinks), name, sizeNames, body, {
    slots: { inner: "f" },
    computes: hol`f`,
    pending: hol`L1.words ++ inner.words ++ map f L0.words`,
    rank: hol`2 * length L0.words + length inner.words`,
  });
}

/** A complex joint: the complex link `inner`, with a joint on each side. */
export function betweenJoints<const Names extends readonly string[]>(
  name: string,
  sizeNames: Names,
  shapes: (sizes: Sizes<Names>) => Ends,
): Composition<Names> {
  const body: Body<Names> = (c, sizes) => {
    const ends = shapes(sizes);
    const [input, output, inner] = [
      c.source(ends[0]),
      c.sink(ends[1]),
      placeLink(c, "inner", ends),
    ];
    c.joint("enter", { drain: [input], fill: [inner.with(input.data)] });
    c.joint("leave", { drain: [inner], fill: [output.with(inner.data)] });
  };
  return composition(new Site(betweenJoints), name, sizeNames, body, {
    slots: { inner: "f" },
    computes: hol`f`,
    pending: hol`inner.words`,
    rank: hol`0`,
  });
}

/** Gates without state, and the function that they compute. */
export interface Logic<Names extends readonly string[], From extends Shape, To extends Shape> {
  readonly gates: (c: ModelBuilder, data: Wire<From>, sizes: Sizes<Names>) => Wire<To>;
  readonly computes: Formula;
}

export interface ForkAndJoin<Names extends readonly string[], I extends Shape, O extends Pair> {
  readonly input: (sizes: Sizes<Names>) => I;
  /** From the input to what `left` and `right` are given. Without it, each gets the input. */
  readonly fork?: Logic<Names, I, Pair>;
  /** The shapes of the results of `left` and `right`. */
  readonly results: (sizes: Sizes<Names>) => O;
  /** From the two results to the output. Without it, the output is their pair. */
  readonly join?: Logic<Names, O, Shape>;
}

/** A complex joint: a fork, the complex links `left` and `right` side by side, and a join. */
export function forkAndJoin<const Names extends readonly string[], I extends Shape, O extends Pair>(
  name: string,
  sizeNames: Names,
  { input: inputShape, fork, results, join }: ForkAndJoin<Names, I, O>,
): Composition<Names> {
  const body: Body<Names> = (c, sizes) => {
    const input = c.source(inputShape(sizes));
    const operands =
      fork?.gates(c, input.data, sizes) ?? paired<Shape, Shape>(input.data, input.data);
    const shapes = results(sizes);
    const left = placeLink(c, "left", [operands.shape.first, shapes.first]);
    const right = placeLink(c, "right", [operands.shape.second, shapes.second]);
    const fill = [left.with(operands.first), right.with(operands.second)];
    c.joint("fork", { drain: [input], fill });
    const both = paired(left.data, right.data) as Wire<O>;
    const result = join?.gates(c, both, sizes) ?? both;
    c.joint("join", { drain: [left, right], fill: [c.sink(result.shape).with(result)] });
  };
  const both = fork
    ? hol`(f (fst (${fork.computes} x)), g (snd (${fork.computes} x)))`
    : hol`(f x, g x)`;
  const pairs = hol`inStep left.words right.words`;
  return composition(new Site(forkAndJoin), name, sizeNames, body, {
    slots: { left: "f", right: "g" },
    computes: join ? hol`\x. ${join.computes} ${both}` : hol`\x. ${both}`,
    invariant: hol`length left.words = length right.words`,
    pending: join ? hol`map ${join.computes} ${pairs}` : pairs,
    rank: hol`0`,
    facts: inStepGrows,
  });
}

const [branch, merge] = [turnOf("branch"), turnOf("merge")];

/** The path that the merge takes next is as long as the other, or one longer. */
export const takingTurns = {
  slots: { left: "f", right: "f" },
  computes: hol`f`,
  invariant: hol`${branch.oneToken} && ${merge.oneToken} &&
    length left.words + digit ${merge.isSecond} = length right.words + digit ${branch.isSecond}`,
  pending: hol`if ${merge.isSecond} then byTurns right.words left.words
    else byTurns left.words right.words`,
  rank: hol`${branch.rank} + ${merge.rank}`,
  facts: byTurnsGrows,
};

/** A complex joint that sends words by turns through the complex links `left` and `right`. */
export function branchAndMerge<const Names extends readonly string[]>(
  name: string,
  sizeNames: Names,
  shapes: (sizes: Sizes<Names>) => Ends,
): Composition<Names> {
  const body: Body<Names> = (c, sizes) => {
    const ends = shapes(sizes);
    const [input, output] = [c.source(ends[0]), c.sink(ends[1])];
    const [left, right] = [placeLink(c, "left", ends), placeLink(c, "right", ends)];
    alternate(c, "branch", [input, left], [input, right]);
    alternate(c, "merge", [left, output], [right, output]);
  };
  return composition(new Site(branchAndMerge), name, sizeNames, body, takingTurns);
}

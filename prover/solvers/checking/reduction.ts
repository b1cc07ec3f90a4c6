// A smaller problem with the same answer: signals merged, gates hashed, and only the cone kept.
import { Aig, nodeOf } from "./aig.ts";
import type { Problem } from "./engine.ts";
import { startOf } from "./initial.ts";
import type { Run } from "./system.ts";

/** A node's positive literal, and an earlier literal that equals it in every step of every run. */
export type Merge = readonly [number, number];

const DROPPED = -1;

export const imageOf = (images: Int32Array, literal: number): number =>
  images[nodeOf(literal)]! ^ (literal & 1);

export class Reduction {
  readonly problem: Problem;
  /** By node of the source: its literal in the smaller problem, or a negative number. */
  private readonly images: Int32Array;
  /** By node of the smaller problem: the first literal of the source that became it. */
  private readonly origins: Int32Array;

  constructor(
    private readonly source: Problem,
    merges: readonly Merge[],
  ) {
    const merged = merge(source, merges);
    const { problem, images } = coneOf(merged.problem);
    this.problem = problem;
    this.images = merged.images.map((literal) => imageOf(images, literal));
    this.origins = new Int32Array(problem.aig.size);
    for (let node = source.aig.size - 1; node >= 0; node--) {
      const image = this.images[node]!;
      if (image >= 0) this.origins[nodeOf(image)] = (2 * node) ^ (image & 1);
    }
  }

  originOf(literal: number): number {
    return imageOf(this.origins, literal);
  }

  /** The same run of the source. */
  expand({ start, inputs }: Run): Run {
    const { problem, source } = this;
    const initial = new Set(startOf(source).cube);
    const values = new Uint8Array(problem.aig.size);
    const valueOf = (variable: number) => {
      const image = imageOf(this.images, variable);
      return image < 0 ? Number(initial.has(variable)) : values[nodeOf(image)]! ^ (image & 1);
    };
    problem.latches.forEach((latch, k) => (values[nodeOf(latch)] = start[k]!));
    return {
      start: Uint8Array.from(source.latches, valueOf),
      inputs: inputs.map((given) => {
        problem.inputs.forEach((input, k) => (values[nodeOf(input)] = given[k]!));
        return Uint8Array.from(source.inputs, valueOf);
      }),
    };
  }
}

interface Copy {
  readonly problem: Problem;
  readonly images: Int32Array;
}

function merge(source: Problem, merges: readonly Merge[]): Copy {
  const from = source.aig;
  const aig = new Aig();
  const earlier = new Map(merges);
  const images = new Int32Array(from.size);
  for (let node = 1; node < from.size; node++) {
    const equal = earlier.get(2 * node);
    images[node] = equal === undefined ? copyNode(from, node, aig, images) : imageOf(images, equal);
  }
  // Gates are equal only in the states that runs reach, so they cannot help to say which start one.
  const exact = images.slice();
  for (let node = 1; node <= nodeOf(source.initial); node++) {
    if (from.isGate(node)) exact[node] = copyNode(from, node, aig, exact);
  }
  const isKept = (variable: number) => !earlier.has(variable);
  const initial = imageOf(exact, source.initial);
  return { problem: copyProblem(source, aig, images, isKept, initial), images };
}

function coneOf(source: Problem): Copy {
  const from = source.aig;
  const { cube, rest } = startOf(source);
  const nextOf = new Map(source.latches.map((latch, k) => [nodeOf(latch), source.next[k]!]));
  const inCone = new Uint8Array(from.size);
  const pending = [source.bad, source.allowed, ...rest];
  while (pending.length > 0) {
    const node = nodeOf(pending.pop()!);
    if (inCone[node] === 1) continue;
    inCone[node] = 1;
    if (from.isGate(node)) pending.push(from.left(node), from.right(node));
    else if (nextOf.has(node)) pending.push(nextOf.get(node)!);
  }
  const aig = new Aig();
  const images = new Int32Array(from.size);
  for (let node = 1; node < from.size; node++) {
    images[node] = inCone[node] === 1 ? copyNode(from, node, aig, images) : DROPPED;
  }
  const isKept = (literal: number) => inCone[nodeOf(literal)] === 1;
  const initial = [...cube.filter(isKept), ...rest].reduce(
    (all, conjunct) => aig.and(all, imageOf(images, conjunct)),
    aig.true as number,
  );
  return { problem: copyProblem(source, aig, images, isKept, initial), images };
}

/** The copy of a node whose operands have their images. A variable becomes a new one. */
export function copyNode(from: Aig, node: number, to: Aig, images: Int32Array): number {
  if (!from.isGate(node)) return to.variable();
  return to.and(imageOf(images, from.left(node)), imageOf(images, from.right(node)));
}

function copyProblem(
  source: Problem,
  aig: Aig,
  images: Int32Array,
  isKept: (variable: number) => boolean,
  initial: number,
): Problem {
  const image = (literal: number) => imageOf(images, literal);
  return {
    aig,
    latches: source.latches.filter(isKept).map(image),
    inputs: source.inputs.filter(isKept).map(image),
    choices: source.choices?.filter(isKept).map(image),
    next: source.next.filter((_, k) => isKept(source.latches[k]!)).map(image),
    initial,
    allowed: image(source.allowed),
    bad: image(source.bad),
  };
}

// Ways to put a merge together with other blocks. Each block sits in a slot, between plain links.
// A slot has fixed shapes, so each network is a function of the shapes.
import type { Shape } from "../generators/index.ts";
import { linkJoint, type Model, type ModelBuilder } from "../link-joint/index.ts";
import type { ShapeAt } from "./arbiters.ts";

const pipeSlot = (c: ModelBuilder, name: string, from: Shape, to: Shape) =>
  c.slot(name, { sources: [from], sinks: [to] });
const mergeSlot = (c: ModelBuilder, name: string, shape: Shape) =>
  c.slot(name, { sources: [shape, shape], sinks: [shape], oracles: 1 });

/** Pipes `p` and `q` feed the two sources of merge `m`. */
export const mergeAfterPipesOf = (name: string, from: ShapeAt, to: ShapeAt): Model<["n"]> =>
  linkJoint(name, ["n"], (c, { n }) => {
    const [l0, l1] = c.links(["L0", "L1"], to(n));
    c.complexJoint("P", pipeSlot(c, "p", from(n), to(n)), [c.source(from(n), "in0")], [l0]);
    c.complexJoint("Q", pipeSlot(c, "q", from(n), to(n)), [c.source(from(n))], [l1]);
    c.complexJoint("M", mergeSlot(c, "m", to(n)), [l0, l1], [c.sink(to(n))]);
  });

/** Merge `m` feeds pipe `p`. */
export const pipeAfterMergeOf = (name: string, from: ShapeAt, to: ShapeAt): Model<["n"]> =>
  linkJoint(name, ["n"], (c, { n }) => {
    const [sources, link] = [[c.source(from(n), "in0"), c.source(from(n))], c.link("L", from(n))];
    c.complexJoint("M", mergeSlot(c, "m", from(n)), sources, [link]);
    c.complexJoint("P", pipeSlot(c, "p", from(n), to(n)), [link], [c.sink(to(n))]);
  });

/** Merges `p` and `q` feed the two sources of merge `m`. */
export const mergeOfMergesOf = (name: string, shape: ShapeAt): Model<["n"]> =>
  linkJoint(name, ["n"], (c, { n }) => {
    const sources = [0, 1, 2, 3].map((k) => c.source(shape(n), `in${k}`));
    const [l0, l1] = c.links(["L0", "L1"], shape(n));
    c.complexJoint("P", mergeSlot(c, "p", shape(n)), sources.slice(0, 2), [l0]);
    c.complexJoint("Q", mergeSlot(c, "q", shape(n)), sources.slice(2), [l1]);
    c.complexJoint("M", mergeSlot(c, "m", shape(n)), [l0, l1], [c.sink(shape(n))]);
  });

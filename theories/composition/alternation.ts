// The alternating branch and merge, as links and joints that any model can add.
import { Formula } from "../../prover/syntax/index.ts";
import { bit, type Shape } from "../generators/index.ts";
import type { ModelBuilder, Readable, Writable } from "../link-joint/index.ts";

type Transfer<S extends Shape> = readonly [from: Readable<S>, to: Writable<S>];

/**
 * A joint that makes the two transfers in turn. A link cannot be drained and filled at once, so
 * the turn goes round by a second link, `NAMENext`, and a second joint.
 */
export function alternate<S extends Shape>(
  c: ModelBuilder,
  name: string,
  ...transfers: readonly [Transfer<S>, Transfer<S>]
): void {
  const [turn, next] = [c.link(`${name}Turn`, bit, { holding: false }), c.link(`${name}Next`, bit)];
  const other = c.not(turn.data);
  const actions = transfers.map(([from, to], k) => ({
    name: `${name} ${k}`,
    when: k === 0 ? other : turn.data,
    drain: [from, turn],
    fill: [to.with(from.data), next.with(other)],
  }));
  c.joint(name, ...actions);
  c.joint(`${name}Turns`, { drain: [next], fill: [turn.with(next.data)] });
}

/** What invariants and rankings can say of the links that `alternate` adds. */
export function turnOf(name: string): { oneToken: Formula; isSecond: Formula; rank: Formula } {
  const [turn, next] = [`${name}Turn`, `${name}Next`];
  return {
    oneToken: new Formula([`${turn}.full != ${next}.full`]),
    isSecond: new Formula([`if ${turn}.full then ${turn}.data else ${next}.data`]),
    rank: new Formula([`length ${next}.words`]),
  };
}

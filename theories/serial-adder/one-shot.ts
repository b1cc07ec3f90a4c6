// The one-shot adder of Chau et al. (2017), Figure 6. Its shift registers are links themselves,
// and some links have two readers, so it is a plain generator rather than a link-joint model.
import { define, hol } from "../../prover/index.ts";
import { bit, generator, pair, paired, word } from "../generators/index.ts";
import type { Bit, Generator, Shape, Wire, Word } from "../generators/index.ts";
import { jointControl, linkModule } from "../link-joint/building/cells.ts";
import { counterDown, flipFlopBank, fullAdder, isZero, shifter } from "../words/index.ts";
import "./one-shot-flow.ts";

/** A link whose word moves down by one bit whenever it is filled. */
export const shiftingLink = generator("shifting-link", ["n"], {
  inputs: () => ({ fill: bit, drain: bit, top: bit }),
  outputs: ({ n }) => ({ status: bit, dataOut: word(n), low: bit }),
  body(m, { fill, drain, top }, { n }) {
    const status = m.gate("LINK-CNTL", fill, drain);
    const d = m.wire("shifted", word(n));
    const { q } = m.place(flipFlopBank(n), { enable: fill, d });
    const { y, out } = m.place(shifter(n), { top, a: q });
    m.drive(d, y);
    return { status, dataOut: q, low: out };
  },
});

const JOINTS = ["count", "again", "finish", "takeA", "takeB", "store", "add", "carry"] as const;

type OneShot = Generator<
  ["n", "k"],
  { drainResult: Bit; go: Word },
  { readyOut: Bit; sum: Word; carry: Bit }
>;

/** The circuit around a cell with the ports of a full adder. It counts in `k` bits. */
export const oneShotAround = (title: string, cell: typeof fullAdder): OneShot =>
  generator(title, ["n", "k"], {
    inputs: () => ({ drainResult: bit, go: word(JOINTS.length) }),
    outputs: ({ n }) => ({ readyOut: bit, sum: word(n), carry: bit }),
    body(m, { drainResult, go }, { n, k }) {
      type Joint = (typeof JOINTS)[number];
      const acts = new Map(JOINTS.map((name) => [name, m.wire(name, bit)]));
      const act = (name: Joint) => acts.get(name)!;
      const [drainMore, drainSum, drainCi] = ["More", "Sum", "Ci"].map((name) =>
        m.wire(`${name}.drain`, bit),
      ) as [Wire<Bit>, Wire<Bit>, Wire<Bit>];
      function link<S extends Shape>(name: string, shape: S, fill: Joint, drain: Wire<Bit>) {
        const dataIn = m.wire(`${name}.dataIn`, shape);
        const ports = m.place(linkModule(shape), { fill: act(fill), drain, dataIn }, name);
        return { status: ports.status, data: ports.dataOut as Wire<S>, dataIn };
      }
      const register = (name: string, fill: Joint, drain: Wire<Bit>, top: Wire<Bit>) =>
        m.place(shiftingLink(n), { fill: act(fill), drain, top }, name);

      const count = link("Count", word(k), "again", act("count"));
      const next = link("Next", word(k), "count", act("again"));
      const more = link("More", bit, "count", drainMore);
      const result = link("Result", pair(word(n), bit), "finish", drainResult);
      const [zero, sumBit] = [m.constant(false), m.wire("sumBit", bit)];
      const regA = register("RegA", "count", act("takeA"), zero);
      const regB = register("RegB", "count", act("takeB"), zero);
      const sum = register("Sum", "store", drainSum, sumBit);
      const [a, b] = [link("A", bit, "takeA", act("add")), link("B", bit, "takeB", act("add"))];
      const ci = link("Ci", bit, "carry", drainCi);
      const [s, co] = [link("S", bit, "add", act("store")), link("Co", bit, "add", act("carry"))];

      type Links = readonly { status: Wire<Bit> }[];
      function joint(name: Joint, from: Links, to: Links, ...guards: Wire<Bit>[]): void {
        const full = m.and(...from.map((each) => each.status), ...guards);
        const blocked = m.or(...to.map((each) => each.status));
        const inputs = { full, blocked, go: go.at(JOINTS.indexOf(name)) };
        m.drive(act(name), m.place(jointControl(), inputs, name).act);
      }
      joint("count", [count, sum], [next, more, regA, regB]);
      joint("again", [next, more], [count], more.data);
      joint("finish", [sum, more], [result], m.not(more.data));
      joint("takeA", [regA, ci], [a]);
      joint("takeB", [regB, ci], [b]);
      joint("store", [s, ci], [sum]);
      joint("add", [a, b, ci], [s, co]);
      joint("carry", [co], [ci]);
      m.drive(drainMore, m.or(act("again"), act("finish")));
      m.drive(drainSum, m.or(act("count"), act("finish")));
      m.drive(drainCi, m.or(act("add"), act("finish")));

      const fewer = m.place(counterDown(k), { enable: m.constant(true), count: count.data }).next;
      const added = m.place(cell(), { c: ci.data, a: a.data, b: b.data });
      m.drive(count.dataIn, next.data);
      m.drive(next.dataIn, fewer);
      m.drive(more.dataIn, m.not(m.place(isZero(k), { a: fewer }).zero));
      m.drive(result.dataIn, paired(sum.dataOut, ci.data));
      m.drive(a.dataIn, regA.low);
      m.drive(b.dataIn, regB.low);
      m.drive(ci.dataIn, co.data);
      m.drive(s.dataIn, added.sum);
      m.drive(co.dataIn, added.carry);
      m.drive(sumBit, s.data);
      return { readyOut: result.status, sum: result.data.first, carry: result.data.second };
    },
  });

/** Adds the words and the carry that it starts with, once. */
export const oneShotAdder = oneShotAround("one-shot-adder", fullAdder);

/** The state is a balanced tree of the links, in the order placed. */
const state = hol`(
  ((count, nextCount, more), ((ready, low, top), regA, regB)), ((sum, a, b), (ci, s, co)))`;

define(hol`bitLink (link : bool * bool) = link`, { unfold: true });
define(hol`wordLink n link = ((fst link : bool), value n (snd link))`, { unfold: true });

/** The statuses and values of the links in a state of the gates. */
export const oneShotLinks = define(
  hol`oneShotLinks n k ${state} = (
    wordLink k count, wordLink k nextCount, bitLink more,
    (ready, value n low + (if top then 2 ^ n else 0)),
    wordLink n regA, wordLink n regB, wordLink n sum,
    bitLink a, bitLink b, bitLink ci, bitLink s, bitLink co)`,
  { unfold: false },
);

/** An infinite run of the gates from `a`, `b` and the carry `c`. Nothing takes the result. */
export const oneShotRun = define(hol`
  oneShotRun n k a b c s i =
    flowStarts n a b c (oneShotLinks n k (s 0)) &&
    forall t. !fst (i t) && s (Suc t) = de (oneShotAdder n k) (s t) (i t)`);

import { describe, expect, test } from "vitest";
import { auto, hol, induct, theorem } from "../../prover/index.ts";
import { bit, bundle, pair, paired, word } from "../../theories/generators/index.ts";
import { byExtraction, linkJoint } from "../../theories/link-joint/index.ts";
import { resetLevels } from "../../theories/lockstep/bits.ts";
import { queue, queueLink } from "../../theories/queue/index.ts";
import { wordNot } from "../../theories/words/index.ts";
import { queueLinkPipelines, queuePipelines } from "../../proofs/queue/stream.proof.ts";
import { expectFaithful } from "../generators/common.ts";
import { expectProved, failureOf } from "../netlists/failures.ts";
import { expectFreeTheorems, expectPrefix, move, streams } from "./common.ts";

const run = (part, steps) => streams(part, expectFaithful(part, 2), steps);

function expectFifo(part, steps) {
  const { taken, given } = run(part, steps);
  expectPrefix(given[0], taken[0]);
}

describe("nesting", () => {
  const inLink = linkJoint("in-link", ["n"], (c, { n }) => {
    const [a, b] = [c.complexLink("A", queueLink(n, 1)), c.link("B", word(n))];
    c.complexJoint("J", queue(n, 1), [a], [b]);
    c.expose(a, b);
  });
  const inJoint = linkJoint("in-joint", ["n"], (c, { n }) => {
    const inner = c.complexLink("K", inLink(n));
    c.complexJoint("J", queue(n, 0), [c.source(word(n))], [inner]);
    c.joint("leave", move(inner, c.sink(word(n))));
  });
  const outermost = linkJoint("outermost", ["n"], (c, { n }) => {
    const [a, b] = [c.complexLink("A", queueLink(n, 0)), c.complexLink("B", inLink(n))];
    c.complexJoint("J", inJoint(n), [a], [b]);
    c.expose(a, b);
  });
  const bare = linkJoint("bare", ["n"], (c, { n }) => {
    const inner = c.complexLink("K", outermost(n));
    c.expose(inner, inner);
  });

  test("complex links and joints, five deep, have their free theorems and pass words on", () => {
    [inLink, inJoint, outermost, bare].forEach(expectFreeTheorems);
    expectFifo(bare(2));
  });

  test("each level is proved from the contracts of the one below", () => {
    const facts = [queuePipelines, queueLinkPipelines];
    for (const [model, pending] of [
      [inLink, "B.words ++ J.words ++ A.words"],
      [inJoint, "K.words ++ J.words"],
      [outermost, "B.words ++ J.words ++ A.words"],
      [bare, "K.words"],
    ]) {
      const claim = hol`forall n. pipelines (${model} n) (\x. x)`;
      facts.push(theorem(claim, byExtraction({ pending }, ...facts)));
      expectProved(facts.at(-1));
    }
  });

  test("a missing contract is named", () => {
    const claim = hol`forall n. pipelines (${bare} n) (\x. x)`;
    const { reason } = failureOf(theorem(claim, byExtraction({ pending: "K.words" })));
    expect(reason).toContain("assume or give extracts (outermost n) ...");
  });

  test.each([
    [0, 1],
    [1, 0],
    [1, 1],
  ])("queues of width %i and depth %i", (n, depth) => {
    expectFifo(queue(n, depth));
    expectFifo(queueLink(n, depth));
  });
});

describe("slots", () => {
  const passing = (n, isLink = false) => ({ sources: [word(n)], sinks: [word(n)], isLink });
  const buffered = linkJoint("buffered", ["n"], (c, { n }) => {
    const link = c.complexLink("K", c.slot("store", passing(n, true)));
    c.complexJoint("J", c.slot("work", passing(n)), [c.source(word(n))], [link]);
    c.joint("leave", move(link, c.sink(word(n))));
  });
  const handedOn = linkJoint("handed-on", ["n"], (c, { n }) => {
    const deepest = buffered(n, queueLink(n, 0), c.slot("inner", passing(n)));
    const part = buffered(n, queueLink(n, 1), deepest);
    c.complexJoint("J", part, [c.source(word(n))], [c.sink(word(n))]);
  });
  const twice = linkJoint("twice", ["n"], (c, { n }) => {
    const [stage, link] = [c.slot("stage", passing(n)), c.link("L", word(n))];
    c.complexJoint("A", stage, [c.source(word(n))], [link]);
    c.complexJoint("B", stage, [link], [c.sink(word(n))]);
  });
  const invert = linkJoint("invert", ["n"], (c, { n }) => {
    const input = c.source(word(n));
    const { y } = c.place(wordNot(n), { a: input.data });
    c.joint("j", { drain: [input], fill: [c.sink(word(n)).with(y)] });
  });

  test("may be links, be handed on to other slots, and be placed twice", () => {
    [buffered, handedOn, twice].forEach(expectFreeTheorems);
    expectFifo(twice(2, handedOn(2, invert(2))));
    const { taken, given } = run(handedOn(2, invert(2)));
    expectPrefix(
      given[0],
      taken[0].map((x) => 3 - x),
    );
  });

  test("a filled slot's premise is met, and a block with other ports does not meet it", () => {
    const filled = hol`forall n. behaves (${twice} n (${handedOn} n (${invert} n)))`;
    expectProved(theorem(filled, auto()));
    expectProved(theorem(hol`forall n. !(${twice.fits} n (${queueLink} n 1))`, auto()));
  });

  test("a block without state may also be placed directly", () => {
    const direct = linkJoint("direct", ["n"], (c, { n }) => {
      const link = c.link("L", word(n));
      c.complexJoint("A", invert(n), [c.source(word(n))], [link]);
      c.complexJoint("B", invert(n), [link], [c.sink(word(n))]);
    });
    const inverse = hol`\x. 2 ^ n - 1 - x`;
    const inverts = theorem(
      hol`forall n. pipelines (${invert} n) ${inverse}`,
      byExtraction({ pending: "[]" }),
    );
    const pending = hol`B.words ++ map ${inverse} (L.words ++ A.words)`;
    const claim = hol`forall n. computes (${direct} n) (\x. ${inverse} (${inverse} x))`;
    expectProved(theorem(claim, byExtraction({ pending }, inverts)));
    expectFifo(direct(2));
  });

  test("the functions of the blocks in them compose", () => {
    const claim = hol`forall n stage f. ${twice.fits} n stage ==> pipelines stage f ==>
      pipelines (${twice} n stage) (\x. f (f x))`;
    const pending = "B.words ++ map f (L.words ++ A.words)";
    expectProved(theorem(claim, byExtraction({ pending })));
  });
});

describe("several ports, oracles, keep and initial values", () => {
  const scatter = linkJoint("scatter", ["n"], (c, { n }) => {
    const [input, left] = [c.source(word(n)), c.oracle()];
    const [a, b] = [c.sink(word(n)), c.sink(word(n))];
    c.joint("j", { when: left, ...move(input, a) }, { when: c.not(left), ...move(input, b) });
  });
  const cross = linkJoint("cross", ["n"], (c, { n }) => {
    const [a, b, d] = [c.source(word(n)), c.source(bit), c.source(word(1))];
    const [x, y] = [c.sink(pair(bit, word(n))), c.sink(word(1))];
    c.joint("zip", { drain: [a, b], fill: [x.with(paired(b.data, a.data))] });
    c.joint("pass", move(d, y));
  });
  const network = linkJoint("network", ["n"], (c, { n }) => {
    const [a, b] = [c.link("A", word(n)), c.complexLink("B", queueLink(n, 1))];
    c.complexJoint("split", scatter(n), [c.source(word(n))], [a, b]);
    const from = [a, c.source(bit), c.source(word(1))];
    c.complexJoint("mix", cross(n), from, [c.sink(pair(bit, word(n))), c.sink(word(1))]);
    c.joint("drop", { drain: [b] });
  });
  const lossy = linkJoint("lossy", ["depth"], {
    zero: (c) => c.joint("pass", move(c.source(bit), c.sink(bit))),
    step(c, { smaller }) {
      const [input, link, lose] = [c.source(bit), c.link("L", bit), c.oracle()];
      c.joint("j", { when: lose, drain: [input] }, { when: c.not(lose), ...move(input, link) });
      c.complexJoint("rest", smaller, [link], [c.sink(bit)]);
    },
  });
  const tagging = linkJoint("tagging", ["n"], (c, { n }) => {
    const tag = c.link("T", pair(bit, word(3)), { holding: [true, 6] });
    const [input, output] = [c.source(word(n)), c.sink(pair(word(3), word(n)))];
    const tagged = output.with(paired(tag.data.second, input.data));
    c.joint("j", { when: tag.data.first, keep: [tag], drain: [input], fill: [tagged] });
  });
  const ring = linkJoint("ring", ["n"], (c, { n }) => {
    const [a, b] = [c.link("A", word(4), { holding: n }), c.link("B", word(4))];
    c.joint("there", move(a, b));
    c.joint("back", move(b, a));
  });
  const ones = linkJoint("ones", [], (c) => {
    c.joint("j", { fill: [c.sink(word(1)).with(bundle(c.constant(true)))] });
  });

  test.each(Object.entries({ scatter, cross, network, lossy, tagging, ring, ones }))(
    "%s has its free theorems",
    (_, model) => expectFreeTheorems(model),
  );

  test("words reach the right ports", () => {
    const { taken, given } = run(cross(2));
    expectPrefix(
      given[0],
      taken[0].map((a, k) => taken[1][k] + 2 * a),
    );
    expectPrefix(given[1], taken[2]);
    const nested = run(network(2));
    expectPrefix(
      nested.given[0].map((x) => x % 2),
      nested.taken[1],
    );
    expectPrefix(nested.given[1], nested.taken[2]);
    expectPrefix(run(ones()).given[0], Array(150).fill(1));
  });

  test("an oracle goes both ways, and each level of a recursion has its own", () => {
    const { taken, given } = run(scatter(2));
    expect(Math.min(given[0].length, given[1].length)).toBeGreaterThan(3);
    expect(given.flat().toSorted()).toEqual(taken[0].toSorted());
    const names = expectFaithful(lossy(2)).wires.slice(3, 8);
    expect(names).toEqual(["SELECT0", "SELECT1", "GO_0", "GO_1", "GO_2"]);
    const claim = hol`forall depth. pipelines (${lossy} depth) (\x. x)`;
    const proof = [
      byExtraction({ pending: "[]" }),
      byExtraction({ pending: "rest.words ++ L.words" }),
    ];
    expect(failureOf(theorem(claim, induct("depth"), proof)).message).toMatch(
      /the claim is false.*action +j 1, taking 0/s,
    );
  });

  test("a kept link keeps its word from reset", () => {
    expect([resetLevels(tagging(2)), resetLevels(ring(5))]).toEqual(["11011", "110100xxxx"]);
    const { taken, given } = run(tagging(2));
    expectPrefix(
      given[0],
      taken[0].map((x) => 6 + 8 * x),
    );
    const tags = (number) =>
      theorem(
        hol`forall n. computes (${tagging} n) (\x. (${number}, x))`,
        byExtraction({ invariant: hol`snd T.data = ${number}`, pending: "[]" }),
      );
    expectProved(tags(hol`6`));
    expect(failureOf(tags(hol`5`)).message).toContain("delivers (6, 0) where (5, 0) is due");
    expectFaithful(ring(5));
  });
});

test.each(["input", "go", "select", "moved", "fullIn", "state", "n", "dataIn", "and"])(
  "a link may be called %s",
  (name) => {
    const shape = name === "moved" ? bit : word(1);
    const model = linkJoint("named", ["n"], (c) => {
      const [input, output, link] = [c.source(shape), c.sink(shape), c.link(name, shape)];
      c.joint("enter", { when: c.oracle(), ...move(input, link) });
      c.joint("leave", move(link, output));
    });
    const claim = hol`forall n. computes (${model} n) (\x. x)`;
    expectProved(theorem(claim, byExtraction({ pending: `${name}.words` })));
  },
);

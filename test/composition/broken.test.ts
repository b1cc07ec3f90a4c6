// Each design with one fault, put through the proof of the sound design.
import { describe, expect, test } from "vitest";
import { atEveryTime, copies, deals, gathers, pairsUp } from "../../proofs/composition/streams.ts";
import { gcdFlows } from "../../proofs/gcd/progress.proof.ts";
import { oneAheadOf } from "../../proofs/telescope/one-ahead.ts";
import { auto, hol, theorem } from "../../prover/index.ts";
import { Site } from "../../prover/site.ts";
import { linkControl } from "../../theories/click-link/index.ts";
import {
  oneAfterTheOther,
  placeLink,
  takingTurns,
} from "../../theories/composition/combinators.ts";
import { composition } from "../../theories/composition/composition.ts";
import { alternate, byComposition, forkAndJoin } from "../../theories/composition/index.ts";
import { bit, bundle, generator, pair, paired, word } from "../../theories/generators/index.ts";
import { byExtraction, byRunning, linkJoint } from "../../theories/link-joint/index.ts";
import { bySimulation } from "../../theories/machines/index.ts";
import "../../theories/queued-gcd/index.ts";
import { wordAnd } from "../../theories/words/index.ts";
import { expectProved, failureOf } from "../netlists/failures.ts";

/** The proof itself fails, and not some lemma of the library under it. */
function expectRejected(lemma, detail) {
  const { reason, message } = failureOf(lemma);
  expect(reason).not.toMatch(/depends on|Error|unknown name/);
  expect(message).toMatch(detail);
}

const withArgument = (argument, name, body) =>
  composition(new Site(withArgument), name, ["n"], body, argument);

test("a series whose blocks are in the wrong order", () => {
  const swapped = withArgument(oneAfterTheOther, "swapped-series", (c, { n }) => {
    const ports = { sources: [word(n)], sinks: [word(n)] };
    const [first, second, link] = [
      c.slot("first", ports),
      c.slot("second", ports),
      c.link("L", word(n)),
    ];
    c.complexJoint("second", second, [c.source(word(n))], [link]);
    c.complexJoint("first", first, [link], [c.sink(word(n))]);
  });
  expectRejected(swapped.pipelines, /second accepts/);
});

describe("a round-robin, or a wig-wag, whose merge starts on the wrong path", () => {
  const crossed = withArgument(takingTurns, "crossed", (c, { n }) => {
    const [input, output] = [c.source(word(n)), c.sink(word(n))];
    const [left, right] = ["left", "right"].map((name) => placeLink(c, name, [word(n), word(n)]));
    alternate(c, "branch", [input, left], [input, right]);
    alternate(c, "merge", [right, output], [left, output]);
  });

  test("is rejected", () => {
    expectRejected(crossed.pipelines, /merge 0/);
  });

  test("does swap its words", () => {
    const wigWag = hol`${crossed} 2 (queueLink 2 0) (queueLink 2 0)`;
    expectProved(theorem(hol`canDeliver ${wigWag} [1, 2] [2, 1]`, byRunning()));
  });
});

test("a round-robin whose branch never gets its turn back is a FIFO, but does not flow", () => {
  const stuck = withArgument(takingTurns, "stuck-round-robin", (c, { n }) => {
    const [input, output] = [c.source(word(n)), c.sink(word(n))];
    const [left, right] = ["left", "right"].map((name) => placeLink(c, name, [word(n), word(n)]));
    const never = c.link("Never", bit);
    const faulty = {
      link: (...args) => c.link(...args),
      not: (wire) => c.not(wire),
      joint: (name, first, ...others) =>
        c.joint(name, name === "branchTurns" ? { ...first, keep: [never] } : first, ...others),
    };
    alternate(faulty, "branch", [input, left], [input, right]);
    alternate(c, "merge", [left, output], [right, output]);
  });
  const { pipelines, flows } = stuck;
  expectProved(pipelines);
  expectRejected(flows, /cannot stand still/);
});

test("the OR of two streams with AND gates", () => {
  const anded = forkAndJoin("anded", ["n"], {
    input: ({ n }) => word(n),
    results: ({ n }) => pair(word(n), word(n)),
    join: {
      gates: (c, { first, second }, { n }) => c.place(wordAnd(n), { a: first, b: second }).y,
      computes: hol`\(a, b). bitwise (||) n a b`,
    },
  });
  expectRejected(anded.pipelines, /^\S*broken.test.ts.*action +join, giving 0 to out/s);
  // The pipes' functions are variables, so no run gets as far as the join.
  expectRejected(anded.pipelines, /cannot try or evaluate.*cannot tell a false claim/);
  expect(() => anded.pipelines.theorem).not.toThrow(/strengthening/);
});

test("GCD behind a block that loses an operand", () => {
  const lossy = linkJoint("lossy", ["n"], (c, { n }) => {
    const [input, output] = [c.source(pair(word(n), word(n))), c.sink(pair(word(n), word(n)))];
    const { first } = input.data;
    c.joint("pass", { drain: [input], fill: [output.with(paired(first, first))] });
  });
  const contract = theorem(
    hol`forall n. pipelines (${lossy} n) (\p. (fst p, fst p))`,
    byExtraction({ pending: "[]" }),
  );
  const computing = (fn) =>
    theorem(
      hol`forall n. computes (pairSeries n (${lossy} n) (gcdLoop n (gcdBody n))) ${fn}`,
      byComposition(contract, gcdFlows),
    );
  expectProved(computing(hol`\(a, b). gcd a a`));
  expectRejected(computing(hol`\(a, b). gcd a b`), /a goal is left open/);
}, 30_000);

describe("a joint with several ports", () => {
  const unproved = /no proof was found|falsify|gave up/;

  test("a fork that fills only the sink that has room", () => {
    const hasty = linkJoint("hasty-fork", ["n"], (c, { n }) => {
      const [input, a, b] = [c.source(word(n)), c.sink(word(n)), c.sink(word(n))];
      c.joint(
        "fork",
        { drain: [input], fill: [a.with(input.data), b.with(input.data)] },
        { when: b.blocked, drain: [input], fill: [a.with(input.data)] },
      );
    });
    expectRejected(atEveryTime(hasty, copies), unproved);
  });

  test("a join that swaps its words", () => {
    const swapping = linkJoint("swapping-join", ["n"], (c, { n }) => {
      const [a, b, output] = [c.source(word(n)), c.source(word(n)), c.sink(pair(word(n), word(n)))];
      c.joint("join", { drain: [a, b], fill: [output.with(paired(b.data, a.data))] });
    });
    expectRejected(atEveryTime(swapping, pairsUp), unproved);
  });

  test("a branch that starts at sink 1", () => {
    const late = linkJoint("late-branch", ["n"], (c, { n }) => {
      const [input, a, b] = [c.source(word(n)), c.sink(word(n)), c.sink(word(n))];
      alternate(c, "branch", [input, b], [input, a]);
    });
    expectRejected(atEveryTime(late, deals), unproved);
  });

  test("a merge that starts at source 1", () => {
    const late = linkJoint("late-merge", ["n"], (c, { n }) => {
      const [a, b, output] = [c.source(word(n)), c.source(word(n)), c.sink(word(n))];
      alternate(c, "merge", [b, output], [a, output]);
    });
    expectRejected(atEveryTime(late, gathers), unproved);
  });
});

test("a telescope that takes its word before the sink is empty again", () => {
  const hasty = linkJoint("hasty-telescope", ["n"], (c, { n }) => {
    const [input, output, sent] = [c.source(word(n)), c.sink(word(n)), c.link("Sent", word(0))];
    c.joint(
      "pass",
      { keep: [input], fill: [output.with(input.data), sent.with(bundle())] },
      { drain: [input, sent] },
    );
  });
  const { runsAhead, takesLast } = oneAheadOf(hasty);
  expectProved(runsAhead);
  expectRejected(takesLast, /show[^]*!lowBit \(fst \(snd \(i u\)\)\)/);
});

test("a Click link with an OR gate for its XOR", () => {
  const ored = generator("ored-click", [], {
    inputs: () => ({ fill: bit, drain: bit }),
    outputs: () => ({ full: bit }),
    body(m, { fill, drain }) {
      const levels = [fill, drain].map((enable) => {
        const toggled = m.wire("toggled", bit);
        const level = m.gate("FF", enable, toggled);
        m.drive(toggled, m.not(level));
        return level;
      });
      return { full: m.or(...levels) };
    },
  });
  const refinement = theorem(
    hol`refines (atItsPins ${ored} (false, false)) (linkProtocol ${ored})
      (atItsPins linkControl false) (linkProtocol linkControl)`,
    bySimulation(hol`\toggles full. full <=> fst toggles != snd toggles`),
    auto(ored, linkControl),
  );
  expectRejected(refinement, /no proof was found|falsify/);
});

// Each design with a fault, under the proof that the sound design has.
import { expect, test } from "vitest";
import { auto, hol, theorem } from "../../prover/index.ts";
import { arbitratesAtOnce, unclogsBy } from "../../proofs/merge/arbiters.ts";
import * as carried from "../../proofs/merge/composition.ts";
import { fairnessOf } from "../../proofs/merge/fair.ts";
import { bit, pair, paired, word } from "../../theories/generators/index.ts";
import { linkJoint } from "../../theories/link-joint/index.ts";
import { expectProved, failureOf } from "../netlists/failures.ts";

const move = (from, to) => ({ drain: [from], fill: [to.with(from.data)] });
const portsOf = (c, n) => [c.source(word(n), "in0"), c.source(word(n)), c.sink(word(n))];

test("a merge that drops a word does not interleave", () => {
  const lossy = linkJoint("lossy-merge", ["n"], (c, { n }) => {
    const [in0, in1, output] = portsOf(c, n);
    const second = c.oracle();
    c.joint(
      "merge",
      { name: "serve 0", when: c.not(second), ...move(in0, output) },
      { name: "drop", when: second, drain: [in1] },
    );
  });
  expect(failureOf(arbitratesAtOnce(lossy)).message).toContain('action "drop"');
});

test("a merge that waits for the source that select names interleaves, but can stall", () => {
  const stubborn = linkJoint("stubborn-merge", ["n"], (c, { n }) => {
    const [in0, in1, output] = portsOf(c, n);
    const second = c.oracle();
    c.joint(
      "merge",
      { when: c.not(second), ...move(in0, output) },
      { when: second, ...move(in1, output) },
    );
  });
  expectProved(arbitratesAtOnce(stubborn));
  expect(failureOf(unclogsBy(stubborn)).reason).toMatch(/these values/);
});

const granting = (name, remembersTies) =>
  linkJoint(name, ["n"], (c, { n }) => {
    const [in0, in1, output] = portsOf(c, n);
    const memory = pair(bit, pair(bit, bit));
    const arb = c.link("Arb", memory, { holding: [false, [false, false]] });
    const buffer = c.link("Buffer", memory);
    const [tie, granted, chosen] = [arb.data.first, arb.data.second.first, arb.data.second.second];
    const [off, on] = [c.constant(false), c.constant(true)];
    const second = c.and(in1.full, c.or(c.not(in0.full), c.oracle()));
    const tied = remembersTies ? c.and(in0.full, in1.full) : off;
    const remember = (a, b, d) => buffer.with(paired(a, paired(b, d)));
    const serve = (source, when, next) => ({
      when: c.and(granted, when),
      drain: [arb, source],
      fill: [remember(off, tie, next), output.with(source.data)],
    });
    const asked = c.and(c.not(granted), c.or(in0.full, in1.full));
    const grant = { when: asked, drain: [arb], fill: [remember(tied, on, second)] };
    c.joint("merge", grant, serve(in1, chosen, off), serve(in0, c.not(chosen), tie));
    c.joint("remember", move(buffer, arb));
  });

test("a merge that forgets a tie keeps delivering, but has no bound on overtaking", () => {
  expectProved(fairnessOf(granting("mindful-merge", true)).overtaking);
  const { unclogs, overtaking } = fairnessOf(granting("forgetful-merge", false));
  expectProved(unclogs);
  expect(failureOf(overtaking).reason).toMatch(/these values/);
});

const pipeSlot = (c, name, n) => c.slot(name, { sources: [word(n)], sinks: [word(n)] });
const mergeSlot = (c, name, n) =>
  c.slot(name, { sources: [word(n), word(n)], sinks: [word(n)], oracles: 1 });

test("interl's proof rejects pipes on the wrong sources", () => {
  const crossed = linkJoint("crossed-pipes", ["n"], (c, { n }) => {
    const [in0, in1, output] = portsOf(c, n);
    const [l0, l1] = c.links(["L0", "L1"], word(n));
    c.complexJoint("P", pipeSlot(c, "p", n), [in1], [l0]);
    c.complexJoint("Q", pipeSlot(c, "q", n), [in0], [l1]);
    c.complexJoint("M", mergeSlot(c, "m", n), [l0, l1], [output]);
  });
  expect(failureOf(carried.afterPipesExtracts(crossed)).reason).toMatch(/these values/);
});

const beforePipe = (name, options, order = (sources) => sources) =>
  linkJoint(name, ["n"], (c, { n }) => {
    const [in0, in1, output] = portsOf(c, n);
    const link = c.link("L", word(n), options);
    c.complexJoint("M", mergeSlot(c, "m", n), order([in0, in1]), [link]);
    c.complexJoint("P", pipeSlot(c, "p", n), [link], [output]);
  });

test("igcd's proof holds at other shapes, and rejects a link that starts full", () => {
  expectProved(carried.beforePipeArbitrates(beforePipe("pipe-after-word-merge", {})));
  const stale = beforePipe("stale-link", { holding: 0 });
  for (const proof of [carried.beforePipeArbitrates, carried.twoUnclog]) {
    expect(failureOf(proof(stale)).reason).toMatch(/^L is not a complex joint or an empty link/);
  }
});

test("igcd's proof rejects a merge with its sources exchanged", () => {
  const exchanged = beforePipe("exchanged-sources", {}, (sources) => sources.toReversed());
  expect(failureOf(carried.beforePipeArbitrates(exchanged)).reason).toMatch(/these values/);
});

test("compInterl's proof rejects other pairs of sources", () => {
  const mixed = linkJoint("mixed-merges", ["n"], (c, { n }) => {
    const [a, b, d, e] = [0, 1, 2, 3].map((k) => c.source(word(n), `in${k}`));
    const [l0, l1] = c.links(["L0", "L1"], word(n));
    c.complexJoint("P", mergeSlot(c, "p", n), [a, d], [l0]);
    c.complexJoint("Q", mergeSlot(c, "q", n), [b, e], [l1]);
    c.complexJoint("M", mergeSlot(c, "m", n), [l0, l1], [c.sink(word(n))]);
  });
  expect(failureOf(carried.ofMergesInterleaves(mixed)).reason).toMatch(/these values/);
});

test("an interleaving keeps each list's order and loses nothing", () => {
  const claims = hol`interleaving [1, 2] [3, 4] [1, 3, 4, 2] &&
    !interleaving [1, 2] [3, 4] [2, 3, 4, 1] && !interleaving [1, 2] [3, 4] [1, 3, 4]`;
  expectProved(theorem(claims, auto()));
});

import { describe, test } from "vitest";
import { bit, pair, word } from "../../theories/generators/index.ts";
import { gcdLoop } from "../../theories/gcd/index.ts";
import { linkJoint } from "../../theories/link-joint/index.ts";
import { queue, queueLink } from "../../theories/queue/index.ts";
import { buffer } from "../../theories/words/index.ts";
import { expectRefused } from "../generators/common.ts";

const move = (from, to) => ({ drain: [from], fill: [to.with(from.data)] });

const join = linkJoint("join", ["n"], (c, { n }) => {
  const [a, b] = [c.source(word(n)), c.source(word(n))];
  c.joint("both", { drain: [a, b], fill: [c.sink(word(n)).with(a.data)] });
});

/** A closed model with links A, B and C of `n` bits, around the lines under test. */
const around = (body) => () =>
  linkJoint("trial", ["n"], (c, { n }) => {
    const [a, b, d] = c.links(["A", "B", "C"], word(n));
    body({ c, n, a, b, d });
  });

describe("a model is refused, with the reason and the line", () => {
  let foreign;
  around(({ a }) => (foreign = a))();

  test.each([
    [
      "C has two writers, j and k",
      'c.joint("k", move(b, d))',
      ({ c, a, b, d }) => {
        c.joint("j", move(a, d));
        c.joint("k", move(b, d));
      },
    ],
    [
      "A has two readers, j and k",
      "keep: [a]",
      ({ c, a, b, d }) => {
        c.joint("j", move(a, b));
        c.joint("k", { keep: [a], fill: [d.with(a.data)] });
      },
    ],
    [
      "B has two writers, j and Q",
      "[d], [b]",
      ({ c, n, a, b, d }) => {
        c.joint("j", move(a, b));
        c.complexJoint("Q", queue(n, 1), [d], [b]);
      },
    ],
    [
      "A has two writers, j and the input",
      "c.expose",
      ({ c, a, b, d }) => {
        c.joint("j", move(b, a));
        c.expose(a, d);
      },
    ],
    [
      'actions "j 1" and "j 2" of joint j can happen at once',
      "move(a, d), move(b, d)",
      ({ c, a, b, d }) => c.joint("j", move(a, d), move(b, d)),
    ],
    [
      'actions "j 1" and "j 3" of joint j can happen at once',
      'c.joint("j"',
      ({ c, a, b, d }) => {
        const [p, q] = [c.oracle(), c.oracle()];
        const guards = [p, c.and(c.not(p), c.not(q)), q];
        c.joint("j", ...[b, d, d].map((to, k) => ({ when: guards[k], ...move(a, to) })));
      },
    ],
    [
      "j reads the data of C, which may be empty",
      "b.with(d.data)",
      ({ c, a, b, d }) => c.joint("j", { drain: [a], fill: [b.with(d.data)] }),
    ],
    [
      "j reads the data of S, which may be empty",
      "when: ",
      ({ c, a, b }) => c.joint("j", { when: c.link("S", bit).data, ...move(a, b) }),
    ],
    ["j uses A twice", "move(a, a)", ({ c, a }) => c.joint("j", move(a, a))],
    ["J is given A twice", "[a, a]", ({ c, n, a, b }) => c.complexJoint("J", join(n), [a, a], [b])],
    ["j neither drains nor fills", "keep: [a]", ({ c, a }) => c.joint("j", { keep: [a] })],
    ["joint j needs an action", 'c.joint("j")', ({ c }) => c.joint("j")],
    [
      "an action of j has no field drains",
      "drains",
      ({ c, a, b }) => c.joint("j", { drains: [a], fill: [b.with(b.data)] }),
    ],
    [
      "S holds a bit, but j gives it A.dataOut, a word(n)",
      'c.link("S", bit)',
      ({ c, a }) => c.joint("j", move(a, c.link("S", bit))),
    ],
    [
      "write link.with(data)",
      "fill: [b]",
      ({ c, a, b }) => c.joint("j", { drain: [a], fill: [b] }),
    ],
    ["must be a list", "drain: a", ({ c, a }) => c.joint("j", { drain: a })],
    [
      "j is given something to drain that is no link",
      "c.sink",
      ({ c }) => c.joint("j", { drain: [c.sink(bit)] }),
    ],
    [
      "j is given something to drain that is no link",
      "foreign",
      ({ c, b }) => c.joint("j", move(foreign, b)),
    ],
    ["the output is given something to drain", "c.expose(a)", ({ c, a }) => c.expose(a)],
    [
      "j keeps a complex link",
      "keep",
      ({ c, n, a }) => c.joint("j", { keep: [c.complexLink("Q", queueLink(n, 1))], drain: [a] }),
    ],
    ["trial has two parts called A", 'c.link("A"', ({ c }) => c.link("A", bit)],
    ['"a b" is no name for a part', '"a b"', ({ c }) => c.link("a b", bit)],
    ["trial has two ports called p", '"p"', ({ c }) => [c.source(bit, "p"), c.sink(bit, "p")]],
    ["in of trial is not connected", "linkJoint(", ({ c }) => c.source(bit)],
    ["Q of trial is not connected", "linkJoint(", ({ c }) => c.complexLink("Q", queueLink(1, 1))],
    ["queue is not a complex link", "complexLink", ({ c }) => c.complexLink("Q", queue(1, 1))],
    [
      "buffer is not a complex joint",
      "buffer",
      ({ c, n, a, b }) => c.complexJoint("J", buffer(n), [a], [b]),
    ],
    ["call it with its sizes", "queue, [a]", ({ c, a, b }) => c.complexJoint("J", queue, [a], [b])],
    [
      "J needs 2 links to take from and 1 to give to",
      "join(n)",
      ({ c, n, a, b }) => c.complexJoint("J", join(n), [a], [b]),
    ],
    [
      "input dataIn of J in trial is a word(3), but its wire A.dataOut is a word(n)",
      "queue(3, 1)",
      ({ c, a, b }) => c.complexJoint("J", queue(3, 1), [a], [b]),
    ],
    [
      "trial has a source or a sink, so it cannot be a complex link",
      "c.expose",
      ({ c, a }) => [c.source(bit), c.expose(a, a)],
    ],
    ["A.dataOut is a word(n), but", "c.choose", ({ c, a }) => c.choose(a.full, a.data, a.full)],
    [
      "ff holds state, but in trial only links may",
      "linkJoint(",
      ({ c, a }) => c.gate("FF", a.full, a.full),
    ],
    [
      "write something like [false, 0]",
      "holding",
      ({ c }) => c.link("P", pair(bit, word(2)), { holding: 1 }),
    ],
    [
      "P cannot be holding 4 in 2 bits",
      "holding",
      ({ c }) => c.link("P", pair(bit, word(2)), { holding: [true, 4] }),
    ],
    [
      "slot x of trial is never placed",
      "linkJoint(",
      ({ c }) => c.slot("x", { sources: [bit], sinks: [bit] }),
    ],
    [
      "trial has two slots called x",
      "c.slot",
      ({ c }) => [0, 1].map(() => c.slot("x", { sources: [bit], sinks: [bit] })),
    ],
  ])("%s", (reason, code, body) => expectRefused(around(body), reason, code));

  test("a block that does not fit its slot", () => {
    expectRefused(() => gcdLoop(4, queue(8, 1)), "dataIn of body is a pair(", "queue(8, 1)");
    expectRefused(() => gcdLoop(4, queueLink(8, 1)), "body must be a complex joint");
    expectRefused(() => gcdLoop(4), "gcd-loop takes (n, body)");
  });

  test("recursion whose bodies have different ports, or a slot", () => {
    const pass = (shape) => (c) => c.joint("j", move(c.source(shape), c.sink(shape)));
    const recursive = (zero, step) => () => linkJoint("trial", ["k"], { zero, step });
    expectRefused(recursive(pass(bit), pass(word(2))), "bodies of trial disagree on dataIn");
    const open = (c) => {
      const slot = c.slot("x", { sources: [bit], sinks: [bit] });
      c.complexJoint("J", slot, [c.source(bit)], [c.sink(bit)]);
    };
    expectRefused(recursive(pass(bit), open), "recursive, so it cannot have a slot");
  });
});

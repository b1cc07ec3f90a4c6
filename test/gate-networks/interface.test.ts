import { describe, expect, test } from "vitest";
import { InputError } from "../../prover/errors.ts";
import { check, cycle, subjectOf, unlimited, verdictsOf } from "./common.ts";

const buffer = { inputs: "req", outputs: "ack", body: "assign ack = req;", initial: "!req !ack" };
const ports = ".inputs req\n.outputs ack";
const handshake = cycle(ports, "req+ ack+ req- ack-");

function refusal(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error.message.replace(/\S*\/(top\.v|env\.g)/g, "$1");
    throw error;
  }
}

describe("a disagreement names the signal, both files and a remedy", () => {
  test.each([
    [
      cycle(".inputs reg\n.outputs ack", "reg+ ack+ reg- ack-"),
      '"reg" is an input in env.g, but top.v has no such signal: did you mean `req`?',
    ],
    [
      cycle(".inputs ack\n.outputs req", "req+ ack+ req- ack-"),
      '"ack" is an input in env.g, but an output in top.v: declare it under .outputs',
    ],
    [
      cycle(".outputs ack", "ack+ ack-"),
      '"req" is an input in top.v, but env.g has no such signal: declare it under .inputs',
    ],
    [
      cycle(".inputs req", "req+ req-"),
      '"ack" is an output in top.v, but env.g has no such signal: declare it under .outputs',
    ],
    [
      cycle(".internal req\n.outputs ack", "req+ ack+ req- ack-"),
      '"req" is an input in top.v, but internal in env.g: declare',
    ],
    [
      cycle(ports, "req- ack+ req+ ack-"),
      '"req" starts at 0 in top.v, but at 1 in env.g, where its first edge is req-: change',
    ],
    [
      cycle(`${ports}\n.initial state ack`, "req~ ack~"),
      '"ack" starts at 0 in top.v, but at 1 in env.g: change',
    ],
  ])("%#", (environment, message) => {
    expect(refusal(() => subjectOf(buffer, environment))).toContain(message);
  });
});

describe("initial values", () => {
  const chain = { ...buffer, body: "assign ack = ~inner; assign inner = ~req;", initial: "" };

  test("missing ones come from the environment, then from the gates, with warnings", () => {
    const subject = subjectOf(chain, cycle(ports, "req- ack- req+ ack+"));
    expect(subject.warnings).toEqual([
      expect.stringMatching(/taken from .*env\.g: req=1, ack=1$/),
      expect.stringMatching(/settled from the gates: inner=0$/),
    ]);
    expect(verdictsOf(subject)).toBe("proved proved proved");
  });

  test("one that nothing determines is refused", () => {
    const latch = { ...buffer, body: "assign ack = req | ack;", initial: "!req" };
    expect(refusal(() => subjectOf(latch))).toContain("the initial state leaves out ack,");
    expect(refusal(() => subjectOf(chain, cycle(ports, "req~ ack~")))).toContain(
      "leaves out req, ack",
    );
  });

  test("toggles take the circuit's values", () => {
    const subject = subjectOf({ ...buffer, initial: "req ack" }, cycle(ports, "req~ ack~"));
    expect([subject.warnings, verdictsOf(subject)]).toEqual([[], "proved proved proved"]);
  });

  test("a zero-delay gate that starts excited is pointed out", () => {
    const body = "// #PRAGMA: zero delay\nINV u (.ON(inner), .I(req));\nassign ack = ~inner;";
    const { warnings } = subjectOf({ ...buffer, body, initial: "!req !ack !inner" }, handshake);
    expect(warnings).toEqual([expect.stringMatching(/switch at once: inner$/)]);
  });
});

describe("a faulty environment gets no verdict", () => {
  const overflowing = handshake.replace("ack+ req-", "ack+ req- sink");
  const inconsistent = cycle(ports, "req+ ack+ req+/1 req- ack-");

  test.each([
    [overflowing, "is not safe: after req+ ack+ req- ack- req+, ack+ puts a second token on sink"],
    [handshake.replace("req+>}", "req+>=2}"), "<ack-,req+> starts with 2 tokens"],
    [inconsistent, "is inconsistent: after req+ ack+, req+/1 is enabled while req is 1"],
  ])("%#", (environment, message) => {
    for (const name of ["conforms", "hazard-free", "deadlock-free"]) {
      expect(refusal(() => check(subjectOf(buffer, environment), name))).toContain(message);
    }
    expect(refusal(() => subjectOf(buffer, environment).count(unlimited))).toContain(message);
  });
});

test("an option for another kind of file is refused", () => {
  expect(refusal(() => subjectOf(buffer, handshake, { bound: 2 }))).toContain(
    "--bound does not apply",
  );
});

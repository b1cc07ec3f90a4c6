import { check, numbersIn, recordFrom, recordOf, seeded } from "./common.ts";
import { deflateRawSync } from "node:zlib";
import { expect, test } from "vitest";
import * as k from "../../kernel/index.ts";
import { InputError } from "../../prover/errors.ts";
import { FIRST_RULE, RULES, TAGS } from "../../prover/records/format.ts";
import { sealed } from "../../prover/records/frames.ts";
import { reportOf } from "../../scripts/recheck/report.ts";
import { sample } from "./sample.ts";

const whole = recordOf(sample());
const tagOf = (rule) => FIRST_RULE + RULES.findIndex(([name]) => name === rule);
/** The name `p`, the type `bool` and the variable `p`. */
const START = [TAGS.section, TAGS.text, 1, 112, TAGS.type, 14, 0, TAGS.variable, 0, 0];
const ASSUME_P = [tagOf("assume"), 0];
const CLAIM = [TAGS.claim, 0, 0, 0, 0];

function faultIn(bytes) {
  try {
    check(bytes);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

test("a record that is cut short anywhere, or has any byte changed, is refused", () => {
  expect(faultIn(whole)).toBeUndefined();
  for (let at = 0; at < whole.length; at++) {
    const changed = Buffer.from(whole).fill(whole[at] ^ 1, at, at + 1);
    for (const bytes of [whole.subarray(0, at), changed]) {
      expect(faultIn(bytes)).toMatch(/^a\.record: .*(cut short|not a record|version 0|changed)/);
    }
  }
});

test("a later version is named", () => {
  expect(faultIn(Buffer.from("clockless record 2\n"))).toContain("no record of version 2");
});

test("a step that does not follow fails the theorems that rest on it, and no other", () => {
  const generalized = [tagOf("generalize"), 0, 0, tagOf("discharge"), 0, 0];
  const numbers = [...START, ...ASSUME_P, ...generalized, ...CLAIM, TAGS.claim, 0, 0, 0, 2];
  const [bad, good] = check(recordFrom(numbers)).claims;
  expect(bad.theorem).toBeUndefined();
  expect(bad.refusal).toBe(
    "the kernel refuses entry 6: generalize: the variable is free in a hypothesis",
  );
  expect(k.Theorem.is(good.theorem)).toBe(true);
});

test("a claim is held to its statement", () => {
  const [claim] = check(recordFrom([...START, tagOf("reflexivity"), 0, ...CLAIM])).claims;
  expect([claim.theorem, claim.refusal]).toEqual([undefined, "the steps prove another statement"]);
});

test.each([
  ["a bad step that no claim uses", [tagOf("beta"), 0], "refuses entry 5: beta"],
  ["an ill-typed term", [TAGS.application, 0, 0], "expected a function"],
  ["a definition with a free variable", [TAGS.defineConstant, 0, 0, 0], "free variables"],
  ["a reference forward", [tagOf("symmetry"), 0], "not there"],
  ["a reference into another section", [TAGS.section, ...ASSUME_P], "not there"],
  ["an unknown tag", [15], "no tag 15"],
  ["an unknown rule", [32], "no tag 32"],
  ["half an entry", [TAGS.application, 0], "ends inside an entry"],
  ["a huge name", [TAGS.text, 2 ** 32 - 1], "counts 4294967295 items"],
  ["a huge certificate", [tagOf("certify"), 0, 2 ** 28], "counts 268435456 items"],
  ["a huge list", [TAGS.defineNetlist, 0, 0, 0, 2 ** 24], "counts 16777216 items"],
])("%s is refused", (_, numbers, fault) => {
  expect(faultIn(recordFrom([...START, ...numbers]))).toContain(fault);
});

test("a compressed bomb is refused, whatever size it claims", () => {
  const stored = deflateRawSync(Buffer.alloc(1 << 22));
  const claiming = (size) => {
    const head = Buffer.from(Uint32Array.of(stored.length, size).buffer);
    return faultIn(Buffer.concat(sealed([head, stored])));
  };
  expect(claiming(1 << 22)).toContain("claims 4194304");
  expect(claiming(1 << 20)).toContain("claims 1048576");
  expect(claiming(1000)).toContain("does not hold what it claims");
});

test("a hierarchy that expands to billions of gates is refused", () => {
  // Text 0 is `p`, and text n is the name of module n. Module 41 would be the primitive.
  const names = [...Array.from({ length: 40 }, (_, n) => `m${n}`), "B-NOT", "q"];
  const texts = names.flatMap((name) => [TAGS.text, name.length, ...Buffer.from(name)]);
  const [p, q, module] = [42, 0, (n) => 42 - n];
  const modules = names.slice(0, 40).flatMap((_, index) => {
    const occurrences = [p, q].flatMap((name) => [name, 1, q, module(index + 2), 1, p]);
    return [module(index + 1), 1, p, 1, q, 0, 2, ...occurrences];
  });
  const numbers = [...START, ...texts, TAGS.defineNetlist, p, 0, 0, 40, ...modules];
  expect(faultIn(recordFrom(numbers))).toContain("m0 has 1,099,511,627,776 gates");
});

test("random changes under a fitting checksum give a report or a message", () => {
  const [numbers, below] = [numbersIn(whole), seeded(7)];
  const outcomes = { refused: 0, failed: 0, read: 0 };
  for (let run = 0; run < 500; run++) {
    const at = below(numbers.length);
    const put = [[], [numbers[at] + 1], [below(33)], [below(4)], [2 ** below(32)]][below(5)];
    try {
      const record = check(recordFrom(numbers.toSpliced(at, 1, ...put)));
      if (run % 4 === 0) reportOf(record);
      outcomes[record.claims.some(({ refusal }) => refusal) ? "failed" : "read"]++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outcomes.refused++;
    }
  }
  for (const count of Object.values(outcomes)) expect(count).toBeGreaterThan(10);
});

// The exporter, without HOL Light. docs/records.md says how to run the real thing.
import { check, log, recordOf, seeded } from "./common.ts";
import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import * as k from "../../kernel/index.ts";
import { resolutionFields } from "../../prover/records/hol-light/certificates.ts";
import { exportToHolLight } from "../../prover/records/hol-light/export.ts";
import { certificateFor, splitAtZeros } from "../kernel/hints.ts";
import { sample } from "./sample.ts";

const exported = (members) => exportToHolLight(log, check(recordOf(members)).claims);
const bit = (name) => k.variable(name, k.boolType);

/** The last clause that the fields derive by resolution, as check.ml reads them. */
function resolve([claim, count, ...fields], extensions) {
  const encoder = k.clausesToRefute(claim, extensions);
  const given = splitAtZeros(encoder.clauses);
  const next = () => fields.shift();
  const clauses = [];
  while (clauses.length < count) {
    const kind = next();
    if (kind === 0) {
      const gate = encoder.literal(next());
      clauses.push(given.slice(0, -1).filter(([first]) => Math.abs(first) === gate)[next()]);
    } else if (kind === 1) clauses.push(given.at(-1));
    else {
      let clause = clauses[next()];
      for (let cuts = next(); cuts > 0; cuts--) {
        const literal = encoder.literal(next()) * (next() ? -1 : 1);
        const reason = clauses[next()].filter((each) => each !== literal);
        clause = [...clause.filter((each) => each !== -literal), ...reason];
      }
      clauses.push(clause);
    }
  }
  expect(fields).toEqual([]);
  return clauses.at(-1);
}

test("certificates become resolution proofs of the empty clause", () => {
  const below = seeded(3);
  const leaves = [bit("p"), bit("q"), bit("r"), k.truth, k.falsity];
  const connectives = [k.not, k.not, k.and, k.or, k.implies, k.equal, k.ifThenElse];
  const formula = (depth) => {
    if (depth === 0) return leaves[below(leaves.length)];
    const connective = connectives[below(connectives.length)];
    return connective(...Array.from({ length: connective.length }, () => formula(depth - 1)));
  };
  let proved = 0;
  for (let run = 0; run < 200; run++) {
    const [claim, extensions] = [k.implies(formula(2), formula(2)), [formula(1)]];
    const steps = certificateFor(claim, extensions);
    if (!steps) continue;
    expect(resolve(resolutionFields(claim, steps, extensions), extensions)).toEqual([]);
    proved++;
  }
  expect(proved).toBeGreaterThan(30);
});

test("an export has a digest and the entries of its theorem, and ends with a tag of its own", () => {
  const { data } = exported({ a: k.reflexivity(bit("p")) });
  const label = [...Buffer.from('"a.proof.ts" "a"')];
  const entries = [
    [3, 14, 0], // bool
    [3, 13, 2, 0, 0], // bool -> bool
    [3, 13, 2, 1, 0], // bool -> bool -> bool
    [5, 12, 0, 0], // =
    [1, 1, 112],
    [4, 0, 2], // p
    [6, 1, 0],
    [6, 0, 1], // p = p
    [17, 2],
    [12, label.length, ...label, 0, 0],
    [15],
  ];
  const digest = createHash("md5").update(Buffer.from(entries.flat())).digest("hex");
  expect([...data]).toEqual([...Buffer.from(`clockless export 1\n${digest}\n`), ...entries.flat()]);
});

test("what is not proved is left out, and so is a term that HOL Light could not walk", () => {
  let shared = bit("p");
  for (let n = 0; n < 40; n++) shared = k.and(shared, shared);
  const { count, leftOut } = exported({ ...sample(), huge: k.reflexivity(shared) });
  expect(count).toBe(12);
  expect(leftOut.map(({ name }) => name)).toEqual(["open", "unproved", "missing", "huge"]);
  expect(leftOut.at(-1).reason).toContain("nodes as a tree");
});

test("names become distinct words of ASCII", () => {
  const theorem = k.reflexivity(k.and(bit("zz\n"), bit("zz\u0430")));
  const text = Buffer.from(exported({ "\u001b": theorem }).data).toString("latin1");
  expect(text.match(/zz\w*/g)).toEqual(["zz_", "zz__1"]);
  expect(text).toContain('"\\u001b"');
});

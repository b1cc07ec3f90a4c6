import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import * as k from "../../kernel/index.ts";
import { corpus } from "../corpus.ts";
import { expectRefusal, expectSequent } from "./common.ts";
import { packClauses, packSteps } from "./hints.ts";
import { asClaim, LratError, readDimacs, readLrat } from "./lrat.ts";

const check = ({ clauses, steps }) => k.checkRefutation(packClauses(clauses), packSteps(steps));

function parse(cnf, lrat) {
  const clauses = readDimacs(cnf);
  return { clauses, steps: readLrat(lrat, clauses.length) };
}

function expectTheorem({ clauses, steps }) {
  const { claim, certificate } = asClaim(clauses, steps);
  expectSequent(k.certify(claim, certificate), [], claim);
}

describe("an LRAT proof of our own", () => {
  const cnf = "c a, a -> b, b -> (c and not c)\np cnf 3 4\n1 0\n-1 2 0\n-2 3 0\n-2\n-3 0\n";

  test("proves its claim, through gaps and deletions", () => {
    expectTheorem(parse(cnf, "10 -2 0 3 4 0\n10 d 3 4 0\n10 d 0\n25 0 1 2 10 0\n"));
  });

  test("cannot use a deleted clause", () => {
    expect(() => parse(cnf, "4 d 3 0\n10 -2 0 3 4 0\n")).toThrow("no clause 3");
  });
});

describe.skipIf(!corpus)("the published LRAT proofs", () => {
  const textOf = (file) => readFileSync(join(corpus, file), "utf8");
  /** Some files of the corpus were symbolic links, and hold only the path they led to. */
  const isLink = (file) => /^[\w./]+\.(cnf|lrat)$/.test(textOf(file));
  function load(proof) {
    const cnf = proof.replace(/\.\w+$/, ".cnf");
    const target = isLink(cnf) ? `lrat/lrat-trim-check/${basename(textOf(cnf))}` : cnf;
    return parse(textOf(target), textOf(proof));
  }
  const isRat = ({ hints }) => hints.some((hint) => hint < 0);
  const dratTrimFiles = () =>
    readdirSync(join(corpus, "lrat/drat-trim"))
      .filter((name) => name.endsWith(".lrat"))
      .map((name) => `lrat/drat-trim/${name}`);

  function verdictOn(file) {
    try {
      check(load(file));
      return "refutation";
    } catch (error) {
      if (!(error instanceof k.RuleError || error instanceof LratError)) throw error;
      return error.message.includes("ends before the empty clause") ? "valid steps" : "invalid";
    }
  }

  test("get the published verdicts, and only a refutation is accepted", () => {
    const rows = textOf("EXPECTED.tsv")
      .split("\n")
      .map((line) => line.split("\t"))
      .filter(([file]) => /^lrat\/.*\.lrat$/.test(file) && !isLink(file));
    const holds = (file, property) =>
      rows.some((row) => row[0] === file && row[1] === property && row[2] === "true");
    const published = (file) => {
      if (!holds(file, "proof accepted")) return "invalid";
      return holds(file, "derives the empty clause") ? "refutation" : "valid steps";
    };
    const files = [...new Set(rows.map(([file]) => file))];
    expect(files.length).toBeGreaterThanOrEqual(11);
    expect(files.map((file) => [file, verdictOn(file)])).toEqual(
      files.map((file) => [file, published(file)]),
    );
  });

  test.each([
    ["blocked", "clause 2: RAT steps are not supported"],
    ["empty", "clause 1: its hints reach no conflict"],
    ["nounit1", "clause 5: hint 1 has two literals"],
  ])("%s is refused by the kernel itself", (name, message) => {
    expectRefusal(() => check(load(`lrat/lrat-trim-fail/${name}.lrat`)), message);
  });

  test("with RAT steps are refused at the first one", () => {
    const proofs = [...dratTrimFiles(), "lrat/cake_lpr/example.lpr"].map(load);
    const withRat = proofs.filter(({ steps }) => steps.some(isRat));
    expect(withRat.length).toBeGreaterThanOrEqual(10);
    for (const proof of withRat) {
      const first = proof.clauses.length + proof.steps.findIndex(isRat) + 1;
      expectRefusal(() => check(proof), `clause ${first}: RAT steps are not supported`);
    }
  });

  /** The same proof, of the formula that has the RAT steps' clauses among its own. */
  function assumingRatSteps({ clauses, steps }) {
    const order = [...steps.filter(isRat), ...steps.filter((step) => !isRat(step))];
    const renumber = (hint) =>
      hint <= clauses.length
        ? hint
        : clauses.length + 1 + order.indexOf(steps[hint - clauses.length - 1]);
    return {
      clauses: [...clauses, ...steps.filter(isRat).map((step) => step.literals)],
      steps: steps
        .filter((step) => !isRat(step))
        .map(({ literals, hints }) => ({ literals, hints: hints.map(renumber) })),
    };
  }

  test("pass once their RAT clauses are given, and fail with any step's last hint gone", () => {
    for (const proof of dratTrimFiles().map(load).map(assumingRatSteps)) {
      expect(() => check(proof)).not.toThrow();
      const stride = Math.ceil(proof.steps.length / 8);
      for (let n = proof.steps.length - 1; n >= 0; n -= stride) {
        const { literals, hints } = proof.steps[n];
        const steps = proof.steps.with(n, { literals, hints: hints.slice(0, -1) });
        const message = `clause ${proof.clauses.length + n + 1}: its hints reach no conflict`;
        expectRefusal(() => check({ ...proof, steps }), message);
      }
    }
  });

  test.each([
    "lrat-trim-check/full3gaps",
    "drat-trim/example-5-vars",
    "drat-trim/uuf-30-1",
    "drat-trim/uuf-50-2",
  ])("%s gives a theorem through certify", (name) => {
    expectTheorem(assumingRatSteps(load(`lrat/${name}.lrat`)));
  });
});

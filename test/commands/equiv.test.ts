import { expect, test } from "vitest";
import { writeDe } from "../../prover/formats/de/write.ts";
import { multiplier } from "../circuits/netlists.ts";
import { fixture, scratchFile } from "../formats/scratch.ts";
import { clockless } from "./clockless.ts";

const majority = fixture("majority.de");

test("proves two designs equal, and shows the statement", () => {
  const { status, stdout } = clockless("equiv", majority, fixture("majority-mux.de"));
  expect(status).toBe(0);
  expect(stdout).toMatch(/^proved: /);
  expect(stdout).toContain("A.outputs s i = B.outputs s i && A.next s i = B.next s i");
  expect(stdout).toContain("i = [(true, bit0), (true, bit1), (true, bit2)]");
});

test("tells two designs apart with a trace that holds of the first only", () => {
  const [wrong, trace] = [fixture("majority-wrong.de"), scratchFile("apart.jsonl")];
  const { status, stdout } = clockless("equiv", majority, wrong, "--json", "--trace", trace);
  expect(status).toBe(1);
  expect(JSON.parse(stdout).results).toMatchObject([
    {
      verdict: "refuted",
      assumptions: [],
      trace: [
        { top: "MAJORITY", state: [] },
        { inputs: "111", outputs: "1", next: [] },
      ],
      differences: [{ kind: "output", name: "Y", a: "1", b: "0" }],
    },
  ]);
  expect(clockless("simulate", majority, "--inputs", trace, "--check").status).toBe(0);
  expect(clockless("simulate", wrong, "--inputs", trace, "--check").status).toBe(1);
});

test("refuses designs of different sizes", () => {
  const { status, stderr } = clockless("equiv", majority, fixture("buffer.de"));
  expect(status).toBe(2);
  expect(stderr).toContain("inputs (3 and 5), outputs (1 and 3), state bits (0 and 2)");
});

test("refuses a design that is too large to prove", () => {
  const level = (_, k) => `(m${k} (a) (y) () (g (t) m${k + 1} (a)) (h (y) m${k + 1} (t)))`;
  const modules = Array.from({ length: 18 }, level).join("");
  const file = scratchFile("a.de", `${modules} (m18 (a) (y) () (g (y) b-not (a)))`);
  const { status, stderr } = clockless("equiv", file, file);
  expect(status).toBe(2);
  expect(stderr).toContain("262,144 gate evaluations in each step, and the limit is 200,000");
});

test("ends with status 3 when the time is up", () => {
  const [a, b] = [false, true].map((swap) => scratchFile("m.de", writeDe(multiplier(16, swap))));
  const { status, stdout } = clockless("equiv", a, b, "--timeout", "0.2", "--json");
  expect([status, JSON.parse(stdout).results[0].verdict]).toEqual([3, "unknown"]);
});

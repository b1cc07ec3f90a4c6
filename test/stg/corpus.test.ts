// A sample of the corpus. `npm run bench stg` checks all of it.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hol, theorem } from "../../prover/index.ts";
import { differences, openStg, publishedVerdicts } from "../../scripts/bench/published-stgs.ts";
import { byExploring, loadStg } from "../../theories/stg/index.ts";
import { corpus } from "../corpus.ts";
import { check, forever } from "./files.ts";

describe.skipIf(!corpus)("the corpus", () => {
  test.each([
    "bad",
    "cycle",
    "consistency_violation-conflict",
    "toggle_signals-no_input_properness-no_output_determinacy",
  ])("Workcraft's verdicts on %s", (name) => {
    const file = `stg/workcraft-converted/unit/${name}.g`;
    const expected = publishedVerdicts(corpus!).get(file)!;
    expect(expected.length).toBeGreaterThan(1);
    expect(differences(openStg(corpus!, file), expected)).toEqual([]);
  });

  test.each([
    ["_deadlock", "deadlock-free"],
    ["_empty", "deadlock-free"],
    ["_inconsistent", "consistent"],
  ])("%s fails Workcraft's combined check by %s", (name, property) => {
    expect(check(openStg(corpus!, `stg/workcraft/${name}.g`), property).verdict).toBe("refuted");
  });

  test("the VME controller is never asked to read and to write at once", () => {
    const vme = loadStg(join(corpus!, "stg/workcraft/vme.g"));
    const [read, write] = ["dsr", "dsw"].map(vme.signal);
    const claim = hol`inEveryStep ${vme} (\s t. !(isHigh s ${read} && isHigh s ${write}))`;
    expect(theorem(claim, byExploring()).theorem.hypotheses).toEqual([]);
  });

  test("four philosophers have 466 states and a deadlock", () => {
    const subject = openStg(corpus!, "families/philosophers-4.g");
    expect(subject.count(forever)).toBe(466n);
    expect(check(subject, "deadlock-free").trace).toHaveLength(8);
  });
});

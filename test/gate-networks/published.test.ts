// A sample of the published verdicts. `npm run bench circuits` compares them all.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ourVerdicts, publishedCircuits } from "../../scripts/bench/published-circuits.ts";
import { gatesSubject } from "../../scripts/check/gates.ts";
import { corpus } from "../corpus.ts";
import { check, unlimited, verdictsOf } from "./common.ts";

describe.skipIf(!corpus)("the corpus", () => {
  test.each([
    "workcraft/vme-tm.v",
    "mutex-early-buf.v",
    "mutex-late-buf.v",
    "duplicator-hier-tm.v",
    "om-tm.v",
  ])("%s", (name) => {
    const published = publishedCircuits(corpus).find(({ file }) => file.endsWith(name));
    expect(published.verdicts.length).toBeGreaterThanOrEqual(3);
    expect(ourVerdicts(corpus, published)).toEqual(published.verdicts);
  });

  test("the VME controller has a hazard once its inverters have delays", () => {
    const options = { env: join(corpus, "stg/workcraft/vme.g"), delayAll: true };
    const subject = gatesSubject(join(corpus, "circuits/workcraft/vme-tm.v"), options);
    const { verdict, lines, fields } = check(subject, "hazard-free", { shortest: true });
    expect([verdict, fields.trace.length]).toEqual(["refuted", 10]);
    expect(lines[0]).toContain("BUBBLE");
  });

  test.each([
    ["dme-2.v", 502n],
    ["muller-15.v", 6006n],
  ])("%s", (name, states) => {
    const subject = gatesSubject(join(corpus, "families", name), {});
    expect([verdictsOf(subject), subject.count(unlimited)]).toEqual(["proved proved", states]);
  });
});

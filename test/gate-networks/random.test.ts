import { expect, test } from "vitest";
import { check, subjectOf, unlimited } from "./common.ts";
import { enumerate, randomDesign } from "./enumeration.ts";

const DESIGNS = Number(process.env.CLOCKLESS_RANDOM_CIRCUITS ?? 30);

test("verdicts, shortest runs and counts agree with a plain enumeration", () => {
  const met = new Set();
  for (let seed = 1; seed <= DESIGNS; seed++) {
    const design = randomDesign(seed);
    const { states, shortest } = enumerate(design);
    const shown = `seed ${seed}\n${design.circuit}${design.environment}`;
    const open = () =>
      subjectOf(design.circuit, design.environment, { hierarchical: seed % 3 === 0 });
    if ("unsafe" in shortest) {
      expect(() => open().count(unlimited), shown).toThrow("is not safe");
      continue;
    }
    const subject = open();
    for (const { name } of subject.properties.filter(({ inapplicable }) => !inapplicable)) {
      const { verdict, fields, lines } = check(subject, name, {
        engine: seed % 5 === 0 ? "pdr" : undefined,
      });
      const expected = [name in shortest ? "refuted" : "proved", shortest[name]];
      expect([verdict, fields.trace?.length], `${name}, ${shown}`).toEqual(expected);
      met.add(`${name} ${verdict}`);
      if (verdict === "proved" && lines.at(-1).startsWith("collapsed")) met.add("hierarchy");
    }
    expect(subject.count(unlimited), shown).toBe(BigInt(states));
  }
  expect(met.size).toBe(7);
}, 3_600_000);

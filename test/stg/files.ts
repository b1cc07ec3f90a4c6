import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect } from "vitest";
import type { CheckOptions } from "../../prover/checking/bit-machine.ts";
import type { Subject } from "../../scripts/check/subject.ts";

export const folder = mkdtempSync(join(tmpdir(), "clockless-stg-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Writes a `.g` file, whose lines may be separated by semicolons. */
export function written(text: string, name = "net") {
  const file = join(folder, `${name}.g`);
  writeFileSync(file, text.replaceAll(/\s*;\s*/g, "\n"));
  return file;
}

export const forever = { deadline: Infinity };

/** Checks a property, and that a proof is a theorem of its claim. */
export function check(subject: Subject, name: string, options: Partial<CheckOptions> = {}) {
  const finding = subject.properties
    .find((each) => each.name === name)!
    .check({ ...forever, ...options });
  if (finding.verdict === "proved") expect(finding.theorem.conclusion === finding.claim).toBe(true);
  if ("theorem" in finding && finding.theorem) expect(finding.theorem.hypotheses.length).toBe(0);
  const fields = finding.fields as { trace?: string[]; traces?: string[][]; engine?: string };
  return { ...fields, ...finding };
}

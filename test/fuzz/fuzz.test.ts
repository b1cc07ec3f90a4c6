import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { InputError } from "../../prover/errors.ts";
import { scratchFile } from "../formats/scratch.ts";
import { fuzz, outcomeOf } from "./fuzz.ts";
import { refusedAtOnce, refusedByCounting } from "./hostile-inputs.ts";
import { readers } from "./readers.ts";

/** Only a hang reaches this, however busy the machine is. */
const SECONDS = 60;

test.each(Object.keys(readers))("%s: each changed sample is read or refused", (name) => {
  const reader = readers[name];
  for (const sample of reader.samples) {
    const file = scratchFile(`sample${reader.extension}`, Buffer.from(sample, "latin1"));
    const { fault, refusal } = outcomeOf(reader, file, SECONDS);
    expect(fault ?? refusal).toBeUndefined();
  }
  const folder = dirname(scratchFile("input"));
  const settings = { seed: 0, count: 120, folder, seconds: SECONDS, largeSize: 5000 };
  const outcomes = [...fuzz(reader, settings)];
  expect(outcomes.flatMap(({ seed, fault }) => (fault ? { seed, fault } : []))).toEqual([]);
  expect(new Set(outcomes.map(({ refusal }) => refusal === undefined)).size).toBe(2);
});

describe("the fuzzer notices", () => {
  const at = { file: "a", line: 1 };
  test.each([
    [new TypeError("oops"), "TypeError"],
    [new InputError("wrong"), "no place"],
    [new InputError("wrong", { file: "a" }), "no place"],
    [new InputError("\x1B[2J", at), "steer a terminal"],
    [new InputError("a".repeat(5000), at), "too long"],
  ])("fault %#", (error, fault) => {
    const use = () => {
      throw error;
    };
    expect(outcomeOf({ use }, "a", SECONDS).fault).toContain(fault);
  });

  test("a hang", () => {
    const use = () => {
      for (;;);
    };
    expect(outcomeOf({ use }, "a", 0.01).fault).toContain("timed out");
  });
});

test("hostile inputs are refused in 400 MB of heap", () => {
  const args = [
    "--max-old-space-size=400",
    "--import=tsx",
    join(import.meta.dirname, "hostile.ts"),
  ];
  const { stdout, stderr, status } = spawnSync(process.execPath, args, { encoding: "utf8" });
  const results = stdout.match(/.+/g)?.map((line) => JSON.parse(line)) ?? [];
  expect(results.filter(({ wrong }) => wrong)).toEqual([]);
  expect([status, stderr, results.length]).toEqual([0, "", refusedAtOnce.length]);
});

test("the manual has each figure that those refusals name", () => {
  const page = readFileSync(new URL("../../docs/limits.md", import.meta.url), "utf8");
  const figuresIn = (text) => text.replaceAll(",", "").match(/^\d+|(?<=\| )\d+/g) ?? [];
  const named = [...refusedAtOnce, ...refusedByCounting].flatMap((each) => figuresIn(each[2]));
  expect(figuresIn(page)).toEqual(expect.arrayContaining(named));
});

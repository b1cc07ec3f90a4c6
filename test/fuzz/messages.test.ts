// What the fuzzer found in messages, and the helpers that the limits rest on.
import { expect, test } from "vitest";
import { readDesign } from "../../prover/formats/designs.ts";
import { jsonExcess } from "../../prover/formats/json-size.ts";
import { decodeText } from "../../prover/formats/read-file.ts";
import { Source } from "../../prover/formats/source.ts";
import { NumberReader } from "../../prover/records/frames.ts";
import { scratchFile } from "../formats/scratch.ts";
import { recordOf } from "./records.ts";

test.each([
  ["a.blif", ".model m\n.outputs \x1B[2J\n.end", "nothing drives \\u001b[2J;"],
  ["a.aag", "aag \u202E", 'found "aag \\u202e"'],
  ["a.v", "\u009B", 'the character "\\u009b"'],
  ["a.json", '{"modules": {"m": {"cells": {"c": {"type": "a\\nb"}}}}}', "no module a\\u000ab;"],
  ["a.de", `(m (a) (y) () ((g (y) ${"n".repeat(4000)} (a))))`, / N{150}\.\.\.N{100} is .*spelling/],
])("a message about %s is fit to show", (name, text, message) => {
  expect(() => readDesign(scratchFile(name, text))).toThrow(message);
});

test("a message about a record is fit to show", () => {
  const reader = new NumberReader(recordOf([]), "a");
  expect(reader.damaged("L\x11TCH is no primitive").message).toContain("L\\u0011TCH");
});

test("every offset of a text has its line and column, in any order", () => {
  const text = [0, 254, 255, 0, 256, 700, 3].map((length) => "a".repeat(length)).join("\n");
  const source = new Source(text, "a");
  for (let offset = text.length; offset >= 0; offset--) {
    const lines = text.slice(0, offset).split("\n");
    const position = { line: lines.length, column: lines.at(-1)!.length + 1 };
    expect(source.locate(offset)).toEqual({ file: "a", ...position });
  }
});

test.each(["\r", "\r\n", "\r\r\n"])(
  "the line end %j is one, across the decoder's pieces",
  (end) => {
    for (let length = 65_532; length <= 65_537; length++) {
      const text = decodeText(Buffer.from(`${"a".repeat(length)}${end}b${end}`), "a");
      expect(text.slice(length)).toBe("\nb\n");
    }
  },
);

test("brackets in a JSON string, or one after another, are not nested", () => {
  expect(
    jsonExcess(JSON.stringify([`"${"[".repeat(2000)}`, ...Array(2000).fill([])])),
  ).toBeUndefined();
  expect(jsonExcess(`["\\\\", ${"[".repeat(2000)}`)?.offset).toBe(1006);
});

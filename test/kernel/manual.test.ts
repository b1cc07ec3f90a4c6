import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as k from "../../kernel/index.ts";
import * as rules from "../../kernel/rules.ts";
import { RandomProver } from "./random-proofs.ts";

const page = readFileSync(new URL("../../docs/kernel.md", import.meta.url), "utf8");
const missing = (names) => names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(page));

test("the manual names every rule, definition principle and axiom", () => {
  const axioms = Object.keys(k.axioms).map((name) => `axioms.${name}`);
  expect(missing([...Object.keys(rules), ...axioms])).toEqual([]);
  expect(missing(["noSuchRule"])).toEqual(["noSuchRule"]);
});

test("the manual names every logical constant and every primitive", () => {
  const names = [...Object.values(k.logicalSymbols).map(({ name }) => name), ...k.primitiveNames];
  const plain = page.replaceAll("\\|", "|");
  expect(names.filter((name) => !plain.includes(`\`${name}\``))).toEqual([]);
});

test("the random proofs try every function that makes theorems, netlists apart", () => {
  const functions = Object.entries(rules).flatMap(([name, value]) =>
    typeof value === "function" ? [name] : [],
  );
  const untried = functions.filter((name) => !(name in new RandomProver(() => 0).rules));
  expect(untried.toSorted()).toEqual([
    "Theorem",
    "defineNetlist",
    "definitionOf",
    "inferenceCount",
    "observe",
  ]);
});

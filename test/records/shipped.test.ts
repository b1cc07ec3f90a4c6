import { expect, test } from "vitest";
import { digestOf } from "../../prover/syntax/digests.ts";
import { constantNames, typeNames } from "../../prover/syntax/names.ts";
import { loadLibrary } from "../../scripts/replay/worker/library.ts";

const digestsIn = (table) =>
  Object.fromEntries(
    table
      .names()
      .sort()
      .map((name) => [name, digestOf(table.candidates(name)[0])]),
  );

test("recheck knows the library's names (to update: npx vitest run test/records/shipped -u)", async () => {
  expect(await loadLibrary()).toEqual([]);
  const shipped = { constants: digestsIn(constantNames), types: digestsIn(typeNames) };
  await expect(`${JSON.stringify(shipped, null, 2)}\n`).toMatchFileSnapshot(
    "../../scripts/recheck/shipped.json",
  );
});

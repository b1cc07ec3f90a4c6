import { expect, test } from "vitest";
import { clockless } from "../commands/clockless.ts";
import { project } from "../replay/project.ts";

const user = project({
  "mine.ts": `
    import { auto, hol, theorem } from "clockless";
    import { bit, generator } from "clockless/generators";
    export const both = generator("both", [], {
      inputs: () => ({ a: bit, b: bit }),
      outputs: () => ({ y: bit }),
      body: (m, { a, b }) => ({ y: m.and(a, b) }),
    });
    export const needsA = theorem(hol\`forall s a b. se both s (a, b) ==> a\`, auto(both));`,
});

test("a weak theorem leaves mutants, and the exit status is 1", { timeout: 60_000 }, () => {
  const run = user.clockless("mutate", "both", "--from", "mine.ts");
  expect([run.status, run.stderr]).toEqual([1, ""]);
  expect(run.stdout.split("\n")).toEqual([
    "unnoticed  AND (B-AND) output stuck at 0: differs on inputs 11",
    "unnoticed  AND (B-AND) input 2 stuck at 1: differs on inputs 10",
    "BOTH: 9 mutants",
    "      7  noticed by needsA",
    "      2  unnoticed",
    "",
  ]);
});

test("a misspelt design is refused", () => {
  const run = clockless("mutate", "quene", "--json");
  expect(run.status).toBe(2);
  expect(JSON.parse(run.stdout).error.message).toMatch(/no design "quene".*queue/);
});

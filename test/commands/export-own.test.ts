import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { readDe } from "../../prover/formats/de/read.ts";
import { readTrace } from "../../prover/formats/trace/read.ts";
import { exportOwn } from "../../scripts/export/own-design.ts";
import { gcdLoop } from "../../theories/gcd/index.ts";
import { rippleAdder } from "../../theories/words/index.ts";
import { project } from "../replay/project.ts";

const user = project({
  "broken.ts": "\nexport const = 1;",
  "mine.ts": `
    import { word } from "clockless/generators";
    import { linkJoint } from "clockless/link-joint";
    export const primed = linkJoint("primed", ["n"], (c, { n }) => {
      const [input, output] = [c.source(word(n)), c.sink(word(n))];
      const held = c.link("Held", word(n), { holding: 1 });
      c.joint("take", { drain: [input], fill: [held.with(input.data)] });
      c.joint("give", { drain: [held], fill: [output.with(held.data)] });
    });`,
});
const exporting = (line) => user.clockless("export", ...line.split(" "));

test("a user's model is proved and written, with its state", { timeout: 60_000 }, () => {
  const run = exporting("primed --from mine.ts --param n=3 -o p.de --state p.jsonl");
  expect([run.status, run.stderr]).toEqual([0, ""]);
  expect(run.stdout).toMatch(/^proved: .*next state.*\nproved: .*reset\nnot checked: .*\nwrote/);
  const { circuit, state } = readTrace(user.path("p.jsonl"), readDe(user.path("p.de")).netlist);
  expect([circuit.name, state]).toEqual(["PRIMED_3", "1100"]);
});

test("a script that does not load is refused at its line", { timeout: 60_000 }, () => {
  const run = exporting("any --from broken.ts -o b.de");
  expect([run.status, existsSync(user.path("b.de"))]).toEqual([2, false]);
  expect(run.stderr).toMatch(/^broken\.ts:2 /);
});

const order = (name, sizes) =>
  exportOwn({ rippleAdder, gcdLoop, three: 3 }, { name, sizes, needsState: false });

test("a generator has its correspondence theorem, and no other", () => {
  expect(Object.keys(order("rippleAdder", ["n=2"]).statements)).toEqual(["correspondence"]);
});

test.each([
  ["rippleAdde", [], /exports no design "rippleAdde".*rippleAdder/],
  ["three", [], /not a generator/],
  ["gcdLoop", ["n=2"], /has slots/],
  ["rippleAdder", [], /needs the size n/],
  ["rippleAdder", ["n=2", "m=1"], /has no size "m"/],
])("%s with %j is refused", (name, sizes, reason) => {
  expect(() => order(name, sizes)).toThrow(reason);
});

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { define, hol, theorem } from "../../prover/index.ts";
import { byCircuit, loadCircuit } from "../../theories/gate-networks/index.ts";
import { scratchFile } from "../formats/scratch.ts";
import { shipped } from "./common.ts";

const env = shipped("c-element/c-element.g");
const element = loadCircuit(shipped("c-element/c-element.v"), { env });
const [a, b, c] = ["a", "b", "c"].map(element.signal);
const prove = (statement, ...facts) => theorem(statement, byCircuit(...facts)).theorem;

test("one tactic proves a conjunction, and an invariant with a definition of its own", () => {
  expect(prove(hol`${element.conforms} && ${element.hazardFree}`).hypotheses).toEqual([]);
  const apart = define(hol`apart x y = !(x && y)`);
  const body = "assign x = ~y & ~z; assign y = x | y & ~z; assign z = y & ~x;";
  const loop = loadCircuit(
    scratchFile(
      "loop.v",
      `module loop (output x, y, z); ${body}\n// Initial state:\n// !x !y !z\nendmodule`,
    ),
  );
  const claim = hol`${loop.invariant} (\v. ${apart} (${loop.signal("x")} v) (${loop.signal("z")} v))`;
  expect(prove(claim, apart).hypotheses).toEqual([]);
  expect(() => prove(claim)).toThrow(/the invariant depends on apart .* give the definitions/s);
});

test("a false invariant gets a shortest run", () => {
  const claim = hol`${element.invariant} (\v. ${c} v ==> ${a} v || ${b} v)`;
  expect(() => prove(claim)).toThrow(
    /false with a=0, b=0, c=1[^]*after [ab]\+ [ab]\+ c\+ [ab]- [ab]-$/m,
  );
});

test("each user of the ring can be granted, and with two tokens two can at once", () => {
  const users = shipped("mutex-ring/users.g");
  const text = readFileSync(shipped("mutex-ring/ring.v"), "utf8");
  const ring = loadCircuit(shipped("mutex-ring/ring.v"), { env: users });
  for (const grant of ["grant0", "grant1", "grant2"]) {
    expect(() => prove(hol`${ring.invariant} (\v. !${ring.signal(grant)} v)`)).toThrow(
      `false with ${grant}=1`,
    );
  }
  const twoTokens = text.replace("!c1.token c1.no_token", "c1.token !c1.no_token");
  const broken = loadCircuit(scratchFile("broken.v", twoTokens), { env: users });
  const both = hol`${broken.signal("grant0")} v && ${broken.signal("grant1")} v`;
  expect(() => prove(hol`${broken.invariant} (\v. !${both})`)).toThrow("grant0=1, grant1=1");
});

test("mistakes in a script are named", () => {
  expect(() => element.signal("out")).toThrow(
    /scripts\.test\.ts:\d+.*no signal "out": it has a, b, c/,
  );
  expect(() => prove(hol`1 < 2`)).toThrow("the goal is not conforms");
});

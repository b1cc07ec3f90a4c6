import { expect, test } from "vitest";
import { define, hol, theorem } from "../../prover/index.ts";
import { byExploring, loadStg } from "../../theories/stg/index.ts";
import { written } from "./files.ts";

const load = (name: string, text: string, options = {}) =>
  loadStg(written(`${text}; .end`, name), options);
const proof = (claim, ...facts) => theorem(claim, byExploring(...facts));
const holds = (claim, ...facts) => expect(proof(claim, ...facts).theorem.hypotheses).toEqual([]);
const fails = (claim, message) => expect(() => proof(claim).theorem).toThrow(message);

const arbiter = load(
  "arbiterNet",
  `.inputs r s; .outputs g h; .graph; r+ g+; g+ r-; r- g-; g- r+ free;
  s+ h+; h+ s-; s- h-; h- s+ free; free g+ h+; .marking {free <g-,r+> <h-,s+>}`,
);
const [r, s, g, h] = ["r", "s", "g", "h"].map(arbiter.signal);

test("a script states its own invariants", () => {
  const exclusive = define(hol`grantsExclude state = !(isHigh state ${g} && isHigh state ${h})`);
  holds(hol`inEveryStep ${arbiter} (\state t. grantsExclude state)`, exclusive);
  holds(hol`inEveryStep ${arbiter} (\state t.
    isMarked state ${arbiter.place("free")} <=> !isHigh state ${g} && !isHigh state ${h})`);
  holds(hol`inEveryStep ${arbiter} (\state t. isEdgeOf t ${g} ==> enables ${arbiter} state ${g})`);
});

test("a false invariant fails with its run, and its negation is a theorem", () => {
  const never = hol`inEveryStep ${arbiter} (\state t. !(isHigh state ${r} && isHigh state ${s}))`;
  fails(never, /the claim fails.*run: (r\+ s\+|s\+ r\+)/s);
  holds(hol`!${never}`);
  holds(hol`!inEveryStep ${arbiter} (\state t. t = ${arbiter.transition("r+")})`);
});

test("a standard property fails with its culprit, and its negation is a theorem", () => {
  fails(hol`persistent ${arbiter}`, /was enabled, then [gh]\+ disabled it/);
  holds(hol`!persistent ${arbiter} `);
  holds(hol`!normal ${arbiter}`);
  fails(hol`!csc ${arbiter}`, "the goal is false");
  const once = load("onceNet", ".inputs a; .graph; p a+; a+ a+/1; a+/1 q; .marking {p}");
  for (const claim of [
    hol`live (netOf ${once})`,
    hol`deadlockFree (netOf ${once})`,
    hol`consistent ${once}`,
    hol`usc ${once}`,
  ]) {
    holds(hol`!${claim}`);
  }
});

test("a net that is not safe needs its bound", () => {
  const text = ".dummy t u; .graph; p t; t q; q u; u p; .marking {p q}";
  const unbounded = load("twoTokens", text);
  fails(hol`live (netOf ${unbounded})`, "give loadStg a larger `bound`");
  fails(hol`safe (netOf ${unbounded})`, "holds 2 tokens");
  holds(hol`bounded 2 (netOf ${unbounded})`);
  holds(hol`live (netOf ${load("twoTokensBounded", text, { bound: 2 })})`);
});

test("what cannot be read, named or loaded is explained", () => {
  fails(
    hol`inEveryStep ${arbiter} (\state t. fst state 0 + fst state 1 < 3)`,
    "cannot be read from the bits",
  );
  fails(hol`1 < 2`, "byExploring proves");
  expect(() => arbiter.place("fre")).toThrow(/has no place `fre`.*free/);
  expect(() => load("unmarked", ".inputs a; .graph; a+ a-")).toThrow("no `.marking`");
  expect(() => load("halfBound", ".graph; .marking {}", { bound: 0.5 })).toThrow("whole number");
});

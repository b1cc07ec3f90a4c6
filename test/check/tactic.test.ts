import { join } from "node:path";
import { expect, test } from "vitest";
import { parseDe } from "../../prover/formats/de/read.ts";
import { define, hol, theorem } from "../../prover/index.ts";
import { byChecking, byCheckingWith } from "../../theories/checking/index.ts";
import { word } from "../../theories/generators/index.ts";
import { defineOnLinks, linkJoint, stepMeaning } from "../../theories/link-joint/index.ts";
import { adoptNetlist, byBits, freeInputs, loadNetlist } from "../../theories/netlists/index.ts";
import { expectProved, failureOf } from "../netlists/failures.ts";

// A token goes round three flags. No two flags at once is not inductive by itself.
const tokenRing = define(hol`
  tokenRing = Machine (\state. state = (true, false, false))
    (\(a, b, c) go. if go then (c, a, b) else (a, b, c)) (\state go. true)`);
const apart = hol`always tokenRing anyInput (\(a, b, c) go. !(a && b))`;

test.each(["pdr", "bdd", undefined])("%s finds the invariant of a machine of tuples", (engine) => {
  expectProved(theorem(apart, byCheckingWith({ engine }, tokenRing)));
});

test("k-induction proves what needs several steps", () => {
  const shift = define(hol`
    clearing = Machine (\state. state = (false, false, false))
      (\(a, b, c) (go : bool). (false, a, b)) (\state go. true)`);
  const claim = hol`always clearing anyInput (\(a, b, c) go. !c)`;
  expectProved(theorem(claim, byCheckingWith({ engine: "induction" }, shift)));
});

test("a false claim shows the run that breaks it", () => {
  const claim = hol`always tokenRing anyInput (\(a, b, c) go. !c)`;
  const failure = failureOf(theorem(claim, byCheckingWith({ engine: "bmc" }, tokenRing)));
  expect(failure.reason).toBe("the property fails in step 2 of this run");
  expect(failure.message).toMatch(/step 2\n.*true +snd \(snd state\)/);
});

test("a goal of another form is refused", () => {
  expect(failureOf(theorem(hol`true`, byChecking())).reason).toContain("always machine env");
});

test("a control invariant of a model holds at every width", () => {
  const oneAtATime = linkJoint("one-at-a-time", ["n"], (c, { n }) => {
    const [input, output] = [c.source(word(n)), c.sink(word(n))];
    const [first, second] = c.links(["A", "B"], word(n));
    const ticket = c.link("T", word(n), { holding: 0 });
    c.joint("enter", { drain: [input, ticket], fill: [first.with(input.data)] });
    c.joint("pass", { drain: [first], fill: [second.with(first.data)] });
    c.joint("leave", {
      drain: [second],
      fill: [output.with(second.data), ticket.with(second.data)],
    });
  });
  const claimOf = (name, formula) => {
    const onLinks = defineOnLinks(name, oneAtATime, formula);
    return theorem(
      hol`forall n. always (machineOf (${oneAtATime} n)) (environment (${oneAtATime} n))
        (\state input. ${onLinks} n state)`,
      byChecking(onLinks, stepMeaning(oneAtATime)),
    );
  };
  expectProved(claimOf("notBoth", "!(A.full && B.full)"));
  expect(failureOf(claimOf("neverB", "!B.full")).reason).toContain("the property fails in step");
});

test("a netlist's run is shown in its own names", () => {
  const netlist = loadNetlist(join(import.meta.dirname, "../../proofs/queue3/queue3.de"), "q");
  const queue = netlist.machine({ "L0.S": 0, "L1.S": 0, "L2.S": 0 });
  const always = (property) => hol`always ${queue} ${freeInputs(netlist)} ${property}`;
  expectProved(theorem(always(netlist.staysBoolean), byChecking()));
  const neverFull = always(hol`\state input. !${netlist.state("L2.S")} state`);
  expect(failureOf(theorem(neverFull, byChecking())).message).toMatch(/state .*L2\.S=1/);
});

test("tri-state gates have theorems in the four-valued reading", () => {
  const text = "((DRIVER (ENABLE A) (BUS) () ((G (BUS) T-BUF (ENABLE A)))))";
  const driver = adoptNetlist(parseDe(text, "driver.de").netlist, "driver").fourValued;
  const floatsUnless = (level) =>
    theorem(
      hol`forall state input. ${driver.isState} state ==> ${driver.isInput} input ==>
        ${driver.input("ENABLE")} input = (true, ${level}) ==>
        ${driver.output("BUS")} (${driver.outputs} state input) = (false, true)`,
      byBits(),
    );
  expectProved(floatsUnless(hol`false`));
  expect(failureOf(floatsUnless(hol`true`)).message).toMatch(/ENABLE=1/);
});

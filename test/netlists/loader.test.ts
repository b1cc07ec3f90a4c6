import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { parseDe } from "../../prover/formats/de/read.ts";
import { hol, print, sat, simp, theorem } from "../../prover/index.ts";
import { adoptNetlist, byBits, countTrue, loadNetlist } from "../../theories/netlists/index.ts";
import { nameBits } from "../../theories/netlists/index.ts";
import { stateInTrace } from "../../theories/netlists/trace.ts";
import { expectProved, failureOf, replay } from "./failures.ts";

const queue = loadNetlist(new URL("../../proofs/queue3/queue3.de", import.meta.url), "q");
const adopt = (text) => adoptNetlist(parseDe(text, "test.de").netlist, "n");
const meaning = (definition) => print(definition.equations.statement, { width: 500 });
const forAllSteps = (netlist, claim) => hol`forall state input.
  ${netlist.isState} state ==> ${netlist.isInput} input ==> ${claim}`;

function fileWith(name, text) {
  const folder = mkdtempSync(join(tmpdir(), "clockless-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

describe("names", () => {
  test("stand for positions", () => {
    expect(meaning(queue.state("L1.S"))).toBe("forall bits. q.L1.S bits <=> bitAt 5 bits");
    expect(meaning(queue.input("GO_3"))).toContain("bitAt 9 bits");
    expect(meaning(queue.outputWord("DATA-OUT"))).toMatch(/\[bitAt 2 bits, .*bitAt 5 bits\]/);
    expect(meaning(queue.link("L2").data)).toMatch(/\[bitAt 11 bits, .*bitAt 14 bits\]/);
    expect(meaning(queue.stateWord("L1"))).toMatch(/\[bitAt 5 bits, .*bitAt 9 bits\]/);
    expect(queue.link("L1").full).toBe(queue.state("L1.S"));
  });

  test.each([
    [() => queue.input("FULL_IN"), /QUEUE3 has no input bit "FULL_IN": did you mean `"FULL-IN"`/],
    [() => queue.outputWord("RESULT"), /no output word "RESULT": it has DATA-OUT/],
    [() => queue.link("FIRST"), /no link "FIRST": it has L0 L1 L2/],
    [() => queue.machine("0xx"), /has 3 bits, but the netlist has 15/],
    [() => queue.machine("0xxxx zxxxx 0xxxx"), /L1.S starts as "z"/],
    [() => queue.machine({ "L7.S": 0 }), /no state bit "L7.S"/],
    [() => queue.machine(new URL("file:///start.jsonl")), /read a file with stateInTrace/],
  ])("that are wrong are refused at the caller's line (%#)", (ask, reason) => {
    expect(ask).toThrow(reason);
    expect(ask).toThrow(/loader\.test\.ts:\d+/);
  });
});

describe("loading", () => {
  test("refuses a netlist beyond the limits of a proof", () => {
    const levels = Array.from({ length: 18 }, (_, k) => {
      const part = k === 17 ? "B-NOT" : `M${k + 1}`;
      return `(M${k} (A) (Y) () ((G (B) ${part} (A)) (H (Y) ${part} (B))))`;
    });
    const file = fileWith("large.de", `(${levels.join(" ")})`);
    expect(() => loadNetlist(file)).toThrow(/large\.de: M0 has 262,144 gate evaluations/);
  });

  test("shows the reader's warnings, and names the constants after the file", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const netlist = loadNetlist(fileWith("loose-end.de", "((M (A) (Y) () ((G (Y) B-NOT (B)))))"));
    expect(warn).toHaveBeenCalledWith(expect.stringContaining("nothing drives wire B"));
    expect(print(netlist.next.term)).toBe("loose_end.next");
  });

  test("gives the equations as facts", () => {
    const { outputs } = adopt("((M (A B) (Y) () ((G (Y) B-AND (A B)))))");
    const claim = hol`forall a. ${outputs} [] [a, true] = [a]`;
    expectProved(theorem(claim, simp(outputs)));
    expectProved(theorem(claim, simp(outputs.equation)));
  });
});

describe("an initial state", () => {
  const link = '[["0"],["x"],["x"],["x"],["1"]]';

  test("comes from the first line of a trace", () => {
    const text = `\n{"top":"QUEUE3","state":[${link},${link},${link}]}\nnot read`;
    expect(stateInTrace(fileWith("a.jsonl", text), queue)).toBe("0xxx1".repeat(3));
    const inner = fileWith("b.jsonl", `{"top":"LINK","state":${link}}`);
    expect(() => stateInTrace(inner, queue)).toThrow(/b\.jsonl:1: this is a state of LINK/);
  });

  test("fixes 0 and 1, and leaves x open", () => {
    const machine = queue.machine("01xxx xxxxx xxxxx");
    const atFirst = (claim) =>
      theorem(hol`forall state. initial ${machine} state ==> ${claim}`, byBits());
    const bit = (name) => hol`${queue.state(name)} state`;
    expectProved(atFirst(hol`!${bit("L0.S")} && ${bit("L0.D_0")}`));
    expect(failureOf(atFirst(bit("L1.S"))).message).toContain("L1.S=0");
    expect(failureOf(atFirst(hol`!${bit("L1.S")}`)).message).toContain("L1.S=1");
  });
});

describe("a link's fill and drain", () => {
  // Only the inner module's second pass sees LATE, so a flat reading would never drain the link.
  const nested = adopt(`(
    (TOP (PUT TAKE) (FULL) (INNER) ((INNER (FULL) INNER (PUT LATE)) (G (LATE) B-BUF (TAKE))))
    (INNER (PUT TAKE) (FULL) (PAD A B)
      ((G (BOTH) B-OR (TAKE TAKE)) (PAD (Q Q~) FF (PUT TAKE))
       (A (FULL) LINK-CNTL (PUT BOTH)) (B (OTHER) LINK-CNTL (FULL BOTH)))))`);

  test.each([
    [queue, ["L0", "L1", "L2"]],
    [nested, ["INNER.A", "INNER.B"]],
  ])("are what the kernel's next state obeys (%#)", (netlist, names) => {
    expect(netlist.linkNames).toEqual(names);
    for (const { full, fill, drain } of names.map((name) => netlist.link(name))) {
      const claim = hol`${full} (${netlist.next} state input) <=>
        !${drain} state input && (${fill} state input || ${full} state)`;
      expectProved(theorem(forAllSteps(netlist, claim), byBits()));
    }
  });

  test("together break staysBoolean, and the failure shows the x", () => {
    const claim = forAllSteps(nested, hol`${nested.staysBoolean} state input`);
    const { next } = replay(nested.circuit, failureOf(theorem(claim, byBits())));
    expect(Object.values(next)).toContain("x");
  });
});

describe("the tactics", () => {
  const bit = (name) => hol`${queue.state(name)} state`;

  test("nameBits leaves a goal in the netlist's names", () => {
    const claim = hol`${queue.output("IN-ACT")} (${queue.outputs} state input)`;
    const { message } = failureOf(theorem(forAllSteps(queue, claim), nameBits()));
    expect(message).toContain('show     "FULL-IN" && !L0.S && GO_0');
    const room = forAllSteps(queue, hol`${claim} ==> !${bit("L0.S")}`);
    expectProved(theorem(room, nameBits(), sat()));
  });

  test("byBits shows only a false part of a conjunction", () => {
    const claim = hol`${queue.staysBoolean} state input && ${bit("L2.S")}`;
    const { message } = failureOf(theorem(forAllSteps(queue, claim), byBits()));
    expect(message).toContain("show     q.L2.S state\n");
  });

  test("byBits keeps two states apart", () => {
    const full = queue.state("L0.S");
    const claim = hol`forall s t. ${queue.isState} s ==> ${queue.isState} t ==>
      ${full} s ==> ${full} t`;
    expect(failureOf(theorem(claim, byBits())).message).toMatch(/s +L0.S=1[^]*t +L0.S=0/);
  });

  test("byBits does not call values a counterexample when a length is unknown", () => {
    const claim = hol`forall state input. ${queue.staysBoolean} state input`;
    expect(failureOf(theorem(claim, byBits())).reason).toContain("assume isState and isInput");
  });

  test("byBits counts", () => {
    const two = hol`${countTrue} [a, b, c] = 2`;
    const claim = hol`forall a b c. ${two} <=> (if a then b != c else b && c)`;
    expectProved(theorem(claim, byBits()));
    expect(failureOf(theorem(hol`forall a b c. a ==> b ==> ${two}`, byBits())).message).toContain(
      "c = true",
    );
  });

  test("byBits copes with thousands of state bits", () => {
    const names = Array.from({ length: 3000 }, (_, k) => `F${k}`);
    const stages = names.map((name, k) => `(${name} (W${k + 1} N${k}) FF (ON W${k}))`);
    const shift = adopt(`((SHIFT (ON W0) (W3000) (${names.join(" ")}) (${stages.join(" ")})))`);
    const claim = hol`${shift.input("ON")} input ==>
      ${shift.staysBoolean} state input && ${shift.isState} (${shift.next} state input) &&
      (${shift.state("F2999")} (${shift.next} state input) <=> ${shift.state("F2998")} state)`;
    expectProved(theorem(forAllSteps(shift, claim), byBits()));
  });
});

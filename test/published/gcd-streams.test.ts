import { describe, expect, test } from "vitest";
import { gcdStream } from "../../proofs/gcd/stream.proof.ts";
import { hol, print } from "../../prover/index.ts";
import { elaborate } from "../../prover/syntax/index.ts";
import { gcd, gcdBody, gcdLoop } from "../../theories/gcd/index.ts";
import { inLockstep, machineComputes } from "../../theories/lockstep/index.ts";
import { freeInputs } from "../../theories/netlists/index.ts";
import { corpus } from "../corpus.ts";
import { expectProved, failureOf } from "../netlists/failures.ts";
import { broken, published, startOf } from "./designs.ts";

const beside = (netlist, n, start = startOf(`gcd1-${n}`, netlist)) =>
  inLockstep(netlist, gcdLoop(n, gcdBody(n)), start);

/** The claim in the netlist's own port names, with no word of the generator. */
function computesGcds(netlist, machine, n) {
  const number = (bitAt) => {
    const bits = Array.from({ length: n }, (_, k) => bitAt(k));
    return hol`value ${n} ${bits.reduceRight((rest, bit) => hol`${bit} :: ${rest}`, hol`[]`)}`;
  };
  const [a, b] = [0, n].map((from) =>
    number((k) => hol`${netlist.input(`DATA-IN_${from + k}`)} i`),
  );
  const result = number((k) => hol`${netlist.output(`DATA-OUT_${k}`)} o`);
  return elaborate(hol`
    ${machineComputes} ${machine} ${freeInputs(netlist)} ${netlist.staysBoolean}
      (\i o. if ${netlist.output("IN-ACT")} o then [(${a}, ${b})] else [])
      (\i o. if ${netlist.output("OUT-ACT")} o then [${result}] else [])
      (\(a, b). ${gcd} a b)`);
}

describe.skipIf(!corpus)("the published GCD circuit", () => {
  test.each([8, 64])("computes GCDs at %i bits, in lockstep with the generator", (n) => {
    const netlist = published(`gcd1-${n}`);
    const pair = beside(netlist, n);
    const claim = pair.inherit(gcdStream.fromReset);
    expect(claim.statement === computesGcds(netlist, pair.machine, n)).toBe(true);
    expect(print(pair.simulation.statement)).toMatch(/^lockstep/);
    expectProved(pair.simulation);
    expectProved(claim);
  });

  test.each([
    ["ME.G0", "B-BUF"],
    ["BRANCH-OUT.G0", "B-NAND3"],
    ["BRANCH-OUT.A=B?.G0.G_7", "B-AND"],
  ])("does not when %s is a %s", (path, gate) => {
    const pair = beside(broken("gcd1-8", path, gate), 8);
    const failure = failureOf(pair.inherit(gcdStream.fromReset));
    expect(failure.cause.lemma).toBe(pair.instance.correspondence);
    expect(failure.cause.reason).toBe("the claim is not a tautology");
  });

  test("does not from a state in which S is empty, or beside a generator of another width", () => {
    const netlist = published("gcd1-8");
    const start = `0${startOf("gcd1-8", netlist).slice(1)}`;
    const { message } = failureOf(beside(netlist, 8, start).inherit(gcdStream.fromReset));
    expect(message).toContain("does not start as gcd-loop does");
    expect(() => beside(netlist, 4, start)).toThrow("has 21 inputs, but gcd-loop has 13");
  });
});

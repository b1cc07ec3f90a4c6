import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { inputNames, stateBitNames } from "../../prover/circuits/names.ts";
import { hol, split, theorem } from "../../prover/index.ts";
import { byChain, chainOf, queuePorts } from "../../theories/fifo/index.ts";
import { byInvariant } from "../../theories/machines/index.ts";
import { byBits, freeInputs, linkProtocol } from "../../theories/netlists/index.ts";
import { corpus } from "../corpus.ts";
import { expectProved, failureOf, isFifoStep } from "../netlists/failures.ts";
import { replay, stepByName, wordIn } from "../netlists/failures.ts";
import { broken, published, startOf } from "./designs.ts";

const row = (count, prefix = "") => Array.from({ length: count }, (_, k) => `${prefix}L${k}`);
const quarters = ["Q10-L0.Q5-L0.", "Q10-L0.Q5-L1.", "Q10-L1.Q5-L0.", "Q10-L1.Q5-L1."];

/** `joint` begins the names of the control and the buffer of the joint that is broken. */
const QUEUES = [
  { design: "queue2-4", links: row(2), joint: "TRANS" },
  { design: "queue3-4", links: row(3), joint: "OUT" },
  { design: "queue10-4", links: [...row(4, "Q4."), "L", ...row(5, "Q5.")], joint: "Q5.IN" },
  { design: "queue20-l-4", links: quarters.flatMap((q) => row(5, q)), joint: "Q10-L1.TRANS" },
].map((each) => ({ ...each, protocol: each.design.includes("-l-") ? linkProtocol : freeInputs }));

function simulatesFifo({ design, links, protocol }, netlist) {
  const [machine, environment] = [netlist.machine(startOf(design, netlist)), protocol(netlist)];
  return theorem(
    hol`simulation (chainHolds ${netlist.isState} ${chainOf(netlist, links)})
        (observing ${queuePorts(netlist)} ${machine}) ${environment} fifo anyInput &&
      always ${machine} ${environment} ${netlist.staysBoolean}`,
    split(),
    [byChain(), byInvariant(netlist.isState)],
    byBits(),
  );
}

const obeysPorts = ({ input, outputs }) =>
  !(input["IN-ACT"] === "1" && outputs["READY-IN-"] === "1") &&
  !(input["OUT-ACT"] === "1" && outputs["READY-OUT"] === "0");

/** The words at the ports in a seeded run from the initial state that obeys the protocol. */
function wordsInRun(design, netlist) {
  const { circuit } = netlist;
  const start = startOf(design, netlist).replaceAll("x", "0");
  let state = Object.fromEntries(stateBitNames(circuit).map((name, k) => [name, start[k]]));
  const levels = fc.constantFrom("0", "1");
  const inputs = fc.record(Object.fromEntries(inputNames(circuit).map((name) => [name, levels])));
  const [accepted, delivered] = [[], []];
  for (const input of fc.sample(inputs, { seed: 1, numRuns: 600, unbiased: true })) {
    const taken = stepByName(circuit, state, input);
    if (!obeysPorts(taken)) continue;
    const ports = { ...input, ...taken.outputs };
    if (ports["IN-ACT"] === "1") accepted.push(wordIn(ports, "DATA-IN"));
    if (ports["OUT-ACT"] === "1") delivered.push(wordIn(ports, "DATA-OUT"));
    state = taken.next;
  }
  return { accepted, delivered };
}

describe.skipIf(!corpus).each(QUEUES)("$design", (queue) => {
  const { design, links, joint, protocol } = queue;

  test("simulates the abstract FIFO, and does deliver words", () => {
    const netlist = published(design);
    expect(netlist.linkNames.toSorted()).toEqual(links.toSorted());
    expectProved(simulatesFifo(queue, netlist));
    expectProved(protocol(netlist).isReceptive);
    const { accepted, delivered } = wordsInRun(design, netlist);
    expect(delivered.length).toBeGreaterThan(20);
    expect(delivered).toEqual(accepted.slice(0, delivered.length));
  });

  test.each([
    ["inverts a bit", `${joint}-OP.G_2`, "B-NOT"],
    ["acts when it should not", `${joint}-CNTL.G0`, "B-OR"],
  ])("does not when a joint %s", (_, path, reference) => {
    const netlist = broken(design, path, reference);
    const taken = replay(netlist.circuit, failureOf(simulatesFifo(queue, netlist)));
    expect(obeysPorts(taken)).toBe(true);
    expect(isFifoStep(links, taken)).toBe(false);
    const { accepted, delivered } = wordsInRun(design, netlist);
    expect(delivered).not.toEqual(accepted.slice(0, delivered.length));
  });
});

test.skipIf(!corpus)("queue20-l-4 needs its port protocol", () => {
  const netlist = published("queue20-l-4");
  const claim = simulatesFifo({ ...QUEUES[3], protocol: freeInputs }, netlist);
  expect(obeysPorts(replay(netlist.circuit, failureOf(claim)))).toBe(false);
});

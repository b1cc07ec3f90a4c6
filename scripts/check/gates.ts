// Gate-level Verilog as a subject of `clockless check`.
import { writeVcd } from "../../prover/formats/vcd.ts";
import { Site } from "../../prover/site.ts";
import { escapeInvisible } from "../../prover/syntax/spelling.ts";
import type { Composition } from "../../theories/gate-networks/composition.ts";
import type { Fault } from "../../theories/gate-networks/faults.ts";
import { readComposition } from "../../theories/gate-networks/load.ts";
import { CircuitModel } from "../../theories/gate-networks/model.ts";
import { Verifier, type StandardProperty } from "../../theories/gate-networks/verifier.ts";
import { counted } from "../replay/reports/text.ts";
import { refuseOptions } from "./options.ts";
import type { Finding, Property, ReadOptions, Subject } from "./subject.ts";

const USABLE = ["env", "lib", "top", "delayAll", "hierarchical"] as const;
const REMEDIES = {
  init: 'its initial state is the comment "// signal values at the initial state:"',
  bound: "its environment must keep to one token a place",
  port: "the ports are matched with the environment's signals by name",
  bad: "state an invariant in a proof script, with loadCircuit",
};

const PROVED: Record<StandardProperty, string> = {
  conforms: "every excited output is one that the environment expects",
  hazardFree: "no excited gate is disabled before it switches",
  deadlockFree: "in every reachable state something can happen",
};

export function gatesSubject(file: string, options: ReadOptions): Subject {
  refuseOptions(file, options, "a gate-level circuit", USABLE, REMEDIES);
  const { composition, warnings } = readComposition(file, options);
  const model = new CircuitModel(composition, composition.name, new Site(gatesSubject));
  const verifier = new Verifier(model, options.hierarchical);
  const property = (name: string, standard: StandardProperty): Property => ({
    name,
    check(limits): Finding {
      const outcome = verifier.check(standard, limits);
      const assumptions = assumptionsOf(composition, standard).map(escapeInvisible);
      const report = (...lines: string[]) => ({
        assumptions,
        lines: [...lines, ...outcome.notes].map(escapeInvisible),
      });
      if (outcome.verdict === "unknown") return { verdict: "unknown", ...report(outcome.reason) };
      const { engine } = outcome;
      if (outcome.verdict === "proved") {
        const [claim, { theorem }] = [verifier.statementOf(standard), outcome];
        return {
          verdict: "proved",
          claim,
          theorem,
          fields: { engine },
          ...report(provedLine(composition, standard)),
        };
      }
      const { description, trace } = outcome.fault;
      const run = trace.length === 0 ? "in the initial state" : `run: ${trace.join(" ")}`;
      const files = { vcd: () => waveform(composition, outcome.fault) };
      return { verdict: "refuted", fields: { engine, trace }, files, ...report(description, run) };
    },
  });
  const conformance = property("conforms", "conforms");
  const inapplicable = "it needs an environment: give an STG with --env";
  return {
    summary: escapeInvisible(summaryOf(composition)),
    warnings,
    properties: [
      composition.environment ? conformance : { ...conformance, inapplicable },
      property("hazard-free", "hazardFree"),
      property("deadlock-free", "deadlockFree"),
    ],
    count: (limits) => verifier.count(limits),
  };
}

function provedLine({ environment, gates }: Composition, property: StandardProperty): string {
  const isTrivial = property === "deadlockFree" && !environment && gates.includes(undefined);
  return isTrivial
    ? "only because an input can always change; --env would say more"
    : PROVED[property];
}

function summaryOf({ name, gates, instant, environment }: Composition): string {
  const inputs = gates.filter((gate) => !gate).length;
  const instantly = instant.length > 0 ? ` (${instant.length} with zero delay)` : "";
  const setting = environment ? `, in the environment ${environment.file}` : "";
  const size = `${counted(gates.length - inputs + instant.length, "gate")}${instantly}`;
  return `${name}: ${size} and ${counted(inputs, "input")}${setting}`;
}

function assumptionsOf(composition: Composition, property: StandardProperty): string[] {
  const { names, gates, instant, environment } = composition;
  const assumptions = [
    "each gate is atomic, and has any finite delay",
    "wires have no delay, so every fork is isochronic",
    ...instant.map((gate) => `${gate.name} has zero delay`),
  ];
  if (environment) assumptions.push(`the environment is ${environment.file}`);
  else if (gates.includes(undefined))
    assumptions.push("the inputs may change at any time, as there is no --env");
  if (environment && property !== "conforms") {
    assumptions.push("conforms: an output that the environment does not expect is held back");
  }
  if (property !== "hazardFree") return assumptions;
  const excuses = gates.flatMap(
    (gate, k) => gate?.excusers.map((each) => `${names[each]} may disable ${names[k]}`) ?? [],
  );
  return excuses.length > 0
    ? [...assumptions, `mutex and WAIT outputs are exempt: ${excuses.join(", ")}`]
    : assumptions;
}

/** Time k shows the levels after k events. */
function waveform({ name, names }: Composition, { states }: Fault): Iterable<string> {
  const samples = states.map(({ levels }) => levels.map(Number).join(""));
  return writeVcd(
    names.map((signal) => [name, signal]),
    samples,
  );
}

// A netlist, in any format, as a subject of `clockless check`.
import { parse } from "node:path";
import * as kernel from "../../kernel/index.ts";
import { reachableStates } from "../../prover/checking/bdd/reachable.ts";
import type { CheckOptions } from "../../prover/checking/bit-machine.ts";
import { outputNames } from "../../prover/circuits/names.ts";
import { findPorts, outputsNamed, type Pin, type Ports } from "../../prover/circuits/ports.ts";
import { lazy } from "../../prover/core/memo.ts";
import { writeWitness } from "../../prover/formats/aiger/witness.ts";
import { Site } from "../../prover/site.ts";
import { settingOf } from "../../theories/checking/always.ts";
import { discoverView } from "../../theories/checking/discovery.ts";
import { bitMachineOf } from "../../theories/checking/lift.ts";
import * as conditions from "../../theories/netlists/conditions.ts";
import { LoadedNetlist } from "../../theories/netlists/netlist.ts";
import { unlimited } from "./clock.ts";
import { refuseOptions } from "./options.ts";
import type { Finding, Property, ReadOptions, Subject } from "./subject.ts";
import { Runs, type Conditions, type Rules } from "./netlists/claims.ts";
import { readStarted } from "./netlists/start.ts";

const BOOLEAN = "every input is 0 or 1";
const VALID = "control inputs are 0 or 1, and so is data while it is offered";
const PORTLESS = "no port was recognised, so every input is free; name the ports with --port";
const NO_PORTS: Ports = { channels: [], go: [] };

export async function netlistSubject(
  file: string,
  options: ReadOptions,
  reading = unlimited,
): Promise<Subject> {
  refuseOptions(file, options, "a netlist", ["init", "top", "port", "bad"]);
  const design = await readStarted(file, options, reading);
  const name = parse(file).name.replace(/\W/g, "_");
  const site = new Site(netlistSubject);
  const netlist = reading(() => new LoadedNetlist(name, design.netlist, site, { file }));
  const { circuit } = netlist;
  const ports = findPorts(circuit, options.port);
  const outputs = outputNames(circuit).map((output): Pin => ({ side: "output", name: output }));
  const declared = design.bad?.map((k) => outputs[k]!);
  const bad = options.bad?.flatMap((names) => outputsNamed(circuit, names)) ?? declared;
  const constraints = (design.constraints ?? []).map((k) => outputs[k]!);

  const rules = rulesOf("environment", ports, constraints);
  const runsUnder = (kept: Rules) =>
    lazy(() => {
      const made = new Runs(netlist, design.initial, ports, kept);
      // Constraints may rule out every input in some state, which `safety` looks for at the start.
      if (constraints.length === 0) void made.environment.isReceptive.theorem;
      return made;
    });
  const runs = runsUnder(rules);
  // A file's own bad signals come with its own constraints, whatever its pins are called.
  const isOwnClaim = (options.bad ?? options.port) === undefined && ports.channels.length > 0;
  const safetyRuns = isOwnClaim ? runsUnder(rulesOf("constraints", NO_PORTS, constraints)) : runs;
  const step = (meaning: string, claimed: typeof conditions.somethingActs) => {
    return (limits: CheckOptions) => runs().check(meaning, (p) => claimed(ports, p), limits);
  };

  const isLinkJoint = netlist.linkNames.length + ports.channels.length > 0;
  const noLinks = isLinkJoint ? undefined : "it has no links or ports; name its ports with --port";
  const { checkFifo, whyNoQueue } = isLinkJoint ? await import("./netlists/fifo.ts") : {};
  const properties: Property[] = [
    {
      name: "safety",
      inapplicable: bad?.length ? undefined : "it has no bad signals; name outputs with --bad",
      check: (limits) => checkSafety(safetyRuns(), bad!, declared ?? [], constraints, limits),
    },
    {
      name: "protocol",
      inapplicable: noLinks,
      check: step("no full link is filled and no empty link drained", conditions.linksUsedProperly),
    },
    {
      name: "fifo",
      inapplicable: noLinks ?? whyNoQueue!(circuit, ports),
      check: (limits) => checkFifo!(runs(), limits),
    },
    {
      name: "deadlock-free",
      inapplicable: noLinks,
      check: step("something can act in every reachable state", conditions.somethingActs),
    },
    {
      name: "x-free",
      onRequest: bad !== undefined,
      check(limits) {
        const valid: Rules = {
          name: "environment",
          assumed: (probe) => [...conditions.validInputs(ports, probe), ...rules.assumed(probe)],
          assumptions: [ports.channels.length > 0 ? VALID : BOOLEAN, ...rules.assumptions],
        };
        const meaning = "no x or z reaches a control output or valid data";
        const fourValued = new Runs(netlist.fourValued, design.initial, ports, valid);
        return fourValued.check(
          meaning,
          (probe) => [...conditions.validOutputs(ports, probe), ...conditions.validLinks(probe)],
          limits,
        );
      },
    },
  ];
  const sizes = `${circuit.inputCount} inputs, ${circuit.outputCount} outputs, ${circuit.stateBits} state bits`;
  const isPortless =
    isLinkJoint && ports.channels.length === 0 && circuit.inputCount > ports.go.length;
  const acts = ports.channels.map(({ act }) => act.name).join(" ") || "none";
  const links = isLinkJoint ? `, ${netlist.linkNames.length} links; ports: ${acts}` : "";
  return {
    summary: `${circuit.name}: ${sizes}${links}`,
    warnings: [...design.warnings, ...(isPortless ? [`${file}: warning: ${PORTLESS}`] : [])],
    properties,
    count(limits) {
      const { view } = discoverView(settingOf(runs().machine, runs().environment.term), []);
      const states = reachableStates(bitMachineOf(view), limits);
      return "count" in states ? states.count() : undefined;
    },
  };
}

function rulesOf(name: string, ports: Ports, constraints: readonly Pin[]): Rules {
  return {
    name,
    assumed: (probe) => [
      ...conditions.portsObeyed(ports, probe),
      ...constraints.map((pin) => ({ holds: probe.isOne(pin), fault: `${pin.name} is 0` })),
    ],
    assumptions: [
      ...conditions.describePortRules(ports),
      ...constraints.map((pin) => `the constraint ${pin.name} is 1 in every step`),
    ],
  };
}

function checkSafety(
  runs: Runs,
  bad: readonly Pin[],
  declared: readonly Pin[],
  constraints: readonly Pin[],
  limits: CheckOptions,
): Finding {
  const claimed: Conditions = (probe) =>
    bad.map((pin) => ({ holds: kernel.not(probe.isOne(pin)), fault: `${pin.name} is 1` }));
  const { run, ...finding } = runs.check("no bad signal can be reached", claimed, limits);
  if (finding.verdict === "proved" && constraints.length > 0) {
    const never: Conditions = () => [{ holds: kernel.falsity, fault: "a step is taken" }];
    if (runs.check("", never, limits).verdict !== "proved") return finding;
    const lines = [...finding.lines, "This is vacuous: the constraints allow no first step."];
    return { ...finding, lines, fields: { ...finding.fields, vacuous: true } };
  }
  const reached = declared.findIndex((pin) => run?.probes.at(-1)!.levelOf(pin) === "1");
  if (finding.verdict !== "refuted" || !run || reached < 0) return finding;
  const inputs = run.steps.map((each) => each.inputs);
  const witness = () => writeWitness({ bad: reached, state: run.start, inputs });
  return { ...finding, files: { ...finding.files, witness } };
}

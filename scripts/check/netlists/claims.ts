// Claims about every step of a netlist's runs.
import * as kernel from "../../../kernel/index.ts";
import type { Term } from "../../../kernel/index.ts";
import type { CheckOptions } from "../../../prover/checking/bit-machine.ts";
import type { Ports } from "../../../prover/circuits/ports.ts";
import { lambdaOf } from "../../../prover/core/terms.ts";
import { hol } from "../../../prover/index.ts";
import { elaborate } from "../../../prover/syntax/index.ts";
import { checkAlways, type Refutation } from "../../../theories/checking/always.ts";
import { always } from "../../../theories/machines/index.ts";
import { allHold, type Condition, type Probe } from "../../../theories/netlists/conditions.ts";
import { environment, freeInputs } from "../../../theories/netlists/environments.ts";
import type { Environment } from "../../../theories/netlists/environments.ts";
import { LoadedNetlist } from "../../../theories/netlists/netlist.ts";
import { probeOf, stepVariables } from "../../../theories/netlists/probes.ts";
import type { NetlistReading } from "../../../theories/netlists/reading.ts";
import type { Finding } from "../subject.ts";
import { Replay } from "./replay.ts";

export type Conditions = (probe: Probe) => readonly Condition[];

/** The rules that the inputs keep, as terms and in words. */
export interface Rules {
  readonly name: string;
  readonly assumed: Conditions;
  readonly assumptions: readonly string[];
}

function environmentOf(netlist: NetlistReading, { name, assumed }: Rules): Environment {
  const conditions = assumed(probeOf(netlist));
  if (conditions.length === 0) return freeInputs(netlist);
  const isInput = kernel.apply(netlist.isInput.term, stepVariables(netlist)[1]);
  return environment(netlist, name, kernel.and(isInput, allHold(conditions)));
}

/** A netlist as a machine in an environment. */
export class Runs {
  readonly machine: Term;
  readonly environment: Environment;

  constructor(
    readonly netlist: NetlistReading,
    readonly initial: string,
    readonly ports: Ports,
    readonly rules: Rules,
  ) {
    this.machine = netlist.machine(initial).term;
    this.environment = environmentOf(netlist, rules);
  }

  /** Every step meets the conditions, and in the Boolean reading stays Boolean. */
  check(meaning: string, claimed: Conditions, options: CheckOptions): Finding & { run?: Replay } {
    const { netlist, machine, rules } = this;
    const step = stepVariables(netlist);
    const isBoolean = netlist instanceof LoadedNetlist;
    const parts = claimed(probeOf(netlist)).map(({ holds }) => holds);
    if (isBoolean) parts.unshift(kernel.apply(netlist.staysBoolean.term, ...step));
    const property = lambdaOf(step, kernel.allOf(parts));
    const result = checkAlways(machine, this.environment.term, property, options);
    const { assumptions } = rules;
    if (result.verdict === "unknown") return { ...result, assumptions, lines: [result.reason] };
    if (result.verdict === "proved") {
      const claim = elaborate(hol`${always} ${machine} ${this.environment} ${property}`);
      return { ...result, claim, assumptions, lines: [meaning], fields: { engine: result.engine } };
    }
    const run = this.replay(result);
    const unknown = isBoolean ? run.firstUnknown() : undefined;
    const faults = [...run.faults(claimed), ...(unknown ? [unknown.fault] : [])];
    if (faults.length === 0) throw new Error("the simulator finds no fault in a counterexample");
    return { ...this.refuted(run, faults[0]!, result), run };
  }

  replay(refutation: Refutation): Replay {
    return new Replay(this.netlist.circuit, this.initial, refutation).confirm(this.rules.assumed);
  }

  refuted(run: Replay, fault: string, { engine }: Refutation): Finding {
    return {
      verdict: "refuted",
      assumptions: this.rules.assumptions,
      lines: [`in step ${run.steps.length - 1}, ${fault}`, ...run.table(this.ports)],
      fields: { trace: run.trace, engine },
      files: run.files,
    };
  }
}

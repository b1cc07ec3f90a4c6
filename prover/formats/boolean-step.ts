// What the writers of two-valued formats share: one step of a design as a graph of Boolean gates.
import { checkNetlist } from "../../kernel/index.ts";
import { stateBitNames } from "../circuits/names.ts";
import { logicOf, type Logic, type Named } from "../circuits/optimise/logic.ts";
import { InputError } from "../errors.ts";
import type { Design } from "./design.ts";

export interface StateBit extends Named {
  readonly next: number;
  /** 0, 1 or x. */
  readonly initial: string;
}

export interface BooleanStep extends Omit<Logic, "storage"> {
  readonly state: readonly StateBit[];
  /** The gates that the outputs and the next state need: ANDs, XORs and multiplexers, in order. */
  readonly gates: readonly number[];
  readonly warnings: readonly string[];
}

/** A writer's result. The warnings say what the file could not hold. */
export interface Written {
  readonly content: string | Uint8Array;
  readonly warnings: readonly string[];
}

export function booleanStep(design: Design, format: string): BooleanStep {
  const circuit = checkNetlist(design.netlist);
  const { storage, ...logic } = logicOf(circuit);
  const { graph, outputs, wireNames } = logic;
  const known = (value: number): { known: number; value: number } => ({ known: graph.true, value });
  const next = storage.flatMap(({ primitive, inputs, bits }) =>
    primitive.next(graph, inputs.map(known), bits.map(known)),
  );
  const shown = outputs.map(({ literal }) => literal);
  const gates = graph.gatesUnder([...shown, ...next.map(({ value }) => value)]);
  const kept = graph
    .gatesUnder([...shown, ...storage.flatMap(({ inputs }) => inputs)])
    .find((literal) => graph.nodeOf(literal).kind === "kept");
  if (kept !== undefined) {
    const culprit = `${wireNames.get(kept)} is driven by a ${graph.nodeOf(kept).primitive}`;
    const remedy = "use a multiplexer, or write DE. A constant x or z in Verilog is a T-BUF too";
    throw new InputError(`${culprit}, but ${format} has no x or z; ${remedy}`);
  }

  const names = stateBitNames(circuit);
  const state = storage
    .flatMap(({ bits }) => bits)
    .map((literal, k) => {
      return {
        name: names[k]!,
        literal,
        next: next[k]!.value,
        initial: design.initial?.[k] ?? "x",
      };
    });
  const warnings: string[] = [];
  const spoilt = names.filter((_, k) => next[k]!.known !== graph.true);
  if (spoilt.length > 0) {
    const links = spoilt.length > 1 ? `${spoilt[0]} and ${spoilt.length - 1} more` : spoilt[0];
    warnings.push(
      `${format} has no x, so a link that is filled and drained at once becomes empty (${links})`,
    );
  }
  return { ...logic, state, gates, warnings };
}

/** The design's outputs, its bad signals and its constraints apart. */
export function byRole(
  design: Design,
  ports: readonly Named[],
): Record<"outputs" | "bad" | "constraints", Named[]> {
  const [bad, constraints] = [
    design.badIsImplied ? [] : (design.bad ?? []),
    design.constraints ?? [],
  ];
  const special = new Set([...bad, ...constraints]);
  return {
    outputs: ports.filter((_, k) => !special.has(k)),
    bad: bad.map((k) => ports[k]!),
    constraints: constraints.map((k) => ports[k]!),
  };
}

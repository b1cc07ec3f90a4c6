// What each module shows to those that use it: its name and its ports.
import type { Circuit } from "../../../../kernel/index.ts";
import { inputNames, outputNames } from "../../../circuits/names.ts";
import { groupBuses, Identifiers, named, type Bus } from "./names.ts";
import { isModule, type Passes } from "./passes.ts";

export interface Ports {
  readonly inputs: readonly Bus[];
  readonly outputs: readonly Bus[];
  readonly clock: string;
  readonly state: string;
  /** The parameter that gives its initial state. */
  readonly initial: string;
}

export interface Face extends Ports {
  readonly name: string;
  /** If it has one: the module that computes its outputs from its inputs and its `state` port. */
  readonly twin: string | undefined;
}

/** The same names come out of every new name space. */
export function portsOf(circuit: Circuit, identifiers: Identifiers): Ports {
  const inputs = named(groupBuses(inputNames(circuit), "neighbours"), identifiers);
  const outputs = named(groupBuses(outputNames(circuit), "neighbours"), identifiers);
  const [clock, state, initial] = identifiers.takeAll(["clk", "state", "INIT"]);
  return { inputs, outputs, clock: clock!, state: state!, initial: initial! };
}

export function facesOf(passes: ReadonlyMap<Circuit, Passes>): Map<Circuit, Face> {
  const identifiers = new Identifiers();
  const names = identifiers.takeAll([...passes.keys()].map(({ name }) => name));
  const twinned = new Set<Circuit>();
  return new Map(
    [...passes].map(([circuit, { uses }], k) => {
      for (const {
        instance: { part },
        isSplit,
      } of uses) {
        if (isModule(part) && part.stateBits > 0 && (isSplit || twinned.has(circuit)))
          twinned.add(part);
      }
      const twin = twinned.has(circuit) ? identifiers.take(`${circuit.name}_outputs`) : undefined;
      return [circuit, { name: names[k]!, twin, ...portsOf(circuit, new Identifiers()) }];
    }),
  );
}

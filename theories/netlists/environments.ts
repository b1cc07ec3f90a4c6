// The two environments of open designs. Neither says anything of `go`.
import * as kernel from "../../kernel/index.ts";
import { memoize } from "../../prover/core/memo.ts";
import { hol, intro, simp, theorem, unfold, witness } from "../../prover/index.ts";
import type { Definition, FormulaLike, Lemma } from "../../prover/index.ts";
import { elaborate } from "../../prover/syntax/index.ts";
import { receptive } from "../machines/index.ts";
import { abbreviate } from "./constants.ts";
import type { LoadedNetlist } from "./netlist.ts";
import type { NetlistReading } from "./reading.ts";

export interface Environment extends Definition {
  /** In every state it allows some input. */
  readonly isReceptive: Lemma;
}

/** Defines what is allowed of `state` and `input`. An input of all 0s must show it receptive. */
export function environment(
  netlist: NetlistReading,
  name: string,
  allowed: FormulaLike,
): Environment {
  const { item } = netlist;
  const variables = ["state", "input"].map((each) => kernel.variable(each, kernel.listType(item)));
  const body = elaborate(allowed, { variables });
  const defined = abbreviate(`${netlist.name}.${name}`, variables, body, netlist.site);
  const zero =
    item === kernel.boolType ? kernel.falsity : kernel.pair(kernel.truth, kernel.falsity);
  const idle = kernel.list(item, Array<kernel.Term>(netlist.circuit.inputCount).fill(zero));
  const isReceptive = theorem(
    hol`${receptive} ${defined}`,
    unfold(receptive),
    intro(),
    witness(idle),
    simp(defined),
  );
  return { ...defined, isReceptive };
}

/** Allows every input of the right length. This is all that a complex joint needs. */
export const freeInputs: (netlist: NetlistReading) => Environment = memoize((netlist) =>
  environment(netlist, "freeInputs", hol`${netlist.isInput} input`),
);

/** A complex link is filled only when it has room, and drained only when it is ready. */
export const linkProtocol: (netlist: LoadedNetlist) => Environment = memoize((netlist) => {
  const shows = (port: string) => hol`${netlist.output(port)} (${netlist.outputs} state input)`;
  const allowed = hol`
    ${netlist.isInput} input &&
    (${netlist.input("IN-ACT")} input ==> !${shows("READY-IN-")}) &&
    (${netlist.input("OUT-ACT")} input ==> ${shows("READY-OUT")})`;
  return environment(netlist, "linkProtocol", allowed);
});

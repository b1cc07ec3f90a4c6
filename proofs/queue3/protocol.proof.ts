import { hol, sat, theorem } from "../../prover/index.ts";
import { always, byInvariant, receptive } from "../../theories/machines/index.ts";
import { byBits, usedProperly } from "../../theories/netlists/index.ts";
import { environment, netlist, queue } from "./circuit.ts";

const proper = (link: string) => usedProperly(netlist.link(link));

/** The environment allows some input in every state, so runs never end. */
export const queue3IsReceptive = theorem(
  hol`${receptive} ${environment}`,
  sat(environment.isReceptive),
);

/** No full link is filled and no empty link is drained, inside the queue or outside its ports. */
export const queue3UsesLinksProperly = theorem(
  hol`${always} ${queue} ${environment} (\state input.
    let outputs = ${netlist.outputs} state input in
    ${netlist.staysBoolean} state input &&
    ${proper("L0")} state input && ${proper("L1")} state input && ${proper("L2")} state input &&
    (${netlist.output("IN-ACT")} outputs ==> ${netlist.input("FULL-IN")} input) &&
    (${netlist.output("OUT-ACT")} outputs ==> !${netlist.input("EMPTY-OUT-")} input))`,
  byInvariant(netlist.isState, byBits()),
);

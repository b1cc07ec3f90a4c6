import { hol, theorem, type Formula } from "../../prover/index.ts";
import { always, byInvariant } from "../../theories/machines/index.ts";
import { byBits } from "../../theories/netlists/index.ts";
import { environment, netlist, queue } from "./circuit.ts";

const links = ["L0", "L1", "L2"].map((name) => netlist.link(name).full);
const pin = (name: string) => hol`${netlist.input(name)} input`;
const shows = (name: string) => hol`${netlist.output(name)} (${netlist.outputs} state input)`;
const full = [pin("FULL-IN"), ...links.map((link) => hol`${link} state`), pin("EMPTY-OUT-")];
const moves = (k: number): Formula => hol`${pin(`GO_${k}`)} && ${full[k]!} && !${full[k + 1]!}`;
const follows = (k: number): Formula =>
  hol`${links[k]!} (${netlist.next} state input) <=> ${moves(k)} || ${full[k + 1]!} && !${moves(k + 1)}`;

/** A word moves on when its joint's `go` is on and the next link is empty, and at no other time. */
export const queue3MovesOnGo = theorem(
  hol`${always} ${queue} ${environment} (\state input.
    ${netlist.staysBoolean} state input &&
    (${shows("IN-ACT")} <=> ${moves(0)}) && (${shows("OUT-ACT")} <=> ${moves(3)}) &&
    ${follows(0)} && ${follows(1)} && ${follows(2)})`,
  byInvariant(netlist.isState, byBits()),
);

import { auto, hol, split, theorem } from "../../prover/index.ts";
import { byChain, chainOf, fifo, queuePorts } from "../../theories/fifo/index.ts";
import { refinedFifoKeepsOrder } from "../../theories/fifo/index.ts";
import { byInvariant, simulationRefines } from "../../theories/machines/index.ts";
import { byBits } from "../../theories/netlists/index.ts";
import { environment, netlist, queue } from "./circuit.ts";

const links = chainOf(netlist, ["L0", "L1", "L2"]);
const observed = hol`observing ${queuePorts(netlist)} ${queue}`;
const staysBoolean = hol`always ${queue} ${environment} ${netlist.staysBoolean}`;

/** Whatever the delays, the queue simulates a FIFO that holds the words in its full links. */
export const queue3SimulatesFifo = theorem(
  hol`${staysBoolean} &&
    simulation (chainHolds ${netlist.isState} ${links})
      ${observed} ${environment} ${fifo} anyInput`,
  split(),
  [byInvariant(netlist.isState), byChain()],
  byBits(),
);

/** At every moment, the words delivered so far are a prefix of the words accepted. */
export const queue3KeepsOrder = theorem(
  hol`${staysBoolean} &&
    forall events. behaviour ${observed} ${environment} events ==>
      isPrefix (deliveredWords events) (acceptedWords events)`,
  auto(queue3SimulatesFifo, simulationRefines, refinedFifoKeepsOrder),
);

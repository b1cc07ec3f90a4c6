import { freeInputs, loadNetlist } from "../../theories/netlists/index.ts";

export const netlist = loadNetlist(new URL("queue3.de", import.meta.url));

/** The links start empty, and may hold anything. */
export const queue = netlist.machine({ "L0.S": 0, "L1.S": 0, "L2.S": 0 });

/** Every input is allowed at every step, and so is every sequence of `go` values. */
export const environment = freeInputs(netlist);

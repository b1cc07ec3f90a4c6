import { hol, theorem } from "../../prover/index.ts";
import { byWaiting } from "../../theories/link-joint/index.ts";
import "../../theories/serial-adder/index.ts";

/** While every `go` is off, the serial adder stands still. */
export const serialAdderWaits = theorem(hol`forall n k. waitsForGo (serialAdder n k)`, byWaiting());

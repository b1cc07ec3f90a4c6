import { theorem } from "../../prover/index.ts";
import { byCircuit, loadCircuit } from "../../theories/gate-networks/index.ts";

const element = loadCircuit(new URL("c-element.v", import.meta.url), {
  env: new URL("c-element.g", import.meta.url),
});

/** The C-element's output moves only after both inputs have. */
export const cElementConforms = theorem(element.conforms, byCircuit());

/** Once the C-element's output is excited, it stays so until it switches. */
export const cElementHasNoHazard = theorem(element.hazardFree, byCircuit());

/** The C-element answers whenever both inputs have moved, so the handshake never stops. */
export const cElementNeverStops = theorem(element.deadlockFree, byCircuit());

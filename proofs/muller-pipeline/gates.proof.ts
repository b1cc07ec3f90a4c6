import { theorem } from "../../prover/index.ts";
import { byCircuit, loadCircuit } from "../../theories/gate-networks/index.ts";

/** Four C-elements in a row, each with an inverter that watches the next stage. */
const pipeline = loadCircuit(new URL("pipeline.v", import.meta.url), {
  env: new URL("handshakes.g", import.meta.url),
  name: "mullerPipeline",
});

/** A Muller pipeline of four stages keeps to the four-phase handshake at both ends. */
export const mullerPipelineConforms = theorem(pipeline.conforms, byCircuit());

/** No gate of the Muller pipeline can glitch, however slow its inverters are. */
export const mullerPipelineHasNoHazard = theorem(pipeline.hazardFree, byCircuit());

/** The Muller pipeline never deadlocks between a sender and a receiver. */
export const mullerPipelineNeverStops = theorem(pipeline.deadlockFree, byCircuit());

export { pairQueue, queue, queueLink } from "./circuit.ts";

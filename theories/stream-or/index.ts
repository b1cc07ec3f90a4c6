export { queuedOr, streamOr } from "./circuit.ts";

export { clickLink, linkControl } from "./circuit.ts";
export { atItsPins, linkProtocol } from "./spec.ts";

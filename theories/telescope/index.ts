export { telescope } from "./circuit.ts";
export { sourceHoldsItsWord, wordOnOffer } from "./spec.ts";

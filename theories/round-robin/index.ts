export { roundRobin, roundRobinOfNine, wigWag } from "./circuit.ts";

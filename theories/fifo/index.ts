// The abstract FIFO, and how to show that a chain of links is one.
export {
  acceptedWords,
  deliveredWords,
  fifo,
  fifoEvent,
  fifoEvents,
  fifoKeepsOrder,
  fifoKeepsWords,
  refinedFifoKeepsOrder,
} from "./spec.ts";
export { byChain, chainHolds, chainWords, fifoPorts } from "./chain.ts";
export { chainOf, queuePorts } from "./netlists.ts";
import "./follower.ts";

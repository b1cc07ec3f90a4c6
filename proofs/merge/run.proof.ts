import { hol, rewrite, theorem } from "../../prover/index.ts";
import { byRunning } from "../../theories/link-joint/index.ts";
import { compInterl, fairInterl, igcd, interl } from "../../theories/merge/index.ts";

const sources = hol`[portCarries fst [1, 2], portCarries snd [3]]`;

/** The simple merge can serve the second source between two words of the first. */
export const simpleMergeRuns = theorem(
  hol`canExchange (simpleMerge 2) ${sources} [portCarries (\x. x) [1, 3, 2]]`,
  byRunning(),
);

/** The fair merge can serve the second source between two words of the first. */
export const fairMergeRuns = theorem(
  hol`canExchange (fairMerge 2) ${sources} [portCarries (\x. x) [1, 3, 2]]`,
  byRunning(),
);

/** `interl` can serve the second source between two words of the first. */
export const interlRuns = theorem(
  hol`canExchange (interl 2 1 0) ${sources} [portCarries (\x. x) [1, 3, 2]]`,
  rewrite(interl),
  byRunning(),
);

/** `fairInterl` can serve the second source between two words of the first. */
export const fairInterlRuns = theorem(
  hol`canExchange (fairInterl 2 1 0) ${sources} [portCarries (\x. x) [1, 3, 2]]`,
  rewrite(fairInterl),
  byRunning(),
);

/** `igcd` does deliver a GCD for each source. */
export const igcdRuns = theorem(
  hol`canExchange (igcd 2 0 0) [portCarries fst [(1, 2)], portCarries snd [(3, 3)]]
    [portCarries (\x. x) [3, 1]]`,
  rewrite(igcd),
  byRunning(),
);

/** `compInterl` does deliver a word of each of its four sources. */
export const compInterlRuns = theorem(
  hol`canExchange (compInterl 2 0 0)
    [portCarries fst [0], portCarries (\x. fst (snd x)) [1],
     portCarries (\x. fst (snd (snd x))) [2], portCarries (\x. snd (snd (snd x))) [3]]
    [portCarries (\x. x) [0, 1, 2, 3]]`,
  rewrite(compInterl, interl),
  byRunning(),
);

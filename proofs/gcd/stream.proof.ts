import { hol, theorem } from "../../prover/index.ts";
import { gcdBody } from "../../theories/gcd/index.ts";
import { byExtraction, consequencesOf, defineExtraction } from "../../theories/link-joint/index.ts";
import { loopAround } from "./loop.ts";

/** The loop computes GCDs around any body that computes a round. */
export { loopExtracts } from "./loop.ts";

const stateless = defineExtraction("gcdBody", gcdBody, { pending: "[]" });

/** The body's gates compute a round of the algorithm, at every width. */
export const bodyExtracts = theorem(
  hol`forall n. extracts (gcdBody n) gcdRound (gcdBody.inv n) (gcdBody.extract n)`,
  byExtraction(stateless),
);

/** Whatever the width and the delays, the outputs are the GCDs of the inputs, in order. */
export const gcdStream = consequencesOf(loopAround(hol`gcdBody`, stateless, bodyExtracts));

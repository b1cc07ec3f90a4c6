import { auto, hol, induct, theorem, use } from "../../prover/index.ts";
import { byRanking, flowsProgresses } from "../../theories/link-joint/index.ts";
import "../../theories/queue/index.ts";

const movesOn = byRanking({ pending: "rest.words ++ L.words", rank: "digit L.full" });

/** A queue passes its words on and never gets stuck, so it can stand in any block that must flow. */
export const queueFlows = theorem(
  hol`forall n depth. flows (queue n depth) (\x. x)`,
  induct("depth"),
  [byRanking({ pending: "[]", rank: "0" }), movesOn],
);

/** A queue that is a complex link passes its words on and never gets stuck. */
export const queueLinkFlows = theorem(
  hol`forall n joints. flows (queueLink n joints) (\x. x)`,
  induct("joints"),
  [byRanking({ pending: "L.words", rank: "0" }), movesOn],
);

/** On every fair run, each word that a queue accepts leaves it, and each offer is accepted. */
export const queueProgresses = theorem(
  hol`forall n k. progresses (queue n k) && progresses (queueLink n k)`,
  use([queueFlows, queueLinkFlows], "n", "k"),
  auto(flowsProgresses),
);

/** A queue of pairs flows too. */
export const pairQueueFlows = theorem(
  hol`forall n depth. flows (pairQueue n depth) (\x. x)`,
  induct("depth"),
  [byRanking({ pending: "[]", rank: "0" }), movesOn],
);

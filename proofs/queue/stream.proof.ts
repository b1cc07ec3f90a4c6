import { auto, hol, induct, theorem } from "../../prover/index.ts";
import { byExtraction, pipelinesComputes } from "../../theories/link-joint/index.ts";
import "../../theories/queue/index.ts";

const olderFirst = byExtraction({ pending: "rest.words ++ L.words" });

/** A queue can stand wherever a block that passes its words on is called for. */
export const queuePipelines = theorem(
  hol`forall n depth. pipelines (queue n depth) (\x. x)`,
  induct("depth"),
  [byExtraction({ pending: "[]" }), olderFirst],
);

/** A queue that is a complex link can stand wherever such a link is called for. */
export const queueLinkPipelines = theorem(
  hol`forall n joints. pipelines (queueLink n joints) (\x. x)`,
  induct("joints"),
  [byExtraction({ pending: "L.words" }), olderFirst],
);

/** At every width and depth, whatever the delays, words leave a queue in the order that they came. */
export const queueIsFifo = theorem(
  hol`forall n depth. computes (queue n depth) (\x. x)`,
  auto(queuePipelines, pipelinesComputes),
);

/** Words leave the complex link in order too, while its neighbours obey the port protocol. */
export const queueLinkIsFifo = theorem(
  hol`forall n joints. computes (queueLink n joints) (\x. x)`,
  auto(queueLinkPipelines, pipelinesComputes),
);

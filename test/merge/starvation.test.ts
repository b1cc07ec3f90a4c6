import { expect, test } from "vitest";
import { auto, hol, theorem, use } from "../../prover/index.ts";
import { fairMergeStarvesNone } from "../../proofs/merge/fair.proof.ts";
import { simpleMergeUnclogs } from "../../proofs/merge/simple.proof.ts";
import * as carried from "../../proofs/merge/starvation.proof.ts";
import { queueFlows } from "../../proofs/queue/progress.proof.ts";
import { flowsUnclogs } from "../../theories/link-joint/index.ts";
import { fairMerge, simpleMerge } from "../../theories/merge/index.ts";
import { expectProved, failureOf } from "../netlists/failures.ts";

const afterQueues = (merge, contract) =>
  theorem(
    hol`forall n d0 d1. starvesNoSource (mergeAfterPipes n (queue n d0) (queue n d1) (${merge} n))`,
    use(queueFlows, "n", "d0"),
    use(queueFlows, "n", "d1"),
    auto(carried.mergeAfterPipesStarvesNone, flowsUnclogs, contract),
  );

test("the proof that queues before the fair merge starve no source fails for the simple one", () => {
  expectProved(afterQueues(fairMerge, fairMergeStarvesNone));
  const { reason } = failureOf(afterQueues(simpleMerge, simpleMergeUnclogs));
  expect(reason).toMatch(/no proof was found|these values/);
});

test("the fair merge and a queue meet the premises for a pipe after a merge", () => {
  const beforeQueue = theorem(
    hol`forall n d. starvesNoSource (pipeAfterMerge n (fairMerge n) (queue n d))`,
    use(queueFlows, "n", "d"),
    auto(carried.pipeAfterMergeStarvesNone, flowsUnclogs, fairMergeStarvesNone),
  );
  expectProved(beforeQueue);
});

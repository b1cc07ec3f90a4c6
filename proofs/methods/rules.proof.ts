// The general theorems that the proofs of the designs rest on, so that a replay states them too.
export { inductiveOnRuns, rankingRule, runsExist } from "../../theories/machines/index.ts";
export { simulationRefines, simulationsCompose } from "../../theories/machines/index.ts";
export { extractsComputes, streamEquation } from "../../theories/link-joint/index.ts";
export { fairRunsExist, flowsProgresses } from "../../theories/link-joint/index.ts";

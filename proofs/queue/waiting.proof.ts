import { hol, theorem } from "../../prover/index.ts";
import { byWaiting } from "../../theories/link-joint/index.ts";
import "../../theories/queue/index.ts";

/** While every `go` is off, no word moves in a queue or at its ports. */
export const queueWaits = theorem(hol`forall n depth. waitsForGo (queue n depth)`, byWaiting());

/** While every `go` is off and its neighbours rest, no word moves in the complex link. */
export const queueLinkWaits = theorem(
  hol`forall n joints. waitsForGo (queueLink n joints)`,
  byWaiting(),
);

import { queue, queueLink } from "../../theories/queue/index.ts";

/** In any state and with any delays, a queue fills no full link and drains no empty one. */
export const queueBehaves = queue.behaves;

/** A queue that is a complex link misuses no link while its neighbours obey the port protocol. */
export const queueLinkBehaves = queueLink.behaves;

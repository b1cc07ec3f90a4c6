import { hol, theorem } from "../../prover/index.ts";
import { byCircuit, loadCircuit } from "../../theories/gate-networks/index.ts";

const ring = loadCircuit(new URL("ring.v", import.meta.url), {
  env: new URL("users.g", import.meta.url),
  name: "mutexRing",
});
const [first, second, third] = [
  ring.signal("grant0"),
  ring.signal("grant1"),
  ring.signal("grant2"),
];

/** In a ring of three cells, no two users ever hold a grant at once. */
export const ringExcludes = theorem(
  hol`${ring.invariant} (\v.
    !(${first} v && ${second} v) && !(${first} v && ${third} v) && !(${second} v && ${third} v))`,
  byCircuit(),
);

/** The ring raises a grant only on request, and lowers it only once the request is withdrawn. */
export const ringConforms = theorem(ring.conforms, byCircuit());

/** No gate of the ring can glitch. Only the two grants of a cell's mutex disable each other. */
export const ringHasNoHazard = theorem(ring.hazardFree, byCircuit());

/** The ring of three cells never deadlocks. */
export const ringNeverStops = theorem(ring.deadlockFree, byCircuit());

import { hol, split, theorem } from "../../prover/index.ts";
import { byExploring, loadStg } from "../../theories/stg/index.ts";

const vme = loadStg(new URL("vmeResolved.g", import.meta.url));
const { signal } = vme;

/** With one internal signal the read cycle has complete state coding, and is still well formed. */
export const resolvedVmeHasCsc = theorem(
  hol`csc ${vme} && safe (netOf ${vme}) && live (netOf ${vme}) &&
    consistent ${vme} && persistent ${vme} && inputProper ${vme}`,
  split(),
  byExploring(),
);

/** In every reachable state, four gates give the next values of the outputs and of `serving`. */
export const resolvedVmeEquations = theorem(
  hol`inEveryStep ${vme} (\s t.
    let now = isHigh s in let heading = nextValue ${vme} s in
    (heading ${signal("serving")} <=> now ${signal("dsr")} &&
      (now ${signal("serving")} || !now ${signal("ldtack")})) &&
    (heading ${signal("lds")} <=> now ${signal("serving")} || now ${signal("d")}) &&
    (heading ${signal("d")} <=> now ${signal("serving")} && now ${signal("ldtack")}) &&
    (heading ${signal("dtack")} <=> now ${signal("d")}))`,
  byExploring(),
);

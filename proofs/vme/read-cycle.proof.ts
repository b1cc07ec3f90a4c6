import { hol, split, theorem } from "../../prover/index.ts";
import { byExploring, loadStg } from "../../theories/stg/index.ts";

const vme = loadStg(new URL("vmeRead.g", import.meta.url));
const { signal } = vme;

/** The read cycle is well formed: safe, consistent, live, and free of withdrawn edges. */
export const vmeIsWellFormed = theorem(
  hol`safe (netOf ${vme}) && deadlockFree (netOf ${vme}) && live (netOf ${vme}) &&
    consistent ${vme} && persistent ${vme} && inputProper ${vme} && outputDeterminate ${vme}`,
  split(),
  byExploring(),
);

/** The bus is acknowledged only while the device holds its data and the transceiver is open. */
export const vmeAcknowledgesValidData = theorem(
  hol`inEveryStep ${vme} (\s t.
    t = ${vme.transition("dtack+")} ==>
    isHigh s ${signal("d")} && isHigh s ${signal("ldtack")})`,
  byExploring(),
);

/** The five signals of the read cycle do not decide what its outputs must do next. */
export const vmeLacksCsc = theorem(hol`!csc ${vme}`, byExploring());

/** Every coding conflict is at the code 10110, in the order dsr, dtack, lds, ldtack, d. */
export const vmeConflictsAtOneCode = theorem(
  hol`inEveryPair ${vme} (\s r. sameCode ${vme} s r && !sameOutputs ${vme} s r ==>
    map (isHigh s)
      [${signal("dsr")}, ${signal("dtack")}, ${signal("lds")}, ${signal("ldtack")}, ${signal("d")}] =
      [true, false, true, true, false])`,
  byExploring(),
);

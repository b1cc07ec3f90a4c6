// The two Verilog designs as machines, which start as their files say: with every register at 0.
import { auto, have, hol, simp, theorem, type Definition, type Lemma } from "../../prover/index.ts";
import { initial, next, run } from "../../theories/machines/index.ts";
import { freeInputs, loadNetlist } from "../../theories/netlists/index.ts";
import type { Environment, LoadedNetlist } from "../../theories/netlists/index.ts";

export interface Tiles {
  readonly netlist: LoadedNetlist;
  readonly machine: Definition;
  /** It allows every input in every cycle. */
  readonly environment: Environment;
  readonly stepsByGates: Lemma;
}

export const startsAtFirst = theorem(
  hol`forall m env s i. ${run} m env s i ==> ${initial} m (s 0)`,
  auto(run),
);

export function loadTiles(file: string, name: string): Tiles {
  const netlist = loadNetlist(new URL(file, import.meta.url), name);
  const machine = netlist.machine();
  const environment = freeInputs(netlist);
  const stepsByGates = theorem(
    hol`forall s i t. ${run} ${machine} ${environment} s i ==>
      s (Suc t) = ${netlist.next} (s t) (i t)`,
    have(hol`${next} ${machine} = ${netlist.next}`, simp(machine)),
    auto(run),
  );
  return { netlist, machine, environment, stepsByGates };
}

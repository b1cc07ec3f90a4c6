// A design at given sizes: its netlist, its state after reset, and the theorems that cover them.
import type { Circuit, Netlist } from "../../kernel/index.ts";
import { checkNetlist } from "../../kernel/index.ts";
import { symbolOf } from "../../prover/core/terms.ts";
import type { Lemma } from "../../prover/index.ts";
import { Site } from "../../prover/site.ts";
import { instantiate, type Part } from "../../theories/generators/index.ts";
import { provableNetlistOf } from "../../theories/generators/instantiate.ts";
import { termOfPart } from "../../theories/generators/meaning.ts";
import { claimAbout } from "../../theories/generators/specialize.ts";
import { computes } from "../../theories/link-joint/index.ts";
import { signatureOf } from "../../theories/link-joint/building/ports.ts";
import { inLockstep, resetLevels } from "../../theories/lockstep/index.ts";
import { adoptNetlist } from "../../theories/netlists/index.ts";

export interface Exported {
  readonly netlist: Netlist;
  readonly circuit: Circuit;
  readonly levels: string;
  /** Stated, and not yet proved. */
  readonly claims: Readonly<Record<string, Lemma>>;
}

export function exported(part: Part, general: Lemma): Exported {
  const design = claimAbout(termOfPart(part), general, new Site(exported));
  const levels = resetLevels(part);
  if (!signatureOf(part)) {
    const { netlist, correspondence } = instantiate(part);
    return { netlist, circuit: checkNetlist(netlist), levels, claims: { design, correspondence } };
  }
  const netlist = provableNetlistOf(part);
  const loaded = adoptNetlist(netlist, netlist[0]!.name);
  const pair = inLockstep(loaded, part);
  const claims = {
    design,
    correspondence: pair.instance.correspondence,
    reset: pair.startsAlike,
    ...(symbolOf(design.statement) === computes.term.symbol && { netlist: pair.inherit(general) }),
  };
  return { netlist, circuit: loaded.circuit, levels, claims };
}

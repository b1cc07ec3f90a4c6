// A design at given sizes: its netlist, its state after reset, and the theorems that cover them.
import type { Circuit, Netlist } from "../../kernel/index.ts";
import { checkNetlist } from "../../kernel/index.ts";
import { symbolOf } from "../../prover/core/terms.ts";
import { writeDe } from "../../prover/formats/de/write.ts";
import { traceLines, writeTrace } from "../../prover/formats/trace/write.ts";
import { proveReadsBack } from "../../prover/formats/verilog/round-trip.ts";
import { writeVerilog } from "../../prover/formats/verilog/write.ts";
import { print, ProofError, type Lemma } from "../../prover/index.ts";
import { Site } from "../../prover/site.ts";
import { instantiate, type Part } from "../../theories/generators/index.ts";
import { provableNetlistOf } from "../../theories/generators/instantiate.ts";
import { termOfPart } from "../../theories/generators/meaning.ts";
import { claimAbout } from "../../theories/generators/specialize.ts";
import { computes } from "../../theories/link-joint/index.ts";
import { signatureOf } from "../../theories/link-joint/building/ports.ts";
import { inLockstep } from "../../theories/lockstep/index.ts";
import { resetLevels } from "../../theories/lockstep/bits.ts";
import { adoptNetlist } from "../../theories/netlists/index.ts";
import type { Format } from "./formats.ts";

export interface Exported {
  readonly netlist: Netlist;
  readonly circuit: Circuit;
  /** Absent for a generator with state, which has no reset. */
  readonly levels: string | undefined;
  /** Stated, and not yet proved. */
  readonly claims: Readonly<Record<string, Lemma>>;
}

/** The texts of the files, with what was proved of them; or why a proof failed. */
export type Outcome =
  | { readonly unproved: string }
  | {
      readonly top: string;
      readonly parameters: Readonly<Record<string, number>>;
      readonly netlist: string;
      readonly state: string | undefined;
      readonly statements: Readonly<Record<string, string>>;
    };

/** `general` is a theorem about the design for all sizes, if there is one. */
export function exported(part: Part, general?: Lemma): Exported {
  const design = general && claimAbout(termOfPart(part), general, new Site(exported));
  if (!signatureOf(part)) {
    const { netlist, correspondence } = instantiate(part);
    const circuit = checkNetlist(netlist);
    const levels = circuit.stateBits === 0 ? "" : undefined;
    return { netlist, circuit, levels, claims: { ...(design && { design }), correspondence } };
  }
  const netlist = provableNetlistOf(part);
  const loaded = adoptNetlist(netlist, netlist[0]!.name);
  const pair = inLockstep(loaded, part);
  const claims = {
    ...(design && { design }),
    correspondence: pair.instance.correspondence,
    reset: pair.startsAlike,
    ...(design &&
      symbolOf(design.statement) === computes.term.symbol && { netlist: pair.inherit(general) }),
  };
  return { netlist, circuit: loaded.circuit, levels: resetLevels(part), claims };
}

/** Proves every claim. */
export function outcomeOf(
  { netlist, circuit, levels, claims }: Exported,
  parameters: Readonly<Record<string, number>>,
  format: Format = "de",
): Outcome {
  try {
    for (const claim of Object.values(claims)) void claim.theorem;
  } catch (error) {
    if (error instanceof ProofError) return { unproved: error.message };
    throw error;
  }
  const printed = Object.entries(claims).map(([label, { statement }]) => [label, print(statement)]);
  const design = { netlist, initial: levels };
  const text = format === "de" ? writeDe(netlist) : writeVerilog(design);
  if (format === "verilog") {
    const theorem = proveReadsBack(text, design);
    if (!theorem)
      return { unproved: "the Verilog does not read back as the netlist; export it as .de" };
    printed.push(["verilog", print(theorem.conclusion)]);
  }
  return {
    top: circuit.name,
    parameters,
    netlist: text,
    state:
      levels === undefined ? undefined : [...writeTrace(traceLines(circuit, levels, []))].join(""),
    statements: Object.fromEntries(printed),
  };
}

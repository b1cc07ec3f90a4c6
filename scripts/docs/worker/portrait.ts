// Everything that a page shows of a component's gates.
import { checkNetlist, type Circuit } from "../../../kernel/index.ts";
import { checkLimits } from "../../../prover/circuits/limits.ts";
import { InputError } from "../../../prover/errors.ts";
import { writeDe } from "../../../prover/formats/de/write.ts";
import { instantiate, provableNetlistOf } from "../../../theories/generators/instantiate.ts";
import { netlistOf } from "../../../theories/generators/netlist.ts";
import { initialStates } from "../../../theories/netlists/reading.ts";
import type { Correspondence, Portrait } from "../facts.ts";
import { costOf } from "./cost.ts";
import { loadedFile } from "./files.ts";
import { circuitPortrait } from "./gate-circuit.ts";
import { Network } from "./model-network.ts";
import { runModel } from "./model-run.ts";
import { networkOf } from "./netlist-network.ts";
import { printed } from "./printing.ts";
import { runGates, schematicOf } from "./schematic.ts";
import { sizedAs, type Sized } from "./sizes.ts";
import { stgPortrait } from "./stg.ts";
import type { FamilySubject, Subject } from "./subjects.ts";

/** Beyond this a drawing is slow to lay out, and of no help. */
const MOST_NODES = 150;

type Figure = Pick<Portrait, "diagram" | "run">;

/** Without an initial state the run starts from zeros: from x, feedback would never leave x. */
function figureOf(circuit: Circuit, start = "0".repeat(circuit.stateBits)): Figure {
  const found = circuit.instances.length <= MOST_NODES && networkOf(circuit, start);
  if (found) return { diagram: found[0], run: found[1] };
  return { diagram: schematicOf(circuit), run: runGates(circuit, start) };
}

function drawable({ diagram, ...portrait }: Portrait): Portrait {
  if (!diagram) return portrait;
  const { nodes, edges } = diagram;
  if (nodes.length <= MOST_NODES) return { ...portrait, diagram: { nodes, edges } };
  const note = `It is not drawn: it has ${nodes.length.toLocaleString("en")} parts, and a drawing has room for ${MOST_NODES}.`;
  return { ...portrait, notes: [...portrait.notes, note] };
}

function sizesOf(subject: Subject): Sized[] {
  const { term, conditions } = subject as FamilySubject;
  return sizedAs(term!, conditions);
}

export function portraitOf(subject: Subject): Portrait {
  if ("stg" in subject) return stgPortrait(subject.stg);
  if ("circuit" in subject) return drawable(circuitPortrait(subject.circuit));
  if ("netlist" in subject) {
    const { circuit, modules, origin } = subject.netlist;
    // Both readings of a netlist have the same modules.
    const machine = [...initialStates].find(([reading]) => reading.modules === modules);
    const figure = figureOf(circuit, machine?.[1] ?? origin?.initial);
    const costs = [costOf(circuit, "")];
    const files = origin && /\.(v|blif)$/i.test(origin.file) ? [loadedFile(origin.file)] : [];
    return drawable({ sizes: "", ...figure, costs, netlist: writeDe(modules), files, notes: [] });
  }
  const notes: string[] = [];
  const unlessTooLarge = <T>(make: () => T): T | undefined => {
    try {
      return make();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notes.push(`Left out: ${error.reason}.`);
      return undefined;
    }
  };
  const built = sizesOf(subject).flatMap(
    ({ part, sizes }) =>
      unlessTooLarge(() => {
        const circuit = checkNetlist(netlistOf(part));
        checkLimits(circuit);
        return { part, sizes, circuit };
      }) ?? [],
  );
  if (!built[0]) {
    const none = "No small sizes were found that meet the theorem's premises.";
    return { sizes: "", costs: [], notes: notes.length > 0 ? notes : [none] };
  }
  const { part, sizes, circuit } = built[0];
  const network = subject.family.wrapper && new Network(subject.family, part);
  return drawable({
    sizes,
    ...(network ? { diagram: network, run: runModel(network) } : figureOf(circuit)),
    costs: built.map((each) => costOf(each.circuit, each.sizes)),
    netlist: unlessTooLarge(() => writeDe(provableNetlistOf(part))),
    notes,
  });
}

/** A model as it is written, for any sizes and with its slots open. */
export function outlineOf(subject: Subject): Portrait {
  const { family } = subject as FamilySubject;
  const diagram = family.wrapper && new Network(family);
  const notes = diagram ? [] : ["No theorem names it at sizes that could be filled in."];
  return drawable({ sizes: "", diagram, costs: [], notes });
}

export function correspondenceOf(subject: Subject): Correspondence {
  const { theorem } = instantiate(sizesOf(subject)[0]!.part).correspondence;
  return { statement: printed(theorem.conclusion).text };
}

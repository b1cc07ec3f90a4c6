// Roig's hierarchical method: collapse gates, explore the smaller circuit, and check each complex
// gate in the context that this gives it. Its results are theorems about the flat circuit.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem } from "../../../kernel/index.ts";
import { checkByBdd } from "../../../prover/checking/bdd/check.ts";
import { reachableStates, type BddBudget } from "../../../prover/checking/bdd/reachable.ts";
import type { CheckOptions } from "../../../prover/checking/bit-machine.ts";
import { decide } from "../../../prover/core/decide.ts";
import { impliesAll } from "../../../prover/core/terms.ts";
import { applyRule } from "../../../prover/logic/bool.ts";
import { someNames } from "../interface.ts";
import type { CircuitReading } from "../reading.ts";
import { lifter, type BitProof } from "../lifter.ts";
import { Collapsed, Flat, inContext, type InContext } from "./abstractions.ts";
import { clustersOf, type Cluster } from "./clusters.ts";
import { viewsOf } from "./joint-induction.ts";
import { projector } from "./projection.ts";

export interface Hierarchy {
  /** What was collapsed, and what had to be put back. */
  readonly notes: readonly string[];
  /** The property under the step's premises, if the method shows the parts that it is made of. */
  prove(property: Term, parts: readonly Term[], options: CheckOptions): Theorem | undefined;
}

/** A complex gate that has passed in its context. */
interface Checked extends InContext {
  readonly guarantee: BitProof;
  /** That each of its gates has no hazard. */
  readonly hazards: readonly Term[];
  readonly hasNoHazard: BitProof;
}

const MOST_PINS = 48;

/** `hazards` has the claim that each signal has no hazard. */
export function verifyHierarchy(
  reading: CircuitReading,
  hazards: readonly Term[],
  options: CheckOptions & BddBudget,
): Hierarchy {
  const { composition } = reading.model;
  const flat = new Flat(reading);
  const signals = new Map(reading.levelBits.map((bit, signal) => [bit, signal]));
  const fanins = flat.functions.map((each) =>
    flat.bitsIn(each ? [each] : []).map((bit) => signals.get(bit)!),
  );
  const namesIn = (clusters: readonly Cluster[]) =>
    clusters.flatMap(({ collapsed }) => collapsed.map((signal) => composition.names[signal]!));
  const notes: string[] = [];
  let clusters = clustersOf(composition, fanins);
  if (clusters.length === 0) notes.push("no gate can be collapsed");
  while (clusters.length > 0) {
    const collapsed = new Collapsed(flat, clusters);
    const reached = reachableStates(collapsed.machine, options).induction();
    if (!reached) break;
    const project = projector(reached.invariant, collapsed.machine.bits);
    const results = clusters.map((cluster) =>
      checkCluster(collapsed, cluster, hazards, project, options),
    );
    const checked = results.filter((each) => each !== undefined);
    if (checked.length === clusters.length) {
      const contexts = checkByBdd(
        collapsed.machine,
        kernel.allOf(checked.map(({ context }) => context)),
        options,
      );
      if (contexts.verdict !== "proved") break;
      const names = namesIn(clusters);
      const left = `${composition.gates.length - names.length} of ${composition.gates.length} signals`;
      notes.push(`collapsed and checked in context: ${someNames(names)}, which leaves ${left}`);
      return { notes, prove: prover(collapsed, contexts, checked) };
    }
    if (Date.now() >= options.deadline) break;
    const failed = namesIn(clusters.filter((_, k) => !results[k]));
    notes.push(`failed in context, and so not collapsed: ${someNames(failed)}`);
    clusters = clusters.filter((_, k) => results[k]);
  }
  return { notes, prove: () => undefined };
}

/** A projection can merge states and so invent a fault. A second try therefore sees more bits. */
function checkCluster(
  collapsed: Collapsed,
  cluster: Cluster,
  allHazards: readonly Term[],
  project: ReturnType<typeof projector>,
  options: CheckOptions,
): Checked | undefined {
  const { flat, conditions } = collapsed;
  const { levelBits } = flat.reading;
  const members = [...cluster.collapsed, ...cluster.readers];
  const hazards = members.map((signal) => allHazards[signal]!);
  const keepsPace = collapsed.keepsPace(cluster);
  const inner = new Set(cluster.collapsed.map((signal) => levelBits[signal]!));
  const read = members.flatMap((signal) => [levelBits[signal]!, flat.functions[signal]!]);
  const pins = flat.bitsIn([...read, ...hazards]).filter((bit) => !inner.has(bit));
  const wider = flat.bitsIn([...pins, ...flat.movesOn(pins).map((move) => conditions[move]!)]);
  for (const seen of wider.length > pins.length && wider.length <= MOST_PINS
    ? [pins, wider]
    : [pins]) {
    const local = inContext(collapsed, cluster, seen, project);
    const hasNoHazard = checkByBdd(local.machine, kernel.allOf(hazards), options);
    if (hasNoHazard.verdict !== "proved") continue;
    const guarantee = checkByBdd(local.machine, keepsPace, options);
    if (guarantee.verdict === "proved") return { ...local, guarantee, hazards, hasNoHazard };
  }
  return undefined;
}

function prover(
  collapsed: Collapsed,
  contexts: BitProof,
  checked: readonly Checked[],
): Hierarchy["prove"] {
  const top = { machine: collapsed.machine, guarantee: contexts };
  const { views, guarantees } = viewsOf(collapsed.flat.reading.view(), [top, ...checked]);
  const [liftTop, ...lifts] = views.map(lifter);
  const local = new Set(checked.flatMap(({ hazards }) => hazards));
  return (property, parts, options) => {
    const others = parts.filter((part) => !local.has(part));
    const result = checkByBdd(collapsed.machine, collapsed.collapse(kernel.allOf(others)), options);
    if (result.verdict !== "proved") return undefined;
    const inside =
      others.length < parts.length
        ? checked.map(({ hasNoHazard }, k) => lifts[k]!(hasNoHazard))
        : [];
    const facts = [liftTop!(result), ...guarantees.slice(1), ...inside];
    const decision = decide(
      impliesAll(
        facts.map((fact) => fact.conclusion),
        property,
      ),
      options,
    );
    return decision.verdict === "proved" ? applyRule(decision.theorem, ...facts) : undefined;
  };
}

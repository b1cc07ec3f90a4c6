// The proof that the reachable set holds at the start and after every step.
import type { Term, Theorem } from "../../../kernel/index.ts";
import { Interleaving } from "../../solvers/bdd/interleaving.ts";
import { TRUE, type Edge } from "../../solvers/bdd/nodes.ts";
import type { Partition } from "../../solvers/bdd/partition.ts";
import { baseClaim, framesOf, stepClaim } from "../bit-machine.ts";
import type { BitMachine, Induction } from "../bit-machine.ts";
import { casesOf, proveExcluded } from "./cases.ts";
import type { Clause } from "./certificate.ts";
import { EventProof } from "./event-proof.ts";
import { BddProof } from "./proof.ts";
import type { Space } from "./space.ts";

/** Follows the computation of one image, with a unit clause for each BDD on the way. */
function imageHints(proof: BddProof, space: Space, { clusters }: Partition, set: Edge): Clause[] {
  const { bdds, encoding, relations } = space;
  const follows = (result: Edge, a: Edge, b: Edge, hints: Clause[]) => {
    const lemma = proof.disjoint(result ^ 1, a, b);
    return proof.derive([proof.edgeLiteral(result)], [proof.notFalse, ...hints, lemma]);
  };
  let [product, holds] = [set, proof.unit(encoding.termOf(set))];
  for (const { parts, relation, hidden } of clusters) {
    let [gathered, gatheredHolds] = [TRUE, proof.notFalse];
    for (const term of parts.map((part) => relations[part]!)) {
      const edge = encoding.edgeOf(term);
      const more = bdds.and(gathered, edge);
      const hints = [gatheredHolds, proof.unit(term), proof.bound(term)];
      [gathered, gatheredHolds] = [more, follows(more, gathered, edge, hints)];
    }
    const next = bdds.andExists(product, relation, hidden);
    [product, holds] = [next, follows(next, product, relation, [holds, gatheredHolds])];
  }
  return [holds, proof.disjoint(product, bdds.shift(set, 1) ^ 1)];
}

function proveStep(space: Space, set: Edge, claim: Term): Theorem {
  const { bdds, encoding, transitions } = space;
  const outside = bdds.shift(set, 1) ^ 1;
  let proof: BddProof;
  let hints: Clause[];
  if (transitions instanceof Interleaving) {
    const events = (proof = new EventProof(space, transitions, claim));
    hints = events.excludeAllEvents([set, TRUE, TRUE, outside]);
  } else {
    proof = new BddProof(encoding, claim);
    hints = imageHints(proof, space, transitions, set);
  }
  const units = [set, outside].map((edge) => proof.unit(encoding.termOf(edge)));
  return proof.conclude([proof.notFalse, ...units, ...hints]);
}

/** The space may leave out bits of `machine` that its own do not read. */
export function inductionOf(space: Space, machine: BitMachine): Induction {
  const { encoding } = space;
  const set = space.reachable();
  const invariant = encoding.termOf(set);
  const frames = framesOf(machine, invariant, 1);
  const starts = casesOf(encoding, space.machine.initial);
  const base = proveExcluded(encoding, baseClaim(frames), [set ^ 1], [machine.initial], starts);
  return { invariant, depth: 1, base, step: proveStep(space, set, stepClaim(frames)) };
}

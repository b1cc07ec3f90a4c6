// Circular reasoning made sound: machines that each assume what the others' invariants say of the
// present state hold together, by one induction over the steps of the flat circuit.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem } from "../../../kernel/index.ts";
import { variableAfter, type BitMachine } from "../../../prover/checking/bit-machine.ts";
import { memoize } from "../../../prover/core/memo.ts";
import { asNegation } from "../../../prover/core/terms.ts";
import { conjoin, conjunct, conjuncts, cut } from "../../../prover/logic/bool.ts";
import { follows } from "../../../prover/tactics/sat.ts";
import { functionsOf, inductOnReachable } from "../../checking/rules.ts";
import type { BitView } from "../../checking/view.ts";
import { evaluator } from "../../petri-nets/load.ts";
import { pause } from "../../petri-nets/net.ts";
import { splitInto } from "../../petri-nets/tables.ts";
import { input, rest, state } from "../reading.ts";
import type { BitProof } from "../lifter.ts";

/** A machine on some of the flat bits, and a proof of depth 1 of what it guarantees of each state. */
export interface Component {
  readonly machine: BitMachine;
  readonly guarantee: BitProof;
}

const resting: [Term, Term][] = [[input, rest]];

/**
 * A view of the flat circuit for each component, whose `allowed` must follow by Boolean reasoning
 * from the flat one and from the guarantees. Those come back too, under the step's premises.
 */
export function viewsOf(
  flat: BitView,
  components: readonly Component[],
): { views: BitView[]; guarantees: Theorem[] } {
  const positions = new Map(flat.bits.map((bit, k) => [bit, k]));
  const equations = splitInto(conjunct(flat.step, 1), flat.bits.length);
  const literals = new Map(
    conjuncts(flat.start).map((each) => [asNegation(each.conclusion) ?? each.conclusion, each]),
  );
  const evaluate = evaluator(pause);
  const atRest = kernel.substituter(resting);
  const isNotTaken = memoize((choice: Term) => evaluate(atRest(choice)));
  const assumed = kernel.assume(
    kernel.allOf(components.map(({ guarantee }) => guarantee.induction.invariant)),
  );
  const invariants = splitInto(assumed, components.length);

  // Resting is always allowed, so it shows what holds of a state whatever the next move is.
  const parts = components.map(({ machine, guarantee }, k) => {
    const mayRest = follows(atRest(machine.allowed), machine.choices!.map(isNotTaken));
    const consequence = kernel.instantiate(guarantee.consequence, resting);
    return {
      mayRest,
      start: conjoin(machine.bits.map((bit) => literals.get(bit)!)),
      entered: conjoin(machine.bits.map((bit) => equations[positions.get(bit)!]!)),
      guarantee: kernel.modusPonens(consequence, conjoin([mayRest, invariants[k]!])),
    };
  });
  const allAllowed = kernel.allOf(components.map(({ machine }) => machine.allowed));
  const known = [conjunct(flat.step, 0), conjoin(parts.map(({ guarantee }) => guarantee))];
  const allowed = splitInto(follows(allAllowed, known), components.length);

  const successor = kernel.apply(functionsOf(flat).successor, state, input);
  const onward: [Term, Term][] = [
    [variableAfter(state, 1), successor],
    [variableAfter(input, 1), rest],
  ];
  const bases = parts.map(({ start, mayRest }, k) =>
    kernel.modusPonens(
      kernel.instantiate(components[k]!.guarantee.induction.base, resting),
      conjoin([start, mayRest]),
    ),
  );
  const steps = parts.map(({ entered, mayRest }, k) => {
    const step = kernel.instantiate(components[k]!.guarantee.induction.step, onward);
    const restsNext = kernel.instantiate(mayRest, [[state, successor]]);
    return kernel.modusPonens(step, conjoin([allowed[k]!, invariants[k]!, entered, restsNext]));
  });
  const holds = inductOnReachable(flat, conjoin(bases), conjoin(steps));
  return {
    views: components.map(({ machine: { bits, choices } }, k) => {
      const { start, entered } = parts[k]!;
      return { ...flat, bits, choices, start, step: conjoin([cut(holds, allowed[k]!), entered]) };
    }),
    guarantees: parts.map(({ guarantee }) => cut(holds, guarantee)),
  };
}

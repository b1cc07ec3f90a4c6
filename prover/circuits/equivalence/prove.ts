// Two netlists have equal outputs and next states, from every Boolean state and input.
import * as kernel from "../../../kernel/index.ts";
import type { Circuit, Netlist, Term, Theorem } from "../../../kernel/index.ts";
import { decide } from "../../core/decide.ts";
import { rightOf } from "../../core/equality.ts";
import { InputError } from "../../errors.ts";
import { conjoin, conjuncts } from "../../logic/bool.ts";
import { step, type Step, type Vector } from "../simulator.ts";
import { Sweeper } from "./sweep.ts";

const { boolType, congruence, equal, reflexivity, symmetry, transitivity } = kernel;

export type Equivalence =
  | { readonly verdict: "proved"; readonly theorem: Theorem }
  /** The steps are the simulator's, for each netlist from that state. They differ. */
  | { readonly verdict: "refuted"; readonly state: Vector; readonly steps: readonly [Step, Step] }
  | { readonly verdict: "unknown" };

/**
 * The theorem is `A.outputs s i = B.outputs s i && A.next s i = B.next s i` in the four-valued
 * reading, where `s` and `i` are lists of `(true, variable)`. The deadline is a `Date.now()`.
 */
export function proveEquivalent(a: Netlist, b: Netlist, deadline = Infinity): Equivalence {
  const circuits = [kernel.checkNetlist(a), kernel.checkNetlist(b)] as const;
  checkComparable(...circuits);
  const [ours, theirs] = [booleanEquations("A", a), booleanEquations("B", b)];
  const values = ours.map((each, k) => [rightOf(each), rightOf(theirs[k]!)] as const);

  const sweeper = new Sweeper(deadline);
  const differing = values.flatMap(([left, right]) => differingRails(left, right));
  const swept = differing.map(([l, r]) => [sweeper.sweep(l), sweeper.sweep(r)] as const);
  const goals = swept.map(([l, r]) => equal(rightOf(l), rightOf(r)));
  const open = [...new Set(goals.filter((_, k) => !sameRightSide(swept[k]!)))];
  const decision = decide(kernel.allOf(open), { deadline });
  if (decision.verdict === "unknown") return decision;
  if (decision.verdict === "refuted") return replay(circuits, ours[0]!, decision.values);

  const proved = new Map(conjuncts(decision.theorem).map((each) => [each.conclusion, each]));
  const rails = new Map<Term, Theorem>();
  for (const [k, [left, right]] of swept.entries()) {
    const middle = proved.get(goals[k]!) ?? reflexivity(rightOf(left));
    const equation = chain(left, middle, right);
    rails.set(equation.conclusion, equation);
  }
  const [outputs, next] = values.map(([left, right], k) =>
    chain(ours[k]!, equalLists(left, right, rails), theirs[k]!),
  );
  return { verdict: "proved", theorem: conjoin([outputs!, next!]) };
}

function checkComparable(a: Circuit, b: Circuit): void {
  const counts = { inputCount: "inputs", outputCount: "outputs", stateBits: "state bits" } as const;
  const mismatches = (Object.keys(counts) as (keyof typeof counts)[])
    .filter((count) => a[count] !== b[count])
    .map((count) => `${counts[count]} (${a[count]} and ${b[count]})`);
  if (mismatches.length === 0) return;
  const fault = `${a.name} and ${b.name} differ in their numbers of ${mismatches.join(", ")}`;
  throw new InputError(`${fault}; these are matched by position, so the numbers must agree`);
}

/** The equations of `outputs` and `next`, with every state bit and input known. */
function booleanEquations(name: string, netlist: Netlist): Theorem[] {
  const { theorems } = kernel.defineNetlist(name, netlist, "four-valued");
  const known = argumentsOf(theorems[0]!)
    .flat()
    .map((signal) => [partsOf(signal)![0], kernel.truth] as const);
  return theorems.map((theorem) => kernel.instantiate(theorem, known));
}

/** The two operands of a pair, a nonempty list, an equation or a netlist's function. */
export function partsOf(term: Term): [Term, Term] | undefined {
  const binary = term.kind === "application" && term.fn.kind === "application";
  return binary ? [(term.fn as kernel.Application).arg, term.arg] : undefined;
}

export function itemsOf(list: Term): Term[] {
  const items: Term[] = [];
  for (let cell = partsOf(list); cell; cell = partsOf(cell[1])) items.push(cell[0]);
  return items;
}

/** The state bits and the inputs on the left of one of a netlist's equations. */
function argumentsOf({ conclusion }: Theorem): Term[][] {
  return partsOf(partsOf(conclusion)![0])!.map(itemsOf);
}

function differingRails(left: Term, right: Term): [Term, Term][] {
  const [ours, theirs] = [left, right].map((list) => itemsOf(list).flatMap((s) => partsOf(s)!));
  return ours!.map((rail, k): [Term, Term] => [rail, theirs![k]!]).filter(([l, r]) => l !== r);
}

function sameRightSide([left, right]: readonly [Theorem, Theorem]): boolean {
  return rightOf(left) === rightOf(right);
}

/** From `a = b`, `b = c` and `d = c`, conclude `a = d`. */
function chain(left: Theorem, middle: Theorem, right: Theorem): Theorem {
  return transitivity(transitivity(left, middle), symmetry(right));
}

/** Two lists of pairs are equal, given an equation for each rail in which they differ. */
function equalLists(left: Term, right: Term, rails: ReadonlyMap<Term, Theorem>): Theorem {
  const signal = left.type.args[0]!;
  const [pair] = kernel.pairDefinition.constants;
  const [nil, cons] = kernel.listDefinition.constants.map((c) => kernel.constant(c.symbol, signal));
  const pairing = reflexivity(kernel.constant(pair!.symbol, boolType, boolType));
  const others = itemsOf(right);
  return itemsOf(left).reduceRight((tails, item, k) => {
    const other = partsOf(others[k]!)!;
    const heads = partsOf(item)!
      .map((rail, side) => rails.get(equal(rail, other[side]!)) ?? reflexivity(rail))
      .reduce(congruence, pairing);
    return congruence(congruence(reflexivity(cons!), heads), tails);
  }, reflexivity(nil!));
}

function replay(
  [a, b]: readonly [Circuit, Circuit],
  equation: Theorem,
  values: ReadonlyMap<Term, boolean>,
): Equivalence {
  const [state, inputs] = argumentsOf(equation).map((signals) =>
    signals.map((signal) => (values.get(partsOf(signal)![1]) ? "1" : "0")).join(""),
  );
  const steps = [step(a, state!, inputs!), step(b, state!, inputs!)] as const;
  if (steps[0].outputs === steps[1].outputs && steps[0].next === steps[1].next) {
    throw new Error("the simulator does not confirm the solver's counterexample");
  }
  return { verdict: "refuted", state: state!, steps };
}

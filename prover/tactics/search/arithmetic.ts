// Linear arithmetic on the naturals for one branch: a conflict, case splits, or a solution.
import * as kernel from "../../../kernel/index.ts";
import { assume, type Term, type Theorem } from "../../../kernel/index.ts";
import { law } from "../../core/law.ts";
import { theorem } from "../../core/lemma.ts";
import { append, entry } from "../../core/memo.ts";
import { symbolOf } from "../../core/terms.ts";
import { natType, numeral, zero } from "../../logic/numerals.ts";
import * as nat from "../../logic/semiring.ts";
import { solveLinear, type Consequence, type Inequality } from "../../solvers/linear.ts";
import { hol } from "../../syntax/index.ts";
import * as order from "../arithmetic/calculate.ts";
import { ONE, polynomialOf, proveIdentity } from "../arithmetic/polynomial.ts";
import { arithmeticSymbols, asBound, asLess, product } from "../arithmetic/terms.ts";
import { successor, sum } from "../arithmetic/terms.ts";
import { headKey } from "../rewriting/rule.ts";
import { simp } from "../simplify.ts";
import type { Branch } from "./branch.ts";
import type { Node, Reason } from "./egraph.ts";

const [addBounds, scaleBound] = [law(nat.addBounds), law(nat.scaleBound)];
const [roundBound, zeroAtMost] = [law(nat.roundBound), law(nat.zeroAtMost)];
const absurdBound = law(theorem(hol`1 <= 0 ==> false`, simp()));

const sidesOf = (fact: Theorem): [Term, Term] => asBound(fact.conclusion)!;

/** An inequality that the branch asserts. Its reason proves `left <= right`. */
interface Premise extends Inequality {
  readonly reason: Reason;
}

export class Arithmetic {
  /** Why the branch is impossible, if arithmetic shows that. */
  conflict: Reason | undefined;
  /** A monomial and a number to split at, when the solution found is not integral. */
  fraction: [Term, Term] | undefined;
  readonly #branch: Branch;
  readonly #unknowns = new Map<Term, number>();
  readonly #premises: Premise[] = [];
  #solution: ReadonlyMap<number, bigint> | undefined;

  constructor(branch: Branch) {
    this.#branch = branch;
    for (const [atom, value] of branch.atoms) this.#assertAtom(atom, value);
    for (const node of branch.graph.nodes.values()) {
      if (node.term.type !== natType) continue;
      for (const monomial of polynomialOf(node.term).keys()) this.#unknown(monomial);
      if (node !== node.root) this.#assertEqual(node, node.root);
    }
    const monomials = [...this.#unknowns.keys()];
    for (const each of monomials) this.#assert(zero, each, { prove: () => zeroAtMost([each]) });
    const result = solveLinear(this.#premises);
    if (result.kind === "contradiction") this.conflict = this.#explain(result.proof, monomials);
    if (result.kind === "solution") this.#solution = result.values;
    if (result.kind === "fraction") {
      this.fraction = [monomials[result.unknown]!, numeral(result.below < 0n ? 0n : result.below)];
    }
  }

  /** The term's value in the solution, if there is one. */
  valueOf(term: Term): bigint | undefined {
    if (!this.#solution) return undefined;
    let total = 0n;
    for (const [monomial, c] of polynomialOf(term)) {
      total += c * (monomial === ONE ? 1n : (this.#solution.get(this.#unknown(monomial)) ?? 0n));
    }
    return total;
  }

  /** Terms that the branch keeps apart, but the solution does not. */
  brokenDisequalities(): [Term, Term][] {
    return this.#branch.disequalities
      .map(({ left, right }): [Term, Term] => [left.term, right.term])
      .filter(
        ([a, b]) => a.type === natType && this.#solution && this.valueOf(a) === this.valueOf(b),
      );
  }

  /** Arguments of one function that are equal in the solution, but not yet in the graph. */
  coincidences(): [Term, Term][] {
    if (!this.#solution) return [];
    const groups = new Map<unknown, Map<string, Node[]>>();
    for (const node of this.#branch.graph.nodes.values()) {
      if (node.arg?.term.type !== natType || node.redundant) continue;
      const symbol = symbolOf(node.term);
      if (symbol === kernel.logicalSymbols.equal) continue;
      if (symbol && arithmeticSymbols.has(symbol) && symbol !== nat.times.term.symbol) continue;
      const group = entry(groups, headKey(node.term), () => new Map<string, Node[]>());
      append(group, `${node.term.type.id} ${this.valueOf(node.arg.term)}`, node.arg);
    }
    return [...groups.values()].flatMap((group) =>
      [...group.values()].flatMap(([first, ...others]) =>
        others
          .filter((o) => o.root !== first!.root)
          .map((o): [Term, Term] => [first!.term, o.term]),
      ),
    );
  }

  #unknown(monomial: Term): number {
    return monomial === ONE ? -1 : entry(this.#unknowns, monomial, () => this.#unknowns.size);
  }

  #assert(left: Term, right: Term, reason: Reason): void {
    const coefficients = new Map<number, bigint>();
    for (const [monomial, c] of polynomialOf(right)) coefficients.set(this.#unknown(monomial), c);
    for (const [monomial, c] of polynomialOf(left)) {
      const unknown = this.#unknown(monomial);
      const difference = (coefficients.get(unknown) ?? 0n) - c;
      if (difference === 0n) coefficients.delete(unknown);
      else coefficients.set(unknown, difference);
    }
    const constant = coefficients.get(-1) ?? 0n;
    coefficients.delete(-1);
    this.#premises.push({ coefficients, constant, reason });
  }

  #assertEqual(a: Node, b: Node): void {
    for (const [left, right] of [[a, b] as const, [b, a] as const]) {
      this.#assert(left.term, right.term, {
        needs: [[left, right]],
        prove: ([same]) => order.equalIsAtMost([left.term, right.term], same!),
      });
    }
  }

  #assertAtom(atom: Term, value: boolean): void {
    const strict = asLess(atom);
    const sides = strict ?? asBound(atom);
    if (!sides) return;
    const [a, b] = value ? sides : [sides[1], sides[0]];
    const literal = value ? atom : kernel.not(atom);
    const whenFalse = strict ? order.notLessIsAtMost : order.notAtMostIsLess;
    const convert = value ? strict && order.lessIsAtMost : whenFalse;
    this.#assert(value === Boolean(strict) ? successor(a) : a, b, {
      literals: [literal],
      prove: () => (convert ? convert(sides, assume(literal)) : assume(literal)),
    });
  }

  #explain(proof: Consequence, monomials: readonly Term[]): Reason {
    const used = new Set<Inequality>([proof]);
    for (const each of used) for (const source of sourcesOf(each).keys()) used.add(source);
    const premises = [...used].filter((each): each is Premise => "reason" in each);
    return {
      literals: premises.flatMap(({ reason }) => reason.literals ?? []),
      needs: premises.flatMap(({ reason }) => reason.needs ?? []),
      prove(equalities) {
        const proofs = new Map<Inequality, Theorem>();
        for (const premise of premises) {
          const own = equalities.splice(0, premise.reason.needs?.length ?? 0);
          proofs.set(premise, premise.reason.prove(own));
        }
        const final = { ...proof, constant: -1n };
        const bound = kernel.foldGraph<Inequality, Theorem>(
          final,
          (each) => [...sourcesOf(each).keys()],
          (each, facts) => proveConsequence(each as Consequence, facts, monomials),
          proofs,
        );
        return absurdBound([], bound);
      },
    };
  }
}

function sourcesOf(inequality: Inequality): ReadonlyMap<Inequality, bigint> {
  return (inequality as Partial<Consequence>).sources ?? new Map();
}

/** `⊢ negative part <= positive part`, from the bounds that the sources stand for. */
function proveConsequence(
  { coefficients, constant, sources, divisor }: Consequence,
  facts: readonly Theorem[],
  monomials: readonly Term[],
): Theorem {
  const weights = [...sources.values()];
  const total = facts
    .map((f, k) => (weights[k] === 1n ? f : scaleBound([numeral(weights[k]!), ...sidesOf(f)], f)))
    .reduce((first, second) => addBounds([...sidesOf(first), ...sidesOf(second)], first, second));
  const side = (sign: bigint): Term =>
    [...coefficients]
      .filter(([, c]) => c * sign > 0n)
      .reduce(
        (rest, [unknown, c]) => sum(product(numeral(c * sign), monomials[unknown]!), rest),
        numeral(constant * sign > 0n ? constant * sign : 0n),
      );
  const [[l, r], g, a, b] = [sidesOf(total), numeral(divisor), side(-1n), side(1n)];
  const exact = [...sources].reduce((all, [source, weight]) => all + source.constant * weight, 0n);
  const slack = numeral(divisor * constant + divisor - 1n - exact);
  const left = sum(sum(product(g, b), g), l);
  const identity = proveIdentity(left, successor(sum(sum(product(g, a), r), slack)));
  return roundBound([l, r, g, a, b, slack], total, identity);
}

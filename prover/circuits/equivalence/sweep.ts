// SAT sweeping with proofs. From the inputs up, each gate is replaced by an earlier one that is
// proved equal to it. Past a local change, two circuits then become the very same terms again.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem } from "../../../kernel/index.ts";
import { decide } from "../../core/decide.ts";
import { chain, rightOf } from "../../core/equality.ts";
import { commonCuts, signalsIn } from "./cuts.ts";
import { ALL_ONES, operandsOf, Signatures } from "./signatures.ts";

const { booleanTerms, congruence, foldGraph, reflexivity } = kernel;
const CONFLICTS_PER_LEMMA = 1000;

export class Sweeper {
  private readonly signatures = new Signatures();
  /** The first term met with each signature. */
  private readonly representatives = new Map<bigint, Term>([[0n, kernel.falsity]]);
  private readonly swept = new Map<Term, Theorem>();
  private readonly merged = new Map<Term, Theorem | undefined>();
  /** Equations over a cut's variables. A circuit repeats its cells, so most are met many times. */
  private readonly lemmas = new Map<Term, Theorem | undefined>();

  /** After the deadline, a value of `Date.now()`, terms are left as they are. */
  constructor(private readonly deadline: number) {}

  /** `⊢ term = simpler`, for a Boolean term. */
  sweep(term: Term): Theorem {
    return foldGraph(
      term,
      (each) => (Date.now() > this.deadline ? [] : operandsOf(each)),
      (each, operands: Theorem[]) => this.sweepGate(each, operands),
      this.swept,
    );
  }

  private sweepGate(gate: Term, operands: readonly Theorem[]): Theorem {
    if (operands.length === 0 && gate.kind === "application") return reflexivity(gate);
    const rebuilt = operands.reduce(congruence, reflexivity(headOf(gate, operands.length)));
    const folded = chain(rebuilt, this.fold(rightOf(rebuilt)));
    const term = rightOf(folded);
    if (!this.merged.has(term)) this.merged.set(term, this.merge(term));
    return chain(folded, this.merged.get(term));
  }

  private fold(term: Term): Theorem | undefined {
    const [connective, operands] = kernel.splitConnective(term);
    if (!connective || connective === "implies" || connective === "equal") return undefined;
    const [a, b, c] = operands;
    const folded = booleanTerms[connective === "if" ? "choose" : connective](a!, b!, c!);
    return folded === term ? undefined : this.proveAbove(signalsIn(operands), term, folded);
  }

  private merge(term: Term): Theorem | undefined {
    // A term and its negation share an entry, under the signature that is even.
    const signature = this.signatures.of(term);
    const inverted = (signature & 1n) === 1n;
    const key = inverted ? signature ^ ALL_ONES : signature;
    const first = this.representatives.get(key);
    if (!first) {
      this.representatives.set(key, term);
      return undefined;
    }
    const candidate = this.signatures.of(first) === signature ? first : booleanTerms.not(first);
    if (candidate === term) return undefined;
    for (const cut of commonCuts(term, candidate)) {
      const equation = this.proveAbove(cut, term, candidate);
      if (equation) return equation;
    }
    return undefined;
  }

  /** `⊢ left = right`, if that holds whatever the values of the terms in the cut. */
  private proveAbove(cut: readonly Term[], left: Term, right: Term): Theorem | undefined {
    const variables = cut.map((_, k) => kernel.variable(`cut${k}`, kernel.boolType));
    const copies = new Map<Term, Term>(cut.map((term, k) => [term, variables[k]!]));
    const [a, b] = [left, right].map((side) => foldGraph(side, operandsOf, rebuild, copies));
    if (this.signatures.of(a!) !== this.signatures.of(b!)) return undefined;
    const claim = kernel.equal(a!, b!);
    if (!this.lemmas.has(claim)) {
      const decision = decide(claim, { conflicts: CONFLICTS_PER_LEMMA });
      this.lemmas.set(claim, decision.verdict === "proved" ? decision.theorem : undefined);
    }
    const lemma = this.lemmas.get(claim);
    const substitution = cut.map((term, k) => [variables[k]!, term] as const);
    return lemma && kernel.instantiate(lemma, substitution);
  }
}

function headOf(term: Term, operandCount: number): Term {
  return operandCount > 0 && term.kind === "application" ? headOf(term.fn, operandCount - 1) : term;
}

function rebuild(term: Term, operands: Term[]): Term {
  return kernel.apply(headOf(term, operands.length), ...operands);
}

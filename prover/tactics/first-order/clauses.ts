// Formulas as clauses, without any inference. Skolem terms are `choose` terms, and a subformula that
// would multiply the clauses stays whole, as an atom that is its own name.
import * as kernel from "../../../kernel/index.ts";
import { assume, not, type Abstraction, type Term, type Theorem } from "../../../kernel/index.ts";
import { entry, lazy } from "../../core/memo.ts";
import { asConditional, asExists, asForall, openFresh, subtermsOf } from "../../core/terms.ts";
import { chooseWitness, denyAt, existsIntro, takeBranch } from "../../logic/bool.ts";
import { follows } from "../sat.ts";

/** A formula that may be instantiated. */
export interface Source {
  readonly formula: Term;
  readonly variables: ReadonlySet<Term>;
  /** The type variables that stand for any type. */
  readonly types: ReadonlySet<kernel.Type>;
  /** A theorem from which the formula follows by Boolean reasoning. */
  readonly theorem: () => Theorem;
}

export type Literal = readonly [atom: Term, positive: boolean];

/** The disjunction of the literals follows from the grounds by Boolean reasoning. */
export interface Clause {
  readonly literals: readonly Literal[];
  readonly grounds: readonly (() => Theorem)[];
}

export interface Clauses extends Pick<Source, "variables" | "types"> {
  readonly clauses: readonly Clause[];
}

const MOST_PRODUCTS = 12;

const signed = (formula: Term, positive: boolean): Term => (positive ? formula : not(formula));
const unit = (atom: Term, positive: boolean): Clause => ({
  literals: [[atom, positive]],
  grounds: [],
});
const given = (ground: () => Theorem): Clause => ({ literals: [], grounds: [ground] });

/** Each clause on the left joined with each on the right, leaving out tautologies. */
function joined(left: readonly Clause[], right: readonly Clause[]): Clause[] {
  return left.flatMap((a) =>
    right.flatMap((b) => {
      const signs = new Map(a.literals);
      if (b.literals.some(([atom, positive]) => signs.get(atom) === !positive)) return [];
      const literals = [...a.literals, ...b.literals.filter(([atom]) => !signs.has(atom))];
      return [{ literals, grounds: [...new Set([...a.grounds, ...b.grounds])] }];
    }),
  );
}

/** `p (choose x. !p x) ==> forall x. p x`. */
function byWorstCase(binder: Abstraction): Theorem {
  const [x, body] = openFresh(binder);
  const fails = kernel.exists(x, not(body));
  const [worst, failsThere] = chooseWitness(assume(fails));
  const premise = kernel.open(binder, worst);
  const holds = follows(body, [
    kernel.discharge(fails, failsThere),
    kernel.discharge(not(body), existsIntro(fails, x, assume(not(body)))),
    assume(premise),
  ]);
  return kernel.discharge(premise, kernel.generalize(x, holds));
}

class Clausifier {
  readonly clauses: Clause[] = [];
  readonly variables: Set<Term>;
  readonly #done = new Map<Term, Clause[]>();
  readonly #explained = new Set<Term>();

  constructor({ formula, variables, theorem }: Source) {
    this.variables = new Set(variables);
    this.#emit(given(lazy(theorem)), this.#of(formula, true));
  }

  #emit(guard: Clause, clauses: readonly Clause[]): void {
    this.clauses.push(...joined([guard], clauses));
  }

  #of(formula: Term, positive: boolean): Clause[] {
    return entry(this.#done, signed(formula, positive), () => this.#expand(formula, positive));
  }

  #expand(formula: Term, positive: boolean): Clause[] {
    if (formula === kernel.truth || formula === kernel.falsity) {
      return positive === (formula === kernel.truth) ? [] : [{ literals: [], grounds: [] }];
    }
    const [connective, parts] = kernel.splitConnective(formula);
    const [a, b, c] = parts as [Term, Term, Term];
    if (connective === "not") return this.#of(a, !positive);
    if (connective === "equal" || connective === "if") {
      const otherwise: Literal = connective === "if" ? [c, positive] : [b, !positive];
      return [...this.#either([a, false], [b, positive]), ...this.#either([a, true], otherwise)];
    }
    if (connective) {
      const first: Literal = [a, positive !== (connective === "implies")];
      if (positive !== (connective === "and")) return this.#either(first, [b, positive]);
      return [...this.#of(...first), ...this.#of(b, positive)];
    }
    const binder = asForall(formula) ?? asExists(formula);
    if (binder) return this.#quantified(formula, binder, positive);
    for (const part of subtermsOf(formula)) this.#explainConditional(part);
    return [unit(formula, positive)];
  }

  #either(first: Literal, second: Literal): Clause[] {
    const [left, right] = [this.#of(...first), this.#of(...second)];
    if (left.length * right.length <= Math.max(MOST_PRODUCTS, left.length + right.length)) {
      return joined(left, right);
    }
    const [formula, positive] = left.length > right.length ? first : second;
    if (!this.#explained.has(signed(formula, positive))) {
      this.#explained.add(signed(formula, positive));
      this.#emit(unit(formula, !positive), this.#of(formula, positive));
    }
    const name = [unit(formula, positive)];
    return left.length > right.length ? joined(name, right) : joined(left, name);
  }

  #quantified(formula: Term, binder: Abstraction, positive: boolean): Clause[] {
    const literal = signed(formula, positive);
    const [x, body] = openFresh(binder);
    if (positive === Boolean(asForall(formula))) {
      this.variables.add(x);
      const step = positive ? kernel.specialize : denyAt;
      const ground = lazy(() => kernel.discharge(literal, step(assume(literal), x)));
      return joined([given(ground)], this.#of(body, positive));
    }
    const ground = lazy(() =>
      positive ? kernel.discharge(literal, chooseWitness(assume(literal))[1]) : byWorstCase(binder),
    );
    const chosen = kernel.choose(x, signed(body, positive));
    return joined([given(ground)], this.#of(kernel.open(binder, chosen), positive));
  }

  #explainConditional(term: Term): void {
    const parts = term.type === kernel.boolType ? undefined : asConditional(term);
    if (!parts || this.#explained.has(term)) return;
    this.#explained.add(term);
    [parts[0], not(parts[0])].forEach((condition, k) => {
      const ground = lazy(() => kernel.discharge(condition, takeBranch(parts, assume(condition))));
      const meaning = kernel.implies(condition, kernel.equal(term, parts[k + 1]!));
      this.#emit(given(ground), this.#of(meaning, true));
    });
  }
}

export function clausify(source: Source): Clauses {
  const { clauses, variables } = new Clausifier(source);
  return { clauses, variables, types: source.types };
}

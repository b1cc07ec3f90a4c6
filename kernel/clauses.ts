import { RuleError, seal } from "./error.ts";
import { foldGraph } from "./graph.ts";
import { falsity, logicalSymbols, truth } from "./logic.ts";
import { checkTerm, constant, type Term } from "./terms.ts";
import { boolType } from "./types.ts";

export type Connective = "not" | "and" | "or" | "implies" | "equal" | "if";

const { not, and, or, implies, equal, if: conditional } = logicalSymbols;
const connectives = new Map<Term, Connective>([
  [constant(not), "not"],
  [constant(and), "and"],
  [constant(or), "or"],
  [constant(implies), "implies"],
  [constant(equal, boolType), "equal"],
  [constant(conditional, boolType), "if"],
]);

/** The connective at the top of a Boolean term, and its operands. Any other term is an atom. */
export function splitConnective(term: Term): [Connective | undefined, Term[]] {
  const operands: Term[] = [];
  let head = term;
  for (; head.kind === "application" && operands.length < 3; head = head.fn)
    operands.push(head.arg);
  const connective = connectives.get(head);
  return [connective, connective ? operands.reverse() : []];
}

export function checkFormula(rule: string, term: Term): Term {
  if (checkTerm(rule, term).type !== boolType) {
    throw new RuleError(rule, "expected a Boolean term", [term, term.type]);
  }
  return term;
}

/**
 * Tseitin's encoding. Each clause is true when every variable has the value of its term, so the
 * clauses assume nothing. Solvers use this class too, and so agree with the kernel on the numbers.
 */
export class ClauseEncoder {
  /** The term of variable `v` is at `v - 1`. */
  readonly terms: Term[] = [];
  /** The clauses so far, each ended by 0. */
  readonly clauses: number[] = [];
  readonly #literals = new Map<Term, number>();

  /** The literal that stands for the term, adding the clauses for its parts that are new. */
  literal(root: Term): number {
    return foldGraph(
      checkFormula("certify", root),
      (term) => splitConnective(term)[1],
      (term, parts: number[]) => this.#encode(term, parts),
      this.#literals,
    );
  }

  #encode(term: Term, [a = 0, b = 0, c = 0]: readonly number[]): number {
    const [connective] = splitConnective(term);
    if (connective === "not") return -a;
    const v = this.terms.push(term);
    const { clauses } = this;
    if (term === truth) clauses.push(v, 0);
    if (term === falsity) clauses.push(-v, 0);
    if (connective === "and") clauses.push(-v, a, 0, -v, b, 0, v, -a, -b, 0);
    if (connective === "or") clauses.push(v, -a, 0, v, -b, 0, -v, a, b, 0);
    if (connective === "implies") clauses.push(v, a, 0, v, -b, 0, -v, -a, b, 0);
    if (connective === "equal") clauses.push(-v, -a, b, 0, -v, a, -b, 0, v, a, b, 0, v, -a, -b, 0);
    if (connective === "if") clauses.push(-v, -a, b, 0, -v, a, c, 0, v, -a, -b, 0, v, a, -c, 0);
    return v;
  }
}
seal(ClauseEncoder);

/** What a certificate must refute: the claim's clauses, the extensions', then the claim negated. */
export function clausesToRefute(claim: Term, extensions: readonly Term[]): ClauseEncoder {
  const encoder = new ClauseEncoder();
  const literal = encoder.literal(claim);
  for (const extension of extensions) encoder.literal(extension);
  encoder.clauses.push(-literal, 0);
  return encoder;
}

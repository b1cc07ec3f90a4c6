// Inside the solver, variable v has the literals 2v and 2v + 1 (negated), so that a literal indexes
// an array, `literal ^ 1` is its negation and `literal >> 1` its variable. 0 is no literal.

export const TRUE = 2;
/** Both literals of a variable that a search leaves out, so that its clauses count as satisfied. */
export const DORMANT = 1;
export const FALSE = -1;
export const OPEN = 0;

const MAX_VARIABLE = 2 ** 27;

/** The variable of a caller's literal. Throws if it is not a DIMACS literal. */
export function checkedVariable(dimacs: number): number {
  if (!Number.isInteger(dimacs) || dimacs === 0 || Math.abs(dimacs) > MAX_VARIABLE) {
    throw new RangeError(
      `${dimacs} is not a literal: use a variable from 1 to ${MAX_VARIABLE}, or its negation`,
    );
  }
  return Math.abs(dimacs);
}

export function fromDimacs(dimacs: number): number {
  return dimacs > 0 ? dimacs << 1 : (-dimacs << 1) | 1;
}

export function toDimacs(literal: number): number {
  return literal & 1 ? -(literal >> 1) : literal >> 1;
}

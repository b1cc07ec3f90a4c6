// The plainest search that yields certificates, so that the kernel's tests need no solver.
import * as k from "../../kernel/index.ts";

/** Zero-ended runs of numbers, as lists. */
export function splitAtZeros(numbers) {
  const lists = [[]];
  for (const number of numbers) {
    if (number === 0) lists.push([]);
    else lists.at(-1).push(number);
  }
  return lists.slice(0, -1);
}

export const packClauses = (clauses) => Int32Array.from(clauses.flatMap((each) => [...each, 0]));
export const packSteps = (steps) =>
  packClauses(steps.flatMap(({ literals, hints }) => [literals, hints]));

/** Unit propagation with the literals false: the hints, or nothing if no conflict arises. */
export function hintsFor(clauses, literals) {
  const falsified = new Set(literals);
  const hints = [];
  for (let before = -1; before < hints.length;) {
    before = hints.length;
    for (const [index, clause] of clauses.entries()) {
      const open = clause.filter((literal) => !falsified.has(literal));
      if (open.some((literal) => literal !== open[0] || falsified.has(-literal))) continue;
      hints.push(index + 1);
      if (open.length === 0) return hints;
      falsified.add(-open[0]);
    }
  }
  return undefined;
}

/** Steps that refute the clauses by splitting on variables in turn; nothing if there are none. */
export function refute(given) {
  const clauses = [...given];
  const variables = Math.max(0, ...clauses.flat().map(Math.abs));
  const steps = [];
  function derive(literals) {
    const split = literals.length + 1;
    const hints =
      hintsFor(clauses, literals) ??
      (split <= variables &&
        derive([...literals, split]) &&
        derive([...literals, -split]) &&
        hintsFor(clauses, literals));
    if (!hints) return false;
    steps.push({ literals, hints });
    clauses.push(literals);
    return true;
  }
  return derive([]) ? steps : undefined;
}

export function certificateFor(claim, extensions = []) {
  const steps = refute(splitAtZeros(k.clausesToRefute(claim, extensions).clauses));
  return steps && packSteps(steps);
}

// A cut is a set of subterms to be taken as variables. Two terms that were built differently from
// the same signals can be proved equal from the little that lies above a cut.
import { falsity, splitConnective, truth, type Term } from "../../../kernel/index.ts";
import { operandsOf } from "./signatures.ts";

const GATE_LIMIT = 64;
const DEEPENINGS = 2;
const [LEFT, RIGHT, BOTH] = [1, 2, 3];

/** The terms without their negations, and without the constants. */
export function signalsIn(terms: readonly Term[]): Term[] {
  return terms.map(withoutNegation).filter((term) => term !== truth && term !== falsity);
}

function withoutNegation(term: Term): Term {
  const [connective, [operand]] = splitConnective(term);
  return connective === "not" ? operand! : term;
}

/** The cut where the two terms meet, then deeper ones; nothing if they do not meet nearby. */
export function* commonCuts(left: Term, right: Term): Generator<Term[]> {
  const reached = new Map<Term, number>();
  const opened = new Set<Term>();
  mark(reached, [left], LEFT);
  mark(reached, [right], RIGHT);
  for (let gate; (gate = newestUnshared(reached));) {
    if (opened.add(gate).size > GATE_LIMIT) return;
    mark(reached, operandsOf(gate), reached.get(gate)!);
    reached.delete(gate);
  }
  let cut = [...reached.keys()];
  yield cut;
  for (let round = 0; round < DEEPENINGS && cut.some(isGate); round++) {
    for (const term of cut) if (isGate(term)) opened.add(term);
    if (opened.size > 2 * GATE_LIMIT) return;
    const below = cut.flatMap((term) => (isGate(term) ? signalsIn(operandsOf(term)) : [term]));
    cut = [...new Set(below)].filter((term) => !opened.has(term));
    yield cut;
  }
}

function isGate(term: Term): boolean {
  return term.kind === "application" && splitConnective(term)[0] !== undefined;
}

function mark(reached: Map<Term, number>, terms: readonly Term[], sides: number): void {
  for (const term of signalsIn(terms)) reached.set(term, (reached.get(term) ?? 0) | sides);
}

/** A term is newer than its parts, so nothing that is opened later can reach this one. */
function newestUnshared(reached: ReadonlyMap<Term, number>): Term | undefined {
  let newest: Term | undefined;
  for (const [term, sides] of reached) {
    if (sides !== BOTH && term.id > (newest?.id ?? -1) && isGate(term)) newest = term;
  }
  return newest;
}

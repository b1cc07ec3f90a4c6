// A machine with choices, taken apart into what each choice reads and writes.
import * as kernel from "../../../kernel/index.ts";
import type { Connective, Term } from "../../../kernel/index.ts";
import { append } from "../../core/memo.ts";
import { anyOf } from "../../core/terms.ts";
import type { BitMachine } from "../bit-machine.ts";
import { factorsOf, operandsOf } from "./connectives.ts";

export interface EventTerms {
  /** A choice, or that there is none. */
  readonly taken: Term;
  readonly guard: Term;
  /** The next values of the bits that it may change. */
  readonly writes: ReadonlyMap<Term, Term>;
}

const isConstant = (term: Term) => term === kernel.truth || term === kernel.falsity;

function folded(connective: Connective, [a, b, c]: [Term, Term, Term]): Term {
  const on = kernel.booleanTerms;
  switch (connective) {
    case "not":
      return on.not(a);
    case "implies":
      return a === b ? on.true : on.or(on.not(a), b);
    case "if":
      return on.choose(a, b, c);
    case "equal":
      if (isConstant(a)) return on.choose(a, b, on.not(b));
      if (isConstant(b)) return on.choose(b, a, on.not(a));
      return a === b ? on.true : kernel.equal(a, b);
    default:
      return a === b ? a : on[connective](a, b);
  }
}

/**
 * The terms when no choice is taken, and for each choice those that are different when it alone
 * is, by their indices. The cost for a choice is that of the subterms which it changes.
 */
export function cofactors(
  terms: readonly Term[],
  choices: readonly Term[],
): { idle: Term[]; changed: Map<number, Term>[] } {
  const idle = new Map<Term, Term>(choices.map((choice) => [choice, kernel.falsity]));
  const readers = new Map<Term, Term[]>();
  const combine = (term: Term, values: Term[]): Term => {
    const [connective, operands] = kernel.splitConnective(term);
    if (values.every((value, k) => value === operands[k])) return term;
    for (const operand of operands) append(readers, operand, term);
    return folded(connective!, values as [Term, Term, Term]);
  };
  const places = new Map<Term, number[]>();
  terms.forEach((term, k) => append(places, term, k));
  const idleTerms = terms.map((term) => kernel.foldGraph(term, operandsOf, combine, idle));
  const changed = choices.map((choice) => {
    const values = new Map<Term, Term>([[choice, kernel.truth]]);
    const pending = new Agenda();
    for (const reader of readers.get(choice) ?? []) pending.push(reader);
    for (let term = pending.pop(); term; term = pending.pop()) {
      const [connective, operands] = kernel.splitConnective(term);
      const parts = operands.map((each) => values.get(each) ?? idle.get(each)!);
      const value = folded(connective!, parts as [Term, Term, Term]);
      if (value === idle.get(term)) continue;
      values.set(term, value);
      for (const reader of readers.get(term) ?? []) pending.push(reader);
    }
    const different = new Map<number, Term>();
    for (const [term, value] of values)
      for (const k of places.get(term) ?? []) different.set(k, value);
    return different;
  });
  return { idle: idleTerms, changed };
}

/** Gives each term once, after its operands, which the kernel numbered earlier. */
class Agenda {
  private readonly terms: Term[] = [];
  private readonly seen = new Set<Term>();

  push(term: Term): void {
    if (this.seen.has(term)) return;
    this.seen.add(term);
    let at = this.terms.length;
    while (at > 0 && this.terms[at - 1]!.id < term.id) at--;
    this.terms.splice(at, 0, term);
  }

  pop(): Term | undefined {
    return this.terms.pop();
  }
}

/** One event for each choice, in order, and last the one in which no choice is taken. */
export function eventsOf({ bits, next, allowed, choices = [] }: BitMachine): EventTerms[] {
  const { idle, changed } = cofactors([...next, ...factorsOf(allowed)], choices);
  const isTrivial = (term: Term, k: number) => term === (bits[k] ?? kernel.truth);
  const lasting = [...idle.entries()].filter(([k, term]) => !isTrivial(term, k));
  const taken = [...choices, kernel.not(anyOf(choices))];
  return [...changed, new Map<number, Term>()].map((different, event) => {
    const parts = [...new Map([...lasting, ...different])].filter(([k, t]) => !isTrivial(t, k));
    const guards = parts.filter(([k]) => k >= bits.length).map(([, term]) => term);
    const writes = parts.filter(([k]) => k < bits.length);
    return {
      taken: taken[event]!,
      guard: kernel.allOf(guards),
      writes: new Map(writes.map(([k, term]) => [bits[k]!, term])),
    };
  });
}

/** Whether the events are to be taken one by one. A machine that never moves has none to take. */
export function isInterleaving(events: readonly EventTerms[]): boolean {
  return events.length > 1 || events[0]!.writes.size === 0;
}

// A certificate as resolution, with only the clauses and the hints that its empty clause needs.
import { clausesToRefute, truth, type Term } from "../../../kernel/index.ts";
import type { Field } from "../entries.ts";

const KINDS = { gate: 0, denial: 1, chain: 2 } as const;

/** From the conflict back: each cut removes a literal by the clause that made it true. */
interface Chain {
  readonly conflict: number;
  readonly cuts: readonly (readonly [literal: number, clause: number])[];
}

/** The pieces that 0 ends. */
function* split(numbers: Int32Array): Generator<Int32Array, void> {
  for (let start = 0, end; (end = numbers.indexOf(0, start)) >= 0; start = end + 1) {
    yield numbers.subarray(start, end);
  }
}

/** Follows the hints of a step that the kernel has accepted. */
function chainOf(literals: Int32Array, hints: Int32Array, clauses: readonly Int32Array[]): Chain {
  const isFalse = new Set(literals);
  const trail: [literal: number, clause: number][] = [];
  for (const hint of hints) {
    const unit = clauses[hint]!.find((literal) => !isFalse.has(literal));
    if (unit === undefined) {
      const needed = new Set(clauses[hint]);
      const cuts = trail.reverse().filter(([literal, reason]) => {
        if (!needed.has(-literal)) return false;
        for (const each of clauses[reason]!) needed.add(each);
        return true;
      });
      return { conflict: hint, cuts };
    }
    if (!isFalse.has(-unit)) trail.push([unit, hint]);
    isFalse.add(-unit);
  }
  // Only a tautology holds without a conflict, and a tautology is never a conflict or a reason.
  throw new Error("a step that is needed has no conflict");
}

/**
 * The claim, and a list of clauses of which the last is empty. A clause is one of a gate (its term,
 * and which of that connective's clauses), the denial of the claim, or a chain: a clause, and a list
 * of cuts (a term, 1 if it is negated, and a clause). Clauses are numbered from 0.
 */
export function resolutionFields(
  claim: Term,
  steps: Int32Array,
  extensions: readonly Term[],
): Field[] {
  const encoder = clausesToRefute(claim, extensions);
  const clauses = [new Int32Array(), ...split(Int32Array.from(encoder.clauses))];
  const denial = clauses.length - 1;
  const hints: Int32Array[] = [];
  for (const pieces = split(steps); clauses.at(-1)!.length > 0;) {
    clauses.push(pieces.next().value!);
    hints[clauses.length - 1 - denial] = pieces.next().value!;
  }

  const chains = new Map<number, Chain>();
  const isUsed = new Uint8Array(clauses.length).fill(1, -1);
  for (let k = clauses.length - 1; k > denial; k--) {
    if (!isUsed[k]) continue;
    const chain = chainOf(clauses[k]!, hints[k - denial]!, clauses);
    chains.set(k, chain);
    isUsed[chain.conflict] = 1;
    for (const [, reason] of chain.cuts) isUsed[reason] = 1;
  }

  // Nothing is known of a variable beyond the terms, so any term will do for it.
  const termOf = (literal: number): Term => encoder.terms[Math.abs(literal) - 1] ?? truth;
  const gateOf = (k: number): number => Math.abs(clauses[k]![0] ?? 0);
  const used = [...clauses.keys()].filter((k) => isUsed[k]);
  const numbers = new Map(used.map((k, number) => [k, number]));
  const fields: Field[] = [claim, used.length];
  for (const k of used) {
    const chain = chains.get(k);
    if (chain) {
      fields.push(KINDS.chain, numbers.get(chain.conflict)!, chain.cuts.length);
      for (const [literal, reason] of chain.cuts) {
        fields.push(termOf(literal), Number(literal < 0), numbers.get(reason)!);
      }
    } else if (k === denial) fields.push(KINDS.denial);
    else {
      // A gate's clauses are together, and each starts with its variable.
      let place = 0;
      while (gateOf(k - place - 1) === gateOf(k)) place++;
      fields.push(KINDS.gate, termOf(gateOf(k)), place);
    }
  }
  return fields;
}

// DIMACS and LRAT, in the kernel's terms. Ids and deletions are dealt with here, as it has neither.
import * as k from "../../kernel/index.ts";
import { hintsFor, packSteps, splitAtZeros } from "./hints.ts";

export class LratError extends Error {}

function integers(words) {
  const bad = words.find((word) => !/^-?\d+$/.test(word));
  if (bad !== undefined) throw new LratError(`${bad} is not a number`);
  return words.map(Number);
}

const linesOf = (text) =>
  text
    .split("\n")
    .map((line) => line.trim().split(/\s+/))
    .filter(([first]) => !["", "c", "p"].includes(first));

export const readDimacs = (text) => splitAtZeros(integers(linesOf(text).flat()));

/** The steps, with clauses renumbered from 1 without gaps. A RAT hint keeps its sign. */
export function readLrat(text, clauseCount) {
  const numbers = new Map(Array.from({ length: clauseCount }, (_, n) => [n + 1, n + 1]));
  const numberOf = (id) => {
    if (!numbers.has(Math.abs(id))) throw new LratError(`there is no clause ${id}`);
    return Math.sign(id) * numbers.get(Math.abs(id));
  };
  const steps = [];
  let last = clauseCount;
  for (const words of linesOf(text)) {
    const [id, ...rest] = integers(words.filter((word, n) => n !== 1 || word !== "d"));
    const [literals, hints] = splitAtZeros(rest);
    if (words[1] === "d") {
      for (const deleted of literals) {
        if (!numbers.delete(deleted)) throw new LratError(`there is no clause ${deleted}`);
      }
      continue;
    }
    if (id <= last) throw new LratError(`id ${id} is too small`);
    steps.push({ literals, hints: hints.map(numberOf) });
    numbers.set((last = id), clauseCount + steps.length);
  }
  return steps;
}

/**
 * The claim that the clauses are not all true, and the steps as a certificate of it. This first
 * derives each clause from the kernel's encoding of the claim.
 */
export function asClaim(clauses, steps) {
  const termOf = (literal) => {
    const atom = k.variable(`v${Math.abs(literal)}`, k.boolType);
    return literal > 0 ? atom : k.not(atom);
  };
  const disjunctions = clauses.map((clause) => clause.map(termOf).reduce((a, b) => k.or(a, b)));
  const claim = k.not(k.allOf(disjunctions));
  const encoder = k.clausesToRefute(claim, []);
  const encoding = splitAtZeros(encoder.clauses);
  const rename = (literals) => literals.map((literal) => encoder.literal(termOf(literal)));
  const backwards = encoding.toReversed();
  const derived = clauses.map(rename).map((literals) => ({
    literals,
    hints: hintsFor(backwards, literals).map((hint) => encoding.length + 1 - hint),
  }));
  const moved = steps.map(({ literals, hints }) => ({
    literals: rename(literals),
    hints: hints.map((hint) => hint + Math.sign(hint) * encoding.length),
  }));
  return { claim, certificate: packSteps([...derived, ...moved]) };
}

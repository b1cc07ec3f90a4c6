import { type Arena, GLUE, LIFE, SIZE } from "./arena.ts";

/** Learnt clauses with at most this glue are kept for good. */
export const CORE_GLUE = 2;
const GOOD_GLUE = 6;
const SHARE_DELETED = 0.75;

/** How many reductions a learnt clause survives after it took part in a conflict. */
export function lifeAfterUse(glue: number): number {
  return glue <= GOOD_GLUE ? 2 : 1;
}

/** Deletes most of the learnt clauses that were not used of late, highest glue first. */
export function reduceLearntClauses(arena: Arena): void {
  const words = arena.words;
  const idle: number[] = [];
  for (let clause = 0; clause < arena.end; clause = arena.after(clause)) {
    if (words[clause + GLUE]! <= CORE_GLUE || arena.isDeleted(clause)) continue;
    if (words[clause + LIFE]! > 0) words[clause + LIFE]!--;
    else idle.push(clause);
  }
  idle.sort((a, b) => words[b + GLUE]! - words[a + GLUE]! || words[b + SIZE]! - words[a + SIZE]!);
  for (let i = 0; i < idle.length * SHARE_DELETED; i++) arena.delete(idle[i]!);
}

import { LITERALS, NO_CLAUSE, PROOF } from "./arena.ts";
import type { IntStack } from "./arrays.ts";
import type { Formula } from "./formula.ts";

/**
 * Logs the clause that denies the assumptions in `failed`, of which the first was found false.
 * Turns `failed` into that clause, and returns its name. The trail must be as the search left it.
 */
export function deriveRefusal(formula: Formula, failed: IntStack): number {
  const { proof, state, unitProofs } = formula;
  const { arena, levels, reasons } = state;
  // Depth first, so that a reason comes after those of its literals. `~reason` is a hint that is due.
  const pending = [failed.items[0]! >> 1];
  const seen = new Set<number>();
  for (let i = 0; i < failed.size; i++) failed.items[i]! ^= 1;
  if (!proof) return 0;
  while (pending.length > 0) {
    const variable = pending.pop()!;
    if (variable < 0) proof.hints.push(arena.words[~variable + PROOF]!);
    if (variable < 0 || seen.has(variable)) continue;
    seen.add(variable);
    const reason = reasons[variable]!;
    if (levels[variable] === 0) proof.hints.push(unitProofs[variable]!);
    else if (reason !== NO_CLAUSE) {
      pending.push(~reason);
      for (let at = reason + LITERALS, stop = arena.after(reason); at < stop; at++) {
        pending.push(arena.words[at]! >> 1);
      }
    }
  }
  return proof.derive(failed);
}

// What the simplifier knows without being told.
import type { ConstantSymbol, Term } from "../../../kernel/index.ts";
import type { Rewritten } from "../../core/equality.ts";
import { horizon, nextSerial, type Lemma } from "../../core/lemma.ts";
import { append } from "../../core/memo.ts";
import { RewriteIndex, rulesOf, type HeadKey } from "./rule.ts";

export const defaultRewrites = new RewriteIndex();

/** Makes a lemma a default rewrite rule for every theorem stated after this call. */
export function simplifying(lemma: Lemma): Lemma {
  const serial = nextSerial();
  for (const rule of rulesOf(lemma)) defaultRewrites.add(rule, serial);
  return lemma;
}

/** A rewrite rule written as code, for a term whose arguments are simplified already. */
export type Procedure = (term: Term) => Rewritten;

const procedures = new Map<HeadKey, { run: Procedure; serial: number }[]>();

export function addProcedure(symbol: ConstantSymbol, run: Procedure): void {
  append(procedures, symbol, { run, serial: nextSerial() });
}

export function hasProcedure(head: HeadKey): boolean {
  return procedures.has(head);
}

export function runProcedures(head: HeadKey, term: Term): Rewritten {
  const candidates = procedures.get(head);
  if (!candidates) return undefined;
  for (const { run, serial } of candidates) {
    const result = serial < horizon() ? run(term) : undefined;
    if (result) return result;
  }
  return undefined;
}

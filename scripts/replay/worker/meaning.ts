import { createHash } from "node:crypto";
import { foldGraph, isTerm, type Term, type Type } from "../../../kernel/index.ts";
import { digestOf } from "../../../prover/syntax/digests.ts";

function partsOf(node: Term | Type): readonly (Term | Type)[] {
  if (!isTerm(node)) return node.args;
  if (node.kind === "application") return [node.fn, node.arg];
  return node.kind === "abstraction" ? [node.type, node.body] : [node.type];
}

function labelOf(node: Term | Type): string {
  if (!isTerm(node))
    return node.operator ? digestOf(node.operator) : `'${JSON.stringify(node.name)}`;
  if (node.kind === "constant") return digestOf(node.symbol);
  if (node.kind === "variable") return JSON.stringify(node.name);
  return node.kind === "bound" ? `bound ${node.index}` : node.kind;
}

/**
 * A hash of the statement and of every definition under it. It leaves out the names of bound
 * variables, which are those of whoever first made the same term in this process.
 */
export function meaningOf(statement: Term): string {
  const hash = createHash("sha256");
  const lines = new Map<Term | Type, number>();
  const write = (node: Term | Type, parts: number[]): number => {
    hash.update(`${labelOf(node)} ${parts.join()}\n`);
    return lines.size;
  };
  foldGraph<Term | Type, number>(statement, partsOf, write, lines);
  return hash.digest("hex");
}

// What a checked record proves, and the definitions that give it its meaning, as text.
import { checkNetlist, freeVariables } from "../../kernel/index.ts";
import type { Constant, DatatypeDefinition, Definition, Term } from "../../kernel/index.ts";
import type { DefiningCall } from "../../prover/records/calls.ts";
import type { CheckedClaim, CheckedRecord } from "../../prover/records/read.ts";
import { definitionsUnder, digestOf } from "../../prover/syntax/digests.ts";
import { constantNames } from "../../prover/syntax/names.ts";
import { print } from "../../prover/syntax/printer.ts";
import { quoteName, spellName } from "../../prover/syntax/spelling.ts";
import { printType } from "../../prover/syntax/type-printer.ts";
import { counted } from "../replay/reports/text.ts";
import { meaningOf } from "../replay/worker/meaning.ts";
import { declareNames, isShipped } from "./names.ts";

export interface TheoremReport {
  readonly name: string;
  readonly file: string;
  readonly status: "proved" | "failed";
  readonly statement: string;
  readonly hypotheses: readonly string[];
  /** The free variables with their types, which the statement does not show. */
  readonly variables: readonly string[];
  /** As in a statements file. */
  readonly meaning: string;
  readonly ms: number;
  readonly inferences: number;
  readonly reason?: string;
}

export interface DefinitionReport {
  readonly kind: "constant" | "datatype" | "netlist";
  readonly name: string;
  readonly digest: string;
  readonly shipped: boolean;
  readonly lines: readonly string[];
}

export interface Report {
  readonly theorems: readonly TheoremReport[];
  /** Each comes after those that it uses. */
  readonly definitions: readonly DefinitionReport[];
}

const DEFINITION_WIDTH = 96;

function termsOf({ statement, theorem }: CheckedClaim): Term[] {
  return statement ? [statement, ...(theorem?.hypotheses ?? [])] : [];
}

function reasonFor({ theorem, refusal, excuse }: CheckedClaim): string | undefined {
  if (!theorem) return refusal ?? `it was recorded as failed: ${quoteName(excuse!)}`;
  return theorem.hypotheses.length > 0 ? "the proof leaves open hypotheses" : undefined;
}

function reportClaim(claim: CheckedClaim): TheoremReport {
  const { name, file, ms, inferences } = claim;
  const terms = termsOf(claim);
  const free = [...new Set(terms.flatMap(freeVariables))];
  const options = { width: Infinity, variables: free };
  const [statement = "", ...hypotheses] = terms.map((term) => print(term, options));
  const variables = free.map((each) => `${spellName(each.name)} : ${printType(each.type)}`);
  const meaning = claim.statement ? meaningOf(claim.statement) : "";
  const reason = reasonFor(claim);
  const status = reason === undefined ? "proved" : "failed";
  return { name, file, status, statement, hypotheses, variables, meaning, ms, inferences, reason };
}

function spell({ symbol }: Constant): string {
  return constantNames.ownsName(symbol)
    ? spellName(symbol.name)
    : constantNames.spellMarked(symbol);
}

function reportDefinition(definition: Definition, call: DefiningCall): DefinitionReport {
  const { constants, theorems } = definition;
  const first = constants[0]!;
  const identity = { digest: digestOf(first.symbol), shipped: isShipped(first.symbol) };
  const typings = constants.map((each) => `${spell(each)} : ${printType(each.type)}`);
  if (call.rule === "defineDatatype") {
    const name = printType((definition as DatatypeDefinition).type);
    return { kind: "datatype", name, ...identity, lines: typings };
  }
  if (call.rule === "defineConstant") {
    const lines = print(theorems[0]!.conclusion, { width: DEFINITION_WIDTH }).split("\n");
    return { kind: "constant", name: spell(first), ...identity, lines: [...typings, ...lines] };
  }
  const { name, inputCount, outputCount, stateBits } = checkNetlist(call.netlist);
  const ports = `${counted(inputCount, "input")}, ${counted(outputCount, "output")}`;
  const sizes = `${ports} and ${counted(stateBits, "state bit")}`;
  const summary = `module ${quoteName(name)} in the ${call.reading} reading, with ${sizes}`;
  return { kind: "netlist", name: spell(first), ...identity, lines: [summary, ...typings] };
}

/** The theorems are in the order of their files. */
export function reportOf({ claims, calls }: CheckedRecord): Report {
  const sorted = claims.toSorted((a, b) => Number(a.file > b.file) - Number(a.file < b.file));
  const used = new Set(sorted.flatMap(termsOf).flatMap(definitionsUnder));
  const shown = [...calls].filter(([definition]) => used.has(definition));
  declareNames(shown.map(([definition]) => definition));
  const definitions = shown.map(([definition, call]) => reportDefinition(definition, call));
  return { theorems: sorted.map(reportClaim), definitions };
}

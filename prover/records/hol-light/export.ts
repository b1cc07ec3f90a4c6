// Writes checked proofs as the data that check.ml, beside this file, replays in HOL Light. They are
// a record's entries, but for those made here, without frames.
import { createHash } from "node:crypto";
import { foldGraph } from "../../../kernel/index.ts";
import type { Application, Constant, Term, Theorem } from "../../../kernel/index.ts";
import { quoteName } from "../../syntax/spelling.ts";
import type { DefiningCall } from "../calls.ts";
import { datatypeFields, EntryWriter, listOf, unitsOf } from "../entries.ts";
import type { Entry, Field } from "../entries.ts";
import { FIRST_RULE, RULES, TAGS } from "../format.ts";
import { NumberWriter } from "../frames.ts";
import { DEFINED_FACT, type Log, type Origin } from "../log.ts";
import type { CheckedClaim } from "../read.ts";
import { resolutionFields } from "./certificates.ts";

export interface Export {
  readonly data: Uint8Array;
  readonly count: number;
  readonly leftOut: readonly { file: string; name: string; reason: string }[];
}

const HEADER = "clockless export 1\n";
const END = 15;
const LONGEST_NAME = 60;
/** HOL Light walks a term as a tree, however much of it is shared. */
const LARGEST_TREE = 10_000_000;

class ExportWriter extends EntryWriter {
  readonly #words = new Set<string>();

  constructor(log: Log) {
    super(log, new NumberWriter((piece) => Buffer.from(piece)));
  }

  add({ file, name }: CheckedClaim, theorem: Theorem): void {
    const label = unitsOf(`${quoteName(file)} ${quoteName(name)}`);
    this.write([TAGS.claim, ...listOf(label), theorem.conclusion, this.proofOf(theorem)]);
  }

  finish(): Buffer {
    this.write([END]);
    const entries = Buffer.concat(this.out.take());
    // MD5 is the digest that OCaml has built in. It guards against damage, not against forgery.
    const digest = createHash("md5").update(entries).digest("hex");
    return Buffer.concat([Buffer.from(`${HEADER}${digest}\n`), entries]);
  }

  /** A different word of ASCII for each name. Those with a `'` are left for check.ml to make. */
  protected textEntry(text: string): Entry {
    const stem = text.slice(0, LONGEST_NAME).replace(/[^!-&(-~]/g, "_") || "_";
    let word = stem;
    while (this.#words.has(word)) word += `_${this.#words.size}`;
    this.#words.add(word);
    return [TAGS.text, ...listOf(unitsOf(word))];
  }

  protected constantEntry({ type }: Constant, origin: Origin, place: number): Entry {
    return [TAGS.constant, origin, place, type];
  }

  protected definitionEntry(call: DefiningCall, { made }: Origin): Entry {
    if (call.rule === "defineConstant") return [TAGS.defineConstant, call.name, call.body];
    if (call.rule === "defineDatatype") {
      return [TAGS.defineDatatype, call.name, ...datatypeFields(call)];
    }
    const equations = made.theorems.flatMap(({ conclusion }, k): Field[] => {
      const { fn, arg: value } = conclusion as Application;
      const left = (fn as Application).arg as Application;
      return [made.symbols[k]!.name, (left.fn as Application).arg, left.arg, value];
    });
    return [TAGS.defineNetlist, made.theorems.length, ...equations];
  }

  protected override stepEntry(step: number): Entry {
    const { log } = this;
    const rule = log.ruleOf(step);
    if (rule === DEFINED_FACT) return [...super.stepEntry(step), log.conclusionOf(step)];
    if (RULES[rule]![0] !== "certify") return super.stepEntry(step);
    const [steps, extensions] = [log.operandOf(step, 1) as Int32Array, log.operandOf(step, 2)];
    const fields = resolutionFields(log.conclusionOf(step), steps, extensions as Term[]);
    return [FIRST_RULE + rule, ...fields];
  }
}

function premisesOf(log: Log, step: number): number[] {
  const kinds: readonly string[] = RULES[log.ruleOf(step)]?.[1] ?? [];
  return kinds.flatMap((kind, k) => (kind === "theorem" ? (log.operandOf(step, k) as number) : []));
}

/** `log` has heard the check that gave the claims. */
export function exportToHolLight(log: Log, claims: readonly CheckedClaim[]): Export {
  const sizes = new Map<number, number>();
  const largestTreeUnder = (theorem: Theorem): number =>
    foldGraph(
      log.stepOf(theorem)!,
      (step) => premisesOf(log, step),
      (step, inner: number[]) => Math.max(log.conclusionOf(step).size, ...inner),
      sizes,
    );
  const writer = new ExportWriter(log);
  const leftOut: Export["leftOut"][number][] = [];
  for (const claim of claims) {
    const { file, name, theorem } = claim;
    if (theorem?.hypotheses.length !== 0) leftOut.push({ file, name, reason: "it is not proved" });
    else if (largestTreeUnder(theorem) <= LARGEST_TREE) writer.add(claim, theorem);
    else {
      const reason = `its proof has a term of over ${LARGEST_TREE.toLocaleString("en")} nodes as a tree`;
      leftOut.push({ file, name, reason });
    }
  }
  return { data: writer.finish(), count: claims.length - leftOut.length, leftOut };
}

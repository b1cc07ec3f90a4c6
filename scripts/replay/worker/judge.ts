// The one place where a replay decides that something is proved.
import { inferenceCount, isTerm, Theorem } from "../../../kernel/index.ts";
import type { Definition, Term } from "../../../kernel/index.ts";
import { Lemma } from "../../../prover/core/lemma.ts";
import type { Recorded } from "../../../prover/records/recording.ts";
import { definitionsUnder, digestOf, print } from "../../../prover/syntax/index.ts";
import { failed, type Claim, type Verdict } from "../results.ts";
import { failureAt, failureOf } from "./failures.ts";
import { meaningOf } from "./meaning.ts";

const IMITATION = "this only looks like a theorem; make it with `theorem` from this Clockless";

function oneLine(term: Term): string {
  return print(term, { width: Infinity });
}

export function nameAndDigest({ constants }: Definition): [name: string, digest: string] {
  const { symbol } = constants[0]!;
  return [symbol.name, digestOf(symbol)];
}

/** An exported value, and the statement that it is held to. */
export class Candidate {
  readonly claim: Claim;
  readonly definitions: readonly Definition[];
  readonly #value: object;
  readonly #script: string;
  /** Read once, so that what is printed is what is checked. */
  readonly #statement: Term | undefined;
  /** The kernel's theorem of the statement, once judged. It may have hypotheses. */
  #proof: Theorem | undefined;

  constructor(name: string, value: object, script: string) {
    const stated = Lemma.is(value) ? value.statement : Theorem.is(value) && value.conclusion;
    const statement = isTerm(stated) ? stated : undefined;
    const site = Lemma.is(value) ? value.site.location : undefined;
    this.#value = value;
    this.#script = script;
    this.#statement = statement;
    this.definitions = statement ? definitionsUnder(statement) : [];
    this.claim = {
      name,
      line: site?.file === script ? site.line : undefined,
      statement: statement ? oneLine(statement) : "",
      meaning: statement ? meaningOf(statement) : "",
    };
  }

  judge(): Verdict {
    const [start, before] = [performance.now(), inferenceCount()];
    const verdict = this.#check();
    const ms = Math.round(performance.now() - start);
    return { ...verdict, ms, inferences: inferenceCount() - before };
  }

  /** What a record says of it, after this verdict. */
  recorded(file: string, { failure }: Verdict): Recorded {
    const { name } = this.claim;
    if (this.#proof) return { name, file, theorem: this.#proof };
    return { name, file, statement: this.#statement, reason: failure!.reason };
  }

  #check(): Verdict {
    const refuse = (reason: string, details?: readonly string[]): Verdict =>
      failed(failureAt({ file: this.#script, line: this.claim.line }, reason, details));
    if (!this.#statement) return refuse(IMITATION);
    let proof: unknown;
    try {
      proof = Lemma.is(this.#value) ? this.#value.theorem : this.#value;
    } catch (error) {
      return failed(failureOf(error, this.#script));
    }
    if (!Theorem.is(proof)) return refuse(IMITATION);
    if (proof.conclusion !== this.#statement) {
      return refuse("the proof is of another statement", [oneLine(proof.conclusion)]);
    }
    this.#proof = proof;
    const hypotheses = proof.hypotheses.map(oneLine);
    if (hypotheses.length > 0) {
      return { ...refuse("the proof leaves open hypotheses", hypotheses), hypotheses };
    }
    return { status: "proved", hypotheses, ms: 0, inferences: 0 };
  }
}

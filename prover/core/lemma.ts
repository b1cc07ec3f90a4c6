// A statement that is known at once and proved on first use.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem, Variable } from "../../kernel/index.ts";
import { formatLocation, InputError, type SourceLocation } from "../errors.ts";
import { Site } from "../site.ts";
import { elaborateStatement, print, type FormulaLike } from "../syntax/index.ts";
import { prove, TacticError, withinScript, type Step } from "./goal.ts";
import { describeFailure } from "./report.ts";
import { asForall, domainOf, variant } from "./terms.ts";

/** A lemma's proof failed. The message has the file and line, the open goal and any values. */
export class ProofError extends Error {
  override readonly name = "ProofError";

  /** @internal */
  constructor(
    readonly lemma: Lemma,
    readonly location: SourceLocation,
    readonly reason: string,
    readonly details: readonly string[],
    /** Another lemma's ProofError, when this one failed only for needing that lemma. */
    override readonly cause?: unknown,
  ) {
    super([`${formatLocation(location)}  ${reason}`, ...details].join("\n  "));
  }
}

const SERIALS_PER_SCRIPT = 2 ** 32;
let declared = 0;
let scriptStart = 2 ** 52;
const proving: Lemma[] = [];
let onProgress: ((underWay: readonly Lemma[]) => void) | undefined;

/** A place in the order of declaration. */
export function nextSerial(): number {
  return declared++;
}

/** A proof sees only the default rules declared before its lemma, which rules out cycles. */
export function horizon(): number {
  return proving.at(-1)?.serial ?? declared;
}

/** What is declared from now on counts as after the library, but before all earlier scripts. */
export function hideEarlierScripts(): void {
  declared = scriptStart -= SERIALS_PER_SCRIPT;
}

/** Tells the listener of the proofs under way, outermost first, whenever one starts or ends. */
export function followProofs(listener: typeof onProgress): void {
  onProgress = listener;
}

/** Every lemma stated so far, named or not. */
export const statedLemmas: Lemma[] = [];

export class Lemma {
  /** @internal */
  readonly serial = nextSerial();
  /** The lemmas that the proof asked for directly. @internal */
  readonly uses = new Set<Lemma>();
  readonly #derive: () => Theorem;
  #result: Theorem | ProofError | undefined;

  /** @internal */
  constructor(
    readonly statement: Term,
    /** @internal */
    readonly site: Site,
    derive: () => Theorem,
  ) {
    this.#derive = derive;
    statedLemmas.push(this);
  }

  /** @internal */
  static is(value: unknown): value is Lemma {
    return typeof value === "object" && value !== null && #derive in value;
  }

  /** The kernel's theorem of the statement, with no hypothesis. Throws a ProofError. */
  get theorem(): Theorem {
    proving.at(-1)?.uses.add(this);
    if (!this.#result && proving.includes(this)) {
      const cycle = [...proving.slice(proving.indexOf(this)), this];
      const details = cycle.map((each) => formatLocation(each.site.location));
      throw new ProofError(this, this.site.location, "the proof depends on itself", details);
    }
    this.#result ??= this.#attempt();
    if (this.#result instanceof ProofError) throw this.#result;
    return this.#result;
  }

  /** Fails the lemma without running its proof, for one that is known not to end well. @internal */
  giveUp(reason: string): void {
    this.#result ??= new ProofError(this, this.site.location, reason, []);
  }

  #attempt(): Theorem | ProofError {
    proving.push(this);
    try {
      onProgress?.(proving);
      return this.#checked(withinScript(this.site, this.#derive));
    } catch (error) {
      return this.#explain(error);
    } finally {
      proving.pop();
      onProgress?.(proving);
    }
  }

  #checked(proof: Theorem): Theorem {
    if (!kernel.Theorem.is(proof)) throw new TacticError("the proof gave no kernel theorem");
    if (proof.conclusion !== this.statement) {
      const notes = [`it proves ${print(proof.conclusion)}`];
      throw new TacticError("the proof is of another statement", { notes });
    }
    if (proof.hypotheses.length > 0) {
      const notes = proof.hypotheses.map((hypothesis) => print(hypothesis));
      throw new TacticError("the proof leaves open hypotheses", { notes });
    }
    return proof;
  }

  #explain(error: unknown): ProofError {
    const here = this.site.location;
    if (error instanceof ProofError) {
      if (error.lemma === this) return error;
      const root = error.cause instanceof ProofError ? error.cause : error;
      const reason = `depends on the failed theorem at ${formatLocation(root.lemma.site.location)}`;
      return new ProofError(this, here, reason, root.message.split("\n"), root);
    }
    const places = error instanceof TacticError ? error.sites.map((site) => site.location) : [];
    if (error instanceof InputError && error.location) places.push(error.location);
    const { reason, details } = describeFailure(error);
    const location = places.find((place) => place.file === here.file) ?? here;
    return new ProofError(this, location, reason, details, error);
  }
}

/** Proves a closed statement, with its leading variables fixed under the given names. */
export function proveStatement(
  statement: Term,
  names: readonly string[],
  ...proof: readonly Step[]
): Theorem {
  const variables: Variable[] = [];
  let conclusion = statement;
  for (let body = asForall(conclusion); body; body = asForall(conclusion)) {
    variables.push(variant(names[variables.length] ?? body.name, domainOf(body), variables));
    conclusion = kernel.open(body, variables.at(-1)!);
  }
  const free = kernel.freeVariables(statement);
  const goal = { variables: [...free, ...variables], assumptions: [], conclusion };
  try {
    const body = prove(goal, ...proof);
    return variables.reduceRight((inner, each) => kernel.generalize(each, inner), body);
  } catch (error) {
    if (error instanceof TacticError) error.statement = goal;
    throw error;
  }
}

/**
 * States a theorem. The steps run when it is first used, on the statement with its leading
 * `forall` variables fixed.
 */
export function theorem(statement: FormulaLike, ...proof: readonly Step[]): Lemma {
  const { term, names } = elaborateStatement(statement);
  return new Lemma(term, new Site(theorem), () => proveStatement(term, names, ...proof));
}

/** A definition, as tactics see it. */
export interface Unfoldable {
  readonly equations: Lemma;
}

/** What tactics take as known. */
export type Fact = Lemma | Theorem | Unfoldable | readonly Fact[];

export function flattenFacts(facts: Fact): (Lemma | Theorem | Unfoldable)[] {
  if (Array.isArray(facts)) return facts.flatMap(flattenFacts);
  const isDefinition = Lemma.is((facts as Partial<Unfoldable> | undefined)?.equations);
  if (isDefinition || Lemma.is(facts) || kernel.Theorem.is(facts)) return [facts as Lemma];
  throw new TacticError(`expected a theorem or a definition, but got ${typeof facts}`);
}

export function theoremOf(fact: Lemma | Theorem | Unfoldable): Theorem {
  if (kernel.Theorem.is(fact)) return fact;
  return Lemma.is(fact) ? fact.theorem : fact.equations.theorem;
}

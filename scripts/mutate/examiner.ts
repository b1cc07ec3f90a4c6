// Decides of one mutant whether a theorem notices it, or it is harmless.
import type { Netlist, Variable } from "../../kernel/index.ts";
import { baseName, freshVariable } from "../../prover/core/terms.ts";
import type { Lemma } from "../../prover/index.ts";
import type { Value } from "../../theories/generators/testing/values.ts";
import { evidenceOf } from "./evidence.ts";
import { compareRuns, compareSteps, type Comparison } from "./harmless.ts";
import type { Finding } from "./results.ts";
import { firstDifference, Runs, slipsOf, type Run } from "./runs.ts";
import { Expansion } from "./statements/expansion.ts";
import { Refuter, type Binding } from "./statements/refuter.ts";
import { stepperOf, type Stepper } from "./stepper.ts";
import type { Subject } from "./subject.ts";

interface Claim {
  readonly name: string;
  readonly lemma: Lemma;
  readonly refuter: Refuter;
}

/** How many runs to draw, and on how many of those that differ to evaluate the statements. */
const GLANCE = { drawn: 60, tried: 6, atPorts: true };
const SEARCH = { drawn: 1500, tried: 30, atPorts: true };
/** Also runs that differ only in their states, which a theorem about links can still notice. */
const SEARCH_INSIDE = { drawn: 1500, tried: 100, atPorts: false };
const ENDINGS = 6;

/** A mutant under examination. */
interface Patient {
  readonly step: Stepper;
  readonly values: readonly Value[];
  readonly runs: Runs;
  /** On how many runs the statements have been evaluated. */
  turns: number;
}

function plainValues(bindings: readonly Binding[]): Record<string, number | boolean> {
  const entries = bindings.flatMap(([{ name }, value]): [string, number | boolean][] => {
    if (typeof value === "boolean") return [[baseName(name), value]];
    return typeof value === "bigint" ? [[baseName(name), Number(value)]] : [];
  });
  return Object.fromEntries(entries);
}

export class Examiner {
  /** The theorems that speak of the design. */
  readonly claims: readonly Claim[];
  readonly #sound: Stepper;

  constructor(
    readonly subject: Subject,
    theorems: ReadonlyMap<string, Lemma>,
    readonly seconds = 60,
  ) {
    const standIns: Variable[] = subject.terms.map(({ type }) => freshVariable(type, "design"));
    const expansion = new Expansion(subject.terms, standIns);
    this.claims = [...theorems].flatMap(([name, lemma]) => {
      const claim = expansion.claimOf(lemma.statement);
      return claim ? [{ name, lemma, refuter: new Refuter(claim, standIns) }] : [];
    });
    this.#sound = stepperOf(subject.netlist);
  }

  #admit(step: Stepper): Patient {
    return {
      step,
      values: this.subject.valuesFor(step),
      runs: new Runs(this.subject, step),
      turns: 0,
    };
  }

  #notice(patient: Patient, run: Run | undefined, focus: number): Finding | undefined {
    if (!run) return undefined;
    const slips = slipsOf(this.#sound, run);
    // An invariant holds only up to the first slip, but other claims may need a later one.
    const slip = slips[patient.turns++ % 2 === 0 ? 0 : (patient.turns >> 1) % slips.length] ?? 0;
    const times = [slip - 1, slip, focus].filter((time) => time >= 0);
    const evidence = evidenceOf(this.subject, run, times);
    for (const { name, refuter } of this.claims) {
      const bindings = refuter.refute(patient.values, evidence);
      if (!bindings) continue;
      const { moments, loop } = run;
      const lasso = { state: moments[0]!.state, inputs: moments.map(({ input }) => input), loop };
      return { verdict: "noticed", theorem: name, values: plainValues(bindings), run: lasso };
    }
    return undefined;
  }

  #draw({ runs }: Patient, count: number): Run | undefined {
    if (this.subject.reset === undefined || count % 3 === 2) return runs.anywhere();
    return runs.fromReset(Math.min(10 + count, 10 + 2 * this.subject.circuit.stateBits));
  }

  /** A true theorem can fail only where the mutant differs, so other runs are passed over. */
  #search(patient: Patient, { drawn, tried, atPorts }: typeof GLANCE): Finding | undefined {
    for (let count = 0; count < drawn && tried > 0; count++) {
      const run = this.#draw(patient, count);
      if (!run) continue;
      let focus = firstDifference(this.subject, this.#sound, run);
      if (focus < 0 && (!atPorts || this.subject.reset === undefined))
        focus = slipsOf(this.#sound, run)[0] ?? -1;
      if (focus < 0) continue;
      tried--;
      const finding = this.#notice(patient, run, focus);
      if (finding) return finding;
    }
    return undefined;
  }

  #followUp(patient: Patient, comparison: Comparison, endings: number): Finding | undefined {
    if (comparison.verdict !== "refuted") return undefined;
    const { state, inputs } = comparison;
    for (let count = 0; count < endings; count++) {
      const finding = this.#notice(
        patient,
        patient.runs.extending(state, inputs),
        inputs.length - 1,
      );
      if (finding) return finding;
    }
    return undefined;
  }

  /** What the statements make of the sound design. Anything found would discredit the rest. */
  control(): Finding | undefined {
    const patient = this.#admit(this.#sound);
    for (let count = 0; count < 2 * GLANCE.tried; count++) {
      const finding = this.#notice(patient, this.#draw(patient, count), 0);
      if (finding) return finding;
    }
    return undefined;
  }

  examine(mutant: Netlist): Finding {
    const patient = this.#admit(stepperOf(mutant));
    const atOnce = this.#search(patient, GLANCE);
    if (atOnce) return atOnce;
    const steps = compareSteps(this.subject, mutant, Date.now() + 1000 * this.seconds);
    if (steps.verdict === "proved") return { verdict: "harmless", equal: "steps" };
    const inOneStep = this.#followUp(patient, steps, 1);
    if (inOneStep) return inOneStep;
    const runs = compareRuns(this.subject, mutant, Date.now() + 1000 * this.seconds);
    if (runs.verdict === "proved") return { verdict: "harmless", equal: "runs" };
    const found =
      this.#followUp(patient, runs, ENDINGS) ??
      this.#search(patient, SEARCH) ??
      this.#search(patient, SEARCH_INSIDE);
    const shown = this.subject.reset === undefined ? steps : runs;
    if (found || shown.verdict !== "refuted") return found ?? { verdict: "unnoticed" };
    return { verdict: "unnoticed", differs: { state: shown.state, inputs: shown.inputs } };
  }
}

// Circuits for proof scripts, and the tactic that decides claims about them.
import { parse } from "node:path";
import * as kernel from "../../kernel/index.ts";
import type { Term } from "../../kernel/index.ts";
import { solved, steps, tactic, TacticError, type Tactic } from "../../prover/core/goal.ts";
import type { Fact } from "../../prover/core/lemma.ts";
import { entry } from "../../prover/core/memo.ts";
import { argumentsOf, symbolOf } from "../../prover/core/terms.ts";
import { InputError } from "../../prover/errors.ts";
import { readGateNetwork } from "../../prover/formats/gate-level/read.ts";
import { pathOf } from "../../prover/formats/read-file.ts";
import { readStg } from "../../prover/formats/stg/read.ts";
import { split, type Definition } from "../../prover/index.ts";
import { call } from "../../prover/logic/tuples.ts";
import { Site } from "../../prover/site.ts";
import { didYouMean, escapeInvisible, quoteName } from "../../prover/syntax/spelling.ts";
import { circuitInvariant } from "./circuit.ts";
import { compose, type Composition } from "./composition.ts";
import { whenIn } from "./faults.ts";
import { someNames } from "./interface.ts";
import { CircuitModel } from "./model.ts";
import { circuitsByConstant } from "./registry.ts";
import { Verifier, type Outcome } from "./verifier.ts";

export interface CircuitOptions {
  /** An STG or a state graph. Without one, the inputs may change at any time. */
  readonly env?: string | URL;
  /** genlib files for the cells. */
  readonly lib?: readonly (string | URL)[];
  readonly top?: string;
  /** Gives the zero-delay gates a delay like any other. */
  readonly delayAll?: boolean;
  /** Collapses gates first, and checks each collapsed gate in its context. */
  readonly hierarchical?: boolean;
  /** What the names of its constants start with. By default it is the file's name. */
  readonly name?: string;
}

export interface LoadedCircuit {
  /** The gates, and the net of their environment: the first two arguments of each property. */
  readonly term: Term;
  readonly environment: Term;
  /** The standard properties of this circuit, as statements. */
  readonly conforms: Term;
  readonly hazardFree: Term;
  readonly deadlockFree: Term;
  /** `circuitInvariant term environment`, to be applied to a predicate on the levels. */
  readonly invariant: Term;
  /** The function that picks a signal's level out of all the levels. */
  signal(name: string): Definition;
}

/** What the readers say of missing initial values, which `compose` finds or refuses. */
const SUPERSEDED = /no initial value is given|no first edge shows the initial value/;

export function readComposition(
  file: string | URL,
  { env, lib = [], top, delayAll }: CircuitOptions,
): { composition: Composition; warnings: string[] } {
  const gates = readGateNetwork(file, { libraries: lib.map(pathOf), top });
  const environment = env === undefined ? undefined : readStg(env);
  const { composition, warnings } = compose(gates.network, environment?.stg, { delayAll });
  const read = [...gates.warnings, ...(environment?.warnings ?? [])];
  return {
    composition,
    warnings: [...read.filter((each) => !SUPERSEDED.test(each)), ...warnings.map(escapeInvisible)],
  };
}

const loaded = new Map<
  Term | undefined,
  { verifier: Verifier; signals: Map<number, Definition> }
>();

/** Reads gate-level Verilog, and defines the circuit and its environment. */
export function loadCircuit(file: string | URL, options: CircuitOptions = {}): LoadedCircuit {
  const { composition, warnings } = readComposition(file, options);
  for (const warning of warnings) console.warn(warning);
  const name = options.name ?? parse(pathOf(file)).name.replace(/\W/g, "_");
  const model = new CircuitModel(composition, name, new Site(loadCircuit));
  const verifier = new Verifier(model, options.hierarchical);
  const signals = new Map<number, Definition>();
  loaded.set(model.circuit, { verifier, signals });
  circuitsByConstant.set(model.circuit, model);
  return {
    term: model.circuit,
    environment: model.net.term,
    conforms: verifier.statementOf("conforms"),
    hazardFree: verifier.statementOf("hazardFree"),
    deadlockFree: verifier.statementOf("deadlockFree"),
    invariant: call(circuitInvariant, model.circuit, model.net.term),
    signal: function signal(wanted: string): Definition {
      const { names } = composition;
      if (names.includes(wanted))
        return entry(signals, names.indexOf(wanted), (k) => model.defineSignal(k));
      const remedy = didYouMean(wanted, names) ?? `it has ${someNames(names)}`;
      throw new InputError(
        `${composition.name} has no signal ${quoteName(wanted)}: ${remedy}`,
        new Site(signal).location,
      );
    },
  };
}

function outcomeOf(claim: Term, facts: Fact): Outcome | undefined {
  const [circuit, environment] = argumentsOf(claim);
  const { verifier, signals } = loaded.get(circuit) ?? {};
  if (!verifier || !signals || environment !== verifier.model.net.term) return undefined;
  const options = { deadline: Infinity };
  if (symbolOf(claim) === circuitInvariant.term.symbol) {
    return verifier.checkInvariant(claim, [facts, [...signals.values()]], options);
  }
  const properties = ["conforms", "hazardFree", "deadlockFree"] as const;
  const property = properties.find((each) => verifier.statementOf(each) === claim);
  return property && verifier.check(property, options);
}

/**
 * Proves a standard property or an invariant of a loaded circuit, or a conjunction of them, from its
 * reachable states. The facts are the definitions that an invariant uses.
 */
export const byCircuit: (...facts: Fact[]) => Tactic = tactic((...facts: Fact[]) => {
  const decide: Tactic = (goal) => {
    const outcome = outcomeOf(goal.conclusion, facts);
    if (!outcome) {
      throw new TacticError(
        "the goal is not conforms, hazardFree, deadlockFree or an invariant of a loaded circuit",
        { goal },
      );
    }
    if (outcome.verdict === "proved") return solved(outcome.theorem);
    if (outcome.verdict === "unknown")
      throw new TacticError(`the search gave up: ${outcome.reason}`, { goal });
    const { description, trace } = outcome.fault;
    throw new TacticError(escapeInvisible(description), { goal, notes: [whenIn(trace)] });
  };
  return (goal) =>
    (kernel.operands(kernel.logicalSymbols.and, goal.conclusion) ? steps(split(), decide) : decide)(
      goal,
    );
});

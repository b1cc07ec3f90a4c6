// Decides the properties of one circuit: a kernel theorem, or a run that the simulator confirms.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { reachableStates } from "../../prover/checking/bdd/reachable.ts";
import type { CheckOptions, EngineName } from "../../prover/checking/bit-machine.ts";
import type { Fact } from "../../prover/core/lemma.ts";
import { lazy } from "../../prover/core/memo.ts";
import { conjunct } from "../../prover/logic/bool.ts";
import { call } from "../../prover/logic/tuples.ts";
import { bitMachineOf } from "../checking/lift.ts";
import { circuitDeadlockFree, conforms, hazardFree } from "./circuit.ts";
import { close, conformanceClaim, deadlockClaim, environmentClaim } from "./claims.ts";
import { hazardClaim, invariantClaim, type Claim } from "./claims.ts";
import type { Move } from "./composition.ts";
import { deadlockIn, hazardIn, refuseFaultyEnvironment, unexpectedOutputIn } from "./faults.ts";
import { violationIn, type Fault } from "./faults.ts";
import { verifyHierarchy, type Hierarchy } from "./hierarchy/method.ts";
import { lifter } from "./lifter.ts";
import type { CircuitModel } from "./model.ts";
import { CircuitReading } from "./reading.ts";
import { choicesIn, FEW_NODES, searchAll, searchFault } from "./search.ts";
import { Simulator } from "./simulator.ts";

export type Outcome = { readonly notes: readonly string[] } & (
  | { readonly verdict: "proved"; readonly engine: EngineName; readonly theorem: Theorem }
  | {
      readonly verdict: "refuted";
      readonly engine: EngineName | "simulation";
      readonly fault: Fault;
    }
  | { readonly verdict: "unknown"; readonly reason: string }
);

const DEFINITIONS = { conforms, hazardFree, deadlockFree: circuitDeadlockFree };
export type StandardProperty = keyof typeof DEFINITIONS;

export class Verifier {
  readonly reading: CircuitReading;
  readonly simulator: Simulator;
  /** That no reachable state overflows the environment, once that is proved. */
  #isSafe: Theorem | undefined;
  #hierarchy: Hierarchy | undefined;

  /** A faulty environment is an InputError, here or in any method that meets it. */
  constructor(
    readonly model: CircuitModel,
    readonly hierarchical = false,
  ) {
    this.reading = new CircuitReading(model);
    this.simulator = new Simulator(model.composition);
    refuseFaultyEnvironment(this.simulator, []);
  }

  statementOf(property: StandardProperty): Term {
    return call(DEFINITIONS[property], ...this.reading.subject);
  }

  check(property: StandardProperty, options: CheckOptions): Outcome {
    const { reading, simulator } = this;
    const statement = this.statementOf(property);
    if (property === "hazardFree") {
      return this.#decide(statement, this.#hazards(), options, (run, last) =>
        hazardIn(simulator, [...run, ...last]),
      );
    }
    const [claim, explain] =
      property === "conforms"
        ? [conformanceClaim, unexpectedOutputIn]
        : [deadlockClaim, deadlockIn];
    return this.#decide(statement, claim(reading, statement), options, (run) =>
      explain(simulator, run),
    );
  }

  /** Decides `circuitInvariant circuit env property`. The facts unfold what the property uses. */
  checkInvariant(statement: Term, facts: Fact, options: CheckOptions): Outcome {
    const claim = invariantClaim(this.reading, statement, facts);
    const explain = (run: readonly Move[]) =>
      violationIn(this.simulator, run, claim.parts[0]!, this.reading.levelBits);
    return this.#decide(statement, claim, options, explain);
  }

  count(options: CheckOptions): bigint | undefined {
    const states = reachableStates(this.#machine(), options);
    if (!this.#isSafe) {
      const run = states.runTo(kernel.not(kernel.allOf(this.#environment().parts)));
      if (Array.isArray(run)) {
        const moves = this.#movesOf(choicesIn(this.#machine(), run));
        refuseFaultyEnvironment(this.simulator, moves.slice(0, run.length - 1));
      }
      if (run !== "unreachable") return undefined;
    }
    return states.count();
  }

  readonly #machine = lazy(() => bitMachineOf(this.reading.view()));
  readonly #lift = lazy(() => lifter(this.reading.view()));
  readonly #environment = lazy(() => environmentClaim(this.reading));
  readonly #hazards = lazy(() => hazardClaim(this.reading, this.statementOf("hazardFree")));

  /** `explain` gets the moves that lead to the last state, and the move from there if there is one. */
  #decide(
    statement: Term,
    claim: Claim,
    options: CheckOptions,
    explain: (run: readonly Move[], last: readonly Move[]) => Fault,
  ): Outcome {
    // The environment is checked in the same search, so a shallow fault needs no complete one first.
    const environment = kernel.allOf(this.#isSafe ? [] : this.#environment().parts);
    const property = kernel.and(environment, kernel.allOf(claim.parts));
    const proved = (engine: EngineName, holds: Theorem, notes: readonly string[]): Outcome => {
      this.#isSafe ??= this.#environment().conclude(conjunct(holds, 0));
      const theorem = close(
        this.reading,
        statement,
        claim.conclude(conjunct(holds, 1)),
        this.#isSafe,
      );
      return { verdict: "proved", engine, theorem, notes };
    };
    const machine = this.#machine();
    const found = options.engine
      ? undefined
      : searchFault(machine, property, this.reading.conditions(), options);
    const notes: string[] = [];
    if (this.hierarchical) {
      const hierarchy = this.#hierarchyWithin(options, found !== undefined);
      const holds = found
        ? undefined
        : hierarchy.prove(property, [environment, ...claim.parts], options);
      if (holds) return proved("bdd", holds, hierarchy.notes);
      notes.push(...hierarchy.notes, "the verdict comes from the flat circuit");
    }
    const answer = found ?? searchAll(machine, property, options);
    if (answer.verdict === "unknown") return { ...answer, notes };
    if (answer.verdict === "proved") return proved(answer.engine, this.#lift()(answer), notes);
    const run = this.#movesOf(answer.run.slice(0, -1));
    refuseFaultyEnvironment(this.simulator, run);
    const fault = explain(run, this.#movesOf(answer.run.slice(-1)));
    if (answer.engine === "simulation")
      notes.push("a shorter run may exist; --shortest waits for one");
    return { verdict: "refuted", engine: answer.engine, fault, notes };
  }

  /** Of a circuit that is known to be broken, the method is only asked briefly where it fails. */
  #hierarchyWithin(options: CheckOptions, isBroken: boolean): Hierarchy {
    const { parts } = this.#hazards();
    if (!isBroken) return (this.#hierarchy ??= verifyHierarchy(this.reading, parts, options));
    return (
      this.#hierarchy ?? verifyHierarchy(this.reading, parts, { ...options, nodeLimit: FEW_NODES })
    );
  }

  #movesOf(choices: readonly number[]): Move[] {
    return choices.flatMap((choice) => this.simulator.moves[choice] ?? []);
  }
}

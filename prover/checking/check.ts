// Decides whether a property holds in every step of every run, with a proof or a counterexample.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { decide } from "../core/decide.ts";
import { boundedSearch, induction } from "../solvers/checking/bounded.ts";
import { Effort, OutOfTime, type Engine } from "../solvers/checking/engine.ts";
import { pdr } from "../solvers/checking/pdr.ts";
import { baseClaim, consequenceClaim, framesOf, stepClaim } from "./bit-machine.ts";
import type { BitMachine, BitVerdict, CheckOptions, EngineName } from "./bit-machine.ts";
import { Translation } from "./translation.ts";

export function checkBits(machine: BitMachine, property: Term, options: CheckOptions): BitVerdict {
  const translation = new Translation(machine, [property]);
  const problem = { ...translation.system, bad: translation.watched[0]! ^ 1 };
  const bound = { steps: 0 };
  const makers: [EngineName, (effort: Effort) => Engine][] = [
    ["bmc", (effort) => boundedSearch(problem, effort, bound)],
    ["pdr", (effort) => pdr(problem, effort, bound, options.shortest ?? false)],
    ["induction", (effort) => induction(problem, effort, bound)],
  ];
  const players = makers
    .filter(
      ([name]) =>
        name === (options.engine ?? name) || (name === "bmc" && options.engine === "induction"),
    )
    .map(([engine, make]) => {
      const effort = new Effort(options);
      return { engine, effort, task: make(effort) };
    });
  const prove = (claim: Term): Theorem => {
    const decision = decide(claim, options);
    if (decision.verdict === "proved") return decision.theorem;
    throw decision.verdict === "unknown" ? new OutOfTime() : new Error("the invariant is wrong");
  };
  try {
    while (players.length > 0) {
      const { engine, effort, task } = players.sort((a, b) => a.effort.work - b.effort.work)[0]!;
      effort.checkClock();
      const { done, value } = task.next();
      if (!done) continue;
      players.shift();
      if (!value) continue;
      if ("start" in value) return { verdict: "refuted", engine, run: translation.valuesIn(value) };
      const invariant = kernel.allOf(
        value.clauses.map((clause) =>
          kernel.not(kernel.allOf(clause.map((literal) => translation.termOf(literal ^ 1)))),
        ),
      );
      const frames = framesOf(machine, invariant, value.depth);
      const [base, step] = [prove(baseClaim(frames)), prove(stepClaim(frames))];
      const consequence = prove(consequenceClaim(machine, invariant, property));
      const { depth } = value;
      return {
        verdict: "proved",
        engine,
        induction: { invariant, depth, base, step },
        consequence,
      };
    }
    return { verdict: "unknown", reason: "the engines can go no further" };
  } catch (error) {
    if (error instanceof OutOfTime) return { verdict: "unknown", reason: "the time ran out" };
    throw error;
  }
}

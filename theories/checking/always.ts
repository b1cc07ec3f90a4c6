// Decides `always machine environment property` with no invariant from the user.
import * as kernel from "../../kernel/index.ts";
import type { Term } from "../../kernel/index.ts";
import type { BitRun, CheckOptions } from "../../prover/checking/bit-machine.ts";
import { backward, rightOf } from "../../prover/core/equality.ts";
import { domainOf, variant } from "../../prover/core/terms.ts";
import { discoverView, type Guidance } from "./discovery.ts";
import type { SpelledVector } from "./evaluation.ts";
import { checkHere, type ViewVerdict } from "./lift.ts";
import { closeAlways, type Setting } from "./rules.ts";

/** A run, with the netlists' states and inputs that its atoms are bits of. */
export interface Refutation {
  readonly verdict: "refuted";
  readonly engine: string;
  readonly run: BitRun;
  readonly vectors: readonly SpelledVector[];
}

export type Verdict = Exclude<ViewVerdict, { verdict: "refuted" }> | Refutation;

/** The variables differ from those that are free in the terms. */
export function settingOf(machine: Term, environment: Term, ...others: readonly Term[]): Setting {
  const taken = [machine, environment, ...others].flatMap(kernel.freeVariables);
  const state = variant("state", domainOf(environment), taken);
  const input = variant("input", domainOf(kernel.apply(environment, state)), taken);
  return { machine, environment, state, input };
}

export function checkAlways(
  machine: Term,
  environment: Term,
  property: Term,
  options: CheckOptions & Guidance,
): Verdict {
  const setting = settingOf(machine, environment, property);
  const claim = kernel.apply(property, setting.state, setting.input);
  const { view, readings, vectors } = discoverView(setting, [claim], options);
  const result = checkHere(view, rightOf(readings[0]!), options);
  if (result.verdict === "refuted") return { ...result, vectors };
  if (result.verdict === "unknown") return result;
  const theorem = closeAlways(setting, property, backward(readings[0], result.theorem));
  return { ...result, theorem };
}

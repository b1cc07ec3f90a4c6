// The standard properties by name: what each states, and how it is decided.
import type { Term } from "../../kernel/index.ts";
import type { CheckOptions } from "../../prover/checking/bit-machine.ts";
import type { Definition } from "../../prover/index.ts";
import { call } from "../../prover/logic/tuples.ts";
import { deadlockFree, live, safe } from "../petri-nets/net.ts";
import type { Analysis } from "./analysis.ts";
import { meaningOf } from "./bound.ts";
import { decideBounded, decideDeadlockFree, decideDefined } from "./claims.ts";
import { decideNormal, restated } from "./claims.ts";
import { decideDeterminate } from "./determinacy.ts";
import { Undecided } from "./enabling.ts";
import type { Verdict } from "./explorer.ts";
import { decideLive } from "./liveness.ts";
import { signalsOfKind, type StgInLogic } from "./load.ts";
import { consistent, csc, inputProper, normal } from "./properties.ts";
import { outputDeterminate, persistent, usc } from "./properties.ts";

type Decide = (analysis: Analysis, options: CheckOptions) => Verdict;

export interface StandardProperty {
  claim(stg: StgInLogic): Term;
  readonly decide: Decide;
}

/** Answers "unknown" where the bits cannot describe the initial state, or a reading gives up. */
export function cautiously(decide: Decide): Decide {
  return (analysis, options) => {
    if (!analysis.startsWithinBound) return analysis.unbounded(options);
    try {
      return decide(analysis, options);
    } catch (error) {
      if (!(error instanceof Undecided)) throw error;
      return { verdict: "unknown", reason: error.message };
    }
  };
}

function ofNet(definition: Definition, decide: Decide): StandardProperty {
  return { claim: ({ net }) => call(definition, net.term), decide };
}

function ofStg(definition: Definition, decide?: Decide): StandardProperty {
  const byDefinition: Decide = (analysis, options) =>
    decideDefined(analysis, meaningOf(definition, analysis.stg.term), options);
  return {
    claim: ({ term }) => call(definition, term),
    decide: cautiously(decide ?? byDefinition),
  };
}

/** Each comes after those that it depends on. `safe` needs an analysis whose bound is 1. */
export const standardProperties = {
  safe: ofNet(safe, (analysis, options) =>
    restated(meaningOf(safe, analysis.stg.net.term), decideBounded(analysis, options)),
  ),
  consistent: ofStg(consistent),
  "deadlock-free": ofNet(deadlockFree, cautiously(decideDeadlockFree)),
  persistent: ofStg(persistent),
  "input-proper": ofStg(inputProper),
  "output-determinate": ofStg(outputDeterminate, decideDeterminate),
  csc: ofStg(csc),
  usc: ofStg(usc),
  normal: ofStg(normal, (analysis, options) =>
    decideNormal(analysis, signalsOfKind(analysis.stg.data, "output", "internal"), options),
  ),
  live: ofNet(live, cautiously(decideLive)),
} satisfies Record<string, StandardProperty>;

export type PropertyName = keyof typeof standardProperties;

// From the verdicts on an STG to findings, with their assumptions and replayed runs.
import type { CheckOptions } from "../../../prover/checking/bit-machine.ts";
import { memoize } from "../../../prover/core/memo.ts";
import { numeral } from "../../../prover/logic/numerals.ts";
import { call } from "../../../prover/logic/tuples.ts";
import { escapeInvisible } from "../../../prover/syntax/spelling.ts";
import { bounded } from "../../../theories/petri-nets/net.ts";
import { Analysis } from "../../../theories/stg/analysis.ts";
import { decideBounded } from "../../../theories/stg/claims.ts";
import { standardProperties, type PropertyName } from "../../../theories/stg/decide.ts";
import { byAnyEngine, statesOf, type Verdict } from "../../../theories/stg/explorer.ts";
import { replayFault } from "../../../theories/stg/faults.ts";
import { grantsOf, type StgInLogic } from "../../../theories/stg/load.ts";
import { warn } from "../../output.ts";
import { counted } from "../../replay/reports/text.ts";
import { counterexampleOf, searchByUnfolding } from "./runs.ts";
import type { Finding } from "../subject.ts";

export type Name = PropertyName | "bounded";

const PROVED: Record<PropertyName, string> = {
  safe: "no place ever holds more than one token",
  consistent: "the rises and falls of each signal alternate",
  "deadlock-free": "every reachable marking enables a transition",
  persistent: "an output or internal signal that is enabled stays so until it changes",
  "input-proper": "the circuit disables no input, and no internal signal enables one",
  "output-determinate": "the edges so far decide which outputs and internal signals are enabled",
  csc: "the code decides which outputs and internal signals are enabled",
  usc: "the code decides the marking",
  normal: "each output and internal signal is a monotonic function of the code",
  live: "every transition can fire again, whatever has happened",
};
export const OF_THE_NET: readonly Name[] = ["safe", "bounded", "deadlock-free", "live"];

/** The checks of one file, each made once. */
export class Checks {
  readonly #analysisAt = memoize((bound: number) => new Analysis(this.stg, bound));
  readonly #verdicts = new Map<Name, Verdict>();

  constructor(
    readonly stg: StgInLogic,
    readonly bound: number,
  ) {}

  finding(name: Name, options: CheckOptions): Finding {
    const { stg } = this;
    const verdict = this.#verdict(name, options);
    const assumptions = this.#assumptions(name, options).map(escapeInvisible);
    const report = (lines: string[]) => ({ assumptions, lines: lines.map(escapeInvisible) });
    if (verdict.verdict === "unknown")
      return { verdict: "unknown", ...report([this.#why(verdict)]) };
    const fields = { engine: verdict.engine };
    if (verdict.verdict === "proved") {
      const [claim, headline] =
        name === "bounded"
          ? [
              call(bounded, numeral(this.bound), stg.net.term),
              `no place ever holds more than ${counted(this.bound, "token")}`,
            ]
          : [standardProperties[name].claim(stg), PROVED[name]];
      return { verdict: "proved", claim, theorem: verdict.theorem, fields, ...report([headline]) };
    }
    const [property, bound] = [
      name === "bounded" ? "safe" : name,
      name === "safe" ? 1 : this.bound,
    ] as const;
    const lines = replayFault(stg.data, property, bound, verdict);
    const isBounded =
      property === "safe" || verdict.engine === "unfolding" || this.#keepsBound(options);
    // Beyond the bound, dummies may enable more than the bits or the replay can tell.
    if (!isBounded && this.#looksThroughDummies(name)) {
      return {
        verdict: "unknown",
        ...report([this.#why(this.#analysisAt(bound).unbounded(options))]),
      };
    }
    if (!lines) throw new Error(`the counterexample to ${name} does not replay`);
    const among = isBounded
      ? verdict.shortestAmong
      : `the runs with at most ${counted(bound, "token")} on a place`;
    if (verdict.engine === "unfolding") lines.push("a shorter run may exist");
    else if (among) lines.push(`it is a shortest one among ${among}`);
    const { traces, files } = counterexampleOf(stg.data, verdict.runs, lines[0]!);
    const { theorem } = verdict;
    return {
      verdict: "refuted",
      theorem,
      files,
      fields: { ...fields, ...traces },
      ...report(lines),
    };
  }

  count(options: CheckOptions): bigint | undefined {
    const analysis = this.#analysisAt(this.bound);
    if (this.#keepsBound(options)) return statesOf(analysis.view, options).count();
    warn(`the states were not counted: ${this.#why(analysis.unbounded(options))}`);
    return undefined;
  }

  #keepsBound(options: CheckOptions): boolean {
    const analysis = this.#analysisAt(this.bound);
    return analysis.startsWithinBound && analysis.room(byAnyEngine(options)).verdict === "proved";
  }

  #verdict(name: Name, options: CheckOptions): Verdict {
    const known = this.#verdicts.get(name);
    const verdict = known && known.verdict !== "unknown" ? known : this.#decide(name, options);
    this.#verdicts.set(name, verdict);
    return verdict;
  }

  #decide(name: Name, options: CheckOptions): Verdict {
    if (name === "bounded") return decideBounded(this.#analysisAt(this.bound), options);
    if (name === "normal") {
      // One coding conflict goes against both directions at once.
      const csc = this.#verdict("csc", options);
      if (csc.verdict === "refuted") return csc;
    }
    const { data } = this.stg;
    const bound = name === "safe" ? 1 : this.bound;
    const found = options.engine === "unfolding" && searchByUnfolding(data, name, options);
    // The unfolding blocks the edges that are not consistent, so it can see a conflict that is none.
    if (found && found.verdict === "refuted" && replayFault(data, name, bound, found)) return found;
    return standardProperties[name].decide(this.#analysisAt(bound), options);
  }

  #why(verdict: Verdict): string {
    if (verdict.verdict !== "unknown") throw new Error("only an open verdict has a reason");
    if (!verdict.needsBound) return verdict.reason;
    const remedy = this.bound === 1 ? "give a bound, such as --bound 2" : "give a larger --bound";
    return `${verdict.reason}; to go on, ${remedy}`;
  }

  #looksThroughDummies(name: Name): boolean {
    const hasDummies = this.stg.data.transitions.some(({ change }) => !change);
    return hasDummies && ![...OF_THE_NET, "consistent", "usc"].includes(name);
  }

  #assumptions(name: Name, options: CheckOptions): string[] {
    const { data } = this.stg;
    if (OF_THE_NET.includes(name) || name === "consistent" || data.signals.length === 0) return [];
    const grants = name === "persistent" ? grantsOf(data).filter((each) => each.length > 1) : [];
    const assumptions = grants.map((signals) => {
      const names = signals.map((a) => data.signals[a]!.name).join(", ");
      return `the grants of a mutex may disable each other: ${names}`;
    });
    if (this.#looksThroughDummies(name)) {
      assumptions.push("a signal is enabled where dummies alone can enable it");
    }
    const { verdict } = this.#verdict("consistent", byAnyEngine(options));
    if (verdict === "proved") return assumptions;
    const status = verdict === "refuted" ? "is not consistent" : "is not known to be consistent";
    return [
      ...assumptions,
      `a repeated rise or fall leaves its signal as it is: the STG ${status}`,
    ];
  }
}

// The runs that refute a property of an STG: as fields and files, and from the unfolding.
import type { CheckOptions } from "../../../prover/checking/bit-machine.ts";
import { writeVcd } from "../../../prover/formats/vcd.ts";
import { drawStg } from "../../../prover/nets/picture.ts";
import type { Stg } from "../../../prover/nets/stg.ts";
import { searchUnfolding } from "../../../prover/nets/unfolded.ts";
import type { PropertyName } from "../../../theories/stg/decide.ts";
import type { Run, Verdict } from "../../../theories/stg/explorer.ts";
import { eventsOf } from "../../../theories/stg/faults.ts";
import { played, type Position } from "../../../theories/stg/token-game.ts";
import type { Counterexample } from "../subject.ts";

/** A place shows 1 for a token, and x for several. */
function levelsAt({ values, tokens }: Position): string {
  return values.map(Number).join("") + tokens.map((count) => (count > 1 ? "x" : count)).join("");
}

/** Time k shows the state after k firings. Of several runs, each has its own scope. */
function waveformOf(stg: Stg, runs: readonly Run[]): Iterable<string> {
  const paths = runs.flatMap((_, k) => {
    const scope = runs.length > 1 ? [stg.name, `run${k + 1}`] : [stg.name];
    return [
      ...stg.signals.map(({ name }) => [...scope, "signals", name]),
      ...stg.places.map(({ name }) => [...scope, "places", name]),
    ];
  });
  const positions = runs.map((run) => played(stg, run));
  const length = Math.max(...positions.map((each) => each.length));
  const sampleAt = (time: number) => positions.map((each) => levelsAt(each[time] ?? each.at(-1)!));
  return writeVcd(
    paths,
    Array.from({ length }, (_, time) => sampleAt(time).join("")),
  );
}

export function counterexampleOf(
  stg: Stg,
  runs: readonly Run[],
  caption: string,
): { traces: object; files: Counterexample } {
  const events = runs.map((run) => eventsOf(stg, run));
  const further = runs.length > 2 && { opposingTraces: events.slice(2) };
  return {
    traces: runs.length === 1 ? { trace: events[0] } : { traces: events.slice(0, 2), ...further },
    files: {
      vcd: () => waveformOf(stg, runs),
      svg: () => drawStg(stg, { runs: runs.slice(0, 2), caption }),
    },
  };
}

/** A refutation, if the unfolding has one. Anything else is left to the engines that prove. */
export function searchByUnfolding(
  stg: Stg,
  property: PropertyName,
  { deadline }: CheckOptions,
): Verdict | undefined {
  const question = (["safe", "deadlock-free", "csc", "usc"] as const).find((q) => q === property);
  const answer = question && searchUnfolding(stg, question, { deadline });
  const refuted = { verdict: "refuted", engine: "unfolding" } as const;
  if (answer?.outcome === "found") return { ...refuted, runs: answer.runs };
  if (answer?.outcome === "unsafe" && property === "safe")
    return { ...refuted, runs: [answer.run] };
  return undefined;
}

// Which forms of each component are shown: one for each way in which theorems fill its slots.
import { entry } from "../../prover/core/memo.ts";
import type { Failure } from "../replay/results.ts";
import type { ComponentFacts, Correspondence, Mention, MentionRef } from "./facts.ts";
import type { Portrait, TheoremFacts } from "./facts.ts";

export interface Build {
  readonly component: ComponentFacts;
  readonly title: string;
  /** Otherwise it is the model as written, with its slots open. */
  readonly isFilled: boolean;
  /** A script that has it, and where. */
  readonly file: string;
  readonly ref: MentionRef;
  portrait?: Portrait;
  correspondence?: Correspondence | Failure;
}

interface Stating {
  readonly file: string;
  readonly name: string;
  readonly facts?: TheoremFacts | undefined;
}

type Candidate = Mention & Pick<Build, "file" | "ref">;

export function grouped<T>(items: Iterable<T>, keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) entry(groups, keyOf(item), () => []).push(item);
  return [...groups.values()];
}

/** `queue n depth` stands for `queue 4 2` too. Of equals, the one with the most premises is safest. */
function mostGeneral(alike: readonly Candidate[]): Candidate[] {
  const most = Math.max(...alike.map(({ filled }) => filled!.variables));
  const general = alike
    .filter(({ filled }) => filled!.variables === most)
    .sort((a, b) => b.filled!.conditions - a.filled!.conditions);
  return grouped(general, ({ filled }) => filled!.pattern).map(([first]) => first!);
}

export function chooseBuilds(theorems: readonly Stating[]): Build[] {
  const candidates = theorems.flatMap(({ file, name, facts }) =>
    (facts?.mentions ?? []).map((each, mention): Candidate => {
      return { ...each, file, ref: { theorem: name, mention } };
    }),
  );
  return grouped(candidates, ({ component }) => component.digest).flatMap((mentions) => {
    const withGates = mentions.filter(({ filled }) => filled);
    const builds = grouped(withGates, ({ filled }) => filled!.skeleton)
      .flatMap(mostGeneral)
      .map(({ component, file, ref, filled }): Build => {
        return { component, file, ref, title: filled!.text, isFilled: true };
      })
      .sort((a, b) => a.title.length - b.title.length);
    const { component, file, ref } = mentions[0]!;
    if (builds.length > 0 && component.slots.length === 0) return builds;
    const title = [component.name, ...component.sizes, ...component.slots].join(" ");
    return [...builds, { component, file, ref, title, isFilled: false }];
  });
}

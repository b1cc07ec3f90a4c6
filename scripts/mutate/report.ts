// A sweep's findings, as text.
import type { Report, Result } from "./results.ts";

const MOST_STEPS_SHOWN = 8;

const EQUAL = {
  steps: "proved to have the design's outputs and next state, in every state",
  runs: "proved to act as the design does at its ports, on every run from reset",
};

function reasonFor(result: Result): string {
  if (result.verdict === "noticed") return `${result.theorem} is false of it`;
  if (result.verdict === "harmless") return EQUAL[result.equal];
  if (!result.differs) return "whether it differs from the design was not decided";
  const { state, inputs } = result.differs;
  if (inputs.length > MOST_STEPS_SHOWN) return `differs in step ${inputs.length - 1} of a run`;
  return `differs ${state && `from state ${state} `}on inputs ${inputs.join(" ")}`;
}

/** Lists the mutants that went unnoticed, or all of them. */
export function reportLines({ top, theorems, counts, mutants }: Report, all: boolean): string[] {
  const listed = mutants
    .filter(({ verdict }) => all || verdict === "unnoticed")
    .map(
      (each) => `${each.verdict}  ${each.path} (${each.gate}) ${each.change}: ${reasonFor(each)}`,
    );
  const tally = (count: number, what: string): string => `  ${String(count).padStart(5)}  ${what}`;
  const noticing = theorems.flatMap((name) => {
    const count = mutants.filter(
      (each) => each.verdict === "noticed" && each.theorem === name,
    ).length;
    return count > 0 ? [tally(count, `noticed by ${name}`)] : [];
  });
  const harmless = Object.entries(EQUAL).flatMap(([kind, meaning]) => {
    const count = mutants.filter(
      (each) => each.verdict === "harmless" && each.equal === kind,
    ).length;
    return count > 0 ? [tally(count, `harmless: ${meaning}`)] : [];
  });
  return [
    ...listed,
    `${top}: ${counts.mutants} mutants`,
    ...noticing,
    ...harmless,
    tally(counts.unnoticed, "unnoticed"),
  ];
}

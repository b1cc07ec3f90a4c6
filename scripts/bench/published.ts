// Every verdict that the corpus publishes on STGs and gate-level circuits, beside ours.
import { findCorpus } from "./corpus.ts";
import { ourVerdicts, publishedCircuits } from "./published-circuits.ts";
import { differences, openStg, publishedVerdicts } from "./published-stgs.ts";
import { printTable, sum } from "./table.ts";

interface Comparison {
  readonly verdicts: number;
  readonly wrong: readonly string[];
}

function compareStgs(corpus: string): Comparison[] {
  return Array.from(publishedVerdicts(corpus), ([file, expected]) => ({
    verdicts: expected.length,
    wrong: differences(openStg(corpus, file), expected).map((line) => `${file}: ${line}`),
  }));
}

function compareCircuits(corpus: string): Comparison[] {
  return publishedCircuits(corpus).map((published) => ({
    verdicts: published.verdicts.length,
    wrong: ourVerdicts(corpus, published)
      .filter(([, holds], k) => holds !== published.verdicts[k]![1])
      .map(([property, holds]) => `${published.file}: ${property} is ${holds ?? "undecided"}`),
  }));
}

export function run(): void {
  const corpus = findCorpus();
  if (!corpus) return;
  const kinds = Object.entries({ STGs: compareStgs, Circuits: compareCircuits });
  const rows = kinds.map(([kind, compare]) => {
    const start = process.cpuUsage();
    const files = compare(corpus);
    const wrong = files.flatMap((file) => file.wrong);
    for (const line of wrong) console.log(`differs: ${line}`);
    if (wrong.length > 0) process.exitCode = 1;
    const verdicts = sum(files.map((file) => file.verdicts));
    return {
      Kind: kind,
      Files: files.length,
      Verdicts: verdicts,
      Matched: verdicts - wrong.length,
      "CPU (s)": (process.cpuUsage(start).user / 1e6).toFixed(1),
    };
  });
  printTable(rows);
}

// The corpus's STGs: every published verdict, and the families with their exact counts.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { inferenceCount } from "../../kernel/index.ts";
import { differences, openStg, publishedVerdicts, rowsOf, verdictOf } from "./stg-published.ts";
import { printTable } from "./table.ts";

/** Versify's seconds in Roig's thesis, on a workstation of 1997. */
const THESIS_SECONDS: Record<string, number> = {
  "philosophers-4.g": 0.01,
  "philosophers-16.g": 0.64,
  "philosophers-64.g": 11.16,
  "mutex-20.g": 13,
  "mutex-60.g": 403,
};

const secondsSince = (start: NodeJS.CpuUsage): string =>
  (process.cpuUsage(start).user / 1e6).toFixed(1);

function checkPublished(corpus: string): string[] {
  const start = process.cpuUsage();
  const published = [...publishedVerdicts(corpus)];
  const wrong = published.flatMap(([file, expected]) =>
    differences(openStg(corpus, file), expected).map((line) => `${file}: ${line}`),
  );
  const verdicts = published.flatMap(([, expected]) => expected).length;
  printTable([
    {
      Files: published.length,
      Verdicts: verdicts,
      Matched: verdicts - wrong.length,
      "CPU (s)": secondsSince(start),
    },
  ]);
  return wrong;
}

function checkFamilies(corpus: string): string[] {
  const wrong: string[] = [];
  const nets = rowsOf(join(corpus, "families/EXPECTED.tsv")).filter(([file]) =>
    file!.endsWith(".g"),
  );
  const rows = nets.map(([file, states, deadlockFree, remarks]) => {
    const [start, before] = [process.cpuUsage(), inferenceCount()];
    const subject = openStg(corpus, `families/${file}`);
    const usual = subject.properties.filter((each) => !each.onRequest && !each.inapplicable);
    const verdicts = usual.map(({ name }) => ({ name, verdict: verdictOf(subject, name, 300) }));
    const count = subject.count({ deadline: Date.now() + 300_000 });
    const cost = {
      "CPU (s)": secondsSince(start),
      Inferences: (inferenceCount() - before).toLocaleString("en"),
    };
    const named = (wanted: string) =>
      verdicts.flatMap(({ name, verdict }) => (verdict === wanted ? name : []));
    const expected = verdicts.flatMap(({ name: property }) => {
      if (property === "deadlock-free") return { property, holds: deadlockFree === "true" };
      return remarks!.includes(property)
        ? { property, holds: !remarks!.includes(`not ${property}`) }
        : [];
    });
    const faults = [
      ...differences(subject, expected),
      ...named("unknown").map((name) => `${name} is unknown`),
    ];
    if (`${count}` !== states) faults.push(`it has ${states} states, not ${count}`);
    wrong.push(...faults.map((line) => `${file}: ${line}`));
    return {
      Net: file!,
      States: Number(count).toPrecision(3),
      Proved: named("proved").length,
      Refuted: named("refuted").join(", "),
      ...cost,
      "Versify, 1997 (s)": THESIS_SECONDS[file!] ?? "",
    };
  });
  printTable(rows);
  return wrong;
}

export function run(): void {
  const corpus = resolve(process.env.CLOCKLESS_CORPUS || "../shared/corpus");
  if (!existsSync(corpus))
    return console.log("skipped: set CLOCKLESS_CORPUS to the corpus's folder");
  const wrong = checkPublished(corpus);
  console.log();
  wrong.push(...checkFamilies(corpus));
  for (const line of wrong) console.log(`differs: ${line}`);
  if (wrong.length > 0) process.exitCode = 1;
}

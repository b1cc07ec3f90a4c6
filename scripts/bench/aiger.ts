// `clockless check` on the corpus's AIGER files other than HWMCC08's, against the published verdicts.
import { aigerFiles, check, columnsOf, summaryOf, type Outcome } from "./aiger-files.ts";
import { printTable } from "./table.ts";

const LIMIT = 30;

export async function run(): Promise<void> {
  const files = aigerFiles().filter((file) => !file.isHwmcc);
  if (files.length === 0) return;
  const outcomes: Outcome[] = [];
  for (const file of files) outcomes.push(await check(file, LIMIT));
  printTable(files.map((file, k) => columnsOf(file, outcomes[k]!)));
  console.log(`\n${summaryOf(outcomes, LIMIT)}`);
}

// `clockless check` on the corpus's HWMCC08 files, beside ABC's PDR, which checks no proof.
import { basename, dirname } from "node:path";
import { aigerFiles, check, columnsOf, summaryOf, type Verdict } from "./aiger-files.ts";
import { isInstalled, measure, type Measured } from "./measure.ts";
import { printTable, sum } from "./table.ts";

const LIMIT = 30;
const ABC_LIMIT = 10;

export async function run(): Promise<void> {
  const files = aigerFiles().filter((file) => file.isHwmcc);
  if (files.length === 0) return;
  const hasPeer = isInstalled("berkeley-abc");
  const rows = [];
  for (const file of files) {
    const ours = await check(file, LIMIT);
    rows.push({ file, ours, abc: hasPeer ? await runAbc(file.path) : undefined });
  }
  printTable(
    rows.map(({ file, ours, abc }) => ({
      ...columnsOf(file, ours),
      ABC: abc?.verdict ?? "not installed",
      "ABC (s)": abc?.seconds.toFixed(2) ?? "",
      "ABC (MB)": abc?.peakMegabytes.toFixed(0) ?? "",
    })),
  );
  const outcomes = rows.map((row) => row.ours);
  console.log(`\n${summaryOf(outcomes, LIMIT)}`);
  const decided = rows.filter(({ abc }) => abc && abc.verdict !== "unknown");
  if (decided.length === 0) return;
  const ours = sum(decided.map((row) => row.ours.seconds));
  const theirs = sum(decided.map((row) => row.abc!.seconds));
  const quickest = Math.min(...outcomes.map((outcome) => outcome.seconds));
  console.log(
    `ABC decides ${decided.length} within ${ABC_LIMIT} s, in ${theirs.toFixed(1)} s in all. ` +
      `On those, check takes ${ours.toFixed(1)} s: ${(ours / theirs).toFixed(1)} times as long. ` +
      `Its quickest run, which is nearly all start-up, takes ${quickest.toFixed(1)} s.`,
  );
}

async function runAbc(path: string): Promise<Measured & { verdict: Verdict }> {
  const script = `read ${basename(path)}; pdr -T ${ABC_LIMIT}`;
  const measured = await measure(["berkeley-abc", "-c", script], { cwd: dirname(path) });
  if (measured.stdout.includes("Property proved")) return { ...measured, verdict: "proved" };
  return { ...measured, verdict: measured.stdout.includes("was asserted") ? "refuted" : "unknown" };
}

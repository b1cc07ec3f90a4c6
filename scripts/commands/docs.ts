import type { Command } from "commander";
import { basename, join } from "node:path";
import { checkFolder, writeSite } from "../docs/folder.ts";
import { gather } from "../docs/gather.ts";
import { exitStatus, print, printJson, warn } from "../output.ts";
import { findScripts } from "../replay/discover.ts";
import { describeFailure, Terminal } from "../replay/reports/terminal.ts";
import { counted, plain } from "../replay/reports/text.ts";
import { isProved } from "../replay/results.ts";
import type { Limits } from "../replay/worker-process.ts";
import { addWorkerOptions } from "./replay.ts";

interface Options extends Limits {
  readonly out: string;
  readonly title?: string;
  readonly reference: boolean;
  readonly jobs: number;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .description("Proves the scripts under the paths, and builds a site of their components.")
    .argument("[path...]", "scripts, or folders of them", ["proofs"])
    .requiredOption("--out <dir>", "the site's folder: new, empty, or an earlier site")
    .option("--title <text>", "the site's name (default: that of the working directory)")
    .option("--no-reference", "leave out the TypeScript reference")
    .option("--json", 'print one object, {"site", "components", "theorems", "gaps"}');
  addWorkerOptions(command)
    .addHelpText("after", "\nExample:\n  clockless docs proofs --out site")
    .action(run);
}

async function run(paths: readonly string[], options: Options): Promise<void> {
  const scripts = findScripts(paths);
  // A bad folder is reported before the work, not after it.
  checkFolder(options.out);
  const findings = await gather(scripts, options, new Terminal(!options.json));
  const { siteOf } = await import("../docs/site.ts");
  const title = options.title ?? basename(process.cwd());
  const { files, catalogue } = await siteOf(findings, { ...options, title });
  writeSite(options.out, files);

  const unproved = findings.builds.flatMap(({ title: name, correspondence: found }) => {
    if (!found || !("reason" in found)) return [];
    return [{ ...found, reason: `the netlist of ${name} was not proved: ${found.reason}` }];
  });
  const gaps = [...unproved, ...findings.gaps];
  for (const line of gaps.flatMap((each) => describeFailure(each))) warn(line);
  const proved = findings.theorems.filter(isProved).length;
  const failed = findings.theorems.length - proved + unproved.length;
  if (failed > 0) process.exitCode = exitStatus.refuted;
  else if (gaps.length > 0) process.exitCode = exitStatus.undecided;

  const site = join(options.out, "index.html");
  if (options.json) {
    const components = catalogue.components.map(({ name, kind, page, exports }) => {
      const theorems = exports.flatMap((each) => each.theorems.map((theorem) => theorem.name));
      return { name, kind, page, theorems };
    });
    const theorems = findings.theorems.map((each) => {
      return { ...each, facts: undefined, meaning: undefined };
    });
    return printJson({ site, components, theorems, gaps });
  }
  const count = counted(catalogue.components.length, "component");
  await print(`\n${proved} proved, ${failed} failed; ${count} in ${plain(site)}\n`);
}

import type { Command } from "commander";
import { existsSync, linkSync, lstatSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { copyFileSync, constants, mkdtempSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../../prover/errors.ts";
import { fileFault } from "../../prover/formats/file-faults.ts";
import { writeWhole } from "../../prover/formats/write-file.ts";
import { codeRoot, manifest } from "../installation.ts";
import { print, printJson } from "../output.ts";
import { plain } from "../replay/reports/text.ts";
import { StatementsFile } from "../replay/statements.ts";
import { replayScripts } from "../replay/suite.ts";
import { defaultLimits } from "../replay/worker-process.ts";

const CIRCUIT = "proofs/buffer/circuit.ts";
const SCRIPT = "proofs/buffer/buffer.proof.ts";
const STATEMENTS = "statements.json";
const VITEST_CONFIG = "vitest.config.mts";
const ANY_VITEST_CONFIG = /^vite(st)?\.config\.[cm]?[jt]s$/;

/** What is written, and from which file of scripts/init/. */
const TEMPLATES: Readonly<Record<string, string>> = {
  [CIRCUIT]: "circuit.ts",
  [SCRIPT]: "buffer.proof.ts",
  "proofs/tsconfig.json": "tsconfig.json",
  "package.json": "package.json",
  [VITEST_CONFIG]: "vitest.config.mts",
  ".github/workflows/proofs.yml": "proofs.yml",
  ".gitignore": "gitignore",
};

export function define(command: Command): void {
  command
    .description(
      "Starts a project with one circuit, one proof and a CI workflow. It never overwrites a file.",
    )
    .argument("<dir>", "the project's folder, new or not")
    .option("--json", 'print one object, {"created": [file], "kept": [file]}')
    .addHelpText("after", "\nExample:\n  clockless init .")
    .action(run);
}

async function run(folder: string, options: { readonly json?: boolean }): Promise<void> {
  const [created, kept]: [string[], string[]] = [[], []];
  const taken = (file: string): boolean => {
    return lstatSync(join(folder, file), { throwIfNoEntry: false }) !== undefined;
  };
  try {
    // Folders first: if one cannot be made, no file has been written.
    for (const file of Object.keys(TEMPLATES)) {
      mkdirSync(join(folder, dirname(file)), { recursive: true });
    }
    // A second configuration would be ignored, or would hide the first.
    const config = readdirSync(folder).find((name) => ANY_VITEST_CONFIG.test(name));
    for (const [file, template] of Object.entries(TEMPLATES)) {
      const existing = file === VITEST_CONFIG ? config : taken(file) && file;
      if (!existing) create(join(folder, file), template);
      (existing ? kept : created).push(existing || file);
    }
    if (taken(STATEMENTS)) kept.push(STATEMENTS);
  } catch (error) {
    const isBlocked = (error as NodeJS.ErrnoException).code === "EEXIST";
    const fault = isBlocked ? "a file is in the way" : fileFault(error);
    const file = (error as NodeJS.ErrnoException).path ?? folder;
    throw new InputError(`cannot start the project: ${fault}`, { file });
  }
  // A script or a circuit that was there before is not ours to run.
  if (created.includes(SCRIPT) && created.includes(CIRCUIT) && !kept.includes(STATEMENTS)) {
    const limits = { ...defaultLimits, jobs: 1, cache: false };
    const results = await replayScripts([join(folder, SCRIPT)], limits);
    new StatementsFile(join(folder, STATEMENTS), true).update(results);
    created.push(STATEMENTS);
  }
  if (options.json) return printJson({ created, kept });
  const lines = [
    ...created.map((file) => `created  ${join(folder, file)}`),
    ...kept.map((file) => `kept     ${join(folder, file)}`),
    "",
    ...nextSteps(folder, [...created, ...kept], kept),
  ];
  await print(`${lines.map(plain).join("\n")}\n`);
}

/** Whole or not at all, and not even over a file that appears meanwhile. */
function create(file: string, template: string): void {
  const drafts = mkdtempSync(join(dirname(file), ".clockless-"));
  const draft = join(drafts, "draft");
  try {
    writeWhole(draft, readFileSync(join(codeRoot, "scripts/init", `${template}.template`)));
    try {
      linkSync(draft, file);
    } catch {
      // Some file systems have no links.
      copyFileSync(draft, file, constants.COPYFILE_EXCL);
    }
  } finally {
    rmSync(drafts, { recursive: true });
  }
}

function nextSteps(folder: string, present: readonly string[], kept: readonly string[]): string[] {
  const lacks = (name: string): boolean => !existsSync(join(folder, "node_modules", name));
  const config = kept.find((name) => ANY_VITEST_CONFIG.test(name));
  const vitest = `vitest@${/\d+/.exec(manifest.devDependencies.vitest!)![0]}`;
  return [
    `Next${resolve(folder) === resolve(".") ? "" : `, in ${folder}`}:`,
    lacks("clockless") && "  npm install --save-dev <the tarball or git URL of Clockless>",
    "  npx clockless replay",
    "  npx clockless docs --out site",
    lacks("vitest") && `  npm install --save-dev ${vitest}    # for the workflow`,
    !present.includes(STATEMENTS) &&
      `  npx clockless replay --statements ${STATEMENTS} --update-statements`,
    config && `The workflow needs the plugin of "clockless/vitest" in ${config}.`,
  ].filter((line) => typeof line === "string");
}

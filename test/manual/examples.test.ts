// Every example of the manual runs. The tutorial has a test of its own.
import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseDe } from "../../prover/formats/de/read.ts";
import { project } from "../replay/project.ts";
import { examplesOf, pages, root } from "./pages.ts";

const manual = pages.filter((page) => page !== "docs/tutorial.md");
const inLanguage = (page, ...languages) =>
  examplesOf(page).filter(({ language }) => languages.includes(language));

const commandsOf = (page) =>
  inLanguage(page, "sh")
    .flatMap(({ code }) => code.trim().split("\n"))
    .map((line) => line.replace(/\s+#.*/, "").replace(/^npx /, ""))
    // The `npm` commands are the ones that .ci/run and .ci/installs run.
    .filter((line) => !line.startsWith("npm "));

const theories = readdirSync(join(root, "theories"));
const entryPoints = [
  ["clockless", "prover/index.ts"],
  ...theories.map((theory) => [`clockless/${theory}`, `theories/${theory}/index.ts`]),
  // The pages about the inside use what the package does not export.
  ...["kernel/index.ts", "prover/solvers/sat/solver.ts"].map((file) => [join(root, file), file]),
];

/** A page may leave out the imports from the package's entry points. */
async function withImports(code) {
  const words = new Set(code.match(/(?<![.\w])\w+/g));
  for (const [, name] of code.matchAll(/^(?:export )?(?:const|function) (\w+)/gm))
    words.delete(name);
  for (const [, names] of code.matchAll(/^import {([^}]*)}/gm)) {
    for (const name of names.match(/\w+/g)) words.delete(name);
  }
  const lines = [];
  for (const [specifier, file] of entryPoints) {
    const names = Object.keys(await import(join(root, file))).filter((name) => words.delete(name));
    if (names.length > 0)
      lines.push(`import { ${names.join(", ")} } from ${JSON.stringify(specifier)};`);
  }
  return `${lines.join(" ")}\n${code}`;
}

test("every example is in a language that is tried here", () => {
  const languages = new Set(manual.flatMap(examplesOf).map(({ language }) => language));
  expect([...languages].filter((each) => !["ts", "sh", "lisp", "jsonl"].includes(each))).toEqual(
    [],
  );
});

test("the scripts load, and their theorems are proved", async () => {
  const { write, path, clockless, replay } = project();
  for (const command of manual.flatMap(commandsOf)) {
    if (command.startsWith("clockless export")) clockless(...command.split(" ").slice(1));
  }
  const scripts = manual.filter((page) => inLanguage(page, "ts").some(({ file }) => !file));
  for (const page of scripts) {
    const blocks = inLanguage(page, "ts").filter(({ file }) => !file);
    const code = `${blocks.map(({ code }) => code).join("\n")}
      export const loads = theorem(hol\`true\`, sat());`;
    write(`proofs/${page.replace(/\W/g, "-")}.proof.ts`, await withImports(code));
  }
  cpSync(join(root, "proofs/queue3/queue3.de"), path("proofs/queue3.de"));
  for (const file of ["ring.v", "users.g"]) {
    cpSync(join(root, "proofs/mutex-ring", file), path(`proofs/${file}`));
  }
  cpSync(join(root, "proofs/vme/vmeRead.g"), path("proofs/vmeRead.g"));
  const { theorems, status, stdout } = replay();
  expect(status, stdout).toBe(0);
  expect(new Set(theorems.map(({ file }) => file)).size).toBe(scripts.length);
}, 300_000);

test("the netlists read, and the traces beside them are theirs", () => {
  const { write, clockless } = project();
  for (const page of manual) {
    for (const { language, code } of inLanguage(page, "lisp", "jsonl")) {
      write(language === "lisp" ? "example.de" : "example.jsonl", code);
      if (language === "lisp") expect(parseDe(code, page).warnings).toEqual([]);
      else
        expect(
          clockless("simulate", "example.de", "--inputs", "example.jsonl", "--check").status,
        ).toBe(0);
    }
  }
});

describe("the commands succeed", () => {
  test.each(manual.filter((page) => commandsOf(page).length > 0))(
    "%s",
    (page) => {
      const { clockless } = project();
      for (const command of commandsOf(page)) {
        const [name, ...args] = command.split(" ");
        const inCheckout = (arg) =>
          arg.includes("/") && existsSync(join(root, arg)) ? join(root, arg) : arg;
        const run = clockless(...args.map(inCheckout));
        expect([name, run.status], `${command}\n${run.stdout}${run.stderr}`).toEqual([
          "clockless",
          0,
        ]);
      }
    },
    300_000,
  );
});

import { readdirSync } from "node:fs";
import { posix, relative, resolve, sep } from "node:path";
import { Node, Project, SyntaxKind } from "ts-morph";
import { describe, expect, test } from "vitest";

const root = resolve(import.meta.dirname, "..");
/** A layer may import itself and those before it. */
const LAYERS = ["kernel", "prover", "theories", "proofs", "scripts"];
const KERNEL_BUDGET = 1500;
const SOURCE = /\.[cm]?[jt]sx?$/;

/** Every module a file names, in any way; `undefined` for one whose name is computed. */
function importsOf(file) {
  const computed = file
    .getDescendantsOfKind(SyntaxKind.CallExpression)
    .filter((call) => ["import", "require"].includes(call.getExpression().getText()))
    .map((call) => call.getArguments()[0])
    .map((name) => (Node.isLiteralLike(name) ? name.getLiteralText() : undefined));
  const named = file.getImportStringLiterals().map((literal) => literal.getLiteralText());
  return [...new Set([...named, ...computed])];
}

/** Why the file at `path` may not import `specifier`, if it may not. */
function objection(path, specifier) {
  const [layer] = path.split("/");
  if (!specifier?.startsWith(".")) {
    if (layer === "kernel") return "the kernel imports only itself";
    return /^(\/|#|file:|clockless(\/|$))/.test(specifier) ? "use a relative path" : undefined;
  }
  const target = posix.join(posix.dirname(path), specifier);
  const [targetLayer] = target.split("/");
  if (layer === "scripts" && target === "package.json") return undefined;
  if (!LAYERS.slice(0, LAYERS.indexOf(layer) + 1).includes(targetLayer)) {
    return `${layer} may not import ${targetLayer}`;
  }
  if (targetLayer === "kernel" && layer !== "kernel" && target !== "kernel/index.ts") {
    return "the way into the kernel is kernel/index.ts";
  }
  return undefined;
}

const objectionsTo = (path, file) =>
  importsOf(file).flatMap((specifier) => {
    const reason = objection(path, specifier);
    return reason ? [`${path} imports ${specifier}: ${reason}`] : [];
  });

/** The solvers' files that import the kernel or the logic, directly or not. */
function solversReachingLogic(sources) {
  const targets = new Map(
    sources.map(([path, file]) => {
      const local = importsOf(file).filter((specifier) => specifier?.startsWith("."));
      return [path, local.map((specifier) => posix.join(posix.dirname(path), specifier))];
    }),
  );
  return [...targets.keys()].filter((start) => {
    if (!start.startsWith("prover/solvers/")) return false;
    const reached = new Set([start]);
    for (const path of reached) targets.get(path)?.forEach((target) => reached.add(target));
    return [...reached].some((path) => /^(kernel|prover\/(logic|syntax|tactics))\//.test(path));
  });
}

/** The lines that hold some token, so neither blank lines nor comments. */
function linesOfCode(file) {
  const source = file.compilerNode;
  const lineAt = (position) => source.getLineAndCharacterOfPosition(position).line;
  const lines = new Set();
  (function visit(node) {
    if (node.kind === SyntaxKind.JSDoc) return;
    const children = node.getChildren(source);
    children.forEach(visit);
    if (children.length > 0 || node.getWidth(source) <= 0) return;
    for (let line = lineAt(node.getStart(source)); line <= lineAt(node.end); line++)
      lines.add(line);
  })(source);
  return lines.size;
}

const project = new Project({
  compilerOptions: { allowJs: true, noLib: true, noResolve: true, types: [] },
});
const files = project
  .addSourceFilesAtPaths(LAYERS.map((layer) => `${root}/${layer}/**/*.{ts,mts,cts,js,mjs,cjs}`))
  .map((file) => [relative(root, file.getFilePath()).replaceAll(sep, "/"), file]);
const kernel = files.filter(([path]) => path.startsWith("kernel/")).map(([, file]) => file);

test("imports respect the layers", () => {
  expect(files.length).toBeGreaterThan(kernel.length);
  expect(files.flatMap(([path, file]) => objectionsTo(path, file))).toEqual([]);
});

test("solvers know nothing of the kernel or the logic", () => {
  expect(solversReachingLogic(files)).toEqual([]);
});

test("there is no other source folder at the top", () => {
  const others = readdirSync(root, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !entry.name.startsWith("."))
    .map((entry) => entry.name)
    .filter(
      (name) => ![...LAYERS, "test", "node_modules", "dist", "coverage", "site"].includes(name),
    );
  const sources = others.flatMap((name) =>
    readdirSync(resolve(root, name), { recursive: true }).map((path) => `${name}/${path}`),
  );
  expect(sources.filter((path) => SOURCE.test(path))).toEqual([]);
});

test("the kernel keeps to its budget, at 100 columns", () => {
  const total = kernel.reduce((sum, file) => sum + linesOfCode(file), 0);
  expect(total).toBeGreaterThan(0);
  expect(total).toBeLessThanOrEqual(KERNEL_BUDGET);
  const lines = kernel.flatMap((file) => file.getFullText().split(/\r?\n/));
  expect(lines.filter((line) => line.length > 100)).toEqual([]);
});

describe("these checks", () => {
  const scratch = new Project({ useInMemoryFileSystem: true, compilerOptions: { noLib: true } });
  let samples = 0;
  const parse = (text) => scratch.createSourceFile(`sample${samples++}.ts`, text);

  test.each([
    ["kernel/a.ts", 'import "node:fs";', "only itself"],
    ["kernel/a.ts", "await import(name);", "only itself"],
    ["kernel/a.ts", 'require("effect");', "only itself"],
    ["kernel/de/a.ts", 'export * from "../../prover/b.ts";', "kernel may not import prover"],
    ["prover/a.ts", 'import type { B } from "../theories/b.ts";', "may not import theories"],
    ["theories/a.ts", 'type B = import("../proofs/b.ts").B;', "may not import proofs"],
    ["proofs/a.ts", 'await import("../scripts/b.ts");', "may not import scripts"],
    ["scripts/a.ts", 'import "../test/b.ts";', "may not import test"],
    ["prover/a.ts", 'import "clockless";', "relative path"],
    ["prover/a.ts", 'import "../kernel/terms.ts";', "kernel/index.ts"],
  ])("catch %s with %s", (path, text, reason) => {
    expect(objectionsTo(path, parse(text))).toEqual([expect.stringContaining(reason)]);
  });

  test("catch a solver that reaches the kernel through another file", () => {
    const sources = [
      ["prover/solvers/a.ts", parse('import "../between.ts";')],
      ["prover/solvers/b.ts", parse('import "../errors.ts";')],
      ["prover/between.ts", parse('import "../kernel/index.ts";')],
    ];
    expect(solversReachingLogic(sources)).toEqual(["prover/solvers/a.ts"]);
  });

  test("count code, and neither comments nor blank lines", () => {
    const text = "// one\n\n/**\n * two\n */\nconst a = [\n  `//\n`, // three\n];\n/* four */\n";
    expect(linesOfCode(parse(text))).toBe(4);
  });
});

// What a release promises. Add to the stored list on purpose, with `-u`; never remove from it.
import { basename, join, relative, sep } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { programFor } from "../scripts/cli.ts";
import { codeRoot, entryPoint, manifest, ownFiles } from "../scripts/installation.ts";

/** Each specifier that resolves, with its module. */
function entryPoints() {
  const paths = ["theories", "proofs"]
    .flatMap(ownFiles)
    .filter((file) => basename(file) === "index.ts" || file.endsWith(".proof.ts"))
    .map((file) => relative(codeRoot, file).replaceAll(sep, "/"))
    .map((path) => `./${path.replace(/^theories\/|(\/index|\.proof)\.ts$/g, "")}`);
  return [...Object.keys(manifest.exports), ...paths]
    .map((subpath) => `clockless${subpath.slice(1)}`)
    .sort()
    .map((specifier) => [specifier, entryPoint(specifier)])
    .filter(([, file]) => file);
}

function exportedNames() {
  const entries = entryPoints();
  const options = { module: ts.ModuleKind.NodeNext, types: [], lib: ["lib.es5.d.ts"] };
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    options,
  );
  const checker = program.getTypeChecker();
  const isPromised = (node) =>
    !node.getSourceFile().fileName.includes("/node_modules/") &&
    !ts.isPrivateIdentifier(node.name) &&
    !ts.isInternalDeclaration(node);

  const namesIn = (module) =>
    checker.getExportsOfModule(module).flatMap((exported) => {
      const { name, flags } = exported;
      const symbol = flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      let members = [];
      if (symbol.flags & ts.SymbolFlags.ValueModule) members = namesIn(symbol);
      else if (symbol.flags & ts.SymbolFlags.Type) {
        members = checker
          .getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol))
          .filter(({ declarations = [] }) => declarations.some(isPromised))
          .map((member) => member.name);
      }
      return [name, ...members.map((member) => `${name}.${member}`)];
    });
  return entries.map(([specifier, file]) => [
    specifier,
    namesIn(checker.getSymbolAtLocation(program.getSourceFile(file))),
  ]);
}

async function commandFlags() {
  const groups = [];
  for (const name of (await programFor([])).commands.map((command) => command.name())) {
    const { options } = (await programFor([name])).commands.find((each) => each.name() === name);
    const flags = options.flatMap(({ short, long, argChoices = [] }) =>
      [short, long, ...argChoices.map((choice) => `${long} ${choice}`)].filter(Boolean),
    );
    groups.push([`$ clockless ${name}`, flags]);
  }
  return groups;
}

test("the entry points, their names, the commands and their flags are those promised", async () => {
  const groups = [...exportedNames(), ...(await commandFlags())];
  const text = groups
    .map(([title, names]) => `${[title, ...names.sort()].join("\n  ")}\n`)
    .join("");
  await expect(text).toMatchFileSnapshot(join(import.meta.dirname, "public-surface.txt"));
});

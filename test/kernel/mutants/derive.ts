// The mutants of the kernel's source as it is today.
import { relative } from "node:path";
import { Node, Project } from "ts-morph";
import { replacementsOf } from "./operators.ts";

/** Where to count a step, so that a mutant that never ends is stopped without a clock. */
function tickEdits(node) {
  const insert = (start, text) => [{ start, end: start, text }];
  if (Node.isFunctionDeclaration(node)) return insert(node.getBody().getStart() + 1, "tick();");
  if (Node.isWhileStatement(node)) return insert(node.getExpression().getStart(), "tick(), ");
  if (!Node.isForStatement(node)) return [];
  return insert((node.getCondition() ?? node.getIncrementor()).getStart(), "tick(), ");
}

function edited(source, edits) {
  let [result, done] = ["", 0];
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (start < done) continue;
    result += source.slice(done, start) + text;
    done = end;
  }
  return result + source.slice(done);
}

function ownerOf(node) {
  const named = node.getAncestors().filter((each) => each.getName?.());
  return (named.findLast((each) => !Node.isClassDeclaration(each)) ?? named[0])?.getName() ?? "top";
}

function mutantsOf(file, folder) {
  const [path, source, nodes] = [file.getFilePath(), file.getFullText(), file.getDescendants()];
  const ticks = nodes.flatMap(tickEdits);
  const uses = new Map();
  const mutants = nodes.flatMap((node) =>
    replacementsOf(node).map((replacement) => {
      // Without line numbers, a name outlasts edits elsewhere in the file.
      const change = `${node.getText()} ⟶ ${replacement}`.replace(/\s+/g, " ");
      const name = `${relative(folder, path)} ${ownerOf(node)}: ${change}`;
      uses.set(name, (uses.get(name) ?? 0) + 1);
      const bare = Node.isStatement(node) || Node.isIdentifier(node) || replacement === "...[]";
      const text = bare ? replacement : `(${replacement})`;
      const edit = { start: node.getStart(), end: node.getEnd(), text };
      return {
        name: uses.get(name) > 1 ? `${name} #${uses.get(name)}` : name,
        path,
        line: node.getStartLineNumber(),
        source: edited(source, [edit]),
        counting: edited(source, [edit, ...ticks]),
      };
    }),
  );
  return { path, source, counting: edited(source, ticks), mutants };
}

/** Each file of the folder with its mutants. `counting` is a source that calls `tick` as it runs. */
export function derive(folder) {
  const compilerOptions = {
    strict: true,
    target: 99,
    lib: ["lib.es2023.d.ts"],
    types: [],
    allowImportingTsExtensions: true,
  };
  const files = new Project({ compilerOptions }).addSourceFilesAtPaths(`${folder}/**/*.ts`);
  return files.map((file) => mutantsOf(file, folder));
}

// Declarations and their comments, found with ts-morph. Only syntax is read.
import { isAbsolute, relative, resolve, sep } from "node:path";
import { Node, Project, type SourceFile } from "ts-morph";
import { entry } from "../../prover/core/memo.ts";
import type { SourceLocation } from "../../prover/errors.ts";
import { codeRoot } from "../installation.ts";
import type { Origin } from "./facts.ts";

export interface Declaration {
  readonly name: string | undefined;
  readonly file: string;
  readonly line: number;
  readonly comment: string;
  readonly text: string;
}

function isWithin(folder: string, file: string): boolean {
  const path = relative(folder, file);
  return path.split(sep)[0] !== ".." && !isAbsolute(path);
}

/** Whether the file is the user's own, rather than one of an installed package. */
export function isOwn(file: string): boolean {
  const isOurs = isWithin(codeRoot, file) && !isWithin(codeRoot, ".");
  return !isOurs && !relative(".", file).split(sep).includes("node_modules");
}

/** A path that says nothing of the machine that built the site. */
export function shownPath(file: string): string {
  const isOurs = !isOwn(file) && isWithin(codeRoot, file);
  const path = relative(isOurs ? codeRoot : ".", file).replaceAll(sep, "/");
  return isOurs ? `clockless/${path}` : path;
}

function commentOf(statement: Node): string {
  const comment = statement.getLeadingCommentRanges().at(-1)?.getText() ?? "";
  if (!comment.startsWith("/**")) return "";
  return comment
    .slice("/**".length, -"*/".length)
    .replace(/^[ \t]*\*? ?/gm, "")
    .trim();
}

export class Sources {
  readonly #project = new Project({
    compilerOptions: { allowJs: true, noLib: true, noResolve: true, types: [] },
  });
  readonly #files = new Map<string, SourceFile | undefined>();
  readonly #declarations = new Map<Node, Declaration>();

  #file(path: string): SourceFile | undefined {
    return entry(this.#files, resolve(path), () => this.#project.addSourceFileAtPathIfExists(path));
  }

  #declaration(statement: Node): Declaration {
    return entry(this.#declarations, statement, () => {
      const named = Node.isVariableStatement(statement) ? statement.getDeclarations() : [statement];
      return {
        name: named.length === 1 && Node.hasName(named[0]!) ? named[0].getName() : undefined,
        file: resolve(statement.getSourceFile().getFilePath()),
        line: statement.getStartLineNumber(),
        comment: commentOf(statement),
        text: statement.getText(),
      };
    });
  }

  /** The nodes around a place, from the innermost to its statement at the top of the file. */
  #around({ file, line = 1, column = 1 }: SourceLocation): Node[] {
    const source = this.#file(file);
    const start = source?.compilerNode.getLineStarts()[line - 1];
    const node = start === undefined ? undefined : source!.getDescendantAtPos(start + column - 1);
    return node ? [node, ...node.getAncestors().slice(0, -1)] : [];
  }

  /** The statement that holds the innermost call, which may be a helper. */
  holding([place]: Origin): Declaration | undefined {
    const statement = place && this.#around(place).at(-1);
    return statement && this.#declaration(statement);
  }

  /** The statement whose running made something, through whatever helpers. */
  making(origin: Origin): Declaration | undefined {
    const isFunction = (node: Node) =>
      Node.isFunctionLikeDeclaration(node) || Node.isFunctionExpression(node);
    const outermost = origin.find((place) => {
      const nodes = this.#around(place);
      return nodes.length > 0 && !nodes.some(isFunction);
    });
    return this.holding(outermost ? [outermost] : origin);
  }

  /** The statement of a script that declares an export, or passes it on. */
  exporting(file: string, name: string): { declared?: Declaration; passed?: Declaration } {
    const source = this.#file(file);
    const passed = source
      ?.getExportDeclarations()
      .flatMap((each) => each.getNamedExports())
      .find((each) => (each.getAliasNode()?.getText() ?? each.getName()) === name);
    const declared =
      name === "default"
        ? source?.getExportAssignments()[0]
        : source?.getVariableDeclaration(passed?.getName() ?? name)?.getVariableStatement();
    return {
      declared: declared && this.#declaration(declared),
      passed: passed && this.#declaration(passed.getExportDeclaration()),
    };
  }
}

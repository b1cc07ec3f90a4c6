// The statements file: what each script claims, to be checked in and reviewed.
import * as Schema from "effect/Schema";
import { existsSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { InputError } from "../../prover/errors.ts";
import { jsonExcess } from "../../prover/formats/json-size.ts";
import { readText } from "../../prover/formats/read-file.ts";
import { fileError, Source } from "../../prover/formats/source.ts";
import { writeWhole } from "../../prover/formats/write-file.ts";
import { WHOLE_SCRIPT, type Claim, type Contents, type Failure } from "./results.ts";

const FORMAT = "clockless statements";

const Entry = Schema.Struct({
  file: Schema.String,
  theorems: Schema.Array(
    Schema.Struct({ name: Schema.String, statement: Schema.String, meaning: Schema.String }),
  ),
  definitions: Schema.Array(Schema.Struct({ name: Schema.String, digest: Schema.String })),
});
const Stored = Schema.Struct({
  format: Schema.Literal(FORMAT),
  version: Schema.Literal(1),
  scripts: Schema.Array(Entry),
});
type Entry = typeof Entry.Type;

/** What one script claims, proved or not. */
interface Stated {
  readonly file: string;
  readonly theorems: readonly Claim[];
  readonly definitions: Contents["definitions"];
}

function read(path: string): readonly Entry[] {
  const text = readText(path);
  const refusal = (cause: string, offset: number): InputError => {
    const remedy = "restore it, or delete it and run with --update-statements";
    const place = Number.isNaN(offset) ? { file: path } : new Source(text, path).locate(offset);
    return fileError(`this is no statements file of version 1 (${cause}); ${remedy}`, place);
  };
  const excess = jsonExcess(text);
  if (excess) throw refusal(excess.reason, excess.offset);
  try {
    return Schema.decodeUnknownSync(Stored)(JSON.parse(text)).scripts;
  } catch (error) {
    const conflict = /^<{7} /m.exec(text)?.index;
    if (conflict !== undefined) throw refusal("it has an unresolved merge conflict", conflict);
    const message = String((error as Error).message).replace(/\s+/g, " ");
    throw refusal(message, Number(/at position (\d+)/.exec(message)?.[1]));
  }
}

// A binder that never ends matches too, so that time stays linear.
const BINDER = /(?:\b(?:forall|exists|choose) |\\).*?(?:(\. )|(?!.))|\blet [^=]*(=)?/g;
const NAME = /[A-Za-z_][\w']*/g;

function boundNames(statement: string): Set<string> {
  const binders = [...statement.matchAll(BINDER)].filter(([, dot, equals]) => dot ?? equals);
  return new Set(binders.flatMap(([text]) => text.replace(/^\w+/, "").match(NAME) ?? []));
}

/** Bound variables are not always printed alike. The rest of the text is what reviewers read. */
function readAlike(first: string, second: string): boolean {
  const [a, b] = [first.split(/([\w']+)/), second.split(/([\w']+)/)];
  const [boundInA, boundInB] = [boundNames(first), boundNames(second)];
  const fits = (word: string, k: number) =>
    word === b[k] || (boundInA.has(word) && boundInB.has(b[k]!));
  return a.length === b.length && a.every(fits);
}

function agree(recorded: Claim, claim: Claim): boolean {
  return recorded.meaning === claim.meaning && readAlike(recorded.statement, claim.statement);
}

function hasLoaded({ theorems }: Stated): boolean {
  return theorems[0]?.name !== WHOLE_SCRIPT;
}

/** The file's paths start from its own folder, so the working directory does not matter. */
export class StatementsFile {
  readonly #path: string;
  readonly #entries: Map<string, Entry>;

  constructor(path: string, mayBeMissing: boolean) {
    if (!existsSync(path) && !mayBeMissing) {
      throw new InputError("there is no such file; --update-statements makes it", { file: path });
    }
    this.#path = path;
    this.#entries = new Map((existsSync(path) ? read(path) : []).map((each) => [each.file, each]));
  }

  /** Scripts that were not replayed are compared only in that they must still exist. */
  differences(results: readonly Stated[]): Failure[] {
    const gone = this.#gone().map((file): Failure => {
      return { file: this.#path, reason: `the script ${file} is gone`, details: [] };
    });
    const all = [...results.filter(hasLoaded).flatMap((each) => this.#compare(each)), ...gone];
    const remedy = `If that is meant: clockless replay --statements ${this.#path} --update-statements`;
    return all.map((each) => ({ ...each, details: [...each.details, remedy] }));
  }

  /** Keeps the entries of scripts that were not replayed or did not load. */
  update(results: readonly Stated[]): void {
    for (const file of this.#gone()) this.#entries.delete(file);
    for (const result of results.filter(hasLoaded)) {
      const file = this.#keyOf(result);
      const recorded = this.#theoremsOf(result);
      const theorems = result.theorems.map((claim) => {
        const { name, statement, meaning } = claim;
        const old = recorded.get(name);
        return old && agree(old, claim) ? old : { name, statement, meaning };
      });
      const definitions = result.definitions.map(([name, digest]) => ({ name, digest }));
      this.#entries.set(file, { file, theorems, definitions });
    }
    const scripts = [...this.#entries.keys()].sort().map((file) => this.#entries.get(file));
    const stored = { format: FORMAT, version: 1, scripts };
    writeWhole(this.#path, `${JSON.stringify(stored, null, 2)}\n`);
  }

  #keyOf({ file }: Stated): string {
    return relative(dirname(this.#path), file).replaceAll(sep, "/");
  }

  #theoremsOf(result: Stated): Map<string, Claim> {
    const entry = this.#entries.get(this.#keyOf(result));
    return new Map(entry?.theorems.map((each) => [each.name, each]));
  }

  #gone(): string[] {
    return [...this.#entries.keys()].filter((file) => !existsSync(join(dirname(this.#path), file)));
  }

  #compare(result: Stated): Failure[] {
    const { file } = result;
    const entry = this.#entries.get(this.#keyOf(result));
    const recorded = this.#theoremsOf(result);
    const known = new Set(entry?.definitions.map((each) => each.digest));
    const changed = result.definitions.filter(([, digest]) => !known.has(digest));
    const culprits = changed.map(([name]) => name).join(", ") || "the library's definitions";
    const differences = result.theorems.flatMap((claim): Failure[] => {
      const { name, line, statement } = claim;
      const old = recorded.get(name);
      recorded.delete(name);
      const differs = (reason: string, ...details: string[]) => [{ file, line, reason, details }];
      if (!old) return differs(`${name} is not in ${this.#path}`);
      if (agree(old, claim)) return [];
      if (old.statement !== statement) {
        const reason = `the statement of ${name} has changed`;
        return differs(reason, `was  ${old.statement}`, `now  ${statement}`);
      }
      return differs(`a definition under ${name} has changed`, `look at ${culprits}`);
    });
    const lost = [...recorded.keys()].map((name): Failure => {
      return { file, reason: `${name} is in ${this.#path}, but no longer here`, details: [] };
    });
    return [...differences, ...lost];
  }
}

// Puts a site in its folder, whole or not at all, and over nothing but an earlier site.
import * as Schema from "effect/Schema";
import * as fs from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { InputError } from "../../prover/errors.ts";
import { fileFault } from "../../prover/formats/file-faults.ts";

export type SiteFiles = Map<string, string | Uint8Array>;

const INVENTORY = "clockless-site.json";
const FORMAT = "clockless site";
const Inventory = Schema.Struct({
  format: Schema.Literal(FORMAT),
  version: Schema.Literal(1),
  files: Schema.Array(Schema.String),
});
/** What file browsers leave behind. */
const LITTER = [".DS_Store", "Thumbs.db"];

function inventoryOf(folder: string): readonly string[] | undefined {
  try {
    const stored: unknown = JSON.parse(fs.readFileSync(join(folder, INVENTORY), "utf8"));
    return Schema.decodeUnknownSync(Inventory)(stored).files;
  } catch {
    return undefined;
  }
}

function attempt<T>(out: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`cannot write the site: ${fileFault(error)}`, { file: out });
  }
}

function strayIn(folder: string, known: ReadonlySet<string>, below = ""): string | undefined {
  for (const each of fs.readdirSync(join(folder, below), { withFileTypes: true })) {
    const path = below + each.name;
    if (!known.has(each.isDirectory() ? `${path}/` : path) && !LITTER.includes(each.name)) {
      return path;
    }
    const stray = each.isDirectory() ? strayIn(folder, known, `${path}/`) : undefined;
    if (stray !== undefined) return stray;
  }
  return undefined;
}

/** The folder's real path. Throws unless it is new, empty, or an earlier site and nothing more. */
export function checkFolder(out: string): string {
  const refuse = (reason: string) => new InputError(reason, { file: out });
  if (out === "") throw new InputError("--out needs the name of a folder");
  return attempt(out, () => {
    if (!fs.lstatSync(out, { throwIfNoEntry: false })) return resolve(out);
    const folder = fs.realpathSync(out);
    if (!fs.statSync(folder).isDirectory()) throw refuse("this is a file; name a folder");
    if ((process.cwd() + sep).startsWith(join(folder, sep))) {
      throw refuse("the site would replace the working directory; name a folder within it");
    }
    const files = inventoryOf(folder);
    const folders = (files ?? []).flatMap((file) =>
      [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index + 1)),
    );
    const stray = strayIn(folder, new Set(files ? [INVENTORY, ...files, ...folders] : []));
    if (stray === undefined) return folder;
    if (!files) throw refuse("this folder is not an earlier site; name a new or an empty one");
    throw refuse(`${stray} is not part of the earlier site; move it away, or name another folder`);
  });
}

export function writeSite(out: string, files: SiteFiles): void {
  const folder = checkFolder(out);
  const inventory: typeof Inventory.Type = {
    format: FORMAT,
    version: 1,
    files: [...files.keys()].sort(),
  };
  attempt(out, () => {
    fs.mkdirSync(dirname(folder), { recursive: true });
    const scratch = fs.mkdtempSync(join(dirname(folder), `.${basename(folder)}-`));
    const [draft, old] = [join(scratch, "new"), join(scratch, "old")];
    try {
      for (const [path, content] of [...files, [INVENTORY, JSON.stringify(inventory)] as const]) {
        fs.mkdirSync(dirname(join(draft, path)), { recursive: true });
        fs.writeFileSync(join(draft, path), content);
      }
      if (fs.existsSync(folder)) fs.renameSync(folder, old);
      fs.renameSync(draft, folder);
    } finally {
      if (fs.existsSync(old) && !fs.existsSync(folder)) fs.renameSync(old, folder);
      fs.rmSync(scratch, { recursive: true, force: true });
    }
  });
}

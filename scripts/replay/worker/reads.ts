// Notices the files that a script reads, through Clockless or through node:fs.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

const READERS = ["open", "readFile", "readdir", "opendir", "exists", "access", "stat"];

function pathOf(file: unknown): string | undefined {
  if (file instanceof URL) return file.protocol === "file:" ? fileURLToPath(file) : undefined;
  return typeof file === "string" || Buffer.isBuffer(file) ? resolve(String(file)) : undefined;
}

export function followReads(notice: (file: string) => void): void {
  for (const owner of [fs, fs.promises] as unknown as Record<string, unknown>[]) {
    for (const name of READERS.flatMap((each) => [each, `${each}Sync`])) {
      const original = owner[name];
      if (typeof original !== "function") continue;
      owner[name] = new Proxy(original, {
        apply(target, self, args: unknown[]): unknown {
          const path = pathOf(args[0]);
          if (path !== undefined) notice(path);
          return Reflect.apply(target, self, args);
        },
      });
    }
  }
  syncBuiltinESMExports();
}

import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { parseStg } from "../../prover/formats/stg/read.ts";
import { corpus } from "../corpus.ts";

export const vmeRead = (extraArc = "") =>
  parseStg(
    `.model vme_read
.inputs dsr ldtack
.outputs lds d dtack
.graph
dsr+ lds+
lds+ ldtack+
ldtack+ d+
d+ dtack+
dtack+ dsr-
dsr- d-
d- dtack- lds-
dtack- dsr+
lds- ldtack-
ldtack- lds+
${extraArc}
.marking {<dtack-,dsr+> <ldtack-,lds+>}
.end`,
    "vme.g",
  ).stg;

/** Each philosopher takes the left fork and then the right one. */
export function philosophers(count: number) {
  const seats = Array.from({ length: count }, (_, k) => k);
  const arcs = seats.map((k) => {
    const next = (k + 1) % count;
    return `idle${k} left${k}\nfork${k} left${k}\nleft${k} right${k}\nfork${next} right${k}
right${k} done${k}\ndone${k} idle${k} fork${k} fork${next}`;
  });
  const text = `.dummy ${seats.map((k) => `left${k} right${k} done${k}`).join(" ")}
.graph\n${arcs.join("\n")}\n.marking {${seats.map((k) => `idle${k} fork${k}`).join(" ")}}\n.end`;
  return parseStg(text, "philosophers.g").stg;
}

/** Returns a function that writes a file into a folder that lasts for the test file. */
export function scratchFiles() {
  const folder = mkdtempSync(join(tmpdir(), "clockless-nets-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name: string, content: string | Buffer) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}

/** Paths within the corpus. */
export const corpusFiles = (pattern: RegExp) =>
  readdirSync(corpus!, { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => pattern.test(path));

/** The published rows: file, property, value. */
export const expectedRows = () =>
  readFileSync(join(corpus!, "EXPECTED.tsv"), "utf8")
    .split("\n")
    .map((line) => line.split("\t"));

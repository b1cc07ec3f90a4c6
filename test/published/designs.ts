import { join } from "node:path";
import { readDe } from "../../prover/formats/de/read.ts";
import { adoptNetlist, loadNetlist } from "../../theories/netlists/index.ts";
import { stateInTrace } from "../../theories/netlists/trace.ts";
import { corpus } from "../corpus.ts";
import { withGateChanged } from "../netlists/failures.ts";

const fileOf = (design) => join(corpus, "de/netlists", `${design}.de`);

export const published = (design) => loadNetlist(fileOf(design));

export function broken(design, path, reference) {
  const modules = withGateChanged(readDe(fileOf(design)).netlist, path, reference);
  return adoptNetlist(modules, `${design} with ${path} changed`);
}

export const startOf = (design, netlist) =>
  stateInTrace(join(corpus, "de/traces", `${design}.jsonl`), netlist);

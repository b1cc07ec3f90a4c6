// A Signal Transition Graph or a Petri net as a subject of `clockless check`.
import { basename, extname } from "node:path";
import { InputError } from "../../prover/errors.ts";
import { readStg } from "../../prover/formats/stg/read.ts";
import { drawStg } from "../../prover/nets/picture.ts";
import type { Stg } from "../../prover/nets/stg.ts";
import { constantNames } from "../../prover/syntax/names.ts";
import { escapeInvisible } from "../../prover/syntax/spelling.ts";
import { LARGEST_BOUND } from "../../theories/stg/analysis.ts";
import { standardProperties } from "../../theories/stg/decide.ts";
import { defineStg } from "../../theories/stg/load.ts";
import { counted } from "../replay/reports/text.ts";
import { refuseOptions } from "./options.ts";
import { Checks, OF_THE_NET, type Name } from "./stg/checks.ts";
import type { Property, ReadOptions, Subject } from "./subject.ts";

const UNMARKED = "the file has no `.marking`, so its initial state is unknown; add one";

function summaryOf(name: string, { places, transitions, signals }: Stg): string {
  const net = `${counted(places.length, "place")}, ${counted(transitions.length, "transition")}`;
  return escapeInvisible(`${name}: ${net} and ${counted(signals.length, "signal")}`);
}

export function stgSubject(file: string, options: ReadOptions): Subject {
  refuseOptions(file, options, "an STG", ["bound"]);
  if ((options.bound ?? 1) > LARGEST_BOUND) {
    throw new InputError(`--bound may be at most ${LARGEST_BOUND}; give a smaller one`, { file });
  }
  const { stg: data, warnings } = readStg(file);
  const name = basename(file, extname(file));
  const stg = defineStg(data, name);
  // A file called safe.g must not take over that name; its constant prints with a digest.
  if (constantNames.candidates(name).length === 0) constantNames.declare(stg.term.symbol);
  const checks = new Checks(stg, options.bound ?? 1);
  const names = (Object.keys(standardProperties) as Name[]).toSpliced(1, 0, "bounded");
  const unbounded = options.bound === undefined ? "give the bound with --bound" : undefined;
  const properties = names.map((each): Property => ({
    name: each,
    onRequest: data.signals.length === 0 && !OF_THE_NET.includes(each),
    inapplicable: data.unmarked ? UNMARKED : each === "bounded" ? unbounded : undefined,
    check: (limits) => checks.finding(each, limits),
  }));
  return {
    summary: summaryOf(name, data),
    warnings,
    properties,
    count(limits) {
      if (data.unmarked)
        throw new InputError(`the states cannot be counted: ${UNMARKED}`, { file });
      return checks.count(limits);
    },
    picture: () => drawStg(data),
  };
}

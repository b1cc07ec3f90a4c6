// Each reader, with its samples. `use` reads a file and takes the result through its next stage.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkNetlist } from "../../kernel/index.ts";
import { simulate, step } from "../../prover/circuits/simulator.ts";
import { grounded, judgeWitness, readWitness } from "../../prover/formats/aiger/witness.ts";
import { writeAiger } from "../../prover/formats/aiger/write.ts";
import { readDesign } from "../../prover/formats/designs.ts";
import { readText } from "../../prover/formats/read-file.ts";
import { readTrace } from "../../prover/formats/trace/read.ts";
import "../../prover/logic/list.ts";
import "../../prover/logic/nat.ts";
import * as syntax from "../../prover/syntax/index.ts";
import { gatesSubject } from "../../scripts/check/gates.ts";
import { stgSubject } from "../../scripts/check/stg.ts";
import { StatementsFile } from "../../scripts/replay/statements.ts";
import { mutated } from "./mutate.ts";
import { records } from "./records.ts";

const inRepository = (path: string) => join(import.meta.dirname, "../..", path);
const fixture = (path: string) => inRepository(`test/fixtures/${path}`);
const fixtures = (...paths) => paths.map((path) => readFileSync(fixture(path), "latin1"));
const proofs = (...paths) => paths.map((p) => readFileSync(inRepository(`proofs/${p}`), "latin1"));

const buffer = readDesign(fixture("de/buffer.de"));
const lock = readDesign(fixture("formats/lock.aag"));
const [cells, genlib, cnv] = ["v", "genlib", "cnv"].map((kind) => fixture(`fuzz/cells.${kind}`));

function useDesign(file: string) {
  const { netlist, initial, warnings } = readDesign(file);
  const circuit = checkNetlist(netlist);
  step(circuit, initial ?? "x".repeat(circuit.stateBits), "1".repeat(circuit.inputCount));
  return warnings;
}

const design = (extension: string, samples: string[]) => ({ extension, samples, use: useDesign });
const useStg = (file: string) => stgSubject(file, {}).warnings;

/** A formula has no file of its own: an error shows its line, with the place underlined. */
const formula = (samples: string[], use: (text: string) => unknown) => ({
  extension: ".txt",
  samples,
  // Each binder may cost a pass over its body, so tens of thousands of them are known to be slow.
  mutate: (sample, other, random, size) => mutated(sample, other, random, size / 8),
  use: (file: string) => void use(readText(file)),
  isLocated: (error) => error.location !== undefined || /\n +\^+$|text ends/.test(error.message),
});

export const readers = {
  formula: formula(
    [
      "forall (n: nat) xs. exists m. n + 2 * m <= length (n :: xs ++ [1, 20]) ==> !(m = n div 3)",
      `let (a, b) = (1, true) in if b && a != 0 then \\x: 'a. x else choose f. f = f // note`,
      `(\\(p, q) "r s". p || q <=> "r s") (true, false) ((=) ([]: bool list) [])`,
    ],
    (text) => syntax.print(syntax.elaborate(text)),
  ),
  equations: formula(
    ["total [] k = k; total (x :: xs) k = x + total xs (k + 1)", "swap (a, _) 0 = (0, a)"],
    (text) => syntax.elaborateEquations(text),
  ),
  datatype: formula(
    ["('a, 'b) tree = Leaf | Fork (('a, 'b) tree) ('a list * nat -> 'b) bool"],
    (text) => syntax.parseDatatype(text),
  ),
  de: design(".de", [...fixtures("de/buffer.de", "fuzz/book.de"), ...proofs("queue3/queue3.de")]),
  de2: design(".de2", fixtures("formats/accumulator.de2")),
  verilog: design(".v", [...fixtures("fuzz/clocked.v"), ...proofs("trips/exceptions.v")]),
  aag: design(".aag", fixtures("formats/lock.aag")),
  aig: design(".aig", [Buffer.from(writeAiger(lock, "aig").content).toString("latin1")]),
  blif: design(".blif", fixtures("formats/counter.blif")),
  yosys: design(".json", fixtures("fuzz/cells.json")),
  witness: {
    extension: ".wit",
    samples: fixtures("formats/lock.wit"),
    use: (file) => void judgeWitness(grounded(readWitness(file, lock)), lock),
  },
  trace: {
    extension: ".jsonl",
    samples: fixtures("de/buffer.jsonl"),
    use(file) {
      const { circuit, state, steps } = readTrace(file, buffer.netlist);
      const inputs = steps.slice(0, 10).map((each) => each.inputs);
      Array.from(simulate(circuit, state, inputs));
    },
  },
  stg: {
    extension: ".g",
    samples: [...fixtures("fuzz/choice.g"), ...proofs("c-element/c-element.g")],
    use: useStg,
  },
  sg: { extension: ".sg", samples: fixtures("fuzz/buffer.sg"), use: useStg },
  gates: {
    extension: ".v",
    samples: [...fixtures("fuzz/cells.v"), ...proofs("mutex-ring/ring.v")],
    use: (file) => gatesSubject(file, { lib: [genlib, cnv] }).warnings,
  },
  environment: {
    extension: ".g",
    samples: proofs("c-element/c-element.g"),
    use: (env) => gatesSubject(inRepository("proofs/c-element/c-element.v"), { env }).warnings,
    // A net can be unfit as a whole, with no line to blame.
    isLocated: (error) => error.location !== undefined,
  },
  genlib: {
    extension: ".genlib",
    samples: fixtures("fuzz/cells.genlib"),
    use: (file) => gatesSubject(cells, { lib: [file, cnv] }).warnings,
  },
  cnv: {
    extension: ".cnv",
    samples: fixtures("fuzz/cells.cnv"),
    use: (file) => gatesSubject(cells, { lib: [genlib, file] }).warnings,
  },
  statements: {
    extension: ".json",
    samples: fixtures("fuzz/statements.json"),
    use(file) {
      const theorems = [
        { name: "same", statement: "forall r. let s = r in s ==> r", meaning: "00" },
      ];
      const script = { file: join(file, "../a.proof.ts"), theorems, definitions: [["f", "11"]] };
      new StatementsFile(file, false).differences([script]);
    },
  },
  record: records,
};

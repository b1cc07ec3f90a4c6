import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkNetlist } from "../../kernel/index.ts";
import { judgeWitness, readWitness } from "../../prover/formats/aiger/witness.ts";
import { readDesign } from "../../prover/formats/designs.ts";
import { corpus } from "../corpus.ts";
import {
  de,
  expectEqualAsBooleans,
  expectEquivalent,
  outputsOn,
  refusal,
  sample,
  through,
  written,
} from "./designs.ts";
import { fixture } from "./scratch.ts";

const BOOLEAN = ["aag", "aig", "blif", "json"];
const ALL = ["de", "de2", "v", ...BOOLEAN];

// INNER is evaluated before LATE is driven, and again after; a flat copy would do only the first.
const twoPasses = de(`
  ((top (a b) (y a early) (inner)
     ((inner (y) inner (late b)) (reads (early) b-not (late)) (drives (late) b-xor (a y))))
   (inner (e d) (q) (l) ((g (open) b-buf (e)) (l (q q~) latch (open d)))))`);

describe.each(ALL)("through %s", (extension) => {
  test.each(["lock.aag", "counter.blif", "accumulator.de2"])("%s is proved unchanged", (name) => {
    const design = readDesign(sample(name));
    const back = through(design, extension);
    expectEquivalent(design, back);
    if (!extension.startsWith("de")) expect(back.initial).toBe(design.initial ?? "xx");
  });

  test("both of DE's passes are followed", () => {
    expectEquivalent(twoPasses, through(twoPasses, extension));
  });

  test("awkward names are kept apart", () => {
    const design =
      de(String.raw`((|a module| (|a b| |a%20b| |#| |x\\| |.n| |$c| |1| |0| |clock| |é=|)
      (|y[0]| |y[1]| y |a b| |n2|) (|#|)
      ((|#| (|y[0]| |y[1]|) ff (|a b| |a%20b|)) (g (y) b-nor5 (|#| |x\\| |.n| |$c| |1|))
       (h (|n2|) b-if (|0| |clock| |é=|)))))`);
    expectEquivalent(design, through(design, extension));
  });
});

test.each(BOOLEAN)("%s keeps the names of ports and state", (extension) => {
  const design = readDesign(sample("counter.blif"));
  const { inputs, outputs, states } = design.netlist[0];
  expect(through(design, extension).netlist[0]).toMatchObject({ inputs, outputs, states });
});

test.each(["aag", "aig", "json"])("%s keeps bad signals and constraints", (extension) => {
  expect(through(readDesign(sample("lock.aag")), extension)).toMatchObject({
    bad: [1],
    constraints: [2],
  });
});

test("what a format cannot hold gets a warning", () => {
  const lock = readDesign(sample("lock.aag"));
  expect(written(lock, "de").warnings).toEqual([
    "DE holds no initial values; keep them with --state FILE",
    "DE holds no bad signals, so these become plain outputs: opens",
    "DE holds no constraints, so these become plain outputs: one key",
  ]);
  expect(written(lock, "aig").warnings).toEqual([]);
  expect(written(twoPasses, "blif").warnings).toEqual([expect.stringMatching(/no initial values/)]);
});

test.each(BOOLEAN)(
  "%s stores 0 for fill with drain and says so, and refuses a tri-state",
  (extension) => {
    const link = {
      ...de("((m (fill drain) (full) (s) ((s (full) link-cntl (fill drain)))))"),
      initial: "1",
    };
    expect(written(link, extension).warnings).toEqual([
      expect.stringMatching(/becomes empty \(S\)/),
    ]);
    expect(outputsOn(through(link, extension), ["00", "11", "10", "00"])).toEqual([
      "1",
      "1",
      "0",
      "1",
    ]);
    const buffer = readDesign(fixture("buffer.de"));
    expectEqualAsBooleans(buffer, through(buffer, extension));
    const bus = de("((m (e a) (y) () ((t (line) t-buf (e a)) (p (y) pullup (line)))))");
    expect(refusal(() => written(bus, extension))).toMatch(
      /LINE is driven by a T-BUF.*x or z in Verilog/,
    );
  },
);

describe.skipIf(!corpus)("the corpus", () => {
  const inCorpus = (path) => join(corpus!, path);

  test("every AIGER and BLIF file reads, or is refused for its reason", () => {
    const files = ["aiger", "circuits"].flatMap((folder) =>
      readdirSync(inCorpus(folder), { recursive: true, encoding: "utf8" })
        .filter((name) => /\.(aag|aig|blif)$/.test(name))
        .map((name) => `${folder}/${name}`),
    );
    const reasons: [RegExp, RegExp][] = [
      [/liveness|intervention/, /justice properties/],
      [/empty|map_gate_model/, /no input, output or bad signal/],
      [/negated_reset_witness/, /reset value is 3/],
      [/workcraft1\/c\./, /\.name is not supported/],
      [/workcraft1\/fifo/, /follows ".end"/],
      [/^/, /^not refused$/],
    ];
    expect(files.length).toBeGreaterThan(150);
    for (const name of files) {
      const [, reason] = reasons.find(([pattern]) => pattern.test(name))!;
      expect(
        refusal(() => checkNetlist(readDesign(inCorpus(name)).netlist)),
        name,
      ).toMatch(reason);
    }
  }, 60_000);

  test("a published witness reaches its bad signal", () => {
    const design = readDesign(inCorpus("aiger/biere/cnt1e.aag"));
    expect(judgeWitness(readWitness(inCorpus("aiger/biere/cnt1e.wit"), design), design).valid).toBe(
      true,
    );
  });

  test.each(["de2", ...BOOLEAN])("published netlists survive %s", (extension) => {
    for (const name of [
      "de/netlists/quirks.de",
      "de/netlists/primitives-old.de",
      "circuits/blif/s27.blif",
    ]) {
      const design = readDesign(inCorpus(name));
      expectEquivalent(design, through(design, extension));
    }
    const adder = readDesign(inCorpus("de/netlists/async-adder.de"));
    expectEqualAsBooleans(adder, through(adder, extension));
  });
});

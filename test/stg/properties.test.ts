import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readStg } from "../../prover/formats/stg/read.ts";
import { print } from "../../prover/syntax/index.ts";
import { stgSubject } from "../../scripts/check/stg.ts";
import { replayFault } from "../../theories/stg/faults.ts";
import { check, forever, written } from "./files.ts";

const open = (text: string, options = {}) => stgSubject(written(`${text}; .end`), options);
const vme = join(import.meta.dirname, "../../proofs/vme/vmeRead.g");

const C_ELEMENT = `.inputs a b; .outputs c; .graph; a+ c+; b+ c+; c+ a- b-; a- c-; b- c-; c- a+ b+;
  .marking {<c-,a+> <c-,b+>}`;
const ARBITER = `.inputs r s; .outputs g h; .graph; r+ g+; g+ r-; r- g-; g- r+ free;
  s+ h+; h+ s-; s- h-; h- s+ free; free g+ h+; .marking {free <g-,r+> <h-,s+>}`;
const TWO_TOKENS = ".dummy t u; .graph; p t; t q; q u; u p; .marking {p q}";

test("a C-element has every property, each as a theorem of its definition", () => {
  const subject = stgSubject(written(`${C_ELEMENT}; .end`, "cElement"), {});
  const usable = subject.properties.filter(({ inapplicable }) => !inapplicable);
  const theorems = usable.map(({ name }) => print(check(subject, name).theorem!.conclusion));
  expect(theorems).toEqual([
    "safe (netOf cElement)",
    "consistent cElement",
    "deadlockFree (netOf cElement)",
    "persistent cElement",
    "inputProper cElement",
    "outputDeterminate cElement",
    "csc cElement",
    "usc cElement",
    "normal cElement",
    "live (netOf cElement)",
  ]);
  expect(subject.count(forever)).toBe(8n);
});

describe("a broken net fails, with its culprit and a shortest run", () => {
  test.each([
    ["safe", TWO_TOKENS, /^after (t, q|u, p) holds 2 tokens$/, 1],
    ["safe", ".dummy t; .graph; p t; .marking {p=3}", "p holds 3 tokens at the start", 0],
    [
      "consistent",
      ".inputs a b; .graph; a+ b~; b~ a+; .marking {<b~,a+>}",
      "a+ fires while a is 1 already",
      3,
    ],
    [
      "deadlock-free",
      ".inputs a; .graph; p a+; a+ a-; .marking {p}",
      "no transition is enabled",
      2,
    ],
    ["deadlock-free", ".graph; .marking {}", "no transition is enabled", 0],
    [
      "persistent",
      ".inputs y; .outputs x; .graph; p x+ y-; .marking {p}",
      "x+ was enabled, then y- disabled it",
      1,
    ],
    [
      "persistent",
      ".outputs x; .dummy d e; .graph; p d e; d x+; .marking {p}",
      "x+ was enabled, then e disabled it",
      1,
    ],
    [
      "input-proper",
      ".inputs y; .outputs x; .graph; p x+ y-; .marking {p}",
      "y- was enabled, then x+ disabled it",
      1,
    ],
    [
      "input-proper",
      ".inputs a; .internal z; .graph; p z+; z+ a+; .marking {p}",
      /internal z\+ enables the input a\+/,
      1,
    ],
    [
      "live",
      ".inputs a; .dummy go; .graph; p go; go q; q a+; a+ a-; a- q; .marking {p}",
      "go can never fire after the run",
      1,
    ],
    ["live", ".dummy t u; .graph; p t; t p; q u; .marking {p}", "u can never fire", 0],
  ])("%s of %s", (property, text, headline, length) => {
    const { verdict, lines, trace } = check(open(text), property);
    expect([verdict, trace!.length]).toEqual(["refuted", length]);
    expect(lines[0]).toMatch(headline);
  });

  test.each([
    [
      "output-determinate",
      ".inputs a; .outputs x y; .graph; p a+ a+/1; a+ x+; a+/1 y+; .marking {p}",
      /show the same edges, but one enables \{[xy]\} and the other \{[xy]\}/,
    ],
    ["usc", ".inputs a; .graph; p a+; a+ a-; a- q; .marking {p}", "two markings have the code 0"],
    [
      "normal",
      ".inputs a b; .outputs x; .graph; a+ x+; x+ b+; b+ x-; x- a-; a- x+/1; x+/1 b-; b- x-/1; x-/1 a+; .marking {<x-/1,a+>}",
      "the next value of x neither rises nor falls with the code",
    ],
  ])("%s", (property, text, headline) => {
    const { verdict, lines, traces } = check(open(text), property);
    expect([verdict, traces!.length]).toEqual(["refuted", 2]);
    expect(lines[0]).toMatch(headline);
  });
});

describe("the VME read cycle", () => {
  const subject = stgSubject(vme, {});

  test("has 14 states and a conflict", () => {
    const { lines, traces } = check(subject, "csc");
    expect(lines.slice(0, 2)).toEqual([
      "two states have the code 11100, but one enables {d} and the other {lds}",
      "code: dsr ldtack lds d dtack",
    ]);
    expect(traces!.map((run) => run.join(" "))).toEqual([
      "dsr+ lds+ ldtack+",
      "dsr+ lds+ ldtack+ d+ dtack+ dsr- d- dtack- dsr+",
    ]);
    expect(subject.count(forever)).toBe(14n);
  });

  test("shows the conflict as a waveform and a picture", async () => {
    const finding = check(subject, "csc");
    const { vcd, svg } = (finding.verdict === "refuted" && finding.files) || {};
    expect([...(await vcd!())].join("")).toMatch(/run1.*ldtack.*run2.*#9\n/s);
    expect(await svg!()).toMatch(/<svg.*11100/s);
  });

  test("gets the same verdicts from other engines", () => {
    const fresh = stgSubject(vme, {});
    expect(check(fresh, "safe", { engine: "pdr" })).toMatchObject({
      verdict: "proved",
      engine: "pdr",
    });
    expect(check(fresh, "deadlock-free", { engine: "unfolding" }).verdict).toBe("proved");
    const conflict = check(fresh, "csc", { engine: "unfolding" });
    expect(conflict).toMatchObject({ verdict: "refuted", engine: "unfolding" });
  });

  test("is unknown once the time is up, and decided later", () => {
    const fresh = stgSubject(vme, {});
    expect(check(fresh, "live", { deadline: 0 }).verdict).toBe("unknown");
    expect(check(fresh, "live").verdict).toBe("proved");
  });

  test("runs that show no fault do not replay", () => {
    const { stg } = readStg(vme);
    const run = ["dsr+", "lds+"].map((name) => stg.transitions.findIndex((t) => t.name === name));
    for (const { name } of subject.properties.filter((each) => each.name !== "bounded")) {
      const culprit = stg.transitions.findIndex((t) => t.name === "ldtack+");
      expect(
        replayFault(stg, name as never, 1, { runs: [run, run], culprit }),
        name,
      ).toBeUndefined();
    }
    expect(() => replayFault(stg, "safe", 1, { runs: [run.toReversed()] })).toThrow("not enabled");
  });
});

test("bounded search finds a run, although it could never prove the bound", () => {
  const finding = check(open(ARBITER), "persistent", { engine: "bmc" });
  expect(finding).toMatchObject({ verdict: "refuted", engine: "bmc", assumptions: [] });
  expect(finding.trace).toHaveLength(3);
});

test("only a declared mutex excuses its grants", () => {
  expect(check(open(ARBITER), "persistent").lines[0]).toMatch(/^[gh]\+ was enabled, then [gh]\+/);
  expect(check(open(`# mutex place: free; ${ARBITER}`), "persistent")).toMatchObject({
    verdict: "proved",
    assumptions: ["the grants of a mutex may disable each other: g, h"],
  });
});

test("a dummy before an output is no coding conflict", () => {
  const subject = open(`.inputs a; .outputs x; .dummy fork left right join; .graph;
    a+ fork; fork left right; left join; right join; join x+; x+ a-; a- x-; x- a+; .marking {<x-,a+>}`);
  const verdicts = ["csc", "normal", "persistent", "output-determinate", "usc"].map(
    (name) => check(subject, name).verdict,
  );
  expect(verdicts).toEqual(["proved", "proved", "proved", "proved", "refuted"]);
});

test("verdicts on signals say so when the STG is not consistent", () => {
  const subject = open(".outputs a; .graph; p a+; a+ p; .marking {p}");
  expect(check(subject, "persistent").assumptions).toEqual([
    expect.stringContaining("is not consistent"),
  ]);
  expect(check(subject, "live").assumptions).toEqual([]);
});

describe("a net that is not safe", () => {
  test("has no proofs until a bound is given", () => {
    const subject = open(TWO_TOKENS);
    for (const name of ["deadlock-free", "live"]) {
      expect(check(subject, name)).toMatchObject({
        verdict: "unknown",
        lines: [expect.stringContaining("--bound 2")],
      });
    }
  });

  test("is analysed under a bound, which is proved", () => {
    const subject = open(TWO_TOKENS, { bound: 2 });
    const verdicts = ["safe", "bounded", "deadlock-free", "live"].map(
      (name) => check(subject, name).verdict,
    );
    expect(verdicts).toEqual(["refuted", "proved", "proved", "proved"]);
    expect(subject.count(forever)).toBe(3n);
  });

  test("breaks every bound if it has none, and blocking at the bound is no deadlock", () => {
    const subject = open(".dummy t; .graph; t p; .marking {}", { bound: 3 });
    expect(check(subject, "bounded").trace).toEqual(["t", "t", "t", "t"]);
    expect(check(subject, "deadlock-free").verdict).toBe("unknown");
  });
});

describe("liveness", () => {
  test("is refuted with a theorem that the transition is dead after the run", () => {
    const { theorem } = check(open(".dummy t; .graph; p t; .marking {p}"), "live");
    expect(print(theorem!.conclusion)).toMatch(/^(let .*)?reachableMarking .*&&\s+deadFrom /s);
  });

  test("holds although the initial state never comes back", () => {
    const subject = open(".inputs x; .initial state !x; .graph; p x+; x+ p; .marking {p}");
    expect(check(subject, "live").verdict).toBe("proved");
  });

  test("holds with no state that can always be reached", () => {
    // The first firings fix a parity of the signals for good.
    const subject = open(`.inputs a b c d e f; .graph;
      p0 b~ d~; p1 e~; p2 d~; p4 e~ f~; p5 a~ c~; p6 c~ d~ f~; p7 a~ b~ e~;
      a~ p4 p6; b~ p1 p7; c~ p4 p7; d~ p1 p2 p7; e~ p0 p5 p6; f~ p4 p7; .marking {p0 p2 p4 p6}`);
    expect(check(subject, "live").verdict).toBe("proved");
  });

  test.each([
    ["", "after which this transition is dead"],
    ["stop", "end in a deadlock"],
  ])("is refuted in a net too large to list %s", (stop, among) => {
    const names = Array.from({ length: 18 }, (_, k) => `s${k}`);
    const loops = names.map((name) => `on ${name}~; ${name}~ on`).join("; ");
    const subject = open(`.inputs ${names.join(" ")}; .dummy go ${stop}; .graph;
      p go; go on; ${loops}; ${stop && "on stop;"} .marking {p}`);
    const { lines, trace, theorem } = check(subject, "live");
    expect([lines.at(-1), trace!.length]).toEqual([expect.stringContaining(among), stop ? 2 : 1]);
    expect(theorem).toBeDefined();
  });
});

describe("the subject", () => {
  test("decides nothing about a file with no marking", () => {
    const subject = open(".inputs a; .graph; a+ a-; a- a+");
    expect(subject.properties.every(({ inapplicable }) => inapplicable?.includes(".marking"))).toBe(
      true,
    );
    expect(() => subject.count(forever)).toThrow("no `.marking`");
  });

  test("refuses options that it cannot use", () => {
    expect(() => stgSubject(vme, { env: vme })).toThrow("--env does not apply");
    expect(() => stgSubject(vme, { bound: 101 })).toThrow("at most 100");
  });

  test("keeps a file from taking over a shipped name", () => {
    const subject = stgSubject(written(readFileSync(vme, "utf8"), "every"), {});
    expect(print(check(subject, "live").theorem!.conclusion)).toMatch(/^live \(netOf every#\w+\)$/);
  });
});

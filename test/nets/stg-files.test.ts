import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { InputError } from "../../prover/errors.ts";
import { parseStg, readStg } from "../../prover/formats/stg/read.ts";
import { inferInitialValues } from "../../prover/nets/initial-values.ts";
import type { Stg } from "../../prover/nets/stg.ts";
import { corpus } from "../corpus.ts";
import { corpusFiles, expectedRows, scratchFiles } from "./examples.ts";

const write = scratchFiles();
/** A bar ends a line. */
const parse = (text: string) => parseStg(text.replaceAll("|", "\n"), "a.g");
const arcs = ({ places, transitions }: Stg) =>
  transitions.map(({ name, consumes, produces }) => {
    const [from, to] = [consumes, produces].map((list) =>
      list.map((p) => places[p]!.name).join(" "),
    );
    return `${from} [${name}] ${to}`.trim();
  });
const values = (text: string) =>
  parse(text).stg.signals.map(
    ({ name, initial, initialFrom }) => `${name}=${Number(initial)} ${initialFrom}`,
  );

const SAMPLE = `# mutex place: me protocol=LATE|.model demo|.inputs a|.outputs b.x|.internal c|.dummy t
.mode SELFTIMED|.graph|a+/0 b.x-/2 me # a comment|me t t/1|t c|c~ a+|b.x-/2 p@1
.capacity me=3 <a+,b.x-/2>=2|.marking {<c , a+/0 ><t,c~>|me=2}|.end|ignored {`;

test("places, instances, dummies, toggles, tokens and capacities", () => {
  const { stg } = parse(SAMPLE);
  expect(stg.name).toBe("demo");
  expect(stg.signals.map(({ kind }) => kind)).toEqual(["input", "output", "internal"]);
  expect(arcs(stg)).toEqual([
    "<c~,a+> [a+] <a+,b.x-/2> me",
    "<a+,b.x-/2> [b.x-/2] p@1",
    "me [t] <t,c~>",
    "me [t/1]",
    "<t,c~> [c~] <c~,a+>",
  ]);
  expect(stg.transitions.map(({ change }) => change?.edge)).toEqual([
    "rise",
    "fall",
    undefined,
    undefined,
    "toggle",
  ]);
  expect(stg.places.map(({ tokens }) => tokens)).toEqual([0, 2, 1, 1, 0]);
  expect(stg.places.slice(0, 2)).toMatchObject([
    { capacity: 2, mutex: false },
    { capacity: 3, mutex: true },
  ]);
});

test("the edges of a signal that is declared as a dummy are distinct dummies", () => {
  const { stg } = parse(".dummy h|.graph|h+ h-|.marking {}|.end");
  expect(arcs(stg)).toEqual(["[h+] <h+,h->", "<h+,h-> [h-]"]);
  expect(stg.transitions.some(({ change }) => change)).toBe(false);
});

test("a state graph has a place for each state and a transition for each arc", () => {
  const { stg } = parse(
    ".inputs a|.state graph|s0 a- s1 a+ s0|s0 a- s2|s0 a- s1|.marking {s0}|.end",
  );
  expect(arcs(stg)).toEqual(["s0 [a-] s1", "s1 [a+] s0", "s0 [a-/1] s2"]);
  expect(stg.signals[0]!.initial).toBe(true);
});

test("encodings and line ends make no difference", () => {
  const text = SAMPLE.replaceAll("|", "\r\n");
  for (const bytes of [
    Buffer.from(`\uFEFF${text}`, "utf16le"),
    Buffer.from(`# \xe9\r${text}`, "latin1"),
  ]) {
    expect(arcs(readStg(write("saved.g", bytes)).stg)).toEqual(arcs(parse(SAMPLE).stg));
  }
});

describe("initial values", () => {
  test("given ones win, and ATACS lists inputs first", () => {
    expect(values(".inputs a b|.initial state a !b|.graph|a+ b-|.marking {}|.end")).toEqual([
      "a=1 given",
      "b=0 given",
    ]);
    expect(values(".outputs x|.inputs a|#@.init_state [10]|.graph|.end")).toEqual([
      "a=1 given",
      "x=0 given",
    ]);
  });

  test("the first edge decides, after any toggles", () => {
    expect(values(".inputs a b|.graph|a+ a-|a- b~|b~ b+|b+ a+|.marking {<a+,a->}|.end")).toEqual([
      "a=1 inferred",
      "b=1 inferred",
    ]);
  });

  test("an edge behind a long chain of choices is found, in a net of 2^200 states", () => {
    const stages = Array.from(
      { length: 200 },
      (_, k) =>
        `p${k} back/${k} on/${k}|back/${k} p0|on/${k} p${k + 1}|u/${k} v/${k}|v/${k} u/${k}`,
    );
    const marking = stages.map((_, k) => `<u/${k},v/${k}>`).join(" ");
    const text = `.inputs a|.dummy on back u v|.graph|${stages.join("|")}|p200 a-|a- a+|.marking {p0 ${marking}}|.end`;
    expect(values(text)).toEqual(["a=1 inferred"]);
  });

  test("a value that nothing shows is said to be arbitrary", () => {
    const text = ".inputs a b|.graph|p a~|q b-|.marking {p}|.end";
    expect(values(text)).toEqual(["a=0 arbitrary", "b=0 arbitrary"]);
    expect(parse(text).warnings).toEqual([
      expect.stringContaining("value of `a`, `b`, so 0 is taken"),
    ]);
  });
});

test("a missing marking differs from an empty one", () => {
  expect(parse(".dummy t|.graph|p t|.end")).toMatchObject({
    stg: { unmarked: true },
    warnings: [expect.stringContaining("a.g:2:1: warning: there is no `.marking`")],
  });
  expect(parse(".dummy t|.graph|p t|.marking { }|.end").stg.unmarked).toBeUndefined();
});

test.each([
  ["p t #@[1,2]|t p #@[3,4]", "the delays on arcs are ignored"],
  ["p t t", "the arc from `p` to `t` is repeated"],
  ["p t|.capacty p=2", "did you mean `.capacity`?"],
])("%s gets one warning", (lines, warning) => {
  expect(parse(`.dummy t|.graph|${lines}|.marking {p}|.end`).warnings).toEqual([
    expect.stringContaining(warning),
  ]);
});

test.each([
  ["", "1:1: there is no `.graph`"],
  ["a+ b+", "1:1: expected a directive"],
  [".dummy t|.graph|p t", "3:4: there is no `.end`"],
  [".inputs req|.graph|rqe+ req-|.end", "3:1: `rqe` is not a declared signal; did you mean `req`?"],
  [".graph|p t/1|.end", "2:3: `t` is not a declared dummy"],
  [".graph|p q|.end", "2:3: the arc from `p` to `q` joins two places"],
  [".dummy t|.graph|t p(2)|.end", "3:3: `p(2)` has a weight"],
  [".inputs a|.graph|p a\u2212|.end", "3:3: `a\u2212` is not a place or a transition"],
  [".inputs a, b|.graph|.end", "1:10: `,` is not a name"],
  [".inputs a|.outputs a|.graph|.end", "2:10: `a` is also declared as an input"],
  [".graph|p|.marking {q}|.end", "3:11: `q` is not a place"],
  [".graph|p|.marking {p p}|.end", "3:13: `p` is listed twice"],
  [".graph|p|.marking {p=99999999999}|.end", "3:12: expected a number from 0 to 1,000,000"],
  [".graph|p|.marking {p|.end", "3:10: this `{` is never closed"],
  [".graph|p|.marking p|.end", "3:1: expected places in braces"],
  [
    ".dummy t u|.graph|t u|.marking {<u,t>}|.end",
    "4:11: `<u,t>` is not a place of the graph; no arc",
  ],
  [
    ".dummy t u|.graph|t u|.marking {<t u>}|.end",
    "4:11: expected the place between two transitions",
  ],
  ["# mutex place: me|.graph|.end", "1:1: `me` is not a place"],
  [".inputs a|#@.init_state [01]|.graph|.end", "2:1: the initial state has 2 bits for 1 signals"],
  [".inputs a|.initial state a !a|.graph|.end", "2:18: `a` is given both initial values"],
  ["#@.enablings {<t=[a]>}|.graph|.end", "1:1: guards and variables are not supported"],
  [
    ".inputs a|.state graph|s0 a+|.end",
    "3:4: a line of a state graph starts and ends with a state",
  ],
  [
    ".inputs a|.state graph|s0 a+ s1|.marking {s0 s1}|.end",
    "4:1: a state graph has one initial state",
  ],
])("%j is refused", (text, message) => {
  expect(() => parse(text)).toThrow(`a.g:${message}`);
});

test("a file that is cut short anywhere is refused", () => {
  for (let length = 0; length < SAMPLE.indexOf(".end") + 4; length++) {
    expect(() => parse(SAMPLE.slice(0, length))).toThrow(InputError);
  }
});

describe.skipIf(!corpus)("the corpus", () => {
  const read = (path: string) => readStg(join(corpus!, path)).stg;

  test("every net reads, and inference agrees with every value that a file gives", () => {
    const nets = corpusFiles(/\.(g|sg|lpn)$/).map(read);
    expect(nets.length).toBeGreaterThan(250);
    expect(nets.filter(({ unmarked }) => unmarked)).toHaveLength(10);
    const agreement = nets.flatMap((stg) => {
      const given = [...stg.signals.keys()].filter((k) => stg.signals[k]!.initialFrom === "given");
      return [...inferInitialValues(stg, given)].map(
        ([k, value]) => value === stg.signals[k]!.initial,
      );
    });
    expect(agreement.length).toBeGreaterThan(800);
    expect(agreement).not.toContain(false);
  });

  test("the published counts are matched", () => {
    const counts: Record<string, (stg: Stg) => number> = {
      signals: ({ signals }) => signals.length,
      places: ({ places }) => places.length,
      "explicit places": ({ places }) => places.filter(({ name }) => !name.startsWith("<")).length,
      transitions: ({ transitions }) => transitions.length,
      "dummy transitions": ({ transitions }) => transitions.filter(({ change }) => !change).length,
      arcs: ({ transitions }) => transitions.flatMap((t) => [...t.consumes, ...t.produces]).length,
    };
    const rows = expectedRows().filter(
      ([file, property]) => file!.endsWith(".g") && property! in counts,
    );
    expect(rows).toHaveLength(24);
    for (const [file, property, value] of rows) {
      expect(counts[property!]!(read(file!)), `${file} ${property}`).toBe(Number(value));
    }
  });
});

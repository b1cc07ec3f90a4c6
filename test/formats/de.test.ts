import fc from "fast-check";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { checkNetlist } from "../../kernel/index.ts";
import { sizeOf } from "../../prover/circuits/limits.ts";
import { step } from "../../prover/circuits/simulator.ts";
import { InputError } from "../../prover/errors.ts";
import { parseDe, readDe } from "../../prover/formats/de/read.ts";
import { writeDe } from "../../prover/formats/de/write.ts";
import { circuitOf, netlistOf } from "../circuits/netlists.ts";
import { fixture, scratchFile } from "./scratch.ts";

const TOP = "(top (a) (y) () ((g (y) inv (a))))";
const INV = "(inv (a) (y) () ((g (y) b-not (a))))";
const wrapper = (name: string, reference: string) => ({
  name,
  inputs: ["A"],
  outputs: ["Y"],
  states: [],
  occurrences: [{ name: "G", outputs: ["Y"], reference, inputs: ["A"] }],
});
const names = (text: string) => netlistOf(text).map(({ name }) => name);

describe("the forms of a file", () => {
  test.each([
    `(${TOP} ${INV})`,
    `' (${TOP.toUpperCase()} ${INV})`,
    `’(${TOP}\u00A0${INV})`,
    `(quote (${TOP} ${INV}))`,
    `${TOP} ${INV}`,
    `; a ) comment\n(${TOP} #| one #| two |# ) |# ${INV}) ; no line end`,
    `((ade::Top (acl2::a) (|Y|) common-lisp::nil ((\\G (ade:y) ade::|INV| (A)))) ${INV})`,
    `((top (a) (y) nil (g (y) inv (a))) ${INV})`,
    `(in-package "ADE") (include-book "a;b") (defconst *n* '(${TOP} ${INV}) "Its \\"doc\\".")`,
    `(defconst *i* '${INV}) (defconst *t* (cons '${TOP} *i*)) (defconst *width* 8)`,
    `(defconst *i* '(${INV})) (defthm ok (p \`(,*i* #\\())) (cons '${TOP} *i*)`,
    `(defconst *i* '(${INV})) (defconst *t* (append (list '${TOP}) *i* nil *i*))`,
    `(defconst *t* (list* '${TOP} '${INV} nil))`,
  ])("%s", (text) => {
    const netlist = [wrapper("TOP", "INV"), wrapper("INV", "B-NOT")];
    expect(parseDe(text, "a.de")).toEqual({ netlist, warnings: [] });
  });

  test("the last constant is the netlist, and an unused one is pointed out", () => {
    const text = `(defconst *t* '${TOP})\n(defconst *i* '${INV})`;
    expect(names(text)).toEqual(["INV"]);
    expect(parseDe(text, "a.de").warnings).toEqual([
      "a.de:1:15: warning: *T* is not used: the netlist is the last constant, *I*",
    ]);
  });

  test("constants that double at each step do not blow up", () => {
    const steps = Array.from(
      { length: 200 },
      (_, k) => `(defconst *${k + 1}* (append *${k}* *${k}*))`,
    );
    expect(names(`(defconst *0* '${INV}) ${steps.join("")} (cons '${TOP} *200*)`)).toHaveLength(2);
  });

  test.each(["list", "cons", "default", "local"])("a bare module may be called %s", (name) => {
    expect(names(INV.replace("inv", name))).toEqual([name.toUpperCase()]);
  });

  test("a legacy code page is harmless in a comment, and refused in a name", () => {
    const read = (text: string) => readDe(scratchFile("a.de", Buffer.from(text, "latin1")));
    expect(read(`; für\n${INV}`).netlist).toEqual([wrapper("INV", "B-NOT")]);
    expect(() => read(INV.replace("inv", "für"))).toThrow(/:1:2: .*save the file as UTF-8/);
  });
});

describe("simplified primitives", () => {
  test("gates take their size from their inputs", () => {
    const [{ occurrences }] = netlistOf(`(m (a) (y) (s)
      (g0 (p) xor (a a)) (g1 (q) and (a a a)) (g2 (r) or (a a)) (g3 (y) buffer (a)) (s (t) sr (a a)))`);
    const references = occurrences.map(({ reference }) => reference);
    expect(references).toEqual(["B-XOR", "B-AND3", "B-OR", "B-BUF", "LINK-CNTL"]);
  });

  test("a module of the file's own wins", () => {
    expect(netlistOf(`${TOP} ${INV}`.replaceAll("inv", "buffer"))[0]).toEqual(
      wrapper("TOP", "BUFFER"),
    );
  });

  test("a latch's missing output overwrites no wire", () => {
    const circuit = circuitOf("(m (en d q~) (q q~) (l) ((l (q) latch (en d))))");
    expect(step(circuit, "0", "111")).toMatchObject({ outputs: "11", next: "1" });
  });

  test("joint-cntl acts on a full source, an empty destination and a go that is not 0", () => {
    const circuit = circuitOf("(m (s d go) (act) () ((j (act) joint-cntl (s d go))))");
    const acts = ["101", "10x", "10z", "100", "111", "001", "1x1"].map((v) => step(circuit, "", v));
    expect(acts.map(({ outputs }) => outputs).join("")).toBe("111000x");
  });
});

describe("faults", () => {
  // ^ marks the place that the message must name.
  test.each([
    ["^", /holds no netlist/],
    ["^()", /needs a module/],
    [`^(${INV}`, /never closed/],
    [`${INV}\n  ^)`, /closes nothing/],
    [`^#| ${INV}`, /comment is never closed/],
    ["(m (^|a) (y) () ())", /name is never closed/],
    [`^Netlist\n${INV}`, /a comment with ";"/],
    [`(${INV}) ^(${TOP})`, /outside the file's netlist/],
    ["(^(m (a) (y) ()))", /expected a module.*list of 4 parts/],
    ["(m ^a (y) () ())", /expected a list of inputs, but found A/],
    ["(m (a ^(b)) (y) () ())", /expected a name/],
    ["(m (a ^nil) (y) () ())", /expected a name, but found NIL/],
    ["`(m ^,ins (y) () ())", /found a comma/],
    ["(m (a ^. b) (y) () ())", /dotted list/],
    ["(m (a ^#+x b) (y) () ())", /reader macro #\+/],
    ["(m (^a\u200B) (y) () ())", /invisible character U\+200B/],
    ["(m (a ^A) (y) () ())", /input A is listed twice/],
    ["(m (a) (y) (^s) ())", /state S is not an occurrence/],
    ["(m (a) (y) ()\n (^(g (y) b-not)))", /expected an occurrence/],
    ["(m (a) (y) ()\n (g (y) wire (a))\n (h (z) ^b-nto (a)))", /B-NTO.*check the spelling/],
    ["(m (a) (y) () ((g (y) b-and ^(a))))", /B-AND has 2 inputs/],
    ["(m (a) (y) () (^(g (y) link-cntl (a a))))", /G holds state/],
    ["(m (a) (y) () ((g (y) ^m (a))))", /cannot contain itself/],
    [`(${INV} ${TOP.replace("inv", "^inv")})`, /move its definition below TOP/],
    [`(${INV.replace("inv", "^inv")} ${INV})`, /also the name of a module/],
    [`(defconst *t* (cons '${TOP} ^*t*))`, /\*T\* is not defined above/],
    [`(defconst *t* ^(queue$netlist 4))`, /cannot be evaluated/],
    [`(defconst *t* ^(${INV}))`, /needs a quote/],
    [`(defconst *t* '${INV}) (defconst ^*t* nil)`, /defined twice/],
  ])("%s", (marked, cause) => {
    const before = marked.slice(0, marked.indexOf("^")).split("\n");
    const read = () => parseDe(marked.replace("^", ""), "a.de");
    expect(read).toThrow(cause);
    expect(read).toThrow(`a.de:${before.length}:${before.at(-1).length + 1}: `);
  });

  test("any damage gives a netlist or an input error with a place", () => {
    const text = readFileSync(fixture("buffer.de"), "utf8");
    const piece = fc.constantFrom(..."()'|\\\";#,.: ", "", "nil", "(cons ", "(defconst *a* ");
    const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(12), piece), { maxLength: 3 });
    const property = fc.property(edits, (changes) => {
      const damaged = changes.reduce((t, [at, n, s]) => t.slice(0, at) + s + t.slice(at + n), text);
      try {
        checkNetlist(netlistOf(damaged));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.location.column).toBeGreaterThan(0);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

describe("warnings", () => {
  test("name undriven wires and second drivers, but not a wire that is driven later", () => {
    const text = `(m (a) (y z) ()
      (g (y) b-and (late loose))
      (h (late) wire (loose))
      (i (y) wire (a)))`;
    expect(parseDe(text, "a.de").warnings).toEqual([
      "a.de:4:11: warning: wire Y of M is driven twice: I overrides G",
      "a.de:1:11: warning: nothing drives wire Z of M, so it reads as 0",
      "a.de:2:26: warning: nothing drives wire LOOSE of M, so it reads as 0",
    ]);
  });

  test("point out names that differ only in their package", () => {
    expect(parseDe("(m (a:x) (b:x) () ())", "a.de").warnings[0]).toMatch(/A::X and B::X/);
  });

  test("are cut short", () => {
    const outputs = Array.from({ length: 50 }, (_, k) => `y${k}`).join(" ");
    const { warnings } = parseDe(`(m () (${outputs}) () ())`, "a.de");
    expect(warnings.slice(20)).toEqual(["a.de: and 30 more warnings"]);
  });
});

describe("limits", () => {
  /** `levels` modules, each holding `copies` of the next, above one flip-flop. */
  function tower(levels: number, copies: number): string {
    const parts = Array.from({ length: copies }, (_, k) => `g${k}`);
    const level = (_: unknown, k: number) =>
      `(m${k} (a) (a) (${parts.join(" ")}) ${parts.map((g) => `(${g} (${g}) m${k + 1} (a))`).join("")})`;
    const modules = Array.from({ length: levels - 1 }, level);
    return `${modules.join("")} (m${levels - 1} (a) (q) (r) (r (q q~) ff (a a)))`;
  }

  test("sizes count the expanded hierarchy", () => {
    expect(sizeOf(circuitOf(tower(4, 3)))).toMatchObject({
      depth: 4,
      gates: 27,
      stateBits: 27,
      evaluations: 4 * 27 + 27,
    });
  });

  test("the deepest hierarchy allowed can be evaluated", () => {
    expect(step(circuitOf(tower(500, 1)), "0", "1").next).toBe("1");
  });

  test.each([
    ["nesting", "(".repeat(100_000), /:1:1001: .*limit of 1,000/],
    ["quotes", "'".repeat(100_000), /limit of 1,000/],
    ["depth", tower(20_000, 1), /20,000 levels of modules, and the limit is 500/],
    ["gates", tower(400, 8), /:1:2: M0 has over 10\^15 gates/],
    ["work", tower(20, 2), /wire visits in each step/],
  ])("refuses too much %s", (_, text, cause) => {
    expect(() => netlistOf(text)).toThrow(cause);
  });
});

describe("the writer", () => {
  test("writes any printable names so that they read back", () => {
    const unit = fc.constantFrom(..."aAß1é()|\\:;'\"#.,’ +", "NIL", "QUOTE", "𝔹");
    const wires = fc.uniqueArray(fc.string({ unit, maxLength: 4 }), {
      minLength: 1,
      maxLength: 40,
    });
    const property = fc.property(wires, (inputs) => {
      const occurrences = [{ name: inputs[0], outputs: [inputs[0]], reference: "VDD", inputs: [] }];
      const netlist = [{ name: inputs[0], inputs, outputs: inputs, states: [], occurrences }];
      expect(netlistOf(writeDe(netlist))).toEqual(netlist);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test("refuses a name that could not be read back", () => {
    expect(() => writeDe([wrapper("A\nB", "WIRE")])).toThrow(/unprintable/);
  });
});

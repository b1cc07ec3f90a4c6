import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { inferenceCount, not } from "../../kernel/index.ts";
import { Site } from "../../prover/site.ts";
import { definitionsUnder } from "../../prover/syntax/index.ts";
import { gatesSubject } from "../../scripts/check/gates.ts";
import { bitMachineOf } from "../../theories/checking/lift.ts";
import { readComposition } from "../../theories/gate-networks/load.ts";
import { CircuitModel } from "../../theories/gate-networks/model.ts";
import { RandomRuns } from "../../theories/gate-networks/random-runs.ts";
import { Verifier } from "../../theories/gate-networks/verifier.ts";
import { clockless } from "../commands/clockless.ts";
import { scratchFile } from "../formats/scratch.ts";
import { check, cycle, shipped, subjectOf, unlimited, verdictsOf, verilog } from "./common.ts";

const cElement = readFileSync(shipped("c-element/c-element.g"), "utf8");
const majorityOfGates = {
  inputs: "a b",
  outputs: "c",
  body: "assign ab = a & b; assign ac = a & c; assign bc = b & c; assign c = ab | ac | bc;",
  initial: "!a !b !c !ab !ac !bc",
};
const buffer = { inputs: "a", outputs: "y", body: "assign y = a;", initial: "!a !y" };
const ports = ".inputs a\n.outputs y";

describe("hazards", () => {
  test("the C-element has 8 states, and as AND and OR gates it has a hazard", () => {
    const atomic = gatesSubject(shipped("c-element/c-element.v"), {
      env: shipped("c-element/c-element.g"),
    });
    expect(atomic.count(unlimited)).toBe(8n);
    const { verdict, lines, fields } = check(subjectOf(majorityOfGates, cElement), "hazard-free");
    expect(verdict).toBe("refuted");
    expect(lines[0]).toMatch(/^([ab])c\+ was excited, then \1- disabled it$/);
    expect(fields.trace.slice(2)).toEqual(["ab+", "c+", `${lines[0][0]}-`]);
  });

  test("a closed circuit: an OR gate overtakes one of its two inverters", () => {
    const body = "assign x1 = ~x3; assign x2 = ~x3; assign x3 = x1 | x2;";
    const subject = subjectOf({ outputs: "x1 x2 x3", body, initial: "!x1 !x2 !x3" });
    expect(subject.properties.map(({ name }) => name)).toEqual([
      "conforms",
      "hazard-free",
      "deadlock-free",
    ]);
    expect(subject.properties[0].inapplicable).toContain("--env");
    expect(check(subject, "hazard-free").lines[0]).toMatch(
      /^x[12]\+ was excited, then x3\+ disabled it$/,
    );
    expect([check(subject, "deadlock-free").verdict, subject.count(unlimited)]).toEqual([
      "proved",
      8n,
    ]);
  });

  test("free inputs may change at any time, and the verdicts say so", () => {
    const subject = subjectOf(buffer);
    const { fields, assumptions } = check(subject, "hazard-free");
    expect(fields.trace).toEqual(["a+", "a-"]);
    expect(assumptions).toContain("the inputs may change at any time, as there is no --env");
    expect(check(subject, "deadlock-free").lines[0]).toContain(
      "only because an input can always change",
    );
  });

  test("a mutex's grants may disable each other, but a withdrawn request is a hazard", () => {
    const users = "assign r1 = ~g1; assign r2 = ~g2;";
    const mutex = "MUTEX_late me (.r1(r1), .r2(r2), .g1(g1), .g2(g2));";
    const closed = (body) =>
      subjectOf({ outputs: "r1 r2 g1 g2", body, initial: "!r1 !r2 !g1 !g2" });
    const exempt = check(closed(users + mutex), "hazard-free");
    expect(exempt.verdict).toBe("proved");
    expect(exempt.assumptions.at(-1)).toContain("g2 may disable g1, g1 may disable g2");
    const plain = "assign g1 = r1 & ~g2; assign g2 = r2 & ~g1;";
    expect(check(closed(users + plain), "hazard-free").lines[0]).toMatch(
      /^g.\+ was excited, then g.\+/,
    );
    const free = subjectOf({
      inputs: "r1 r2",
      outputs: "g1 g2",
      body: mutex,
      initial: "!r1 !r2 !g1 !g2",
    });
    expect(check(free, "hazard-free").lines[0]).toMatch(/^g.\+ was excited, then r.-/);
  });

  test("a WAIT is exempt from its glitching input alone", () => {
    const wait = "WAIT w (.sig(sig), .ctrl(ctrl), .san(san));";
    const design = { inputs: "sig", outputs: "san", initial: "!sig !ctrl !san" };
    expect(verdictsOf(subjectOf({ ...design, body: `${wait} assign ctrl = ~san;` }))).toBe(
      "proved proved",
    );
    const hasty = subjectOf({ ...design, inputs: "sig ctrl", body: wait });
    expect(check(hasty, "hazard-free").lines[0]).toBe("san+ was excited, then ctrl- disabled it");
  });
});

describe("zero delay", () => {
  const body =
    "// This inverter should have a short delay\nINV bubble (.ON(na), .I(a));\nassign y = a & na;";
  const glitch = { inputs: "a", outputs: "y", body, initial: "!a na !y" };

  test("it is an assumption by name, and a definition under the statement", () => {
    const { verdict, assumptions, claim } = check(subjectOf(glitch), "hazard-free");
    expect([verdict, assumptions[2]]).toEqual(["proved", "bubble has zero delay"]);
    const names = definitionsUnder(claim).flatMap(({ constants }) =>
      constants.map(({ symbol }) => symbol.name),
    );
    expect(names).toEqual(expect.arrayContaining(["top.na", "zeroDelay"]));
  });

  test("delayAll withdraws it", () => {
    const { verdict, assumptions } = check(
      subjectOf(glitch, undefined, { delayAll: true }),
      "hazard-free",
    );
    expect([verdict, assumptions.join().includes("zero delay")]).toEqual(["refuted", false]);
  });

  test("a watched output keeps a delay, and a loop is refused", () => {
    const inverter = (name, to, from) =>
      `// #PRAGMA: zero delay\nINV ${name} (.ON(${to}), .I(${from}));\n`;
    const watched = subjectOf(
      { ...buffer, body: inverter("u", "y", "a"), initial: "!a y" },
      cycle(ports, "a+ y- a- y+"),
    );
    expect(watched.warnings).toEqual([expect.stringMatching(/get a delay.*: u$/)]);
    expect([verdictsOf(watched), watched.count(unlimited)]).toEqual(["proved proved proved", 4n]);
    const loop = inverter("out", "y", "p") + inverter("u", "p", "q") + inverter("v", "q", "p");
    expect(() => subjectOf({ outputs: "y", body: loop, initial: "p !q !y" })).toThrow(
      /top\.v:5:.* u is on a loop of zero-delay gates/,
    );
  });
});

describe("conformance", () => {
  test("an early output is named, with what the environment allows", () => {
    const or = { inputs: "a b", outputs: "c", body: "assign c = a | b;", initial: "!a !b !c" };
    const { lines, fields } = check(subjectOf(or, cElement), "conforms");
    expect(fields.trace.length).toBe(1);
    expect(lines[0]).toMatch(/^c\+ is excited, but the environment allows only [ab]\+$/);
  });

  test("a circuit that does nothing conforms, and deadlocks", () => {
    const subject = subjectOf({ ...buffer, body: "assign y = 1'b0;" }, cycle(ports, "a+ y+ a- y-"));
    expect(verdictsOf(subject)).toBe("proved proved refuted");
    expect(check(subject, "deadlock-free").lines).toEqual([
      "nothing can happen: the environment waits for y+, and no gate is excited",
      "run: a+",
    ]);
  });

  test("dummies and internal signals are silent, also side by side", () => {
    const graph = "a+ s+ t\ns+ u\nu y+\nt y+\ny+ a-\na- s-\ns- y-\ny- a+";
    const environment = `${ports}\n.internal s\n.dummy t u\n.graph\n${graph}\n.marking {<y-,a+>}\n.end`;
    expect(verdictsOf(subjectOf(buffer, environment))).toBe("proved proved proved");
  });

  test("a silent loop hides no unexpected output", () => {
    const environment = `${ports}\n.dummy t\n.initial state !y\n.graph\np a+\na+ q\nq t\nt q\n.marking {p}\n.end`;
    expect(check(subjectOf(buffer, environment), "conforms").fields.trace).toEqual(["a+"]);
  });

  test("a silent choice that shuts the output out is a fault", () => {
    const graph = "p a+\na+ q\nq yes no\nyes y+\nno r\ny+ r";
    const environment = `${ports}\n.dummy yes no\n.graph\n${graph}\n.marking {p}\n.end`;
    expect(check(subjectOf(buffer, environment), "conforms").fields.trace).toEqual(["a+", "no"]);
  });
});

test("with no time, nothing is decided", () => {
  const subject = gatesSubject(shipped("mutex-ring/ring.v"), {
    env: shipped("mutex-ring/users.g"),
  });
  expect(verdictsOf(subject, { deadline: 0 })).toBe("unknown unknown unknown");
  expect(subject.count({ deadline: 0 })).toBeUndefined();
});

test("the command reports the run, and writes it as a waveform", () => {
  const [file, vcd] = [scratchFile("top.v", verilog(majorityOfGates)), scratchFile("run.vcd")];
  const run = clockless(
    "check",
    file,
    "--env",
    shipped("c-element/c-element.g"),
    "--property",
    "hazard-free",
    "--json",
    "--vcd",
    vcd,
  );
  expect(run.status, run.stderr).toBe(1);
  expect(JSON.parse(run.stdout).results[0].trace.slice(2, 4)).toEqual(["ab+", "c+"]);
  const dump = readFileSync(vcd, "utf8");
  const [, code] = /\$var wire 1 (\S+) c \$end/.exec(dump);
  expect(dump).toContain(`#4\n1${code}\n#5\n`);
});

describe("size", () => {
  const ringOf = (size, mark = "") => {
    const names = Array.from({ length: size }, (_, k) => `x${k}`);
    const buffers = names.slice(1).map((name, k) => `${mark}BUF b${k} (.O(${name}), .I(x${k}));`);
    const body = `assign x0 = ~x${size - 1};\n${buffers.join("\n")}`;
    return subjectOf({ outputs: "x0", body, initial: names.map((name) => `!${name}`).join(" ") });
  };

  test("inferences grow in proportion to the gates", () => {
    const [, small, large] = [2, 20, 80].map((size) => {
      const before = inferenceCount();
      expect(verdictsOf(ringOf(size))).toBe("proved proved");
      return inferenceCount() - before;
    });
    expect(large / small).toBeLessThan(4.5);
  });

  test("a chain of 100 zero-delay gates is checked, and a longer one refused", () => {
    const mark = "// #PRAGMA: zero delay\n";
    expect(verdictsOf(ringOf(101, mark))).toBe("proved proved");
    expect(() => ringOf(102, mark)).toThrow("b100 ends a chain of more than 100 zero-delay gates");
  });

  test("a module with nothing in it has one state, a deadlock", () => {
    const subject = subjectOf({ body: "" });
    expect([verdictsOf(subject), subject.count(unlimited)]).toEqual(["proved refuted", 1n]);
  });
});

test("a random run to a fault is trimmed to the steps that it needs", () => {
  const body = "assign y = a & b & c; assign idle = ~idle; assign busy = ~busy;";
  const file = scratchFile(
    "top.v",
    verilog({ inputs: "a b c", outputs: "y", body, initial: "!a !b !c !y !idle !busy" }),
  );
  const { composition } = readComposition(file, {});
  const { reading, simulator } = new Verifier(
    new CircuitModel(composition, "trimmed", new Site(test)),
  );
  const isLow = not(reading.levelBits[composition.names.indexOf("y")]);
  const random = new RandomRuns(bitMachineOf(reading.view()), isLow, reading.conditions());
  const noisy = ["idle", "a", "busy", "b", "idle", "c", "y", "busy"].map((name) =>
    composition.names.indexOf(name),
  );
  const runs = [random.find(Infinity), random.shortened(noisy, Infinity)];
  const moves = runs.map((run) => run.slice(0, -1).map((choice) => simulator.moves[choice]));
  for (const run of moves)
    expect(simulator.replay(run).at(-1).levels[composition.names.indexOf("y")]).toBe(true);
  expect(moves[1].length).toBe(4);
});

import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseStg, readStg } from "../../prover/formats/stg/read.ts";
import type { Stg, Transition } from "../../prover/nets/stg.ts";
import { searchUnfolding } from "../../prover/nets/unfolded.ts";
import { unfold } from "../../prover/solvers/unfolding/unfold.ts";
import { corpus } from "../corpus.ts";
import { after, enabledIn, enumerate, outputsOf } from "./enumeration.ts";
import { corpusFiles, expectedRows, philosophers, vmeRead } from "./examples.ts";

const unlimited = { deadline: Infinity };

/** Whether the property holds. A witness is replayed first. */
function holds(stg: Stg, question: "deadlock-free" | "usc" | "csc"): boolean {
  const answer = searchUnfolding(stg, question, unlimited);
  if (answer.outcome === "none") return true;
  if (answer.outcome !== "found") throw new Error(answer.outcome);
  const [first, second] = answer.runs.map((run) => after(stg, run));
  if (question === "deadlock-free") expect(enabledIn(stg, first!)).toEqual([]);
  else expect(first!.code).toEqual(second!.code);
  if (question === "usc") expect(first!.marking).not.toEqual(second!.marking);
  if (question === "csc") expect(outputsOf(stg, first!)).not.toBe(outputsOf(stg, second!));
  return false;
}

/** The markings of the configurations without cut-offs. */
function markingsInPrefix(stg: Stg): Set<string> {
  const unfolding = unfold({ ...stg, tokens: stg.places.map(({ tokens }) => tokens) }, unlimited);
  if (unfolding.outcome !== "complete") throw new Error(unfolding.outcome);
  const { conditions, events } = unfolding.prefix;
  const postset = (event?: number) =>
    [...conditions.keys()].filter((b) => conditions[b]!.producer === event);
  const cuts = new Map([["", postset()]]);
  for (const cut of cuts.values()) {
    events.forEach(({ preset, cutOff }, event) => {
      if (cutOff || !preset.every((b) => cut.includes(b))) return;
      const next = [...cut.filter((b) => !preset.includes(b)), ...postset(event)].toSorted();
      cuts.set(next.join(), next);
    });
  }
  const marking = (cut: number[]) =>
    stg.places.map((_, p) => cut.filter((b) => conditions[b]!.place === p).length);
  return new Set([...cuts.values()].map((cut) => marking(cut).join()));
}

/** Returns the verdicts on which the two methods agreed. */
function compare(stg: Stg, limit: number): string[] {
  const truth = enumerate(stg, limit);
  if (truth === "large") return [];
  if (truth === "unsafe") {
    const answer = searchUnfolding(stg, "safe", unlimited);
    if (answer.outcome !== "unsafe") throw new Error(`${stg.name} is not safe`);
    expect(after(stg, answer.run).marking[answer.place]).toBeGreaterThan(1);
    return ["unsafe"];
  }
  const questions = truth.consistent
    ? (["deadlock-free", "usc", "csc"] as const)
    : (["deadlock-free"] as const);
  return questions.map((question) => {
    expect(holds(stg, question), `${stg.origin.file} ${question}`).toBe(truth[question]);
    return `${question} ${truth[question]}`;
  });
}

/** State machines that share transitions are safe. A stray arc may spoil that. */
function randomStg(seed: number): Stg {
  let state = Math.imul(seed, 0x9e3779b1);
  const below = (bound: number) =>
    ((state = (Math.imul(state, 1664525) + 1013904223) | 0) >>> 12) % bound;
  const [machines, size] = [2 + below(3), 2 + below(2)];
  const transitions = Array.from({ length: 4 + below(10) }, (_, t): Transition => {
    const involved = [...new Set([below(machines), below(machines)])];
    const arcs = () => involved.map((machine) => machine * size + below(size));
    const change = below(3) === 0 ? undefined : { signal: below(3), edge: "toggle" as const };
    const stray = below(40) === 0 ? [below(machines * size)] : [];
    return {
      name: `t${t}`,
      change,
      consumes: arcs(),
      produces: [...new Set([...arcs(), ...stray])],
    };
  });
  return {
    name: `seed ${seed}`,
    origin: { file: `seed ${seed}` },
    signals: (["input", "output", "internal"] as const).map((kind) => ({
      name: kind,
      kind,
      initial: below(2) === 0,
      initialFrom: "given",
    })),
    places: Array.from({ length: machines * size }, (_, p) => ({
      name: `p${p}`,
      tokens: Number(p % size === 0),
      mutex: false,
    })),
    transitions,
  };
}

test("the VME read cycle has a prefix of 12 events, and its conflict at 10110", () => {
  const stg = vmeRead();
  const answer = searchUnfolding(stg, "csc", unlimited);
  if (answer.outcome !== "found") throw new Error(answer.outcome);
  expect(answer.size).toEqual({ conditions: 15, events: 12, cutOffs: 1 });
  expect(answer.runs.map((run) => run.map((t) => stg.transitions[t]!.name).join(" "))).toEqual([
    "dsr+ lds+ ldtack+",
    "dsr+ lds+ ldtack+ d+ dtack+ dsr- d- dtack- dsr+",
  ]);
  const states = answer.runs.map((run) => after(stg, run));
  const order = ["dsr", "dtack", "lds", "ldtack", "d"].map((name) =>
    stg.signals.findIndex((each) => each.name === name),
  );
  expect(states.map(({ code }) => order.map((k) => Number(code[k])).join(""))).toEqual([
    "10110",
    "10110",
  ]);
  expect(states.map((state) => outputsOf(stg, state))).toEqual(["d", "lds"]);
  expect(holds(vmeRead("ldtack- dtack-"), "csc")).toBe(true);
});

test("a dummy before an output breaks unique coding, but not complete coding", () => {
  const text =
    ".inputs a\n.outputs x\n.dummy t\n.graph\na+ t\nt x+\nx+ a-\na- x-\nx- a+\n.marking {<x-,a+>}\n.end";
  const { stg } = parseStg(text, "dummy.g");
  expect([holds(stg, "usc"), holds(stg, "csc")]).toEqual([false, true]);
});

test("the prefix of 64 philosophers is linear, and shows their deadlock", () => {
  const stg = philosophers(64);
  expect(searchUnfolding(stg, "safe", unlimited)).toMatchObject({
    size: { events: 192, cutOffs: 64 },
  });
  expect(holds(stg, "deadlock-free")).toBe(false);
});

test("a chain of choices stays linear, where ordering by size alone doubles at each", () => {
  const stages = Array.from(
    { length: 30 },
    (_, k) => `p${k} a/${k} b/${k}\na/${k} p${k + 1}\nb/${k} p${k + 1}`,
  );
  const { stg } = parseStg(
    `.dummy a b\n.graph\n${stages.join("\n")}\n.marking {p0}\n.end`,
    "chain.g",
  );
  expect(searchUnfolding(stg, "safe", unlimited)).toMatchObject({
    size: { events: 60, cutOffs: 30 },
  });
});

test.each([
  ["t p", "", ["unsafe"]],
  ["p t", "p=2", ["unsafe"]],
  ["t", "", ["deadlock-free true", "usc true", "csc true"]],
  ["", "", ["deadlock-free false", "usc true", "csc true"]],
])("the degenerate net %j marked %j", (arcs, marking, verdicts) => {
  expect(
    compare(parseStg(`.dummy t\n.graph\n${arcs}\n.marking {${marking}}\n.end`, "a.g").stg, 9),
  ).toEqual(verdicts);
});

test("it gives up at its limits", () => {
  expect(searchUnfolding(philosophers(8), "safe", { deadline: Infinity, events: 10 })).toEqual({
    outcome: "unknown",
    reason: "the prefix has more than 10 events",
  });
  expect(searchUnfolding(philosophers(8), "csc", { deadline: 0 })).toEqual({
    outcome: "unknown",
    reason: "the time limit was reached",
  });
});

test("on random nets the prefix is complete, and every verdict is that of enumeration", () => {
  const verdicts = new Set<string>();
  for (let seed = 1; seed <= 300; seed++) {
    const stg = randomStg(seed);
    for (const verdict of compare(stg, Infinity)) verdicts.add(verdict);
    const truth = enumerate(stg, Infinity);
    if (typeof truth !== "string") expect(markingsInPrefix(stg), stg.name).toEqual(truth.markings);
  }
  expect(verdicts.size).toBe(7);
});

describe.skipIf(!corpus)("the corpus", () => {
  const read = (path: string) => readStg(join(corpus!, path)).stg;

  test("its small nets get the verdicts of enumeration", () => {
    const nets = corpusFiles(/\.(g|sg|lpn)$/)
      .map(read)
      .filter((stg) => !stg.unmarked && stg.places.length < 60);
    expect(nets.filter((stg) => compare(stg, 100).length > 0).length).toBeGreaterThan(120);
  });

  test("published verdicts on coding and deadlocks are matched", () => {
    const questions = { CSC: "csc", USC: "usc", "deadlock freeness": "deadlock-free" } as const;
    const rows = expectedRows().filter(
      ([file, property]) => file!.endsWith(".g") && property! in questions,
    );
    const wrong = rows.filter(
      ([file, property, value]) =>
        String(holds(read(file!), questions[property as "CSC"])) !== value,
    );
    expect(wrong).toEqual([]);
    expect(rows.length).toBeGreaterThan(70);
  });

  test("the largest families", () => {
    expect(holds(read("families/philosophers-64.g"), "deadlock-free")).toBe(false);
    expect(holds(read("families/mutex-60.g"), "deadlock-free")).toBe(true);
    expect(holds(read("families/mutex-60.g"), "csc")).toBe(true);
  });
});

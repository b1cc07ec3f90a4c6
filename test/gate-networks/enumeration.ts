// Random small circuits as text, and their verdicts by a plain search that shares no code with Clockless.
import fc from "fast-check";
import { verilog } from "./common.ts";

const FUNCTIONS = [
  [(a) => a, (a) => a],
  [(a) => a, (a) => a],
  [(a) => `~${a}`, (a) => !a],
  [(a, b) => `${a} & ${b}`, (a, b) => a && b],
  [(a, b) => `~(${a} | ${b})`, (a, b) => !(a || b)],
  [(a, b) => `${a} ^ ${b}`, (a, b) => a !== b],
  [(a, b, q) => `${a} & ${b} | ${q} & (${a} | ${b})`, (a, b, q) => (a && b) || (q && (a || b))],
];

export function randomDesign(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 200 });
  const below = (bound) => numbers.pop() % bound;
  const named = (prefix, count) => Array.from({ length: count }, (_, k) => prefix + k);
  const [inputs, hidden, outputs] = [
    named("i", below(3)),
    named("h", 1 + below(3)),
    named("o", 1 + below(2)),
  ];
  const grants = below(4) === 0 ? ["g1", "g2"] : [];
  const signals = [...inputs, ...grants, ...hidden, ...outputs];
  const anySignal = () => signals[below(signals.length)];
  const start = Object.fromEntries(signals.map((name) => [name, below(4) === 0]));
  const [lines, gates] = [[], []];
  for (const name of [...hidden, ...outputs]) {
    const before = signals.at(signals.indexOf(name) - 1);
    const [a, b] = [below(4) === 0 ? anySignal() : before, anySignal()];
    const [text, value] = FUNCTIONS[below(FUNCTIONS.length)];
    if (below(5) === 0) {
      lines.push(`// #PRAGMA: zero delay\nINV z${name} (.ON(n${name}), .I(${a}));`);
      lines.push(`assign ${name} = ${text(`n${name}`, b, name)};`);
      gates.push({ name, value: (v) => value(!v[a], v[b], v[name]) });
    } else {
      lines.push(`assign ${name} = ${text(a, b, name)};`);
      gates.push({ name, value: (v) => value(v[a], v[b], v[name]) });
    }
  }
  if (grants.length > 0) {
    const [r1, r2] = [anySignal(), anySignal()];
    lines.push(`MUTEX_late me (.r1(${r1}), .r2(${r2}), .g1(g1), .g2(g2));`);
    gates.push({ name: "g1", rival: "g2", value: (v) => v[r1] && (v.g1 || !v.g2) });
    gates.push({ name: "g2", rival: "g1", value: (v) => v[r2] && (v.g2 || !v.g1) });
  }
  const initial = signals.map((name) => (start[name] ? name : `!${name}`)).join(" ");
  const body = `wire ${[...grants, ...hidden].join(", ")};\n${lines.join("\n")}`;
  const circuit = verilog({ inputs: inputs.join(" "), outputs: outputs.join(" "), body, initial });
  const net = below(4) === 0 ? undefined : randomNet(below, inputs, outputs, start);
  return { circuit, environment: net?.text, inputs, outputs, gates, start, net };
}

/** Cycles of edges with some dummies, and at times one more place that may spoil the net. */
function randomNet(below, inputs, outputs, start) {
  const shared = [...inputs, ...outputs];
  const cut = below(3) === 0 ? below(shared.length) : 0;
  const [transitions, marking, dummies] = [[], {}, []];
  for (const group of [shared.slice(0, cut), shared.slice(cut)].filter((each) => each.length > 0)) {
    const edges = [true, false].flatMap((first) =>
      group.map((signal) => ({ signal, rises: first !== start[signal] })),
    );
    const steps = edges.flatMap((edge) => {
      const step =
        below(8) === 0
          ? { signal: edge.signal, name: `${edge.signal}~/${+edge.rises}` }
          : { ...edge, name: edge.signal + (edge.rises ? "+" : "-") };
      return below(5) === 0
        ? [{ name: `d${dummies.push(`d${dummies.length}`) - 1}` }, step]
        : [step];
    });
    const place = (k) => `p${group[0]}_${k % steps.length}`;
    steps.forEach((step, k) => {
      marking[place(k)] = k === 0 ? 1 : 0;
      transitions.push({ ...step, pre: [place(k)], post: [place(k + 1)] });
    });
  }
  if (below(4) === 0) {
    marking.extra = below(2);
    transitions[below(transitions.length)].pre.push("extra");
    transitions[below(transitions.length)].post.push("extra");
  }
  const arcs = transitions.flatMap(({ name, pre, post }) => [
    ...pre.map((p) => `${p} ${name}`),
    `${name} ${post.join(" ")}`,
  ]);
  const text = `.inputs ${inputs.join(" ")}\n.outputs ${outputs.join(" ")}\n.dummy ${dummies.join(" ")}
.initial state ${shared.map((name) => (start[name] ? name : `!${name}`)).join(" ")}
.graph\n${arcs.join("\n")}\n.marking {${Object.keys(marking)
    .filter((p) => marking[p])
    .join(" ")}}\n.end\n`;
  return { transitions, marking, text };
}

/** The number of states, and the length of a shortest run to each kind of fault. */
export function enumerate({ inputs, outputs, gates, start, net }) {
  const transitions = net?.transitions ?? inputs.map((signal) => ({ signal, pre: [], post: [] }));
  const watched = gates.filter(({ name }) => net && outputs.includes(name));
  const isExcited = (gate, v) => gate.value(v) !== v[gate.name];
  const enabledIn = (m) => transitions.filter(({ pre }) => pre.every((p) => m[p] > 0));
  const fire = ({ pre, post }, m) =>
    Object.fromEntries(
      Object.entries(m).map(([p, n]) => [p, n - pre.includes(p) + post.includes(p)]),
    );
  const expects = (signal, m) =>
    enabledIn(m).some((t) => t.signal === signal || (!t.signal && expects(signal, fire(t, m))));
  const shortest = {};
  const found = (fault, length) => (shortest[fault] ??= length);
  const seen = new Map();
  const visit = (v, m, depth) => {
    const key = JSON.stringify([v, m]);
    if (!seen.has(key)) seen.set(key, { v, m, depth });
  };
  visit(start, net?.marking ?? {}, 0);
  for (const { v, m, depth } of seen.values()) {
    if (enabledIn(m).some((t) => Object.values(fire(t, m)).includes(2))) {
      found("unsafe", depth);
      continue;
    }
    const moves = [
      ...gates.filter((g) => !watched.includes(g) && isExcited(g, v)).map(({ name }) => [name, m]),
      ...enabledIn(m)
        .filter(({ signal }) => watched.every((g) => g.name !== signal || isExcited(g, v)))
        .map((t) => [t.signal, fire(t, m)]),
    ];
    if (moves.length === 0) found("deadlock-free", depth);
    if (watched.some((g) => isExcited(g, v) && !expects(g.name, m))) found("conforms", depth);
    for (const [signal, after] of moves) {
      const w = signal ? { ...v, [signal]: !v[signal] } : v;
      const victims = gates.filter((g) => isExcited(g, v) && !isExcited(g, w));
      if (victims.some((g) => g.name !== signal && g.rival !== signal))
        found("hazard-free", depth + 1);
      visit(w, after, depth + 1);
    }
  }
  return { states: seen.size, shortest };
}

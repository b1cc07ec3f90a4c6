import { join } from "node:path";
import { expect } from "vitest";
import { Theorem } from "../../kernel/index.ts";
import { gatesSubject } from "../../scripts/check/gates.ts";
import { scratchFile } from "../formats/scratch.ts";

export const unlimited = { deadline: Infinity };
export const shipped = (file) => join(import.meta.dirname, "../../proofs", file);

/** A module `top`. Ports and the initial state are lists such as "a b" and "a !b". */
export function verilog({ inputs = "", outputs = "", body, initial = "" }) {
  const [ins, outs] = [inputs, outputs].map((list) => list.split(" ").filter(Boolean));
  const ports = [...ins.map((name) => `input ${name}`), ...outs.map((name) => `output ${name}`)];
  const state = initial && `// signal values at the initial state:\n// ${initial}\n`;
  return `module top (${ports.join(", ")});\n${body}\n${state}endmodule\n`;
}

/** An STG whose transitions, such as "a+ b+ a- b-", fire in a cycle. */
export function cycle(declarations, transitions) {
  const names = transitions.split(" ");
  const arcs = names.map((name, k) => `${name} ${names[(k + 1) % names.length]}`);
  return `${declarations}\n.graph\n${arcs.join("\n")}\n.marking {<${names.at(-1)},${names[0]}>}\n.end\n`;
}

export function subjectOf(circuit, environment, options = {}) {
  const text = typeof circuit === "string" ? circuit : verilog(circuit);
  const env = environment && scratchFile("env.g", environment);
  return gatesSubject(scratchFile("top.v", text), { env, ...options });
}

/** The finding for one property. A proof must be a closed kernel theorem of that property. */
export function check(subject, name, options = {}) {
  const property = subject.properties.find((each) => each.name === name);
  const finding = property.check({ ...unlimited, ...options });
  if (finding.verdict === "proved") {
    const { theorem, claim } = finding;
    const definitions = {
      conforms: "conforms",
      "hazard-free": "hazardFree",
      "deadlock-free": "circuitDeadlockFree",
    };
    expect(Theorem.is(theorem) && theorem.conclusion === claim).toBe(true);
    expect(theorem.hypotheses.length).toBe(0);
    expect(claim.fn.fn.symbol.name).toBe(definitions[name]);
  }
  return finding;
}

export function verdictsOf(subject, options = {}) {
  const applicable = subject.properties.filter(({ inapplicable }) => !inapplicable);
  return applicable.map(({ name }) => check(subject, name, options).verdict).join(" ");
}

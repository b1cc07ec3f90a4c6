import { Aig } from "../../solvers/checking/aig.ts";
import { booleanStep, byRole, type Written } from "../boolean-step.ts";
import type { Design } from "../design.ts";
import { FreshNames } from "../fresh-names.ts";

/** AIGER 1.9 with a symbol table. The header has B and C only where the design needs them. */
export function writeAiger(design: Design, encoding: "aag" | "aig"): Written {
  const { graph, inputs, state, gates, warnings, ...step } = booleanStep(design, "AIGER");
  const aig = new Aig();
  const made = new Map<number, number>([[graph.false, aig.false]]);
  const translate = (literal: number): number => made.get(literal & ~1)! ^ (literal & 1);
  for (const { literal } of [...inputs, ...state]) made.set(literal, aig.variable());
  for (const literal of gates) {
    const { kind, operands } = graph.nodeOf(literal);
    const read = operands.map(translate);
    if (kind === "and")
      made.set(
        literal,
        read.reduce((a, b) => aig.and(a, b)),
      );
    else if (kind === "xor") made.set(literal, aig.not(aig.equal(read[0]!, read[1]!)));
    else made.set(literal, aig.choose(read[0]!, read[1]!, read[2]!));
  }

  const { outputs, bad, constraints } = byRole(design, step.outputs);
  const firstGate = 1 + inputs.length + state.length;
  const counts = [aig.size - 1, inputs.length, state.length, outputs.length, aig.size - firstGate];
  if (bad.length + constraints.length > 0) counts.push(bad.length);
  if (constraints.length > 0) counts.push(constraints.length);
  const ascii = encoding === "aag";
  const latches = state.map(({ literal, next, initial }) => {
    const reset = initial === "0" ? [] : [initial === "1" ? 1 : translate(literal)];
    return [...(ascii ? [translate(literal)] : []), translate(next), ...reset].join(" ");
  });
  const head = [
    `${encoding} ${counts.join(" ")}`,
    ...(ascii ? inputs.map(({ literal }) => translate(literal)) : []),
    ...latches,
    ...[...outputs, ...bad, ...constraints].map(({ literal }) => translate(literal)),
  ];
  const symbols = Object.entries({
    i: inputs,
    l: state,
    o: outputs,
    b: bad,
    c: constraints,
  }).flatMap(([letter, named]) =>
    new FreshNames()
      .takeAll(named.map(({ name }) => name))
      .map((name, k) => `${letter}${k} ${name}`),
  );
  const body = ascii ? lines(listedGates(aig, firstGate)) : packedGates(aig, firstGate);
  return { content: Buffer.concat([lines(head), body, lines(symbols)]), warnings };
}

function lines(items: readonly (string | number)[]): Buffer {
  return Buffer.from(items.map((item) => `${item}\n`).join(""));
}

function listedGates(aig: Aig, first: number): string[] {
  const nodes = Array.from({ length: aig.size - first }, (_, k) => first + k);
  return nodes.map((node) => `${2 * node} ${aig.right(node)} ${aig.left(node)}`);
}

/** Each gate is two differences, down to its larger operand and then to its smaller. */
function packedGates(aig: Aig, first: number): Buffer {
  const bytes: number[] = [];
  for (let node = first; node < aig.size; node++) {
    for (let rest of [2 * node - aig.right(node), aig.right(node) - aig.left(node)]) {
      for (; rest >= 128; rest >>>= 7) bytes.push(128 | (rest & 127));
      bytes.push(rest);
    }
  }
  return Buffer.from(bytes);
}

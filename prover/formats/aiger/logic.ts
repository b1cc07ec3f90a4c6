import { primitiveNamed } from "../../../kernel/index.ts";
import { Graph } from "../../circuits/optimise/graph.ts";
import type { Logic, Named } from "../../circuits/optimise/logic.ts";
import type { AigerModel } from "./model.ts";

/** Its outputs are the model's outputs, its bad signals and its constraints, in that order. */
export function logicOfAiger(model: AigerModel, name: string): Logic {
  const graph = new Graph();
  const wireNames = new Map<number, string>();
  const defined = new Map<number, number>([[0, graph.false]]);
  const translate = (literal: number): number => defined.get(literal & ~1)! ^ (literal & 1);
  const define = (literal: number, value: number, wire: string): void => {
    defined.set(literal, value);
    if (!wireNames.has(value)) wireNames.set(value, wire);
  };
  const symbol = (letter: string, k: number): string => model.symbols.get(letter + k) ?? letter + k;
  const ports = (letter: string, literals: readonly number[]): Named[] =>
    literals.map((literal, k) => ({ name: symbol(letter, k), literal: translate(literal) }));

  model.inputs.forEach((literal, k) => define(literal, graph.variable(), symbol("i", k)));
  model.latches.forEach(({ literal }, k) => define(literal, graph.variable(), symbol("l", k)));
  for (const { literal, left, right } of model.gates) {
    define(literal, graph.and(translate(left), translate(right)), `n${literal}`);
  }
  const storage = model.latches.map(({ literal, next }, k) => ({
    name: symbol("l", k),
    primitive: primitiveNamed("FF")!,
    bits: [translate(literal)],
    inputs: [graph.true, translate(next)],
  }));
  const outputs = [ports("o", model.outputs), ports("b", model.bad), ports("c", model.constraints)];
  return {
    name,
    graph,
    inputs: ports("i", model.inputs),
    outputs: outputs.flat(),
    storage,
    wireNames,
  };
}

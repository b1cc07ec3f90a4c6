// Terms as text, with what it takes to link their names to definitions.
import { definitionOf, foldGraph } from "../../../kernel/index.ts";
import type { ConstantSymbol, Definition, Term } from "../../../kernel/index.ts";
import { digestOf, print } from "../../../prover/syntax/index.ts";
import { constantNames } from "../../../prover/syntax/names.ts";
import { spellName } from "../../../prover/syntax/spelling.ts";
import type { Printed } from "../facts.ts";

const WIDTH = 88;

export function digestOfDefinition({ constants }: Definition): string {
  return digestOf(constants[0]!.symbol);
}

export function spell(symbol: ConstantSymbol): string {
  return constantNames.ownsName(symbol)
    ? spellName(symbol.name)
    : constantNames.spellMarked(symbol);
}

export function partsOf(term: Term): Term[] {
  if (term.kind === "application") return [term.fn, term.arg];
  return term.kind === "abstraction" ? [term.body] : [];
}

export function symbolsIn(term: Term): Set<ConstantSymbol> {
  const symbols = new Set<ConstantSymbol>();
  foldGraph(term, partsOf, (each) => each.kind === "constant" && symbols.add(each.symbol));
  return symbols;
}

export function printed(term: Term, longest = Infinity): Printed {
  const text = print(term, { width: WIDTH });
  const names = [...symbolsIn(term)].flatMap((symbol) => {
    const definition = definitionOf(symbol);
    return definition ? [[spell(symbol), digestOfDefinition(definition)] as const] : [];
  });
  const end = text.length <= longest ? text.length : Math.max(text.lastIndexOf(" ", longest), 0);
  return { text: text.slice(0, end), names, omitted: text.length - end };
}

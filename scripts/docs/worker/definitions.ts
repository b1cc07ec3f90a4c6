import { join, sep } from "node:path";
import type { DatatypeDefinition, Definition, Term } from "../../../kernel/index.ts";
import { ProofError } from "../../../prover/core/lemma.ts";
import { argumentsOf, conjunctsOf, symbolOf } from "../../../prover/core/terms.ts";
import { definitionFor } from "../../../prover/logic/define.ts";
import { digestOf, printType } from "../../../prover/syntax/index.ts";
import { constantNames } from "../../../prover/syntax/names.ts";
import { codeRoot } from "../../installation.ts";
import type { DefinitionFacts, Origin } from "../facts.ts";
import { netlistBehind } from "./components.ts";
import { digestOfDefinition, printed, spell } from "./printing.ts";
import { asLoaded } from "./readings.ts";
import { openStatement } from "./statement.ts";

/** The gates of a large netlist would fill a page that nobody can read. */
const LONGEST_EQUATION = 100_000;

export function isInLogic(origin: Origin): boolean {
  return origin.every(({ file }) => file.startsWith(join(codeRoot, "prover") + sep));
}

/** The equations that the author wrote, if the kernel proves them; else the kernel's own. */
function equationsOf({ constants, theorems }: Definition): Term[] {
  try {
    const written = constants.length === 1 && definitionFor(constants[0]!.symbol);
    if (written) return conjunctsOf(written.equations.theorem.conclusion);
  } catch (error) {
    if (!(error instanceof ProofError)) throw error;
  }
  return theorems.map((theorem) => theorem.conclusion);
}

function picksOneItem([equation]: readonly Term[]): boolean {
  const body = equation && argumentsOf(openStatement(equation).conclusion)[1];
  return body !== undefined && ["bitAt", "nth"].includes(symbolOf(body)?.name ?? "");
}

function factsOf(definition: Definition): DefinitionFacts {
  const { constants } = definition;
  const datatype = (definition as Partial<DatatypeDefinition>).type;
  const origin = constantNames.siteOf(constants[0]!.symbol)?.frames ?? [];
  const [{ symbol: first }, isLogic] = [constants[0]!, isInLogic(origin.slice(0, 1))];
  const [loaded, equations] = [asLoaded(constants[0]!), equationsOf(definition)];
  const netlist = loaded ? undefined : netlistBehind(first);
  return {
    digest: digestOfDefinition(definition),
    name: datatype?.operator?.name ?? (isLogic ? first.name : spell(first)),
    type: constants.map(({ symbol, type }) => `${spell(symbol)} : ${printType(type)}`).join("\n"),
    isLogic,
    equations: equations.map((each) => printed(each, LONGEST_EQUATION)),
    loaded: loaded && { summary: loaded.summary, component: digestOf(loaded.owner.symbol) },
    bitOf: netlist && picksOneItem(equations) ? netlist.name : undefined,
    origin,
  };
}

const described = new WeakMap<Definition, DefinitionFacts>();

export function describeDefinition(definition: Definition): DefinitionFacts {
  if (!described.has(definition)) described.set(definition, factsOf(definition));
  return described.get(definition)!;
}

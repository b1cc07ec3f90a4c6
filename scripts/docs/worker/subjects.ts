// The components that a statement speaks of.
import * as kernel from "../../../kernel/index.ts";
import type { ConstantSymbol, Term } from "../../../kernel/index.ts";
import { argumentsOf, conjunctsOf, subtermsOf, symbolOf } from "../../../prover/core/terms.ts";
import { definitionFor } from "../../../prover/logic/define.ts";
import { natType } from "../../../prover/logic/numerals.ts";
import { digestOf, print } from "../../../prover/syntax/index.ts";
import type { CircuitModel } from "../../../theories/gate-networks/model.ts";
import { circuitsByConstant } from "../../../theories/gate-networks/registry.ts";
import { familiesByHead } from "../../../theories/generators/family.ts";
import type { Family } from "../../../theories/generators/sheet.ts";
import { bodiesOf } from "../../../theories/link-joint/building/model.ts";
import type { LoadedNetlist } from "../../../theories/netlists/netlist.ts";
import type { StgInLogic } from "../../../theories/stg/load.ts";
import { stgsByConstant } from "../../../theories/stg/registry.ts";
import type { ComponentFacts, Mention } from "../facts.ts";
import { constantOf, describeFamily, describeNetlist, netlistBehind } from "./components.ts";
import { describeCircuit } from "./gate-circuit.ts";
import { symbolsIn } from "./printing.ts";
import { openStatement } from "./statement.ts";
import { describeStg } from "./stg.ts";

export interface FamilySubject {
  readonly family: Family;
  readonly isInner: boolean;
  /** Its constant with all its arguments, if every slot has a model in it. */
  readonly term?: Term | undefined;
  /** The statement's premises about the sizes. */
  readonly conditions: readonly Term[];
}

type LoadedSubject =
  | { readonly netlist: LoadedNetlist }
  | { readonly stg: StgInLogic }
  | { readonly circuit: CircuitModel };

export type Subject = FamilySubject | LoadedSubject;

export function familyOf(symbol: ConstantSymbol | undefined): Family | undefined {
  return bodiesOf(symbol)[0]?.family ?? (symbol && familiesByHead.get(symbol));
}

/** The families of a module and of those in its slots; nothing if one is left open. */
function skeletonOf(term: Term): string | undefined {
  const family = familyOf(symbolOf(term));
  const args = argumentsOf(term);
  if (!family || args.length !== family.sizes.length + family.slots.length) return undefined;
  if (kernel.freeVariables(term).some(({ type }) => type !== natType)) return undefined;
  const inner = args.slice(family.sizes.length).map(skeletonOf);
  return inner.includes(undefined) ? undefined : `${digestOf(constantOf(family))}(${inner})`;
}

function namedIn(statement: Term): Subject[] {
  const { premises, conclusion } = openStatement(statement);
  const modules = [conclusion, ...premises]
    .flatMap((each) => subtermsOf(each, true))
    .filter((term) => familyOf(symbolOf(term)) && term.type.operator !== kernel.functionOperator);
  const inner = new Set(modules.flatMap(argumentsOf));
  const subjects: Subject[] = [...new Set(modules)].map((term) => {
    const sizes = kernel.freeVariables(term);
    return {
      family: familyOf(symbolOf(term))!,
      isInner: inner.has(term),
      term: skeletonOf(term) ? term : undefined,
      conditions: premises
        .flatMap(conjunctsOf)
        .filter((each) => kernel.freeVariables(each).every((free) => sizes.includes(free))),
    };
  });
  const found = new Set<unknown>(modules.map((term) => familyOf(symbolOf(term))));
  for (const symbol of symbolsIn(statement)) {
    const [family, netlist] = [familyOf(symbol), netlistBehind(symbol)];
    if (found.has(family ?? netlist)) continue;
    found.add(family ?? netlist);
    if (family) subjects.push({ family, isInner: false, conditions: [] });
    else if (netlist) subjects.push({ netlist });
  }
  for (const term of subtermsOf(statement, true)) {
    const [stg, circuit] = [stgsByConstant.get(term), circuitsByConstant.get(term)];
    if (stg) subjects.push({ stg });
    if (circuit) subjects.push({ circuit });
  }
  return subjects;
}

/** Those that it names; failing that, the nearest under the definitions that it names. */
export function subjectsOf(statement: Term): Subject[] {
  const seen = new Set<ConstantSymbol>();
  for (let terms = [statement]; terms.length > 0;) {
    const subjects = terms.flatMap(namedIn);
    if (subjects.length > 0) return subjects;
    terms = terms
      .flatMap((term) => [...symbolsIn(term)])
      .filter((symbol) => seen.size < seen.add(symbol).size)
      .flatMap((symbol) => definitionFor(symbol)?.equations.statement ?? []);
  }
  return [];
}

function describeLoaded(subject: LoadedSubject): ComponentFacts {
  if ("netlist" in subject) return describeNetlist(subject.netlist);
  return "stg" in subject ? describeStg(subject.stg) : describeCircuit(subject.circuit);
}

export function mentionOf(subject: Subject): Mention {
  if (!("family" in subject)) {
    const component = describeLoaded(subject);
    const { name: text, digest } = component;
    const filled = { text, skeleton: digest, pattern: digest, variables: 0, conditions: 0 };
    return { component, isInner: false, filled };
  }
  const { family, isInner, term, conditions } = subject;
  const component = describeFamily(family);
  if (!term) return { component, isInner };
  const sizes = kernel.freeVariables(term);
  const numbered = kernel.substituter(
    sizes.map((each, k) => [each, kernel.variable(`size${k}`, natType)] as const),
  );
  const filled = {
    text: print(term, { width: Infinity }),
    skeleton: skeletonOf(term)!,
    pattern: argumentsOf(numbered(term))
      .map((each) => print(each))
      .join(),
    variables: sizes.length,
    conditions: conditions.length,
  };
  return { component, isInner, filled };
}

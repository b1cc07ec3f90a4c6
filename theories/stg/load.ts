// An STG of plain data as a constant of the logic.
import * as kernel from "../../kernel/index.ts";
import type { Constant, Term, Theorem } from "../../kernel/index.ts";
import { chain, rightOf, underFunction } from "../../prover/core/equality.ts";
import { lazy, memoize } from "../../prover/core/memo.ts";
import { pairs, type Definition } from "../../prover/index.ts";
import { natType, numeral } from "../../prover/logic/numerals.ts";
import { call } from "../../prover/logic/tuples.ts";
import type { NetSignal, Stg, Transition } from "../../prover/nets/stg.ts";
import { truthValue } from "../../prover/tactics/sat.ts";
import { evaluator, loadedNet, netTerms, numerals, type LoadedNet } from "../petri-nets/load.ts";
import { allSignals, edge, localSignals, netOf, stg } from "./stg.ts";

export interface StgInLogic {
  readonly data: Stg;
  readonly term: Constant;
  /** Its term is `netOf g`. */
  readonly net: LoadedNet;
  /** `⊢ selector g = value`, for a selector such as `inputSignals` or `allSignals`. */
  part(selector: Definition): Theorem;
}

const EDGES = { rise: 0, fall: 1, toggle: 2 };

function labelOf({ change }: Transition): Term {
  const [none, some] = pairs.option.constants;
  if (!change) return kernel.constant(none!.symbol, edge.type);
  return call(some!, kernel.apply(edge.constants[EDGES[change.edge]]!, numeral(change.signal)));
}

/** For each mutex place, the signals that take its token. */
export function grantsOf({ places, transitions }: Stg): number[][] {
  return places.flatMap(({ mutex }, p) => {
    if (!mutex) return [];
    const takers = transitions.filter((each) => each.consumes.includes(p));
    return [[...new Set(takers.flatMap(({ change }) => (change ? [change.signal] : [])))]];
  });
}

export function signalsOfKind({ signals }: Stg, ...kinds: NetSignal["kind"][]): number[] {
  return kinds.flatMap((kind) => signals.flatMap((each, a) => (each.kind === kind ? [a] : [])));
}

/** Defines a constant. Places and signals keep their positions in `data`. */
export function defineStg(data: Stg, name = data.name): StgInLogic {
  const { net, transitions } = netTerms(data, edge.type, data.transitions.map(labelOf));
  const values = data.signals.map((signal) => truthValue(signal.initial));
  const body = kernel.apply(
    stg.constants[0]!,
    net,
    kernel.list(kernel.boolType, values),
    numerals(signalsOfKind(data, "input")),
    numerals(signalsOfKind(data, "output")),
    numerals(signalsOfKind(data, "internal")),
    kernel.list(kernel.listType(natType), grantsOf(data).map(numerals)),
  );
  const { constants, theorems } = kernel.defineConstant(name, body);
  const term = constants[0]!;
  const evaluate = evaluator(allSignals, localSignals);
  const part = memoize((selector: Definition) => {
    const opened = underFunction(selector.term, theorems[0]!);
    return chain(opened, evaluate(rightOf(opened)));
  });
  const definition = lazy(() => part(netOf));
  return { data, term, part, net: loadedNet(data, call(netOf, term), transitions, definition) };
}

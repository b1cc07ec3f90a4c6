// What a reader must be told of a statement about loaded files: what it assumes, and what its data mean.
import { basename } from "node:path";
import {
  definitionOf,
  foldGraph,
  type Constant,
  type Definition,
  type Term,
} from "../../../kernel/index.ts";
import { argumentsOf, conjunctsOf, subtermsOf } from "../../../prover/core/terms.ts";
import { numeralValue } from "../../../prover/logic/numerals.ts";
import { print } from "../../../prover/syntax/index.ts";
import type { CircuitModel } from "../../../theories/gate-networks/model.ts";
import { circuitsByConstant } from "../../../theories/gate-networks/registry.ts";
import { netlistsByDefinition } from "../../../theories/netlists/netlist.ts";
import type { StgInLogic } from "../../../theories/stg/load.ts";
import { refutations, stgsByConstant, type Refutation } from "../../../theories/stg/registry.ts";
import type { Phrase } from "../facts.ts";
import { partsOf } from "./printing.ts";
import { openStatement } from "./statement.ts";

/** All that a statement rests on. */
type Under = readonly Definition[];

const OF_SIGNALS = "isHigh enables isEdgeOf raises lowers toggles nextValue tendsTo".split(" ");

const code = (text: string): Phrase => ({ code: text });
const list = (items: readonly Phrase[]): Phrase => items.map((each, k) => [k ? ", " : "", each]);
const environmentConstant = ({ net }: CircuitModel): Term => argumentsOf(net.term)[0]!;
const has = (under: Under, term: Term) => under.some(({ constants }) => constants[0] === term);
const names = (under: Under, ...wanted: string[]) =>
  under.some(({ constants }) => wanted.includes(constants[0]!.symbol.name));

function timingOf(model: CircuitModel, under: Under): Phrase[] {
  if (!names(under, "circuitMachine")) return [];
  const { names: signals, gates, instant, environment } = model.composition;
  const said: Phrase[] = [
    "each gate is atomic, and has any delay",
    "wires have no delay, so every fork is isochronic",
  ];
  if (instant.length > 0) {
    said.push([
      "these signals' gates have zero delay: ",
      list(signals.slice(gates.length).map(code)),
    ]);
  }
  if (!has(under, environmentConstant(model))) {
    said.push("the inputs change only as the statement's own environment allows");
  } else if (environment) {
    said.push(["the inputs change only as ", code(basename(environment.file)), " allows"]);
    const saysMore = names(under, "hazardFree", "circuitDeadlockFree", "circuitInvariant");
    if (saysMore || !names(under, "conforms")) {
      said.push([
        "an output that the environment does not expect is held back; ",
        code("conforms"),
        " is the claim that none arises",
      ]);
    }
  } else if (gates.includes(undefined)) {
    const stops = names(under, "circuitDeadlockFree") ? ", so no state is a deadlock" : "";
    said.push(`the inputs may change at any time${stops}`);
  }
  const excuses = gates.flatMap((gate, k) =>
    (gate?.excusers ?? []).map((each) => [
      code(signals[each]!),
      " may disable ",
      code(signals[k]!),
    ]),
  );
  if (excuses.length === 0) return said;
  said.push("a mutex or a WAIT resolves its metastability within, and its outputs switch cleanly");
  if (names(under, "losesExcitation")) said.push(["these are no hazards: ", list(excuses)]);
  return said;
}

function premisesOf({ data: { signals, places } }: StgInLogic, under: Under): Phrase[] {
  const guessed = signals.filter(({ initialFrom }) => initialFrom === "arbitrary");
  const values = guessed.map(({ name, initial }) => code(`${name} = ${Number(initial)}`));
  const mutexes = places.filter(({ mutex }) => mutex).map(({ name }) => code(name));
  const said: Phrase[] = [];
  if (values.length > 0 && names(under, "initialCode")) {
    said.push(["initial values that the file leaves open: ", list(values)]);
  }
  if (mutexes.length > 0 && names(under, "arbitratesWith")) {
    said.push(["the grants that compete at a mutex may disable each other: ", list(mutexes)]);
  }
  return said;
}

const stgsIn = (under: Under) =>
  [...stgsByConstant.values()].filter(({ term }) => has(under, term));

export function assumptionsOf(under: Under): Phrase[] {
  const circuits = [...circuitsByConstant.values()].filter(({ circuit }) => has(under, circuit));
  const said = [
    ...circuits.flatMap((each) => timingOf(each, under)),
    ...stgsIn(under).flatMap((each) => premisesOf(each, under)),
  ];
  return [...new Map(said.map((each) => [JSON.stringify(each), each])).values()];
}

/** A statement has numbers for an STG's signals and places, and terms for its transitions. */
function partsIn(statement: Term, { data, net }: StgInLogic): Phrase[] {
  const terms = subtermsOf(statement, true);
  const transitions = net.transitions.flatMap((term, t) => {
    if (!terms.includes(term)) return [];
    return [[code(print(term, { width: Infinity })), " is ", code(data.transitions[t]!.name)]];
  });
  const numbers = new Set<bigint>();
  foldGraph<Term, void>(
    statement,
    (term) =>
      numeralValue(term) !== undefined || net.transitions.includes(term) ? [] : partsOf(term),
    (term) => void numbers.add(numeralValue(term) ?? -1n),
  );
  const mayName = (...users: string[]) =>
    terms.some((term) => term.kind === "constant" && users.includes(term.symbol.name));
  const numbered = (noun: string, parts: readonly { name: string }[]): Phrase[] => {
    const items = parts.flatMap(({ name }, k) =>
      numbers.has(BigInt(k)) ? [[`${k} `, code(name)]] : [],
    );
    return items.length > 0 ? [[`as ${noun}: `, list(items)]] : [];
  };
  return [
    ...(mayName(...OF_SIGNALS) ? numbered("signals", data.signals) : []),
    ...(mayName("isMarked") ? numbered("places", data.places) : []),
    ...transitions,
  ];
}

export function keyOf(statement: Term, under: Under): Phrase[] {
  const stgs = stgsIn(under);
  const parts = stgs.flatMap((stg) =>
    partsIn(statement, stg).map((each) =>
      stgs.length > 1 ? ["in ", code(stg.term.symbol.name), ", ", each] : each,
    ),
  );
  const fourValued = under.flatMap((definition): Phrase[] => {
    const netlist = netlistsByDefinition.get(definition);
    if (!netlist || definitionOf(netlist.next.term.symbol) === definition) return [];
    const pairs = [
      code("(known, value)"),
      ": x is ",
      code("(false, false)"),
      ", and z is ",
      code("(false, true)"),
    ];
    return [["in ", code(`${netlist.name}.fourValued`), " a level is a pair ", pairs]];
  });
  return [...parts, ...fourValued];
}

/** The counterexamples behind the negations that a proved statement claims. */
export function refutationsIn(statement: Term): Refutation[] {
  const claims = conjunctsOf(openStatement(statement).conclusion);
  return claims.flatMap((claim) => refutations.get(claim) ?? []);
}

/** For a constant that is a file as data: what it is, and the constant of its component. */
export function asLoaded(constant: Constant): { summary: Phrase; owner: Constant } | undefined {
  const file = (path: string) => code(basename(path));
  const netlist = netlistsByDefinition.get(definitionOf(constant.symbol)!);
  if (netlist) {
    const isBoolean = definitionOf(netlist.next.term.symbol) === definitionOf(constant.symbol);
    const reading = `The kernel's ${isBoolean ? "Boolean" : "four-valued"} reading of the gates of `;
    return { summary: [reading, code(netlist.name), "."], owner: netlist.outputs.term };
  }
  const stg = stgsByConstant.get(constant);
  if (stg) return { summary: ["The STG in ", file(stg.data.origin.file), "."], owner: constant };
  for (const model of circuitsByConstant.values()) {
    const owner = model.circuit;
    const { origin, environment } = model.composition;
    if (constant === owner) {
      return { summary: ["The gates in ", file(origin.file), ", and their first levels."], owner };
    }
    if (constant !== environmentConstant(model)) continue;
    const summary = environment
      ? ["The STG in ", file(environment.file), ", with its internal signals silent."]
      : "An environment that may toggle any input at any time.";
    return { summary, owner };
  }
  return undefined;
}

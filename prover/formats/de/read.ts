import { checkNetlist, NetlistError } from "../../../kernel/index.ts";
import type { Circuit, Module, Netlist, Place } from "../../../kernel/index.ts";
import { checkLimits } from "../../circuits/limits.ts";
import { pathOf, readText } from "../read-file.ts";
import { parseExpressions } from "../s-expression.ts";
import { Source } from "../source.ts";
import { modulesIn } from "./forms.ts";
import { offsetOf, readModule } from "./modules.ts";
import { expandShorthands } from "./shorthands.ts";

export interface ReadNetlist {
  /** Well formed and within the limits, with the top module first. */
  readonly netlist: Netlist;
  /** Lines to show the user, each with its file, line and column. */
  readonly warnings: string[];
}

/** Reads a DE file. Any fault in it is an `InputError`. */
export function readDe(file: string | URL): ReadNetlist {
  return parseDe(readText(file, { keepUndecodable: true }), pathOf(file));
}

/** Reads DE text, naming `file` in messages. */
export function parseDe(text: string, file: string): ReadNetlist {
  const source = new Source(text, file);
  const forms = parseExpressions(source);
  const read = modulesIn(forms, source).map((form) => readModule(form, source));
  const netlist = expandShorthands(read.map(({ module }) => module));
  const offsetAt = ([index, ...within]: Place): number => {
    const syntax = read[Number(index)]?.syntax;
    return syntax ? offsetOf(syntax, within) : (forms[0]?.offset ?? 0);
  };
  let top: Circuit;
  try {
    top = checkNetlist(netlist);
  } catch (error) {
    if (!(error instanceof NetlistError)) throw error;
    throw source.error(offsetAt(error.place), error.reason + remedyFor(error.place, netlist));
  }
  checkLimits(top, source.locate(offsetAt([0, "name"])));
  read.forEach(({ module }, index) => {
    for (const [place, reason] of wiringFaults(module)) {
      source.warn(offsetAt([index, ...place]), reason);
    }
  });
  return { netlist, warnings: source.warnings() };
}

function remedyFor([index, , position, part]: Place, netlist: Netlist): string {
  if (part !== "reference") return "";
  const user = netlist[Number(index)]!;
  const { reference } = user.occurrences[Number(position)]!;
  if (reference === user.name) return "; a module cannot contain itself";
  return netlist.some(({ name }) => name === reference)
    ? `; move its definition below ${user.name}, since the top module comes first`
    : "; check the spelling, or add its definition";
}

/** Wires with no driver or several. DE gives both a meaning, but it is seldom the one intended. */
export function* wiringFaults(module: Module): Generator<[Place, string]> {
  const { name, inputs, outputs, occurrences } = module;
  const drivers = new Map(inputs.map((wire) => [wire, "the input port"]));
  for (const [index, occurrence] of occurrences.entries()) {
    for (const [k, wire] of occurrence.outputs.entries()) {
      const earlier = drivers.get(wire);
      drivers.set(wire, occurrence.name);
      if (earlier === undefined) continue;
      const reason = `wire ${wire} of ${name} is driven twice: ${occurrence.name} overrides ${earlier}`;
      yield [["occurrences", index, "outputs", k], reason];
    }
  }
  const undriven = (place: Place, wire: string): [Place, string] => {
    drivers.set(wire, "nothing");
    return [place, `nothing drives wire ${wire} of ${name}, so it reads as 0`];
  };
  for (const [k, wire] of outputs.entries()) {
    if (!drivers.has(wire)) yield undriven(["outputs", k], wire);
  }
  for (const [index, occurrence] of occurrences.entries()) {
    for (const [k, wire] of occurrence.inputs.entries()) {
      if (!drivers.has(wire)) yield undriven(["occurrences", index, "inputs", k], wire);
    }
  }
}

// A component's name, kind and ports.
import type { Constant, ConstantSymbol } from "../../../kernel/index.ts";
import { inputNames, outputNames } from "../../../prover/circuits/names.ts";
import { digestOf } from "../../../prover/syntax/index.ts";
import { constantNames } from "../../../prover/syntax/names.ts";
import { describeShape, sizeTerm, widthOf } from "../../../theories/generators/shapes.ts";
import type { Family, Ports } from "../../../theories/generators/sheet.ts";
import type { ModelSheet } from "../../../theories/link-joint/building/builder.ts";
import { signatureOf } from "../../../theories/link-joint/building/ports.ts";
import { netlistsByDefinition, type LoadedNetlist } from "../../../theories/netlists/netlist.ts";
import type { ComponentFacts, Port } from "../facts.ts";
import { busesOf } from "./buses.ts";
import { headingOf } from "./files.ts";
import { spell } from "./printing.ts";

const PURPOSES: Readonly<Record<string, string>> = {
  fullIn: "the source is full",
  emptyOut: "the sink is full; off while it has room",
  readyIn: "there is no room for a word",
  readyOut: "a word is ready to leave",
  inAct: "a word enters in this step",
  outAct: "a word leaves in this step",
  select: "the arbiters' choices",
  go: "one for each joint, which acts only while it is on",
};

export function constantOf(family: Family): ConstantSymbol {
  return (family.wrapper ?? (family.head as Constant)).symbol;
}

export function describeFamily(family: Family): ComponentFacts {
  const sheet = family.wrapper && (family.sheets.at(-1) as ModelSheet);
  const names = (ports: readonly { name: string }[]) =>
    ports.map(({ name }) => `\`${name}\``).join(", ");
  const purposes = sheet && {
    ...PURPOSES,
    dataIn: `the word${sheet.sources.length > 1 ? "s" : ""} from ${names(sheet.sources)}`,
    dataOut: `the word${sheet.sinks.length > 1 ? "s" : ""} for ${names(sheet.sinks)}`,
  };
  const side = (ports: Ports, direction: Port["direction"]): Port[] =>
    Object.entries(ports)
      .filter(([, shape]) => widthOf(shape) !== sizeTerm(0))
      .map(([name, shape]) => {
        const purpose = (purposes as typeof PURPOSES | undefined)?.[name];
        return { name, direction, shape: describeShape(shape), purpose };
      });
  const symbol = constantOf(family);
  return {
    digest: digestOf(symbol),
    name: spell(symbol),
    kind: !sheet ? "generator" : signatureOf(family)!.isLink ? "complex link" : "complex joint",
    sizes: family.sizes.map(({ name }) => name),
    slots: family.slots.map(({ name }) => name),
    ports: [...side(family.inputs, "input"), ...side(family.outputs, "output")],
    origin: constantNames.siteOf(symbol)?.frames ?? [],
  };
}

/** The netlist that made this constant: for its gates, or for one of its bits or words. */
export function netlistBehind(symbol: ConstantSymbol): LoadedNetlist | undefined {
  const site = constantNames.siteOf(symbol);
  return [...netlistsByDefinition.values()].find((netlist) => netlist.site === site);
}

export function describeNetlist(netlist: LoadedNetlist): ComponentFacts {
  const { name, circuit, outputs, site, origin } = netlist;
  const side = (names: readonly string[], direction: Port["direction"]): Port[] =>
    busesOf(names).map((bus) => {
      return { name: bus.name, direction, shape: bus.isWord ? `word(${bus.bits.length})` : "bit" };
    });
  return {
    digest: digestOf(outputs.term.symbol),
    name,
    kind: "netlist",
    sizes: [],
    slots: [],
    ports: [...side(inputNames(circuit), "input"), ...side(outputNames(circuit), "output")],
    // A netlist that a program made has a line of that program for its origin.
    heading: origin && origin.line === undefined ? headingOf(origin.file) : "",
    origin: site.frames,
  };
}

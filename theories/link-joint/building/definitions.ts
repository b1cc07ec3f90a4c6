// The constants of a model besides its gates: its block, its states after reset, and `fits`.
import * as kernel from "../../../kernel/index.ts";
import type { Constant, Term } from "../../../kernel/index.ts";
import { simplifying, type Definition } from "../../../prover/index.ts";
import { defineEquations } from "../../../prover/logic/define.ts";
import { numeral } from "../../../prover/logic/numerals.ts";
import { call, unitValue } from "../../../prover/logic/tuples.ts";
import { Site } from "../../../prover/site.ts";
import { truthValue } from "../../../prover/tactics/sat.ts";
import { byUnfolding, casesOf } from "../../generators/family.ts";
import { layoutOf, termOfPart } from "../../generators/meaning.ts";
import { decoded } from "../../generators/shapes.ts";
import type { Family, Part } from "../../generators/sheet.ts";
import { buildError } from "../../generators/wires.ts";
import * as blocks from "../block.ts";
import { ModelSheet } from "./builder.ts";
import { linkParts } from "./lowered.ts";
import { signatureOf, type Signature } from "./ports.ts";
import { initialData } from "./protocol.ts";
import { decoder } from "./slots.ts";

export function defineAs(
  name: string,
  args: readonly Term[],
  body: Term,
  site: Site,
  unfold: boolean,
): Definition {
  const head = kernel.variable(
    name,
    kernel.functionType(...args.map((arg) => arg.type), body.type),
  );
  return defineEquations(head, [kernel.equal(kernel.apply(head, ...args), body)], site, { unfold });
}

export function defineStarts(family: Family, name: string, site: Site): Definition {
  const slots = family.slots.map((slot) => slot.variable);
  const state = kernel.variable("state", layoutOf(family, family.sheets[0]!).type);
  const types = [...family.sizes, ...slots, state].map((each) => each.type);
  const head = kernel.variable(`${name}.starts`, kernel.functionType(...types, kernel.boolType));
  const equations = casesOf(family).map(({ sheet, sizes }) => {
    const layout = layoutOf(family, sheet);
    const states = layout.split(state);
    const claims = (sheet as ModelSheet).holders.map((holder) => {
      const own = states[layout.holders.indexOf(holder.occurrence)] ?? unitValue;
      if (holder.kind === "block") {
        const { part } = holder;
        return part.origin === family
          ? kernel.apply(head, ...part.sizes, own)
          : call(blocks.starts, termOfPart(part), own);
      }
      const [full, data] = linkParts(holder, own);
      if (holder.holding === undefined) return kernel.not(full);
      return kernel.and(
        full,
        kernel.equal(decoded(holder.shape, data), decoded(holder.shape, initialData(holder))),
      );
    });
    return kernel.equal(kernel.apply(head, ...sizes, ...slots, state), kernel.allOf(claims));
  });
  return defineEquations(head, equations, site, { unfold: false });
}

/** The fields of a block that its ports decide, each with its selector. */
function portFields({ isLink, sources, sinks }: Signature): [Definition, Term][] {
  return [
    [blocks.isLink, truthValue(isLink)],
    [blocks.sourceCount, numeral(sources.length)],
    [blocks.sinkCount, numeral(sinks.length)],
    [blocks.readIn, decoder(sources)],
    [blocks.readOut, decoder(sinks)],
  ];
}

/** Defines the block, and has the simplifier read its fields. */
export function defineBlock(
  family: Family,
  name: string,
  starts: Definition,
  site: Site,
): Constant {
  const parameters = [...family.sizes, ...family.slots.map((slot) => slot.variable)];
  const signature = signatureOf(family)!;
  const fields = portFields(signature);
  fields.splice(
    3,
    0,
    [blocks.goCount, casesOf(family)[0]!.close(signature.go)],
    [blocks.starts, call(starts, ...parameters)],
  );
  fields.unshift([blocks.gates, kernel.apply(family.head, ...parameters)]);
  const made = call(blocks.block.constants[0]!, ...fields.map(([, value]) => value));
  const definition = defineAs(name, parameters, made, site, false);
  const equations = fields.map(([selector, value]) =>
    kernel.equal(call(selector, call(definition, ...parameters)), value),
  );
  const selectors = fields.map(([selector]) => selector);
  simplifying(
    byUnfolding(
      kernel.forallOf(parameters, kernel.allOf(equations)),
      [definition, selectors],
      site,
    ),
  );
  return definition.term;
}

export function defineFits(family: Family, name: string, site: Site): Definition {
  const within = (part: Part): Part[] => [part, ...part.slots.flatMap(within)];
  const placed = family.sheets
    .flatMap((sheet) => sheet.occurrences)
    .flatMap(({ part }) => ("origin" in part ? within(part) : []));
  const claims = family.slots.flatMap((slot) => {
    const part = placed.find(({ origin }) => origin === slot);
    if (!part) throw buildError(`slot ${slot.name} of ${family.name} is never placed`);
    const fields = portFields(signatureOf(part)!).map(([selector, value]) =>
      kernel.equal(call(selector, slot.variable), value),
    );
    return [call(blocks.behaves, slot.variable), ...fields];
  });
  return defineAs(
    `${name}.fits`,
    [...family.sizes, ...family.slots.map((slot) => slot.variable)],
    kernel.allOf(claims),
    site,
    true,
  );
}

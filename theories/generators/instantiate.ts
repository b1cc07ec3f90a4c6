// The kernel's theorem that a generator's netlist is the generator at those sizes.
import * as kernel from "../../kernel/index.ts";
import type { Constant, Netlist, Term, Theorem } from "../../kernel/index.ts";
import { checkLimits, proofLimits } from "../../prover/circuits/limits.ts";
import { backward, resultOf } from "../../prover/core/equality.ts";
import { Lemma } from "../../prover/core/lemma.ts";
import type { SourceLocation } from "../../prover/errors.ts";
import { lists, type Definition, type Fact } from "../../prover/index.ts";
import { generalizeAll } from "../../prover/logic/bool.ts";
import { defineEquations } from "../../prover/logic/define.ts";
import { call, tuple } from "../../prover/logic/tuples.ts";
import { Site } from "../../prover/site.ts";
import { declareName } from "../../prover/syntax/index.ts";
import { Simplifier } from "../../prover/tactics/rewriting/simplifier.ts";
import { proveTautology } from "../../prover/tactics/sat.ts";
import { rulesIn } from "../../prover/tactics/simplify.ts";
import { bitsFrom, lowBit } from "../words/bits.ts";
import { de, legal, se } from "./circuit.ts";
import { equationsUnder } from "./family.ts";
import { circuitOfPart, isFamily, isPrimitive, layoutOf } from "./meaning.ts";
import { netlistOf, unroll } from "./netlist.ts";
import { leavesOf, sizeValue } from "./shapes.ts";
import type { Part, Ports } from "./sheet.ts";
import { buildError } from "./wires.ts";

/** Proofs about an instance unfold its recursion, one level within the next. */
const LARGEST_SIZE = 256;

/** The bits of the ports within a term, in the netlist's order. */
export function portBits(ports: Ports, whole: Term): Term[] {
  const shapes = Object.values(ports);
  return tuple.parts(whole, shapes.length).flatMap((port, k) =>
    leavesOf(shapes[k]!, port).flatMap(([shape, term]) => {
      if (shape.kind === "bit") return [term];
      return Array.from({ length: sizeValue(shape.size) }, (_, j) => {
        if (j > 0) term = call(lists.tail, term);
        return call(lowBit, term);
      });
    }),
  );
}

/** The state bits within a term, in the netlist's order. */
export function stateBits(part: Part, state: Term): Term[] {
  const { family, sheet, resolve } = unroll(part);
  const layout = layoutOf(family, sheet);
  return layout.split(state).flatMap((own, k) => {
    const placed = layout.holders[k]!.part;
    return isPrimitive(placed) ? [own] : stateBits(resolve(placed), own);
  });
}

/** All that it takes to compute with a module whose sizes are numbers. */
export function unfoldingOf(part: Part): Fact {
  const { origin, slots } = part;
  const own = isFamily(origin) ? equationsUnder(origin, () => true) : [];
  return [own, slots.map(unfoldingOf), bitsFrom];
}

export interface Instance {
  /** @internal */
  readonly part: Part;
  readonly netlist: Netlist;
  /** The kernel's reading of the netlist: `outputs`, `next` and `staysBoolean`. */
  readonly functions: kernel.Definition;
  /** From the generator's state, inputs and outputs to the netlist's lists of bits. */
  readonly flatten: Readonly<Record<"state" | "inputs" | "outputs", Definition>>;
  /** The netlist's outputs and next state are the generator's, and it stays Boolean in legal steps. */
  readonly correspondence: Lemma;
}

/** A module at given sizes as a plain DE netlist, if it is small enough for a proof. */
export function provableNetlistOf(part: Part, location?: SourceLocation): Netlist {
  const tooLarge = part.sizes.map(sizeValue).find((size) => size > LARGEST_SIZE);
  if (tooLarge)
    throw buildError(
      `${part.origin.name} is instantiated at sizes up to ${LARGEST_SIZE}, not ${tooLarge}`,
    );
  const netlist = netlistOf(part);
  checkLimits(kernel.checkNetlist(netlist), location, proofLimits);
  return netlist;
}

/** A module at given sizes as a plain DE netlist, with the theorem that it is that module. */
export function instantiate(part: Part): Instance {
  const site = new Site(instantiate);
  const netlist = provableNetlistOf(part, site.location);
  const { name } = netlist[0]!;
  const functions = kernel.defineNetlist(name, netlist, "boolean");
  for (const each of functions.constants) declareName(each, site);
  return relate(part, { name, netlist, functions }, site);
}

/** Claims that a netlist, wherever it came from, is the module. Bits are matched by position. */
export function relate(
  part: Part,
  { name, netlist, functions }: Pick<Instance, "netlist" | "functions"> & { name: string },
  site: Site,
): Instance {
  const circuit = circuitOfPart(part);
  const [state, inputs, outputs] = ["state", "inputs", "outputs"].map((label, k) =>
    kernel.variable(label, circuit.type.args[k]!),
  ) as [kernel.Variable, kernel.Variable, kernel.Variable];
  const flattener = (whole: kernel.Variable, bits: readonly Term[]) => {
    const list = kernel.list(kernel.boolType, bits);
    const head = kernel.variable(
      `${name}.${whole.name}Bits`,
      kernel.functionType(whole.type, list.type),
    );
    return defineEquations(head, [kernel.equal(kernel.apply(head, whole), list)], site);
  };
  const flatten = {
    state: flattener(state, stateBits(part, state)),
    inputs: flattener(inputs, portBits(part.inputs, inputs)),
    outputs: flattener(outputs, portBits(part.outputs, outputs)),
  };
  const [shows, next, staysBoolean] = functions.constants.map((each: Constant) =>
    kernel.apply(each, call(flatten.state, state), call(flatten.inputs, inputs)),
  ) as [Term, Term, Term];
  const claim = kernel.allOf([
    kernel.equal(shows, call(flatten.outputs, call(se, circuit, state, inputs))),
    kernel.equal(next, call(flatten.state, call(de, circuit, state, inputs))),
    kernel.implies(call(legal, circuit, state, inputs), staysBoolean),
  ]);
  const prove = (): Theorem => {
    const rules = rulesIn([unfoldingOf(part), functions.theorems, Object.values(flatten)]);
    const step = new Simplifier(rules).simplify(claim);
    return generalizeAll([state, inputs], backward(step, proveTautology(resultOf(claim, step))));
  };
  const correspondence = new Lemma(kernel.forallOf([state, inputs], claim), site, prove);
  return { part, netlist, functions, flatten, correspondence };
}

// One body of a model as terms: its links' contents in a state, and its wires in a step.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Variable } from "../../../kernel/index.ts";
import { call, tree, tuple } from "../../../prover/logic/tuples.ts";
import { de } from "../../generators/circuit.ts";
import type { Case } from "../../generators/family.ts";
import { evaluateSheet, layoutOf, portsType, termOfPart } from "../../generators/meaning.ts";
import type { Evaluation, StateLayout } from "../../generators/meaning.ts";
import { decoded, foldShape, leavesOf, typeOf, type Shape } from "../../generators/shapes.ts";
import type { Family } from "../../generators/sheet.ts";
import type { Wire } from "../../generators/wires.ts";
import { gates } from "../block.ts";
import type { ModelSheet } from "./builder.ts";
import type { PlainLink, SubBlock } from "./structure.ts";

/** A link's status and data wires, from its state: a link control and then the latches. */
export function linkParts({ shape }: PlainLink, state: Term): [Term, Term] {
  const leafCount = foldShape(
    shape,
    () => 1,
    (a, b) => a + b,
  );
  const [full, ...leaves] = tree.parts(state, leafCount + 1);
  return [full!, foldShape(shape, () => leaves.shift()!, kernel.pair)];
}

export function linkState({ shape }: PlainLink, full: Term, data: Term): Term {
  return tree.of([full, ...leavesOf(shape, data).map(([, leaf]) => leaf)]);
}

/** A variable for each bit and word of the shape. */
function variablesFor(name: string, shape: Shape): Term {
  if (shape.kind !== "pair") return kernel.variable(name, typeOf(shape));
  return kernel.pair(
    variablesFor(`${name}.first`, shape.first),
    variablesFor(`${name}.second`, shape.second),
  );
}

export class Lowered {
  readonly sheet: ModelSheet;
  readonly layout: StateLayout;
  /** The block that this body is, in terms of `variables`. */
  readonly block: Term;
  readonly variables: readonly Variable[];
  readonly state: Variable;
  readonly inputs: Variable;
  readonly close: (term: Term) => Term;
  readonly step: Evaluation;
  /** The wires in terms of variables for the inputs and for what links and sub-blocks show. */
  readonly symbolic: Evaluation;
  /** What those variables stand for in the step. */
  readonly actual = new Map<Term, Term>();

  constructor(family: Family, { sheet, sizes, variables, close }: Case) {
    this.sheet = sheet as ModelSheet;
    this.layout = layoutOf(family, sheet);
    this.block = call(family.wrapper!, ...sizes, ...family.slots.map((slot) => slot.variable));
    this.variables = variables;
    this.close = close;
    this.state = kernel.variable("state", this.layout.type);
    this.inputs = kernel.variable("inputs", portsType(family.inputs));
    this.step = this.evaluate(this.inputs);

    // A link may have the name of a size, of a port, or of a variable in the action lemma.
    const taken = new Set(["moved", ...variables.map((each) => each.name)]);
    const standIn = (net: Wire): Term => {
      const name = net.name.replace(/\.dataOut$/, "").replace(/^dataIn$/, "input");
      const stand = variablesFor(taken.has(name) ? `${net.name}.value` : name, net.shape);
      taken.add(name);
      const values = leavesOf(net.shape, this.wire(net));
      leavesOf(net.shape, stand).forEach(([, leaf], k) => this.actual.set(leaf, values[k]![1]));
      return stand;
    };
    const given = new Map(
      this.sheet.holders.map(({ occurrence }) => [occurrence, occurrence.outputs.map(standIn)]),
    );
    this.symbolic = evaluateSheet(
      sheet,
      this.layout,
      this.state,
      tuple.of(sheet.inputs.map(standIn)),
      given,
    );
  }

  evaluate(inputs: Term): Evaluation {
    return evaluateSheet(this.sheet, this.layout, this.state, inputs);
  }

  get next(): Term {
    return call(de, call(gates, this.block), this.state, this.inputs);
  }

  get blocks(): SubBlock[] {
    return this.sheet.holders.filter((each) => each.kind === "block");
  }

  wire(wire: Wire): Term {
    return this.close(this.step.finished(wire));
  }

  /** Each holder's state within the model's. */
  statesIn(state: Term): Map<PlainLink | SubBlock, Term> {
    const states = this.layout.split(state);
    const byOccurrence = new Map(this.layout.holders.map((each, k) => [each, states[k]!]));
    return new Map(
      this.sheet.holders.map((each) => [each, byOccurrence.get(each.occurrence) ?? tree.of([])]),
    );
  }

  /** A link's status and the value that it stores. */
  contents(link: PlainLink, state: Term): Term {
    const [full, data] = linkParts(link, state);
    return kernel.pair(full, decoded(link.shape, data));
  }

  /** The block within, its state, and the inputs that it gets in this step. */
  inner(sub: SubBlock): [block: Term, state: Term, inputs: Term] {
    const inputs = tuple.of(sub.occurrence.inputs.map((wire) => this.wire(wire)));
    return [termOfPart(sub.part), this.statesIn(this.state).get(sub)!, inputs];
  }
}

// A module's outputs and next state as terms: the kernel's two passes, run on whole wires, with
// the kernel's own primitives. This file is what ties a theorem for all sizes to gates.
import * as kernel from "../../kernel/index.ts";
import type { Constant, Primitive, Term, Type } from "../../kernel/index.ts";
import { lambdaOf } from "../../prover/core/terms.ts";
import { lists } from "../../prover/index.ts";
import { call, tree, tuple, unitValue } from "../../prover/logic/tuples.ts";
import { lowBit } from "../words/bits.ts";
import { circuit, de, legal, se } from "./circuit.ts";
import { typeOf, zeroOf } from "./shapes.ts";
import type { Family, Occurrence, Part, Ports, Sheet, Slot } from "./sheet.ts";
import { buildError, netsOf, termOfWire, type Wire } from "./wires.ts";

const on = kernel.booleanTerms;

export const isPrimitive = (part: Part | Primitive): part is Primitive => "stateBits" in part;
export const isFamily = (origin: Family | Slot): origin is Family => "sheets" in origin;
export const portsType = (ports: Ports): Type => tuple.type(Object.values(ports).map(typeOf));

function applied(head: Term, { sizes, slots }: Part): Term {
  const args = [...sizes, ...slots.map(termOfPart)];
  return head.kind === "constant" ? call(head, ...args) : kernel.apply(head, ...args);
}

/** What stands for the part in a slot, and in theorems about it. */
export function termOfPart(part: Part): Term {
  const { origin } = part;
  return isFamily(origin) ? applied(origin.wrapper ?? origin.head, part) : origin.variable;
}

export function circuitOfPart(part: Part): Term {
  return isFamily(part.origin) ? applied(part.origin.head, part) : part.origin.circuit;
}

/** Where each occurrence's state lies within the module's. */
export interface StateLayout {
  readonly type: Type;
  /** The occurrences that hold state, in the order written. */
  readonly holders: readonly Occurrence[];
  split(state: Term): Term[];
  join(states: readonly Term[]): Term;
}

/**
 * A plain module's state is a tree of its occurrences' states. A recursive module has a list with
 * one such tree for each level, then the tree of the body at 0. Parts without state are left out.
 */
export function layoutOf(family: Family, sheet: Sheet): StateLayout {
  const isSelf = ({ part }: Occurrence) => !isPrimitive(part) && part.origin === family;
  const stateType = ({ part }: Occurrence) =>
    isPrimitive(part) ? kernel.boolType : circuitOfPart(part).type.args[0]!;
  const holds = (each: Occurrence) =>
    isPrimitive(each.part) ? each.part.stateBits > 0 : stateType(each) !== unitValue.type;
  const [base = [], level = []] = family.sheets.map(({ occurrences }) =>
    occurrences.filter((each) => !isSelf(each) && holds(each)),
  );
  const levelType = tree.type(level.map(stateType));
  const present = <T>(levels: () => T, bottom: () => T) => [
    ...(level.length > 0 ? [levels()] : []),
    ...(base.length > 0 ? [bottom()] : []),
  ];
  const type = tuple.type(
    present(
      () => kernel.listType(levelType),
      () => tree.type(base.map(stateType)),
    ),
  );
  const halves = (state: Term) =>
    tuple.parts(state, Number(level.length > 0) + Number(base.length > 0));

  if (sheet === family.sheets[0]) {
    const split = (state: Term) =>
      base.length > 0 ? tree.parts(halves(state).at(-1)!, base.length) : [];
    const join = (states: readonly Term[]) =>
      tuple.of(
        present(
          () => kernel.list(levelType, []),
          () => tree.of(states),
        ),
      );
    return { type, holders: base, split, join };
  }
  const selves = type === unitValue.type ? [] : sheet.occurrences.filter(isSelf);
  if (type !== unitValue.type && selves.length !== 1) {
    throw buildError(`${family.name} holds state, so it must place its smaller self exactly once`);
  }
  const holders = sheet.occurrences.filter((each) => selves.includes(each) || level.includes(each));
  const selfIndex = holders.indexOf(selves[0]!);
  return {
    type,
    holders,
    split(state) {
      if (level.length === 0) return holders.map(() => state);
      const [levels, ...bottom] = halves(state) as [Term, ...Term[]];
      const top = call(levelType === kernel.boolType ? lowBit : lists.head, levels);
      const smaller = tuple.of([call(lists.tail, levels), ...bottom]);
      return tree.parts(top, level.length).toSpliced(selfIndex, 0, smaller);
    },
    join(states) {
      if (level.length === 0) return states[0] ?? unitValue;
      const [levels, ...bottom] = halves(states[selfIndex]!) as [Term, ...Term[]];
      const top = tree.of(states.toSpliced(selfIndex, 1));
      return tuple.of([call(kernel.listDefinition.constants[1]!, top, levels), ...bottom]);
    },
  };
}

/** An occurrence as the kernel's evaluator sees it. Its inputs are the nets under its wires. */
interface Placed extends kernel.Part {
  readonly occurrence: Occurrence;
  readonly nets: readonly Wire[];
}

function signals(terms: readonly Term[]): kernel.Signal<Term>[] {
  return terms.map((value) => ({ known: kernel.truth, value }));
}

function inputsOf({ occurrence, nets }: Placed, values: readonly Term[]): Term[] {
  return occurrence.inputs.map((wire) => termOfWire(wire, (net) => values[nets.indexOf(net)]!));
}

/** What a module computes from a state and inputs. */
export interface Evaluation {
  readonly outputs: Term;
  readonly next: Term;
  readonly legal: Term;
  /** A wire's value once the first pass is over. */
  finished(wire: Wire): Term;
  /** The inputs that an occurrence had at its turn in the first pass. */
  readonly early: ReadonlyMap<Occurrence, readonly Term[]>;
}

/** `given` can supply an occurrence's outputs in place of evaluating it. */
export function evaluateSheet(
  sheet: Sheet,
  layout: StateLayout,
  state: Term,
  inputs: Term,
  given?: ReadonlyMap<Occurrence, readonly Term[]>,
): Evaluation {
  const nets = [...sheet.inputs, ...sheet.occurrences.flatMap((each) => each.outputs)];
  const labels = new Map(nets.map((net, k) => [net, String(k)]));
  const named = (wires: readonly Wire[]) => wires.map((wire) => labels.get(wire)!);
  const placed = sheet.occurrences.map((occurrence): Placed => {
    const used = netsOf(occurrence.inputs);
    const counts = {
      inputCount: used.length,
      outputCount: occurrence.outputs.length,
      stateBits: 0,
    };
    return { name: occurrence.name, ...counts, occurrence, nets: used };
  });
  const module: kernel.Module = {
    name: sheet.name,
    // DE wants a port, and a body such as that of a constant at width 0 has no wire at all.
    inputs: nets.length > 0 ? named(sheet.inputs) : ["unused"],
    outputs: named(nets),
    states: layout.holders.map((each) => each.name),
    occurrences: placed.map(({ name, occurrence, nets: used }, k) => {
      return {
        name,
        reference: String(k),
        inputs: named(used),
        outputs: named(occurrence.outputs),
      };
    }),
  };
  const wiring = kernel.connect(module, (reference) => placed[Number(reference)]);

  const early = new Map<Occurrence, Term[]>();
  const conditions: Term[] = [];
  const semantics: kernel.Semantics<Placed, Term, Term> = {
    undriven: (label) => zeroOf(nets[Number(label)]!.shape),
    outputs(each, values, own) {
      const { occurrence } = each;
      const [{ part }, args] = [occurrence, inputsOf(each, values)];
      early.set(occurrence, args);
      if (given?.has(occurrence)) return given.get(occurrence)!;
      if (isPrimitive(part))
        return part.outputs(on, signals(args), signals(own ? [own] : [])).map((s) => s.value);
      const results = call(se, circuitOfPart(part), own ?? unitValue, tuple.of(args));
      return tuple.parts(results, occurrence.outputs.length);
    },
    next(each, values, own) {
      const [{ part }, args] = [each.occurrence, inputsOf(each, values)];
      if (!isPrimitive(part)) {
        conditions.push(call(legal, circuitOfPart(part), own, tuple.of(args)));
        return call(de, circuitOfPart(part), own, tuple.of(args));
      }
      const [fill, drain] = args as [Term, Term];
      if (part.name === "LINK-CNTL") conditions.push(on.not(on.choose(own, fill, drain)));
      return part.next(on, signals(args), signals([own]))[0]!.value;
    },
  };
  const [ports, states] = [tuple.parts(inputs, sheet.inputs.length), layout.split(state)];
  const values = kernel.outputsOf(wiring, semantics, ports, states);
  const finished = (wire: Wire) => termOfWire(wire, (net) => values[Number(labels.get(net))]!);
  const next = layout.join(kernel.nextOf(wiring, semantics, ports, states));
  const outputs = tuple.of(sheet.outputs.map(finished));
  return { outputs, next, legal: kernel.allOf(conditions), finished, early };
}

/** `Circuit (\state inputs. outputs) (...) (...)` for one of a family's bodies. */
export function circuitTerm(family: Family, sheet: Sheet): Term {
  const layout = layoutOf(family, sheet);
  const parameters = [
    kernel.variable("state", layout.type),
    kernel.variable("inputs", portsType(family.inputs)),
  ];
  const {
    outputs,
    next,
    legal: allowed,
  } = evaluateSheet(sheet, layout, parameters[0]!, parameters[1]!);
  return call(
    circuit.constants[0] as Constant,
    ...[outputs, next, allowed].map((body) => lambdaOf(parameters, body)),
  );
}

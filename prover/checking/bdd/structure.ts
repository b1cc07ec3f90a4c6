// What the shape of a machine tells: the bits that matter, and the orders worth trying.
import * as kernel from "../../../kernel/index.ts";
import type { Term } from "../../../kernel/index.ts";
import { atomsOf } from "../../core/terms.ts";
import { LimitReached } from "../../solvers/bdd/nodes.ts";
import { candidateOrders } from "../../solvers/bdd/order.ts";
import type { BitMachine } from "../bit-machine.ts";
import { factorsOf, operandsOf, opposite } from "./connectives.ts";
import { isInterleaving, type EventTerms } from "./events.ts";

/** Operations recurse once for each level, and have to fit on the stack. */
const MOST_ATOMS = 2000;
/** A next value that reads more atoms than this says little about which belong together. */
const LARGEST_GROUP = 48;

export function checkSize(atoms: number): void {
  if (atoms <= MOST_ATOMS) return;
  throw new LimitReached(`BDDs take at most ${MOST_ATOMS} bits and inputs, not ${atoms}`);
}

/** The atoms that the terms read, now or through the next values of bits, depth first. */
function influences({ bits, next }: BitMachine, terms: readonly Term[]): Set<Term> {
  const valueOf = new Map(bits.map((bit, k) => [bit, next[k]!]));
  const [seen, atoms] = [new Set<Term>([kernel.truth, kernel.falsity]), new Set<Term>()];
  const roots = [...terms];
  for (const root of roots) {
    const pending = [root];
    for (let term = pending.pop(); term; term = pending.pop()) {
      if (seen.has(term)) continue;
      seen.add(term);
      const operands = operandsOf(term);
      pending.push(...operands.reverse());
      if (operands.length > 0) continue;
      atoms.add(term);
      if (valueOf.has(term)) roots.push(valueOf.get(term)!);
    }
  }
  return atoms;
}

/** The value that `initial` plainly gives to a bit. */
export function initialValues({ bits, initial }: BitMachine): Map<Term, boolean> {
  const stated = new Set(factorsOf(initial));
  const plain = bits.filter((bit) => stated.has(bit) !== stated.has(opposite(bit)));
  return new Map(plain.map((bit) => [bit, stated.has(bit)]));
}

/** The machine without the bits that have no bearing on the property, nor on which runs there are. */
export function coneOf(machine: BitMachine, property: Term): BitMachine {
  const values = initialValues(machine);
  const atomOf = (factor: Term) => (values.has(factor) ? factor : opposite(factor));
  const factors = factorsOf(machine.initial);
  const entangled = factors.filter((factor) => !values.has(atomOf(factor)));
  const cone = influences(machine, [property, machine.allowed, ...entangled]);
  if (machine.bits.every((bit) => cone.has(bit))) return machine;
  return {
    ...machine,
    bits: machine.bits.filter((bit) => cone.has(bit)),
    next: machine.next.filter((_, k) => cone.has(machine.bits[k]!)),
    initial: kernel.allOf(factors.filter((f) => !values.has(atomOf(f)) || cone.has(atomOf(f)))),
  };
}

/** For each term its atoms, or none if they are too many. */
function smallSupports(terms: readonly Term[]): Term[][] {
  const supports = new Map<Term, Term[] | undefined>([
    [kernel.truth, []],
    [kernel.falsity, []],
  ]);
  const combine = (term: Term, parts: (Term[] | undefined)[]) => {
    if (parts.length <= 1) return parts.length === 0 ? [term] : parts[0];
    if (parts.includes(undefined)) return undefined;
    const union = [...new Set((parts as Term[][]).flat())];
    return union.length > LARGEST_GROUP ? undefined : union;
  };
  return terms.map((term) => kernel.foldGraph(term, operandsOf, combine, supports) ?? []);
}

/** Orders of the bits and of the inputs other than choices, the most promising first. */
export function ordersOf(machine: BitMachine, events: readonly EventTerms[]): Term[][] {
  const { bits, next, allowed, initial } = machine;
  const isBit = new Set(bits);
  if (!atomsOf([initial]).every((atom) => isBit.has(atom))) {
    throw new LimitReached("the initial states depend on an input");
  }
  const interleaves = isInterleaving(events);
  const eventAtoms = ({ guard, writes }: EventTerms) => atomsOf([guard, ...[...writes].flat()]);
  const eventGroups = interleaves ? events.map(eventAtoms) : [];
  const mentioned = interleaves ? eventGroups.flat() : influences(machine, [allowed, ...bits]);
  const atoms = [...new Set([...mentioned, ...bits])];
  checkSize(atoms.length);
  if (machine.order) {
    const present = new Set(atoms);
    return [[...new Set([...machine.order.filter((atom) => present.has(atom)), ...atoms])]];
  }
  const groups = interleaves
    ? eventGroups
    : smallSupports([
        ...next.map((value, k) => kernel.equal(bits[k]!, value)),
        ...factorsOf(allowed),
      ]);
  const numbers = new Map(atoms.map((atom, k) => [atom, k]));
  const numbered = (terms: Iterable<Term>) => Array.from(terms, (atom) => numbers.get(atom)!);
  const seeds = [numbered(atoms), numbered(new Set([...bits, ...atoms]))];
  return candidateOrders(seeds, groups.map(numbered)).map((order) => order.map((k) => atoms[k]!));
}

// Congruence closure with constructors. It keeps why each two terms are equal, and makes a
// theorem of that only when asked.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem } from "../../../kernel/index.ts";
import { chain, forward } from "../../core/equality.ts";
import { argumentsOf, headOf } from "../../core/terms.ts";
import { conjunct, trivial } from "../../logic/bool.ts";
import { datatypeOf, isConstructed } from "../../logic/datatype.ts";

/** Why something holds: a literal of the current branch, and equalities between nodes. */
export interface Reason {
  readonly literals?: readonly Term[];
  readonly needs?: readonly (readonly [Node, Node])[];
  /** The theorem, with the literals as hypotheses, from theorems of the equalities. */
  prove(equalities: Theorem[]): Theorem;
}

interface Edge {
  readonly left: Node;
  readonly right: Node;
  readonly reason: Reason;
  proof?: Theorem;
}

export class Node {
  root: Node = this;
  /** On a root: the class, the applications that use it, and a member made by a constructor. */
  members: Node[] = [this];
  parents: Node[] = [];
  constructed: Node | undefined;
  /** The way towards the root of the proof forest. */
  edge: Edge | undefined;
  /** Whether an earlier node is the same function of equal arguments. */
  redundant = false;

  constructor(
    readonly term: Term,
    readonly index: number,
    readonly fn?: Node,
    readonly arg?: Node,
  ) {
    this.constructed = isConstructed(term) ? this : undefined;
  }
}

const across = (edge: Edge, from: Node): Node => (edge.left === from ? edge.right : edge.left);
const signature = ({ fn, arg }: Node): number => fn!.root.index * 0x400000 + arg!.root.index;
const byCongruence = ([fn, arg]: Theorem[]): Theorem => kernel.congruence(fn!, arg!);

export class EGraph {
  readonly nodes = new Map<Term, Node>();
  readonly truth = this.add(kernel.truth);
  readonly falsity = this.add(kernel.falsity);
  /** Why `false` holds, once it does. */
  conflict: Reason | undefined;
  readonly #signatures = new Map<number, Node>();
  readonly #pending: Edge[] = [];

  /** A node for the term: an application if its parts are given, else a leaf. */
  add(term: Term, fn?: Node, arg?: Node): Node {
    const node = new Node(term, this.nodes.size, fn, arg);
    this.nodes.set(term, node);
    if (fn && arg) {
      fn.root.parents.push(node);
      arg.root.parents.push(node);
      this.#file(node);
      this.#close();
    }
    return node;
  }

  /** The reason must prove `left = right`. */
  merge(left: Node, right: Node, reason: Reason): void {
    this.#pending.push({ left, right, reason });
    this.#close();
  }

  #file(node: Node): void {
    const twin = this.#signatures.get(signature(node));
    if (!twin) this.#signatures.set(signature(node), node);
    if (!twin || twin === node) return;
    (twin.index < node.index ? node : twin).redundant = true;
    if (node.index < twin.index) this.#signatures.set(signature(node), node);
    const needs = [[node.fn!, twin.fn!] as const, [node.arg!, twin.arg!] as const];
    this.#pending.push({ left: node, right: twin, reason: { needs, prove: byCongruence } });
  }

  #close(): void {
    for (let edge = this.#pending.pop(); edge && !this.conflict; edge = this.#pending.pop()) {
      if (edge.left.root !== edge.right.root) this.#unite(edge);
    }
  }

  #unite(edge: Edge): void {
    const leftIsSmaller = edge.left.root.members.length <= edge.right.root.members.length;
    const moved = leftIsSmaller ? edge.left : edge.right;
    const [from, into] = [moved.root, across(edge, moved).root];
    for (let [node, incoming]: [Node, Edge | undefined] = [moved, edge]; incoming;) {
      const outgoing: Edge | undefined = node.edge;
      node.edge = incoming;
      if (outgoing) node = across(outgoing, node);
      incoming = outgoing;
    }
    for (const member of from.members) {
      member.root = into;
      into.members.push(member);
    }
    for (const parent of from.parents) {
      if (parent.redundant) continue;
      into.parents.push(parent);
      this.#file(parent);
    }
    if (from.constructed && into.constructed) this.#compare(from.constructed, into.constructed);
    into.constructed ??= from.constructed;
    if (this.truth.root === this.falsity.root) {
      const needs = [[this.truth, this.falsity] as const];
      this.conflict = { needs, prove: ([absurd]) => forward(trivial(), absurd) };
    }
  }

  #compare(left: Node, right: Node): void {
    const needs = [[left, right] as const];
    const type = datatypeOf(left.term.type)!;
    if (headOf(left.term) !== headOf(right.term)) {
      this.conflict = {
        needs,
        prove: ([same]) => forward(same!, type.compare(left.term, right.term)),
      };
      return;
    }
    const [fields, others] = [argumentsOf(left.term), argumentsOf(right.term)];
    fields.forEach((field, k) => {
      const reason: Reason = {
        needs,
        prove([same]) {
          let rest = forward(same!, type.compare(left.term, right.term));
          for (let skipped = 0; skipped < k; skipped++) rest = conjunct(rest, 1);
          return k < fields.length - 1 ? conjunct(rest, 0) : rest;
        },
      };
      this.#pending.push({
        left: this.nodes.get(field)!,
        right: this.nodes.get(others[k]!)!,
        reason,
      });
    });
  }
}

/** The edges from `from` to `to`, each with the node at which it is entered. */
function path(from: Node, to: Node): [Edge, Node][] {
  const above = new Set<Node>([from]);
  for (let node = from; node.edge; above.add(node)) node = across(node.edge, node);
  const [up, down]: [[Edge, Node][], [Edge, Node][]] = [[], []];
  let meeting = to;
  while (!above.has(meeting)) {
    const edge = meeting.edge!;
    meeting = across(edge, meeting);
    down.push([edge, meeting]);
  }
  for (let node = from; node !== meeting; node = across(node.edge!, node))
    up.push([node.edge!, node]);
  return [...up, ...down.reverse()];
}

/** All the literals that a reason rests on. */
export function literalsBehind(reason: Reason): Term[] {
  const literals = new Set<Term>();
  const reasons = new Set([reason]);
  for (const each of reasons) {
    for (const literal of each.literals ?? []) literals.add(literal);
    for (const [from, to] of each.needs ?? []) {
      for (const [edge] of path(from, to)) reasons.add(edge.reason);
    }
  }
  return [...literals];
}

function proveEqual([from, to]: readonly [Node, Node]): Theorem {
  let result: Theorem | undefined;
  for (const [edge, entered] of path(from, to)) {
    result = chain(result, entered === edge.left ? edge.proof! : kernel.symmetry(edge.proof!));
  }
  return result ?? kernel.reflexivity(from.term);
}

const unprovedBehind = ({ needs = [] }: Reason): Edge[] =>
  needs.flatMap((ends) => path(...ends).flatMap(([edge]) => (edge.proof ? [] : [edge])));
const fromProvedEdges = (reason: Reason) => reason.prove((reason.needs ?? []).map(proveEqual));

export function proveReason(reason: Reason): Theorem {
  for (const edge of unprovedBehind(reason)) {
    kernel.foldGraph<Edge, Theorem>(
      edge,
      (each) => unprovedBehind(each.reason),
      (each) => (each.proof ??= fromProvedEdges(each.reason)),
    );
  }
  return fromProvedEdges(reason);
}

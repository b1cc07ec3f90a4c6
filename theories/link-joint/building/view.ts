// The guarded-action view of a model, as a lemma about its gates: a property that each action keeps
// on its own is kept by a step in which any number of them happen together. Actions that happen
// together touch different links, so the step can be taken one action at a time.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem, Variable } from "../../../kernel/index.ts";
import { underFunction } from "../../../prover/core/equality.ts";
import {
  anyOf,
  argumentsOf,
  asConditional,
  headOf,
  impliesAll,
} from "../../../prover/core/terms.ts";
import { lists, type Fact } from "../../../prover/index.ts";
import { appended, saysEmpty } from "../../../prover/logic/list-terms.ts";
import {
  byCases,
  conjuncts,
  dischargeAll,
  specializeAll,
  takeBranch,
} from "../../../prover/logic/bool.ts";
import { numeral } from "../../../prover/logic/numerals.ts";
import { asPair, call, equateParts, second, tree, tuple } from "../../../prover/logic/tuples.ts";
import { decoded } from "../../generators/shapes.ts";
import { accepted, delivered, environment, readIn, readOut } from "../block.ts";
import type { Lowered } from "./lowered.ts";
import { signatureOf } from "./ports.ts";
import { StepReasoner } from "./step.ts";
import type { Access, Action, Place, PlainLink, Port, SubBlock } from "./structure.ts";

const single = (item: Term): Term => kernel.list(item.type, [item]);

/** A sub-block with one source and one sink: its function, and the results on their way. */
export interface Pipe {
  readonly sub: SubBlock;
  readonly fn: Variable;
  readonly before: Variable;
  readonly after: Variable;
}

/** What an action does to one cell, in terms of the action's own variables. */
interface Change {
  readonly before: Term;
  readonly after: Term;
  /** A variable of `before`, and its value given the cell's. */
  readonly rest?: readonly [Variable, (cell: Term) => Term];
}

export interface ActionView {
  readonly action: Action;
  readonly changes: ReadonlyMap<Place, Change>;
  readonly guard: Term | undefined;
  /** The arguments of the property before and after: the cells, the two histories, and `moved`. */
  readonly before: readonly Term[];
  readonly after: readonly Term[];
  /** Variables for the largest parts of the tree of cells that the action leaves alone. */
  readonly untouched: ReadonlyMap<Variable, readonly [from: number, to: number]>;
  readonly variables: readonly Variable[];
  /** `forall variables. guard ==> property before ==> property after`. */
  readonly claim: Term;
}

export class View {
  /** A link's cell is its status and value; a pipe's is the list of results on their way. */
  readonly cells: readonly (PlainLink | SubBlock)[];
  readonly pipes: readonly Pipe[];
  readonly property: Variable;
  /** The words that each source has given and each sink has received. */
  readonly histories = new Map<Place, Variable>();
  readonly actions: readonly ActionView[];
  readonly #first: readonly Term[];

  constructor(readonly lowered: Lowered) {
    const { sheet, state } = lowered;
    this.cells = sheet.holders.filter((each) => each.kind === "link" || each.isPipe);
    this.pipes = lowered.blocks
      .filter((sub) => sub.isPipe)
      .map((sub) => {
        const [given, result] = [readIn, readOut].map(
          (read) => call(read, lowered.inner(sub)[0]).type.args[1]!,
        );
        const words = (name: string) =>
          kernel.variable(`${sub.name}.${name}`, kernel.listType(result!));
        const fn = kernel.variable(`${sub.name}.function`, kernel.functionType(given!, result!));
        return { sub, fn, before: words("words"), after: words("wordsAfter") };
      });
    for (const port of [...sheet.sources, ...sheet.sinks]) {
      const type = kernel.listType(this.#crossing(port).type.args[0]!);
      this.histories.set(port, kernel.variable(`${port.name}.history`, type));
    }
    this.#first = this.cellsIn(
      state,
      this.pipes.map((pipe) => pipe.before),
    );
    const types = this.#arguments(tree.of(this.#first), this.histories, kernel.falsity).map(
      (each) => each.type,
    );
    this.property = kernel.variable("property", kernel.functionType(...types, kernel.boolType));
    this.actions = sheet.actions.map((action) => this.#viewOf(action));
  }

  /** The cells in a state of the gates, given the contents of the pipes. */
  cellsIn(state: Term, pipes: readonly Term[]): Term[] {
    const states = this.lowered.statesIn(state);
    const remaining = [...pipes];
    return this.cells.map((cell) =>
      cell.kind === "link" ? this.lowered.contents(cell, states.get(cell)!) : remaining.shift()!,
    );
  }

  /** The words that cross a port in this step. */
  #crossing(port: Port): Term {
    const { block, state, inputs, sheet } = this.lowered;
    const [which, ports] =
      port.kind === "source" ? [accepted, sheet.sources] : [delivered, sheet.sinks];
    const words = call(which, block, numeral(port.index), state, inputs);
    if (ports.length === 1) return words;
    const all = kernel.variable("words", words.type.args[0]!);
    return call(lists.map, kernel.lambda(all, tuple.parts(all, ports.length)[port.index]!), words);
  }

  #arguments(cells: Term, histories: ReadonlyMap<Place, Term>, moved: Term): Term[] {
    const { sources, sinks } = this.lowered.sheet;
    return [
      cells,
      ...[sources, sinks].map((ports) => tuple.of(ports.map((port) => histories.get(port)!))),
      moved,
    ];
  }

  #change({ place, data }: Access, role: "drain" | "keep" | "fill"): Change | undefined {
    const value = decoded(data.shape, this.lowered.close(this.lowered.symbolic.finished(data)));
    const same = (cell: Term) => cell;
    if (place.kind === "link") {
      const full = kernel.pair(kernel.truth, value);
      if (role !== "fill")
        return { before: full, after: role === "keep" ? full : kernel.pair(kernel.falsity, value) };
      const stale = kernel.variable(`${place.name}.stale`, value.type);
      return { before: kernel.pair(kernel.falsity, stale), after: full, rest: [stale, second] };
    }
    if (place.kind !== "block") {
      const history = this.histories.get(place)!;
      return role === "keep"
        ? undefined
        : { before: history, after: appended(history, single(value)), rest: [history, same] };
    }
    const pipe = this.pipes.find(({ sub }) => sub === place);
    if (!pipe) return undefined;
    const words = kernel.variable(`${place.name}.rest`, pipe.before.type);
    if (role === "fill")
      return {
        before: words,
        after: appended(words, single(kernel.apply(pipe.fn, value))),
        rest: [words, same],
      };
    const cons = kernel.listDefinition.constants[1]!;
    return {
      before: call(cons, value, words),
      after: words,
      rest: [words, (cell) => call(lists.tail, cell)],
    };
  }

  #viewOf(action: Action): ActionView {
    const changes = new Map<Place, Change>();
    for (const role of ["drain", "keep", "fill"] as const) {
      for (const access of action[`${role}s`]) {
        const change = this.#change(access, role);
        if (change) changes.set(access.place, change);
      }
    }
    const touched = [...changes.keys()].map((place) => this.cells.indexOf(place as PlainLink));
    const untouched = new Map<Variable, [number, number]>();
    const build = (
      whole: kernel.Type,
      from: number,
      to: number,
      side: "before" | "after",
    ): Term => {
      if (!touched.some((k) => from <= k && k < to)) {
        const others = kernel.variable(
          to - from === 1 ? `${this.cells[from]!.name}.cell` : `cells${from}to${to}`,
          whole,
        );
        untouched.set(others, [from, to]);
        return others;
      }
      if (to - from === 1) return changes.get(this.cells[from]!)![side];
      const middle = from + tree.leftCount(to - from);
      return kernel.pair(
        build(whole.args[0]!, from, middle, side),
        build(whole.args[1]!, middle, to, side),
      );
    };
    const [before, after] = (["before", "after"] as const).map((side) => {
      const histories = new Map(
        [...this.histories].map(([port, history]) => [port, changes.get(port)?.[side] ?? history]),
      );
      const moved = side === "before" ? kernel.variable("moved", kernel.boolType) : kernel.truth;
      return this.#arguments(
        build(this.property.type.args[0]!, 0, this.cells.length, side),
        histories,
        moved,
      );
    }) as [Term[], Term[]];
    const guard = action.when && this.lowered.close(this.lowered.symbolic.finished(action.when));
    const holds = (args: readonly Term[]) => kernel.apply(this.property, ...args);
    const body = impliesAll([...(guard ? [guard] : []), holds(before)], holds(after));
    const outer = new Set<Term>([
      this.property,
      ...this.lowered.variables,
      ...this.pipes.map((pipe) => pipe.fn),
    ]);
    const variables = kernel.freeVariables(body).filter((each) => !outer.has(each));
    return {
      action,
      changes,
      guard,
      before,
      after,
      untouched,
      variables,
      claim: kernel.forallOf(variables, body),
    };
  }

  /** What the step does to each pipe's contents. A complex link holds a word before it gives it. */
  get pipeUpdates(): Term[] {
    return this.pipes.map(({ sub, fn, before, after }) => {
      const [block, state, inputs] = this.lowered.inner(sub);
      const [taken, given] = [accepted, delivered].map((which) =>
        call(which, block, numeral(0), state, inputs),
      ) as [Term, Term];
      const update = kernel.equal(
        appended(given, after),
        appended(before, call(lists.map, fn, taken)),
      );
      const nonEmpty = (words: Term) => kernel.not(saysEmpty(words));
      return signatureOf(sub.part)!.isLink
        ? kernel.and(update, kernel.implies(nonEmpty(given), nonEmpty(before)))
        : update;
    });
  }

  #last(): { cells: Term[]; histories: Map<Place, Term>; moved: Term } {
    const { lowered } = this;
    return {
      cells: this.cellsIn(
        lowered.next,
        this.pipes.map((pipe) => pipe.after),
      ),
      histories: new Map(
        [...this.histories].map(([port, history]) => [
          port,
          appended(history, this.#crossing(port as Port)),
        ]),
      ),
      moved: anyOf(lowered.sheet.actions.map(({ act }) => lowered.wire(act)).toReversed()),
    };
  }

  /** The lemma's variables after the model's own, its premises in order, and its conclusion. */
  get statement(): { variables: Variable[]; premises: Term[]; conclusion: Term } {
    const { block, state, inputs } = this.lowered;
    const { cells, histories, moved } = this.#last();
    const pipes = this.pipes.flatMap(({ fn, before, after }) => [fn, before, after]);
    return {
      variables: [this.property, state, inputs, ...this.histories.values(), ...pipes],
      premises: [
        kernel.allOf(this.actions.map((each) => each.claim)),
        call(environment, block, state, inputs),
        ...this.pipeUpdates,
        kernel.apply(
          this.property,
          ...this.#arguments(tree.of(this.#first), this.histories, kernel.falsity),
        ),
      ],
      conclusion: kernel.apply(this.property, ...this.#arguments(tree.of(cells), histories, moved)),
    };
  }

  /** `premises ==> conclusion`, by taking the actions in turn. */
  prove(unfolding: Fact, assumptions: readonly Theorem[]): Theorem {
    const { lowered } = this;
    const { premises, conclusion } = this.statement;
    const reasoner = new StepReasoner(lowered, unfolding, assumptions);
    reasoner.learnSubBlocks();
    for (const premise of premises.slice(1, -1)) reasoner.learn(kernel.assume(premise));
    const rules = this.actions.length > 0 ? conjuncts(kernel.assume(premises[0]!)) : [];
    const current = new Map<Place, Term>([
      ...this.cells.map((cell, k) => [cell, this.#first[k]!] as const),
      ...this.histories,
    ]);
    let moved: Term = kernel.falsity;
    let holds = kernel.assume(premises.at(-1)!);

    this.actions.forEach((view, index) => {
      const act = lowered.wire(view.action.act);
      const values = new Map<Term, Term>([[view.before[3]!, moved]]);
      for (const [port, history] of this.histories) values.set(history, current.get(port)!);
      for (const [others, [from, to]] of view.untouched)
        values.set(others, subtree(holds.conclusion, this.cells.length, from, to));
      for (const [place, { rest }] of view.changes)
        if (rest) values.set(rest[0], rest[1](current.get(place)!));
      const args = view.variables.map((each) => values.get(each) ?? lowered.actual.get(each)!);
      const substitute = kernel.substituter(view.variables.map((each, k) => [each, args[k]!]));
      for (const [place, { after }] of view.changes)
        current.set(place, kernel.ifThenElse(act, substitute(after), current.get(place)!));
      moved = kernel.ifThenElse(act, kernel.truth, moved);
      const target = kernel.apply(
        this.property,
        ...this.#arguments(tree.of(this.cells.map((cell) => current.get(cell)!)), current, moved),
      );

      const [happens, rests] = [kernel.assume(act), kernel.assume(kernel.not(act))];
      let rule = specializeAll(rules[index]!, args);
      if (view.guard)
        rule = kernel.modusPonens(rule, reasoner.show(substitute(view.guard), happens));
      const ready = kernel.apply(this.property, ...view.before.map(substitute));
      const fired = kernel.modusPonens(
        rule,
        convert(holds, ready, (a, b) => reasoner.show(kernel.equal(a, b), happens)),
      );
      const byBranch = (fact: Theorem) => (_: Term, b: Term) =>
        kernel.symmetry(takeBranch(asConditional(b)!, fact));
      holds = byCases(
        act,
        convert(fired, target, byBranch(happens)),
        convert(holds, target, byBranch(rests)),
      );
    });
    return dischargeAll(
      premises,
      convert(holds, conclusion, (a, b) => reasoner.show(kernel.equal(a, b))),
    );
  }
}

/** The part of the property's tree of cells that covers a range of them. */
function subtree(claim: Term, count: number, from: number, to: number): Term {
  let [term, start, end] = [argumentsOf(claim)[0]!, 0, count];
  while (start !== from || end !== to) {
    const middle = start + tree.leftCount(end - start);
    [term, start, end] =
      from < middle ? [asPair(term)![0], start, middle] : [asPair(term)![1], middle, end];
  }
  return term;
}

/** The property at other arguments, given how to show two differing parts of them equal. */
function convert(fact: Theorem, target: Term, equate: (a: Term, b: Term) => Theorem): Theorem {
  const wanted = argumentsOf(target);
  const equations = argumentsOf(fact.conclusion).map((each, k) =>
    equateParts(each, wanted[k]!, equate),
  );
  return kernel.transport(underFunction(headOf(target), ...equations), fact);
}

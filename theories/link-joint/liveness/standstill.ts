// What is known of a model that has come to rest on a fair run: no joint can act, and no pipe is
// stuck. The tactics for progress ask the user to rule out the states that this leaves.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem, Variable } from "../../../kernel/index.ts";
import { resultOf, underFunction } from "../../../prover/core/equality.ts";
import { prove } from "../../../prover/core/goal.ts";
import { law, type Law } from "../../../prover/core/law.ts";
import { append } from "../../../prover/core/memo.ts";
import {
  argumentsOf,
  asExists,
  asImplication,
  lambdaOf,
  replaceSubterms,
} from "../../../prover/core/terms.ts";
import { auto, hol, theorem } from "../../../prover/index.ts";
import { saysEmpty } from "../../../prover/logic/list-terms.ts";
import {
  conjoin,
  conjuncts,
  existsElim,
  existsIntro,
  generalizeAll,
} from "../../../prover/logic/bool.ts";
import { call, first, second, tree, tuple } from "../../../prover/logic/tuples.ts";
import { equationsUnder } from "../../generators/family.ts";
import { decoded } from "../../generators/shapes.ts";
import { environment } from "../block.ts";
import { isCell } from "../building/cells.ts";
import { pipeContents, type KnownPipe } from "../safety/pipes.ts";
import { signatureOf } from "../building/ports.ts";
import { quiet, unstuck } from "../progress.ts";
import { calmAt, type Invariants } from "./ranks.ts";
import * as resting from "./resting.ts";
import { atSomeTime, finallyAll, now, thenFinally } from "./resting.ts";
import { StepReasoner } from "../building/step.ts";
import type { Action, Place } from "../building/structure.ts";

const { comesToRest, jointGoes, pipeRests, subGoes, subRun, timeGoesOn } = resting;
const laws = {
  comesToRest: law(comesToRest),
  jointGoes: law(jointGoes),
  pipeRests: law(pipeRests),
  subGoes: law(subGoes),
  subRun: law(subRun),
};
const pairEquals = theorem(hol`forall a b p. (a, b) = p <=> a = fst p && b = snd p`, auto());

/** A fair run in which, from some time on, no word passes a port and the ports' statuses are known. */
export interface QuietRun {
  readonly states: Term;
  readonly inputs: Term;
  /** `run (machineOf b) (environment b) states inputs`, and `goesOften b inputs`. */
  readonly isRun: Theorem;
  readonly goes: Theorem;
  /** `finally (\t. ...)`: the step is calm, and a joint's statuses agree with `offered` and `room`. */
  readonly ports: Theorem;
}

/** The ranking's part: `Ranks.justify`, and that the state invariant is inductive. */
export interface Descent {
  readonly rank: Term;
  readonly moves: Term;
  readonly step: Theorem;
  readonly isInductive: Theorem;
}

/** The end of a run, as the caller of `conclude` sees it at one time `now`. */
export interface Ending {
  /** A formula over the names, with the cells that the run ends in. */
  named(formula: Term): Term;
  /** `finally (\now. claim)`, from the user's theorem. `functions` of the cells are related to the state's. */
  finallyShows(claim: Term, functions: readonly Term[]): Theorem;
}

export class Standstill {
  /** The tree of cells, made of variables such as `L.full` and `L.data`. */
  readonly cells: Term;
  /** What the names satisfy once nothing moves any more. */
  readonly facts: readonly Term[];
  readonly #cells = new Map<Place, Term>();
  readonly #joints = new Map<string, Action[]>();

  /** For each source, whether it offers a word for good; for each sink, whether it has room for good. */
  constructor(
    readonly plan: Invariants,
    readonly offered: readonly Term[],
    readonly room: readonly Term[],
  ) {
    const { model, pipes, invariant } = plan;
    const types = tree.parts(kernel.variable("cells%", model.cellsType), model.view.cells.length);
    model.view.cells.forEach((place, k) => {
      const named = (field: string, like: Term) =>
        kernel.variable(`${place.name}.${field}`, like.type);
      const cell = types[k]!;
      this.#cells.set(
        place,
        place.kind === "link"
          ? kernel.pair(named("full", first(cell)), named("data", second(cell)))
          : named("words", cell),
      );
    });
    this.cells = tree.of([...this.#cells.values()]);
    for (const { action } of model.view.actions)
      if (action.control) append(this.#joints, action.joint, action);
    this.facts = [
      this.of(invariant),
      ...pipes.map((pipe) => this.#pipeFact(pipe)),
      ...[...this.#joints.values()].map((actions) => this.#jointFact(actions).claim),
    ];
  }

  /** A function of the cells, in terms of their names. */
  of(fn: Term): Term {
    const applied = kernel.apply(fn, this.cells);
    return resultOf(applied, this.plan.model.reducer.simplify(applied));
  }

  /** Whether the place has a word to take, for good. */
  full(place: Place): Term {
    if (place.kind === "link") return first(this.#cells.get(place)!);
    return place.kind === "block"
      ? kernel.variable(`${place.name}.ready`, kernel.boolType)
      : this.offered[place.index]!;
  }

  /** Implies that the place has room for good. */
  free(place: Place): Term {
    return place.kind === "sink" ? this.room[place.index]! : kernel.not(this.full(place));
  }

  /** What a pipe that is a joint is offered, and whether it has room. */
  #neighbours({ pipe }: KnownPipe): [Term, Term] {
    if (signatureOf(pipe.sub.part)!.isLink) return [kernel.falsity, kernel.truth];
    const [takes, gives] = this.plan.model.view.actions.filter(
      ({ action }) => action.joint === pipe.sub.name,
    );
    return [this.full(takes!.action.drains[0]!.place), this.free(gives!.action.fills[0]!.place)];
  }

  #pipeFact(known: KnownPipe): Term {
    const { sub } = known.pipe;
    const words = this.#cells.get(sub)!;
    const isEmpty = saysEmpty(words);
    if (signatureOf(sub.part)!.isLink) return kernel.equal(this.free(sub), isEmpty);
    const [offered, room] = this.#neighbours(known);
    return kernel.implies(room, kernel.and(kernel.not(offered), isEmpty));
  }

  /** For some levels of the wires that its guards read, none of the joint's actions is enabled. */
  #jointFact(actions: readonly Action[]): { claim: Term; wires: Variable[] } {
    const { model } = this.plan;
    const { symbolic, sheet, close, actual } = model.body.lowered;
    const statuses = new Map<Term, Term>([
      ...sheet.holders.flatMap((place) =>
        place.kind === "link"
          ? [[symbolic.finished(place.occurrence.outputs[0]!), this.full(place)] as const]
          : [],
      ),
      ...sheet.sources.map(
        (port) => [symbolic.finished(sheet.inputs[0]!.at(port.index)), this.full(port)] as const,
      ),
    ]);
    const guards = actions.map(({ when }) =>
      when
        ? model.at(replaceSubterms(close(symbolic.finished(when)), (term) => statuses.get(term)))
        : kernel.truth,
    );
    const read = new Set<Term>(guards.flatMap(kernel.freeVariables));
    const claims = actions.flatMap(({ drains, keeps, fills }, k) => {
      const held = [...drains, ...keeps];
      const needs = [
        guards[k]!,
        ...held.map(({ place }) => this.full(place)),
        ...fills.map(({ place }) => this.free(place)),
      ];
      const contents = held.flatMap(({ place, data }) => {
        const value = model.at(decoded(data.shape, symbolic.finished(data)));
        const matters =
          place.kind === "link" &&
          kernel.freeVariables(value).some((each) => actual.has(each) && read.has(each));
        return matters
          ? [kernel.implies(this.full(place), kernel.equal(value, second(this.#cells.get(place)!)))]
          : [];
      });
      return [...contents, kernel.not(kernel.allOf(needs))];
    });
    const body = kernel.allOf([...new Set(claims)]);
    const wires = kernel.freeVariables(body).filter((each) => actual.has(each));
    return { claim: wires.reduceRight((rest, each) => kernel.exists(each, rest), body), wires };
  }

  /** `excluded` is the user's theorem `facts ==> claim`. `finish` must not let the ending's variables out. */
  conclude(
    run: QuietRun,
    descent: Descent,
    excluded: Theorem,
    finish: (ending: Ending) => Theorem,
  ): Theorem {
    const { model, pipes, invariant, stateInvariant } = this.plan;
    const { state, inputs, block, body, goal, reducer } = model;
    const inTime = kernel.substituter([
      [state, kernel.apply(run.states, now)],
      [inputs, kernel.apply(run.inputs, now)],
    ]);
    const here = (term: Term) => inTime(model.at(term));
    const unfolding = [
      equationsUnder(body.family, isCell),
      body.starts,
      quiet,
      unstuck,
      pairEquals,
    ];
    const reasoner = new StepReasoner(body.lowered, unfolding, goal.assumptions, here);
    reasoner.learnSubBlocks();

    type Premise = Theorem | ((claim: Term) => Theorem);
    const by = (rule: Law, values: readonly Term[], ...premises: readonly Premise[]) =>
      premises.reduce<Theorem>(
        (rest, premise) => {
          const proof =
            typeof premise === "function"
              ? premise(asImplication(rest.conclusion)![0])
              : reducer.fact(premise);
          return kernel.modusPonens(rest, proof);
        },
        reducer.fact(rule(values)),
      );
    const routine = (conclusion: Term) => prove({ ...goal, conclusion }, auto(body.starts));
    const eventually =
      (known: Theorem, ...facts: Theorem[]) =>
      (claim: Term) =>
        thenFinally(known, (holds) =>
          reasoner.show(kernel.open(argumentsOf(claim)[0]!, now), holds, ...facts),
        );
    const eliminations: [Theorem, Variable][] = [];
    const obtain = (fact: Theorem, witness: Variable) => {
      eliminations.unshift([fact, witness]);
      return kernel.assume(kernel.open(asExists(fact.conclusion)!, witness));
    };

    const cells = model.cellsIn(state, pipeContents(pipes, state));
    const [calm, cellsOf] = [
      lambdaOf([state, inputs], calmAt(model, state, inputs)),
      kernel.lambda(state, cells),
    ];
    const values = [
      block,
      stateInvariant,
      calm,
      descent.moves,
      cellsOf,
      descent.rank,
      run.states,
      run.inputs,
    ];
    const last = kernel.variable("last%", model.cellsType);
    const rests = by(
      laws.comesToRest,
      values,
      descent.isInductive,
      descent.step,
      run.isRun,
      eventually(run.ports),
    );
    const atRest = obtain(rests, last);
    const parts = tree.parts(last, this.#cells.size);
    const names = [...this.#cells.values()].flatMap((cell, k): [Term, Term][] =>
      cell.kind === "variable"
        ? [[cell, parts[k]!]]
        : [
            [first(cell), first(parts[k]!)],
            [second(cell), second(parts[k]!)],
          ],
    );
    const named = kernel.substituter(names);
    let known = finallyAll(atRest, run.ports);

    const linksFirst = pipes.toSorted(
      (a, b) =>
        Number(signatureOf(b.pipe.sub.part)!.isLink) - Number(signatureOf(a.pipe.sub.part)!.isLink),
    );
    for (const each of linksFirst) {
      const { sub } = each.pipe;
      const [inner, part, feed] = body.lowered.inner(sub).map((term) => model.at(term)) as [
        Term,
        Term,
        Term,
      ];
      const allowed = kernel.assume(call(environment, block, state, inputs));
      const index = 2 * body.lowered.blocks.indexOf(sub);
      const both = conjoin(
        conjuncts(kernel.modusPonens(model.lemma(body.partsLemma, [state, inputs]), allowed)).slice(
          index,
          index + 2,
        ),
      );
      const stepwise = generalizeAll([state, inputs], kernel.discharge(allowed.conclusion, both));
      const isRun = by(
        laws.subRun,
        [
          block,
          inner,
          kernel.lambda(state, part),
          lambdaOf([state, inputs], feed),
          run.states,
          run.inputs,
        ],
        routine,
        stepwise,
        run.isRun,
      );
      const [states, feeds] = argumentsOf(isRun.conclusion).slice(2) as [Term, Term];
      const offset = argumentsOf(tuple.parts(feed, 5)[4]!)[0]!;
      const goes = by(
        laws.subGoes,
        [block, inner, offset, run.inputs, feeds],
        run.goes,
        routine,
        routine,
      );
      const settled = by(
        laws.pipeRests,
        [inner, each.args[3], states, feeds, ...this.#neighbours(each).map(named)],
        each.more[0]!,
        isRun,
        goes,
        eventually(known),
      );
      known = finallyAll(known, obtain(settled, this.full(sub) as Variable));
    }

    /** `fn` of the cells now, and of the last cells, are equal. */
    const related = (holds: Theorem, fn: Term) => {
      const same = conjuncts(holds).find(({ conclusion }) => argumentsOf(conclusion)[1] === last)!;
      return underFunction(fn, same);
    };
    const timeless = this.facts
      .slice(0, 1 + pipes.length)
      .map((fact) =>
        atSomeTime(timeGoesOn.theorem, known, (_, holds) =>
          reasoner.show(named(fact), holds, related(holds, invariant)),
        ),
      );
    const disabled = [...this.#joints.values()].map((actions) => {
      const { claim, wires } = this.#jointFact(actions);
      const often = by(
        laws.jointGoes,
        [block, here(body.lowered.close(actions[0]!.control!.go)), run.inputs],
        run.goes,
        routine,
      );
      const witnesses = wires.map((each) => here(body.lowered.actual.get(each)!));
      return atSomeTime(often, known, (go, holds) =>
        witnessed(named(claim), witnesses, (rest) => reasoner.show(rest, go, holds)),
      );
    });
    const ruledOut = [...timeless, ...disabled].reduce(
      (rest, fact) => kernel.modusPonens(rest, fact),
      kernel.instantiate(excluded, names),
    );
    const finallyShows = (claim: Term, functions: readonly Term[]) =>
      thenFinally(known, (holds) =>
        reasoner.show(claim, holds, ruledOut, ...functions.map((fn) => related(holds, fn))),
      );
    return eliminations.reduce(
      (proof, [fact, witness]) => existsElim(fact, witness, proof),
      finish({ named, finallyShows }),
    );
  }
}

function witnessed(
  claim: Term,
  [value, ...others]: readonly Term[],
  show: (body: Term) => Theorem,
): Theorem {
  if (!value) return show(claim);
  return existsIntro(claim, value, witnessed(kernel.open(asExists(claim)!, value), others, show));
}

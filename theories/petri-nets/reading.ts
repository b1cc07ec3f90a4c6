// A net's enabling and firing as Boolean terms, with the theorems that say so.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { chain, forward, leftOf, rightOf, underFunction } from "../../prover/core/equality.ts";
import { law } from "../../prover/core/law.ts";
import { lazy } from "../../prover/core/memo.ts";
import { anyOf } from "../../prover/core/terms.ts";
import { arith, auto, hol, lists, theorem } from "../../prover/index.ts";
import { conjoin, conjunct } from "../../prover/logic/bool.ts";
import { numeral } from "../../prover/logic/numerals.ts";
import { atMost } from "../../prover/logic/semiring.ts";
import { call } from "../../prover/logic/tuples.ts";
import type { Transition } from "../../prover/nets/stg.ts";
import { increment } from "../../prover/tactics/arithmetic/calculate.ts";
import { follows } from "../../prover/tactics/sat.ts";
import { atLeastAfter, hasRoom } from "./bounds.ts";
import { evaluator, type LoadedNet } from "./load.ts";
import { enabled, initialMarking, mayFire, pause, postset, preset } from "./net.ts";
import { transitionNumber, withinBound } from "./net.ts";
import { atMostOne, position, splitInto, tabulate } from "./tables.ts";

const opensMayFire = law(
  theorem(
    hol`forall net m t ts.
      transitionsOf net = ts ==> mayFire net m t ==> (t = pause || member t ts) && enabled m t`,
    auto(mayFire),
  ),
);
const opensBound = law(
  theorem(
    hol`forall k net m ps. placesOf net = ps ==> (withinBound k net m <=> every (\p. m p <= k) ps)`,
    auto(withinBound),
  ),
);
const neverMore = law(
  theorem(hol`forall n k more. n <= k ==> Suc k = more ==> (more <= n <=> false)`, arith()),
);
const readsAfter = law(atLeastAfter);

/**
 * Reads the marking and the transition that fires through Boolean atoms. Both are any terms that
 * `simp` leaves alone, so the net can be one part of a larger machine, where `fired` is `pause` in
 * the steps that are not the net's. Each theorem is made on first use.
 */
export class NetReading {
  /** For each place, `1 <= marking p` up to `bound <= marking p`. */
  readonly placeBits: readonly (readonly Term[])[];
  readonly bits: readonly Term[];
  /** `fired = transition`, for each transition. None is true in a pause. */
  readonly choices: readonly Term[];
  /** The hypothesis `mayFire net marking fired`. */
  readonly mayFire: Term;
  /** The hypothesis `withinBound bound net marking`. */
  readonly withinBound: Term;
  readonly #evaluate = evaluator(enabled, hasRoom, pause);
  readonly #pause: Term;

  constructor(
    readonly net: LoadedNet,
    readonly marking: Term,
    readonly fired: Term,
    readonly bound = 1,
  ) {
    this.placeBits = net.data.places.map((_, p) =>
      Array.from({ length: bound }, (_none, j) => this.#atLeast(j + 1, p)),
    );
    this.bits = this.placeBits.flat();
    this.choices = net.transitions.map((each) => kernel.equal(fired, each));
    this.mayFire = call(mayFire, net.term, marking, fired);
    this.withinBound = call(withinBound, numeral(bound), net.term, marking);
    this.#pause = kernel.constant(pause.term.symbol, ...fired.type.args);
  }

  /** `⊢ enabled marking transition <=> bits`. */
  enabled(transition: number): Theorem {
    return this.#evaluate(call(enabled, this.marking, this.net.transitions[transition]!));
  }

  /** `⊢ hasRoom bound marking transition <=> bits`. */
  hasRoom(transition: number): Theorem {
    return this.#evaluate(kernel.apply(this.#hasRoom(), this.net.transitions[transition]!));
  }

  /** `marking = initialMarking net ⊢ literals`, one for each bit. */
  readonly start = lazy((): Theorem => {
    const { net, marking } = this;
    const given = kernel.assume(kernel.equal(marking, call(initialMarking, net.term)));
    const values = net.startsWith().flatMap((starts, p) => {
      const tokens = chain(kernel.congruence(given, kernel.reflexivity(numeral(p))), starts);
      return this.placeBits[p]!.map((bit) => {
        const known = underFunction((bit as kernel.Application).fn, tokens);
        return chain(known, this.#evaluate(rightOf(known)));
      });
    });
    return literalsOf(values);
  });

  /** `⊢ withinBound bound net (initialMarking net)`, or nothing if that is false. */
  readonly startsWithinBound = lazy((): Theorem | undefined => {
    const { net, bound } = this;
    if (net.data.places.some((place) => place.tokens > bound)) return undefined;
    const opened = this.#opensBound(call(initialMarking, net.term));
    const holds = chain(opened, evaluator(...net.startsWith())(rightOf(opened)));
    return follows(leftOf(holds), [holds]);
  });

  /** `mayFire ⊢` at most one choice is true, and its transition is enabled. */
  readonly allowed = lazy((): Theorem => {
    const { fn: isEnabled } = call(enabled, this.marking, this.fired) as kernel.Application;
    const guards = this.choices.map((choice, k) =>
      kernel.implies(choice, rightOf(this.enabled(k))),
    );
    const guarded = follows(kernel.allOf(guards), [this.#opened(), ...this.cases(isEnabled)]);
    return conjoin([...this.#exclusive(1), guarded]);
  });

  /** `mayFire ⊢ fired = pause <=> !choices`. */
  readonly pauses = lazy((): Theorem => {
    const claim = kernel.equal(
      kernel.equal(this.fired, this.#pause),
      kernel.not(anyOf(this.choices)),
    );
    return follows(claim, [this.listed(), ...this.#exclusive(0)]);
  });

  /** `mayFire ⊢ hasRoom bound marking fired <=> term`. */
  readonly room = lazy((): Theorem => {
    const each = this.choices.map((choice, k) => kernel.implies(choice, rightOf(this.hasRoom(k))));
    const claim = kernel.equal(kernel.apply(this.#hasRoom(), this.fired), kernel.allOf(each));
    return follows(claim, [this.listed(), ...this.cases(this.#hasRoom())]);
  });

  /** `withinBound, mayFire ⊢ (j <= fire marking fired p) <=> value`, for each bit. */
  readonly next = lazy((): Theorem[] => {
    const { marking, fired, bound } = this;
    const count = this.placeBits.length;
    const t = kernel.variable("t%", fired.type);
    const arcs = (side: typeof preset, places: (each: Transition) => readonly number[]) =>
      this.byPosition(kernel.lambda(t, call(lists.member, position, call(side, t))), count, places);
    const takes = arcs(preset, (each) => each.consumes);
    const gives = arcs(postset, (each) => each.produces);
    const isEnabled = conjunct(this.#opened(), 1);
    return this.placeBounds().flatMap((atMostBound, p) => {
      const had = (j: number): Theorem => {
        if (j <= bound) return this.#evaluate(this.#atLeast(j, p));
        const values = [kernel.apply(marking, numeral(p)), numeral(bound), numeral(j)];
        return neverMore(values, atMostBound, increment(numeral(bound)));
      };
      return this.placeBits[p]!.map((_, fewer) => {
        const counts = [fewer, fewer + 1, fewer + 2].map(numeral);
        const readings = [takes[p]!, gives[p]!, had(fewer), had(fewer + 2)];
        return readsAfter(
          [marking, fired, numeral(p), ...counts, ...readings.map(rightOf)],
          isEnabled,
          increment(counts[0]!),
          increment(counts[1]!),
          ...readings,
        );
      });
    });
  });

  /** `withinBound ⊢ marking p <= bound`, for each place. */
  readonly placeBounds = lazy((): Theorem[] => {
    const opened = forward(kernel.assume(this.withinBound), this.#opensBound(this.marking));
    return splitInto(forward(opened, this.#evaluate(opened.conclusion)), this.placeBits.length);
  });

  /**
   * For a `predicate` of a transition that `evaluate` turns into `position = j || ...`, over the
   * positions that `holdsAt` lists: `mayFire ⊢ predicate fired <=> choices`, at each position.
   */
  byPosition(
    predicate: Term,
    count: number,
    holdsAt: (transition: Transition) => readonly number[],
    evaluate = this.#evaluate,
  ): Theorem[] {
    const rows = Array.from({ length: count }, (): Term[] => []);
    this.net.data.transitions.forEach((each, k) => {
      for (const j of holdsAt(each)) rows[j]!.push(this.choices[k]!);
    });
    const reduced = kernel.beta(kernel.apply(predicate, this.fired));
    const facts = [this.listed(), reduced, ...this.cases(predicate, evaluate)];
    return tabulate(rightOf(reduced), rows.map(anyOf), facts);
  }

  #atLeast(tokens: number, place: number): Term {
    return call(atMost, numeral(tokens), kernel.apply(this.marking, numeral(place)));
  }

  #hasRoom(): Term {
    return (call(hasRoom, numeral(this.bound), this.marking, this.fired) as kernel.Application).fn;
  }

  #opensBound(marking: Term): Theorem {
    const places = this.net.listsPlaces();
    return opensBound([numeral(this.bound), this.net.term, marking, rightOf(places)], places);
  }

  readonly #opened = lazy((): Theorem => {
    const listed = this.net.listsTransitions();
    const values = [this.net.term, this.marking, this.fired, rightOf(listed)];
    return opensMayFire(values, listed, kernel.assume(this.mayFire));
  });

  /** `mayFire ⊢ fired = pause || choices`. */
  readonly listed = lazy((): Theorem => {
    const listed = conjunct(this.#opened(), 0);
    return forward(listed, evaluator()(listed.conclusion));
  });

  /** `⊢ fired = transition ==> fn fired = value`, for the pause and then each transition. */
  cases(fn: Term, evaluate = this.#evaluate): Theorem[] {
    return [this.#pause, ...this.net.transitions].map((each) => {
      const chosen = kernel.equal(this.fired, each);
      const moved = underFunction(fn, kernel.assume(chosen));
      return kernel.discharge(chosen, chain(moved, evaluate(rightOf(moved))));
    });
  }

  /** No two transitions fire at once, among those numbered from `first`. The pause is 0. */
  #exclusive(first: number): Theorem[] {
    const number = call(transitionNumber, this.fired) as kernel.Application;
    return atMostOne(number, this.cases(number.fn).slice(first), first);
  }
}

/** From `bit = true` and `bit = false`, conclude `bit && !bit && ...`. */
export function literalsOf(values: readonly Theorem[]): Theorem {
  const literals = values.map((value) =>
    rightOf(value) === kernel.truth ? leftOf(value) : kernel.not(leftOf(value)),
  );
  return follows(kernel.allOf(literals), values);
}

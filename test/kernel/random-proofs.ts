// Applies rules at random. Premises are often made to fit, and otherwise left for the kernel to judge.
import * as k from "../../kernel/index.ts";
import { alpha, beta, bool } from "./common.ts";
import { certificateFor } from "./hints.ts";

const { logicalSymbols: symbols, functionType } = k;
const LARGEST_TERM = 70;

export class RandomProver {
  #types = [bool, bool, bool, alpha, alpha, beta, functionType(alpha, bool)];
  #constants = [k.truth, k.falsity];
  #theorems = [k.axioms.eta, k.axioms.choice, ...k.pairDefinition.theorems];
  #certificate = new Int32Array();

  /** `below(n)` draws a number from 0 to `n - 1`. */
  constructor(below) {
    this.below = below;
    for (const symbol of Object.values(symbols)) {
      this.#theorems.push(...(k.definitionOf(symbol)?.theorems ?? []));
    }
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  several(most, make) {
    return Array.from({ length: this.below(most + 1) }, make);
  }

  usually(fitting, wild) {
    return (this.below(6) > 0 && fitting()) || wild();
  }

  type() {
    return this.pick(this.#types);
  }

  /** Few names, shared between types, make clashes likely. */
  variable(type = this.type()) {
    return k.variable(this.pick(["x", "p"]), type);
  }

  /** With `scope`, the term has no free variables but those. */
  term(type, depth = 2, scope = undefined) {
    const sub = (of) => this.term(of, depth - 1, scope);
    const binding = (binder, domain, body) => {
      const v = this.variable(domain);
      return binder(v, this.term(body, depth - 1, scope && [...scope, v]));
    };
    if (depth <= 0 || this.below(5) === 0) {
      if (!scope && this.below(4) > 0) return this.variable(type);
      const known = [...(scope ?? []), ...this.#constants].filter((each) => each.type === type);
      return known.length > 0 ? this.pick(known) : k.choose(this.variable(type), k.truth);
    }
    const other = this.type();
    const forms = [
      () => k.apply(sub(functionType(other, type)), sub(other)),
      () => binding(k.choose, type, bool),
      () => k.ifThenElse(sub(bool), sub(type), sub(type)),
    ];
    const lambda = () => binding(k.lambda, ...type.args);
    if (type.operator === k.functionOperator) forms.push(lambda, lambda, lambda);
    if (type === bool) {
      forms.push(
        () => k.not(sub(bool)),
        () => k.equal(sub(other), sub(other)),
        () => this.pick([k.and, k.or, k.implies])(sub(bool), sub(bool)),
        () => binding(this.pick([k.forall, k.exists]), other, bool),
      );
    }
    return this.pick(forms)();
  }

  /** A theorem, usually one whose conclusion fits, if there is any. */
  theorem(fits = () => true) {
    const fitting = () => this.pick(this.#theorems.filter((each) => fits(each.conclusion)));
    return this.usually(fitting, () => this.pick(this.#theorems));
  }

  equation(fits = () => true) {
    return this.theorem((c) => k.operands(symbols.equal, c) && fits(c.fn.arg, c.arg));
  }

  /** For a theorem about `a op b`, usually a proof of `a`. */
  premiseOf({ conclusion }) {
    const wanted = conclusion.fn?.kind === "application" ? conclusion.fn.arg : undefined;
    const found = this.theorem((each) => each === wanted);
    if (found.conclusion === wanted || wanted?.type !== bool) return found;
    return this.pick([k.assume(wanted), k.assume(wanted), found]);
  }

  variableOf({ hypotheses, conclusion }) {
    const free = [conclusion, ...hypotheses].flatMap(k.freeVariables);
    return this.pick([...free, this.variable()]);
  }

  rules = {
    assume: () =>
      k.assume(
        this.term(
          this.usually(
            () => bool,
            () => this.type(),
          ),
        ),
      ),
    reflexivity: () => k.reflexivity(this.term(this.type())),
    transitivity: (first = this.equation()) =>
      k.transitivity(
        first,
        this.equation((left) => left === first.conclusion.arg),
      ),
    congruence: (first = this.equation((f) => f.type.operator === k.functionOperator)) =>
      k.congruence(
        first,
        this.equation((a) => a.type === first.conclusion.arg?.type.args[0]),
      ),
    abstraction: (from = this.equation()) => k.abstraction(this.variableOf(from), from),
    beta: (v = this.variable()) =>
      k.beta(k.apply(k.lambda(v, this.term(this.type())), this.term(v.type, 1))),
    transport: (from = this.equation((left) => left.type === bool)) =>
      k.transport(from, this.premiseOf(from)),
    antisymmetry: (first = this.theorem()) =>
      k.antisymmetry(
        first,
        this.theorem((c) => first.hypotheses.includes(c)),
      ),
    instantiate: (from = this.theorem()) => {
      const replaced = [this.variableOf(from), this.variableOf(from)];
      const typeFor = (v) =>
        this.usually(
          () => v.type,
          () => this.type(),
        );
      return k.instantiate(
        from,
        replaced.map((v) => [v, this.term(typeFor(v), 1)]),
      );
    },
    instantiateTypes: (from = this.theorem((c) => k.typeVariablesOf(c).length > 0)) =>
      k.instantiateTypes(from, [
        [alpha, this.type()],
        [this.pick([beta, beta, bool]), this.type()],
      ]),
    symmetry: () => k.symmetry(this.equation()),
    discharge: (from = this.theorem()) =>
      k.discharge(this.pick([...from.hypotheses, this.term(bool, 1)]), from),
    modusPonens: (from = this.theorem((c) => k.operands(symbols.implies, c))) =>
      k.modusPonens(from, this.premiseOf(from)),
    generalize: (from = this.theorem()) => k.generalize(this.variableOf(from), from),
    specialize: (from = this.theorem((c) => c.fn?.symbol === symbols.forall)) =>
      k.specialize(from, this.term(from.conclusion.arg?.type.args?.[0] ?? bool, 1)),
    certify: () => {
      const atoms = [this.variable(bool), this.term(bool, 1), this.term(bool, 0)];
      const formula = (depth) => {
        if (depth === 0) return this.pick(atoms);
        const connective = this.pick([k.not, k.and, k.or, k.implies, k.equal, k.ifThenElse]);
        return connective(...Array.from({ length: connective.length }, () => formula(depth - 1)));
      };
      const [claim, extensions] = [
        k.implies(formula(1), formula(1)),
        this.several(1, () => formula(1)),
      ];
      this.#certificate = certificateFor(claim, extensions) ?? this.#certificate;
      return k.certify(claim, this.#certificate, extensions);
    },
    defineConstant: () => {
      const body = this.term(this.type(), 2, this.below(6) > 0 ? [] : undefined);
      const { constants, theorems } = k.defineConstant("c", body);
      this.#constants.push(...constants);
      return theorems;
    },
    defineDatatype: () => {
      const constructor = () => ({
        name: "C",
        fields: this.several(2, () => this.pick([bool, alpha, alpha, beta])),
      });
      const parameters = this.pick([[], [alpha], [alpha], [beta, alpha]]);
      const { type, constants, theorems } = k.defineDatatype(
        "t",
        parameters,
        this.several(2, constructor),
      );
      this.#types.push(type);
      this.#constants.push(...constants);
      return theorems;
    },
  };

  /** The theorems that one try of the rule gives: none if the kernel refuses. */
  attempt(rule) {
    try {
      const theorems = [this.rules[rule]()].flat();
      this.#theorems.push(...theorems.filter((each) => each.conclusion.size <= LARGEST_TERM));
      return theorems;
    } catch (error) {
      if (error instanceof k.RuleError) return [];
      throw error;
    }
  }
}

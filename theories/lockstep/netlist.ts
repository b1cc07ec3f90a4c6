// Theorems about a netlist's own bits, from those about a generator that it steps with.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { inputNames, outputNames } from "../../prover/circuits/names.ts";
import { backward, chain, forward, resultOf, rightOf } from "../../prover/core/equality.ts";
import { traversal } from "../../prover/core/equality.ts";
import { TacticError } from "../../prover/core/goal.ts";
import { law } from "../../prover/core/law.ts";
import { Lemma } from "../../prover/core/lemma.ts";
import { lazy } from "../../prover/core/memo.ts";
import { argumentsOf, asExists, asForall, asImplication } from "../../prover/core/terms.ts";
import { domainOf, freshVariable, lambdaOf, symbolOf } from "../../prover/core/terms.ts";
import { InputError } from "../../prover/errors.ts";
import { print, type Definition, type Fact } from "../../prover/index.ts";
import { conjuncts, existsIntro, generalizeAll, specializeAll } from "../../prover/logic/bool.ts";
import { applyRule, fromTrue } from "../../prover/logic/bool.ts";
import { call } from "../../prover/logic/tuples.ts";
import { Site } from "../../prover/site.ts";
import { rulesOfAssumption } from "../../prover/tactics/rewriting/rule.ts";
import { Simplifier } from "../../prover/tactics/rewriting/simplifier.ts";
import { follows } from "../../prover/tactics/sat.ts";
import { rulesIn } from "../../prover/tactics/simplify.ts";
import { relate, type Instance } from "../generators/instantiate.ts";
import { circuitOfPart, termOfPart } from "../generators/meaning.ts";
import { decoded, sizeValue, widthOf, type Shape } from "../generators/shapes.ts";
import type { Part } from "../generators/sheet.ts";
import { claimAbout } from "../generators/specialize.ts";
import { computes, starts } from "../link-joint/index.ts";
import { portMeaning } from "../link-joint/block.ts";
import { signatureOf } from "../link-joint/building/ports.ts";
import { initial, next, output } from "../machines/index.ts";
import { freeInputs, linkProtocol, type InitialState } from "../netlists/index.ts";
import type { LoadedNetlist } from "../netlists/index.ts";
import { itemsOf, spellOut, vectorType } from "../netlists/vectors.ts";
import { bitsFrom } from "../words/index.ts";
import { bitSource, portsFrom, resetLevels, startsUnder, stateFrom, wiresFrom } from "./bits.ts";
import { lockstep, lockstepByFlattening, lockstepInherits, machineComputes } from "./theory.ts";

const byFlattening = law(lockstepByFlattening);
const inherits = law(lockstepInherits);
const [state, input, outputs] = ["state", "input", "outputs"].map((name) =>
  kernel.variable(name, vectorType),
) as [kernel.Variable, kernel.Variable, kernel.Variable];

/** A netlist beside a link-joint model at given sizes. Ports and state bits match by position. */
export class Lockstep {
  /** @internal */
  readonly instance: Instance;
  readonly machine: Definition;
  /** Each initial state of the netlist's machine is one of the model's states after reset. */
  readonly startsAlike: Lemma;
  readonly #block: Term;

  /** @internal */
  constructor(
    readonly netlist: LoadedNetlist,
    /** @internal */
    readonly part: Part,
    start: InitialState,
    /** @internal */
    readonly site: Site,
  ) {
    const functions = kernel.definitionOf(netlist.outputs.term.symbol)!;
    this.instance = relate(part, { name: netlist.name, netlist: netlist.modules, functions }, site);
    this.machine = netlist.machine(start);
    this.#block = termOfPart(part);
    const image = kernel.variable("image", circuitOfPart(part).type.args[0]!);
    const flat = kernel.equal(state, call(this.instance.flatten.state, image));
    const claim = kernel.exists(image, kernel.and(call(starts, this.#block, image), flat));
    const premise = call(initial, this.machine.term, state);
    this.startsAlike = new Lemma(kernel.forall(state, kernel.implies(premise, claim)), site, () => {
      const known = new Simplifier(rulesIn(this.machine)).fact(kernel.assume(premise));
      const proof = this.#unflatten(claim, known, "state", [...startsUnder(part)]);
      return kernel.generalize(state, kernel.discharge(premise, proof));
    });
  }

  /** Proves that some structured value is written out as the state or the input that `known` is of. */
  #unflatten(claim: Term, known: Theorem, side: "state" | "inputs", facts: Fact): Theorem {
    const { netlist, part } = this;
    const [vector, test, count] =
      side === "state"
        ? [state, netlist.isState, netlist.circuit.stateBits]
        : [input, netlist.isInput, netlist.circuit.inputCount];
    const [isVector, ...fixed] = conjuncts(known) as [Theorem, ...Theorem[]];
    const hasLength = forward(isVector, kernel.specialize(test.equations.theorem, vector));
    const spelled = spellOut(hasLength, count);
    const bits = bitSource(itemsOf(rightOf(spelled))!);
    const value = side === "state" ? stateFrom(part, bits) : portsFrom(part.inputs, bits);
    const wanted = kernel.open(asExists(claim)!, value);
    // The bits themselves mention the vector, and must stay as they are.
    const kept = new Set(itemsOf(rightOf(spelled)));
    const written = traversal(
      (term, inside) => (term === vector ? spelled : inside),
      (term) => kept.has(term),
    );
    const simplifier = new Simplifier(rulesIn([this.instance.flatten[side], facts]));
    const given = side === "state" ? fixed : [];
    simplifier.add(
      given.flatMap((each) =>
        rulesOfAssumption(simplifier.fact(forward(each, written(each.conclusion)))),
      ),
    );
    const first = written(wanted);
    const step = chain(first, simplifier.simplify(resultOf(wanted, first)));
    if (resultOf(wanted, step) !== kernel.truth) {
      throw new TacticError(`${netlist.name} does not start as ${part.origin.name} does`, {
        notes: [`after reset it should be ${resetLevels(part)}`],
      });
    }
    return existsIntro(claim, value, fromTrue(step!));
  }

  /** `\input outputs. if act then [word] else []`, for the input side and for the output side. */
  #events(): Term[] {
    const { netlist } = this;
    const { isLink, sources, sinks } = signatureOf(this.part)!;
    const inputAt = (k: number) => call(netlist.input(inputNames(netlist.circuit)[k]!), input);
    const outputAt = (k: number) => call(netlist.output(outputNames(netlist.circuit)[k]!), outputs);
    const crossing = (act: Term, shape: Shape, bitAt: (k: number) => Term) => {
      // The two control bits come first.
      let position = 2;
      const word = decoded(
        shape,
        wiresFrom(shape, () => bitAt(position++)),
      );
      const [some, none] = [[word], []].map((words) => kernel.list(word.type, words));
      return lambdaOf([input, outputs], kernel.ifThenElse(act, some!, none!));
    };
    const act = isLink ? inputAt : outputAt;
    return [crossing(act(0), sources[0]!, inputAt), crossing(act(1), sinks[0]!, outputAt)];
  }

  readonly #simulation = lazy(() => {
    const { netlist, part, machine, instance } = this;
    const { isLink, sources, sinks } = signatureOf(part)!;
    if (sources.length !== 1 || sinks.length !== 1) {
      const reason = `streams need one source and one sink, which ${part.origin.name} does not have`;
      throw new InputError(reason, this.site.location);
    }
    const environment = (isLink ? linkProtocol : freeInputs)(netlist);
    const observed = [machine.term, environment.term, netlist.staysBoolean.term, ...this.#events()];
    const image = kernel.variable("image", circuitOfPart(part).type.args[0]!);
    const flat = kernel.equal(state, call(instance.flatten.state, image));
    const related = lambdaOf([state, image], flat);
    const lemma = new Lemma(call(lockstep, related, ...observed, this.#block), this.site, () => {
      const flatten = [instance.flatten.state.term, instance.flatten.inputs.term];
      const rule = byFlattening([...observed, this.#block, ...flatten], this.startsAlike.theorem);
      const [covers, rest] = asImplication(rule.conclusion)!;
      const proofs = [this.#coverInputs(covers, environment), this.#step(rest, environment)];
      return applyRule(rule, ...proofs);
    });
    return { observed, lemma };
  });

  /** The netlist simulates the model step for step. For one source and one sink. */
  get simulation(): Lemma {
    return this.#simulation().lemma;
  }

  #coverInputs(statement: Term, environment: Definition): Theorem {
    const [allowed, claim] = asImplication(openedAt(statement, [state, input]))!;
    const meaning = specializeAll(environment.equations.theorem, [state, input]);
    const proof = this.#unflatten(claim, forward(kernel.assume(allowed), meaning), "inputs", []);
    return generalizeAll([state, input], kernel.discharge(allowed, proof));
  }

  #step(rule: Term, environment: Definition): Theorem {
    const { correspondence, flatten } = this.instance;
    const variables = [flatten.state, flatten.inputs].map(({ term }) =>
      freshVariable(domainOf(term)),
    );
    const claim = openedAt(asImplication(rule)![0], variables);
    const [shows, moves, sound] = conjuncts(specializeAll(correspondence.theorem, variables));
    // The gates give way to the generator first, and only then are the lists written out.
    const rules = rulesIn([this.machine, environment, next, output, shows!, moves!]);
    const first = new Simplifier(rules, { defaults: false }).simplify(claim);
    const ports = new Simplifier(rulesIn([flatten.inputs, flatten.outputs, portMeaning, bitsFrom]));
    const step = chain(first, ports.simplify(resultOf(claim, first)));
    const proof = backward(step, follows(resultOf(claim, step), [ports.fact(sound!)]));
    return generalizeAll(variables, proof);
  }

  /** From `forall sizes. computes model f`, the same of the netlist's own bits, at these sizes. */
  inherit(general: Lemma): Lemma {
    const { observed, lemma } = this.#simulation();
    const own = claimAbout(this.#block, general, this.site);
    if (symbolOf(own.statement) !== computes.term.symbol) {
      const reason = `expected a theorem that ${print(this.#block)} computes some function`;
      throw new InputError(reason, this.site.location);
    }
    const fn = argumentsOf(own.statement)[1]!;
    return new Lemma(call(machineComputes, ...observed, fn), this.site, () =>
      inherits([...argumentsOf(lemma.statement), fn], lemma.theorem, own.theorem),
    );
  }
}

const openedAt = (statement: Term, values: readonly Term[]): Term =>
  values.reduce((rest, value) => kernel.open(asForall(rest)!, value), statement);

/** Sets a netlist beside a model. By default it starts as the model does, with x in empty links. */
export function inLockstep(netlist: LoadedNetlist, part: Part, start?: InitialState): Lockstep {
  const site = new Site(inLockstep);
  if (!signatureOf(part)) {
    throw new InputError(`${part.origin.name} is not a link-joint model`, site.location);
  }
  const bitsIn = (ports: Part["inputs"]) =>
    Object.values(ports).reduce((sum, shape) => sum + sizeValue(widthOf(shape)), 0);
  const levels = resetLevels(part);
  const { inputCount, outputCount, stateBits: stateCount } = netlist.circuit;
  const counts = [
    ["inputs", inputCount, bitsIn(part.inputs)],
    ["outputs", outputCount, bitsIn(part.outputs)],
    ["state bits", stateCount, levels.length],
  ] as const;
  for (const [what, found, wanted] of counts) {
    if (found === wanted) continue;
    const fault = `${netlist.name} has ${found} ${what}, but ${part.origin.name} has ${wanted}`;
    throw new InputError(`${fault}; they are matched by position`, site.location);
  }
  return new Lockstep(netlist, part, start ?? levels, site);
}

// Networks: models made of complex joints and the plain links between them. A run of a network is a
// run of each joint, and these tactics say so without looking inside any.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem, Variable } from "../../../kernel/index.ts";
import {
  prove,
  tactic,
  TacticError,
  termIn,
  type Goal,
  type Outcome,
} from "../../../prover/core/goal.ts";
import { law } from "../../../prover/core/law.ts";
import { Lemma } from "../../../prover/core/lemma.ts";
import { argumentsOf, asForall, asImplication, symbolOf } from "../../../prover/core/terms.ts";
import { auto, hol, theorem, type Definition, type FormulaLike } from "../../../prover/index.ts";
import * as bool from "../../../prover/logic/bool.ts";
import { numeral } from "../../../prover/logic/numerals.ts";
import { call, first, second, tuple } from "../../../prover/logic/tuples.ts";
import { Site } from "../../../prover/site.ts";
import { Descent } from "../../../prover/tactics/descent.ts";
import { bitsFrom } from "../../words/index.ts";
import { starts } from "../block.ts";
import * as control from "../liveness/handshakes.ts";
import { pickFor } from "./histories.ts";
import { ModelGoal } from "./model-goal.ts";
import type { ModelBody } from "../building/model.ts";
import { signatureOf } from "../building/ports.ts";
import { RunReasoner } from "./run-reasoner.ts";
import * as streams from "./streams.ts";
import type { PlainLink, Port, SubBlock } from "../building/structure.ts";

const stepsBy = law(
  theorem(
    hol`forall b s i.
      (forall t. environment b (s t) (i t) && s (Suc t) = de (gates b) (s t) (i t)) ==>
      stepsThrough b s i`,
    auto(streams.stepsThrough),
  ),
);
const drivenSteps = law(
  theorem(hol`forall b s i. fairlyDriven b s i ==> stepsThrough b s i`, auto(control.fairlyDriven)),
);

/** One port of the network or of a joint in it, as the arguments of `takenFrom` or `givenTo`. */
type End = readonly [block: Term, index: Term, pick: Term, s: Term, i: Term];

class Network {
  readonly run: RunReasoner;
  /** For each joint, its block, and variables for its states and its inputs over time. */
  readonly joints = new Map<SubBlock, readonly [Term, Variable, Variable]>();
  readonly links: readonly PlainLink[];
  readonly outer: (readonly [Port, End, End])[] = [];
  readonly ends = { source: new Map<PlainLink, End>(), sink: new Map<PlainLink, End>() };

  constructor(
    readonly body: ModelBody,
    stepping: (run: readonly Term[]) => Theorem,
  ) {
    const { lowered } = body;
    const { sheet } = lowered;
    const run = (this.run = new RunReasoner(body, stepping));
    this.links = sheet.holders.filter((each) => each.kind === "link");
    for (const sub of lowered.blocks) {
      const [block, state, inputs] = lowered.inner(sub);
      const [s, i] = [run.overTime(`${sub.name}.s`, state), run.overTime(`${sub.name}.i`, inputs)];
      this.joints.set(sub, [block, s, i]);
      for (const kind of ["source", "sink"] as const) {
        const [inside, outside] =
          kind === "source" ? (["fills", "drains"] as const) : (["drains", "fills"] as const);
        const actions = sheet.actions.filter((action) => action[inside][0]?.place === sub);
        actions.forEach((action, k) => {
          const end: End = [block, numeral(k), pickFor(block, kind, k, actions.length), s, i];
          const place = action[outside][0]!.place as PlainLink | Port;
          if (place.kind === "link") return void this.ends[kind].set(place, end);
          const pick = pickFor(lowered.block, kind, place.index, sheet[`${kind}s`].length);
          this.outer.push([place, [lowered.block, numeral(place.index), pick, run.s, run.i], end]);
        });
      }
    }
  }

  contents(link: PlainLink): Term {
    const { lowered } = this.body;
    return lowered.contents(link, lowered.statesIn(lowered.state).get(link)!);
  }

  /** `forall s i. premise ==> exists the joints' runs. facts` */
  onEveryRun(premise: Term, facts: readonly Theorem[]): Theorem {
    const runs = [...this.joints.values()].flatMap(([, s, i]) => [s, i]);
    const some = this.run.hide(runs, bool.conjoin(facts));
    return bool.generalizeAll([this.run.s, this.run.i], kernel.discharge(premise, some));
  }
}

function streamsOf(body: ModelBody): Theorem {
  const network = new Network(body, (args) => kernel.assume(call(streams.stepsThrough, ...args)));
  const { run, joints, links, ends } = network;
  const { block, state } = body.lowered;
  const [parts, atReset, facts]: [Variable[], Term[], Theorem[]] = [[], [], []];
  for (const [sub, [inner, s, i]] of joints) {
    const part = run.overState(`${sub.name}.state`, body.lowered.inner(sub)[1]);
    parts.push(part);
    atReset.push(call(starts, inner, kernel.apply(part, state)));
    const isPart = kernel.equal(
      kernel.apply(s, run.t),
      kernel.apply(part, kernel.apply(run.s, run.t)),
    );
    facts.push(run.detach(stepsBy([inner, s, i])), run.showAlways(kernel.forall(run.t, isPart)));
  }
  for (const [{ kind }, own, inner] of network.outer) {
    const shared = kind === "source" ? streams.sourceShared : streams.sinkShared;
    facts.push(run.detach(law(shared)([...own, ...inner])));
  }
  for (const link of links) {
    const [full, data] = [first(network.contents(link)), second(network.contents(link))];
    const [one, none] = [kernel.list(data.type, [data]), kernel.list(data.type, [])];
    const words = run.overState(`${link.name}.words`, kernel.ifThenElse(full, one, none));
    parts.push(words);
    atReset.push(kernel.equal(kernel.apply(words, state), none));
    const args = [...ends.sink.get(link)!, ...ends.source.get(link)!, words, run.s];
    facts.push(run.detach(law(streams.linkCarries)(args)));
  }
  const reset = run.showInState(kernel.implies(call(starts, block, state), kernel.allOf(atReset)));
  return run.hide(parts, bool.conjoin([reset, network.onEveryRun(run.stepping.conclusion, facts)]));
}

function handshakesOf(body: ModelBody): Theorem {
  const driven = (args: readonly Term[]) => kernel.assume(call(control.fairlyDriven, ...args));
  const network = new Network(body, (args) => drivenSteps(args, driven(args)));
  const { run, ends } = network;
  const whole = [body.lowered.block, run.s, run.i];
  const handshake = (kind: Port["kind"], [block, index, , s, i]: End) =>
    call(kind === "source" ? control.sourceHandshake : control.sinkHandshake, block, index, s, i);
  const joints = [...network.joints].map(([sub, own]) => {
    const go = tuple.parts(body.lowered.inner(sub)[2], 5)[4]!;
    const offset = symbolOf(go) === bitsFrom.term.symbol ? argumentsOf(go)[0]! : numeral(0);
    const started = run.detach(law(control.subDriven)([...whole, ...own, offset], driven(whole)));
    const sliced = kernel.modusPonens(started, run.detach(stepsBy(own)));
    const fits = prove(
      { variables: [], assumptions: [], conclusion: asImplication(sliced.conclusion)![0] },
      auto(),
    );
    return run.detach(kernel.modusPonens(sliced, fits));
  });
  const ports = network.outer.map(([{ kind }, own, inner]) =>
    run.detach(law(control.sameHandshakes)([handshake(kind, own), handshake(kind, inner)])),
  );
  const links = network.links.map((link) => {
    const full = kernel.lambda(body.lowered.state, first(network.contents(link)));
    const both = (["sink", "source"] as const).map((kind) =>
      handshake(kind, ends[kind].get(link)!),
    );
    return run.detach(law(control.linkJoins)([...whole, ...both, full], driven(whole)));
  });
  return network.onEveryRun(driven(whole).conclusion, [...joints, ...ports, ...links]);
}

/** One of the two theorems above, at the goal's sizes and slots. */
function aboutNetwork(model: ModelGoal, derive: (body: ModelBody) => Theorem): Theorem {
  const { lowered, premises } = model.body;
  const { holders, actions } = lowered.sheet;
  const uses = (link: PlainLink) =>
    actions
      .flatMap((each) => [...each.drains, ...each.fills])
      .filter(({ place }) => place === link);
  const odd =
    actions.find((each) => !lowered.blocks.some(({ name }) => name === each.joint))?.joint ??
    holders.find((each) =>
      each.kind === "link"
        ? each.holding !== undefined || uses(each).length !== 2
        : signatureOf(each.part)!.isLink,
    )?.name;
  if (odd) {
    const reason = `${odd} is not a complex joint or an empty link between two, as in a network`;
    throw new TacticError(reason, { goal: model.goal });
  }
  const proof = bool.generalizeAll(
    lowered.variables,
    bool.dischargeAll(premises, derive(model.body)),
  );
  return model.lemma(new Lemma(proof.conclusion, new Site(aboutNetwork), () => proof), []);
}

function learning(goal: Goal, fact: Theorem, names: readonly string[]): Outcome {
  const descent = new Descent(goal, names);
  descent.learn(fact);
  return descent.outcome();
}

/** The goal's assumption that starts with the predicate, and the network that it is about. */
function runIn(goal: Goal, predicate: Definition): [Theorem, ModelGoal] {
  const fact = goal.assumptions.find((each) => symbolOf(each.conclusion) === predicate.term.symbol);
  if (fact) return [fact, new ModelGoal(goal, argumentsOf(fact.conclusion)[0]!)];
  throw new TacticError(`assume ${predicate.term.symbol.name} b s i of a network b`, { goal });
}

function enterRun(goal: Goal, general: Theorem, [fact, model]: [Theorem, ModelGoal]): Outcome {
  const atRun = bool.specializeAll(general, argumentsOf(fact.conclusion).slice(1));
  const names = model.body.lowered.blocks.flatMap(({ name }) => [`${name}.s`, `${name}.i`]);
  return learning(goal, kernel.modusPonens(atRun, fact), names);
}

/**
 * Names the parts of a network's state: `J.state` for each joint and `L.words` for each link.
 * Assumes what they are at reset, and what `splitStreams` needs.
 */
export const nameParts = tactic((network: FormulaLike) => (goal) => {
  const model = new ModelGoal(goal, termIn(goal, network));
  const { blocks, sheet } = model.body.lowered;
  const links = sheet.holders.filter((each) => each.kind === "link");
  const names = [
    ...blocks.map(({ name }) => `${name}.state`),
    ...links.map(({ name }) => `${name}.words`),
  ];
  return learning(goal, aboutNetwork(model, streamsOf), names);
});

/**
 * After `nameParts`, and given `stepsThrough network s i`, names each joint's run `J.s` and `J.i`.
 * Assumes that it is one, and what the links and the network's ports make of its streams.
 */
export const splitStreams = tactic(() => (goal) => {
  const found = runIn(goal, streams.stepsThrough);
  const args = argumentsOf(found[0].conclusion).slice(1);
  const general = goal.assumptions.find(({ conclusion }) => {
    const open = (claim: Term | undefined, arg: Term) => {
      const binder = claim && asForall(claim);
      return binder?.type.args[0] === arg.type ? kernel.open(binder, arg) : undefined;
    };
    const claim = args.reduce(open, conclusion);
    return claim && asImplication(claim)?.[0] === found[0].conclusion;
  });
  if (!general) throw new TacticError("use nameParts on the network first", { goal });
  return enterRun(
    { ...goal, assumptions: goal.assumptions.filter((each) => each !== general) },
    general,
    found,
  );
});

/**
 * Given `fairlyDriven network s i`, names each joint's run `J.s` and `J.i`. Assumes that it is
 * fairly driven too, which ports it shares with the network, and which links join it to others.
 */
export const splitHandshakes = tactic(() => (goal) => {
  const found = runIn(goal, control.fairlyDriven);
  return enterRun(goal, aboutNetwork(found[1], handshakesOf), found);
});

// Checked runs: theorems that a block can do something, which show that its contract is not empty.
import * as kernel from "../../../kernel/index.ts";
import type { Term } from "../../../kernel/index.ts";
import { backward, resultOf, rightOf } from "../../../prover/core/equality.ts";
import { solved, tactic, TacticError, type Goal } from "../../../prover/core/goal.ts";
import { law } from "../../../prover/core/law.ts";
import { argumentsOf, asExists, symbolOf } from "../../../prover/core/terms.ts";
import { define, hol, print, type Fact } from "../../../prover/index.ts";
import { existsIntro, trivial } from "../../../prover/logic/bool.ts";
import { Simplifier } from "../../../prover/tactics/rewriting/simplifier.ts";
import { rulesIn } from "../../../prover/tactics/simplify.ts";
import { partOf } from "../../generators/family.ts";
import { unfoldingOf } from "../../generators/instantiate.ts";
import { unroll } from "../../generators/netlist.ts";
import type { Part } from "../../generators/sheet.ts";
import { valueOfTerm } from "../../generators/testing/evaluator.ts";
import { isKnown, itemsOf, listValue, termOfValue } from "../../generators/testing/values.ts";
import { portMeaning } from "../block.ts";
import "../contracts.ts";
import { bodiesOf } from "../building/model.ts";
import { assemble } from "./assembly.ts";
import { searchRun, type RunSearch, type Script } from "./run-search.ts";
import { Specimen } from "./specimen.ts";

/** In some run from reset, the block accepts exactly these words and delivers exactly those. */
export const canDeliver = define(hol`
  canDeliver b ins outs = exists s inputs.
    starts b s && allows (machineOf b) (environment b) s inputs &&
    inStream b 0 s inputs = ins && outStream b 0 s inputs = outs`);

/** A stream has the words at all the ports of its side; `pick` selects the port's own. */
export const portCarries = define(hol`portCarries pick words stream = (map pick stream = words)`);

define(hol`
  everyPort streams k [] = true;
  everyPort streams k (claim :: rest) = claim (streams k) && everyPort streams (Suc k) rest`);

/** The same for any ports, with one `portCarries pick words` for each source and for each sink. */
export const canExchange = define(hol`
  canExchange b sources sinks = exists s inputs.
    starts b s && allows (machineOf b) (environment b) s inputs &&
    length sources = sourceCount b && everyPort (\k. inStream b k s inputs) 0 sources &&
    length sinks = sinkCount b && everyPort (\k. outStream b k s inputs) 0 sinks`);

type PortClaim = Script & { readonly term: Term };

function claimsOn(side: Term, count: number, role: string, goal: Goal): PortClaim[] {
  const claimOf = (term: Term, pick?: Term): PortClaim => {
    const words = valueOfTerm(term);
    if (!isKnown(words)) throw new TacticError(`${print(term)} is not a list of values`, { goal });
    return { term, words: itemsOf(words), pick: pick ? valueOfTerm(pick) : (word) => word };
  };
  if (symbolOf(goal.conclusion) === canDeliver.term.symbol) {
    if (count === 1) return [claimOf(side)];
    throw new TacticError(`the block has ${count} ${role}s, so use canExchange`, { goal });
  }
  const claims: Term[] = [];
  const cons = kernel.listDefinition.constants[1]!.symbol;
  for (let cell = kernel.operands(cons, side); cell; cell = kernel.operands(cons, cell[1])) {
    claims.push(cell[0]);
  }
  if (
    claims.length !== count ||
    claims.some((each) => symbolOf(each) !== portCarries.term.symbol)
  ) {
    const reason = `expected a list with "portCarries pick words" for each ${role}: ${count} in all`;
    throw new TacticError(reason, { goal });
  }
  return claims.map(argumentsOf).map(([pick, words]) => claimOf(words!, pick));
}

function explain(search: RunSearch, claims: readonly PortClaim[], sources: number): string[] {
  const nameOf = (port: number) => (port < sources ? `source ${port}` : `sink ${port - sources}`);
  if (search.mismatch) {
    const { port, position, found } = search.mismatch;
    const { term, words } = claims[port]!;
    const [given, wanted] = [found, words[position]!].map((word) =>
      isKnown(word) ? print(termOfValue(word, term.type.args[0]!)) : "unknown",
    );
    return [`Word ${position + 1} at ${nameOf(port)} was ${given}, not ${wanted}.`];
  }
  const counts = claims.map(
    ({ words }, port) => `${search.furthest[port]} of ${words.length} at ${nameOf(port)}`,
  );
  return [`The most words that a run got through: ${counts.join(", ")}.`];
}

function partOfBlock(block: Term): Part {
  const [{ family }, args] = [bodiesOf(symbolOf(block))[0]!, argumentsOf(block)];
  const sizes = args.slice(0, family.sizes.length).map((each) => Number(valueOfTerm(each)));
  return partOf(family, sizes, args.slice(sizes.length).map(partOfBlock));
}

/** Which states are initial, for the model and all those within it. */
function startsUnder(part: Part): Fact {
  const { family, resolve } = unroll(part);
  const bodies = bodiesOf(family.wrapper!.symbol);
  const inner = bodies.flatMap(({ lowered }) => lowered.blocks).map((sub) => sub.part);
  const others = inner.filter(({ origin }) => origin !== family);
  return [bodies[0]!.starts, others.map((each) => startsUnder(resolve(each)))];
}

/**
 * Proves `canDeliver` or `canExchange` of a model at given sizes. A simulation finds the run, and
 * the kernel evaluates it. The facts are definitions that the words or the picks need.
 */
export const byRunning = tactic((...facts: Fact[]) => (goal) => {
  const claim = [canDeliver, canExchange].find(
    ({ term }) => term.symbol === symbolOf(goal.conclusion),
  );
  if (!claim) {
    throw new TacticError("expected a goal that starts with canDeliver or canExchange", { goal });
  }
  const [block, ins, outs] = argumentsOf(goal.conclusion) as [Term, Term, Term];
  const assembly = assemble(block);
  if (!assembly) {
    throw new TacticError("a run needs a link-joint model with numbers for its sizes", { goal });
  }
  const specimen = new Specimen(assembly);
  const { sources, sinks } = specimen;
  const claims = [
    ...claimsOn(ins, sources.length, "source", goal),
    ...claimsOn(outs, sinks.length, "sink", goal),
  ];
  const search = searchRun(specimen, claims);
  if (!search.inputs) {
    const reason = search.gaveUp ? "the search for such a run gave up" : "no such run was found";
    throw new TacticError(reason, { goal, notes: explain(search, claims, sources.length) });
  }

  const meaning = law(claim.equations)([block, ins, outs]);
  const start = termOfValue(assembly.start, block.type.args[0]!);
  const fromStart = kernel.open(asExists(rightOf(meaning))!, start);
  const binder = asExists(fromStart)!;
  const inputs = termOfValue(listValue(search.inputs), binder.type.args[0]!);
  const run = kernel.open(binder, inputs);
  const part = partOfBlock(block);
  const rules = rulesIn([unfoldingOf(part), startsUnder(part), portMeaning, portCarries, facts]);
  const evaluated = new Simplifier(rules).simplify(run);
  const conclusion = resultOf(run, evaluated);
  if (conclusion !== kernel.truth) {
    const reason = "the run does not evaluate to true; give the definitions that its words use";
    throw new TacticError(reason, { goal: { ...goal, conclusion } });
  }
  const found = existsIntro(fromStart, inputs, backward(evaluated, trivial()));
  return solved(backward(meaning, existsIntro(rightOf(meaning), start, found)));
});

import { boolType, functionType, type Term } from "../../../kernel/index.ts";
import type { Lemma } from "../../../prover/core/lemma.ts";
import { subtermsOf } from "../../../prover/core/terms.ts";
import { definitionFor } from "../../../prover/logic/define.ts";
import { definitionsUnder } from "../../../prover/syntax/index.ts";
import { machine } from "../../../theories/machines/index.ts";
import { meaningOf } from "../../replay/worker/meaning.ts";
import type { TheoremFacts } from "../facts.ts";
import { describeDefinition, isInLogic } from "./definitions.ts";
import { printed, symbolsIn } from "./printing.ts";
import { assumptionsOf, keyOf, refutationsIn } from "./readings.ts";
import { openStatement } from "./statement.ts";
import { mentionOf, subjectsOf } from "./subjects.ts";

const LONGEST_LEMMA = 600;

/** In `always m env p` and its like, the environment is the argument after the machine. */
function environmentsIn(statement: Term): Term[] {
  const found = subtermsOf(statement, true).flatMap((term) => {
    if (term.kind !== "application" || term.fn.kind !== "application") return [];
    const { operator, args } = term.fn.arg.type;
    if (operator !== machine.type.operator) return [];
    return term.arg.type === functionType(args[0]!, args[1]!, boolType) ? [term.arg] : [];
  });
  return [...new Set(found)];
}

function isEquations(lemma: Lemma): boolean {
  return [...symbolsIn(lemma.statement)].some((each) => definitionFor(each)?.equations === lemma);
}

export function describeTheorem(statement: Term, lemma: Lemma | undefined): TheoremFacts {
  const lemmas = [...(lemma?.uses ?? [])]
    .filter((each) => !isInLogic(each.site.frames.slice(0, 1)) && !isEquations(each))
    .map((each) => ({
      meaning: meaningOf(each.statement),
      statement: printed(each.statement, LONGEST_LEMMA),
      origin: each.site.frames,
    }));
  const under = definitionsUnder(statement);
  return {
    statement: printed(statement),
    premises: openStatement(statement).premises.map((each) => printed(each)),
    environments: environmentsIn(statement).map((each) => printed(each)),
    assumptions: assumptionsOf(under),
    key: keyOf(statement, under),
    refutations: refutationsIn(statement),
    definitions: under.map(describeDefinition),
    lemmas,
    mentions: subjectsOf(statement).map(mentionOf),
    origin: lemma?.site.frames ?? [],
  };
}

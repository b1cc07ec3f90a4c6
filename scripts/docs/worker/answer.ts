// What a replay worker does for `clockless docs`, once it has loaded a script.
import { Theorem, type Term } from "../../../kernel/index.ts";
import { Lemma } from "../../../prover/core/lemma.ts";
import type { Question, Questions } from "../facts.ts";
import { correspondenceOf, outlineOf, portraitOf } from "./portrait.ts";
import { subjectsOf } from "./subjects.ts";
import { describeTheorem } from "./theorems.ts";

function statementOf(value: unknown): Term {
  if (Lemma.is(value)) return value.statement;
  if (Theorem.is(value)) return value.conclusion;
  throw new Error("this is not a theorem");
}

export function answer(
  question: Question,
  exported: ReadonlyMap<string, object>,
): Questions[keyof Questions][1] {
  const value = exported.get(question.theorem);
  if (question.topic === "theorem") {
    const lemma = Lemma.is(value) ? value : undefined;
    const proved = lemma && question.isProved ? lemma.theorem : value;
    return describeTheorem(statementOf(proved), lemma);
  }
  const subject = subjectsOf(statementOf(value))[question.mention]!;
  const answers = { portrait: portraitOf, outline: outlineOf, correspondence: correspondenceOf };
  return answers[question.topic](subject);
}

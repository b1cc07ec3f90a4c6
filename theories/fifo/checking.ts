// Decides whether a machine keeps its words in order, one data bit at a time.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import type { CheckOptions } from "../../prover/checking/bit-machine.ts";
import { backward, rightOf } from "../../prover/core/equality.ts";
import { law } from "../../prover/core/law.ts";
import { hol } from "../../prover/index.ts";
import { numeralValue } from "../../prover/logic/numerals.ts";
import { elaborate } from "../../prover/syntax/index.ts";
import { follows } from "../../prover/tactics/sat.ts";
import { settingOf, type Verdict } from "../checking/always.ts";
import { discoverView } from "../checking/discovery.ts";
import { checkHere } from "../checking/lift.ts";
import { closeAlways } from "../checking/rules.ts";
import { slicer } from "../checking/slice.ts";
import { exceeds, followedWordsKeepOrder, follower, followerLaws } from "./follower.ts";

/** Functions of a step's input and output. The words are given bit by bit. */
export interface QueuePorts {
  readonly puts: Term;
  readonly takes: Term;
  readonly wordIn: readonly Term[];
  readonly wordOut: readonly Term[];
}

const keepsOrder = law(followedWordsKeepOrder);

/** The bits as one function of input and output. */
export function wordOf(bits: readonly Term[], { puts }: QueuePorts): Term {
  const [input, outputs] = [puts.type.args[0]!, puts.type.args[1]!.args[0]!];
  const given = [kernel.variable("input", input), kernel.variable("outputs", outputs)];
  const items = bits.map((bit) =>
    given.reduce<Term>((f, x) => kernel.open(f as kernel.Abstraction, x), bit),
  );
  return kernel.lambda(given[0]!, kernel.lambda(given[1]!, kernel.list(kernel.boolType, items)));
}

/**
 * Proves that in every behaviour the words delivered are a prefix of those accepted. If the machine
 * can hold more than `capacity` words, a refuting run may be a false alarm.
 */
export function checkOrder(
  machine: Term,
  environment: Term,
  ports: QueuePorts,
  options: CheckOptions & { readonly capacity: number },
): Verdict {
  const { puts, takes, wordIn, wordOut } = ports;
  const words = (pick: (bits: readonly Term[]) => readonly Term[]) =>
    [wordOf(pick(wordIn), ports), wordOf(pick(wordOut), ports)] as const;
  const propertyOf = ([word, oldest]: readonly [Term, Term]) =>
    elaborate(hol`${follower.deliversDue} ${puts} ${word} ${takes} ${oldest} ${machine}`);
  const whole = words((bits) => bits);
  const property = propertyOf(whole);
  const parts = wordIn.map((_, k) => propertyOf(words((bits) => [bits[k]!])));

  const watcher = elaborate(hol`${follower.followed} ${puts} ${takes} ${machine}`);
  const [state, input] = [property.type.args[0]!, property.type.args[1]!.args[0]!];
  const expected = kernel.functionType(state, input, kernel.boolType);
  const allowed = elaborate(hol`${follower.onFirst} ${environment}`, { expected });
  const setting = settingOf(watcher, allowed);
  const claims = [property, ...parts].map((p) => kernel.apply(p, setting.state, setting.input));
  const isBit = (atom: Term) => {
    const [, bound] = kernel.operands(exceeds.term.symbol, atom) ?? [];
    return bound !== undefined && numeralValue(bound)! <= options.capacity + 1;
  };
  const { view, readings, vectors } = discoverView(setting, claims, { facts: followerLaws, isBit });

  const sliceFor = slicer(view);
  const proofs: Theorem[] = [];
  let last: Verdict | undefined;
  for (const part of (parts.length > 0 ? readings.slice(1) : readings).map(rightOf)) {
    const result = checkHere(sliceFor(part), part, options);
    if (result.verdict === "unknown") return result;
    if (result.verdict === "refuted") return { ...result, vectors };
    proofs.push((last = result).theorem);
  }
  const holds = backward(readings[0], follows(rightOf(readings[0]!), proofs));
  const values = [puts, whole[0], takes, whole[1], machine, environment];
  const theorem = keepsOrder(values, closeAlways(setting, property, holds));
  return { ...(last as Verdict & { verdict: "proved" }), theorem };
}

// Decides whether a machine keeps its words in order, one data bit at a time.
import * as kernel from "../../kernel/index.ts";
import type { Term } from "../../kernel/index.ts";
import type { CheckOptions } from "../../prover/checking/bit-machine.ts";
import { backward, rightOf } from "../../prover/core/equality.ts";
import { law } from "../../prover/core/law.ts";
import { atomsOf } from "../../prover/core/terms.ts";
import { hol } from "../../prover/index.ts";
import { numeralValue } from "../../prover/logic/numerals.ts";
import { elaborate } from "../../prover/syntax/index.ts";
import { follows } from "../../prover/tactics/sat.ts";
import { settingOf, type Verdict } from "../checking/always.ts";
import { discoverView } from "../checking/discovery.ts";
import { bitMachineOf, checkHere, type ViewVerdict } from "../checking/lift.ts";
import { closeAlways } from "../checking/rules.ts";
import { slicer } from "../checking/slice.ts";
import type { BitView } from "../checking/view.ts";
import { exceeds, followedWordsKeepOrder, follower, followerLaws } from "./follower.ts";

/** Functions of a step's input and output. The words are given bit by bit. */
export interface QueuePorts {
  readonly puts: Term;
  readonly takes: Term;
  readonly wordIn: readonly Term[];
  readonly wordOut: readonly Term[];
}

const FIRST_TRY_NODES = 2 ** 22;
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
 * The watcher's atoms, then the netlist's from its output back. A BDD that knows the count can then
 * count down to the word picked; in another order it must remember every word that it passes.
 */
function againstTheFlow(view: BitView, output: Term, ofNetlist: ReadonlySet<Term>): Term[] {
  const { bits, next } = bitMachineOf(view);
  const reads = new Map(bits.map((bit, k) => [bit, atomsOf([next[k]!])]));
  const watching = [...bits, ...[...reads.values()].flat()].filter((atom) => !ofNetlist.has(atom));
  const flow = new Set(atomsOf([output]));
  for (const atom of flow) for (const read of reads.get(atom) ?? []) flow.add(read);
  return [...watching, ...flow];
}

/** The invariant counts the full links, which clauses say badly and a BDD says well. */
function checkCounting(view: BitView, property: Term, options: CheckOptions): ViewVerdict {
  if (options.engine) return checkHere(view, property, options);
  const first = { ...options, engine: "bdd", nodeLimit: FIRST_TRY_NODES } as const;
  const result = checkHere(view, property, first);
  return result.verdict === "unknown" ? checkHere(view, property, options) : result;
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
  const wordsOf = (pick: (bits: readonly Term[]) => readonly Term[]) =>
    [wordOf(pick(wordIn), ports), wordOf(pick(wordOut), ports)] as const;
  const propertyOf = ([word, oldest]: readonly [Term, Term]) =>
    elaborate(hol`${follower.deliversDue} ${puts} ${word} ${takes} ${oldest} ${machine}`);
  const whole = wordsOf((bits) => bits);
  const property = propertyOf(whole);

  const watcher = elaborate(hol`${follower.followed} ${puts} ${takes} ${machine}`);
  const allowed = elaborate(hol`${follower.onFirst} ${environment}`, { expected: property.type });
  const setting = settingOf(watcher, allowed);
  const { state, input } = setting;
  const step = [hol`fst ${input}`, hol`output ${machine} (fst ${state}) (fst ${input})`].map(
    (each) => elaborate(each),
  );
  // For each data bit: the property of that bit alone, and what shows at the output.
  const parts = Array.from({ length: Math.max(1, wordIn.length) }, (_, k) => [
    kernel.apply(propertyOf(wordsOf((bits) => bits.slice(k, k + 1))), state, input),
    kernel.allOf([takes, ...wordOut.slice(k, k + 1)].map((port) => kernel.apply(port, ...step))),
  ]);
  const isBit = (atom: Term) => {
    const [, bound] = kernel.operands(exceeds.term.symbol, atom) ?? [];
    return bound !== undefined && numeralValue(bound)! <= options.capacity + 1;
  };
  const claims = [kernel.apply(property, state, input), ...parts.flat()];
  const { view, readings, vectors } = discoverView(setting, claims, { facts: followerLaws, isBit });

  const [sliceFor, ofNetlist] = [slicer(view), new Set(vectors.flatMap(({ bits }) => bits))];
  const proofs: (ViewVerdict & { verdict: "proved" })[] = [];
  for (let k = 1; k < readings.length; k += 2) {
    const [part, output] = [rightOf(readings[k]!), rightOf(readings[k + 1]!)];
    const slice = sliceFor(part);
    const order = againstTheFlow(slice, output, ofNetlist);
    const result = checkCounting({ ...slice, order }, part, options);
    if (result.verdict === "unknown") return result;
    if (result.verdict === "refuted") return { ...result, vectors };
    proofs.push(result);
  }
  const bitwise = proofs.map(({ theorem }) => theorem);
  const holds = backward(readings[0], follows(rightOf(readings[0]!), bitwise));
  const values = [puts, whole[0], takes, whole[1], machine, environment];
  return { ...proofs[0]!, theorem: keepsOrder(values, closeAlways(setting, property, holds)) };
}

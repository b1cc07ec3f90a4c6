import {
  auto,
  cases,
  induct,
  obtain,
  have,
  hol,
  intro,
  refine,
  rewrite,
  split,
  theorem,
  use,
  witness,
  steps,
} from "../../prover/index.ts";
import { finallyFollows, often } from "../../theories/machines/index.ts";
import { flowResult, flowRun, flowStarts } from "../../theories/serial-adder/index.ts";
import { oneShotAdder, oneShotLinks, oneShotRun } from "../../theories/serial-adder/index.ts";
import { valueOfBits } from "../../theories/words/index.ts";
import { followsFlow, gatesOf } from "./one-shot-gates.ts";
import { flowAdds, flowEnds } from "./one-shot-flow.proof.ts";

const gatesStep = followsFlow(oneShotAdder);

const gatesShow = theorem(
  hol`forall n k s i. flowResult (oneShotLinks n k s) =
    let (ready, sum, carry) = se (oneShotAdder n k) s i in
    if ready then Some (value n sum + (if carry then 2 ^ n else 0)) else None`,
  auto(gatesOf(oneShotAdder), flowResult),
);

const links = hol`\t. oneShotLinks n k (s t)`;
const goes = hol`\t j. bitAt j (snd (i t))`;

const gatesFlow = theorem(
  hol`forall n k a b c s i. oneShotRun n k a b c s i ==> flowRun n a b c ${links} ${goes}`,
  auto(oneShotRun, flowRun, gatesStep),
);

/** At every width, whatever `go` does, no link is misused, and a ready result is the sum. */
export const oneShotAdds = theorem(
  hol`forall n k a b c s i t. oneShotRun n k a b c s i ==>
    let (ready, sum, carry) = se (oneShotAdder n k) (s t) (i t) in
    legal (oneShotAdder n k) (s t) (i t) &&
    (ready ==> value n sum + (if carry then 2 ^ n else 0) = a + b + digit c)`,
  use(gatesFlow, "n", "k", "a", "b", "c", "s", "i"),
  use(flowAdds, "n", "a", "b", "c", links, goes, "t"),
  use([gatesStep, gatesShow], "n", "k", "s t", "i t"),
  intro(),
  have("!fst (i t)", auto(oneShotRun)),
  auto(),
);

const goesFairly = hol`forall j. j < 8 ==> often (\t. bitAt j (snd (i t)))`;

/** At every width, if every `go` is on infinitely often, the result becomes ready and stays so. */
export const oneShotEnds = theorem(
  hol`forall n k a b c s i. oneShotRun n k a b c s i ==> ${goesFairly} ==>
    finally (\t. fst (se (oneShotAdder n k) (s t) (i t)))`,
  intro(),
  use(gatesFlow, "n", "k", "a", "b", "c", "s", "i"),
  use(flowEnds, "n", "a", "b", "c", links, goes),
  refine(finallyFollows, hol`\t. flowResult (oneShotLinks n k (s t)) != None`),
  [auto(), steps(intro("t"), use(gatesShow, "n", "k", "s t", "i t"), auto())],
);

const canBeLoaded = theorem(
  hol`forall n k a b c. 0 < n && n <= 2 ^ k && a < 2 ^ n && b < 2 ^ n ==>
    exists start. flowStarts n a b c (oneShotLinks n k start)`,
  intro(),
  witness(hol`(
    (((false, toBits k 0), (true, toBits k (n - 1)), (true, 1 < n)),
     ((false, toBits n 0, false), (true, toBits n a), (true, toBits n b))),
    (((false, toBits n 0), (false, false), (false, false)),
     ((true, c), (false, false), (false, false))))`),
  use(valueOfBits, "k", "n - 1"),
  auto(flowStarts, oneShotLinks, valueOfBits),
);

const everyBit = theorem(
  hol`forall count j. j < count ==> bitAt j (replicate count true)`,
  induct("count"),
  [auto(), steps(intro(), cases("j"), auto())],
);

const allGo = hol`(false, replicate 8 true)`;
const gatesMachine = hol`Machine (\s. true) (de (oneShotAdder n k)) (se (oneShotAdder n k))`;

/** With a wide enough counter there is a fair run for all operands, so the theorems above bite. */
export const oneShotRuns = theorem(
  hol`forall n k a b c. 0 < n && n <= 2 ^ k && a < 2 ^ n && b < 2 ^ n ==>
    exists s i. oneShotRun n k a b c s i && ${goesFairly}`,
  intro(),
  obtain("start", "exists start. flowStarts n a b c (oneShotLinks n k start)", auto(canBeLoaded)),
  witness(hol`driven ${gatesMachine} start (\t s. ${allGo})`, hol`\t. ${allGo}`),
  split(),
  [
    auto(oneShotRun),
    steps(rewrite(often), intro("j", "t"), witness("t"), use(everyBit, "8", "j"), auto()),
  ],
);

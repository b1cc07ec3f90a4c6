// The theorems of Chau et al. (2017) about the flow of data, for any gates that follow it.
import type { Formula } from "../../prover/index.ts";
import {
  arith,
  congruence,
  obtain,
  sat,
  auto,
  cases,
  define,
  have,
  hol,
  induct,
  instance,
} from "../../prover/index.ts";
import { intro, rewrite, steps, theorem, use, witness } from "../../prover/index.ts";
import { finallyAlways, often, rankingRule } from "../../theories/machines/index.ts";
import { flowIsOrderly, flowResult, flowRun } from "../../theories/serial-adder/index.ts";
import { flowLinks } from "../../theories/serial-adder/one-shot-flow.ts";
import { flowStarts, flowStep } from "../../theories/serial-adder/index.ts";
import {
  shiftsOnce,
  shiftsOutAll,
  shiftsOutOnce,
  shiftsSplit,
} from "../../theories/words/shift.ts";

const left = hol`if CountFull then Count else Next`;
const higher = hol`RegA div 2 + RegB div 2 + digit (if CoFull then Co else Ci)`;

/** One token goes round the datapath, and another round the counter. */
const flowTokens = define(
  hol`flowTokens ${flowLinks} =
    CountFull != NextFull && (CountFull ==> 0 < Count) &&
    (MoreFull <=> NextFull && !ResultFull) && (MoreFull ==> (More <=> 0 < Next)) &&
    if ResultFull then NextFull && !(SumFull || SFull || CiFull || CoFull)
      && !(RegAFull || AFull || RegBFull || BFull)
    else CiFull != CoFull && (CoFull ==> SFull) && !(SFull && SumFull) &&
      if SFull || SumFull then !(RegAFull || AFull || RegBFull || BFull)
      else RegAFull != AFull && RegBFull != BFull`,
  { unfold: false },
);

/** The shifts to come will leave `low` in `Sum`, and `high` as the carry. */
const flowSums = define(
  hol`flowSums n low high ${flowLinks} =
    let unsent =
      if SumFull then ${higher} else if SFull then digit S + 2 * ${higher}
      else RegA + RegB + digit Ci in
    let shifts = if SumFull then ${left} else Suc ${left} in
    if ResultFull then high = 0 && Result = low || high = 1 && Result = low + 2 ^ n
    else shiftedIn n shifts Sum unsent = low && shiftedOut shifts unsent = high &&
      shiftedOut ${left} (RegA div 2) = 0 && shiftedOut ${left} (RegB div 2) = 0 &&
      (AFull ==> (A <=> RegA mod 2 = 1)) && (BFull ==> (B <=> RegB mod 2 = 1))`,
  { unfold: false },
);

const flowRank = define(
  hol`flowRank ${flowLinks} =
    if ResultFull then 0
    else 7 * ${left} + digit NextFull + digit RegAFull + digit RegBFull +
      (if SumFull then 1 else if SFull then 2 + digit CoFull else 4)`,
  { unfold: false },
);

/** A joint that can act. */
const flowHelper = define(
  hol`flowHelper ${flowLinks} =
    if RegAFull then 3 else if RegBFull then 4 else if AFull then 6 else if CoFull then 7
    else if SFull then 5 else if CountFull then 0 else if More then 1 else 2`,
  { unfold: false },
);

const after = hol`flowStep n go links`;

const tokensStay = theorem(
  hol`forall n go links. flowTokens links ==> flowIsOrderly links && flowTokens ${after} &&
    (flowResult links != None ==> flowResult ${after} != None)`,
  auto(flowTokens, flowIsOrderly, flowStep, flowResult),
);

const rankFalls = theorem(
  hol`forall n go links. flowTokens links ==> flowResult links = None ==>
    flowRank ${after} < flowRank links ||
    flowRank ${after} = flowRank links &&
    flowHelper ${after} = flowHelper links && !go (flowHelper links)`,
  auto(flowTokens, flowStep, flowResult, flowRank, flowHelper),
);

const sumsStayLinkByLink = theorem(
  hol`forall n low high go CountFull Count NextFull Next MoreFull More ResultFull Result
      RegAFull RegA RegBFull RegB SumFull Sum AFull A BFull B CiFull Ci SFull S CoFull Co.
    flowTokens ${flowLinks} ==> flowSums n low high ${flowLinks} ==>
    flowSums n low high (flowStep n go ${flowLinks})`,
  use(shiftsOnce, "n", hol`Suc ${left}`, "S", "Sum", higher),
  use(shiftsOutOnce, hol`Suc ${left}`, hol`digit S + 2 * ${higher}`),
  use(shiftsOutOnce, "Count", "RegA div 2"),
  use(shiftsOutOnce, "Count", "RegB div 2"),
  cases("ResultFull"),
  cases("SumFull"),
  cases("SFull"),
  cases("CountFull"),
  auto(flowTokens, flowSums, flowStep),
);

const sumsStay = theorem(
  hol`forall n low high go links. flowTokens links ==> flowSums n low high links ==>
    flowSums n low high ${after}`,
  auto(sumsStayLinkByLink),
);

const total = hol`a + b + digit c`;
const isOnCourse = (links: Formula) =>
  hol`flowTokens ${links} && flowSums n (${total} mod 2 ^ n) (shiftedOut n ${total}) ${links}`;

const startsOnCourse = theorem(
  hol`forall n a b c links. flowStarts n a b c links ==> ${isOnCourse(hol`links`)}`,
  use(shiftsOutAll, "n", "a"),
  use(shiftsOutAll, "n", "b"),
  use(shiftsOutOnce, "n", "a"),
  use(shiftsOutOnce, "n", "b"),
  auto(flowStarts, flowTokens, flowSums, shiftsSplit),
);

const staysOnCourse = theorem(
  hol`forall n a b c links go t. flowRun n a b c links go ==> ${isOnCourse(hol`links t`)}`,
  rewrite(flowRun),
  intro(),
  induct("t"),
  [
    steps(use(startsOnCourse, "n", "a", "b", "c", "links 0"), sat()),
    steps(
      instance("t"),
      use(tokensStay, "n", "go t", "links t"),
      use(sumsStay, "n", hol`${total} mod 2 ^ n`, hol`shiftedOut n ${total}`, "go t", "links t"),
      congruence(),
    ),
  ],
);

const resultOfSums = theorem(
  hol`forall n low high links. flowSums n low high links ==>
    flowResult links = None || flowResult links = Some (low + 2 ^ n * high)`,
  cases("high = 0"),
  cases("high = 1"),
  auto(flowSums, flowResult),
);

/** Whatever the `go` signals do, the flow stays orderly, and a result is the sum. */
export const flowAdds = theorem(
  hol`forall n a b c links go t. flowRun n a b c links go ==> flowIsOrderly (links t) &&
    (flowResult (links t) = None || flowResult (links t) = Some ${total})`,
  use(staysOnCourse, "n", "a", "b", "c", "links", "go", "t"),
  use(tokensStay, "n", "go t", "links t"),
  use(resultOfSums, "n", hol`${total} mod 2 ^ n`, hol`shiftedOut n ${total}`, "links t"),
  use(shiftsSplit, "n", "0", total),
  have("0 < 2 ^ n", auto()),
  congruence(),
);

const helperIsAJoint = theorem(hol`forall links. flowHelper links < 8`, auto(flowHelper));

/** If each of the eight `go` signals is on again and again, a result comes, and stays. */
export const flowEnds = theorem(
  hol`forall n a b c links go. flowRun n a b c links go ==>
    (forall j. j < 8 ==> often (\t. go t j)) ==> finally (\t. flowResult (links t) != None)`,
  intro(),
  have(
    "forall t. flowTokens (links t) && links (Suc t) = flowStep n (go t) (links t)",
    intro("t"),
    use([staysOnCourse, flowAdds], "n", "a", "b", "c", "links", "go", "t"),
    have(
      "forall t. flowIsOrderly (links t) ==> links (Suc t) = flowStep n (go t) (links t)",
      auto(flowRun),
    ),
    instance("t"),
    sat(),
  ),
  use(
    rankingRule,
    hol`\t. flowResult (links t) = None`,
    hol`\t. flowRank (links t)`,
    hol`\t. flowHelper (links t)`,
    hol`\j t. go t j`,
  ),
  have(
    hol`often (\t. flowResult (links t) != None)`,
    have(hol`forall t. often (\u. go u (flowHelper (links t)))`, auto(helperIsAJoint)),
    have(
      hol`forall t. flowResult (links t) = None ==> flowRank (links (Suc t)) < flowRank (links t) ||
        flowRank (links (Suc t)) = flowRank (links t) &&
        flowHelper (links (Suc t)) = flowHelper (links t) && !go t (flowHelper (links t))`,
      intro("t"),
      instance("t"),
      use(rankFalls, "n", "go t", "links t"),
      congruence(),
    ),
    auto(),
  ),
  obtain("t", "exists t. flowResult (links t) != None", auto(often)),
  rewrite(finallyAlways),
  witness("t"),
  induct("u"),
  [auto(), steps(intro(), instance("u"), use(tokensStay, "n", "go u", "links u"), arith())],
);

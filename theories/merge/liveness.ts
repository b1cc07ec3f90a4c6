// Progress for merges that hold no word, from facts about one step of their gates.
import { arith, auto, cases, congruence, define, firstOrder, have } from "../../prover/index.ts";
import { hol, induct, instance, intro, obtain, pairs, refine } from "../../prover/index.ts";
import { rewrite, sat, simp, skip, split, steps, theorem, use } from "../../prover/index.ts";
import { witness, type Formula } from "../../prover/index.ts";
import * as blocks from "../link-joint/index.ts";
import { overtakingEnds, unservedWaits } from "../link-joint/liveness/overtaking.ts";
import { often, rankingRule } from "../machines/index.ts";

/** Over a block `b`, a state `x` and inputs `j`: source `k` offers a word; that word is taken. */
const offers = (k: number) => hol`bitAt ${k} (inFull b x j)`;
const takes = (k: number) => hol`bitAt ${k} (inActs b x j)`;
const [blocked, gives] = [hol`bitAt 0 (outFull b x j)`, hol`bitAt 0 (outActs b x j)`];
const waits = (k: number) => hol`${offers(k)} && !${takes(k)}`;

/** A joint with two sources and a sink, which delivers each word in the step that takes it. */
export const passesAtOnce = define(hol`
  passesAtOnce b = !isLink b && sourceCount b = 2 && sinkCount b = 1 &&
    forall x j. digit (${takes(0)}) + digit (${takes(1)}) = digit (${gives})`);

/**
 * `good`, over a state and the two offers, lasts as long as offers stay. While one waits and the
 * sink has room, `rank` does not rise, and it falls when the `go` bit numbered `helper` is on.
 */
export const ranksOffers = define(hol`
  ranksOffers b good rank helper = (forall x p q. starts b x ==> good x p q) &&
    forall x j p q. good x (${offers(0)}) (${offers(1)}) ==>
      let next = de (gates b) x j in
      ((${waits(0)} ==> p) && (${waits(1)} ==> q) ==> good next p q) && helper x < goCount b &&
      ((${offers(0)} || ${offers(1)}) && !${blocked} && !${gives} ==> rank next < rank x ||
        rank next = rank x && helper next = helper x && !bitAt (helper x) (goBits j))`);

const [first, second] = [0, 1].map((k) => hol`sourceHandshake b ${k} s i`) as [Formula, Formula];
const sink = hol`sinkHandshake b 0 s i`;
const handshakes = [blocks.sourceHandshake, blocks.sinkHandshake];

const wordsBalance = theorem(
  hol`forall b s i t. passesAtOnce b ==>
    digit (snd (${first} t)) + digit (snd (${second} t)) = digit (snd (${sink} t))`,
  rewrite(passesAtOnce),
  intro(),
  instance("s t", "i t"),
  auto(handshakes),
);

const offered = hol`fst (${first} u) || fst (${second} u)`;
const offersAt = (t: string) => [0, 1].map((k) => `(bitAt ${k} (inFull b (s (${t})) (i (${t}))))`);

const rankedStep = theorem(
  hol`forall b good rank helper s i u. ranksOffers b good rank helper ==> fairlyDriven b s i ==>
    offersStay (${first}) ==> offersStay (${second}) ==> helper (s u) < goCount b &&
    (${offered} && !fst (${sink} u) && !snd (${sink} u) ==> rank (s (Suc u)) < rank (s u) ||
      rank (s (Suc u)) = rank (s u) && helper (s (Suc u)) = helper (s u) &&
      !bitAt (helper (s u)) (goBits (i u)))`,
  rewrite(ranksOffers, blocks.fairlyDriven, blocks.stepsThrough, blocks.offersStay),
  rewrite(handshakes, pairs.fst, pairs.snd),
  intro(),
  have(`forall t. good (s t) ${offersAt("t").join(" ")}`, induct("t"), [
    firstOrder(),
    steps(instance("t"), instance("s t", "i t", ...offersAt("Suc t")), congruence()),
  ]),
  instance("u"),
  instance("s u", "i u", "true", "true"),
  congruence(),
);

const ranking = [hol`\v. rank (s v)`, hol`\v. helper (s v)`, hol`\k v. bitAt k (goBits (i v))`];

/** If offers wait for ever at a dry sink, the rank falls for ever. */
const noOfferLasts = theorem(
  hol`forall b good rank helper s i t. ranksOffers b good rank helper ==> fairlyDriven b s i ==>
    offersStay (${first}) ==> offersStay (${second}) ==>
    (forall u. t <= u ==> ${offered} && !fst (${sink} u) && !snd (${sink} u)) ==> false`,
  intro(),
  use(rankedStep, "b", "good", "rank", "helper", "s", "i"),
  have(hol`often (\v. !(t <= v))`, refine(rankingRule, ...ranking), intro("v"), instance("v"), [
    auto(blocks.fairlyDriven, blocks.goesOften),
    arith(),
  ]),
  obtain("v", "exists v. t <= v && !(t <= v)", auto(often)),
  sat(),
);

const run = ["b", "good", "rank", "helper", "s", "i"];
const staysDry = steps(intro("v"), instance("v"), use(noOfferLasts, ...run, "v"));

/** Such a ranking shows that the merge unclogs. */
export const rankedMergeUnclogs = theorem(
  hol`forall b good rank helper. passesAtOnce b ==> ranksOffers b good rank helper ==> unclogs b`,
  intro(),
  have("!isLink b && sourceCount b = 2 && sinkCount b = 1", auto(passesAtOnce)),
  simp(blocks.unclogs),
  intro("s", "i", "t"),
  use(wordsBalance, "b", "s", "i"),
  have(
    hol`forall u.
      passesBefore (${first}) u + passesBefore (${second}) u = passesBefore (${sink}) u`,
    induct("u"),
    [auto(), steps(instance("u"), arith())],
  ),
  instance("t"),
  rewrite(blocks.dryFrom),
  have(
    hol`forall v. (forall u. t <= u ==> !fst (${sink} u) && !snd (${sink} u)) ==> t <= v ==>
      fst (${first} v) || fst (${second} v) ==>
      forall u. v <= u ==> ${offered} && !fst (${sink} u) && !snd (${sink} u)`,
    intro("v", "u"),
    induct("u"),
    [auto(), steps(intro(), instance("u"), cases("v = Suc u"), auto(blocks.offersStay))],
  ),
  split(),
  [arith(), steps(intro(), split())],
  [staysDry, staysDry, skip],
  arith(),
);

/** A merge that keeps delivering, and lets no source overtake the other for ever, starves none. */
export const boundedOvertakingServes = theorem(
  hol`forall b bound. passesAtOnce b ==> someWordLeaves b ==>
    (forall k other. k + other = 1 ==> overtakenAtMost bound b k other) ==> starvesNoSource b`,
  rewrite(blocks.starvesNoSource),
  intro("s", "i", "k", "t"),
  have("!isLink b && sourceCount b = 2", auto(passesAtOnce)),
  have("overtakenAtMost bound b k (1 - k)", instance("k", "1 - k"), arith()),
  use(unservedWaits, "b", "s", "i", "k", "t"),
  use(overtakingEnds, "bound", "b", "k", "1 - k", "s", "i", "t"),
  have(
    `(forall v. t <= v ==> bitAt k (inFull b (s v) (i v)) && !bitAt k (inActs b (s v) (i v))) ==>
      forall u. t <= u ==> exists v. u <= v && bitAt (1 - k) (inActs b (s v) (i v))`,
    intro("u"),
    have("exists j. j < sourceCount b && bitAt j (inFull b (s u) (i u))", witness("k"), auto()),
    obtain("v", "exists v. u <= v && lowBit (outActs b (s v) (i v))", auto(blocks.someWordLeaves)),
    witness("v"),
    instance("v"),
    use(wordsBalance, "b", "s", "i", "v"),
    have("k = 0 || k = 1", arith()),
    cases("k = 0"),
    auto(handshakes),
  ),
  sat(),
);

// A port's control signals over time, and a contract of progress for joints with several sources.
// At each time a handshake is a pair: is the link at the port full, and does a word pass.
import { arith, auto, cases, define, extensionality, have, hol } from "../../../prover/index.ts";
import {
  induct,
  instance,
  intro,
  rewrite,
  sat,
  simp,
  split,
  steps,
} from "../../../prover/index.ts";
import { theorem, use } from "../../../prover/index.ts";
import { accepted, delivered } from "../block.ts";
import { fairRun, linksAround } from "../progress.ts";
import { subGoes } from "./resting.ts";
import { runStepsThrough } from "../safety/streams.ts";

export const sourceHandshake = define(hol`
  sourceHandshake b k s i (t : nat) =
    (bitAt k (inFull b (s t) (i t)), bitAt k (inActs b (s t) (i t)))`);
export const sinkHandshake = define(hol`
  sinkHandshake b k s i (t : nat) =
    (bitAt k (outFull b (s t) (i t)), bitAt k (outActs b (s t) (i t)))`);
/** Those of the first `k` sources. */
export const sourceHandshakes = define(hol`
  sourceHandshakes b s i 0 = [];
  sourceHandshakes b s i (Suc k) = sourceHandshake b k s i :: sourceHandshakes b s i k`);

export const offersStay = define(
  hol`offersStay p = forall t. fst (p t) && !snd (p t) ==> fst (p (Suc t))`,
);
export const roomStays = define(
  hol`roomStays p = forall t. !fst (p t) && !snd (p t) ==> !fst (p (Suc t))`,
);
/** From time `t` on the link is empty, and no word passes. */
export const dryFrom = define(hol`dryFrom t p = forall u. t <= u ==> !fst (p u) && !snd (p u)`);

export const passesBefore = define(hol`
  passesBefore (p : nat -> bool * bool) 0 = 0;
  passesBefore p (Suc t) = passesBefore p t + digit (snd (p t))`);
export const allPassesBefore = define(hol`
  allPassesBefore [] t = 0;
  allPassesBefore (p :: ports) t = passesBefore p t + allPassesBefore ports t`);

/** A run from reset on which every `go` is on infinitely often. */
export const fairlyDriven = define(hol`
  fairlyDriven b s i = starts b (s 0) && stepsThrough b s i && goesOften b i`);

/** One link, empty at first, has these two ends. */
export const linkBetween = define(hol`
  linkBetween fill drain = !fst (drain 0) && forall t.
    (fst (fill t) <=> fst (drain t)) &&
    (snd (fill t) ==> !fst (drain t)) && (snd (drain t) ==> fst (drain t)) &&
    (fst (drain (Suc t)) <=> snd (fill t) || fst (drain t) && !snd (drain t))`);

const [sources, sink] = [hol`sourceHandshakes b s i (sourceCount b)`, hol`sinkHandshake b 0 s i`];

/** Of the sources' and the sink's handshakes at time `t`: what `unclogs` promises. */
export const owesNothing = hol`passesBefore (${sink}) t <= allPassesBefore (${sources}) t &&
  (dryFrom t (${sink}) ==>
    every (dryFrom t) (${sources}) && allPassesBefore (${sources}) t = passesBefore (${sink}) t)`;

/**
 * The contract of progress for a complex joint with one sink and any number of sources. It gives no
 * more words than it took. Its sink stays dry only if they have all left, and no source offers.
 */
export const unclogs = define(hol`
  unclogs b = !isLink b && sinkCount b = 1 && forall s i t.
    fairlyDriven b s i ==> every offersStay (${sources}) ==> roomStays (${sink}) ==>
    ${owesNothing}`);

export const sameHandshakes = theorem(
  hol`forall p q : nat -> bool * bool. (forall t. p t = q t) ==> p = q`,
  intro(),
  extensionality(),
  auto(),
);

export const subDriven = theorem(
  hol`forall b s i sub s' i' offset. fairlyDriven b s i ==>
    (forall t. starts b (s t) ==> starts sub (s' t)) ==> stepsThrough sub s' i' ==>
    offset + goCount sub <= goCount b ==>
    (forall t. goBits (i' t) = bitsFrom offset (goBits (i t))) ==> fairlyDriven sub s' i'`,
  rewrite(fairlyDriven),
  use(subGoes, "b", "sub", "offset", "i", "i'"),
  auto(),
);

export const linkJoins = theorem(
  hol`forall b s i fill drain full. fairlyDriven b s i ==>
    (forall t. (starts b (s t) ==> !full (s t)) &&
      (fst (fill t) <=> full (s t)) && (fst (drain t) <=> full (s t)) &&
      (snd (fill t) ==> !full (s t)) && (snd (drain t) ==> full (s t)) &&
      (full (s (Suc t)) <=> snd (fill t) || full (s t) && !snd (drain t))) ==>
    linkBetween fill drain`,
  rewrite(fairlyDriven, linkBetween),
  intro(),
  split(),
  [steps(instance("0"), sat()), steps(intro("t"), instance("t"), instance("Suc t"), sat())],
);

/** A link is a good neighbour at both ends. Once the drained end is dry, so is the other. */
export const linkDries = theorem(
  hol`forall fill drain t. linkBetween fill drain ==> roomStays fill && offersStay drain &&
    passesBefore drain t <= passesBefore fill t &&
    (dryFrom t drain ==> dryFrom t fill && passesBefore fill t = passesBefore drain t)`,
  rewrite(linkBetween, roomStays, offersStay, dryFrom),
  intro(),
  have(
    "forall u. passesBefore fill u = passesBefore drain u + digit (fst (drain u))",
    induct("u"),
    [auto(), steps(instance("u"), arith())],
  ),
  instance("t"),
  split(),
  [
    steps(intro("u"), instance("u"), instance("Suc u"), sat()),
    steps(intro("u"), instance("u"), sat()),
    arith(),
    steps(intro(), split(), [
      steps(intro("u"), instance("u"), instance("Suc u"), arith()),
      steps(instance("t"), arith()),
    ]),
  ],
);

export const passesAreWords = theorem(
  hol`forall b k s i t. passesBefore (sourceHandshake b k s i) t = length (acceptedBy b k s i t) &&
    passesBefore (sinkHandshake b k s i) t = length (deliveredBy b k s i t)`,
  induct("t"),
  auto(sourceHandshake, sinkHandshake, accepted, delivered),
);

export const everySource = theorem(
  hol`forall holds b s i n. every holds (sourceHandshakes b s i n) <=>
    forall k. k < n ==> holds (sourceHandshake b k s i)`,
  induct("n"),
  [auto(), steps(simp(), split(), [steps(intro("k"), cases("k = n"), auto()), auto()])],
);

/** A fair run of a joint with one sink, in terms of handshakes. */
export const fairHandshakes = theorem(
  hol`forall b s i. !isLink b ==> sinkCount b = 1 ==> (fairRun b s i <=>
    fairlyDriven b s i && every offersStay (${sources}) && roomStays (${sink}) &&
    often (\t. !fst (${sink} t)))`,
  rewrite(fairRun, runStepsThrough, fairlyDriven, linksAround, everySource, offersStay, roomStays),
  rewrite(sourceHandshake, sinkHandshake),
  intro(),
  have("forall k. k < 1 <=> k = 0", arith()),
  split(),
  [
    steps(
      intro(),
      have(hol`often (\t. !lowBit (outFull b (s t) (i t)))`, simp(), instance("0"), auto()),
      simp(),
      split(),
      auto(),
    ),
    steps(intro(), simp(), split(), auto()),
  ],
);

// How often one source of a block can be served while another waits.
import {
  arith,
  auto,
  cases,
  define,
  firstOrder,
  have,
  hol,
  induct,
} from "../../../prover/index.ts";
import { instance, intro, obtain, refine, rewrite, sat, steps } from "../../../prover/index.ts";
import { theorem, use, witness } from "../../../prover/index.ts";
import { keptFrom } from "../../machines/index.ts";
import { passesRise } from "./back-pressure.ts";
import { accepted } from "../block.ts";
import { passesAreWords } from "./handshakes.ts";
import { fairRun, linksAround } from "../progress.ts";
import { runStepsThrough, stepsThrough } from "../safety/streams.ts";

const waits = hol`bitAt k (inFull b (s v) (i v)) && !bitAt k (inActs b (s v) (i v))`;

/** While source `k` waits from `t` to `u`, source `other` is served at most `bound` times. */
export const overtakenAtMost = define(hol`
  overtakenAtMost bound b k other = forall s i t u. run (machineOf b) (environment b) s i ==>
    t <= u ==> (forall v. t <= v && v < u ==> ${waits}) ==>
    length (acceptedBy b other s i u) <= length (acceptedBy b other s i t) + bound`);

/** It is enough that each such turn lowers a budget, and that nothing raises it while `k` waits. */
export const budgetBoundsOvertaking = theorem(
  hol`forall bound b k other inv budget. (forall x. starts b x ==> inv x) ==>
    (forall x j. inv x ==> inv (de (gates b) x j) && budget x <= bound &&
      (bitAt k (inFull b x j) && !bitAt k (inActs b x j) ==>
        length (accepted b other x j) + budget (de (gates b) x j) <= budget x)) ==>
    overtakenAtMost bound b k other`,
  rewrite(overtakenAtMost, runStepsThrough, stepsThrough),
  intro("s", "i", "t", "u"),
  have("forall v. inv (s v)", induct("v"), auto()),
  have(
    `forall v. t <= v ==> v <= u ==> length (acceptedBy b other s i v) + budget (s v) <=
      length (acceptedBy b other s i t) + budget (s t)`,
    induct("v"),
    [
      auto(),
      steps(intro(), instance("v"), instance("s v", "i v"), cases("t = Suc v"), [auto(), arith()]),
    ],
  ),
  instance("u"),
  instance("t"),
  instance("s t", "i t"),
  arith(),
);

/** On a fair run, an offer that is never accepted stays for ever. */
export const unservedWaits = theorem(
  hol`forall b s i k t. fairRun b s i ==> !isLink b ==> k < sourceCount b ==>
    bitAt k (inFull b (s t) (i t)) ==> !(exists u. t <= u && bitAt k (inActs b (s u) (i u))) ==>
    forall v. t <= v ==> ${waits}`,
  intro("v"),
  have("forall u. t <= u ==> !bitAt k (inActs b (s u) (i u))", firstOrder()),
  have("forall u. t <= u ==> bitAt k (inFull b (s u) (i u))", refine(keptFrom), [
    sat(),
    auto(fairRun, linksAround),
  ]),
  instance("v"),
  sat(),
);

/** While a source waits for ever, one that can overtake it only so often stops being served. */
export const overtakingEnds = theorem(
  hol`forall bound b k other s i t. overtakenAtMost bound b k other ==> fairRun b s i ==>
    (forall v. t <= v ==> ${waits}) ==>
    !(forall u. t <= u ==> exists v. u <= v && bitAt other (inActs b (s v) (i v)))`,
  rewrite(overtakenAtMost),
  intro(),
  have("run (machineOf b) (environment b) s i", auto(fairRun)),
  cases("forall u. t <= u ==> exists v. u <= v && bitAt other (inActs b (s v) (i v))"),
  [
    steps(
      have(
        `forall m. exists u. t <= u &&
          length (acceptedBy b other s i t) + m <= length (acceptedBy b other s i u)`,
        induct("m"),
        [
          steps(witness("t"), arith()),
          steps(
            obtain("w", "exists w. u <= w && bitAt other (inActs b (s w) (i w))", firstOrder()),
            witness("Suc w"),
            use(passesRise, "sourceHandshake b other s i", "u", "w"),
            auto(passesAreWords, accepted),
          ),
        ],
      ),
      obtain(
        "u",
        `exists u. t <= u &&
          length (acceptedBy b other s i t) + Suc bound <= length (acceptedBy b other s i u)`,
        firstOrder(),
      ),
      have(hol`forall v. t <= v && v < u ==> ${waits}`, intro("v"), instance("v"), sat()),
      instance("s", "i", "t", "u"),
      arith(),
    ),
    sat(),
  ],
);

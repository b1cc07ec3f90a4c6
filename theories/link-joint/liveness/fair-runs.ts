// Why a block that flows makes progress, and why fair runs exist.
import {
  arith,
  auto,
  cases,
  congruence,
  firstOrder,
  have,
  hol,
  induct,
  instance,
  intro,
} from "../../../prover/index.ts";
import {
  obtain,
  refine,
  rewrite,
  sat,
  simp,
  split,
  steps,
  theorem,
  use,
  witness,
} from "../../../prover/index.ts";
import * as time from "../../machines/index.ts";
import * as ports from "../block.ts";
import { holdsOn, noStandstill } from "./counting.ts";
import { extracts, extractsInductive, extractsUpdates, pipelines } from "../contracts.ts";
import {
  fairRun,
  flows,
  goesOften,
  linksAround,
  progresses,
  quiet,
  settles,
  unstuck,
} from "../progress.ts";

const { finallyAlways, often, run } = time;
const isRun = hol`run (machineOf b) (environment b) s i`;
const [takes, gives] = [hol`lowBit (inActs b (s u) (i u))`, hol`lowBit (outActs b (s u) (i u))`];
const [offer, full] = [hol`lowBit (inFull b (s u) (i u))`, hol`lowBit (outFull b (s u) (i u))`];

export const flowsPipelines = theorem(
  hol`forall b f. flows b f ==> pipelines b f`,
  auto(flows, pipelines),
);

const invariantOnRuns = theorem(
  hol`forall b f inv pending s i t. extracts b f inv pending ==> ${isRun} ==> inv (s t)`,
  intro(),
  use(extractsInductive, "b", "f", "inv", "pending"),
  use(time.inductiveOnRuns, "machineOf b", "environment b", "inv", "s", "i", "t"),
  sat(),
);

/** At every time of a run, the results delivered and those pending are `f` of the words accepted. */
export const streamsOnRuns = theorem(
  hol`forall b f inv pending s i t. extracts b f inv pending ==> ${isRun} ==>
    deliveredBy b 0 s i t ++ pending (s t) = map f (acceptedBy b 0 s i t)`,
  intro(),
  induct("t"),
  [
    auto(run, extracts),
    steps(
      use(invariantOnRuns, "b", "f", "inv", "pending", "s", "i", "t"),
      use(extractsUpdates, "b", "f", "inv", "pending"),
      instance("s t", "i t"),
      have(
        hol`(deliveredBy b 0 s i t ++ pending (s t)) ++ map f (accepted b 0 (s t) (i t)) =
          map f (acceptedBy b 0 s i t) ++ map f (accepted b 0 (s t) (i t))`,
        congruence(),
      ),
      auto(run),
    ),
  ],
);

const quietMeansClear = theorem(
  hol`forall b pending s i v.
    settles b pending ==> sourceCount b = 1 ==> sinkCount b = 1 ==> fairRun b s i ==>
    (forall u. v <= u ==> !${takes} && !${gives}) ==>
    exists u. v <= u && length (pending (s u)) = 0 && !${offer}`,
  rewrite(fairRun, settles),
  intro(),
  obtain(
    "offered w",
    hol`exists offered w. forall u. w <= u ==> !isLink b ==> (${offer} <=> offered) && !${full}`,
    cases("isLink b"),
    [
      steps(witness("true", "0"), auto()),
      steps(
        have("linksAround b s i", sat()),
        have(
          hol`forall u. v <= u ==> ${offer} ==> lowBit (inFull b (s (Suc u)) (i (Suc u)))`,
          simp(linksAround),
          intro("u"),
          instance("0", "u"),
          instance("u"),
          auto(),
        ),
        have(
          hol`forall u. v <= u ==> !${full} ==> !lowBit (outFull b (s (Suc u)) (i (Suc u)))`,
          simp(linksAround),
          intro("u"),
          instance("0", "u"),
          instance("u"),
          auto(),
        ),
        have(hol`often (\u. !${full})`, simp(linksAround), instance("0"), auto()),
        obtain(
          "offered a",
          hol`exists offered a. forall u. a <= u ==> (${offer} <=> offered)`,
          use(holdsOn, hol`\u. ${offer}`, "v"),
          firstOrder(),
        ),
        obtain(
          "c",
          hol`exists c. forall u. c <= u ==> !${full}`,
          use(holdsOn, hol`\u. !${full}`, "v"),
          firstOrder(),
        ),
        witness("offered", "a + c"),
        intro("u"),
        instance("u"),
        arith(),
      ),
    ],
  ),
  obtain(
    "blocked x",
    hol`exists blocked x. forall u. x <= u ==> unstuck b pending blocked (s u) (i u)`,
    instance("s", "i", "offered"),
    have(
      hol`finally (\u. quiet b (s u) (i u) && (!isLink b ==> (${offer} <=> offered) && !${full}))`,
      rewrite(finallyAlways, quiet),
      witness("v + w"),
      intro("u"),
      instance("u"),
      arith(),
    ),
    have(hol`exists blocked. finally (\u. unstuck b pending blocked (s u) (i u))`, sat()),
    auto(finallyAlways),
  ),
  obtain(
    "u",
    hol`exists u. v + w + x <= u && (isLink b ==> ${full} ==> ${gives})`,
    cases("isLink b"),
    [
      steps(
        have(hol`often (\u. ${full} ==> ${gives})`, sat()),
        simp(often),
        instance("v + w + x"),
        sat(),
      ),
      steps(witness("v + w + x"), arith()),
    ],
  ),
  witness("u"),
  instance("u"),
  use(unstuck, "b", "pending", "blocked", "s u", "i u"),
  auto(),
);

const waitEnds = theorem(
  hol`forall b s i t. fairRun b s i ==> sourceCount b = 1 ==> lowBit (inFull b (s t) (i t)) ==>
    (exists u. t <= u && (${takes} || !${offer})) ==>
    exists u. t <= u && if isLink b then !${offer} else ${takes}`,
  rewrite(fairRun),
  intro("w"),
  cases("isLink b"),
  [
    steps(
      witness("w"),
      have("environment b (s w) (i w)", auto(run)),
      auto(ports.environment, ports.portsObeyed),
    ),
    steps(have("linksAround b s i", sat()), cases(hol`exists u. t <= u && ${takes}`), [
      auto(),
      steps(
        have(
          hol`forall u. t <= u ==> ${offer} ==> lowBit (inFull b (s (Suc u)) (i (Suc u)))`,
          simp(linksAround),
          intro("u"),
          instance("0", "u"),
          auto(),
        ),
        use(time.keptFrom, hol`\u. ${offer}`, "t"),
        instance("w"),
        firstOrder(),
      ),
    ]),
  ],
);

/** A block that flows delivers every word that it accepts, and accepts every offer, on fair runs. */
export const flowsProgresses = theorem(
  hol`forall b f. flows b f ==> progresses b`,
  rewrite(flows, progresses),
  intro("inv", "pending", "capacity", "s", "i", "t"),
  have(isRun, auto(fairRun)),
  have(
    hol`forall u. length (acceptedBy b 0 s i (Suc u)) = length (acceptedBy b 0 s i u) + (if ${takes} then 1 else 0)`,
    auto(ports.accepted),
  ),
  have(
    hol`forall u. length (deliveredBy b 0 s i (Suc u)) = length (deliveredBy b 0 s i u) + (if ${gives} then 1 else 0)`,
    auto(ports.delivered),
  ),
  have(
    hol`forall u. length (acceptedBy b 0 s i u) = length (deliveredBy b 0 s i u) + length (pending (s u)) &&
      length (pending (s u)) <= capacity`,
    intro("u"),
    use([streamsOnRuns, invariantOnRuns], "b", "f", "inv", "pending", "s", "i", "u"),
    have(
      "length (deliveredBy b 0 s i u ++ pending (s u)) = length (map f (acceptedBy b 0 s i u))",
      congruence(),
    ),
    instance("s u"),
    arith(),
  ),
  have(
    hol`forall v. (forall u. v <= u ==> !${takes} && !${gives}) ==>
      exists u. v <= u && length (pending (s u)) = 0 && !${offer}`,
    intro("v"),
    use(quietMeansClear, "b", "pending", "s", "i", "v"),
    firstOrder(),
  ),
  use(
    noStandstill,
    hol`\u. length (acceptedBy b 0 s i u)`,
    hol`\u. length (deliveredBy b 0 s i u)`,
    hol`\u. ${takes}`,
    hol`\u. ${gives}`,
    hol`\u. length (pending (s u))`,
    hol`\u. ${offer}`,
    "capacity",
    "t",
  ),
  split(),
  [firstOrder(), steps(use(waitEnds, "b", "s", "i", "t"), firstOrder())],
);

const always = hol`\(t : nat) state.
  (if isLink b then [!lowBit (inFull b state ([], [], rest))] else replicate (sourceCount b) true,
   if isLink b then [lowBit (outFull b state ([], [], rest))] else [],
   fst rest, ([] : bool list), replicate (goCount b) true)`;

const allOn = theorem(
  hol`forall k n. k < n ==> bitAt k (replicate n true)`,
  induct("k"),
  cases("n"),
  auto(),
);
const allOff = theorem(hol`forall k. !bitAt k []`, induct("k"), auto());
const alwaysOften = theorem(
  hol`forall p. (forall t. p t) ==> often p`,
  rewrite(often),
  intro("t"),
  witness("t"),
  auto(),
);

/** Fair runs exist, even with a word on offer whenever one can be: the assumption is not empty. */
export const fairRunsExist = theorem(
  hol`forall b. behaves b ==> (isLink b ==> sourceCount b = 1 && sinkCount b = 1) ==>
    exists s i. fairRun b s i && forall t.
      if isLink b then lowBit (inFull b (s t) (i t)) || lowBit (inActs b (s t) (i t))
      else inFull b (s t) (i t) = replicate (sourceCount b) true`,
  rewrite(ports.behaves),
  intro("start"),
  obtain(
    "rest",
    "exists rest. environment b start ([], [], rest)",
    witness("choose rest. true"),
    refine(ports.environmentIsReceptive),
  ),
  obtain("choice", hol`exists choice. choice = ${always}`, witness(always), congruence()),
  witness(
    "driven (machineOf b) start choice",
    hol`\t. choice t (driven (machineOf b) start choice t)`,
  ),
  have("forall t x. isLink b ==> steady b x (choice t x) ([], [], rest)", auto()),
  cases("isLink b"),
  auto(fairRun, run, goesOften, linksAround, ports.portMeaning, alwaysOften, allOn, allOff),
);

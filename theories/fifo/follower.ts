// Order, as a property of single steps: a watcher picks any one word and follows it through.
import { auto, cases, define, hol, induct, instance, intro } from "../../prover/index.ts";
import { obtain, rewrite, simp, steps, theorem, use, witness } from "../../prover/index.ts";
import { lists, split } from "../../prover/index.ts";
import { always, behaviour, reachable, shows } from "../machines/index.ts";
import { fifoPorts } from "./chain.ts";
import { fifoEvents } from "./spec.ts";

const raised = define(hol`raised up count = if up then Suc count else count`);
const lowered = define(hol`lowered down count = if down then count - 1 else count`);
/** The counter is read through these, one for each `k`. */
export const exceeds = define(hol`exceeds count k = k < count`);

const countingLaws = theorem(
  hol`forall count k moves. !exceeds 0 k &&
    (exceeds (raised moves count) k <=>
      exceeds count k || moves && (k = 0 || exceeds count (k - 1))) &&
    (exceeds (lowered moves count) k <=> exceeds count k && (moves ==> exceeds count (k + 1)))`,
  cases("moves"),
  auto(exceeds, raised, lowered),
);

/**
 * Runs beside `m`, and may pick the word that goes in. `count` is of the words inside, up to the
 * one picked, and `sample` is the input and output at which that one went in.
 */
const followed = define(hol`
  followed puts takes m = Machine
    (\(state, count, picked, sample). initial m state && count = 0 && !picked)
    (\(state, count, picked, sample) (input, picks).
      let outputs = output m state input in
      (next m state input,
       lowered (takes input outputs) (raised (puts input outputs && !picked) count),
       picked || puts input outputs && picks,
       if !picked && puts input outputs && picks then (input, outputs) else sample))
    (\whole given. output m (fst whole) (fst given))`);

/** What comes out is the word picked when that is due, and the word going in when none is inside. */
const deliversDue = define(hol`
  deliversDue puts word takes oldest m = \(state, count, picked, sample) (input, (picks : bool)).
    let outputs = output m state input in
    takes input outputs ==>
      if picked
      then exceeds count 0 && !exceeds count 1 ==>
        oldest input outputs = word (fst sample) (snd sample)
      else !exceeds count 0 ==> puts input outputs && oldest input outputs = word input outputs`);

const onFirst = define(hol`onFirst env whole given = env (fst whole) (fst given)`);

export const follower = { followed, deliversDue, onFirst };
/** Rewrite rules that turn the watcher into bits. */
export const followerLaws = [followed, deliversDue, onFirst, countingLaws];

/** The watcher can be in this situation: counting, or with a word picked. */
const watchesIn = define(hol`
  watchesIn puts word takes m env state count choice = exists sample.
    reachable (followed puts takes m) (onFirst env) (state, count, isSome choice, sample) &&
    (isSome choice ==> choice = Some (word (fst sample) (snd sample)))`);

/** It may have picked any of the words that are held behind `count` others, or none. */
define(hol`
  coversWords watches count [] = watches count None;
  coversWords watches count (w :: held) =
    watches (Suc count) (Some w) && coversWords watches (Suc count) held`);

const movesOn = (now: string, later: string, at = "") => `
  (forall count w. ${now} count (Some w) ==>
    ${later} (lowered (takes${at}) count) (Some w) && (takes${at} && count = 1 ==> oldest${at} = w)) &&
  (forall count. ${now} count None ==>
    ${later} (lowered (takes${at}) (raised (puts${at}) count)) None &&
    (puts${at} ==> ${later} (lowered (takes${at}) (Suc count)) (Some (word${at}))) &&
    (takes${at} && count = 0 ==> puts${at} && oldest${at} = word${at}))`;

const restStaysCovered = theorem(
  `forall now later puts word takes oldest. ${movesOn("now", "later")} ==>
    forall held count. (takes ==> 0 < count) ==> coversWords now count held ==>
      coversWords later (lowered takes count) (held ++ (if puts then [word] else []))`,
  cases("puts"),
  cases("takes"),
  simp(raised, lowered),
  induct("held"),
  intro(),
  cases("count"),
  auto(),
);

const stepKeepsCover = theorem(
  `forall now later puts word takes oldest held. ${movesOn("now", "later")} ==>
    coversWords now 0 held ==> exists rest. coversWords later 0 rest &&
      held ++ acceptedWords (fifoEvents puts word takes oldest) =
      deliveredWords (fifoEvents puts word takes oldest) ++ rest`,
  intro(),
  use(restStaysCovered, "now", "later", "puts", "word", "takes", "oldest"),
  witness("let all = held ++ (if puts then [word] else []) in if takes then tail all else all"),
  cases("puts"),
  cases("takes"),
  cases("held"),
  auto(fifoEvents, raised, lowered),
);

const reachesNext = theorem(
  hol`forall m env state input.
    reachable m env state ==> env state input ==> reachable m env (next m state input)`,
  rewrite(reachable),
  intro("t"),
  witness("Suc t"),
  auto(),
);

const WATCHES = "watchesIn puts word takes m env";
const WATCHER = ["followed puts takes m", "onFirst env"] as const;
const SAFE = `always (${WATCHER[0]}) (${WATCHER[1]}) (deliversDue puts word takes oldest m)`;
const NOW = " input (output m state input)";

const watcherSteps = theorem(
  `forall puts word takes oldest m env state input count choice picks.
    ${SAFE} ==> env state input ==> ${WATCHES} state count choice ==>
    ${WATCHES} (next m state input)
      (lowered (takes${NOW}) (raised (puts${NOW} && !isSome choice) count))
      (if !isSome choice && puts${NOW} && picks then Some (word${NOW}) else choice) &&
    (takes${NOW} ==>
      if isSome choice then count = 1 ==> choice = Some (oldest${NOW})
      else count = 0 ==> puts${NOW} && oldest${NOW} = word${NOW})`,
  rewrite(watchesIn, always),
  intro("sample"),
  instance("(state, count, isSome choice, sample)", "(input, picks)"),
  use(reachesNext, ...WATCHER, "(state, count, isSome choice, sample)", "(input, picks)"),
  cases("choice"),
  cases("picks"),
  cases(`puts${NOW}`),
  auto(followed, onFirst, deliversDue, exceeds),
);

const watcherMovesOn = theorem(
  `forall puts word takes oldest m env state input. ${SAFE} ==> env state input ==>
    ${movesOn(`${WATCHES} state`, `${WATCHES} (next m state input)`, NOW)}`,
  intro(),
  split(),
  [
    steps(intro(), step("Some w", "true"), auto(raised)),
    steps(intro(), step("None", "true"), step("None", "false"), cases(`puts${NOW}`), auto(raised)),
  ],
);

function step(choice: string, picks: string) {
  const fixed = ["puts", "word", "takes", "oldest", "m", "env", "state", "input", "count"];
  return use(watcherSteps, ...fixed, choice, picks);
}

const OBSERVED = "observing (fifoPorts puts word takes oldest) m";

const watcherStarts = theorem(
  `forall puts word takes m env state. initial m state ==> ${WATCHES} state 0 None`,
  rewrite(watchesIn, reachable),
  intro(),
  witness("choose sample. true"),
  split(),
  [steps(witness("0"), auto(followed)), auto()],
);

const heldWordsAreCovered = theorem(
  `forall puts word takes oldest m env. ${SAFE} ==>
    forall t events state. showsIn (${OBSERVED}) env t events state ==>
      exists held. coversWords (${WATCHES} state) 0 held &&
        acceptedWords events = deliveredWords events ++ held`,
  induct("t"),
  [
    steps(intro(), witness("[]"), auto(watcherStarts)),
    steps(
      intro(),
      obtain(
        "earlier before input",
        `exists earlier before input. showsIn (${OBSERVED}) env t earlier before &&
          env before input && state = next m before input &&
          events = earlier ++ fifoPorts puts word takes oldest input (output m before input)`,
        auto(),
      ),
      obtain(
        "held",
        `exists held. coversWords (${WATCHES} before) 0 held &&
          acceptedWords earlier = deliveredWords earlier ++ held`,
        auto(),
      ),
      use(watcherMovesOn, "puts", "word", "takes", "oldest", "m", "env", "before", "input"),
      use(
        stepKeepsCover,
        `${WATCHES} before`,
        `${WATCHES} (next m before input)`,
        ...["puts", "word", "takes", "oldest"].map(
          (port) => `${port} input (output m before input)`,
        ),
        "held",
      ),
      auto(fifoPorts),
    ),
  ],
);

/** If every word that can be picked comes out when it is due, the words come out in order. */
export const followedWordsKeepOrder = theorem(
  `forall puts word takes oldest m env. ${SAFE} ==>
    forall events. behaviour (${OBSERVED}) env events ==>
      isPrefix (deliveredWords events) (acceptedWords events)`,
  rewrite(behaviour, shows, lists.isPrefix),
  intro("events", "state", "t"),
  use(heldWordsAreCovered, "puts", "word", "takes", "oldest", "m", "env"),
  instance("t", "events", "state"),
  auto(),
);

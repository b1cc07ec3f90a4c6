// What a block with one source and one sink computes, and the extraction method that shows it.
// Streams are lists with the oldest word first.
import {
  auto,
  congruence,
  define,
  hol,
  induct,
  have,
  instance,
  intro,
} from "../../prover/index.ts";
import { lists, rewrite, steps, theorem, use } from "../../prover/index.ts";
import { inductive } from "../machines/index.ts";
import { behaves, idleObeys, portMeaning } from "./block.ts";

export const inStream = define(hol`
  inStream b k s [] = [];
  inStream b k s (i :: rest) = accepted b k s i ++ inStream b k (de (gates b) s i) rest`);

export const outStream = define(hol`
  outStream b k s [] = [];
  outStream b k s (i :: rest) = delivered b k s i ++ outStream b k (de (gates b) s i) rest`);

/**
 * From reset, whatever the inputs and the `go` bits, the words delivered so far are `f` of the words
 * accepted so far, in order, but for those still on their way. And no link is ever misused.
 */
export const computes = define(hol`
  computes b f = behaves b && forall s inputs.
    starts b s ==> allows (machineOf b) (environment b) s inputs ==>
    isPrefix (outStream b 0 s inputs) (map f (inStream b 0 s inputs))`);

/** The single-step-update property: `pending` lists the results that the state will deliver. */
export const updates = define(hol`
  updates b f pending s i =
    delivered b 0 s i ++ pending (de (gates b) s i) = pending s ++ map f (accepted b 0 s i)`);

/** `inv` is an inductive invariant, under which `pending` has the single-step-update property. */
export const extracts = define(hol`
  extracts b f inv pending =
    behaves b &&
    (forall s. starts b s ==> inv s && pending s = []) &&
    (forall s i. inv s ==> environment b s i ==> inv (de (gates b) s i) && updates b f pending s i)`);

/** The contract by which one block can stand in for another: some extraction shows `f`. */
export const pipelines = define(hol`pipelines b f = exists inv pending. extracts b f inv pending`);

const appendBoth = theorem(
  hol`forall a b c d e f g : 'a list. a ++ b = c ++ d ==> e ++ f = b ++ g ==> a ++ e ++ f = c ++ d ++ g`,
  intro(),
  have("(a ++ b) ++ g = (c ++ d) ++ g", congruence()),
  auto(),
);

/** The multi-step relation between the streams, from any state that satisfies the invariant. */
export const streamEquation = theorem(
  hol`forall b f inv pending. extracts b f inv pending ==>
    forall inputs s. inv s ==> allows (machineOf b) (environment b) s inputs ==>
      outStream b 0 s inputs ++ pending (deN (gates b) s inputs) =
        pending s ++ map f (inStream b 0 s inputs)`,
  rewrite(extracts, updates),
  induct("inputs", "i"),
  [auto(), steps(intro(), instance("de (gates b) s i"), instance("s", "i"), auto(appendBoth))],
);

/** From reset, a block with an extraction computes its function. */
export const extractsComputes = theorem(
  hol`forall b f inv pending. extracts b f inv pending ==> computes b f`,
  intro(),
  use(streamEquation, "b", "f", "inv", "pending"),
  auto(computes, extracts, lists.isPrefix),
);

export const pipelinesComputes = theorem(
  hol`forall b f. pipelines b f ==> computes b f`,
  auto(pipelines, extractsComputes),
);

/** The invariant of an extraction is inductive in the sense of machines. */
export const extractsInductive = theorem(
  hol`forall b f inv pending. extracts b f inv pending ==> inductive (machineOf b) (environment b) inv`,
  auto(extracts, inductive),
);

export const extractsUpdates = theorem(
  hol`forall b f inv pending. extracts b f inv pending ==>
    forall s i. inv s ==> environment b s i ==>
      delivered b 0 s i ++ pending (de (gates b) s i) = pending s ++ map f (accepted b 0 s i)`,
  auto(extracts, updates),
);

/** A complex link cannot deliver in the step that first fills it. */
export const linkHoldsFirst = theorem(
  hol`forall b f inv pending s i.
    extracts b f inv pending ==> isLink b ==> sinkCount b = 1 ==> inv s ==> environment b s i ==>
    delivered b 0 s i != [] ==> pending s != []`,
  rewrite(extracts, behaves),
  intro(),
  instance("s", "([], [true], snd (snd i))"),
  have("steady b s i ([], [true], snd (snd i))", auto()),
  auto(portMeaning, updates, idleObeys),
);

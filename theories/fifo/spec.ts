// The abstract FIFO: a list of words, oldest first, with no bound on its length.
import { auto, cases, datatype, define, hol, induct, intro, rewrite } from "../../prover/index.ts";
import { lists, simplifying, steps, theorem, use, witness } from "../../prover/index.ts";
import { behaviour, refines, shows } from "../machines/index.ts";

export const fifoEvent = datatype(hol`'w fifoEvent = Accepted 'w | Delivered 'w`);

/** The events of a step in which `word` goes in if `puts`, and `oldest` comes out if `takes`. */
export const fifoEvents = define(hol`
  fifoEvents puts word takes oldest =
    (if takes then [Delivered oldest] else []) ++ (if puts then [Accepted word] else [])`);

/** Its input is `(puts, word, takes)`. Taking from an empty FIFO does nothing. */
export const fifo = define(hol`
  fifo = Machine
    (\held. held = [])
    (\held (puts, word, takes).
      (if takes then tail held else held) ++ (if puts then [word] else []))
    (\held (puts, word, takes). fifoEvents puts word (takes && held != []) (head held))`);

export const acceptedWords = define(hol`
  acceptedWords [] = [];
  acceptedWords (Accepted word :: events) = word :: acceptedWords events;
  acceptedWords (Delivered word :: events) = acceptedWords events`);

export const deliveredWords = define(hol`
  deliveredWords [] = [];
  deliveredWords (Accepted word :: events) = deliveredWords events;
  deliveredWords (Delivered word :: events) = word :: deliveredWords events`);

simplifying(
  theorem(
    hol`forall earlier later.
      acceptedWords (earlier ++ later) = acceptedWords earlier ++ acceptedWords later &&
      deliveredWords (earlier ++ later) = deliveredWords earlier ++ deliveredWords later`,
    induct("earlier", "event"),
    [auto(), steps(cases("event"), auto())],
  ),
);

const stepKeepsWords = theorem(
  hol`forall held puts word takes.
    held ++ acceptedWords (output fifo held (puts, word, takes)) =
    deliveredWords (output fifo held (puts, word, takes)) ++ next fifo held (puts, word, takes)`,
  cases("held"),
  cases("puts"),
  cases("takes"),
  auto(fifo, fifoEvents),
);

const startsEmpty = theorem(hol`forall held. initial fifo held <=> held = []`, auto(fifo));

/** The words accepted so far are those delivered, followed by those held. */
export const fifoKeepsWords = theorem(
  hol`forall t events held. showsIn fifo anyInput t events held ==>
    acceptedWords events = deliveredWords events ++ held`,
  induct("t"),
  auto(startsEmpty, stepKeepsWords),
);

/** In every behaviour of the FIFO, the words delivered are a prefix of the words accepted. */
export const fifoKeepsOrder = theorem(
  hol`forall events. behaviour fifo anyInput events ==>
    isPrefix (deliveredWords events) (acceptedWords events)`,
  rewrite(behaviour, shows, lists.isPrefix),
  intro("held", "t"),
  witness("held"),
  use(fifoKeepsWords, "t", "events", "held"),
  auto(),
);

/** So they are in every behaviour of a machine that refines the FIFO. */
export const refinedFifoKeepsOrder = theorem(
  hol`forall m env. refines m env fifo anyInput ==>
    forall events. behaviour m env events ==>
      isPrefix (deliveredWords events) (acceptedWords events)`,
  auto(refines, fifoKeepsOrder),
);

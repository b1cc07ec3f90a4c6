// A block is a complex joint or a complex link: gates with the port conventions of link-joint
// designs. This file says what its ports mean and when it is used properly.
import { auto, datatype, define, hol, induct, theorem } from "../../prover/index.ts";
import "../generators/index.ts";
import "../machines/index.ts";
import "../words/bits.ts";

/**
 * The inputs are one control bit for each source, one for each sink, the data, the oracles and the
 * `go` bits. The outputs are one control bit for each source, one for each sink, and the data.
 * A joint's control inputs are statuses and its control outputs are acts; a link's are the reverse.
 */
export const block = datatype(hol`
  ('s, 'd, 'e, 'a, 'b) block = Block
    (('s, bool list * bool list * 'd * bool list * bool list, bool list * bool list * 'e) circuit)
    bool nat nat nat ('s -> bool) ('d -> 'a) ('e -> 'b)`);

export const gates = define(hol`gates (Block field _ _ _ _ _ _ _) = field`);
export const isLink = define(hol`isLink (Block _ field _ _ _ _ _ _) = field`);
export const sourceCount = define(hol`sourceCount (Block _ _ field _ _ _ _ _) = field`);
export const sinkCount = define(hol`sinkCount (Block _ _ _ field _ _ _ _) = field`);
export const goCount = define(hol`goCount (Block _ _ _ _ field _ _ _) = field`);
/** The states after reset. An empty link may hold anything. */
export const starts = define(hol`starts (Block _ _ _ _ _ field _ _) = field`);
/** The numbers, Booleans or tuples that the data wires stand for. */
export const readIn = define(hol`readIn (Block _ _ _ _ _ _ field _) = field`);
export const readOut = define(hol`readOut (Block _ _ _ _ _ _ _ field) = field`);

/** Reads a pair of wires. Under a lambda, `value 2` would be unfolded before it met its word. */
export const readPair = define(hol`readPair f g p = (f (fst p), g (snd p))`, { unfold: true });

const shown = hol`se (gates b) s i`;
export const inActs = define(hol`inActs b s i = if isLink b then fst i else fst ${shown}`);
export const outActs = define(
  hol`outActs b s i = if isLink b then fst (snd i) else fst (snd ${shown})`,
);
/** The statuses on the input side and on the output side; `true` is full. */
export const inFull = define(hol`inFull b s i = if isLink b then fst ${shown} else fst i`);
export const outFull = define(
  hol`outFull b s i = if isLink b then fst (snd ${shown}) else fst (snd i)`,
);
export const wordOut = define(hol`wordOut b s i = readOut b (snd (snd ${shown}))`);

/** The word that source `k` hands over in this step, if it does. */
export const accepted = define(hol`
  accepted b k s i = if bitAt k (inActs b s i) then [readIn b (fst (snd (snd i)))] else []`);
/** The word that sink `k` receives in this step, if it does. */
export const delivered = define(hol`
  delivered b k s i = if bitAt k (outActs b s i) then [wordOut b s i] else []`);

export const actsOnlyIf = define(hol`
  actsOnlyIf 0 wanted acts full = true;
  actsOnlyIf (Suc n) wanted acts full =
    (lowBit acts ==> (lowBit full <=> wanted)) && actsOnlyIf n wanted (tail acts) (tail full)`);

/** At the ports, nothing full is filled and nothing empty is drained. */
export const portsObeyed = define(hol`
  portsObeyed b s i =
    actsOnlyIf (sourceCount b) (!isLink b) (inActs b s i) (inFull b s i) &&
    actsOnlyIf (sinkCount b) (isLink b) (outActs b s i) (outFull b s i)`);

/** The environment. That of a complex link obeys the port protocol; that of a joint is free. */
export const environment = define(hol`environment b s i = isLink b ==> portsObeyed b s i`);

/** What a complex link shows depends on its state alone, so it can be read before it is driven. */
export const steady = define(hol`
  steady b s i j =
    (lowBit (inFull b s i) <=> lowBit (inFull b s j)) &&
    (lowBit (outFull b s i) <=> lowBit (outFull b s j)) &&
    (environment b s i && environment b s j && lowBit (outFull b s i) ==>
      wordOut b s i = wordOut b s j)`);

/** It can be reset, and in any state it misuses no link, inside or at its ports. */
export const behaves = define(hol`
  behaves b =
    (exists s. starts b s) &&
    (forall s i. environment b s i ==> legal (gates b) s i && portsObeyed b s i) &&
    (isLink b ==> forall s i j. steady b s i j)`);

export const machineOf = define(
  hol`machineOf b = Machine (starts b) (de (gates b)) (se (gates b))`,
  {
    unfold: true,
  },
);

/** The definitions above that speak of one step's ports. */
export const portMeaning = [
  inActs,
  outActs,
  inFull,
  outFull,
  wordOut,
  accepted,
  delivered,
  portsObeyed,
  environment,
  steady,
];

export const idleObeys = theorem(
  hol`forall n wanted full. actsOnlyIf n wanted [] full`,
  induct("n"),
  auto(),
);

/** In every state the environment can go on, with any data, oracles and `go`. */
export const environmentIsReceptive = theorem(
  hol`forall b s rest. environment b s ([], [], rest)`,
  auto(portMeaning, idleObeys),
);

// Interleavings as a relation. A set of lists is a predicate, so none is ever enumerated.
import { auto, cases, define, have, hol, induct, intro, rewrite } from "../../prover/index.ts";
import { simplifying, steps, theorem, use } from "../../prover/index.ts";

/** The last list is made of all the items of the first two, each list's in their own order. */
export const interleaving = define(hol`
  interleaving xs ys [] = xs = [] && ys = [];
  interleaving xs ys (z :: zs) =
    xs = z :: tail xs && interleaving (tail xs) ys zs ||
    ys = z :: tail ys && interleaving xs (tail ys) zs`);

/** Each list of the set with `rest` behind it: the papers' `prepend-rec`. */
export const eachFollowedBy = define(
  hol`eachFollowedBy set rest zs = exists front. set front && zs = front ++ rest`,
);

/** The interleavings of any list of one set with any list of the other: the papers' nested form. */
export const nestedInterleaving = define(hol`
  nestedInterleaving first second zs =
    exists xs ys. first xs && second ys && interleaving xs ys zs`);

/** The two lists may change places. */
export const interleavingCommutes = theorem(
  hol`forall zs xs ys. interleaving xs ys zs ==> interleaving ys xs zs`,
  induct("zs"),
  auto(),
);

/** A list interleaved with nothing is itself. */
export const interleavingWithNothing = simplifying(
  theorem(
    hol`forall zs xs. (interleaving xs [] zs <=> zs = xs) && (interleaving [] xs zs <=> zs = xs)`,
    induct("zs"),
    cases("xs"),
    auto(),
  ),
);

/** Interleavings may be joined end to end. */
export const interleavingsJoin = theorem(
  hol`forall zs xs ys us vs ws. interleaving xs ys zs ==> interleaving us vs ws ==>
    interleaving (xs ++ us) (ys ++ vs) (zs ++ ws)`,
  induct("zs"),
  [auto(), steps(cases("xs"), cases("ys"), auto())],
);

/** No item is lost or made. */
export const interleavingLength = theorem(
  hol`forall zs xs ys. interleaving xs ys zs ==> length zs = length xs + length ys`,
  induct("zs"),
  [auto(), steps(cases("xs"), cases("ys"), auto())],
);

/** The items of an interleaving are those of the two lists. */
export const interleavingMembers = theorem(
  hol`forall zs xs ys x. interleaving xs ys zs ==> (member x zs <=> member x xs || member x ys)`,
  induct("zs"),
  [auto(), steps(cases("xs"), cases("ys"), auto())],
);

/** A function may be applied before or after interleaving. */
export const interleavingMaps = theorem(
  hol`forall f zs xs ys. interleaving xs ys zs ==> interleaving (map f xs) (map f ys) (map f zs)`,
  induct("zs"),
  [auto(), steps(cases("xs"), cases("ys"), auto())],
);

/** Lemma (4) of Chau et al. (2019): a suffix of an interleaving may be given to either list. */
export const interleavingExtends = theorem(
  hol`forall xs ys zs rest. interleaving xs ys zs ==>
    interleaving (xs ++ rest) ys (zs ++ rest) && interleaving xs (ys ++ rest) (zs ++ rest)`,
  use(interleavingsJoin, "zs", "xs", "ys", "rest", "[]", "rest"),
  use(interleavingsJoin, "zs", "xs", "ys", "[]", "rest", "rest"),
  auto(),
);

/** It does not matter whether streams list their oldest or their newest word first. */
export const interleavingReverses = theorem(
  hol`forall zs xs ys. interleaving xs ys zs ==>
    interleaving (reverse xs) (reverse ys) (reverse zs)`,
  induct("zs"),
  [auto(), steps(cases("xs"), cases("ys"), auto(interleavingExtends))],
);

/** The papers' lemma on `prepend-rec`. */
export const memberFollowedBy = theorem(
  hol`forall set zs rest. set zs ==> eachFollowedBy set rest (zs ++ rest)`,
  auto(eachFollowedBy),
);

/** Lemma (4) in its nested form. */
export const nestedInterleavingExtends = theorem(
  hol`forall first second zs rest. nestedInterleaving first second zs ==>
    nestedInterleaving (eachFollowedBy first rest) second (zs ++ rest) &&
    nestedInterleaving first (eachFollowedBy second rest) (zs ++ rest)`,
  rewrite(nestedInterleaving),
  intro("xs", "ys"),
  use(interleavingExtends, "xs", "ys", "zs", "rest"),
  have("eachFollowedBy first rest (xs ++ rest)", auto(memberFollowedBy)),
  have("eachFollowedBy second rest (ys ++ rest)", auto(memberFollowedBy)),
  auto(),
);

/** An interleaving of the beginnings of two sets' lists begins a nested interleaving. */
export const nestedInterleavingBegins = theorem(
  hol`forall xs ys zs us vs first second. interleaving xs ys zs ==>
    first (xs ++ us) ==> second (ys ++ vs) ==> nestedInterleaving first second (zs ++ us ++ vs)`,
  use(interleavingExtends, "xs", "ys", "zs", "us"),
  use(interleavingExtends, "xs ++ us", "ys", "zs ++ us", "vs"),
  auto(nestedInterleaving),
);

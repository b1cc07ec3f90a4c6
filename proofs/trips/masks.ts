// What both protocols are specified with: the bits of a mask, and the single tile that keeps one.
import {
  auto,
  cases,
  define,
  hol,
  induct,
  intro,
  obtain,
  theorem,
  use,
  witness,
  type Tactic,
} from "../../prover/index.ts";
import "../../theories/words/index.ts";

/** The mask has the bit whose number is `address`, a list of bits with the lowest first. */
export const marks = define(hol`marks mask address = bitAt (value (length address) address) mask`);

/** One bit of a single tile's mask in each cycle: set once it is raised, until it is cleared. */
export const singleTile = define(hol`
  singleTile raised cleared 0 = raised 0 && !cleared 0;
  singleTile raised cleared (Suc t) =
    (singleTile raised cleared t || raised (Suc t)) && !cleared (Suc t)`);

const everyOther = define(hol`
  everyOther takesFirst [] = [];
  everyOther takesFirst (b :: w) =
    if takesFirst then b :: everyOther false w else everyOther true w`);

const noBits = theorem(hol`forall k. !bitAt k []`, induct("k"), auto());

const bitsOfEveryOther = theorem(
  hol`forall w k.
    bitAt k (${everyOther} true w) = bitAt (2 * k) w &&
    bitAt k (${everyOther} false w) = bitAt (Suc (2 * k)) w`,
  induct("w"),
  intro(),
  cases("k"),
  auto(noBits),
);

/** For masks and addresses that are written out, these rules make `marks` a multiplexer. */
export const marksByBits = theorem(
  hol`forall mask b address.
    marks mask [] = lowBit mask &&
    marks mask (b :: address) =
      (if b then marks (${everyOther} false mask) address else marks (${everyOther} true mask) address)`,
  cases("b"),
  auto(marks, bitsOfEveryOther),
);

const ownBits = theorem(hol`forall w. bits (length w) w = w`, induct("w"), auto());

/** Writes out `address`, which is assumed to have this length, as new variables. */
export function spelling(address: string, length: number): Tactic {
  const names = Array.from({ length }, (_, k) => `${address}${k}`);
  const bits = names.map((_, k) => `lowBit ${"(tail ".repeat(k)}${address}${")".repeat(k)}`);
  const claim = `exists ${names.join(" ")}. ${address} = [${names.join(", ")}]`;
  return obtain(names.join(" "), claim, use(ownBits, address), witness(...bits), auto());
}

// The unit type, pairs and options.
import { theorem } from "../core/lemma.ts";
import { hol } from "../syntax/index.ts";
import { cases } from "../tactics/induction.ts";
import { simplifying } from "../tactics/rewriting/defaults.ts";
import { simp } from "../tactics/simplify.ts";
import "./connectives.ts";
import { datatype } from "./datatype.ts";
import { define } from "./define.ts";

export const unit = datatype(hol`unit = Unit`);
export const fst = define(hol`fst (a, b) = a`);
export const snd = define(hol`snd (a, b) = b`);
/** What `\(a, b). body` stands for. */
export const uncurry = define(hol`uncurry f p = f (fst p) (snd p)`, { unfold: true });

simplifying(theorem(hol`forall p. (fst p, snd p) = p`, cases("p"), simp()));

export const option = datatype(hol`'a option = None | Some 'a`);
export const isSome = define(hol`isSome None = false; isSome (Some x) = true`);
export const getOr = define(hol`getOr None other = other; getOr (Some x) other = x`);
export const mapOption = define(hol`mapOption f None = None; mapOption f (Some x) = Some (f x)`);

// Lists.
import { theorem } from "../core/lemma.ts";
import { hol, type Formula } from "../syntax/index.ts";
import { auto } from "../tactics/auto.ts";
import { induct } from "../tactics/induction.ts";
import { simplifying } from "../tactics/rewriting/defaults.ts";
import { define } from "./define.ts";
import "./nat.ts";

export const length = define(hol`length [] = 0; length (x :: xs) = Suc (length xs)`);
export const append = define(hol`[] ++ ys = ys; (x :: xs) ++ ys = x :: (xs ++ ys)`);
export const map = define(hol`map f [] = []; map f (x :: xs) = f x :: map f xs`);
export const reverse = define(hol`reverse [] = []; reverse (x :: xs) = reverse xs ++ [x]`);
export const concat = define(hol`concat [] = []; concat (xs :: rest) = xs ++ concat rest`);
export const filter = define(hol`
  filter p [] = [];
  filter p (x :: xs) = if p x then x :: filter p xs else filter p xs`);
export const every = define(hol`every p [] = true; every p (x :: xs) = p x && every p xs`);
export const member = define(hol`member x [] = false; member x (y :: ys) = x = y || member x ys`);
export const replicate = define(hol`replicate 0 x = []; replicate (Suc n) x = x :: replicate n x`);
/** The head of `[]` is unspecified. */
export const head = define(hol`head (x :: xs) = x`);
export const tail = define(hol`tail [] = []; tail (x :: xs) = xs`);
export const take = define(hol`
  take 0 xs = []; take (Suc n) [] = []; take (Suc n) (x :: xs) = x :: take n xs`);
export const drop = define(hol`drop 0 xs = xs; drop (Suc n) xs = drop n (tail xs)`);
/** Counts from 0, and is unspecified beyond the end. */
export const nth = define(hol`nth 0 (x :: xs) = x; nth (Suc n) (x :: xs) = nth n xs`);
export const isPrefix = define(hol`isPrefix xs ys = exists rest. ys = xs ++ rest`);

const byList = (statement: Formula) => simplifying(theorem(statement, induct("xs"), auto()));
const byCount = (statement: Formula) => simplifying(theorem(statement, induct("n"), auto()));

byList(hol`forall xs. xs ++ [] = xs`);
byList(hol`forall xs ys zs. (xs ++ ys) ++ zs = xs ++ ys ++ zs`);
byList(hol`forall xs ys. length (xs ++ ys) = length xs + length ys`);
byList(hol`forall xs. length xs = 0 <=> xs = []`);
byList(hol`forall xs ys. xs ++ ys = [] <=> xs = [] && ys = []`);
byList(hol`forall xs ys zs. xs ++ ys = xs ++ zs <=> ys = zs`);
byList(hol`forall f xs ys. map f (xs ++ ys) = map f xs ++ map f ys`);
byList(hol`forall f xs. length (map f xs) = length xs`);
byList(hol`forall f xs. map f xs = [] <=> xs = []`);
byList(hol`forall f g xs. map f (map g xs) = map (\x. f (g x)) xs`);
byList(hol`forall xs. map (\x. x) xs = xs`);
byList(hol`forall xs ys. reverse (xs ++ ys) = reverse ys ++ reverse xs`);
byList(hol`forall xs. reverse (reverse xs) = xs && length (reverse xs) = length xs`);
byList(hol`forall xs ys. concat (xs ++ ys) = concat xs ++ concat ys`);
byList(hol`forall p xs ys. filter p (xs ++ ys) = filter p xs ++ filter p ys`);
byList(hol`forall p xs ys. every p (xs ++ ys) <=> every p xs && every p ys`);
byList(hol`forall p f xs. every p (map f xs) <=> every (\x. p (f x)) xs`);
byList(hol`forall x xs ys. member x (xs ++ ys) <=> member x xs || member x ys`);
byCount(hol`forall n x. length (replicate n x) = n`);
byCount(hol`forall n f x. map f (replicate n x) = replicate n (f x)`);
byCount(hol`forall n. take n [] = [] && drop n [] = []`);
byCount(hol`forall n xs. take n xs ++ drop n xs = xs`);

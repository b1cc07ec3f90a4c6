// How the words of two paths come together again.
import { auto, cases, define, hol, induct, simplifying, theorem, use } from "../../prover/index.ts";

/** The first of `xs` with the first of `ys`, and so on, for as long as both last. */
export const inStep = define(hol`
  inStep [] ys = [];
  inStep (x :: xs) [] = [];
  inStep (x :: xs) (y :: ys) = (x, y) :: inStep xs ys`);

simplifying(
  theorem(
    hol`forall xs ys. length (inStep xs ys) = min (length xs) (length ys)`,
    induct("xs"),
    cases("ys"),
    auto(),
  ),
);

export const inStepGrows = theorem(
  hol`forall xs ys x y. length xs = length ys ==>
    inStep (xs ++ [x]) (ys ++ [y]) = inStep xs ys ++ [(x, y)]`,
  induct("xs"),
  cases("ys"),
  auto(),
);

/** The first of `xs`, the first of `ys`, the second of `xs`, and so on; then whatever is left. */
export const byTurns = define(
  hol`byTurns [] ys = ys; byTurns (x :: xs) ys = x :: take 1 ys ++ byTurns xs (tail ys)`,
  { unfold: false },
);

simplifying(theorem(hol`forall ys. byTurns [] ys = ys`, auto(byTurns)));

const turnsAlone = theorem(hol`forall xs. byTurns xs [] = xs`, induct("xs"), auto(byTurns));

const takesTurns = theorem(
  hol`forall ys xs. byTurns ys xs = take 1 ys ++ byTurns xs (tail ys)`,
  induct("ys"),
  cases("xs"),
  auto(byTurns, turnsAlone),
);

simplifying(
  theorem(
    hol`forall x xs ys. byTurns (x :: xs) ys = x :: byTurns ys xs`,
    use(takesTurns, "ys", "xs"),
    auto(byTurns),
  ),
);

simplifying(
  theorem(
    hol`forall xs ys. length (byTurns xs ys) = length xs + length ys`,
    induct("xs"),
    cases("ys"),
    auto(turnsAlone),
  ),
);

export const byTurnsGrows = theorem(
  hol`forall xs ys z.
    (length xs = length ys ==> byTurns (xs ++ [z]) ys = byTurns xs ys ++ [z]) &&
    (length xs = Suc (length ys) ==> byTurns xs (ys ++ [z]) = byTurns xs ys ++ [z])`,
  induct("xs"),
  cases("ys"),
  auto(),
);

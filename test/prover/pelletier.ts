// Pelletier's problems for first-order provers, by their numbers. Capitals are predicates.
export const pelletier = {
  12: "((p <=> q) <=> r) <=> (p <=> (q <=> r))",
  18: "exists y. forall x. F y ==> F x",
  19: "exists x. forall y z. (P y ==> Q z) ==> P x ==> Q x",
  20: `(forall x y. exists z. forall w. P x && Q y ==> R z && S w) ==>
    (exists x y. P x && Q y) ==> exists z. R z`,
  21: "(exists x. p ==> F x) && (exists x. F x ==> p) ==> exists x. p <=> F x",
  22: "(forall x. p <=> F x) ==> (p <=> forall x. F x)",
  23: "(forall x. p || F x) <=> p || forall x. F x",
  24: `!(exists x. S x && Q x) && (forall x. P x ==> Q x || R x) &&
    (!(exists x. P x) ==> exists x. Q x) && (forall x. Q x || R x ==> S x) ==> exists x. P x && R x`,
  25: `(exists x. P x) && (forall x. F x ==> !G x && R x) && (forall x. P x ==> G x && F x) &&
    ((forall x. P x ==> Q x) || exists x. P x && R x) ==> exists x. Q x && P x`,
  26: `((exists x. P x) <=> exists x. Q x) && (forall x y. P x && Q y ==> (R x <=> S y)) ==>
    ((forall x. P x ==> R x) <=> forall x. Q x ==> S x)`,
  27: `(exists x. F x && !G x) && (forall x. F x ==> H x) && (forall x. J x && I x ==> F x) &&
    ((exists x. H x && !G x) ==> forall x. I x ==> !H x) ==> forall x. J x ==> !I x`,
  28: `(forall x. P x ==> forall y. Q y) && ((forall x. Q x || R x) ==> exists x. Q x && S x) &&
    ((exists x. S x) ==> forall x. F x ==> G x) ==> forall x. P x && F x ==> G x`,
  29: `(exists x. F x) && (exists x. G x) ==>
    ((forall x. F x ==> H x) && (forall x. G x ==> J x) <=> forall x y. F x && G y ==> H x && J y)`,
  30: `(forall x. F x || G x ==> !H x) && (forall x. (G x ==> !I x) ==> F x && H x) ==>
    forall x. I x`,
  31: `!(exists x. F x && (G x || H x)) && (exists x. I x && F x) && (forall x. !H x ==> J x) ==>
    exists x. I x && J x`,
  32: `(forall x. F x && (G x || H x) ==> I x) && (forall x. I x && H x ==> J x) &&
    (forall x. K x ==> H x) ==> forall x. F x && K x ==> J x`,
  33: `(forall x. P a && (P x ==> P b) ==> P c) <=>
    forall x. (!P a || P x || P c) && (!P a || !P b || P c)`,
  34: `((exists x. forall y. P x <=> P y) <=> ((exists x. Q x) <=> forall y. Q y)) <=>
    ((exists x. forall y. Q x <=> Q y) <=> ((exists x. P x) <=> forall y. P y))`,
  35: "exists x y. P x y ==> forall x y. P x y",
  36: `(forall x. exists y. F x y) && (forall x. exists y. G x y) &&
    (forall x y. F x y || G x y ==> forall z. F y z || G y z ==> H x z) ==>
    forall x. exists y. H x y`,
  37: `(forall z. exists w. forall x. exists y.
      (P x z ==> P y w) && P y z && (P y w ==> exists u. Q u w)) &&
    (forall x z. !P x z ==> exists y. Q y z) && ((exists x y. Q x y) ==> forall x. R x x) ==>
    forall x. exists y. R x y`,
  38: `(forall x. P a && (P x ==> exists y. P y && R x y) ==> exists z w. P z && R x w && R w z) <=>
    forall x. (!P a || P x || exists z w. P z && R x w && R w z) &&
      (!P a || !(exists y. P y && R x y) || exists z w. P z && R x w && R w z)`,
  39: "!exists x. forall y. F y x <=> !F y y",
  40: "(exists y. forall x. F x y <=> F x x) ==> !forall x. exists y. forall z. F z y <=> !F z x",
  41: "(forall z. exists y. forall x. F x y <=> F x z && !F x x) ==> !exists z. forall x. F x z",
  42: "!exists y. forall x. F x y <=> !exists z. F x z && F z x",
  43: "(forall x y. Q x y <=> forall z. F z x <=> F z y) ==> forall x y. Q x y <=> Q y x",
  44: `(forall x. F x ==> (exists y. G y && H x y) && exists y. G y && !H x y) &&
    (exists x. J x && forall y. G y ==> H x y) ==> exists x. J x && !F x`,
  45: `(forall x. F x && (forall y. G y && H x y ==> J x y) ==> forall y. G y && H x y ==> K y) &&
    !(exists y. L y && K y) &&
    (exists x. F x && (forall y. H x y ==> L y) && forall y. G y && H x y ==> J x y) ==>
    exists x. F x && !exists y. G y && H x y`,
  46: `(forall x. F x && (forall y. F y && H y x ==> G y) ==> G x) &&
    ((exists x. F x && !G x) ==> exists x. F x && !G x && forall y. F y && !G y ==> J x y) &&
    (forall x y. F x && F y && H x y ==> !J y x) ==> forall x. F x ==> G x`,
  48: "(a = b || c = d) && (a = c || b = d) ==> a = d || b = c",
  49: "(exists x y : 'a. forall z. z = x || z = y) && P (a : 'a) && P b && a != b ==> forall x. P x",
  50: "(forall x. F a x || forall y. F x y) ==> exists x. forall y. F x y",
  51: `(exists z w. forall x y. F x y <=> x = z && y = w) ==>
    exists z. forall x. (exists w. forall y. F x y <=> y = w) <=> x = z`,
  52: `(exists z w. forall x y. F x y <=> x = z && y = w) ==>
    exists w. forall y. (exists z. forall x. F x y <=> x = z) <=> y = w`,
  55: `(exists x. L x && K x a) && L a && L b && L c && (forall x. L x ==> x = a || x = b || x = c) &&
    (forall x y. K x y ==> H x y && !R x y) && (forall x. H a x ==> !H c x) &&
    (forall x. x != b ==> H a x) && (forall x. !R x a ==> H b x) && (forall x. H a x ==> H b x) &&
    (forall x. exists y. !H x y) && a != b ==> K a a`,
  56: "(forall x. (exists y. F y && x = f y) ==> F x) <=> forall x. F x ==> F (f x)",
  57: `F (f a b) (f b c) && F (f b c) (f a c) && (forall x y z. F x y && F y z ==> F x z) ==>
    F (f a b) (f a c)`,
  58: "(forall x y. f x = g y) ==> forall x y. f (f x) = f (g y)",
  59: "(forall x. F x <=> !F (f x)) ==> exists x. F x && !F (f x)",
  60: "forall x. F x (f x) <=> exists y. (forall z. F z y ==> F z (f x)) && F x y",
  61: `(forall x y z. f x (f y z) = f (f x y) z) ==>
    forall x y z w. f x (f y (f z w)) = f (f (f x y) z) w`,
};

/** The problem, for all values of its predicates, functions and constants. */
export function closed(problem: string): string {
  return `forall ${[...new Set(problem.match(/\b[A-Za-dfgp-r]\b/g))].join(" ")}. ${problem}`;
}

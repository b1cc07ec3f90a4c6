// The default rules for connectives, quantifiers, conditionals and equality.
import * as kernel from "../../kernel/index.ts";
import { steps } from "../core/goal.ts";
import { theorem } from "../core/lemma.ts";
import { asEquation } from "../core/terms.ts";
import { hol } from "../syntax/index.ts";
import { instance } from "../tactics/facts.ts";
import { cases } from "../tactics/induction.ts";
import { addProcedure, simplifying } from "../tactics/rewriting/defaults.ts";
import { sat } from "../tactics/sat.ts";
import { simp } from "../tactics/simplify.ts";
import { intro, split, witness } from "../tactics/structural.ts";
import { equalsTrue } from "./bool.ts";
import { datatypeOf, isConstructed } from "./datatype.ts";

addProcedure(kernel.logicalSymbols.equal, (term) => {
  const [left, right] = asEquation(term) ?? [];
  if (!left || !right) return undefined;
  if (left === right) return equalsTrue(kernel.reflexivity(left));
  if (!isConstructed(left) || !isConstructed(right)) return undefined;
  return datatypeOf(left.type)!.compare(left, right);
});

simplifying(theorem(hol`(!true <=> false) && (!false <=> true)`, sat()));

simplifying(
  theorem(
    hol`forall p.
      (!!p <=> p) &&
      (true && p <=> p) && (p && true <=> p) && (p && false <=> false) && (p && p <=> p) &&
      (false || p <=> p) && (p || false <=> p) && (p || true <=> true) && (p || p <=> p) &&
      (true ==> p <=> p) && (p ==> true <=> true) && (p ==> false <=> !p) && (p ==> p <=> true) &&
      ((true <=> p) <=> p) && ((p <=> true) <=> p) &&
      ((false <=> p) <=> !p) && ((p <=> false) <=> !p)`,
    sat(),
  ),
);

simplifying(
  theorem(
    hol`forall p q.
      ((if p then true else q) <=> p || q) && ((if p then q else false) <=> p && q) &&
      ((if p then false else q) <=> !p && q) && ((if p then q else true) <=> !p || q)`,
    sat(),
  ),
);

simplifying(theorem(hol`forall p x. (if p then x else x) = x`, cases("p"), simp()));

simplifying(
  theorem(hol`forall p. (forall x : 'a. p) <=> p`, split(), intro(), [
    steps(instance("choose x : 'a. true"), sat()),
    sat(),
  ]),
);

simplifying(
  theorem(hol`forall p. (exists x : 'a. p) <=> p`, split(), intro(), [
    sat(),
    steps(witness("choose x : 'a. true"), sat()),
  ]),
);

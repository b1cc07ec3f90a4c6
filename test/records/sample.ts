// Theorems that use every kind of entry. test/fixtures/records/version-1.record was made of them.
import * as k from "../../kernel/index.ts";
import { certificateFor } from "../kernel/hints.ts";

const [a, bool] = [k.typeVariable("a"), k.boolType];
const [p, q, x] = [k.variable("p", bool), k.variable("q", bool), k.variable("x", a)];

export const latch = [
  {
    name: "HOLD",
    inputs: ["EN", "D"],
    outputs: ["Q"],
    states: ["L"],
    occurrences: [{ name: "L", outputs: ["Q", "QN"], reference: "LATCH", inputs: ["EN", "D"] }],
  },
];

export function sample() {
  const identity = k.defineConstant("same", k.lambda(x, x)).theorems[0];
  const applied = k.congruence(identity, k.reflexivity(x));
  const same = k.transitivity(applied, k.beta(applied.conclusion.arg));
  const atBool = k.specialize(k.instantiateTypes(k.generalize(x, same), [[a, bool]]), p);
  const wrapped = k.transport(k.symmetry(atBool), k.assume(p));
  const again = k.modusPonens(k.discharge(p, wrapped), k.assume(p));
  const tree = k.defineDatatype(
    "tree",
    [a],
    [
      { name: "Leaf", fields: [] },
      { name: "Fork", fields: ["self", a, "self"] },
    ],
  );
  const claim = k.implies(k.and(p, k.not(k.not(q))), k.ifThenElse(p, k.equal(q, p), k.falsity));
  const extensions = [k.or(p, q)];
  return {
    pointwise: k.abstraction(x, same),
    wrapped: k.discharge(q, k.instantiate(again, [[p, q]])),
    truth: k.antisymmetry(k.assume(p), k.assume(p)),
    certified: k.certify(claim, certificateFor(claim, extensions), extensions),
    induction: tree.theorems[0],
    recursion: tree.theorems[1],
    lists: k.listDefinition.theorems[0],
    pairs: k.pairDefinition.theorems[1],
    eta: k.axioms.eta,
    choice: k.axioms.choice,
    next: k.defineNetlist("hold", latch, "boolean").theorems[1],
    rails: k.defineNetlist("rails", latch, "four-valued").theorems[0],
    open: k.assume(q),
    unproved: { statement: k.falsity, reason: "no proof" },
    missing: { reason: "out of time" },
  };
}

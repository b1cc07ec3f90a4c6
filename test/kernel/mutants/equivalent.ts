/** The mutants that no test can kill, under the reason why. */
export const equivalent = {
  "All kinds of term share two slots, and in any other kind the slot fails the next comparison": [
    'de/meaning.ts booleanTerms: a.kind === "application" && a.fn === negation ⟶ a.fn === negation',
    'logic.ts operands: head.kind === "constant" && head.symbol === symbol ⟶ head.symbol === symbol',
    'rules.ts beta: redex.kind !== "application" || redex.fn.kind !== "abstraction" ⟶ redex.fn.kind !== "abstraction"',
    'rules.ts specialize: claim.kind === "application" && claim.fn.kind === "constant" ⟶ claim.kind === "application"',
    'rules.ts specialize: claim.kind === "application" && claim.fn.kind === "constant" ⟶ claim.fn.kind === "constant"',
    "rules.ts specialize: !quantified || claim.fn.symbol !== logicalSymbols.forall ⟶ claim.fn.symbol !== logicalSymbols.forall",
  ],
  "The loop has stopped at a hint of 0, and at the last 0 of the data": [
    "refutation.ts checkRefutation: hint < 0 ⟶ hint < 0 + 1",
    "refutation.ts checkRefutation: ++at === data.length ⟶ ++at >= data.length",
  ],
  "With or without the copy, each item is read once, and checked as it is read": [
    "rules.ts mapped: observer ⟶ true",
    "rules.ts certify: [...extensions] ⟶ extensions",
  ],
  "The clauses are the kernel's own, and the checker copies them again": [
    "rules.ts certify: Int32Array.from(clausesToRefute(claim, [...extensions]).clauses) ⟶ clausesToRefute(claim, [...extensions]).clauses",
  ],
  "A shortcut: the long way gives the same result": [
    'clauses.ts splitConnective: head.kind === "application" && operands.length < 3 ⟶ head.kind === "application"',
    "terms.ts constant: known ⟶ false",
    "terms.ts rebuild: term.size > SMALL ⟶ true",
    'terms.ts rebuildGraph: !result && term.kind === "application" ⟶ term.kind === "application"',
    'terms.ts rebuildGraph: !result && term.kind === "abstraction" ⟶ term.kind === "abstraction"',
    "terms.ts lambda: (term.mask & mask) === mask ⟶ true",
    "terms.ts substituter: (term.mask & mask) === 0 ⟶ false",
    'terms.ts substituter: term.kind === "variable" ⟶ true',
    "terms.ts retypeLeaf: (term.mask & POLYMORPHIC) === 0 ⟶ false",
    "terms.ts subtermsWith: (term.mask & mask) === 0 || seen.has(term) ⟶ seen.has(term)",
    "types.ts typeSubstituter: type.polymorphic ⟶ true",
    "types.ts typeVariablesIn: type.polymorphic ⟶ true",
  ],
};

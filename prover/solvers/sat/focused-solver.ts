// A solver for many small questions about one circuit. Each looks only at the cones that it names.
import { LITERALS } from "./arena.ts";
import { grown, IntStack } from "./arrays.ts";
import { Formula } from "./formula.ts";
import { DORMANT, FALSE, OPEN, TRUE } from "./literals.ts";
import type { ProofLog } from "./proof-log.ts";
import { Propagator } from "./propagator.ts";
import { deriveRefusal } from "./refusal.ts";
import { Search, type Limits, type Verdict } from "./search.ts";

// A variable's part in the searches.
const ASLEEP = 0;
const IN_FOCUS = 1;
const ALWAYS = 2;
/** It switched on a temporary clause, which is still in the arena. */
const SPENT = 3;

const SWITCHES_PER_SWEEP = 200;
const MOST_FAVOURED = 40;

/**
 * Literals are the solver's inner ones, `2v` and `2v + 1`. "Unsatisfiable" always holds of all the
 * clauses. "Satisfiable" does if those with a variable out of focus only define such variables.
 */
export class FocusedSolver {
  readonly formula: Formula;
  private readonly state = new Propagator();
  private readonly search: Search;
  private variables = 1;
  private parts = new Uint8Array(0);
  /** The variables that `v` is a function of are from `operandsEnd[v - 1]` to `operandsEnd[v]`. */
  private readonly operands = new IntStack();
  private operandsEnd = new Int32Array(0);
  private readonly inFocus = new IntStack();
  private readonly freeSwitches = new IntStack();
  private readonly spentSwitches = new IntStack();
  private readonly literals = new IntStack();
  private blamed: Set<number> | undefined;

  constructor(proof?: ProofLog) {
    this.formula = new Formula(this.state, proof);
    this.search = new Search(this.formula, false);
    this.reserve(64);
  }

  get work(): number {
    return this.state.ticks;
  }

  /** The positive literal of a new variable, which clauses will make a function of `operands`. */
  newVariable(operands: readonly number[]): number {
    const variable = this.variables++;
    if (variable === this.parts.length) this.reserve(2 * variable);
    for (const operand of operands) this.operands.push(operand >> 1);
    this.operandsEnd[variable] = this.operands.size;
    this.state.values[2 * variable] = this.state.values[2 * variable + 1] = DORMANT;
    this.search.decider.add(variable);
    return 2 * variable;
  }

  /** From now on the variable's cone is that of an equal literal. It must have had operands. */
  redirect(literal: number, equal: number): void {
    const variable = literal >> 1;
    const { operands, operandsEnd } = this;
    operands.items.fill(equal >> 1, operandsEnd[variable - 1], operandsEnd[variable]);
  }

  /** `name` is what the proof log calls the clause. */
  addClause(literals: readonly number[], name = 0): void {
    this.search.decider.backtrack(0);
    this.formula.add(this.stackOf(literals), 0, name);
  }

  /** Keeps the cones of these literals in every focus. */
  alwaysFocus(roots: readonly number[]): void {
    const kept = this.inFocus.size;
    this.wake(roots, ALWAYS);
    this.inFocus.size = kept;
  }

  /** Adds the cones of these literals to the focus. */
  widenFocus(roots: readonly number[]): void {
    this.wake(roots, IN_FOCUS);
  }

  /** Makes these literals the focus, without their cones, and the first to be decided. */
  focusOnly(literals: readonly number[]): void {
    this.clearFocus();
    for (const literal of literals) {
      this.wakeVariable(literal >> 1, IN_FOCUS);
      if (!this.state.isFixed(literal >> 1)) this.search.decider.add(literal >> 1);
    }
  }

  /** Has the next search decide first on the variables just below these literals. */
  favour(roots: readonly number[]): void {
    const { operands, operandsEnd, search, state } = this;
    const near = new Set(roots.map((root) => root >> 1));
    for (const variable of near) {
      if (near.size >= MOST_FAVOURED) break;
      for (let at = operandsEnd[variable - 1]!; at < operandsEnd[variable]!; at++) {
        near.add(operands.items[at]!);
      }
    }
    for (const variable of [...near].reverse()) {
      if (!state.isFixed(variable)) search.decider.add(variable);
    }
  }

  clearFocus(): void {
    this.search.decider.backtrack(0);
    const { parts, inFocus } = this;
    const values = this.state.values;
    for (let i = 0; i < inFocus.size; i++) {
      const variable = inFocus.items[i]!;
      if (parts[variable] !== IN_FOCUS) continue;
      parts[variable] = ASLEEP;
      if (values[2 * variable] === OPEN) values[2 * variable] = values[2 * variable + 1] = DORMANT;
    }
    inFocus.size = 0;
  }

  /** The assumptions, and the clause that holds for this solve alone, must be in focus. */
  solve(assumptions: readonly number[], limits: Limits, temporary?: readonly number[]): Verdict {
    const { search, literals } = this;
    this.retireSwitch();
    const on = temporary ? this.addTemporary(temporary) : 0;
    literals.size = 0;
    if (on !== 0) literals.push(on);
    for (const assumption of assumptions) literals.push(assumption);
    search.assume(literals);
    this.blamed = undefined;
    search.decider.rewind();
    return search.run(limits);
  }

  /** After "satisfiable", until the next change. Out of focus, neither literal need be true. */
  isTrue(literal: number): boolean {
    return this.state.values[literal] === TRUE;
  }

  /** After "unsatisfiable": whether this is among the assumptions to blame. */
  hasFailed(assumption: number): boolean {
    this.blamed ??= new Set(this.search.failed?.view());
    return this.blamed.has(assumption);
  }

  /** After "unsatisfiable": adds the clause that denies the assumptions to blame. */
  keepRefusal(): void {
    const { formula, search } = this;
    if (!search.failed) return;
    const name = deriveRefusal(formula, search.failed);
    search.decider.backtrack(0);
    formula.add(search.failed, 0, name);
    formula.propagate();
  }

  /** Whether propagation has found the literal true under no assumption. */
  isFact(literal: number): boolean {
    return this.isTrue(literal) && this.state.isFixed(literal >> 1);
  }

  private wake(roots: readonly number[], part: number): void {
    this.search.decider.backtrack(0);
    const { parts, inFocus, operandsEnd } = this;
    const operands = this.operands.items;
    const start = inFocus.size;
    for (const root of roots) this.wakeVariable(root >> 1, part);
    for (let i = start; i < inFocus.size; i++) {
      const variable = inFocus.items[i]!;
      for (let at = operandsEnd[variable - 1]!, end = operandsEnd[variable]!; at < end; at++) {
        if (parts[operands[at]!]! < part) this.wakeVariable(operands[at]!, part);
      }
    }
    this.state.ticks += (inFocus.size - start) >> 2;
  }

  private wakeVariable(variable: number, part: number): void {
    if (this.parts[variable]! >= part) return;
    const values = this.state.values;
    this.parts[variable] = part;
    this.inFocus.push(variable);
    if (values[2 * variable] === DORMANT) values[2 * variable] = values[2 * variable + 1] = OPEN;
  }

  /** Adds a clause under a switch, and returns the literal that turns it on. */
  private addTemporary(clause: readonly number[]): number {
    const { freeSwitches, spentSwitches } = this;
    if (spentSwitches.size >= SWITCHES_PER_SWEEP + (this.state.arena.end >> 8)) this.sweep();
    const on = freeSwitches.size > 0 ? freeSwitches.pop() : this.newVariable([]);
    spentSwitches.push(on);
    this.parts[on >> 1] = SPENT;
    this.state.values[on] = this.state.values[on ^ 1] = OPEN;
    this.stackOf(clause).push(on ^ 1);
    this.formula.add(this.literals, 0, 0);
    return on;
  }

  /** A dormant switch hides its clause, and all that was learnt from it. */
  private retireSwitch(): void {
    this.search.decider.backtrack(0);
    const { items, size } = this.spentSwitches;
    const values = this.state.values;
    const on = size > 0 ? items[size - 1]! : 0;
    if (on !== 0 && values[on] === OPEN) values[on] = values[on ^ 1] = DORMANT;
  }

  /** Deletes the clauses of the spent switches, which can then serve again. */
  private sweep(): void {
    const { parts, spentSwitches } = this;
    const { arena, values } = this.state;
    const words = arena.words;
    this.formula.propagate();
    for (let clause = 0; clause < arena.end; clause = arena.after(clause)) {
      for (let at = clause + LITERALS, stop = arena.after(clause); at < stop; at++) {
        if (parts[words[at]! >> 1] === SPENT) arena.delete(clause);
      }
    }
    this.formula.simplify();
    this.formula.collectGarbage();
    while (spentSwitches.size > 0) {
      const on = spentSwitches.pop();
      if (values[on] !== FALSE) this.freeSwitches.push(on);
    }
  }

  private stackOf(literals: readonly number[]): IntStack {
    this.literals.size = 0;
    for (const literal of literals) this.literals.push(literal);
    return this.literals;
  }

  private reserve(capacity: number): void {
    this.parts = grown(this.parts, capacity);
    this.operandsEnd = grown(this.operandsEnd, capacity);
    this.state.reserve(capacity);
    this.formula.reserve(capacity);
    this.search.reserve(capacity);
  }
}

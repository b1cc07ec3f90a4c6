import { GLUE, LIFE, LITERALS, NO_CLAUSE, PROOF, SIZE } from "./arena.ts";
import { grown, IntStack } from "./arrays.ts";
import type { Formula } from "./formula.ts";
import type { ProofLog } from "./proof-log.ts";
import type { Propagator } from "./propagator.ts";
import { CORE_GLUE, lifeAfterUse } from "./reduction.ts";

// What the analysis of the current conflict knows of a variable.
const UNSEEN = 0;
/** In the learnt clause, or resolved away on the way to it. */
const SEEN = 1;
/** Implied by the rest of the learnt clause. */
const IMPLIED = 2;
const NOT_IMPLIED = 3;
/** Its hint has been given, or is on its way. */
const HINTED = 4;

const MAX_MINIMISATION_DEPTH = 200;

/** Learns a clause from a conflict, and finds the assumptions to blame for a failed one. */
export class Analysis {
  /** The asserting literal, then one from the level to return to, then the others. */
  readonly learnt = new IntStack();
  glue = 0;
  /** The proof log's name for the learnt clause. */
  name = 0;
  /** The variables that took part in the conflict. */
  readonly involved = new IntStack();

  private readonly state: Propagator;
  private marks = new Uint8Array(0);
  private readonly marked = new IntStack();
  private readonly resolved = new IntStack();
  private readonly dropped = new IntStack();
  private readonly pending = new IntStack();
  private levelStamps = new Float64Array(8);
  private stamp = 0;

  constructor(private readonly formula: Formula) {
    this.state = formula.state;
  }

  reserve(variables: number): void {
    this.marks = grown(this.marks, variables);
  }

  /** Sets the public fields from a clause falsified above level 0. Returns the level to go to. */
  analyse(conflict: number): number {
    const level = this.state.decisions.size;
    if (level >= this.levelStamps.length) this.levelStamps = new Float64Array(4 * level);
    this.resolveToFirstUip(conflict);
    this.glue = this.stampLevels(this.learnt.items, 1, this.learnt.size);
    this.minimise();
    if (this.formula.proof) this.justify(this.formula.proof);
    this.unmark(this.involved);
    this.unmark(this.marked);
    return this.placeSecondWatch();
  }

  /** The false assumption `failed`, and the decisions that made it false. */
  blame(failed: number): IntStack {
    const { levels, reasons, arena } = this.state;
    const { marks, marked, learnt } = this;
    const words = arena.words;
    learnt.size = marked.size = 0;
    learnt.push(failed);
    const pending = this.pending;
    pending.push(failed);
    while (pending.size > 0) {
      const literal = pending.pop();
      const variable = literal >> 1;
      if (marks[variable] !== UNSEEN || levels[variable] === 0) continue;
      marks[variable] = SEEN;
      marked.push(variable);
      const reason = reasons[variable]!;
      if (reason === NO_CLAUSE) learnt.push(literal ^ 1);
      else {
        for (let at = reason + LITERALS, stop = arena.after(reason); at < stop; at++) {
          pending.push(words[at]!);
        }
      }
    }
    this.unmark(marked);
    return learnt;
  }

  private resolveToFirstUip(conflict: number): void {
    const { marks, learnt, involved, resolved, state } = this;
    const { levels, reasons, trail } = state;
    const words = state.arena.words;
    const level = state.decisions.size;
    involved.size = resolved.size = this.marked.size = 0;
    learnt.size = 1;
    let unresolved = 0;
    let index = state.assigned;
    let clause = conflict;
    for (;;) {
      resolved.push(words[clause + PROOF]!);
      if (words[clause + GLUE]! > CORE_GLUE) this.noteUse(clause);
      const stop = clause + LITERALS + words[clause + SIZE]!;
      for (let at = clause + LITERALS; at < stop; at++) {
        const variable = words[at]! >> 1;
        if (marks[variable] !== UNSEEN) continue;
        const itsLevel = levels[variable]!;
        if (itsLevel === 0) {
          this.hintUnit(variable);
          continue;
        }
        marks[variable] = SEEN;
        involved.push(variable);
        if (itsLevel === level) unresolved++;
        else learnt.push(words[at]!);
      }
      do index--;
      while (marks[trail[index]! >> 1] === UNSEEN);
      if (--unresolved === 0) break;
      clause = reasons[trail[index]! >> 1]!;
    }
    learnt.items[0] = trail[index]! ^ 1;
  }

  private noteUse(clause: number): void {
    const words = this.state.arena.words;
    const first = clause + LITERALS;
    const glue = this.stampLevels(words, first, first + words[clause + SIZE]!);
    if (glue < words[clause + GLUE]!) words[clause + GLUE] = glue;
    words[clause + LIFE] = lifeAfterUse(words[clause + GLUE]!);
  }

  /** Gives a new stamp to the levels of some literals, and counts those levels. */
  private stampLevels(literals: Int32Array, start: number, end: number): number {
    const { levelStamps } = this;
    const levels = this.state.levels;
    const stamp = ++this.stamp;
    let count = 0;
    for (let at = start; at < end; at++) {
      const level = levels[literals[at]! >> 1]!;
      if (levelStamps[level] === stamp) continue;
      levelStamps[level] = stamp;
      count++;
    }
    return count;
  }

  /** Moves the literals that the others imply from `learnt` to `dropped`. */
  private minimise(): void {
    const { learnt, dropped, marks } = this;
    const items = learnt.items;
    let size = 1;
    dropped.size = 0;
    for (let i = 1; i < learnt.size; i++) {
      const variable = items[i]! >> 1;
      if (this.isImplied(variable, 0)) {
        marks[variable] = IMPLIED;
        dropped.push(variable);
      } else items[size++] = items[i]!;
    }
    learnt.size = size;
  }

  private isImplied(variable: number, depth: number): boolean {
    const { marks, state } = this;
    const reason = state.reasons[variable]!;
    if (reason === NO_CLAUSE || depth > MAX_MINIMISATION_DEPTH) return false;
    const words = state.arena.words;
    const stop = reason + LITERALS + words[reason + SIZE]!;
    for (let at = reason + LITERALS; at < stop; at++) {
      const cause = words[at]! >> 1;
      const mark = marks[cause];
      if (mark === NOT_IMPLIED) return false;
      if (mark !== UNSEEN || cause === variable) continue;
      const level = state.levels[cause]!;
      if (level === 0) continue;
      // On a level where the clause has no literal, the causes lead back to a decision.
      if (this.levelStamps[level] !== this.stamp) return false;
      const implied = this.isImplied(cause, depth + 1);
      marks[cause] = implied ? IMPLIED : NOT_IMPLIED;
      this.marked.push(cause);
      if (!implied) return false;
    }
    return true;
  }

  /** Logs the learnt clause: each dropped literal after its causes, then the resolved clauses. */
  private justify(proof: ProofLog): void {
    const { marks, dropped, resolved } = this;
    const { levels, reasons, arena } = this.state;
    const words = arena.words;
    // Depth first, with `dropped` as the stack. `~reason` there stands for a hint that is due.
    while (dropped.size > 0) {
      const variable = dropped.pop();
      if (variable < 0) proof.hints.push(words[~variable + PROOF]!);
      if (variable < 0 || marks[variable] !== IMPLIED) continue;
      marks[variable] = HINTED;
      const reason = reasons[variable]!;
      dropped.push(~reason);
      for (let at = reason + LITERALS, stop = arena.after(reason); at < stop; at++) {
        const cause = words[at]! >> 1;
        if (marks[cause] === IMPLIED) dropped.push(cause);
        else if (marks[cause] === UNSEEN && levels[cause] === 0) this.hintUnit(cause);
      }
    }
    while (resolved.size > 0) proof.hints.push(resolved.pop());
    this.name = proof.derive(this.learnt);
  }

  private hintUnit(variable: number): void {
    this.marks[variable] = HINTED;
    this.marked.push(variable);
    this.formula.proof?.hints.push(this.formula.unitProofs[variable]!);
  }

  private unmark(variables: IntStack): void {
    const { items, size } = variables;
    for (let i = 0; i < size; i++) this.marks[items[i]!] = UNSEEN;
  }

  private placeSecondWatch(): number {
    const { items, size } = this.learnt;
    const levels = this.state.levels;
    let highest = 0;
    for (let i = 1; i < size; i++) {
      const literal = items[i]!;
      if (levels[literal >> 1]! <= highest) continue;
      highest = levels[literal >> 1]!;
      items[i] = items[1]!;
      items[1] = literal;
    }
    return highest;
  }
}

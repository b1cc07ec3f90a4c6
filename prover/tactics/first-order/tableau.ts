// The connection tableau search, with regularity, lemmas and iterative deepening.
import { append } from "../../core/memo.ts";
import { Bindings, copied, type Cells, type Tree } from "./trees.ts";

export interface Signed {
  readonly atom: Tree;
  readonly positive: boolean;
}

export interface Row {
  readonly literals: readonly Signed[];
  /** Whether the clause comes from the negated conclusion. */
  readonly fromGoal: boolean;
}

/** One use of a clause in a closed tableau. */
export interface Copy<R extends Row> {
  readonly row: R;
  readonly cells: Cells;
}

/** The work that is left, shared by all the searches of one tactic. */
export interface Budget {
  work: number;
}

/**
 * `depth` bounds the length of a branch and `size` the number of literals. `greedy` is like
 * `depth`, but keeps the first way to close each literal, which is incomplete and often far faster.
 */
type Strategy = "greedy" | "depth" | "size";
const STRATEGIES: readonly Strategy[] = ["greedy", "depth", "size"];
/** Each literal of a tableau takes a few frames of the stack. */
const MOST_LITERALS = 800;
const FIRST_SLICE = 500;

interface Chain extends Signed {
  readonly rest: Chain | undefined;
}

/** What the literals of one clause in the tableau have in common. */
interface Place {
  readonly literals: readonly Signed[];
  readonly path: Chain | undefined;
  readonly depth: number;
  /** Whether the path has no variable, so that closing a ground literal binds none. */
  readonly ground: boolean;
  /** Closes the rest of the tableau. */
  readonly next: () => boolean;
}

const keyOf = (atom: Tree, positive: boolean): number => 2 * atom.symbol + Number(positive);
const finished = (): boolean => true;

/** Leaves out the clauses with a literal that nothing could close. */
function connected<R extends Row>(rows: readonly R[]): readonly R[] {
  const keys = new Set(rows.flatMap((row) => row.literals.map((l) => keyOf(l.atom, l.positive))));
  const kept = rows.filter((row) =>
    row.literals.every((l) => keys.has(keyOf(l.atom, !l.positive))),
  );
  return kept.length < rows.length ? connected(kept) : rows;
}

class Tableau<R extends Row> {
  readonly copies: Copy<R>[] = [];
  readonly #bindings = new Bindings(0);
  readonly #entries = new Map<number, { row: R; atom: Tree; others: Signed[] }[]>();
  readonly #starts: readonly R[];
  #limit = 0;
  #limited = false;
  #size = 0;

  constructor(
    rows: readonly R[],
    readonly strategy: Strategy,
  ) {
    for (const row of rows) {
      row.literals.forEach(({ atom, positive }, k) => {
        const others = row.literals.toSpliced(k, 1);
        append(this.#entries, keyOf(atom, positive), { row, atom, others });
      });
    }
    // Every refutation uses a clause without positive literals, and most use the goal.
    const goals = rows.filter((row) => row.fromGoal);
    const negative = rows.filter((row) => !row.fromGoal && !row.literals.some((l) => l.positive));
    this.#starts = strategy === "depth" || goals.length === 0 ? [...goals, ...negative] : goals;
  }

  /** Deepens until the work runs out. A later call starts again from the limit that was reached. */
  deepen(slice: number, budget: Budget): "closed" | "open" | "unfinished" {
    const bindings = this.#bindings;
    bindings.work = slice;
    let closed = false;
    for (this.#limited = true; this.#limited && !closed; this.#limit++) {
      this.#limited = false;
      closed = this.#starts.some((row) => this.#start(row));
      if (--bindings.work < 0) break;
    }
    budget.work -= slice - bindings.work;
    return closed ? "closed" : bindings.work < 0 ? "unfinished" : "open";
  }

  #start(row: R): boolean {
    const cells: Cells = [];
    const literals = this.#copy(row.literals, cells);
    this.#bindings.undo(0);
    this.copies.splice(0, Infinity, { row, cells });
    this.#size = 0;
    return this.#close({ literals, path: undefined, depth: 0, ground: true, next: finished }, 0);
  }

  #copy(literals: readonly Signed[], cells: Cells): Signed[] {
    this.#bindings.work -= 2 * literals.length;
    return literals.map(({ atom, positive }) => ({ atom: copied(atom, cells), positive }));
  }

  #contains(chain: Chain | undefined, { atom, positive }: Signed): boolean {
    for (; chain; chain = chain.rest) {
      if (chain.positive === positive && this.#bindings.identical(chain.atom, atom)) return true;
    }
    return false;
  }

  /** Closes the literals from `index` on, then the rest. The lemmas are closed already. */
  #close(place: Place, index: number, lemmas?: Chain): boolean {
    const { literals, path } = place;
    const literal = literals[index];
    if (!literal) return place.next();
    const bindings = this.#bindings;
    for (let k = index; k < literals.length; k++) {
      if (this.#contains(path, literals[k]!)) return false;
    }
    if (this.#contains(lemmas, literal)) return this.#close(place, index + 1, lemmas);
    const mark = bindings.trail.length;
    for (let above = path; above; above = above.rest) {
      if (above.positive === literal.positive) continue;
      if (bindings.unify(above.atom, literal.atom)) {
        const isFinal = this.strategy === "greedy" || bindings.trail.length === mark;
        if (this.#close(place, index + 1, lemmas)) return true;
        if (isFinal) return false;
      }
      bindings.undo(mark);
    }
    return this.#extend(place, index, lemmas);
  }

  #extend(place: Place, index: number, lemmas: Chain | undefined): boolean {
    const bindings = this.#bindings;
    const { atom, positive } = place.literals[index]!;
    const [mark, count, size] = [bindings.trail.length, this.copies.length, this.#size];
    const bySize = this.strategy === "size";
    const ground = !bySize && place.ground && bindings.lacks(atom);
    const commits = ground || this.strategy === "greedy";
    const path = { atom, positive, rest: place.path };
    const learnt = { atom, positive, rest: lemmas };
    const next = commits ? finished : this.#close.bind(this, place, index + 1, learnt);
    let committed = false;
    for (const entry of this.#entries.get(keyOf(atom, !positive)) ?? []) {
      if (committed || --bindings.work < 0) return false;
      const cells: Cells = [];
      if (bindings.unifyCopy(entry.atom, cells, atom)) {
        this.#size = size + entry.others.length;
        const extent = bySize ? this.#size : place.depth + Math.sign(entry.others.length);
        if (extent > this.#limit || this.#size > MOST_LITERALS) this.#limited = true;
        else {
          this.copies.push({ row: entry.row, cells });
          const literals = this.#copy(entry.others, cells);
          if (this.#close({ literals, path, depth: place.depth + 1, ground, next }, 0, lemmas)) {
            if (!commits || this.#close(place, index + 1, learnt)) return true;
            committed = true;
          }
          this.copies.length = count;
        }
        this.#size = size;
      }
      bindings.undo(mark);
    }
    return false;
  }
}

/**
 * Copies of clauses that contradict each other under the bindings in their cells. Each strategy
 * takes turns on each of the sets of clauses, with ever more work.
 */
export function closeTableau<R extends Row>(
  sets: readonly (readonly R[])[],
  budget: Budget,
): Copy<R>[] | undefined {
  const running = new Set(
    sets.flatMap((all) => {
      const rows = connected(all).toSorted((a, b) => a.literals.length - b.literals.length);
      const tableaux = STRATEGIES.map((strategy) => new Tableau(rows, strategy));
      return tableaux.map((tableau) => ({ tableau, rows }));
    }),
  );
  for (let slice = FIRST_SLICE; running.size > 0; slice *= 3) {
    for (const turn of running) {
      if (budget.work <= 0) return undefined;
      const result = turn.tableau.deepen(Math.min(slice, budget.work), budget);
      if (result === "closed") return turn.tableau.copies;
      if (result === "unfinished") continue;
      running.delete(turn);
      // The complete strategy has seen all there is, so the others would find nothing.
      if (turn.tableau.strategy !== "depth") continue;
      for (const other of running) if (other.rows === turn.rows) running.delete(other);
    }
  }
  return undefined;
}

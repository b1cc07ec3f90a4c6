import { type Arena, LITERALS, SIZE } from "./arena.ts";
import { grown } from "./arrays.ts";

/**
 * For each literal, the clauses to visit when it becomes false. A watch is two words: a blocker
 * (another literal of the clause) and the clause. A binary clause is stored as `~clause`, and its
 * blocker is all the rest of it, so propagation never has to read it from the arena.
 */
export class Watches {
  pool = new Int32Array(256);
  /** At `4 * literal`: where its list starts in the pool, its end, and the end of its room. */
  lists = new Int32Array(0);
  private used = 0;

  reserve(variables: number): void {
    this.lists = grown(this.lists, 8 * variables);
  }

  add(literal: number, blocker: number, tagged: number): void {
    const lists = this.lists;
    const list = literal << 2;
    if (lists[list + 1] === lists[list + 2]) this.enlarge(list);
    const end = lists[list + 1]!;
    this.pool[end] = blocker;
    this.pool[end + 1] = tagged;
    lists[list + 1] = end + 2;
  }

  attach(words: Int32Array, clause: number): void {
    const first = words[clause + LITERALS]!;
    const second = words[clause + LITERALS + 1]!;
    const tagged = words[clause + SIZE] === 2 ? ~clause : clause;
    this.add(first, second, tagged);
    this.add(second, first, tagged);
  }

  /** Watches exactly the clauses of a compacted arena, with the binary ones first in each list. */
  rebuild(arena: Arena): void {
    const { words, end } = arena;
    const lists = this.lists.fill(0);
    for (let clause = 0; clause < end; clause = arena.after(clause)) {
      lists[words[clause + LITERALS]! << 2]! += 2;
      lists[words[clause + LITERALS + 1]! << 2]! += 2;
    }
    let used = 0;
    for (let list = 0; list < lists.length; list += 4) {
      const length = lists[list]!;
      lists[list] = lists[list + 1] = used;
      if (length > 0) used += length + 2 * (length >> 2) + 2;
      lists[list + 2] = used;
    }
    this.used = used;
    if (used > this.pool.length) this.pool = new Int32Array(2 * used);
    for (let clause = 0; clause < end; clause = arena.after(clause)) {
      if (words[clause + SIZE] === 2) this.attach(words, clause);
    }
    for (let clause = 0; clause < end; clause = arena.after(clause)) {
      if (words[clause + SIZE] !== 2) this.attach(words, clause);
    }
  }

  /** Moves a full list to the end of the pool. The next rebuild reclaims its old place. */
  private enlarge(list: number): void {
    const lists = this.lists;
    const start = lists[list]!;
    const length = lists[list + 1]! - start;
    const to = this.used;
    this.used += 2 * length + 6;
    if (this.used > this.pool.length) this.pool = grown(this.pool, 2 * this.used);
    const pool = this.pool;
    for (let i = 0; i < length; i++) pool[to + i] = pool[start + i]!;
    lists[list] = to;
    lists[list + 1] = to + length;
    lists[list + 2] = this.used;
  }
}

import { expect, test } from "vitest";
import { Bdds } from "../../prover/solvers/bdd/bdds.ts";
import { FALSE, LimitReached, TRUE } from "../../prover/solvers/bdd/nodes.ts";
import { candidateOrders } from "../../prover/solvers/bdd/order.ts";
import { seeded } from "./formulas.ts";

const LEVELS = [0, 2, 4, 6, 8, 10];
const ROWS = Array.from({ length: 1 << LEVELS.length }, (_, row) => row);

function tableOf(bdds, f) {
  return ROWS.map((row) => LEVELS.reduce((g, level, k) => bdds.child(g, level, (row >> k) & 1), f));
}

test("operations agree with truth tables, in a table that is collected again and again", () => {
  const bdds = new Bdds(64);
  const below = seeded(1);
  const variable = (k) => ({ f: bdds.variable(LEVELS[k]), table: ROWS.map((r) => (r >> k) & 1) });
  const pool = [...LEVELS.keys(), ...LEVELS.keys()].map(variable);
  for (const { f } of pool) bdds.keep(f);
  for (let round = 0; round < 1500; round++) {
    const [a, b, k] = [pool[below(pool.length)], pool[below(pool.length)], below(LEVELS.length)];
    const both = (row) => a.table[row] & b.table[row];
    const [f, valueAt] = [
      [bdds.and(a.f, b.f), both],
      [bdds.or(a.f ^ 1, b.f), (row) => (a.table[row] ^ 1) | b.table[row]],
      [bdds.xor(a.f, b.f), (row) => a.table[row] ^ b.table[row]],
      [bdds.shift(bdds.shift(a.f ^ 1, 1), -1), (row) => a.table[row] ^ 1],
      [bdds.andExists(a.f, b.f, bdds.cubeOver([LEVELS[k]])), (r) => both(r) | both(r ^ (1 << k))],
    ][below(5)];
    const table = ROWS.map(valueAt);
    const slot = LEVELS.length + below(LEVELS.length);
    bdds.release(pool[slot].f);
    pool[slot] = { f: bdds.keep(f), table };
    bdds.collectIfCrowded();
    expect(tableOf(bdds, f).join("")).toBe(table.join(""));
    expect(bdds.count(f, LEVELS)).toBe(BigInt(table.filter(Boolean).length));
    // Equal functions are equal edges.
    expect(pool.every((each) => (each.f === f) === (each.table.join() === table.join()))).toBe(
      true,
    );
  }
  expect(bdds.collections).toBeGreaterThan(10);
  expect(bdds.used).toBeLessThan(400);
});

test("counts are exact beyond 2^53", () => {
  const bdds = new Bdds();
  const levels = Array.from({ length: 200 }, (_, level) => level);
  expect(bdds.count(bdds.cubeOver(levels) ^ 1, levels)).toBe(2n ** 200n - 1n);
  expect([FALSE, TRUE].map((f) => bdds.count(f, levels))).toEqual([0n, 2n ** 200n]);
});

test("work that outgrows its allowance, or the node limit, is given up", () => {
  const bdds = new Bdds();
  const equalHalves = () =>
    bdds.allOf(
      Array.from({ length: 12 }, (_, k) => bdds.xor(bdds.variable(k), bdds.variable(k + 12)) ^ 1),
    );
  expect(bdds.attempt(100, equalHalves)).toBeUndefined();
  bdds.limit(Infinity, 1000, Infinity);
  expect(() => bdds.attempt(1e9, equalHalves)).toThrow(LimitReached);
  bdds.limit(Infinity, Infinity, Infinity);
  expect(bdds.count(equalHalves(), [...Array(24).keys()])).toBe(4096n);
});

test("the first order of a shuffled chain is the chain", () => {
  const below = seeded(2);
  const variables = [...Array(40).keys()];
  const chain = variables
    .map((k) => [below(1e6), k])
    .sort(([a], [b]) => a - b)
    .map(([, k]) => k);
  const links = chain.slice(1).map((variable, k) => [chain[k], variable]);
  const [order] = candidateOrders([variables], links);
  const spans = links.map(([a, b]) => Math.abs(order.indexOf(a) - order.indexOf(b)));
  expect(order.toSorted((a, b) => a - b)).toEqual(variables);
  expect(spans.filter((span) => span === 1).length).toBeGreaterThanOrEqual(38);
});

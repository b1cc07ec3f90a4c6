// Variable orders from structure: variables that are used together should lie together.

/** Variables are numbered from 0. A group lists distinct variables that one event or gate uses. */
type Groups = readonly (readonly number[])[];
/** The variables, from the top of a BDD down. */
export type Order = readonly number[];

const FORCE_ROUNDS = 60;
const GREEDY_STARTS = 8;

function positionsIn(order: Order): Int32Array {
  const positions = new Int32Array(order.length);
  order.forEach((variable, position) => (positions[variable] = position));
  return positions;
}

function groupsByVariable(count: number, groups: Groups): number[][] {
  const memberships = Array.from({ length: count }, (): number[] => []);
  groups.forEach((group, k) => group.forEach((variable) => memberships[variable]!.push(k)));
  return memberships;
}

/**
 * The logarithm of a guess at a BDD's size. What crosses a cut is bounded by the variables on
 * either side that share a group with the other side, of which perhaps half are independent.
 */
function costOf(order: Order, groups: Groups): number {
  const positions = positionsIn(order);
  const [first, last] = [Int32Array.from(order.keys()), Int32Array.from(order.keys())];
  for (const group of groups) {
    const places = group.map((variable) => positions[variable]!);
    const [low, high] = [Math.min(...places), Math.max(...places)];
    for (const place of places) {
      first[place] = Math.min(first[place]!, low);
      last[place] = Math.max(last[place]!, high);
    }
  }
  const [above, below] = [new Int32Array(order.length), new Int32Array(order.length)];
  for (let place = 0; place < order.length; place++) {
    above[place]!++;
    above[last[place]!]!--;
    below[first[place]!]!++;
    below[place]!--;
  }
  let [upper, lower, total] = [0, 0, 0];
  for (let cut = 0; cut < order.length; cut++) {
    upper += above[cut]!;
    lower += below[cut]!;
    total += 2 ** (Math.min(upper, lower) / 2);
  }
  return Math.log2(total);
}

/** Aloul's FORCE: each variable moves to the mean of its groups' centres, again and again. */
function force(start: Order, groups: Groups, memberships: Groups): Order {
  const mean = (members: readonly number[], values: ArrayLike<number>) =>
    members.reduce((sum, member) => sum + values[member]!, 0) / members.length;
  let [order, best, bestCost] = [start, start, Infinity];
  for (let round = 0; round < FORCE_ROUNDS; round++) {
    const positions = positionsIn(order);
    const centres = groups.map((group) => mean(group, positions));
    const aims = memberships.map((own, k) => (own.length > 0 ? mean(own, centres) : positions[k]!));
    order = order.toSorted((a, b) => aims[a]! - aims[b]!);
    const cost = costOf(order, groups);
    if (cost < bestCost) [best, bestCost] = [order, cost];
    if (order.every((variable, position) => positions[variable] === position)) break;
  }
  return best;
}

/** Next comes the variable whose groups are nearest to complete, and were touched last. */
function greedy(start: number, groups: Groups, memberships: Groups): Order {
  const placed = new Int32Array(groups.length);
  const touched = new Int32Array(memberships.length);
  const scores = new Float64Array(memberships.length);
  const left = new Set(memberships.keys());
  const order: number[] = [];
  for (let next = start; left.delete(next);) {
    order.push(next);
    for (const group of memberships[next]!) {
      placed[group]!++;
      for (const variable of groups[group]!) {
        scores[variable]! += 1 / (groups[group]!.length - 1) / memberships[variable]!.length;
        touched[variable] = order.length;
      }
    }
    let best = -Infinity;
    for (const variable of left) {
      const score = scores[variable]! + touched[variable]! * 1e-6;
      if (score > best) [next, best] = [variable, score];
    }
  }
  return order;
}

/** Distinct orders that are worth a try, the most promising first. */
export function candidateOrders(seeds: readonly Order[], allGroups: Groups): Order[] {
  const count = seeds[0]!.length;
  const groups = allGroups.filter((group) => group.length > 1);
  if (groups.length === 0) return [seeds[0]!];
  const memberships = groupsByVariable(count, groups);
  const ranked = (orders: readonly Order[]) =>
    [...new Map(orders.map((order) => [order.join(), order])).values()]
      .map((order) => ({ order, cost: costOf(order, groups) }))
      .sort((a, b) => a.cost - b.cost)
      .map(({ order }) => order);
  const grown = Array.from({ length: GREEDY_STARTS }, (_, k) =>
    greedy(Math.floor((k * count) / GREEDY_STARTS), groups, memberships),
  );
  const starts = [...seeds, ranked(grown)[0]!];
  return ranked([...starts, ...starts.map((order) => force(order, groups, memberships))]);
}

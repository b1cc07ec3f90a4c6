// The decision procedures against direct computation.
import fc from "fast-check";
import { expect, test } from "vitest";
import { arith, auto, congruence, evaluate, firstOrder, sat } from "../../prover/index.ts";
import { solveLinear } from "../../prover/solvers/linear.ts";
import { failure, proves, valuesOf } from "./common.ts";

const FALSIFIED = /^(these values falsify the goal|the goal is false)$/;
const operations = {
  "+": (a, b) => a + b,
  "-": (a, b) => (a > b ? a - b : 0n),
  "*": (a, b) => a * b,
  div: (a, b) => (b === 0n ? 0n : a / b),
  mod: (a, b) => (b === 0n ? a : a % b),
  "^": (a, b) => a ** b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  "=": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "&&": (p, q) => p && q,
  "||": (p, q) => p || q,
  "==>": (p, q) => !p || q,
  "<=>": (p, q) => p === q,
};

// An expression is a name, a number, or an operation with its two operands.
const text = (e) => (Array.isArray(e) ? `(${text(e[1])} ${e[0]} ${text(e[2])})` : String(e));
function value(e, at) {
  if (Array.isArray(e)) return operations[e[0]](value(e[1], at), value(e[2], at));
  return typeof e === "string" ? at[e] : e;
}
const applied = (names, left, right) => fc.tuple(fc.constantFrom(...names.split(" ")), left, right);
const nested = (names, leaf, depth) =>
  depth === 0
    ? leaf
    : applied(
        names,
        nested(names, leaf, depth - 1),
        fc.oneof(leaf, nested(names, leaf, depth - 1)),
      );
const upTo = (max) => fc.bigInt({ min: 0n, max });

function assignments([name, ...others], range) {
  if (!name) return [{}];
  return assignments(others, range).flatMap((rest) => range.map((v) => ({ ...rest, [name]: v })));
}

/** Runs the property, and checks that it met both true and false claims. */
function onBothKinds(arbitrary, numRuns, check) {
  const counts = [0, 0];
  fc.assert(
    fc.property(arbitrary, (claim) => void counts[Number(check(claim))]++),
    { seed: 2, numRuns },
  );
  expect(Math.min(...counts)).toBeGreaterThan(numRuns / 20);
}

test("numerals compute as bigint does", () => {
  const number = fc.oneof(upTo(3n), upTo(300n), upTo(2n ** 48n));
  const sums = fc.oneof(
    { arbitrary: applied("+ - * div mod < <= = !=", number, number), weight: 9 },
    { arbitrary: applied("^", upTo(9n), upTo(12n)), weight: 1 },
  );
  const property = fc.property(sums, (e) => {
    const result = value(e, {});
    proves(`${text(e)} = ${result}`, evaluate());
    failure(`${text(e)} = ${typeof result === "bigint" ? result + 1n : !result}`, evaluate());
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});

test("sat and auto prove tautologies, and falsify every other Boolean goal", () => {
  const all = assignments(["p", "q", "r"], [false, true]);
  const formula = nested("&& || ==> <=>", fc.constantFrom("p", "q", "r"), 3);
  onBothKinds(formula, 80, (claim) => {
    const statement = `forall p q r : bool. ${text(claim)}`;
    const isValid = all.every((at) => value(claim, at));
    for (const tactic of [sat(), auto(), firstOrder()]) {
      if (isValid) proves(statement, tactic);
      else expect(failure(statement, tactic).reason).toMatch(FALSIFIED);
    }
    if (!isValid) expect(value(claim, valuesOf(failure(statement, sat())))).toBe(false);
    return isValid;
  });
});

test("arith agrees with enumeration, and its values falsify", () => {
  const name = fc.constantFrom("x", "y", "z");
  const leaf = fc.oneof(
    name,
    upTo(9n),
    applied("*", upTo(5n), name),
    applied("div mod", name, upTo(4n)),
  );
  const sum = fc.oneof(leaf, applied("+ -", leaf, leaf));
  const formula = nested("&& || ==>", applied("< <= = !=", sum, sum), 2);
  const all = assignments(["x", "y", "z"], [0n, 1n, 2n, 3n, 4n]);
  onBothKinds(formula, 100, (body) => {
    const bounds = ["x", "y", "z"].map((each) => ["<=", each, 4n]);
    const claim = bounds.reduce((rest, bound) => ["==>", bound, rest], body);
    const statement = `forall x y z. ${text(claim)}`;
    const isValid = all.every((at) => value(claim, at));
    if (isValid) proves(statement, arith());
    else {
      const error = failure(statement, arith());
      expect(error.reason).toMatch(FALSIFIED);
      expect(value(claim, valuesOf(error))).toBe(false);
    }
    return isValid;
  });
});

test("congruence agrees with the partitions of the terms", () => {
  const terms = ["a", "b", "c", "f a", "f b", "f (f a)"];
  const applications = [
    ["a", "f a"],
    ["b", "f b"],
    ["f a", "f (f a)"],
  ];
  const models = terms
    .reduce(
      (partial, term) =>
        partial.flatMap((at) =>
          [...new Set([...Object.values(at), term])].map((v) => ({ ...at, [term]: v })),
        ),
      [{}],
    )
    .filter((at) =>
      applications.every(([x, fx]) =>
        applications.every(([y, fy]) => at[x] !== at[y] || at[fx] === at[fy]),
      ),
    );
  const term = fc.constantFrom(...terms);
  const equation = applied("=", term, term);
  const premises = fc.array(fc.oneof(equation, equation, applied("||", equation, equation)), {
    maxLength: 4,
  });
  onBothKinds(fc.tuple(equation, premises), 150, ([conclusion, given]) => {
    const claim = given.reduce((rest, premise) => ["==>", premise, rest], conclusion);
    const statement = `forall (f : 'a -> 'a) (a b c : 'a). ${text(claim)}`;
    const isValid = models.every((at) => value(claim, at));
    (isValid ? proves : failure)(statement, congruence());
    return isValid;
  });
});

const total = ({ coefficients, constant }, valueOf) =>
  [...coefficients].reduce((sum, [unknown, c]) => sum + c * valueOf(unknown), constant);

/** Checks that an inequality is given, or is the rounded sum that it says it is. */
function checkConsequence(step, given) {
  if (given.includes(step)) return;
  const sum = (part) =>
    [...step.sources].reduce((all, [each, weight]) => all + weight * part(each), 0n);
  for (const [source, weight] of step.sources) {
    expect(weight).toBeGreaterThan(0n);
    checkConsequence(source, given);
  }
  for (const unknown of [0, 1, 2]) {
    const coefficient = (each) => each.coefficients.get(unknown) ?? 0n;
    expect(sum(coefficient)).toBe(step.divisor * coefficient(step));
  }
  expect(sum((each) => each.constant)).toBeLessThan(step.divisor * (step.constant + 1n));
}

test("solveLinear gives true solutions and valid contradictions", () => {
  const inequality = (row, constant) => ({
    coefficients: new Map(row.map((c, k) => [k, c]).filter(([, c]) => c !== 0n)),
    constant,
  });
  const small = fc.bigInt({ min: -6n, max: 6n });
  const rows = fc.array(fc.tuple(fc.tuple(small, small, small), small), {
    minLength: 1,
    maxLength: 5,
  });
  const box = [0, 1, 2].flatMap((k) => [
    inequality([0n, 0n, 0n].with(k, 1n), 0n),
    inequality([0n, 0n, 0n].with(k, -1n), 4n),
  ]);
  const all = assignments(["0", "1", "2"], [0n, 1n, 2n, 3n, 4n]);
  let undecided = 0;
  onBothKinds(rows, 500, (drawn) => {
    const given = [...box, ...drawn.map(([row, constant]) => inequality(row, constant))];
    const satisfies = (valueOf) => given.every((each) => total(each, valueOf) >= 0n);
    const solvable = all.some((at) => satisfies((k) => at[k]));
    const result = solveLinear(given);
    if (result.kind === "solution") expect(satisfies((k) => result.values.get(k) ?? 0n)).toBe(true);
    else if (result.kind === "contradiction") {
      expect([solvable, result.proof.coefficients.size, result.proof.constant < 0n]).toEqual([
        false,
        0,
        true,
      ]);
      checkConsequence(result.proof, given);
    } else undecided++;
    return solvable;
  });
  expect(undecided).toBeLessThan(50);
});

test.each([
  "forall xs ys. xs ++ ys = ys ++ xs",
  "forall n xs. length (take n xs) = n",
  "forall m n. m * n = m + n",
  "forall m n. m div n * n = m",
  "forall f : nat -> nat. (forall x. f x = f (x + 1)) ==> f 0 = 1",
  "forall f. (forall x. f x < f (f x)) ==> f 0 = 1",
  "forall R. (forall x. exists y. R x y) ==> exists x. R x x",
  "forall f a b. (forall x y z. f (f x y) z = f x (f y z)) ==> f a b = f b a",
])("the false goal %s is refused, without a crash", (statement) => {
  for (const tactic of [auto(), arith(), congruence(), sat()]) failure(statement, tactic);
});

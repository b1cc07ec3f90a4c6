/** A seeded generator of integers from 0 to `bound - 1`. */
export function seeded(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return (bound: number) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}

/** Literals drawn independently, so that repeats and tautologies occur. */
export function randomLiterals(random: (bound: number) => number, variables: number, size: number) {
  return Array.from({ length: size }, () => (1 + random(variables)) * (random(2) ? 1 : -1));
}

export function flatten(clauses: number[][]) {
  return Int32Array.from(clauses.flatMap((clause) => [...clause, 0]));
}

export function satisfiableByBruteForce(clauses: number[][], variables: number) {
  for (let bits = 0; bits < 1 << variables; bits++) {
    const holds = (literal: number) => ((bits >> (Math.abs(literal) - 1)) & 1) === +(literal > 0);
    if (clauses.every((clause) => clause.some(holds))) return true;
  }
  return false;
}

/** One pigeon more than there are holes. The first clauses say that each pigeon has a hole. */
export function pigeonhole(holes: number) {
  const sits = (pigeon: number, hole: number) => pigeon * holes + hole + 1;
  const clauses = Array.from({ length: holes + 1 }, (_, pigeon) =>
    Array.from({ length: holes }, (_, hole) => sits(pigeon, hole)),
  );
  for (let hole = 0; hole < holes; hole++) {
    for (let a = 0; a <= holes; a++) {
      for (let b = 0; b < a; b++) clauses.push([-sits(a, hole), -sits(b, hole)]);
    }
  }
  return clauses;
}

/** The gates of `a * b` and `b * a`, and for each bit a literal saying that the two differ. */
export function multiplierMiter(width: number) {
  const clauses: number[][] = [[-1]];
  let variables = 1;
  const and = (a: number, b: number) => {
    const out = ++variables;
    clauses.push([-out, a], [-out, b], [out, -a, -b]);
    return out;
  };
  const xor = (a: number, b: number) => and(-and(a, b), -and(-a, -b));
  const multiply = (a: number[], b: number[]) => {
    const sum = a.map(() => 1);
    for (let row = 0; row < width; row++) {
      let carry = 1;
      for (let bit = row; bit < width; bit++) {
        const term = and(a[bit - row], b[row]);
        const half = xor(sum[bit], term);
        const carryOut = -and(-and(sum[bit], term), -and(half, carry));
        sum[bit] = xor(half, carry);
        carry = carryOut;
      }
    }
    return sum;
  };
  const [a, b] = [0, 1].map(() => Array.from({ length: width }, () => ++variables));
  const [left, right] = [multiply(a, b), multiply(b, a)];
  const differences = left.map((bit, i) => xor(bit, right[i]));
  return { clauses, variables, differences };
}

import { RuleError } from "./error.ts";

const RAT = "RAT steps are not supported; name an extension term instead";

function refuse(clause: number, reason: string): never {
  throw new RuleError("certify", `clause ${clause}: ${reason}`);
}

/**
 * Returns only if the steps refute the clauses. Clauses end in 0 and are numbered from 1. A step
 * is `literals 0 hints 0` and adds the next clause: with its literals false, each hint in turn
 * must have one open literal, which becomes true, until a hint has none.
 */
export function checkRefutation(clauses: Int32Array, steps: Int32Array): void {
  const data = new Int32Array(clauses.length + steps.length);
  const stepsStart = clauses.length;
  data.set(clauses);
  data.set(steps, stepsStart);
  const starts = [0];
  let variables = 0;
  let at = 0;
  for (let start = 0; at < stepsStart; at++) {
    variables = Math.max(variables, Math.abs(data[at]!));
    if (data[at] !== 0) continue;
    starts.push(start);
    start = at + 1;
  }
  if (at > 0 && data[at - 1] !== 0) refuse(starts.length, "it does not end in 0");
  if (data.length > 0 && data.at(-1) !== 0) refuse(starts.length, "the certificate is cut short");

  // Steps may use new variables, of which nothing is known.
  variables += steps.length;
  // A literal is false in a step if its entry is that step's number, so nothing needs undoing.
  const falseIn = new Int32Array(2 * variables + 1);
  while (at < data.length) {
    const [step, start] = [starts.length, at];
    let conflict = false;
    for (; data[at] !== 0; at++) {
      if (Math.abs(data[at]!) > variables) refuse(step, `literal ${data[at]} is out of range`);
      falseIn[variables + data[at]!] = step;
      // A clause with a literal and its negation is true, and needs no hints.
      if (falseIn[variables - data[at]!] === step) conflict = true;
    }
    const empty = at === start;
    if (++at === data.length) refuse(step, "the certificate is cut short");
    for (; data[at] !== 0; at++) {
      const hint = data[at]!;
      if (hint < 0) refuse(step, RAT);
      if (hint >= step) refuse(step, `hint ${hint} is not an earlier clause`);
      if (conflict) continue;
      let unit = 0;
      for (let k = starts[hint]!; data[k] !== 0; k++) {
        const literal = data[k]!;
        if (falseIn[variables + literal] === step || literal === unit) continue;
        if (unit !== 0) refuse(step, `hint ${hint} has two literals that are not false`);
        unit = literal;
      }
      if (unit === 0) conflict = true;
      else falseIn[variables - unit] = step;
    }
    if (!conflict && !empty && data[at - 1] === 0) refuse(step, `it has no hints. ${RAT}`);
    if (!conflict) refuse(step, "its hints reach no conflict");
    at++;
    if (empty) return;
    starts.push(start);
  }
  refuse(starts.length, "the certificate ends before the empty clause");
}

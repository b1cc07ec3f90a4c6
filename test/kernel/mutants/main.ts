// `npm run test:kernel-mutants [-- TEXT]`: docs/kernel.md says what it does.
import { resolve } from "node:path";
import { derive } from "./derive.ts";
import { equivalent } from "./equivalent.ts";
import { Trials } from "./trial.ts";

/** For each test file, the mutants to try its short tests on, and those for its long ones. */
const TESTS = {
  rules: { short: /^(?!de\/)/ },
  terms: { short: /^(?!de\/)/, long: /^intern/ },
  definitions: { short: /^(?!de\/)/ },
  certificates: { short: /^(clauses|refutation|rules|graph)/ },
  observer: { short: /^rules/ },
  mistakes: { short: /./ },
  "assigned-fields": { short: / is: / },
  netlist: { short: /^(de\/|rules)/ },
  "netlist-meaning": { short: /^de\//, long: /^de\/(evaluator|primitives)/ },
};
/** A test is long from this many steps of the kernel. */
const LONG = 50_000;
/** A mutant that takes this many times the kernel's steps in a test is taken never to end. */
const PATIENCE = 10;

// Tests provoke thousands of refusals, and nobody reads their stacks.
Error.stackTraceLimit = 0;

const wanted = ({ name }) => name.includes(process.argv[2] ?? "");
const kernel = derive(resolve(import.meta.dirname, "../../../kernel"));
const trials = new Trials(kernel);

const batches = Object.entries(TESTS).flatMap(([name, { short, long }]) => {
  const path = resolve(import.meta.dirname, `../${name}.test.ts`);
  const { counts, failure } = trials.of(undefined)(path, () => Infinity);
  if (failure) {
    console.error(`${name}.test.ts fails on the unchanged kernel, in ${failure}`);
    process.exit(1);
  }
  const batch = (subjects, isLong) => ({
    path,
    subjects,
    isLong,
    limitOf: (test) => (counts[test] >= LONG === isLong ? PATIENCE * counts[test] + LONG : 0),
  });
  return [batch(short, false), ...(long ? [batch(long, true)] : [])];
});

/** Tries short tests first, starting with those that have killed most mutants of this file. */
function survivorsOf({ mutants }) {
  const ranking = batches.map((batch) => ({ ...batch, kills: 0 }));
  return mutants.filter(wanted).filter((mutant) => {
    const run = trials.of(mutant);
    const killer = ranking
      .filter(({ subjects }) => subjects.test(mutant.name))
      .sort((a, b) => a.isLong - b.isLong || b.kills - a.kills)
      .find(({ path, limitOf }) => run(path, limitOf).failure);
    if (killer) killer.kills++;
    return !killer;
  });
}

const total = kernel.flatMap((file) => file.mutants).filter(wanted).length;
const survivors = kernel.flatMap(survivorsOf);
const listed = Object.values(equivalent).flat();
const unlisted = survivors.filter(({ name }) => !listed.includes(name));
const stale = listed.filter((name) => wanted({ name }) && !survivors.some((m) => m.name === name));

for (const { name, line } of unlisted) console.error(`survives, at line ${line}: ${name}`);
for (const name of stale) console.error(`listed as equivalent, but killed or gone: ${name}`);
const [killed, excused] = [total - survivors.length, survivors.length - unlisted.length];
console.log(`${total} mutants: ${killed} killed, ${excused} equivalent, ${unlisted.length} others`);
if (unlisted.length + stale.length > 0) {
  console.error("Add a test in test/kernel/, or correct test/kernel/mutants/equivalent.ts.");
}
process.exitCode = total === 0 || unlisted.length + stale.length > 0 ? 1 : 0;

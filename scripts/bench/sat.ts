// The SAT solver, writing hints, beside MiniSat; and the kernel's checks beside the searches.
import { spawnSync } from "node:child_process";
import * as kernel from "../../kernel/index.ts";
import { CHECKING_INVARIANT, checkBits } from "../../prover/checking/check.ts";
import { Solver } from "../../prover/solvers/sat/solver.ts";
import { aigerFiles } from "./aiger-files.ts";
import { boundedFormula, formulasOfProofs, safetyOf, stepFormula } from "./sat-formulas.ts";
import { printTable, sum } from "./table.ts";

const SCRIPTS = ["gcd/stream", "serial-adder/stream", "words/arithmetic", "trips/stores"];
/** Most formulas of a proof are so small that MiniSat's time would be its start-up. */
const LARGEST = 30;
const STEPS = 12;
const LIMIT = 20;

interface Times {
  readonly solve: number;
  /** Zero for a formula that is not refuted. */
  readonly check: number;
  readonly minisat: number;
}

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export async function run(): Promise<void> {
  const ofProofs = (await formulasOfProofs(SCRIPTS)).sort((a, b) => b.length - a.length);
  const proofs = ofProofs.slice(0, LARGEST).map(measure);
  const bounded: Times[] = [];
  const steps: Times[] = [];
  const engines = { search: 0, certify: 0 };
  for (const file of aigerFiles().filter((each) => each.isHwmcc)) {
    const safety = safetyOf(file.path);
    bounded.push(measure(boundedFormula(safety, STEPS)));
    if (file.expected !== "proved") continue;
    const start = cpuSeconds();
    let found = start;
    const verdict = checkBits(safety.machine, safety.property, {
      deadline: Date.now() + 1000 * LIMIT,
      progress: (state) => void (state === CHECKING_INVARIANT && (found = cpuSeconds())),
    });
    if (verdict.verdict !== "proved" || verdict.engine === "bdd") continue;
    engines.search += found - start;
    engines.certify += cpuSeconds() - found;
    steps.push(measure(stepFormula(safety, verdict.induction)));
  }
  printTable([
    rowOf("Our proofs", proofs),
    rowOf(`HWMCC08, ${STEPS} steps`, bounded),
    rowOf("HWMCC08, induction steps", steps),
    rowOf("All", [...proofs, ...bounded, ...steps]),
  ]);
  console.log(
    `\nFinding ${steps.length} invariants took ${engines.search.toFixed(1)} s, ` +
      `and making theorems of them ${engines.certify.toFixed(1)} s.`,
  );
}

function rowOf(name: string, times: readonly Times[]): Record<string, string | number> {
  const solve = sum(times.map((each) => each.solve));
  const minisat = sum(times.map((each) => each.minisat));
  const refuted = times.filter((each) => each.check > 0);
  const checking = sum(refuted.map((each) => each.check)) / sum(refuted.map((each) => each.solve));
  // A pause for garbage collection outweighs a shorter search.
  const long = refuted.filter((each) => each.solve >= 0.02);
  const shown = (figure: number) => (Number.isFinite(figure) ? figure.toFixed(2) : "");
  return {
    Formulas: name,
    Count: times.length,
    "CPU (s)": shown(solve),
    "MiniSat (s)": Number.isNaN(minisat) ? "not installed" : shown(minisat),
    "Time / MiniSat's": shown(solve / minisat),
    "Check / search": shown(checking),
    "Worst of 20 ms or more": shown(Math.max(...long.map((each) => each.check / each.solve))),
  };
}

function measure(clauses: Int32Array): Times {
  const start = cpuSeconds();
  const solver = new Solver({ hints: true });
  solver.addClauses(clauses);
  const verdict = solver.solve([], { deadline: Date.now() + 1000 * LIMIT });
  const certificate = verdict === "unsatisfiable" ? solver.certificate() : undefined;
  const solved = cpuSeconds();
  if (certificate) kernel.checkRefutation(clauses, certificate);
  const check = certificate ? cpuSeconds() - solved : 0;
  return { solve: solved - start, check, minisat: runMinisat(clauses, verdict) };
}

/** The CPU time that MiniSat reports, or NaN if it is not installed. */
function runMinisat(clauses: Int32Array, ours: string): number {
  const input = clauses.join(" ");
  const options = { input, encoding: "utf8" } as const;
  const { error, stdout } = spawnSync("minisat", [`-cpu-lim=${LIMIT}`], options);
  if (error) return NaN;
  const theirs = /^(?:UN)?SATISFIABLE$/m.exec(stdout)?.[0].toLowerCase();
  if (theirs && ours !== "unknown" && theirs !== ours) throw new Error(`MiniSat says ${theirs}`);
  return Number(/^CPU time\s*: (\S+)/m.exec(stdout)?.[1] ?? LIMIT);
}

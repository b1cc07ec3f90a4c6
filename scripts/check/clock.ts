// The time limit of a command, and its reports of progress.
import { Script } from "node:vm";
import { warn } from "../output.ts";

/** The engines watch the deadline. The kernel does not, and is stopped this much later. */
const GRACE_MS = 300;
const REPORT_EVERY_MS = 5000;
const LONGEST_MS = 2 ** 31;
/** However short the limit, a small file is read, so that its faults and properties are named. */
const LEAST_READING_MS = 1000;

/** Runs a part of the reading of a file. */
export type Reading = <T>(work: () => T) => T;
export const unlimited: Reading = (work) => work();

class OutOfTime extends Error {}

/** What `open` gives, unless the time runs out in its reading. */
export async function readInTime<T>(
  seconds: number,
  open: (reading: Reading) => T | Promise<T>,
): Promise<T | undefined> {
  let spare = LEAST_READING_MS;
  const reading: Reading = (work) => {
    const start = performance.now();
    const least = (start + spare) / 1000;
    const done = new Clock(Math.max(seconds, least)).within(() => ({ value: work() }));
    if (!done) throw new OutOfTime();
    spare -= performance.now() - start;
    return done.value;
  };
  try {
    return await open(reading);
  } catch (error) {
    if (error instanceof OutOfTime) return undefined;
    throw error;
  }
}

export class Clock {
  readonly deadline: number;
  #nextReport: number;
  /** Work that was cut off may have left any table half changed, so nothing may follow it. */
  #stopped = false;

  /** The time counts from the start of the process. */
  constructor(readonly seconds: number) {
    this.deadline = performance.timeOrigin + 1000 * seconds;
    this.#nextReport = Date.now() + REPORT_EVERY_MS;
  }

  get reason(): string {
    return `not decided in ${this.seconds} s; allow more with --timeout`;
  }

  /** The result, unless the time runs out first. */
  within<T>(work: () => T): T | undefined {
    const left = this.deadline - Date.now();
    if (this.#stopped || left <= 0) return undefined;
    const timeout = Math.min(Math.ceil(left) + GRACE_MS, LONGEST_MS);
    try {
      return new Script("work()").runInNewContext({ work }, { timeout, displayErrors: false }) as T;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
      this.#stopped = true;
      return undefined;
    }
  }

  progressOf(task: string): (state: string) => void {
    return (state) => {
      if (Date.now() < this.#nextReport) return;
      this.#nextReport = Date.now() + REPORT_EVERY_MS;
      warn(`${Math.round(performance.now() / 1000)} s  ${task}: ${state}`);
    };
  }
}

// A few steps can make terms of any size, so a record is checked in a thread that can be stopped.
import { Worker } from "node:worker_threads";
import { InputError } from "../../prover/errors.ts";
import type { Limits } from "../replay/worker-process.ts";
import type { Answer, Result, Task } from "./check.ts";

const STACK_MEGABYTES = 64;
const WATCH_MS = 20;

/** The result, or which limit was reached first. */
export async function checkWithin(limits: Limits, task: Task): Promise<Result | string> {
  const { memory, timeout } = limits;
  const outOfMemory = `the check ran out of memory (${memory} MB); --memory allows more`;
  const deadline = performance.now() + 1000 * timeout;
  const thread = new Worker(new URL("thread.js", import.meta.url), {
    workerData: task,
    execArgv: [],
    // A full heap can abort the process, so the watch below is meant to come first.
    resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxOldGenerationSizeMb: 2 * memory },
  });
  let watch: NodeJS.Timeout | undefined;
  const answer = await new Promise<Answer | string>((resolve, reject) => {
    thread.on("message", resolve);
    thread.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code === "ERR_WORKER_OUT_OF_MEMORY") resolve(outOfMemory);
      else if (error.name === "RangeError") resolve(`the record is too large: ${error.message}`);
      else reject(error);
    });
    watch = setInterval(() => {
      if (process.memoryUsage.rss() > memory * 2 ** 20) resolve(outOfMemory);
      if (performance.now() < deadline) return;
      resolve(`the check did not finish in ${timeout} s; --timeout allows more`);
    }, WATCH_MS);
  }).finally(() => {
    clearInterval(watch);
    return thread.terminate();
  });
  if (typeof answer === "string" || "report" in answer) return answer;
  throw new InputError(answer.reason, answer.location);
}

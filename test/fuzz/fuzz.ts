// Tries changed samples on a reader, and judges what comes back.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createContext, Script } from "node:vm";
import { InputError } from "../../prover/errors.ts";
import { mutated, randomFrom } from "./mutate.ts";

const WHOLE_FILE = /binary file|is empty|larger than|no statements file/;
const LONGEST_MESSAGE = 2000;

const [context, call] = [createContext({}), new Script("task()")];

/** Only a script's time limit can stop code that never returns. */
function guarded(task: () => unknown, seconds: number) {
  context.task = task;
  return call.runInContext(context, { timeout: seconds * 1000 });
}

function hasLine({ location, reason }: InputError): boolean {
  return location !== undefined && (location.line! >= 1 || WHOLE_FILE.test(reason));
}

function faultIn(message: string): string | undefined {
  if (message.length > LONGEST_MESSAGE) return "a message is too long";
  if (/(?!\n)[\p{Cc}\p{Cf}]/u.test(message)) return "a message can steer a terminal";
  return /undefined|NaN|\[object /.test(message) ? "a message shows a missing value" : undefined;
}

/** `fault` is absent if the reader gave a result, or a located message that is fit to show. */
function judge(reader, file: string, seconds: number) {
  const judged = (message: string, fault = faultIn(message)) => fault && `${fault}: ${message}`;
  try {
    const warnings = guarded(() => reader.use(file), seconds) ?? [];
    return { fault: warnings.map((warning) => judged(warning)).find(Boolean) };
  } catch (error) {
    if (!(error instanceof InputError)) return { fault: String(error?.stack ?? error) };
    const unlocated = (reader.isLocated ?? hasLine)(error) ? undefined : "a message has no place";
    return { refusal: error.reason, fault: judged(error.message, unlocated) };
  }
}

/** `ms` is processor time. */
export function outcomeOf(reader, file: string, seconds: number) {
  const start = process.cpuUsage();
  return { ...judge(reader, file, seconds), ms: Math.round(process.cpuUsage(start).user / 1000) };
}

/** The input of each case depends only on the reader's samples and the case's own seed. */
export function* fuzz(reader, { seed, count, folder, seconds, largeSize }) {
  const file = join(folder, `input${reader.extension}`);
  for (let k = seed; k < seed + count; k++) {
    const random = randomFrom(Math.imul(k, 0x2545f491));
    const [sample, other] = [random.pick(reader.samples), random.pick(reader.samples)];
    const input = Buffer.from(
      (reader.mutate ?? mutated)(sample, other, random, largeSize),
      "latin1",
    );
    writeFileSync(file, input);
    yield { seed: k, input, ...outcomeOf(reader, file, seconds) };
  }
}

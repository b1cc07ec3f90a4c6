// Proves the scripts, then has workers describe the theorems and portray the components.
import { Replayer } from "../replay/replayer.ts";
import { isProved, type Failure, type TheoremResult } from "../replay/results.ts";
import type { SuiteListener } from "../replay/suite.ts";
import type { Limits } from "../replay/worker-process.ts";
import { chooseBuilds, type Build } from "./builds.ts";
import type { Question, Questions, TheoremFacts } from "./facts.ts";

export interface Stated extends TheoremResult {
  readonly file: string;
  /** Absent for a script that does not load, and for what only looks like a theorem. */
  readonly facts?: TheoremFacts | undefined;
}

export interface Findings {
  readonly theorems: readonly Stated[];
  readonly builds: readonly Build[];
  /** What could not be described or drawn. */
  readonly gaps: Failure[];
}

async function ask<Topic extends keyof Questions>(
  replayer: Replayer,
  topic: Topic,
  details: Questions[Topic][0],
): Promise<Questions[Topic][1] | Failure> {
  const reply = await replayer.consult({ topic, ...details } as Question);
  return "answer" in reply ? (reply.answer as Questions[Topic][1]) : reply;
}

/** The results are in the order of the files, whichever worker takes which. */
async function shareOut<T>(
  files: readonly string[],
  replayers: readonly Replayer[],
  listener: SuiteListener,
  work: (file: string, replayer: Replayer) => Promise<T>,
): Promise<T[]> {
  const [results, waiting, running] = [[] as T[], [...files.entries()], new Set<string>()];
  const tell = () =>
    listener.progress(files.length - waiting.length - running.size, files.length, [...running]);
  const serve = async (replayer: Replayer): Promise<void> => {
    for (let next; (next = waiting.shift());) {
      const [k, file] = next;
      running.add(file);
      tell();
      results[k] = await work(file, replayer);
      running.delete(file);
      tell();
    }
  };
  await Promise.all(replayers.map(serve)).finally(() => (waiting.length = 0));
  return results;
}

export async function gather(
  files: readonly string[],
  options: Limits & { readonly jobs: number },
  listener: SuiteListener,
): Promise<Findings> {
  const gaps: Failure[] = [];
  const prove = async (file: string, replayer: Replayer): Promise<Stated[]> => {
    const result = await replayer.replay(file);
    await listener.result(result);
    const stated: Stated[] = [];
    // Describing makes terms, and some tactics order terms by age. So it waits for the proofs.
    for (const each of result.theorems) {
      const question = { theorem: each.name, isProved: isProved(each) };
      const facts = each.statement ? await ask(replayer, "theorem", question) : undefined;
      if (facts && "reason" in facts) {
        gaps.push({ ...facts, reason: `${each.name} could not be described: ${facts.reason}` });
        stated.push({ ...each, file });
      } else stated.push({ ...each, file, facts });
    }
    return stated;
  };

  const portray = async (build: Build, replayer: Replayer): Promise<void> => {
    const portrait = await ask(replayer, build.isFilled ? "portrait" : "outline", build.ref);
    if ("reason" in portrait) {
      gaps.push({ ...portrait, reason: `${build.title} could not be drawn: ${portrait.reason}` });
      return;
    }
    build.portrait = portrait;
    if (portrait.netlist === undefined || build.component.kind === "netlist") return;
    build.correspondence = await ask(replayer, "correspondence", build.ref);
  };

  const count = Math.min(options.jobs, files.length);
  const replayers = Array.from({ length: count }, () => new Replayer(options));
  try {
    const theorems = (await shareOut(files, replayers, listener, prove)).flat();
    const builds = chooseBuilds(theorems);
    const hosts = [...new Set(builds.map(({ file }) => file))];
    await shareOut(hosts, replayers, listener, async (file, replayer) => {
      const opened = await replayer.open(file);
      if ("reason" in opened) return void gaps.push(opened);
      for (const build of builds) if (build.file === file) await portray(build, replayer);
    });
    return { theorems, builds, gaps };
  } finally {
    for (const replayer of replayers) replayer.close();
  }
}

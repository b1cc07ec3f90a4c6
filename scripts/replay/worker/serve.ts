// Loads scripts and proves their theorems, as the runner asks.
import { realpathSync } from "node:fs";
import { parentPort } from "node:worker_threads";
import { definitionOf, type Definition } from "../../../kernel/index.ts";
import { followProofs, statedLemmas, type Lemma } from "../../../prover/core/lemma.ts";
import type { Log } from "../../../prover/records/log.ts";
import { SectionWriter } from "../../../prover/records/section.ts";
import { constantNames } from "../../../prover/syntax/names.ts";
import type { Abandoned, Notice, Reply, Request } from "../protocol.ts";
import { exportedTheorems } from "./exports.ts";
import { failureAt, failureOf } from "./failures.ts";
import { Candidate, nameAndDigest } from "./judge.ts";
import { loadLibrary } from "./library.ts";
import { followReads } from "./reads.ts";
import { freshUrl } from "./script-url.ts";
import { sealLibrary } from "./scope.ts";

const MOST_OUTPUT = 1 << 16;
const NO_THEOREM = "the script exports no theorem; write `export const name = theorem(...)`";

function send(message: Reply | Notice): void {
  parentPort!.postMessage(message);
}

class Server {
  readonly #startScript: () => void;
  readonly #section: SectionWriter | undefined;
  readonly #library = new Set<Definition | undefined>(
    constantNames.names().flatMap((name) => constantNames.candidates(name).map(definitionOf)),
  );
  #candidates = new Map<string, Candidate>();
  #exported = new Map<string, object>();
  #file = "";
  #read = new Set<string>();
  #printed = 0;

  constructor(log: Log | undefined) {
    this.#startScript = sealLibrary(log);
    this.#section = log && new SectionWriter(log);
    followReads((file) => {
      if (!this.#read.has(file)) send({ kind: "input", file });
      this.#read.add(file);
    });
    process.stdout.write = process.stderr.write = (piece: string | Uint8Array, ...rest) => {
      this.#print(Buffer.from(piece).toString());
      for (const done of rest) if (typeof done === "function") process.nextTick(done);
      return true;
    };
  }

  async answer(request: Request): Promise<Reply> {
    if (request.kind === "prove") {
      const candidate = this.#candidates.get(request.name);
      if (candidate) return this.#judge(candidate, request.recordAs);
      return { kind: "stopped", reason: "was gone when its script was loaded again" };
    }
    try {
      if (request.kind === "load") return await this.#load(request.file, request.abandoned);
      if (request.kind === "export") {
        const { exportOwn } = await import("../../export/own-design.ts");
        const script = await this.#import(request.file);
        return { kind: "answered", answer: exportOwn(script, request.order) };
      }
      if (request.kind === "mutate") {
        const { mutateOwn } = await import("../../mutate/own-design.ts");
        const script = await this.#import(request.file);
        // The time limit starts again with each mutant.
        const onProgress = (): void => send({ kind: "proving", place: undefined });
        return { kind: "answered", answer: mutateOwn(script, request.errand, onProgress) };
      }
      const { answer } = await import("../../docs/worker/answer.ts");
      return { kind: "answered", answer: answer(request.question, this.#exported) };
    } catch (error) {
      return {
        kind: "refused",
        failure: failureOf(error, "file" in request ? request.file : this.#file),
      };
    }
  }

  async #import(file: string): Promise<Record<string, unknown>> {
    this.#startScript();
    return (await import(freshUrl(realpathSync(file)))) as Record<string, unknown>;
  }

  #judge(candidate: Candidate, recordAs: string | undefined): Reply {
    const verdict = candidate.judge();
    if (recordAs === undefined) return { kind: "judged", verdict };
    try {
      const frames = this.#section!.framesFor(candidate.recorded(recordAs, verdict));
      return { kind: "judged", verdict, frames: frames.map((each) => each.toString("base64")) };
    } catch (error) {
      // The section cannot go on after half an entry, so the worker must be replaced.
      const { reason } = failureOf(error, this.#file);
      return { kind: "stopped", reason: `could not be recorded: ${reason}` };
    }
  }

  #print(text: string): void {
    const room = MOST_OUTPUT - this.#printed;
    this.#printed += text.length;
    if (room < 0) return;
    send({ kind: "output", text: text.length > room ? `${text.slice(0, room)}\n...\n` : text });
  }

  async #load(given: string, abandoned: Abandoned): Promise<Reply> {
    const file = realpathSync(given);
    this.#startScript();
    this.#read.clear();
    this.#printed = 0;
    followProofs(undefined);
    const first = statedLemmas.length;
    const exported = exportedTheorems((await import(freshUrl(file))) as object);
    if (exported.size === 0) return { kind: "refused", failure: failureAt({ file }, NO_THEOREM) };

    [this.#file, this.#exported] = [file, exported];
    const own = statedLemmas.slice(first);
    for (const [place, reason] of abandoned) own[place]?.giveUp(reason);
    announceProofsOf(own);
    const candidates = [...exported].map(([name, value]) => new Candidate(name, value, file));
    this.#candidates = new Map(candidates.map((each) => [each.claim.name, each]));
    const definitions = [...new Set(candidates.flatMap((each) => each.definitions))]
      .filter((each) => !this.#library.has(each))
      .map(nameAndDigest);
    const claims = candidates.map((each) => each.claim);
    return { kind: "loaded", contents: { claims, definitions } };
  }
}

/** Lets the runner time each lemma by itself, and blame the right one if the process is lost. */
function announceProofsOf(lemmas: readonly Lemma[]): void {
  const places = new Map(lemmas.map((lemma, place) => [lemma, place]));
  let announced: Lemma | undefined;
  followProofs((underWay) => {
    const innermost = underWay.findLast((lemma) => places.has(lemma));
    if (innermost === announced) return;
    announced = innermost;
    send({ kind: "proving", place: innermost && places.get(innermost) });
  });
}

/** Loads the library, and returns what starts the service. */
export async function prepare(): Promise<(log: Log | undefined) => void> {
  await loadLibrary();
  return (log) => {
    const server = new Server(log);
    parentPort!.on("message", async (request: Request) => send(await server.answer(request)));
    send({ kind: "ready" });
  };
}

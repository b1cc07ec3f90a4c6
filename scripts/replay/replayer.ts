// Replays one script after another in a worker, and replaces the worker when it is lost.
import { relative, resolve } from "node:path";
import type { Question } from "../docs/facts.ts";
import type { Notice } from "./protocol.ts";
import type { RecordCollector } from "./record.ts";
import { failed, isProved, WHOLE_SCRIPT } from "./results.ts";
import type { Claim, Contents, Failure, ScriptResult, Verdict } from "./results.ts";
import { WorkerProcess, type Limits } from "./worker-process.ts";

/** A failure counts only if no other script ran in the worker before. Otherwise it is tried anew. */
export class Replayer {
  readonly #limits: Limits;
  readonly #record: RecordCollector | undefined;
  #worker: WorkerProcess | undefined;
  #spare: Promise<WorkerProcess | undefined> | undefined;
  #scriptsLoaded = 0;
  #file = "";
  #inputs = new Set<string>();
  #output = "";
  readonly #abandoned = new Map<number, string>();

  constructor(limits: Limits, record?: RecordCollector) {
    this.#record = record;
    this.#limits = limits;
  }

  async replay(file: string): Promise<ScriptResult> {
    const opened = await this.open(file);
    const theorems = [];
    if ("claims" in opened) {
      for (const claim of opened.claims) theorems.push({ ...claim, ...(await this.prove(claim)) });
    } else {
      const verdict = this.#lost(WHOLE_SCRIPT, opened);
      theorems.push({ name: WHOLE_SCRIPT, statement: "", meaning: "", ...verdict });
    }
    const definitions = "claims" in opened ? opened.definitions : [];
    const inputs = [...this.#inputs];
    return { file, theorems, definitions, cached: false, inputs, output: this.takeOutput() };
  }

  open(file: string): Promise<Contents | Failure> {
    this.#file = relative(".", file);
    this.#inputs = new Set([this.#file]);
    this.#abandoned.clear();
    return this.#load();
  }

  /** Proves a claim of the open script. */
  async prove(claim: Claim): Promise<Verdict> {
    let lostMs = 0;
    for (;;) {
      const said = this.#output;
      const loaded = this.#worker ? undefined : await this.#load();
      // What it prints while loading has been heard once.
      this.#output = said;
      if (loaded && "reason" in loaded) return this.#lost(claim.name, loaded);
      const [isShared, start] = [this.#scriptsLoaded > 1, performance.now()];
      const recordAs = this.#record && this.#file;
      const reply = await this.#worker!.ask({ kind: "prove", name: claim.name, recordAs });
      if (reply.kind === "judged" && (isProved(reply.verdict) || !isShared)) {
        this.#record?.add(this.#worker!, reply.frames!);
        return { ...reply.verdict, ms: reply.verdict.ms + lostMs };
      }
      this.close();
      if (isShared) this.#output = said;
      if (isShared || reply.kind !== "stopped") continue;
      lostMs += Math.round(performance.now() - start);
      const reason = `the proof ${reply.reason}`;
      if (reply.place === undefined || this.#abandoned.has(reply.place)) {
        const failure = { file: this.#file, line: claim.line, reason, details: [] };
        return this.#lost(claim.name, failure, lostMs);
      }
      // In the next worker that lemma fails at once, and whatever needs it says so.
      this.#abandoned.set(reply.place, reason);
    }
  }

  /** Asks about the open script, for its documentation. */
  async consult(question: Question): Promise<{ readonly answer: unknown } | Failure> {
    const loaded = this.#worker ? undefined : await this.#load();
    if (loaded && "reason" in loaded) return loaded;
    const reply = await this.#worker!.ask({ kind: "consult", question });
    if (reply.kind === "answered") return reply;
    if (reply.kind === "refused") return reply.failure;
    this.close();
    const reason = `the work ${reply.kind === "stopped" ? reply.reason : "gave no answer"}`;
    return { file: this.#file, reason, details: [] };
  }

  /** What the script has printed since this was last called. */
  takeOutput(): string {
    const output = this.#output;
    this.#output = "";
    return output;
  }

  close(): void {
    this.#worker?.close();
    this.#worker = undefined;
    this.#scriptsLoaded = 0;
  }

  /** Starts the next worker now, so that trying a failure anew need not wait for the library. */
  keepSpare(): void {
    this.#spare ??= this.#start().catch(() => undefined);
  }

  /** Ends the spare worker too, since the library that it loaded has changed. */
  forgetLibrary(): void {
    this.close();
    void this.#spare?.then((worker) => worker?.close());
    this.#spare = undefined;
  }

  #start(): Promise<WorkerProcess> {
    const listen = (notice: Notice): void => this.#note(notice);
    return WorkerProcess.start(this.#limits, listen, this.#record !== undefined);
  }

  /** A failure that no worker has judged. */
  #lost(name: string, failure: Failure, ms?: number): Verdict {
    this.#record?.addMissing(this.#file, name, failure.reason);
    return failed(failure, ms);
  }

  async #load(): Promise<Contents | Failure> {
    if (!this.#worker) {
      this.#worker = (await this.#spare) ?? (await this.#start());
      this.#spare = undefined;
    }
    const isShared = ++this.#scriptsLoaded > 1;
    this.#output = "";
    const [file, abandoned] = [resolve(this.#file), [...this.#abandoned]];
    const reply = await this.#worker.ask({ kind: "load", file, abandoned });
    if (reply.kind === "loaded") return reply.contents;
    if (reply.kind === "refused" && !isShared) return reply.failure;
    this.close();
    if (isShared) return this.#load();
    const reason = `the script ${reply.kind === "stopped" ? reply.reason : "gave no answer"}`;
    return { file: this.#file, reason, details: [] };
  }

  #note(notice: Notice): void {
    if (notice.kind === "input") this.#inputs.add(relative(".", notice.file) || ".");
    if (notice.kind === "output") this.#output += notice.text;
  }
}

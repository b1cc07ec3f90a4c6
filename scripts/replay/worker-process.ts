// The runner's handle on one worker process.
import { fork, type ChildProcess } from "node:child_process";
import { join } from "node:path";
import { InputError } from "../../prover/errors.ts";
import { codeRoot } from "../installation.ts";
import type { Notice, Reply, Request } from "./protocol.ts";

export interface Limits {
  /** Seconds for each lemma, and for loading each script. */
  readonly timeout: number;
  /** Megabytes for each worker. */
  readonly memory: number;
}

export const defaultLimits: Limits = { timeout: 60, memory: 4096 };

const START_SECONDS = 120;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export class WorkerProcess {
  readonly #child: ChildProcess;
  readonly #limits: Limits;
  #waiting: ((reply: Reply) => void) | undefined;
  #timer: NodeJS.Timeout | undefined;
  #place: number | undefined;
  #end: Reply | undefined;

  private constructor(limits: Limits, listen: (notice: Notice) => void, records: boolean) {
    this.#limits = limits;
    const host = join(codeRoot, "scripts/replay/worker/host.js");
    this.#child = fork(host, [String(limits.memory), String(records)], {
      execArgv: [],
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    this.#child.on("error", (error) => this.#stop(`lost its process: ${error.message}`));
    this.#child.on("close", (status, signal) => {
      const hint = signal === "SIGABRT" || signal === "SIGKILL" ? ", perhaps out of memory" : "";
      this.#stop(`lost its process to ${signal ?? `exit status ${status}`}${hint}`);
    });
    this.#child.on("message", (message: Reply | Notice) => {
      if (this.#end) return;
      if (message.kind === "input" || message.kind === "output") listen(message);
      else if (message.kind === "stopped") this.#stop(message.reason);
      else if (message.kind !== "proving") this.#settle(message);
      else {
        this.#place = message.place;
        this.#timer?.refresh();
      }
    });
    // Only a pending request keeps the runner alive, by its timer. The worker ends with the runner.
    this.#child.unref();
    this.#child.channel?.unref();
  }

  static async start(
    limits: Limits,
    listen: (notice: Notice) => void,
    records = false,
  ): Promise<WorkerProcess> {
    const worker = new WorkerProcess(limits, listen, records);
    const reply = await worker.#reply(START_SECONDS);
    if (reply.kind === "stopped") throw new InputError(`a worker ${reply.reason}, at its start`);
    return worker;
  }

  ask(request: Request): Promise<Reply> {
    if (this.#end) return Promise.resolve(this.#end);
    this.#place = undefined;
    // If it cannot be sent, the process has ended, and that is the reply.
    this.#child.send(request, () => {});
    return this.#reply(this.#limits.timeout);
  }

  close(): void {
    this.#stop("was interrupted");
  }

  #reply(seconds: number): Promise<Reply> {
    const expire = (): void => this.#stop(`did not finish in ${seconds} s; --timeout allows more`);
    this.#timer = setTimeout(expire, Math.min(1000 * seconds, LONGEST_TIMER_MS));
    return new Promise((resolve) => (this.#waiting = resolve));
  }

  #settle(reply: Reply): void {
    clearTimeout(this.#timer);
    this.#waiting?.(reply);
    this.#timer = this.#waiting = undefined;
  }

  #stop(reason: string): void {
    this.#end ??= { kind: "stopped", reason, place: this.#place };
    this.#child.kill("SIGKILL");
    this.#settle(this.#end);
  }
}

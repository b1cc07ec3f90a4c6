// A worker process. Scripts run in a thread, which can have a large stack; this thread stays free
// to watch the memory, and to end the process when the runner goes. Plain JavaScript starts faster.
import { existsSync } from "node:fs";
import { register } from "node:module";
import { setFlagsFromString } from "node:v8";
import { isMainThread, MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { Worker, workerData } from "node:worker_threads";

const STACK_MEGABYTES = 64;
const MEMORY_CHECK_MS = 100;
/** Proofs spread over much code, so optimising it took a quarter of the time. V8 ignores what it lacks. */
const COMPILER_FLAGS = ["--max-inlined-bytecode-size-cumulative=150", "--interrupt-budget=400000"];

if (isMainThread) supervise(Number(process.argv[2]), process.argv[3] === "true");
else await work();

async function work() {
  const isCheckout = existsSync(new URL("serve.ts", import.meta.url));
  const extension = isCheckout ? ".ts" : ".js";
  const allowTypeScript = () => {
    process.setSourceMapsEnabled(true);
    register("./typescript.js", import.meta.url);
  };
  // Hooks slow every import, so the library is loaded without those that it can do without.
  if (isCheckout) allowTypeScript();
  const { importsPort, records } = workerData;
  const recording = records && (await import(`../../../prover/records/recording${extension}`));
  const log = recording ? recording.startRecording() : undefined;
  const { prepare } = await import(`./serve${extension}`);
  const serve = await prepare();
  if (!isCheckout) allowTypeScript();
  register(`./hooks${extension}`, import.meta.url, {
    data: importsPort,
    transferList: [importsPort],
  });
  serve(log);
}

function supervise(megabytes, records) {
  for (const flag of COMPILER_FLAGS) setFlagsFromString(flag);
  const { port1: imports, port2: importsPort } = new MessageChannel();
  const thread = new Worker(new URL(import.meta.url), {
    workerData: { importsPort, records },
    transferList: [importsPort],
    resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxOldGenerationSizeMb: megabytes },
  });
  const die = () => process.kill(process.pid, "SIGKILL");
  const send = (message) => process.send(message, (error) => error && die());
  // The runner must hear of every import before the reply that it led to.
  const forward = (message) => {
    for (let next; (next = receiveMessageOnPort(imports));) send(next.message);
    send(message);
  };
  const stop = (reason) => forward({ kind: "stopped", reason });
  const outOfMemory = () => stop(`ran out of memory (${megabytes} MB); --memory allows more`);

  process.on("message", (request) => thread.postMessage(request));
  process.on("disconnect", die);
  imports.on("message", send);
  thread.on("message", forward);
  thread.on("exit", (status) => stop(`ended its process, with status ${status}`));
  thread.on("error", (error) => {
    if (error?.code === "ERR_WORKER_OUT_OF_MEMORY") outOfMemory();
    else stop(`met an uncaught error: ${error?.message ?? error}`);
  });
  // The limit on the heap does not cover typed arrays.
  const check = () => process.memoryUsage.rss() > megabytes * 2 ** 20 && outOfMemory();
  setInterval(check, MEMORY_CHECK_MS);
}

// The thread that checks a record. Plain JavaScript, since a thread starts without a loader.
import { existsSync } from "node:fs";
import { register } from "node:module";
import { parentPort, workerData } from "node:worker_threads";

const isCheckout = existsSync(new URL("check.ts", import.meta.url));
if (isCheckout) register("../replay/worker/typescript.js", import.meta.url);
const { answer } = await (isCheckout ? import("./check.ts") : import("./check.js"));
parentPort.postMessage(await answer(workerData));

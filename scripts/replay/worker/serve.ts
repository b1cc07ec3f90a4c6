// The thread in which scripts run. The hooks must see the library being loaded, so they come first.
import { register } from "node:module";
import { workerData, type MessagePort } from "node:worker_threads";
import { moduleExtension } from "../../installation.ts";

const { importsPort } = workerData as { importsPort: MessagePort };
register(`./hooks${moduleExtension}`, import.meta.url, {
  data: importsPort,
  transferList: [importsPort],
});
const { serve } = await import("./requests.ts");
await serve();

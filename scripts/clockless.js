#!/usr/bin/env node
import { existsSync } from "node:fs";

// A checkout runs its sources. An installed package has only the compiled files.
const isCheckout = existsSync(new URL("cli.ts", import.meta.url));
// The tsconfig.json of whatever folder the user is in must not change how Clockless is loaded.
if (isCheckout) (await import("tsx/esm/api")).register({ tsconfig: false });
const { main } = await (isCheckout ? import("./cli.ts") : import("./cli.js"));
await main(process.argv.slice(2));

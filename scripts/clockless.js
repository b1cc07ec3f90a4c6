#!/usr/bin/env node
import { register } from "tsx/esm/api";

// The tsconfig.json of whatever folder the user is in must not change how Clockless is loaded.
register({ tsconfig: false });
const { main } = await import("./cli.ts");
await main(process.argv.slice(2));

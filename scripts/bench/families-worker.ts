// Runs the command line, and ends its standard error with a line that says what that cost.
import { writeSync } from "node:fs";
import { main } from "../cli.ts";

process.on("exit", () => writeSync(2, `\n${JSON.stringify(process.resourceUsage())}`));
await main(process.argv.slice(2));

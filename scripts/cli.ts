import { Command, CommanderError } from "commander";
import { InputError, type SourceLocation } from "../prover/errors.ts";
import { manifest } from "./installation.ts";
import { exitStatus, printJson, warn } from "./output.ts";
import { plain } from "./replay/reports/text.ts";

interface Entry {
  readonly summary: string;
  /** `define` adds the arguments, the options, an example and the action. */
  load(): Promise<{ define(command: Command): void }>;
}

/** Only the command that is asked for is loaded. */
const commands: Record<string, Entry> = {
  replay: {
    summary: "replay proof scripts",
    load: () => import("./commands/replay.ts"),
  },
  recheck: {
    summary: "check a recorded proof, with no script or tactic",
    load: () => import("./commands/recheck.ts"),
  },
  simulate: {
    summary: "simulate a netlist with four values",
    load: () => import("./commands/simulate.ts"),
  },
  check: {
    summary: "check a netlist, an STG or a circuit, with no proof script",
    load: () => import("./commands/check.ts"),
  },
  equiv: {
    summary: "prove two netlists equal, or tell them apart",
    load: () => import("./commands/equiv.ts"),
  },
  convert: {
    summary: "translate a netlist into another format",
    load: () => import("./commands/convert.ts"),
  },
  export: {
    summary: "prove a design at given sizes, and write its netlist",
    load: () => import("./commands/export.ts"),
  },
  mutate: {
    summary: "break a design gate by gate, and see what its theorems miss",
    load: () => import("./commands/mutate.ts"),
  },
  docs: {
    summary: "build the site of verified components",
    load: () => import("./commands/docs.ts"),
  },
  init: {
    summary: "start a project with a circuit, a proof and a CI workflow",
    load: () => import("./commands/init.ts"),
  },
};

/** Runs the command line. An action that does not succeed sets `process.exitCode`. */
export async function main(args: readonly string[]): Promise<void> {
  try {
    await (await programFor(args)).parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    const { status, message, location } = describe(error);
    process.exitCode = status;
    // Commander prints its own errors.
    if (!(error instanceof CommanderError)) warn(message.split("\n").map(plain).join("\n"));
    if (args.includes("--json"))
      await printJson({ error: { message, ...location } }).catch(() => {});
  }
}

/** Every command, and the options of the one that the arguments name. */
export async function programFor(args: readonly string[]): Promise<Command> {
  const program = new Command("clockless")
    .description(manifest.description)
    .version(manifest.version)
    .showHelpAfterError("Add --help to see the usage and an example.")
    .addHelpText("after", "\nExample:\n  clockless replay proofs")
    .addHelpText("afterAll", `\n${STATUS_HELP}`)
    .hook("preAction", (_, command) => refuseEmptyArguments(command))
    .exitOverride();
  // The library proves and defines things as it loads, and a record must have those too.
  if (args.some((arg) => /^--record(=|$)/.test(arg))) {
    (await import("../prover/records/recording.ts")).startRecording();
  }
  const wanted = args.find((arg) => Object.hasOwn(commands, arg));
  for (const [name, { summary, load }] of Object.entries(commands)) {
    const command = program.command(name).summary(summary);
    if (name === wanted) (await load()).define(command);
  }
  return program;
}

/** An unset shell variable gives one, and as a path it would mean the working directory. */
function refuseEmptyArguments(command: Command): void {
  const option = command.options.find(
    (each) => command.getOptionValue(each.attributeName()) === "",
  );
  if (!option && !command.args.includes("")) return;
  throw new InputError(`${option?.long ?? "an argument"} is empty; give it a value`);
}

const STATUS_HELP =
  "Exit status: 0 all holds, 1 refuted or failed, 2 bad input or usage, 3 undecided.";

function describe(error: unknown): { status: number; message: string; location?: SourceLocation } {
  if (error instanceof InputError) {
    return { status: exitStatus.badInput, message: error.message, location: error.location };
  }
  if (error instanceof CommanderError)
    return { status: exitStatus.badInput, message: error.message };
  const details =
    process.env.CLOCKLESS_DEBUG && error instanceof Error
      ? error.stack
      : `${error}\nPlease report it. CLOCKLESS_DEBUG=1 shows where it happened.`;
  return { status: exitStatus.internalError, message: `a fault in Clockless itself: ${details}` };
}

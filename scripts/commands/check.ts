import { Option, type Command } from "commander";
import { InputError } from "../../prover/errors.ts";
import { didYouMean } from "../../prover/syntax/spelling.ts";
import { readInTime } from "../check/clock.ts";
import { openSubject, unread } from "../check/open.ts";
import { collect } from "../check/options.ts";
import { checkAndReport, checkOutputs, type SessionOptions } from "../check/session.ts";
import type { Property, ReadOptions } from "../check/subject.ts";
import { parseSeconds, wholeFrom } from "../replay/limit-parsers.ts";

type Options = ReadOptions & SessionOptions & { readonly property?: readonly string[] };

const ENGINES = ["bmc", "induction", "pdr", "bdd", "unfolding"];
const HELP = `
Properties:
  AIGER, or --bad   safety
  link-joint        protocol, fifo, deadlock-free, x-free
  STG (.g, .sg)     safe, consistent, deadlock-free, persistent, input-proper,
                    output-determinate, csc, usc, normal, live
  gate-level (.v)   conforms, hazard-free, deadlock-free

Example:
  clockless check queue3.de --init queue3.jsonl --property fifo
  clockless check vme.v --env vme.g --lib cells.lib --vcd hazard.vcd`;

export function define(command: Command): void {
  command
    .description(
      "Checks properties of a file with no proof script. Each ends in a kernel theorem, " +
        "or in a counterexample that has been replayed.",
    )
    .argument("<file>", "a netlist in any format, an STG, or a gate-level circuit")
    .option(
      "--property <name>",
      "a property to check (repeatable; default: all that apply)",
      collect,
    )
    .option("--count", "count the reachable states; the count is computed, not proved")
    .option("--timeout <seconds>", "give up after this long in all", parseSeconds, 300)
    .addOption(new Option("--engine <name>", "use this engine alone").choices(ENGINES))
    .option("--top <module>", "the module to check")
    .optionsGroup("Netlists:")
    .option("--init <file>", "the initial state: the first line of a trace")
    .option("--bad <output>", "an output that must never be 1 (repeatable)", collect)
    .option("--port <role=name>", "name a port, such as in-act=PUT (repeatable)", collect)
    .option("--shortest", "give a shortest counterexample")
    .optionsGroup("STGs and gate-level circuits:")
    .option("--env <stg>", "the circuit's environment")
    .option("--lib <genlib>", "a library of cells (repeatable)", collect)
    .option("--bound <tokens>", "analyse a net that is not safe, up to this bound", wholeFrom(1))
    .option("--delay-all", "give the zero-delay gates a delay too")
    .option("--hierarchical", "collapse gates, and check each collapsed gate in its context")
    .optionsGroup("Output:")
    .option("--trace <file>", "write the counterexample as a trace")
    .option("--vcd <file>", "write it as a waveform")
    .option("--witness <file>", "write it as an AIGER witness")
    .option("--svg <file>", "draw the STG, with the counterexample marked")
    .option("--record <file>", "record the proofs, for clockless recheck")
    .option("--statements", "print each theorem")
    .option("--json", 'print one object, {"results": [...]}')
    .addHelpText("after", HELP)
    .action(run);
}

async function run(file: string, options: Options): Promise<void> {
  checkOutputs(options, [file, options.init, options.env, ...(options.lib ?? [])]);
  const subject = await readInTime(options.timeout, (reading) =>
    openSubject(file, options, reading),
  );
  if (!subject) {
    const hasBad = options.bad !== undefined || /\.a[ai]g$/i.test(file);
    const standIn = unread(file, options.property ?? [hasBad ? "safety" : "all"]);
    return checkAndReport(file, standIn, standIn.properties, options);
  }
  await checkAndReport(file, subject, chosen(subject.properties, file, options), options);
}

function chosen(all: readonly Property[], file: string, options: Options): Property[] {
  const names = all.map(({ name }) => name);
  for (const name of options.property ?? []) {
    const { inapplicable } = all.find((each) => each.name === name) ?? {
      inapplicable: didYouMean(name, names) ?? `its properties are ${names.join(", ")}`,
    };
    if (inapplicable) throw new InputError(`${name} does not apply: ${inapplicable}`, { file });
  }
  const properties = all.filter(({ name, onRequest, inapplicable }) =>
    options.property ? options.property.includes(name) : !onRequest && !inapplicable,
  );
  if (properties.length > 0 || options.count) return properties;
  throw new InputError(`there is nothing to check: ${all[0]?.inapplicable}`, { file });
}

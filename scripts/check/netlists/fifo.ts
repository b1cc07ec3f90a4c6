// The property `fifo`.
import * as kernel from "../../../kernel/index.ts";
import type { Circuit, Term } from "../../../kernel/index.ts";
import type { CheckOptions } from "../../../prover/checking/bit-machine.ts";
import { outsidePorts, type Pin, type Port, type Ports } from "../../../prover/circuits/ports.ts";
import { lambdaOf } from "../../../prover/core/terms.ts";
import { hol } from "../../../prover/index.ts";
import { conjoin } from "../../../prover/logic/bool.ts";
import { elaborate } from "../../../prover/syntax/index.ts";
import { checkOrder, wordOf } from "../../../theories/fifo/checking.ts";
import { linksIn } from "../../../theories/netlists/links.ts";
import { vectorType } from "../../../theories/netlists/vectors.ts";
import type { Finding } from "../subject.ts";
import type { Runs } from "./claims.ts";
import type { Replay } from "./replay.ts";

const MEANING = "the words delivered are always a prefix of the words accepted";
const OUTPUTS_SHOWN = 8;

/** Why the netlist is not shaped like a queue, if it is not. */
export function whyNoQueue(circuit: Circuit, ports: Ports): string | undefined {
  const [source, sink, other] = ports.channels;
  if (other || source?.direction !== "in" || sink?.direction !== "out") {
    return "it needs one input port and one output port; name them with --port";
  }
  if (source.data.length !== sink.data.length) {
    return `words of ${source.data.length} bits go in, and words of ${sink.data.length} come out`;
  }
  // Words of no bits are always in order, whatever happens to data under other names.
  const [input] = outsidePorts(circuit, ports, "input");
  const [output] = outsidePorts(circuit, ports, "output");
  if (source.data.length > 0 || input === undefined || output === undefined) return undefined;
  const remedy = "name the words with --port in-data=NAME --port out-data=NAME";
  return `its ports have no data, and ${input} and ${output} are in no port; ${remedy}`;
}

function provedLines({ netlist, ports }: Runs): string[] {
  const others = outsidePorts(netlist.circuit, ports, "output");
  if (others.length === 0) return [MEANING];
  const shown = others.length > OUTPUTS_SHOWN ? [...others.slice(0, OUTPUTS_SHOWN), "..."] : others;
  return [MEANING, `This says nothing of the outputs in no port: ${shown.join(" ")}`];
}

export function checkFifo(runs: Runs, options: CheckOptions): Finding {
  const staysBoolean = runs.check("", () => [], options);
  if (staysBoolean.verdict !== "proved") return staysBoolean;
  const { netlist, machine, environment, ports, rules } = runs;
  const [source, sink] = ports.channels as [Port, Port];
  const given = ["input", "outputs"].map((name) => kernel.variable(name, vectorType));
  const read = ({ side, name }: Pin): Term =>
    lambdaOf(given, kernel.apply(netlist[side](name).term, given[side === "input" ? 0 : 1]!));
  const [puts, takes] = [read(source.act), read(sink.act)];
  const queue = { puts, takes, wordIn: source.data.map(read), wordOut: sink.data.map(read) };

  // A netlist may store words outside its links, so a false alarm asks for a longer counter.
  for (let capacity = linksIn(netlist.circuit).length + 1; ; capacity *= 2) {
    const result = checkOrder(machine, environment.term, queue, { ...options, capacity });
    const { assumptions } = rules;
    if (result.verdict === "unknown") return { ...result, assumptions, lines: [result.reason] };
    if (result.verdict === "proved") {
      const events = hol`fifoPorts ${puts} ${wordOf(queue.wordIn, queue)} ${takes} ${wordOf(queue.wordOut, queue)}`;
      const claim = elaborate(hol`${staysBoolean.claim} &&
        forall events. behaviour (observing ${events} ${machine}) ${environment} events ==>
          isPrefix (deliveredWords events) (acceptedWords events)`);
      const theorem = conjoin([staysBoolean.theorem, result.theorem]);
      const fields = { engine: result.engine };
      return { verdict: "proved", claim, theorem, assumptions, lines: provedLines(runs), fields };
    }
    const run = runs.replay(result);
    const disorder = firstDisorder(run, source, sink);
    if (!disorder) continue;
    const shortened = runs.replay({ ...result, run: result.run.slice(0, disorder.time + 1) });
    return runs.refuted(shortened, disorder.fault, result);
  }
}

function firstDisorder(run: Replay, source: Port, sink: Port) {
  const held: string[] = [];
  for (const [time, probe] of run.probes.entries()) {
    if (probe.levelOf(source.act) === "1") held.push(run.wordAt(time, source.data));
    if (probe.levelOf(sink.act) !== "1") continue;
    const [due, word] = [held.shift(), run.wordAt(time, sink.data)];
    if (due === undefined) return { time, fault: "a word comes out that has not gone in" };
    if (due !== word) return { time, fault: `${word} comes out, but ${due} is due` };
  }
  return undefined;
}

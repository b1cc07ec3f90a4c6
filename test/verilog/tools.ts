// Icarus Verilog and Yosys, as second opinions. Tests that need one are skipped without it.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { checkNetlist } from "../../kernel/index.ts";
import { simulate } from "../../prover/circuits/simulator.ts";
import type { Design } from "../../prover/formats/design.ts";
import { designOfVerilog } from "../../prover/formats/verilog/read.ts";
import { parseVerilog } from "../../prover/formats/verilog/parse.ts";
import { boundsOf, constantsOver, parametersOf } from "../../prover/formats/verilog/constants.ts";
import { widthOf } from "../../prover/formats/verilog/vectors.ts";

const isInstalled = (tool: string) => spawnSync(tool, ["-V"]).error === undefined;
export const hasIcarus = isInstalled("iverilog");
export const hasYosys = isInstalled("yosys");

const run = (tool: string, ...args: string[]) =>
  execFileSync(tool, args, { encoding: "utf8", timeout: 120_000, stdio: "pipe" });
const reversed = (levels: string) => [...levels].toReversed().join("");

/** The outputs in each step of the file's first module, whose clock is a first port `clk`. */
export function runIcarus(file: string, steps: readonly string[]): string[] {
  const { source, modules } = parseVerilog(readFileSync(file, "utf8"), file);
  const top = modules[0]!;
  const outside = constantsOver(new Map(), source, () => {});
  const constants = constantsOver(parametersOf(top, [], outside), source, () => {});
  const used = { input: 0, output: 0 };
  const pins = top.ports.map(({ name }, k) => {
    if (k === 0 && name === "clk") return "clk";
    const port = top.items
      .filter((item) => item.kind === "declaration")
      .find((item) => item.name === name)!;
    const side = port.direction as "input" | "output";
    const first = used[side];
    used[side] += widthOf(boundsOf(port.range, constants));
    return `${side}s[${used[side] - 1}:${first}]`;
  });
  const script = steps.map(
    (levels) =>
      `inputs = ${levels.length + 1}'b0${reversed(levels)}; #1 $display("%b", outputs); clk = 1; #1 clk = 0;`,
  );
  const [bench, program] = ["bench.v", "bench.vvp"].map((name) => join(dirname(file), name));
  writeFileSync(
    bench!,
    `module bench; reg clk = 0; reg [${used.input}:0] inputs; wire [${used.output - 1}:0] outputs;
     \\${top.name} tested (${pins.join(", ")});
     initial begin #1 ${script.join("\n")} end endmodule\n`,
  );
  run("iverilog", "-g2005", "-o", program!, bench!, file);
  return run("vvp", "-n", program!).trimEnd().split("\n").map(reversed);
}

/** The module as Yosys's own gates and flip-flops, written as Verilog again. */
export function throughYosys(file: string, top: string): string {
  const result = join(dirname(file), "synthesised.v");
  const script = `hierarchy -check -top \\${top}; proc; flatten; techmap; opt_clean -purge; check -assert`;
  run("yosys", "-q", "-p", script, "-b", "verilog -noattr", "-o", result, file);
  return result;
}

export const read = (text: string, top?: string) =>
  designOfVerilog(parseVerilog(text, "t.v"), { top });

/** The outputs in each step, by our simulator. */
export function outputsOf(
  { netlist, initial }: Pick<Design, "netlist" | "initial">,
  steps: readonly string[],
): string[] {
  return Array.from(
    simulate(checkNetlist(netlist), initial ?? "", steps),
    ({ outputs }) => outputs,
  );
}

/** The same choices in every run. */
export function chooser(seed: number) {
  const below = (count: number) =>
    Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * count);
  const pick = <T>(options: ArrayLike<T>): T => options[below(options.length)]!;
  const levels = (count: number, from = "01") =>
    Array.from({ length: count }, () => pick(from)).join("");
  return { below, pick, levels };
}

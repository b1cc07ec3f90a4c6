import { expect, test } from "vitest";
import { readVerilog } from "../../prover/formats/verilog/read.ts";
import { clockless } from "../commands/clockless.ts";
import { scratchFile } from "../formats/scratch.ts";

test("export writes Verilog that starts empty, and proves that it reads back", () => {
  const file = scratchFile("queue.v");
  const { status, stdout } = clockless(
    "export",
    "queue",
    "--param",
    "n=2",
    "--param",
    "depth=2",
    "-o",
    file,
  );
  expect(status).toBe(0);
  expect(stdout).toContain("proved: the Verilog, read back");
  expect(readVerilog(file).initial).toBe("0xx0xx");
});

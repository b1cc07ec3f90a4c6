import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { fixture, scratchFile } from "../formats/scratch.ts";
import { bin, clockless } from "./clockless.ts";

const design = fixture("buffer.de");
const trace = readFileSync(fixture("buffer.jsonl"), "utf8");

test("completes a trace of inputs, and writes its waveform", () => {
  const inputs = scratchFile("in.jsonl", trace.replace(/,"outputs".*/g, "}"));
  const vcd = scratchFile("run.vcd");
  const run = clockless("simulate", design, "--inputs", inputs, "--vcd", vcd);
  expect(run).toMatchObject({ status: 0, stdout: trace, stderr: "" });
  expect(readFileSync(vcd, "utf8")).toMatch(/\$scope module CELL [^]*\n#5\n/);
});

test("says where the file's own results are wrong, and fails on that with --check", () => {
  const inputs = scratchFile("in.jsonl", trace.replace('"001"', '"000"'));
  const run = clockless("simulate", design, "--inputs", inputs);
  const stderr = `${inputs}:4: warning: output DATA-OUT is 1, but the file has 0\n`;
  expect(run).toMatchObject({ status: 0, stdout: trace, stderr });
  expect(clockless("simulate", design, "--inputs", inputs, "--check").status).toBe(1);
});

test("keeps warnings out of the JSON", () => {
  const loose = scratchFile("a.de", "((m (a) (y) () ()))");
  const inputs = scratchFile("in.jsonl", '{"top":"M","state":[]}\n{"inputs":"1"}');
  const { stdout, stderr } = clockless("simulate", loose, "--inputs", inputs, "--json");
  expect(JSON.parse(stdout).trace[1]).toEqual({ inputs: "1", outputs: "0", next: [] });
  expect(stderr).toMatch(/a\.de:1:10: warning: nothing drives wire Y/);
});

test("a malformed netlist gets one line and status 2", () => {
  const file = scratchFile("a.de", "\n  ((m");
  const run = clockless("simulate", file, "--inputs", fixture("buffer.jsonl"), "--json");
  const message = `${file}:2:4: this "(" is never closed; add the missing ")"`;
  expect(run).toMatchObject({ status: 2, stderr: `${message}\n` });
  expect(JSON.parse(run.stdout)).toEqual({ error: { message, file, line: 2, column: 4 } });
});

test("does not write the waveform over an input", () => {
  const inputs = scratchFile("in.jsonl", trace);
  expect(clockless("simulate", design, "--inputs", inputs, "--vcd", inputs).status).toBe(2);
  expect(readFileSync(inputs, "utf8")).toBe(trace);
});

test("ends quietly when its reader leaves", async () => {
  const inputs = scratchFile("in.jsonl", trace + '{"inputs":"10111"}\n'.repeat(20_000));
  const child = spawn(process.execPath, [bin, "simulate", design, "--inputs", inputs]);
  child.stdout.once("data", () => child.stdout.destroy());
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
  expect([status, stderr]).toEqual([0, ""]);
});

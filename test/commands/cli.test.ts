import { expect, test } from "vitest";
import { clockless } from "./clockless.ts";

test("every command has help with an example", () => {
  const overview = clockless("--help");
  expect(overview.status).toBe(0);
  const commands = overview.stdout
    .split("Commands:")[1]
    .split("\n\n")[0]
    .match(/(?<=^ {2})\w+/gm);
  expect(commands).toContain("simulate");
  for (const name of commands.filter((each) => each !== "help")) {
    const { status, stdout } = clockless(name, "--help");
    expect(status).toBe(0);
    expect(stdout).toMatch(new RegExp(`Examples?:\\s+clockless ${name}`));
  }
});

test.each([
  [[], /Usage/],
  [["simulat"], /Did you mean simulate/],
  [["simulate", "a.de"], /--inputs/],
  [["simulate", "", "--inputs", "a.jsonl"], /^an argument is empty/],
  [["simulate", "a.de", "--inputs", ""], /^--inputs is empty/],
])("bad usage %j ends with status 2", (args, message) => {
  const { status, stdout, stderr } = clockless(...args);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
});

test("with --json, bad usage is one object too", () => {
  const { status, stdout } = clockless("equiv", "--json");
  expect(status).toBe(2);
  expect(JSON.parse(stdout).error.message).toMatch(/missing required argument/);
});

import { afterEach, expect, test, vi } from "vitest";
import { Terminal } from "../../scripts/replay/reports/terminal.ts";

const ERASE = "\r\x1b[2K";

function onStream(stream, term = "xterm") {
  const written = [];
  const write = (text) => written.push(text);
  vi.spyOn(process, "stderr", "get").mockReturnValue({ ...stream, write });
  vi.stubEnv("TERM", term);
  return { terminal: new Terminal(false), written };
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

test("the bar fills, fits the line, and is erased before a result and at the end", async () => {
  const { terminal, written } = onStream({ isTTY: true, columns: 36 });
  terminal.progress(1, 4, ["a", "b"]);
  terminal.progress(3, 4, ["a-long-name.proof.ts"]);
  await terminal.result({ file: "a", theorems: [], output: "" });
  terminal.progress(4, 4, []);
  expect(written).toEqual([
    `${ERASE}[#####               ] 1/4  a, b`,
    `${ERASE}[###############     ] 3/4  a-long-`,
    ERASE,
    ERASE,
  ]);
});

test.each([
  [false, "xterm"],
  [true, "dumb"],
])("there is no bar when isTTY is %s and TERM is %s", (isTTY, term) => {
  const { terminal, written } = onStream({ isTTY }, term);
  terminal.progress(1, 4, ["a"]);
  expect(written).toEqual([]);
});

import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { readText } from "../../prover/formats/read-file.ts";
import { checkNotAnInput, writeWhole } from "../../prover/formats/write-file.ts";
import { scratchFile } from "./scratch.ts";

const TEXT = "(größe 𝔹)\n; done\n";
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const utf32 = (text: string) => Buffer.from(Uint32Array.from(text, (c) => c.codePointAt(0)).buffer);

describe("reading", () => {
  test.each([
    ["UTF-8", Buffer.from(TEXT)],
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}`)],
    ["UTF-16LE with a mark", utf16(`\uFEFF${TEXT}`)],
    ["UTF-16BE with a mark", utf16(`\uFEFF${TEXT}`).swap16()],
    ["UTF-16LE without a mark", utf16(TEXT)],
    ["UTF-16BE without a mark", utf16(TEXT).swap16()],
    ["UTF-32LE", utf32(`\uFEFF${TEXT}`)],
    ["UTF-32BE", utf32(`\uFEFF${TEXT}`).swap32()],
    ["CRLF", TEXT.replaceAll("\n", "\r\n")],
    ["CR", TEXT.replaceAll("\n", "\r")],
    ["a final Ctrl-Z", `${TEXT}\x1A`],
  ])("takes %s", (_, bytes) => {
    expect(readText(scratchFile("a.txt", bytes))).toBe(TEXT);
  });

  test("names the place of a byte from a legacy code page", () => {
    const file = scratchFile("a.txt", Buffer.from("ok\ngröße", "latin1"));
    expect(() => readText(file)).toThrow(/a\.txt:2:3: .*save the file as UTF-8/);
  });

  test("refuses what is missing, a folder, binary or too large", () => {
    const missing = scratchFile("missing");
    expect(() => readText(missing)).toThrow(/missing: cannot read the file: there is no such/);
    expect(() => readText(dirname(missing))).toThrow(/it is a folder/);
    expect(() => readText(scratchFile("a", Buffer.alloc(9)))).toThrow(/binary/);
    const large = scratchFile("a", "a".repeat(2 ** 20 + 1));
    expect(() => readText(large, { sizeLimit: 2 ** 20 })).toThrow(/limit of 1 MiB/);
  });

  test("takes a URL for a path", () => {
    expect(readText(pathToFileURL(scratchFile("a b.txt", "text")))).toBe("text");
  });
});

describe("writing", () => {
  test("a failure halfway leaves the old file and nothing else", () => {
    const file = scratchFile("out", "old");
    function* failing() {
      yield "half";
      throw new Error("stopped");
    }
    expect(() => writeWhole(file, failing())).toThrow("stopped");
    expect(fs.readFileSync(file, "utf8")).toBe("old");
    expect(fs.readdirSync(dirname(file))).toEqual(["out"]);
  });

  test("keeps a symbolic link and the file's permissions", () => {
    const file = scratchFile("out", "old");
    const link = join(dirname(file), "link");
    fs.chmodSync(file, 0o600);
    fs.symlinkSync(file, link);
    writeWhole(link, ["n", "ew"]);
    expect(fs.readFileSync(file, "utf8")).toBe("new");
    expect(fs.statSync(file).mode & 0o777).toBe(0o600);
    expect(() => checkNotAnInput(link, [file])).toThrow(/would destroy an input/);
  });

  test("says why it cannot write", () => {
    const file = scratchFile("absent");
    expect(() => writeWhole(join(file, "out"), "")).toThrow(/cannot write the file: there is no/);
    expect(() => writeWhole(dirname(file), "")).toThrow(/it is a folder/);
  });
});

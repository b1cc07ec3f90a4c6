import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { defineConstant, definitionOf, logicalSymbols } from "../../kernel/index.ts";
import { natDefinition, natType } from "../../prover/logic/numerals.ts";
import { declareName, definitionsUnder, digestOf } from "../../prover/syntax/index.ts";
import { elaborate, hol, parseType, print, printType } from "../../prover/syntax/index.ts";
import { datatype, readBack } from "./library.ts";

const define = (name, body) => defineConstant(name, elaborate(body)).constants[0];
const siteIn = (path) => ({ location: { file: fileURLToPath(new URL(path, import.meta.url)) } });
const [theory, proof] = [siteIn("../../theories/a.ts"), siteIn("../../proofs/b.proof.ts")];
const [mine, yours, theirs] = ["mine.ts", "yours.ts", "theirs.ts"].map(siteIn);

function declare(name, body, site) {
  const made = define(name, body);
  declareName(made, site);
  return made;
}

describe("names", () => {
  test("a name with one meaning needs no site", () => {
    const unread = Object.defineProperty({}, "location", { get: () => expect.unreachable() });
    const only = declare("only", "1", unread);
    expect(elaborate("only", { site: unread })).toBe(only);
    expect(print(only)).toBe("only");
  });

  test("a file sees its own latest, and the library sees the shipped one", () => {
    const shipped = declare("gcd", "0", theory);
    const [, latest] = [declare("gcd", "1", mine), declare("gcd", "2", mine)];
    const other = declare("gcd", "3", yours);
    expect(elaborate("gcd", { site: mine })).toBe(latest);
    expect(elaborate("gcd", { site: yours })).toBe(other);
    expect(elaborate("gcd", { site: proof })).toBe(shipped);
    expect(() => elaborate("gcd", { site: theirs })).toThrow(/splice the one you mean.*yours\.ts/);
    expect(print(shipped)).toBe("gcd");
    expect(print(other)).toBe(`gcd#${digestOf(other.symbol).slice(0, 8)}`);
    for (const each of [shipped, latest, other]) expect(readBack(each)).toBe(each);
  });

  test("templates and declarations know their file", () => {
    declare("here", "0", theory);
    const local = declare("here", "1");
    expect(elaborate(hol`here`)).toBe(local);
  });

  test("two shipped constants of one name are both marked", () => {
    const both = [declare("inv", "0", theory), declare("inv", "1", proof)];
    for (const each of both) expect(print(each)).toMatch(/^inv#/);
    expect(elaborate("inv", { site: proof })).toBe(both[1]);
  });

  test("equal definitions still print differently", () => {
    const [first, second] = [define("copy", "0"), define("copy", "0")];
    const text = print(first);
    expect(print(second)).toBe(`${text}_2`);
    for (const each of [first, second]) expect(readBack(each)).toBe(each);
    expect(() => elaborate("copy")).toThrow("unknown name");
  });

  test("a type that borrows a shipped name is marked", () => {
    const { type } = datatype("nat = Nought");
    expect(printType(type)).toMatch(/^nat#[0-9a-f]{8}$/);
    expect(parseType(printType(type))).toBe(type);
    expect(printType(natType)).toBe("nat");
  });
});

describe("digests", () => {
  const digest = (name, body) => digestOf(define(name, body).symbol);

  test("follow the definitions underneath", () => {
    const above = (body) => digest("top", hol`Suc ${define("base", body)}`);
    expect(above("1")).toBe(above("1"));
    expect(above("1")).not.toBe(above("2"));
  });

  test("tell apart binders, types and constructors", () => {
    const bodies = ["\\(x y : bool). x", "\\(x y : bool). y", "\\(x y : unit). x"];
    const digests = bodies.map((body) => digest("f", body));
    digests.push(...natDefinition.constants.map(({ symbol }) => digestOf(symbol)));
    expect(new Set([...digests, digestOf(natType.operator)]).size).toBe(6);
  });

  test("do not change between runs or releases", () => {
    expect(digestOf(logicalSymbols.and)).toBe(
      "23fb8578abf381c722590134eb19e2b13cd14c6a213e967dc2f100b798c693d7",
    );
  });

  test("definitions come after those they use", () => {
    const base = define("base", "Suc 0");
    const top = define("top", hol`${base}`);
    const under = definitionsUnder(top);
    expect(under.slice(-3)).toEqual([
      natDefinition,
      ...[base, top].map((c) => definitionOf(c.symbol)),
    ]);
    expect(under).toContain(definitionOf(logicalSymbols.forall));
  });
});

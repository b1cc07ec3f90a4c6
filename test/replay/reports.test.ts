import { expect, test, vi } from "vitest";
import { annotationOf } from "../../scripts/replay/reports/github.ts";
import { junitOf } from "../../scripts/replay/reports/junit.ts";
import { plain } from "../../scripts/replay/reports/text.ts";

test.each([
  ["\x1b[2Jgone", "\\u001b[2Jgone"],
  ["a\rproved", "a\\u000dproved"],
  ["\u202eevil", "\\u202eevil"],
  ["  ::error::made up", "  \\u003a:error::made up"],
  ["see ##[error]", "see #\\u0023[error]"],
  ["x :: größe", "x :: größe"],
])("the terminal shows %j as %j", (text, shown) => {
  expect(plain(text)).toBe(shown);
});

test("an annotation is one line, whatever it is given", () => {
  vi.stubEnv("GITHUB_WORKSPACE", "..");
  const failure = { file: "../a,b.ts", line: 2, reason: "100%\r\n::stop", details: ["more"] };
  expect(annotationOf("x::y,z", failure)).toBe(
    "::error file=a%2Cb.ts,line=2,title=x%3A%3Ay%2Cz::100%25\\u000d%0A::stop%0Amore",
  );
  vi.unstubAllEnvs();
});

test("JUnit has no markup but its own, and no character that XML lacks", () => {
  const text = '"/><x>]]>&amp;\0\ud800\uffff';
  const failure = { file: text, reason: text, details: [text] };
  const theorems = [{ name: text, statement: text, status: "failed", ms: 1, failure }];
  const xml = junitOf([{ file: text, theorems }], [failure]);
  const tags = new Set(xml.match(/(?<=<)[a-z-]+/g));
  expect([...tags]).toEqual(["testsuites", "testsuite", "testcase", "failure", "system-out"]);
  expect(xml).not.toMatch(/&(?!#\d+;)|[^\n -~]|]]>/);
  expect(xml).toContain('tests="2" failures="2"');
});

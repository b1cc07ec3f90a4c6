import { existsSync, readdirSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { codeRoot } from "../../scripts/installation.ts";
import { project } from "../replay/project.ts";
import { files, MARKUP } from "./example.ts";
import { siteIn, textOf } from "./pages.ts";

const user = project(files);
let run, report;
beforeAll(() => {
  run = user.clockless("docs", "--out", "site", "--json", "--jobs", "1", "--title", MARKUP);
  report = JSON.parse(run.stdout);
}, 300_000);

const { read, cardOf, costsOf, runOf } = siteIn(user);
const pageOf = (name) => report.components.find((each) => each.name.includes(name)).page;
const pages = () =>
  readdirSync(user.path("site"), { recursive: true }).filter((path) => path.endsWith(".html"));

/** The words that cross the source, and the sink, in the page's first run. */
function streamsOf(page) {
  const { nodes, frames } = runOf(page);
  return ["source", "sink"].map((side) =>
    frames.flatMap((frame) => frame[nodes.findIndex(({ kind }) => kind === side)] ?? []),
  );
}

test("the components are those that the theorems speak of", () => {
  expect(report.components.map(({ kind, theorems }) => [kind, ...theorems]).sort()).toEqual([
    ["complex joint"],
    ["complex joint", "bufferKeepsOrder", "bufferProgresses"],
    ["complex joint", "hasOneSink"],
    ["generator", "adderAdds"],
    ["generator", "inverts"],
    ["generator", "latchBankStores"],
    ["netlist", "untrue"],
  ]);
  expect(cardOf("theorems.html", "excludedMiddle")).toContain("forall p. p || !p");
  expect([report.gaps, existsSync(user.path(".clockless"))]).toEqual([[], false]);
});

test("failures are shown as failed, and the status is 1", () => {
  const failed = report.theorems.filter(({ status }) => status === "failed");
  expect([run.status, ...failed.map(({ name }) => name)]).toEqual([1, "untrue", "(script)"]);
  expect(textOf(read("index.html"))).toMatch(/7 proved 2 failed.*Not proved.*untrue.*stops.proof/);
  expect(cardOf(pageOf("queue3"), "untrue")).toMatch(
    /untrue failed.*Claimed, and not proved always queue3.machine.*environment queue3.freeInputs/,
  );
  expect(cardOf("theorems.html", "script")).toContain("ended its process");
});

test("a theorem has its sentence, statement, assumptions, definitions, lemmas and source", () => {
  const parts = [
    "bufferKeepsOrder proved",
    "words leave the buffer in the order that they came",
    "forall n. computes (myBuffer n) (\\x. x)",
    "runs start from reset",
    "isPrefix (outStream b 0 s inputs)",
    "forall n. pipelines (myBuffer n) (\\x. x)",
    "auto(pipelines, pipelinesComputes)",
  ];
  const card = cardOf(pageOf("myBuffer"), "bufferKeepsOrder");
  expect(parts.filter((part) => !card.includes(part))).toEqual([]);
  expect(card).not.toContain("for progress");
  expect(cardOf(pageOf("myBuffer"), "bufferProgresses")).toContain(
    "every go is on again and again",
  );
  expect(cardOf(pageOf("myShell"), "hasOneSink")).toMatch(/Assumes 4 < n ?n < 2 \^ d Def/);
});

test("costs are those of the gates, at sizes that meet the premises", () => {
  // A full adder has five gates, and the carry passes two in each after one in the first.
  const adders = [4, 8, 16, 32].map((n) => `n = ${n} ${5 * n} 0 0 ${2 * n + 1}`);
  expect(costsOf(pageOf("rippleAdder"))).toEqual(adders);
  expect(costsOf(pageOf("queue3"))).toEqual(["12 15 3 2"]);
  const sizes = costsOf(pageOf("myShell")).map((row) => /n = \d+, d = \d+/.exec(row)[0]);
  expect(sizes).toEqual(["n = 8, d = 4", "n = 16, d = 5", "n = 32, d = 6"]);
});

test.each(["myBuffer", "myShell", "queue3"])("the run of %s delivers what it accepts", (name) => {
  const words = ["6", "4", "9"];
  expect(streamsOf(pageOf(name))).toEqual([words, words]);
});

test("a generator with state runs from zeros", () => {
  const { frames } = runOf(pageOf("latchBank"));
  // The enable, the input and the output.
  expect(frames.slice(0, 3).map(String)).toEqual(["0,6,0", "1,4,4", "0,9,4"]);
});

test("the exported netlist is the buffer's", () => {
  const steps = ["10 0110 111", "00 0000 111", "00 0000 111"].map((inputs) => ({
    inputs: inputs.replaceAll(" ", ""),
  }));
  const link = [["0"], [["x"], ["x"], ["x"], ["x"]]];
  const lines = [{ top: "MY-BUFFER_4", state: [link, link] }, ...steps];
  user.write("run.jsonl", lines.map((line) => JSON.stringify(line)).join("\n"));
  const args = ["site/netlists/myBuffer.1.de", "--inputs", "run.jsonl", "--json"];
  expect(JSON.parse(user.clockless("simulate", ...args).stdout).trace[3].outputs).toBe("010110");
});

test("every link leads to a file of the site, and no page names this machine's folders", () => {
  const broken = pages().flatMap((page) => {
    const text = read(page);
    for (const folder of [user.folder, codeRoot]) expect(text, page).not.toContain(`${folder}/`);
    return [...text.matchAll(/<\w+ [^<>]*?(?:href|src)="(?!data:|#)([^"#]*)/g)]
      .map(([, target]) => join(dirname(page), target))
      .filter((target) => !existsSync(user.path(`site/${target}`)));
  });
  expect(broken).toEqual([]);
  expect(pages()).toContain("reference/index.html");
});

test("no page has a user's text as markup", () => {
  // Within a quoted attribute it is text.
  const outsideQuotes = (page) => read(page).replace(/ content="[^"]*"/g, "");
  expect(pages().filter((page) => /<img src=x|<b>/.test(outsideQuotes(page)))).toEqual([]);
  expect(cardOf(pageOf("myShell"), "hasOneSink")).toContain(`Claimed ${MARKUP}`);
});

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);

describe.skipIf(!executablePath)("in Chromium, from the disk", () => {
  let browser;
  const troubles = [];
  beforeAll(async () => {
    const { chromium } = await import("playwright-core");
    browser = await chromium.launch({ executablePath });
  }, 120_000);
  afterAll(() => browser?.close());

  async function open(path, options = {}) {
    const page = await browser.newPage({ offline: true, ...options });
    page.on("pageerror", ({ message }) => troubles.push(message));
    page.on("requestfailed", (request) => troubles.push(request.url()));
    await page.goto(pathToFileURL(user.path(`site/${path}`)).href);
    return page;
  }

  test("stepping fills and drains the links", async () => {
    const page = await open("index.html");
    await page.getByRole("link", { name: "myBuffer" }).first().click();
    const lit = (kind) => page.locator(`.across .${kind}.on text`).allTextContents();
    const seen = [];
    for (let step = 0; step < 3; step++) {
      seen.push([await lit("link"), (await lit("joint")).sort()]);
      await page.getByLabel("Step forward").click();
    }
    expect(seen).toEqual([
      [[], ["take"]],
      [["Newer", "6"], ["move"]],
      [
        ["Older", "6"],
        ["give", "take"],
      ],
    ]);
    expect(await page.locator(".story").textContent()).toContain("delivered: 6");
    expect(await page.locator(".across .edge.on").count()).toBe(2);
    expect(await page.locator(".waveform img").evaluate((img) => img.naturalWidth)).toBeGreaterThan(
      0,
    );
    expect(troubles).toEqual([]);
  });

  test("a slot is shown filled and open, and names stay text in drawings", async () => {
    const page = await open(pageOf("myShell"));
    const drawn = (kind) => page.locator(`.${kind}:visible text:first-of-type`).allTextContents();
    expect(await drawn("source")).toEqual([MARKUP]);
    expect((await drawn("link")).sort()).toEqual(["H", "L[0]", "L[1]", "L[2]", "L[3]"]);
    await page.getByRole("button", { name: "slots open" }).click();
    expect([await drawn("link"), await drawn("slot")]).toEqual([["H"], ["inner"]]);
    expect(troubles).toEqual([]);
  });

  test("no page is wider than a telephone", async () => {
    const page = await open("index.html", { viewport: { width: 360, height: 700 } });
    const paths = report.components.map((each) => each.page);
    for (const path of ["index.html", "theorems.html", "definitions.html", ...paths]) {
      await page.goto(pathToFileURL(user.path(`site/${path}`)).href);
      const width = await page.evaluate(() => {
        for (const each of document.querySelectorAll("details")) each.open = true;
        return document.documentElement.scrollWidth;
      });
      expect(width, path).toBe(360);
    }
    expect(troubles).toEqual([]);
  });
});

import { expect, test } from "vitest";
import { drawStg } from "../../prover/nets/picture.ts";
import { philosophers, vmeRead } from "./examples.ts";

const stg = vmeRead();
const run = (names: string) =>
  names.split(" ").map((name) => stg.transitions.findIndex((t) => t.name === name));
const groups = (svg: string, kind: string) =>
  [...svg.matchAll(/<g id="\w+" class="([^"]*)">((?:(?!<g ).)*?)<\/g>/gs)]
    .filter((match) => match[1]!.split(" ").includes(kind))
    .map((match) =>
      match[2]!
        .replace(/<[^>]*>/g, "")
        .replaceAll("&#45;", "-")
        .trim()
        .replace(/\s+/g, " "),
    );

test("implicit places are arcs, and only the marked ones show a token", async () => {
  const svg = await drawStg(stg);
  expect(svg).toContain('xmlns="http://www.w3.org/2000/svg"');
  expect(groups(svg, "input").toSorted()).toEqual(["dsr+", "dsr-", "ldtack+", "ldtack-"]);
  expect(groups(svg, "output")).toHaveLength(6);
  expect(groups(svg, "place")).toEqual(["●", "●"]);
  expect(groups(svg, "edge")).toHaveLength(stg.places.length + 2);
});

test("a run is numbered, and its last marking is shown beside the first", async () => {
  const svg = await drawStg(stg, { runs: [run("dsr+ lds+")] });
  expect(groups(svg, "fired")).toEqual(["dsr+ 1", "lds+ 2"]);
  expect(groups(svg, "place").toSorted()).toEqual(["○", "○", "●"]);
});

test("two conflicting states have their own tokens and steps", async () => {
  const runs = [run("dsr+ lds+ ldtack+"), run("dsr+ lds+ ldtack+ d+ dtack+ dsr- d- dtack- dsr+")];
  const svg = await drawStg(stg, { runs });
  expect(groups(svg, "fired")).toContain("dsr+ A1 B1, B9");
  expect(groups(svg, "place").toSorted()).toEqual(["■", "■", "▲", "○", "○"]);
});

test("names stay text", async () => {
  const name = '</font><script>&amp; \\N "x"\u202e';
  const transitions = stg.transitions.map((each) => ({ ...each, name }));
  const svg = await drawStg({ ...stg, name, transitions }, { caption: name });
  const escaped = "&lt;/font&gt;&lt;script&gt;&amp;amp; \\N &quot;x&quot;\\u202e";
  expect(svg.split(escaped)).toHaveLength(transitions.length + 3);
  expect(svg).not.toContain("<script");
});

test("a large net is drawn whole, and a huge one is refused", async () => {
  expect(groups(await drawStg(philosophers(24)), "dummy")).toHaveLength(72);
  await expect(drawStg(philosophers(300))).rejects.toThrow("a picture holds at most 2,500");
});

// The netlists that Yosys's write_json writes.
import { designOfBlock } from "../blocks/design.ts";
import { flatBlock } from "../blocks/hierarchy.ts";
import type { Design } from "../design.ts";
import { pathOf, readText } from "../read-file.ts";
import { Source } from "../source.ts";
import { listed, moduleNamed } from "../top.ts";
import { parseJson, type Member } from "./json.ts";
import { isSet, ModuleReader, type ReadModule } from "./module.ts";

const REMEDIES = {
  undriven: "run setundef -undriven -anyseq in Yosys to allow any value, or -zero for 0",
  drivers: "keep one driver, or run tribuf -merge in Yosys to join tri-state buffers",
  clocks: "run clk2fflogic in Yosys, which makes clocks ordinary inputs",
};

export function readYosys(file: string | URL, top?: string): Design {
  return parseYosys(readText(file), pathOf(file), top);
}

export function parseYosys(text: string, file: string, top?: string): Design {
  const source = new Source(text, file);
  const listing = parseJson(source).get("modules");
  const modules = listing.members();
  const usedBy = (module: Member): Member[] =>
    module.all("cells").flatMap((cell) => modules.get(cell.get("type").text()) ?? []);
  const read = new Map<string, ReadModule>();
  const flat = flatBlock(
    top === undefined ? topOf(listing, usedBy) : moduleNamed([...modules.values()], top, file),
    usedBy,
    (block, module) => void read.set(module.name, new ModuleReader(block, module, read)),
    source,
  );
  return designOfBlock(flat, source, REMEDIES);
}

/** The module that Yosys marked as the top one, or else the only one that no other uses. */
function topOf(listing: Member, usedBy: (module: Member) => Member[]): Member {
  const modules = [...listing.members().values()];
  if (modules.length === 0) throw listing.error("the file holds no module");
  const marked = modules.filter((module) => isSet(module, "top"));
  const used = new Set(modules.flatMap(usedBy));
  const unused = modules.filter((module) => !used.has(module) && !isSet(module, "blackbox"));
  const candidates = [marked, unused, modules].find((list) => list.length > 0)!;
  if (candidates.length === 1) return candidates[0]!;
  throw listing.error(`no module is the top one; choose among ${listed(candidates)} with --top`);
}

// DE2: DE with parameters, vector wires, bit ranges and annotations.
import { checkNetlist } from "../../../kernel/index.ts";
import { checkLimits } from "../../circuits/limits.ts";
import { modulesIn } from "../de/forms.ts";
import type { Design } from "../design.ts";
import { pathOf, readText } from "../read-file.ts";
import { parseExpressions } from "../s-expression.ts";
import { Source } from "../source.ts";
import { moduleNamed } from "../top.ts";
import { Elaborator } from "./elaborate.ts";
import { readModuleSyntax, type ModuleSyntax } from "./syntax.ts";

/** `top` may give the module's parameters, as in `ADDER<8>`. */
export function readDe2(file: string | URL, top?: string): Design {
  return parseDe2(readText(file, { keepUndecodable: true }), pathOf(file), top);
}

export function parseDe2(text: string, file: string, top?: string): Design {
  const source = new Source(text, file);
  const definitions = new Map<string, ModuleSyntax>();
  for (const form of modulesIn(parseExpressions(source), source)) {
    const syntax = readModuleSyntax(form, source);
    if (definitions.has(syntax.name))
      throw source.error(form.offset, `${syntax.name} is defined twice; rename one`);
    definitions.set(syntax.name, syntax);
  }
  const all = [...definitions.values()];
  if (all.length === 0) throw source.error(0, "the file holds no module");
  const [, name = top, given] =
    (!definitions.has(top ?? "") && /^(.+)<(-?\d+(?:,-?\d+)*)>$/.exec(top ?? "")) || [];
  const chosen = name === undefined ? all[0]! : moduleNamed(all, name, file);
  if (chosen.parameters.length > 0 && given === undefined) {
    const example = `${chosen.name}<${chosen.parameters.map(() => 4).join()}>`;
    throw source.error(
      chosen.offset,
      `${chosen.name} has parameters; give their values, as in --top '${example}'`,
    );
  }
  const elaborator = new Elaborator(definitions, source);
  elaborator.callee(chosen.name, given?.split(",").map(Number) ?? [], chosen.offset);
  const netlist = elaborator.modules.toReversed();
  checkLimits(checkNetlist(netlist), source.locate(chosen.offset));
  return { netlist, annotations: elaborator.annotations, warnings: source.warnings() };
}

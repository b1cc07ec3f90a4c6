// Netlists for tests: small builders, and changes that do or do not keep a circuit's function.
import { checkNetlist, type Netlist, type Occurrence } from "../../kernel/index.ts";
import { parseDe } from "../../prover/formats/de/read.ts";

export const netlistOf = (text: string) => parseDe(text, "test.de").netlist;
export const circuitOf = (text: string) => checkNetlist(netlistOf(text));

/** Replaces every AND, OR and XOR by NANDs of the same function. */
export function withNands(netlist: Netlist): Netlist {
  const rewrite = (gate: Occurrence): Occurrence[] => {
    const [[a, b], [y], w] = [gate.inputs, gate.outputs, `${gate.name}%`];
    const recipes = {
      "B-AND": [`${w}0 ${b} ${a}`, `${y} ${w}0 ${w}0`],
      "B-OR": [`${w}0 ${a} ${a}`, `${w}1 ${b} ${b}`, `${y} ${w}1 ${w}0`],
      "B-XOR": [`${w}0 ${a} ${b}`, `${w}1 ${a} ${w}0`, `${w}2 ${b} ${w}0`, `${y} ${w}1 ${w}2`],
    };
    const nands = recipes[gate.reference]?.map((recipe: string, k: number) => {
      const [output, ...inputs] = recipe.split(" ");
      return { name: w + k, outputs: [output], reference: "B-NAND", inputs };
    });
    return nands ?? [gate];
  };
  return netlist.map((module) => ({
    ...module,
    occurrences: module.occurrences.flatMap(rewrite),
  }));
}

/** Makes the first such gate of the module another primitive. */
export function withGate(netlist: Netlist, module: string, from: string, to: string): Netlist {
  return netlist.map((each) => {
    if (each.name !== module) return each;
    const k = each.occurrences.findIndex(({ reference }) => reference === from);
    if (k < 0) throw new Error(`${module} has no ${from}`);
    return {
      ...each,
      occurrences: each.occurrences.with(k, { ...each.occurrences[k], reference: to }),
    };
  });
}

/** An array multiplier that keeps the low `width` bits. `swap` exchanges its operands. */
export function multiplier(width: number, swap = false): Netlist {
  const word = (name: string) => Array.from({ length: width }, (_, k) => `${name}${k}`);
  const [a, b] = swap ? [word("B"), word("A")] : [word("A"), word("B")];
  const sum = word("").fill("ZERO");
  const gates = ["(ZERO (ZERO) VSS ())"];
  for (let row = 0; row < width; row++) {
    for (let column = row, carry = "ZERO"; column < width; column++) {
      const at = `${row}_${column}`;
      gates.push(`(P${at} (P${at}) B-AND (${a[column - row]} ${b[row]}))`);
      gates.push(`(S${at} (S${at} C${at}) ADD (P${at} ${sum[column]} ${carry}))`);
      [sum[column], carry] = [`S${at}`, `C${at}`];
    }
  }
  return netlistOf(`
    ((MULTIPLY (${[...word("A"), ...word("B")].join(" ")}) (${sum.join(" ")}) () (${gates.join("")}))
     (ADD (A B C) (S K) ()
       ((G0 (P) B-XOR (A B)) (G1 (S) B-XOR (P C))
        (G2 (G) B-AND (A B)) (G3 (H) B-AND (P C)) (G4 (K) B-OR (G H)))))`);
}

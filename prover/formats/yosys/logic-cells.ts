// Yosys's cells without state, as gates.
import type { Block, Net } from "../blocks/block.ts";

/** A cell's connections and parameters. Words start with their lowest bit. */
export interface Cell {
  readonly block: Block;
  /** The nets of a port, which must be that many if a width is given. */
  word(port: string, width?: number): Net[];
  bit(port: string): Net;
  /** A parameter's bits. */
  parameter(name: string): string;
}

/** Computes the port Y, which has `width` bits. Missing upper bits are 0. */
type Meaning = (cell: Cell, width: number) => readonly Net[];
type Pins = (gate: Block["gate"], pin: Cell["bit"]) => Net;

const simple =
  (reference: string, ...ports: string[]): Pins =>
  (gate, pin) =>
    gate(reference, ...ports.map(pin));
const nested =
  (outer: string, inner: string, width: number): Pins =>
  (gate, pin) =>
    gate(
      outer,
      gate(inner, pin("A"), pin("B")),
      width === 3 ? pin("C") : gate(inner, pin("C"), pin("D")),
    );

/** A tree of multiplexers on the selects S, T, U and V. */
function tree(ports: string): Pins {
  if (ports.length === 1) return (_, pin) => pin(ports);
  const [low, high] = [tree(ports.slice(0, ports.length / 2)), tree(ports.slice(ports.length / 2))];
  const select = "STUV"[Math.log2(ports.length) - 1]!;
  return (gate, pin) => gate("B-IF", pin(select), high(gate, pin), low(gate, pin));
}

const GATES: Readonly<Record<string, Pins>> = {
  BUF: (_, pin) => pin("A"),
  NOT: simple("B-NOT", "A"),
  ...Object.fromEntries(
    ["AND", "NAND", "OR", "NOR", "XOR", "XNOR"].map((name) => [
      name,
      simple(`B-${name}`, "A", "B"),
    ]),
  ),
  ANDNOT: (gate, pin) => gate("B-AND", pin("A"), gate("B-NOT", pin("B"))),
  ORNOT: (gate, pin) => gate("B-OR", pin("A"), gate("B-NOT", pin("B"))),
  MUX: tree("AB"),
  NMUX: (gate, pin) => gate("B-NOT", tree("AB")(gate, pin)),
  MUX4: tree("ABCD"),
  MUX8: tree("ABCDEFGH"),
  MUX16: tree("ABCDEFGHIJKLMNOP"),
  AOI3: nested("B-NOR", "B-AND", 3),
  OAI3: nested("B-NAND", "B-OR", 3),
  AOI4: nested("B-NOR", "B-AND", 4),
  OAI4: nested("B-NAND", "B-OR", 4),
};

/** The ports cut or extended to the width. They are signed if all of them say so. */
function operands(cell: Cell, ports: string, width: number): Net[][] {
  const signed = isSigned(cell, ports);
  return Array.from(ports, (port) => {
    const word = cell.word(port);
    const padding = (signed ? word.at(-1) : undefined) ?? cell.block.constant(false);
    return Array.from({ length: width }, (_, k) => word[k] ?? padding);
  });
}

function isSigned(cell: Cell, ports: string): boolean {
  return [...ports].every((port) => cell.parameter(`${port}_SIGNED`).includes("1"));
}

function bitwise(reference: string, ports: string): Meaning {
  return (cell, width) => {
    const words = operands(cell, ports, width);
    return words[0]!.map((_, k) => cell.block.gate(reference, ...words.map((word) => word[k]!)));
  };
}

/** `a + b`, or `a - b`, of equal widths. */
function sum(block: Block, a: readonly Net[], b: readonly Net[], subtracts: boolean): Net[] {
  let carry = block.constant(subtracts);
  return a.map((bit, k) => {
    const half = block.gate(subtracts ? "B-XNOR" : "B-XOR", bit, b[k]!);
    const result = block.gate("B-XOR", half, carry);
    carry = block.gate("B-IF", half, carry, bit);
    return result;
  });
}

function arithmetic(subtracts: boolean): Meaning {
  return (cell, width) => {
    const [a, b] = operands(cell, "AB", width);
    return sum(cell.block, a!, b!, subtracts);
  };
}

/** One bit wider than either operand, so that the sign of their difference is right. */
function compared(cell: Cell, ports: string): Net[][] {
  return operands(cell, ports, Math.max(cell.word("A").length, cell.word("B").length) + 1);
}

function less(ports: string, inverted: boolean): Meaning {
  return (cell) => {
    const [a, b] = compared(cell, ports);
    return [cell.block.combine("OR", sum(cell.block, a!, b!, true).slice(-1), inverted)];
  };
}

function differ(inverted: boolean): Meaning {
  return (cell) => {
    const [a, b] = compared(cell, "AB");
    const differences = a!.slice(0, -1).map((bit, k) => cell.block.gate("B-XOR", bit, b![k]!));
    return [cell.block.combine("OR", differences, inverted)];
  };
}

const reduce =
  (kind: "AND" | "OR", inverted = false): Meaning =>
  (cell) => [cell.block.combine(kind, cell.word("A"), inverted)];
const parity =
  (start: boolean): Meaning =>
  ({ block, word }) => [
    word("A").reduce((a, b) => block.gate("B-XOR", a, b), block.constant(start)),
  ];
const logical =
  (kind: "AND" | "OR"): Meaning =>
  ({ block, word }) => [
    block.combine(kind, [block.combine("OR", word("A")), block.combine("OR", word("B"))]),
  ];

/** A when nothing is selected. Several selected words are ORed, as Yosys's techmap does. */
const parallelChoice: Meaning = ({ block, word }, width) => {
  const selects = word("S");
  const [any, words] = [block.combine("OR", selects), word("B", width * selects.length)];
  return word("A", width).map((otherwise, k) => {
    const offered = selects.map((select, j) => block.gate("B-AND", select, words[j * width + k]!));
    return block.gate("B-IF", any, block.combine("OR", offered), otherwise);
  });
};

const WORDS: Readonly<Record<string, Meaning>> = {
  $pos: (cell, width) => operands(cell, "A", width)[0]!,
  $not: bitwise("B-NOT", "A"),
  $and: bitwise("B-AND", "AB"),
  $or: bitwise("B-OR", "AB"),
  $xor: bitwise("B-XOR", "AB"),
  $xnor: bitwise("B-XNOR", "AB"),
  $neg: (cell, width) => {
    const [a] = operands(cell, "A", width);
    return sum(
      cell.block,
      a!.map(() => cell.block.constant(false)),
      a!,
      true,
    );
  },
  $add: arithmetic(false),
  $sub: arithmetic(true),
  $lt: less("AB", false),
  $ge: less("AB", true),
  $gt: less("BA", false),
  $le: less("BA", true),
  $eq: differ(true),
  $ne: differ(false),
  $reduce_and: reduce("AND"),
  $reduce_or: reduce("OR"),
  $reduce_bool: reduce("OR"),
  $reduce_xor: parity(false),
  $reduce_xnor: parity(true),
  $logic_not: reduce("OR", true),
  $logic_and: logical("AND"),
  $logic_or: logical("OR"),
  $mux: ({ block, word, bit }, width) => {
    const [select, b] = [bit("S"), word("B", width)];
    return word("A", width).map((a, k) => block.gate("B-IF", select, b[k]!, a));
  },
  $pmux: parallelChoice,
};

export const logicCells: ReadonlyMap<string, Meaning> = new Map([
  ...Object.entries(WORDS),
  ...Object.entries(GATES).map(([name, pins]): [string, Meaning] => [
    `$_${name}_`,
    ({ block, bit }) => [pins(block.gate.bind(block), bit)],
  ]),
]);

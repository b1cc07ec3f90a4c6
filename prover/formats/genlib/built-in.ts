// The cells whose names spell their functions, and the arbitration primitives, with the names that
// Workcraft gives their pins.
import { and, constant, joined, not, or, signal } from "../../nets/expressions.ts";
import type { Expression } from "../../nets/gate-network.ts";
import type { Cell } from "./cell.ts";

type Formula = (inputs: Expression[], output: Expression) => Expression;

const LETTERS = "ABCDEFGH";
const letters = (count: number): string[] => LETTERS.slice(0, count).split("");

/** A pin whose name ends in `N` is inverted. */
function gate(name: string, output: string, inputs: readonly string[], formula: Formula): Cell {
  const pins = [output, ...inputs];
  const [present, ...operands] = pins.map((_, k) => signal(k));
  const inverted = (pin: number, value: Expression): Expression =>
    pins[pin]!.endsWith("N") ? not(value) : value;
  const value = formula(
    operands.map((each, k) => inverted(k + 1, each)),
    inverted(0, present!),
  );
  return { name, pins, outputs: [{ function: inverted(0, value) }] };
}

const majority: Formula = ([a, b, c]) => or(and(a!, b!), and(a!, c!), and(b!, c!));
const THREE_LEVELS = ["A1", "A2", "B", "C1", "C2"];
const andOrAnd: Formula = ([a1, a2, b, c1, c2]) => and(or(and(a1!, a2!), b!), or(c1!, c2!));
const orAndOr: Formula = ([a1, a2, b, c1, c2]) => or(and(or(a1!, a2!), b!), and(c1!, c2!));
const cElement: Formula = (inputs, output) => or(and(...inputs), and(output, or(...inputs)));

function mutex(name: string, early: boolean): Cell {
  const grant = (own: number, rival: number): Expression => {
    const free = early ? or(not(signal(rival)), not(signal(rival + 2))) : not(signal(rival));
    return and(signal(own + 2), or(signal(own), free));
  };
  const outputs = [0, 1].map((own) => ({ function: grant(own, 1 - own), rival: 1 - own }));
  return { name, pins: ["g1", "g2", "r1", "r2"], outputs };
}

function wait(name: string, level: boolean): Cell {
  const seen = level ? signal(1) : not(signal(1));
  const outputs = [{ function: and(signal(2), or(seen, signal(0))), sanitises: 1 }];
  return { name, pins: ["san", "sig", "ctrl"], outputs };
}

/** No formula can say what these mean, so no library replaces them. */
export const ARBITERS: readonly Cell[] = [
  mutex("MUTEX", true),
  mutex("MUTEX_early", true),
  mutex("MUTEX_late", false),
  wait("WAIT", true),
  wait("WAIT0", false),
];

const NAMED: readonly Cell[] = [
  gate("BUF", "O", ["I"], ([input]) => input!),
  gate("INV", "ON", ["I"], ([input]) => input!),
  gate("LOGIC0", "O", [], () => constant(false)),
  gate("LOGIC1", "O", [], () => constant(true)),
  gate("MAJ3", "O", letters(3), majority),
  gate("MAJI3", "ON", letters(3), majority),
  gate("AOA212", "O", THREE_LEVELS, andOrAnd),
  gate("AOAI212", "ON", THREE_LEVELS, andOrAnd),
  gate("OAO212", "O", THREE_LEVELS, orAndOr),
  gate("OAOI212", "ON", THREE_LEVELS, orAndOr),
  ...[2, 3, 4].flatMap((count) => [
    gate(`C${count}`, "Q", letters(count), cElement),
    gate(`NC${count}`, "QN", letters(count), cElement),
  ]),
];

export function builtInCell(name: string): Cell | undefined {
  return NAMED.find((cell) => cell.name === name) ?? simpleGate(name) ?? twoLevelGate(name);
}

/** `NAND3B` has three inputs, and a bubble on the first. */
function simpleGate(name: string): Cell | undefined {
  const match = /^(N?AND|N?OR|XN?OR)([2-8])(B{0,2})$/.exec(name);
  if (!match) return undefined;
  const [family, count, bubbles] = [match[1]!, Number(match[2]), match[3]!.length];
  const kind = family.startsWith("X") ? "xor" : family.endsWith("OR") ? "or" : "and";
  const inputs = letters(count).map((letter, k) => (k < bubbles ? `${letter}N` : letter));
  return gate(name, /^X?N/.test(family) ? "ON" : "O", inputs, (operands) => joined(kind, operands));
}

/** `AOI221` is the inverted OR of ANDs of 2, 2 and 1 inputs. `2BB` puts bubbles on the first two. */
function twoLevelGate(name: string): Cell | undefined {
  const match = /^(AO|OA)(I?)(2BB[1-4]|[2-4][1-4]{1,3})$/.exec(name);
  if (!match) return undefined;
  const [inner, outer] = match[1] === "AO" ? [and, or] : [or, and];
  const sizes = match[3]!.replace("BB", "").split("").map(Number);
  const inputs = sizes.flatMap((size, group) => {
    const bubble = group === 0 && name.includes("BB") ? "N" : "";
    if (size === 1) return [LETTERS[group]!];
    return Array.from({ length: size }, (_, k) => `${LETTERS[group]}${k + 1}${bubble}`);
  });
  return gate(name, match[2] ? "ON" : "O", inputs, (operands) =>
    outer(...sizes.map((size) => inner(...operands.splice(0, size)))),
  );
}

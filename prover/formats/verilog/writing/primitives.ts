// DE's primitives as Verilog, with the same result for every 0, 1, x and z.

export interface Operand {
  readonly text: string;
  /** For a constant. */
  readonly level?: "0" | "1";
  readonly mayFloat: boolean;
}

export const MAY_FLOAT: ReadonlySet<string> = new Set([
  "WIRE",
  "T-BUF",
  "T-WIRE",
  "SHIFT-REG32",
  "PAR-SHIFT-REG32",
]);

const OPERATORS: Readonly<Record<string, string>> = { AND: "&", OR: "|", XOR: "^" };

function buffered({ text, mayFloat }: Operand): string {
  return mayFloat ? `~(~${text})` : text;
}

/** Verilog's `?:` passes z on, and gives a known value for an unknown condition if it can. */
function choice(condition: Operand, whenTrue: Operand, whenFalse: Operand): string {
  const { text, level } = condition;
  if (level) return buffered(level === "1" ? whenTrue : whenFalse);
  return `(${text} ? ${whenTrue.text} : ${whenFalse.text}) ^ (${text} ^ ${text})`;
}

/** The output of a primitive without state. */
export function gateValue(name: string, inputs: readonly Operand[]): string {
  const [a, b] = inputs.map(({ text }) => text);
  switch (name) {
    case "VDD":
      return "1'b1";
    case "VSS":
      return "1'b0";
    case "WIRE":
      return a!;
    case "B-BUF":
      return buffered(inputs[0]!);
    case "B-NOT":
      return `~${a}`;
    case "B-BOOL":
      return `${a} !== 1'b0`;
    case "B-XNOR":
    case "B-EQUV":
      return `${a} ~^ ${b}`;
    case "B-IF":
      return choice(inputs[0]!, inputs[1]!, inputs[2]!);
    case "T-BUF":
      return `${a} ? ${buffered(inputs[1]!)} : 1'bz`;
    case "T-WIRE":
      return `${a} === ${b} || ${b} === 1'bz ? ${a} : ${a} === 1'bz ? ${b} : 1'bx`;
    case "PULLUP":
      return `${a} === 1'bz ? 1'b1 : ${a}`;
  }
  const [, negated, kind] = /^B-(N?)(AND|OR|XOR)\d?$/.exec(name)!;
  const combined = inputs.map(({ text }) => text).join(` ${OPERATORS[kind!]} `);
  return negated ? `~(${combined})` : combined;
}

/** The two outputs of `FF` and `LATCH`, or the one of `LINK-CNTL`. */
export function storedOutputs(name: string, inputs: readonly Operand[], state: string): string[] {
  const stored = { text: state, mayFloat: true };
  if (name !== "LATCH") return [buffered(stored), `~${state}`];
  const seen = choice(inputs[0]!, inputs[1]!, stored);
  return [seen, `~(${seen})`];
}

/** `word` gives the data inputs of a parallel register. */
export function nextState(
  name: string,
  inputs: readonly Operand[],
  state: string,
  word: () => string,
): string {
  const [a, b, c] = inputs.map(({ text }) => text);
  const shifted = (bit: string | undefined): string => `~(~{${bit}, ${state}[31:1]})`;
  switch (name) {
    case "LINK-CNTL":
      return `(${a} ? (${b} ? 1'bx : 1'b1) : ${b} ? 1'b0 : ${state}) ^ (${a} ^ ${a}) ^ (${b} ^ ${b})`;
    case "SHIFT-REG32":
      return `${a} === 1'b0 ? ${state} : ${shifted(b)}`;
    case "PAR-SHIFT-REG32":
      return `${a} === 1'b0 ? ${state} : ${b} === 1'b0 ? ${word()} : ${shifted(c)}`;
  }
  return choice(inputs[0]!, inputs[1]!, { text: state, mayFloat: true });
}

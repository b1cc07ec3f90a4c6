// The syntax tree of a Verilog file. `at` is an offset, which `source` turns into a line and column.
import type { Source } from "../source.ts";

export interface Located {
  readonly at: number;
}

export interface Comment extends Located {
  /** Without its delimiters and outer blanks. Each `//` line is a comment of its own. */
  readonly text: string;
}

export interface Commented extends Located {
  /** Those since the start of the item before. Of `wire a, b;` only `a` has any. */
  readonly comments: readonly Comment[];
}

export type Level = "0" | "1" | "x" | "z";

/** An escaped name is held without its backslash. A plain name may have dots. */
export interface Name extends Located {
  readonly kind: "name";
  readonly name: string;
}

export interface Literal extends Located {
  readonly kind: "number";
  /** The least significant first. */
  readonly bits: readonly Level[];
  readonly sized: boolean;
  readonly signed: boolean;
  /** Its top bit fills any width, as in `'1` and `'bx`. */
  readonly fills: boolean;
}

/** `a[first]`, `a[first:second]`, `a[first+:second]` or `a[first-:second]`. */
export interface Select extends Located {
  readonly kind: "select";
  readonly subject: Name;
  readonly first: Expression;
  readonly rest?: { readonly separator: ":" | "+:" | "-:"; readonly second: Expression };
}

/** `{a, b}`, or with a count `{4{a, b}}`. */
export interface Concatenation extends Located {
  readonly kind: "concatenation";
  readonly count?: Expression;
  readonly parts: readonly Expression[];
}

/** `^~` is held as `~^`. */
export type UnaryOperator = "+" | "-" | "!" | "~" | "&" | "~&" | "|" | "~|" | "^" | "~^";

// prettier-ignore
export type BinaryOperator =
  | "**" | "*" | "/" | "%" | "+" | "-" | "<<" | ">>" | "<<<" | ">>>" | "<" | "<=" | ">" | ">="
  | "==" | "!=" | "===" | "!==" | "&" | "^" | "~^" | "|" | "&&" | "||";

export interface Unary extends Located {
  readonly kind: "unary";
  readonly operator: UnaryOperator;
  readonly operand: Expression;
}

export interface Binary extends Located {
  readonly kind: "binary";
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Conditional extends Located {
  readonly kind: "conditional";
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

export interface Call extends Located {
  readonly kind: "call";
  readonly name: "$signed" | "$unsigned" | "$clog2";
  readonly operand: Expression;
}

/** The parser bounds its depth, so it may be walked by recursion. */
export type Expression =
  Name | Literal | Select | Concatenation | Unary | Binary | Conditional | Call;

export interface Range extends Located {
  readonly left: Expression;
  readonly right: Expression;
}

export interface Delay extends Located {
  /** As written after the `#`: `1`, `0.5` or `(2, 3)`. */
  readonly text: string;
}

export type Direction = "input" | "output" | "inout";
export type NetType = "wire" | "reg" | "logic" | "tri" | "tri0" | "tri1" | "supply0" | "supply1";

/** One name. A port may have two declarations, `output q;` and `reg q;`. */
export interface Declaration extends Commented {
  readonly kind: "declaration";
  readonly name: string;
  readonly direction?: Direction;
  readonly type?: NetType;
  readonly signed: boolean;
  readonly range?: Range;
  readonly delay?: Delay;
  /** What drives a wire, or the initial value of a `reg` or `logic`. */
  readonly value?: Expression;
}

export interface Parameter extends Commented {
  readonly kind: "parameter";
  readonly name: string;
  readonly local: boolean;
  readonly signed: boolean;
  /** Declared `integer` or `int`: 32 bits, signed. */
  readonly integer: boolean;
  readonly range?: Range;
  readonly value: Expression;
}

export interface Assign extends Commented {
  readonly kind: "assign";
  readonly delay?: Delay;
  readonly target: Expression;
  readonly value: Expression;
}

/** A list of these is all by name or all by position. `.A()` and a hole have no value. */
export interface Connection extends Located {
  readonly port?: string;
  readonly value?: Expression;
}

/** Of a module or a library cell. */
export interface Instance extends Commented {
  readonly kind: "instance";
  readonly reference: string;
  readonly name?: string;
  readonly delay?: Delay;
  readonly parameters: readonly Connection[];
  readonly connections: readonly Connection[];
}

// prettier-ignore
export const GATE_TYPES = [
  "and", "nand", "or", "nor", "xor", "xnor", "buf", "not", "bufif0", "bufif1", "notif0", "notif1",
] as const;
export type GateType = (typeof GATE_TYPES)[number];

/** One of Verilog's own gates. Only `buf` and `not` may have several outputs. */
export interface Gate extends Commented {
  readonly kind: "gate";
  readonly type: GateType;
  readonly name?: string;
  readonly delay?: Delay;
  readonly outputs: readonly Expression[];
  readonly inputs: readonly Expression[];
}

export interface Assignment extends Located {
  readonly kind: "assignment";
  readonly blocking: boolean;
  readonly delay?: Delay;
  readonly target: Expression;
  readonly value: Expression;
}

export interface Block extends Located {
  readonly kind: "block";
  readonly statements: readonly Statement[];
}

/** A chain of `if` and `else if`: the first arm whose condition holds is taken. */
export interface If extends Located {
  readonly kind: "if";
  readonly arms: readonly { readonly condition: Expression; readonly body: Statement }[];
  readonly otherwise?: Statement;
}

export interface Case extends Located {
  readonly kind: "case";
  readonly subject: Expression;
  readonly arms: readonly { readonly labels: readonly Expression[]; readonly body: Statement }[];
  readonly otherwise?: Statement;
}

export type Statement = Assignment | Block | If | Case;

/** `always @(posedge clock)`. The parser refuses every other kind. */
export interface Always extends Commented {
  readonly kind: "always";
  readonly clock: Expression;
  readonly body: Statement;
}

export interface Initial extends Commented {
  readonly kind: "initial";
  readonly body: Statement;
}

export type Item = Declaration | Parameter | Assign | Instance | Gate | Always | Initial;

export interface Module extends Commented {
  readonly name: string;
  readonly ports: readonly Name[];
  /** Parameters and ports that the header declares come first. */
  readonly items: readonly Item[];
  /** The comments before `endmodule`, where Workcraft gives the initial state. */
  readonly closingComments: readonly Comment[];
  /** The length of its text, which bounds the work for each of its instances. */
  readonly words: number;
}

export interface VerilogFile {
  /** It also holds the parser's warnings. */
  readonly source: Source;
  /** At least one, with distinct names. */
  readonly modules: readonly Module[];
  readonly closingComments: readonly Comment[];
}

/** Whether the file describes registers, and so is no network of gates with unknown delays. */
export function isClocked(file: VerilogFile): boolean {
  return file.modules.some(({ items }) => items.some(({ kind }) => kind === "always"));
}

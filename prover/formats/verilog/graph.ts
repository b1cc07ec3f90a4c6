// A design with its hierarchy expanded: single nets, and the operations that drive them.
import type { Source } from "../source.ts";
import { shown } from "../words.ts";
import { Logic } from "./logic.ts";
import type { Level, NetType } from "./syntax.ts";
import type { Bit } from "./vectors.ts";

/** One bit of a declared name, in one instance of its module. */
export interface Net {
  readonly kind: "net";
  /** Such as `alu.sum`. */
  readonly path: string;
  readonly index: number | undefined;
  readonly type: NetType;
  readonly at: number;
  /** Whoever instantiates its module drives it. */
  readonly isInput: boolean;
  /** Only a `tri` net has several. */
  readonly operands: Bit<Node>[];
  /** Where it is first driven. */
  drivenAt?: number;
  /** For a register: what the next tick stores. */
  next?: Bit<Node>;
  initial?: Level;
}

export interface Operation {
  readonly kind: "buffer" | "not" | "and" | "or" | "xor" | "choose" | "identical";
  readonly operands: readonly Bit<Node>[];
}

export type Node = Net | Operation;

const NODE_LIMIT = 2_000_000;
const WORK_LIMIT = 20_000_000;

export function showNet({ path, index }: Net): string {
  return shown(index === undefined ? path : `${path}[${index}]`);
}

export class Graph {
  readonly nets: Net[] = [];
  /** The bits of each `reg` and `logic`, in the order written, an instance's at its place. */
  readonly variables: Net[] = [];
  readonly clocks: { readonly bit: Bit<Node>; readonly at: number }[] = [];
  readonly logic: Logic<Node> = new Logic<Node>({
    buffer: (operand) => this.#operation("buffer", [operand]),
    not: (operand) => this.#operation("not", [operand]),
    binary: (kind, left, right) => this.#operation(kind, [left, right]),
    choose: (...operands) => this.#operation("choose", operands),
    isAt: (...operands) => this.#operation("identical", operands),
  });
  #nodes = 0;
  #work = 0;
  #at = 0;

  constructor(readonly source: Source) {}

  /** A short text can ask for any amount of work, so it is counted. */
  readonly spend = (work: number, at: number): void => {
    this.#at = at;
    if ((this.#work += work) > WORK_LIMIT) throw this.#tooLarge(WORK_LIMIT, "operations on bits");
  };

  net(declared: Pick<Net, "path" | "index" | "type" | "at" | "isInput">): Net {
    this.#at = declared.at;
    this.#count();
    const net: Net = { kind: "net", ...declared, operands: [] };
    this.nets.push(net);
    return net;
  }

  drive(net: Net, value: Bit<Node>, at: number): void {
    if (net.type.startsWith("tri")) net.drivenAt ??= at;
    else this.#claim(net, at);
    net.operands.push(value);
  }

  store(net: Net, next: Bit<Node>, at: number): void {
    this.#claim(net, at);
    net.next = next;
  }

  #claim(net: Net, at: number): void {
    if (net.drivenAt !== undefined) {
      const { line } = this.source.locate(net.drivenAt);
      const remedy = `keep one driver${net.type === "wire" ? `, or declare it "tri" if it is a bus` : ""}`;
      throw this.source.error(at, `${showNet(net)} is driven here and on line ${line}; ${remedy}`);
    }
    net.drivenAt = at;
  }

  #operation(kind: Operation["kind"], operands: readonly Bit<Node>[]): Operation {
    this.#count();
    return { kind, operands };
  }

  #count(): void {
    if (++this.#nodes > NODE_LIMIT) throw this.#tooLarge(NODE_LIMIT, "wires and gates");
  }

  #tooLarge(limit: number, unit: string): Error {
    const excess = `the design passes the limit of ${limit.toLocaleString("en")} ${unit} here`;
    return this.source.error(this.#at, `${excess}; take its parts one at a time`);
  }
}

// A design with its hierarchy expanded: single nets, and the operations that drive them.
import { budget, checkName, type Spend } from "../limits.ts";
import type { Source } from "../source.ts";
import { shown } from "../words.ts";
import { bitBudget } from "./constants.ts";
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
/** A net takes more memory than a gate. */
const NET_LIMIT = 1_000_000;
const CHARACTER_LIMIT = 200_000_000;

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
  readonly #limits: Readonly<Record<"work" | "nodes" | "nets" | "characters", Spend>>;
  #at = 0;

  constructor(readonly source: Source) {
    this.#limits = {
      work: bitBudget(source),
      nodes: budget(source, NODE_LIMIT, "wires and gates"),
      nets: budget(source, NET_LIMIT, "wires"),
      characters: budget(source, CHARACTER_LIMIT, "characters in its names"),
    };
  }

  readonly spend: Spend = (work, at) => {
    this.#at = at;
    this.#limits.work(work, at);
  };

  net({ path, index, type, at, isInput }: Omit<Net, "kind" | "operands">): Net {
    checkName(this.source, path, at);
    this.#limits.characters(path.length, at);
    this.#limits.nets(1, at);
    this.#limits.nodes(1, at);
    const net: Net = { kind: "net", path, index, type, at, isInput, operands: [] };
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
    this.#limits.nodes(1, this.#at);
    return { kind, operands };
  }
}

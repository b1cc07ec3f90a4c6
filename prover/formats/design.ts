import type { Netlist } from "../../kernel/index.ts";

/** What a netlist file of any format holds. One step of the netlist is one tick of its clock. */
export interface Design {
  readonly netlist: Netlist;
  /** A 0, 1 or x for each state bit, if the format gives initial values. An x is either value. */
  readonly initial?: string;
  /** The top module's outputs that must never be 1, by position, if the format has such. */
  readonly bad?: readonly number[];
  /** Whether `bad` only follows AIGER's rule that a file without bad signals means its outputs. */
  readonly badIsImplied?: boolean;
  /** Its outputs that every step is assumed to keep at 1. */
  readonly constraints?: readonly number[];
  /** DE2's annotations. They have no meaning, and only DE2 can hold them. */
  readonly annotations?: readonly Annotation[];
  readonly warnings: readonly string[];
}

export interface Annotation {
  readonly module: string;
  /** The occurrence that it is on, if it is not on the module itself. */
  readonly occurrence?: string;
  /** An S-expression. */
  readonly text: string;
}

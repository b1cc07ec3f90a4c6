// A link-joint model as its builder records it: places that hold or pass words, and actions.
import type { Term } from "../../../kernel/index.ts";
import type { Site } from "../../../prover/site.ts";
import type { Bit, Part, Shape, Size, Wire } from "../../generators/index.ts";
import type { Occurrence } from "../../generators/sheet.ts";

/** A link's contents after reset: a Boolean, a number, or a pair of such. */
export type Initial = boolean | Size | readonly [Initial, Initial];

export interface PlainLink {
  readonly kind: "link";
  readonly name: string;
  readonly shape: Shape;
  readonly occurrence: Occurrence;
  readonly holding: Initial | undefined;
}

/** A complex link or a complex joint within the model. */
export interface SubBlock {
  readonly kind: "block";
  readonly name: string;
  readonly part: Part;
  readonly occurrence: Occurrence;
  /** With one source and one sink, it is known by the list of words on their way through it. */
  readonly isPipe: boolean;
}

export interface Port {
  readonly kind: "source" | "sink";
  readonly name: string;
  readonly index: number;
  readonly shape: Shape;
}

export type Place = PlainLink | SubBlock | Port;

export interface Access {
  readonly place: Place;
  /** The word taken or given. */
  readonly data: Wire;
}

/** One guarded action. A word passing a port of a sub-block is an action too. */
export interface Action {
  readonly name: string;
  readonly joint: string;
  /** On in the steps in which the action happens. */
  readonly act: Wire<Bit>;
  /** For a joint's action: its `go` bit's index, and whether it could happen given that bit. */
  readonly control?: { readonly go: Term; readonly full: Wire<Bit>; readonly blocked: Wire<Bit> };
  /** Where a joint's action was described. */
  readonly site?: Site;
  readonly when?: Wire<Bit>;
  readonly drains: readonly Access[];
  /** Read while full, and left full. */
  readonly keeps: readonly Access[];
  readonly fills: readonly Access[];
}

export interface Structure {
  /** The links and the sub-blocks, in the order declared. */
  readonly holders: readonly (PlainLink | SubBlock)[];
  readonly sources: readonly Port[];
  readonly sinks: readonly Port[];
  readonly actions: readonly Action[];
}

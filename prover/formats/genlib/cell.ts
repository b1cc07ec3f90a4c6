import type { Expression } from "../../nets/gate-network.ts";

/** A kind of gate. Everything in it names a pin by its index in `pins`. */
export interface Cell {
  readonly name: string;
  /** The outputs, then the inputs. This is also the order of positional connections. */
  readonly pins: readonly string[];
  readonly outputs: readonly CellOutput[];
  /** Why the cell cannot be used. A library may hold such cells as long as no circuit needs them. */
  readonly unusable?: string;
}

export interface CellOutput {
  readonly function: Expression;
  readonly rival?: number;
  readonly sanitises?: number;
}

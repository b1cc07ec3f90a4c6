// Matches the connections of an instance with the pins of its cell or module.
import type { Expression } from "../../nets/gate-network.ts";
import type * as Syntax from "../verilog/syntax.ts";
import { shown, shownList } from "../words.ts";
import type { Binding, ModuleScope } from "./scope.ts";

const SUPPLY_PIN = /^(?:[AD]?(?:VDD|VSS|VCC|GND)\w*|VPWR|VGND|VPB|VNB)$/i;

/** The pins that have something connected to them. */
export function bindingsOf(
  instance: Syntax.Instance,
  pins: readonly string[],
  scope: ModuleScope,
): Map<string, Binding> {
  const { source } = scope;
  const known = new Set(pins);
  const bindings = new Map<string, Binding>();
  const cell = shown(instance.reference);
  instance.connections.forEach(({ port, value, at }, k) => {
    const pin = port ?? pins[k];
    if (pin === undefined) {
      throw source.error(
        at,
        `there are too many connections; the pins of ${cell} are ${shownList(pins)}`,
      );
    }
    if (!value) return;
    const bits = bitsOf(value, scope);
    if (known.has(pin)) bindings.set(pin, { bits, at });
    else if (SUPPLY_PIN.test(pin)) return;
    else if (bits.every((bit) => typeof bit === "string")) {
      source.warn(at, `${cell} has no pin ${shown(pin)}, so the constant on it is ignored`);
    } else {
      const remedy = "correct the name, or define the cell in a library given with --lib";
      throw source.error(
        at,
        `${cell} has no pin ${shown(pin)}, only ${shownList(pins)}; ${remedy}`,
      );
    }
  });
  return bindings;
}

function bitsOf(value: Syntax.Expression, { evaluator, source }: ModuleScope): Binding["bits"] {
  const bits = evaluator.bits(value);
  const isNet = (bit: string | Expression): boolean =>
    typeof bit === "string" || bit.kind === "signal";
  if (!bits.every(isNet)) {
    const remedy = "give it an `assign` of its own, and connect that wire";
    throw source.error(
      value.at,
      `an expression on a pin would be a gate without a name; ${remedy}`,
    );
  }
  // A plain 0 or 1 is 32 bits wide, but is meant as one.
  const isBit = value.kind === "number" && !value.sized && !bits.includes("1", 1);
  return isBit ? bits.slice(0, 1) : bits;
}

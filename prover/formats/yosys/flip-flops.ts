// Yosys's synchronous flip-flops, of one bit or a word.
import type { Net, Register } from "../blocks/block.ts";
import type { Cell } from "./logic-cells.ts";

/** A control input, and the level or the edge at which it acts. */
interface Control {
  readonly port: string;
  readonly high: boolean;
}

interface Kind {
  readonly clock?: Control | undefined;
  readonly enable?: Control | undefined;
  readonly reset?: Control | undefined;
  readonly resetValue: string;
  /** Whether a reset waits for the enable. */
  readonly enableDecides: boolean;
}

const GATE_LEVEL = /^\$_(?:FF|DFF_[NP]|DFFE_[NP]{2}|SDFF_[NP]{2}[01]|SDFFC?E_[NP]{2}[01][NP])_$/;
const WORD_LEVEL = /^\$(?:ff|s?dffe?|sdffce)$/;

export function isFlipFlop(type: string): boolean {
  return GATE_LEVEL.test(type) || WORD_LEVEL.test(type);
}

/** What each bit of Q stores and when. A reset to x is a net with no driver. */
export function flipFlopBits(
  type: string,
  cell: Cell,
): Pick<Register, "enable" | "data" | "clock">[] {
  const { block } = cell;
  const kind = WORD_LEVEL.test(type) ? wordKind(type, cell) : gateKind(type);
  const [enable, reset] = [kind.enable, kind.reset].map(
    (control) => control && block.combine("OR", [cell.bit(control.port)], !control.high),
  );
  const clock = kind.clock && { net: cell.bit(kind.clock.port), rising: kind.clock.high };
  const loads =
    enable === undefined
      ? block.constant(true)
      : block.combine("OR", reset === undefined || kind.enableDecides ? [enable] : [enable, reset]);
  const resetTo = (level = "x"): Net =>
    level === "0" || level === "1"
      ? block.constant(level === "1")
      : block.net("a reset value of x");
  return cell.word("D", cell.word("Q").length).map((data, k) => ({
    enable: loads,
    data: reset === undefined ? data : block.gate("B-IF", reset, resetTo(kind.resetValue[k]), data),
    clock,
  }));
}

/** The type's last letters give the clock's edge, then the reset's level and value, then the enable's. */
function gateKind(type: string): Kind {
  const [, family = "", letters = ""] = type.split("_");
  const control = (port: string, letter: string | undefined): Control => ({
    port,
    high: letter === "P",
  });
  return {
    clock: family === "FF" ? undefined : control("C", letters[0]),
    enable: family.endsWith("E") ? control("E", letters.at(-1)) : undefined,
    reset: family.startsWith("S") ? control("R", letters[1]) : undefined,
    resetValue: letters[2] ?? "",
    enableDecides: family.endsWith("CE"),
  };
}

function wordKind(type: string, cell: Cell): Kind {
  const control = (port: string): Control => ({
    port,
    high: cell.parameter(`${port}_POLARITY`).includes("1"),
  });
  const resets = type.startsWith("$s");
  return {
    clock: type === "$ff" ? undefined : control("CLK"),
    enable: type.endsWith("e") ? control("EN") : undefined,
    reset: resets ? control("SRST") : undefined,
    resetValue: resets ? cell.parameter("SRST_VALUE") : "",
    enableDecides: type.endsWith("ce"),
  };
}

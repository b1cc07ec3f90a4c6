import { define, hol } from "../../prover/index.ts";
import "../generators/index.ts";
import "../machines/index.ts";

/** A link's control as a machine. Each step shows its fill, its drain and its status. */
export const atItsPins = define(
  hol`atItsPins control reset =
    Machine (\state. state = reset) (de control)
      (\state (pins : bool * bool). [(pins, se control state pins : bool)])`,
  { unfold: true },
);

/** Nobody fills the link while it shows full, or drains it while it shows empty. */
export const linkProtocol = define(
  hol`linkProtocol control state (pins : bool * bool) =
    if se control state pins then !fst pins else !snd pins`,
  { unfold: true },
);

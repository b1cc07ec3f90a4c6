import { auto, hol, theorem } from "../../prover/index.ts";
import { clickLink, linkControl } from "../../theories/click-link/index.ts";
import { bySimulation } from "../../theories/machines/index.ts";

const click = hol`atItsPins clickLink (false, false)`;
const link = hol`atItsPins linkControl false`;
const gates = [clickLink, linkControl];

/** While its neighbours obey the protocol, the Click link shows nothing that the link could not. */
export const clickRefinesLink = theorem(
  hol`refines ${click} (linkProtocol clickLink) ${link} (linkProtocol linkControl)`,
  bySimulation(hol`\toggles full. full <=> fst toggles != snd toggles`),
  auto(gates),
);

/** The Click link can show all that the link can, so either may stand for the other. */
export const linkRefinesClick = theorem(
  hol`refines ${link} (linkProtocol linkControl) ${click} (linkProtocol clickLink)`,
  bySimulation(hol`\full toggles. full <=> fst toggles != snd toggles`),
  auto(gates),
);

const twice = hol`[(true, false), (false, true), (true, false), (false, true)]`;

/** The protocol lets it be filled and drained twice, which brings both flip-flops back to 0. */
export const clickRuns = theorem(
  hol`allows ${click} (linkProtocol clickLink) (false, false) ${twice} &&
    se clickLink (after ${click} (false, false) (take 3 ${twice})) (false, false) &&
    after ${click} (false, false) ${twice} = (false, false)`,
  auto(gates),
);

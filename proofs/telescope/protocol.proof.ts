import { telescope } from "../../theories/telescope/index.ts";

/** In any state and with any delays, the telescope fills no full link and drains no empty one. */
export const telescopeBehaves = telescope.behaves;

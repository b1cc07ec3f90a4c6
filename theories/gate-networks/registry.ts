// What scripts have loaded, for the site. Importing this declares no constant.
import type { Term } from "../../kernel/index.ts";
import type { CircuitModel } from "./model.ts";

/** Each circuit of `loadCircuit`, by the constant of its gates. */
export const circuitsByConstant = new Map<Term, CircuitModel>();

// Signal Transition Graphs and their properties. docs/stg.md describes them.
export { consistent, csc, inEveryPair, inEveryStep, inputProper } from "./properties.ts";
export { normal, outputDeterminate, persistent, usc } from "./properties.ts";
export { byExploring, loadStg, type LoadedStg, type StgOptions } from "./script.ts";
export { reachableState, stateGraph, stgAllows } from "./stg.ts";

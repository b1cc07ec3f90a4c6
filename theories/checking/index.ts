// The model-checking engines as tactics. docs/check.md describes them.
export { byChecking, byCheckingWith } from "./tactic.ts";

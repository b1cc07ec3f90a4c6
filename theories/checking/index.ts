// The model-checking engines as tactics. docs/check.md describes them.
import "./equivalence.ts";

export { byChecking, byCheckingWith } from "./tactic.ts";

export * from "./bits.ts";
export * from "./logic.ts";
export * from "./arithmetic.ts";
export * from "./shift.ts";

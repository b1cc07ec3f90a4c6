import "./testing/statements.ts";

export { circuit, de, deN, legal, se } from "./circuit.ts";
export { generator, type Builder, type Generator } from "./generator.ts";
export { instantiate, type Instance } from "./instantiate.ts";
export { bit, pair, sizeProduct, sizeSum, word } from "./shapes.ts";
export type { Bit, Pair, Shape, Size, Word } from "./shapes.ts";
export type { Part, Ports, Wires } from "./sheet.ts";
export { bundle, paired, type Wire } from "./wires.ts";

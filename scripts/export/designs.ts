// The designs that `clockless export` knows. Each loads its own files, so that an export pays for one.
import type { Lemma } from "../../prover/index.ts";
import type { Part } from "../../theories/generators/index.ts";

export interface Design {
  /** The sizes, in the order that `load` takes them, with their defaults. */
  readonly parameters: Readonly<Record<string, number>>;
  /** The module at these sizes, and a theorem about it for all sizes. */
  load(...sizes: number[]): Promise<[Part, Lemma]>;
}

export const designs: Readonly<Record<string, Design>> = {
  "ripple-adder": {
    parameters: { n: 8 },
    load: async (n) => [
      (await import("../../theories/words/index.ts")).rippleAdder(n),
      (await import("../../theories/words/index.ts")).adderAdds,
    ],
  },
  queue: {
    parameters: { n: 8, depth: 3 },
    load: async (n, depth) => [
      (await import("../../theories/queue/index.ts")).queue(n, depth),
      (await import("../../proofs/queue/stream.proof.ts")).queueIsFifo,
    ],
  },
  gcd: {
    parameters: { n: 8 },
    async load(n) {
      const { gcdBody, gcdLoop } = await import("../../theories/gcd/index.ts");
      const { gcdStream } = await import("../../proofs/gcd/stream.proof.ts");
      return [gcdLoop(n, gcdBody(n)), gcdStream.fromReset];
    },
  },
  merge: {
    parameters: { n: 8 },
    load: async (n) => [
      (await import("../../theories/merge/index.ts")).simpleMerge(n),
      (await import("../../proofs/merge/simple.proof.ts")).simpleMergeInterleaves,
    ],
  },
  "fair-merge": {
    parameters: { n: 8 },
    load: async (n) => [
      (await import("../../theories/merge/index.ts")).fairMerge(n),
      (await import("../../proofs/merge/fair.proof.ts")).fairMergeInterleaves,
    ],
  },
  "serial-adder": {
    parameters: { n: 8 },
    load: async (n) => [
      // Its counters have just enough bits to hold n.
      (await import("../../theories/serial-adder/index.ts")).serialAdder(n, n.toString(2).length),
      (await import("../../proofs/serial-adder/stream.proof.ts")).serialAdderAdds,
    ],
  },
};

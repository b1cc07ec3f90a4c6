// Builds and proves one flat chain of joints in a fresh process, and prints what that cost.
import { inferenceCount } from "../../kernel/index.ts";
import { hol, theorem } from "../../prover/index.ts";
import { word } from "../../theories/generators/index.ts";
import { byExtraction, linkJoint, type Readable } from "../../theories/link-joint/index.ts";

export interface Cost {
  readonly cpuMs: number;
  readonly inferences: number;
}

function proveChain(joints: number): void {
  const links = Array.from({ length: joints - 1 }, (_, k) => `L${k}`);
  const chain = linkJoint(`chain${joints}`, ["n"], (c, { n }) => {
    let from: Readable<ReturnType<typeof word>> = c.source(word(n));
    c.links(links, word(n)).forEach((link, k) => {
      c.joint(`J${k}`, { drain: [from], fill: [link.with(from.data)] });
      from = link;
    });
    c.joint("leave", { drain: [from], fill: [c.sink(word(n)).with(from.data)] });
  });
  const pending = links.map((link) => `${link}.words`).toReversed();
  const fifo = hol`forall n. computes (${chain} n) (\x. x)`;
  void theorem(fifo, byExtraction({ pending: pending.join(" ++ ") })).theorem;
}

function spent(): Cost {
  const { user, system } = process.cpuUsage();
  return { cpuMs: (user + system) / 1000, inferences: inferenceCount() };
}

// A short chain first, so that the library's lemmas are not counted.
proveChain(4);
const before = spent();
proveChain(Number(process.argv[2]));
const after = spent();
const cost: Cost = {
  cpuMs: after.cpuMs - before.cpuMs,
  inferences: after.inferences - before.inferences,
};
console.log(JSON.stringify(cost));

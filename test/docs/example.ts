// The project that `init` starts, with one more of each kind of component and of failure.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { codeRoot } from "../../scripts/installation.ts";

const read = (file) => readFileSync(join(codeRoot, file), "utf8");

/** Text that means something in HTML, SVG, DOT and WaveDrom. */
export const MARKUP = `<img src=x onerror=alert(1)><b>"&amp;\\N`;

export const files = {
  "proofs/buffer/circuit.ts": read("scripts/init/circuit.ts.template"),
  "proofs/buffer/buffer.proof.ts": read("scripts/init/buffer.proof.ts.template"),
  "proofs/queue3.de": read("proofs/queue3/queue3.de"),
  "proofs/more.proof.ts": `
import { auto, hol, sat, theorem } from "clockless";
import { bit, generator, word } from "clockless/generators";
import { linkJoint } from "clockless/link-joint";
import { freeInputs, loadNetlist } from "clockless/netlists";
import "clockless/queue";
export { adderAdds, latchBankStores } from "clockless/words";

const text = ${JSON.stringify(MARKUP)};

/** Said ${MARKUP} */
export const odd = generator("../" + text, [], {
  inputs: () => ({ [text]: bit }),
  outputs: () => ({ y: bit }),
  body: (m, inputs) => ({ y: m.not(inputs[text]) }),
});
export const inverts = theorem(hol\`forall s a. se \${odd} s a = !a\`, auto(odd));

const shell = linkJoint("my-shell", ["n"], (c, { n }) => {
  const [input, output, held] = [c.source(word(n), text), c.sink(word(n)), c.link("H", word(n))];
  const inner = c.slot("inner", { sources: [word(n)], sinks: [word(n)] });
  c.complexJoint("inner", inner, [input], [held]);
  c.joint("leave", { drain: [held], fill: [output.with(held.data)] });
});

/** Claimed ${MARKUP} */
export const hasOneSink = theorem(
  hol\`forall n d. 4 < n ==> n < 2 ^ d ==> sinkCount (\${shell} n (queue n d)) = 1\`,
  auto(),
);

const netlist = loadNetlist(new URL("queue3.de", import.meta.url));
const machine = netlist.machine({ "L0.S": 0, "L1.S": 0, "L2.S": 0 });
export const untrue = theorem(hol\`always \${machine} \${freeInputs(netlist)} (\\s i. false)\`, sat());

export const excludedMiddle = theorem(hol\`forall p. p || !p\`, sat());
`,
  "proofs/stops.proof.ts": "process.exit(0);",
};

// STGs, gate-level circuits and a Verilog netlist, some with names that mean something in markup.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { codeRoot } from "../../scripts/installation.ts";

const read = (file) => readFileSync(join(codeRoot, file), "utf8");

/** One of Verilog's escaped names. It means something in HTML, SVG, DOT and comments. */
export const WIRE = '<script>alert(1)</script><b>"&amp;\\N`x`';

export const files = {
  "proofs/vmeRead.g": read("proofs/vme/vmeRead.g"),
  "proofs/<b>&.g": `# Asks ${WIRE}
.inputs a b
.outputs c
.graph
a+ c+
b- c+
c+ a- b+
a- c-
b+ c-
c- a+ b-
.marking {<c-,a+> <c-,b->}
.end
`,
  "proofs/join.v": `// Joins ${WIRE}
module joiner (a, b, c);
  input a, b;
  output c;
  wire \\${WIRE} ;
  // This inverter should have a short delay
  assign \\${WIRE} = ~b;
  assign c = a & \\${WIRE} | c & (a | \\${WIRE} );
  // signal values at the initial state:
  // !a b !c
endmodule
`,
  "proofs/arbiter.v": `module arbiter (r1, g1, r2, g2);
  input r1, r2;
  output g1, g2;
  MUTEX_late choice (.r1(r1), .g1(g1), .r2(r2), .g2(g2));
  // signal values at the initial state:
  // !r1 !r2 !g1 !g2
endmodule
`,
  "proofs/toggle.v": `// Starts high.
module toggle (input clk, output q);
  reg held = 1;
  assign q = held;
  always @(posedge clk) held <= ~held;
endmodule
`,
  "proofs/nets.proof.ts": `
import { auto, hol, theorem } from "clockless";
import { byCircuit, loadCircuit } from "clockless/gate-networks";
import { loadNetlist } from "clockless/netlists";
import { byExploring, loadStg } from "clockless/stg";

const here = (file) => new URL(file, import.meta.url);
const vme = loadStg(here("vmeRead.g"));
export const lacksCsc = theorem(hol\`!csc \${vme}\`, byExploring());
export const hasCsc = theorem(hol\`csc \${vme}\`, byExploring());
export const opens = theorem(
  hol\`inEveryStep \${vme} (\\s t. t = \${vme.transition("dtack+")} ==> isHigh s \${vme.signal("d")})\`,
  byExploring(),
);

const joiner = loadCircuit(here("join.v"), { env: here("<b>&.g") });
export const joins = theorem(joiner.conforms, byCircuit());

const arbiter = loadCircuit(here("arbiter.v"));
export const neverStops = theorem(arbiter.deadlockFree, byCircuit());
// False, because a request may be withdrawn.
export const neverGlitches = theorem(arbiter.hazardFree, byCircuit());

const { fourValued } = loadNetlist(here("toggle.v"));
const machine = fourValued.machine("0");
export const hasOneBit = theorem(
  hol\`forall s. initial \${machine} s ==> \${fourValued.isState} s\`,
  auto(machine),
);
export const takesNoInput = theorem(hol\`\${fourValued.isInput} []\`, auto(fourValued.isInput));
`,
};

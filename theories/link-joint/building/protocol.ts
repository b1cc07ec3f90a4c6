// The theorem that every model gets: it misuses no link.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem } from "../../../kernel/index.ts";
import { backward, rightOf } from "../../../prover/core/equality.ts";
import { law } from "../../../prover/core/law.ts";
import { asExists, conjunctsOf } from "../../../prover/core/terms.ts";
import { auto, cases, hol, theorem, type Fact } from "../../../prover/index.ts";
import { chooseWitness, conjoin, existsIntro, generalizeAll } from "../../../prover/logic/bool.ts";
import { numeralValue } from "../../../prover/logic/numerals.ts";
import { call, unitValue } from "../../../prover/logic/tuples.ts";
import { foldShape, sizeTerm, zeroOf, type Shape } from "../../generators/shapes.ts";
import { buildError } from "../../generators/wires.ts";
import { toBits } from "../../words/index.ts";
import { behaves, isLink, steady } from "../block.ts";
import { linkState, type Lowered } from "./lowered.ts";
import { StepReasoner } from "./step.ts";
import type { Initial, PlainLink } from "./structure.ts";

const canStart = law(theorem(hol`forall b. behaves b ==> exists s. starts b s`, auto(behaves)));
const startsStateless = law(
  theorem(hol`forall b (s : unit). starts b s ==> starts b ()`, cases("s"), auto()),
);
const meaningOfBehaves = law(behaves.equations);

/** The wires' levels for a link's word after reset. */
export function initialData(
  link: PlainLink,
  shape: Shape = link.shape,
  held: Initial | undefined = link.holding,
): Term {
  if (link.holding === undefined) return zeroOf(shape);
  if (shape.kind === "bit" && typeof held === "boolean")
    return held ? kernel.truth : kernel.falsity;
  if (shape.kind === "word" && (typeof held === "number" || kernel.isTerm(held))) {
    const [width, number] = [shape.size, sizeTerm(held)].map(numeralValue);
    if (width !== undefined && number !== undefined && number >> width > 0n) {
      throw buildError(`${link.name} cannot be holding ${number} in ${width} bits`);
    }
    return call(toBits, shape.size, sizeTerm(held));
  }
  if (shape.kind === "pair" && Array.isArray(held) && held.length === 2) {
    return kernel.pair(
      initialData(link, shape.first, held[0]),
      initialData(link, shape.second, held[1]),
    );
  }
  const example = foldShape(
    link.shape,
    ({ kind }): string => (kind === "bit" ? "false" : "0"),
    (a, b) => `[${a}, ${b}]`,
  );
  throw buildError(
    `what ${link.name} is holding does not fit its shape; write something like ${example}`,
  );
}

function proveCanStart(reasoner: StepReasoner, claim: Term): Theorem {
  const { sheet, layout } = reasoner.lowered;
  const facts: Theorem[] = [];
  const states = new Map(
    sheet.holders.map((holder) => {
      if (holder.kind === "link") {
        const full = holder.holding === undefined ? kernel.falsity : kernel.truth;
        return [holder.occurrence, linkState(holder, full, initialData(holder))];
      }
      const [state, starts] = chooseWitness(
        canStart([reasoner.lowered.inner(holder)[0]], reasoner.behaves(holder)),
      );
      // The model's state has no place for a block without any.
      const block = reasoner.lowered.inner(holder)[0];
      facts.push(state.type === unitValue.type ? startsStateless([block, state], starts) : starts);
      return [holder.occurrence, state];
    }),
  );
  const state = layout.join(layout.holders.map((each) => states.get(each)!));
  return existsIntro(claim, state, reasoner.show(kernel.open(asExists(claim)!, state), ...facts));
}

/** `behaves block`, for one body of a model. */
export function proveBehaves(
  lowered: Lowered,
  unfolding: Fact,
  assumptions: readonly Theorem[],
): Theorem {
  const { block, state, inputs } = lowered;
  const reasoner = new StepReasoner(lowered, unfolding, assumptions);
  const meaning = meaningOfBehaves([block]);
  const [start, everyStep] = conjunctsOf(rightOf(meaning)) as [Term, Term];
  const started = proveCanStart(reasoner, start);

  const other = kernel.variable("other%", inputs.type);
  const otherStep = lowered.evaluate(other);
  for (const sub of lowered.blocks) {
    reasoner.learnSteady(sub, reasoner.early(sub, lowered.step), reasoner.early(sub, otherStep));
  }
  const linked = call(isLink, block);
  const claim = call(steady, block, state, inputs, other);
  const steadily = kernel.modusPonens(
    reasoner.show(kernel.implies(linked, claim)),
    kernel.assume(linked),
  );
  const steadiness = kernel.discharge(linked, generalizeAll([state, inputs, other], steadily));

  reasoner.learnSubBlocks();
  const oneStep = [state, inputs].reduce<Term>(
    (rest, each) => kernel.open((rest as kernel.Application).arg, each),
    everyStep,
  );
  const stepped = generalizeAll([state, inputs], reasoner.show(oneStep));
  return backward(meaning, conjoin([started, stepped, steadiness]));
}

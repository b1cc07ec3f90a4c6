// The published 32-bit adder follows the flow of Figure 6, and so inherits its two theorems.
import {
  arith,
  auto,
  cases,
  congruence,
  define,
  have,
  hol,
  induct,
  intro,
  refine,
  rewrite,
  simp,
  steps,
  theorem,
  use,
  witness,
  split,
  sat,
} from "../../prover/index.ts";
import { flowAdds, flowEnds } from "../../proofs/serial-adder/one-shot-flow.proof.ts";
import { finallyFollows, often, run } from "../../theories/machines/index.ts";
import { byBits, nameBits } from "../../theories/netlists/index.ts";
import * as flow from "../../theories/serial-adder/index.ts";
import { shiftedDown } from "../../theories/words/index.ts";

/** The number that a list of bits stands for, lowest first. */
const numberOf = define(hol`numberOf [] = 0; numberOf (b :: w) = digit b + 2 * numberOf w`, {
  unfold: false,
});

const byList = (statement) => theorem(statement, induct("w"), auto(numberOf));
const isBounded = byList(hol`forall w. numberOf w < 2 ^ length w`);
const withTop = byList(
  hol`forall w b. numberOf (w ++ [b]) = numberOf w + (if b then 2 ^ length w else 0)`,
);
const withoutLow = byList(
  hol`forall w. numberOf (tail w) = numberOf w div 2 && length (tail w) = length w - 1`,
);
const parity = byList(hol`forall w. lowBit w <=> numberOf w mod 2 = 1`);
const chosen = theorem(
  hol`forall c v w. numberOf (if c then v else w) = if c then numberOf v else numberOf w`,
  auto(),
);

const [INNER, BIT] = ["SERIAL-ADD.", "SERIAL-ADD.BIT-ADD."];
const NAMES = [
  ...["CNTL", "NEXT-CNTL", "DONE-", "RESULT"].map((name) => ["", name]),
  ...["REG0", "REG1", "REG2"].map((name) => [INNER, name]),
  ...["A", "B", "CI", "S", "CO"].map((name) => [BIT, name]),
];
const allOf = (claims) => claims.reduceRight((rest, claim) => hol`${claim} && ${rest}`);

/** Theorems 1 and 2 of Chau et al. (2017) for a netlist with the parts of `async-adder`. */
export function asyncAdderTheorems(netlist) {
  const links = NAMES.map(([path, name]) => {
    const isBit = path === BIT || name === "DONE-";
    const data = isBit ? netlist.state(path + name) : netlist.stateWord(path + name);
    return { ...netlist.link(`${path}L${name}`), data };
  });
  const [count, next, more, result, regA, regB, sum, a, b, ci, s, co] = links;
  const goBits = Array.from({ length: 8 }, (_, j) => netlist.input(`GO_${j}`));
  const pick = (rest, bit, j) => hol`if j = ${j} then ${bit} input else ${rest}`;
  const go = hol`\j. ${goBits.reduceRight(pick, hol`false`)}`;
  const now = (link) => hol`${link.data} state`;
  const after = hol`${netlist.next} state input`;
  const isStep = hol`${netlist.isState} state && ${netlist.isInput} input &&
    !${netlist.input("DR-LRESULT")} input`;
  const stores = (link, given) =>
    hol`${link.data} ${after} = if ${link.fill} state input then ${given} else ${now(link)}`;
  const shifts = (link, top) => stores(link, hol`tail ${now(link)} ++ [${top}]`);

  const hasWidths = theorem(
    hol`forall state. ${allOf([regA, regB, sum].map((link) => hol`length ${now(link)} = 32`))}`,
    simp(regA.data, regB.data, sum.data),
  );
  const moves = allOf([
    hol`${netlist.staysBoolean} state input`,
    ...links.map(
      ({ full, fill, drain }) =>
        hol`${full} ${after} <=> ${fill} state input || ${full} state && !${drain} state input`,
    ),
    stores(count, now(next)),
    stores(result, hol`${now(sum)} ++ [${now(ci)}]`),
    shifts(regA, hol`false`),
    shifts(regB, hol`false`),
    shifts(sum, now(s)),
    stores(a, hol`lowBit ${now(regA)}`),
    stores(b, hol`lowBit ${now(regB)}`),
    stores(ci, now(co)),
    stores(s, hol`${now(ci)} <=> (${now(a)} <=> ${now(b)})`),
    stores(co, hol`if ${now(a)} <=> ${now(b)} then ${now(a)} else ${now(ci)}`),
    hol`!${next.fill} state input ==> ${next.data} ${after} = ${now(next)}`,
  ]);
  const movesBits = theorem(
    hol`forall state input. ${isStep} ==> (${sum.full} state ==> ${ci.full} state) ==> ${moves}`,
    byBits(),
  );
  // The counter goes up from 0, and wraps early, when nothing reads it any more.
  const counted = hol`numberOf ${now(count)}`;
  const counts = theorem(
    hol`forall state input. ${isStep} ==> ${stores(more, hol`${counted} < 30`)} &&
      (${next.fill} state input && ${counted} < 30 ==>
        numberOf (${next.data} ${after}) = ${counted} + 1)`,
    nameBits(numberOf),
    auto(),
  );
  const [ready, answer] = [netlist.output("READY-OUT"), netlist.outputWord("RESULT-OUT")].map(
    (port) => hol`${port} (${netlist.outputs} state input)`,
  );
  const showsResult = theorem(
    hol`forall state input. ${isStep} ==> ${netlist.isState} ${after} &&
      (${ready} <=> ${result.full} state) && ${answer} = ${now(result)}`,
    byBits(),
  );

  const values = [
    hol`31 - ${counted}`,
    hol`if ${now(more)} then 31 - numberOf ${now(next)} else 0`,
    now(more),
    ...[result, regA, regB, sum].map((link) => hol`numberOf ${now(link)}`),
    ...[a, b, ci, s, co].map(now),
  ];
  const cells = links.map((link, k) => hol`(${link.full} state, ${values[k]})`);
  const view = define(
    hol`view state = ${cells.reduceRight((rest, cell) => hol`(${cell}, ${rest})`)}`,
  );
  const controls = links.flatMap(({ fill, drain }) => [fill, drain]);
  const followsFlow = theorem(
    hol`forall state input. ${isStep} ==> flowIsOrderly (${view} state) ==>
      ${netlist.staysBoolean} state input && ${view} ${after} = flowStep 32 ${go} (${view} state)`,
    rewrite(view, flow.flowIsOrderly),
    intro(),
    have(moves, use(movesBits, "state", "input"), sat()),
    use(counts, "state", "input"),
    simp(flow.flowStep, controls, chosen, shiftedDown, withoutLow, withTop, parity, hasWidths),
    arith(),
  );

  const isLoaded = hol`\state. ${netlist.isState} state && ${allOf([
    ...links.map((link) => {
      const isFull = [next, more, regA, regB, ci].includes(link);
      return isFull ? hol`${link.full} state` : hol`!${link.full} state`;
    }),
    hol`numberOf ${now(next)} = 0 && ${now(more)}`,
  ])}`;
  const machine = hol`Machine ${isLoaded} ${netlist.next} ${netlist.outputs}`;
  const leavesResult = hol`\(state : bool list) input.
    ${netlist.isInput} input && !${netlist.input("DR-LRESULT")} input`;
  const isRun = hol`run ${machine} ${leavesResult} states inputs`;
  const at = (time, formula) =>
    hol`let state = states ${time} in let input = inputs ${time} in ${formula}`;
  const [first, then] = [hol`0`, hol`t`].map((time) => (formula) => at(time, formula));
  const [x, y, z] = [hol`numberOf ${now(regA)}`, hol`numberOf ${now(regB)}`, now(ci)].map(first);
  const [history, goes] = [hol`\t. ${view} (states t)`, hol`\t. ${then(go)}`];

  const takesSteps = theorem(
    hol`forall states inputs t. ${isRun} ==> ${then(hol`${isStep} && states (Suc t) = ${after}`)}`,
    rewrite(run),
    induct("t"),
    [auto(), steps(intro(), use(showsResult, "states t", "inputs t"), auto())],
  );
  const isFlow = theorem(
    hol`forall states inputs. ${isRun} ==> flowRun 32 ${x} ${y} ${z} ${history} ${goes}`,
    intro(),
    rewrite(flow.flowRun),
    split(),
    [
      steps(
        ...[regA, regB, sum].map((link) => use(isBounded, first(now(link)))),
        auto(run, view, flow.flowStarts, hasWidths),
      ),
      steps(
        intro("t"),
        use(takesSteps, "states", "inputs", "t"),
        use(followsFlow, "states t", "inputs t"),
        congruence(),
      ),
    ],
  );
  const viewShows = theorem(
    hol`forall state input. ${isStep} ==>
      flowResult (${view} state) = if ${ready} then Some (numberOf ${answer}) else None`,
    use(showsResult, "state", "input"),
    auto(view, flow.flowResult),
  );
  const atTime = [
    use(takesSteps, "states", "inputs", "t"),
    use([followsFlow, viewShows], "states t", "inputs t"),
  ];

  const adds = theorem(
    hol`forall states inputs t. ${isRun} ==> ${then(
      hol`${netlist.staysBoolean} state input &&
        (${ready} ==> numberOf ${answer} = ${x} + ${y} + digit ${z})`,
    )}`,
    use(isFlow, "states", "inputs"),
    use(flowAdds, "32", x, y, z, history, goes, "t"),
    ...atTime,
    congruence(),
  );
  const goesFairly = allOf(goBits.map((bit) => hol`often (\t. ${bit} (inputs t))`));
  const ends = theorem(
    hol`forall states inputs. ${isRun} ==> ${goesFairly} ==> finally (\t. ${then(ready)})`,
    intro(),
    use(isFlow, "states", "inputs"),
    use(flowEnds, "32", x, y, z, history, goes),
    have(
      hol`forall j. j < 8 ==> often (\t. ${goes} t j)`,
      intro("j"),
      goBits.reduceRight((rest, _, j) => steps(cases(`j = ${j}`), [simp(), rest]), arith()),
    ),
    refine(finallyFollows, hol`\t. flowResult (${view} (states t)) != None`),
    [auto(), steps(intro("t"), ...atTime, congruence())],
  );
  const allGo = hol`false :: replicate 8 true`;
  const runsFairly = theorem(
    hol`forall start. ${isLoaded} start ==>
      exists states inputs. states 0 = start && ${isRun} && ${goesFairly}`,
    intro(),
    witness(hol`driven ${machine} start (\t state. ${allGo})`, hol`\t. ${allGo}`),
    have(hol`often (\t. true)`, rewrite(often), intro("t"), witness("t"), simp()),
    simp(run),
  );
  const canStartAt = (levels) => {
    const bits = [...levels].reduceRight(
      (rest, level) => hol`${level === "1" ? hol`true` : hol`false`} :: ${rest}`,
      hol`[]`,
    );
    return theorem(hol`${isLoaded} ${bits}`, simp(numberOf));
  };
  return { movesBits, adds, ends, runsFairly, canStartAt };
}

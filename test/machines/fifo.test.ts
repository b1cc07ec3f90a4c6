import { expect, test } from "vitest";
import { auto, evaluate, have, hol, lists, rewrite, theorem } from "../../prover/index.ts";
import { unfold, use, witness } from "../../prover/index.ts";
import { fifo, fifoEvents, fifoKeepsOrder } from "../../theories/fifo/index.ts";
import { behaviour, shows, showsIn } from "../../theories/machines/index.ts";
import { expectProved, failureOf } from "../netlists/failures.ts";

test("the FIFO delivers the oldest word, and nothing when it is empty", () => {
  const claim = hol`
    after fifo [] [(true, 5, true), (true, 6, false), (true, 7, true)] = [6, 7] &&
    output fifo [5, 6] (true, 7, true) = [Delivered 5, Accepted 7] &&
    output fifo [] (false, 7, true) = []`;
  expectProved(theorem(claim, evaluate()));
  const newest = hol`output fifo [5, 6] (false, 7, true) = [Delivered 6]`;
  expect(failureOf(theorem(newest, evaluate())).reason).toContain("does not evaluate to true");
});

test("any word can pass through", () => {
  const claim = hol`forall w : nat. behaviour fifo anyInput [Accepted w, Delivered w]`;
  expectProved(
    theorem(
      claim,
      rewrite(behaviour, shows),
      witness("[]", "Suc (Suc 0)"),
      unfold(showsIn),
      witness("[Accepted w]", "[w]", "(false, w, true)"),
      have(
        "showsIn fifo anyInput (Suc 0) [Accepted w] [w]",
        unfold(showsIn),
        witness("[]", "[]", "(true, w, false)"),
        auto(fifo, fifoEvents),
      ),
      auto(fifo, fifoEvents),
    ),
  );
});

test.each(["[Delivered 1]", "[Accepted 1, Accepted 2, Delivered 2]"])(
  "%s is no behaviour",
  (events) => {
    const claim = `!behaviour fifo anyInput ${events}`;
    expectProved(theorem(claim, use(fifoKeepsOrder, events), auto(lists.isPrefix)));
  },
);

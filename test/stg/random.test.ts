import fc from "fast-check";
import { expect, test } from "vitest";
import { stgSubject } from "../../scripts/check/stg.ts";
import { check, forever, written } from "./files.ts";
import { enumerate, textOf, type Net } from "./oracle.ts";

const PLACES = 3;
const place = fc.nat(PLACES - 1);
const label = fc.record({ signal: fc.nat(2), edge: fc.constantFrom("~", "~", "~", "+", "-", "") });

/** Two rings of places, with further moves that may join, fork or cross between them. */
const nets = fc
  .record({
    kinds: fc.array(fc.constantFrom("input", "output", "internal"), { minLength: 3, maxLength: 3 }),
    values: fc.array(fc.boolean(), { minLength: 3, maxLength: 3 }),
    ring: fc.array(label, { minLength: PLACES + 2, maxLength: PLACES + 2 }),
    moves: fc.array(fc.tuple(label, place, place, fc.nat(7)), { maxLength: 2 }),
    tokens: fc.constantFrom(1, 1, 1, 2),
    mutex: fc.option(place, { nil: undefined, freq: 2 }),
  })
  .map(({ kinds, values, ring, moves, tokens, mutex }): Net => {
    const labelled = (each: (typeof ring)[number]) => (each.edge ? each : {});
    const [x, y] = [PLACES, PLACES + 1];
    const others = [
      [[], []],
      [[], []],
      [[x], [y]],
      [[x], [x]],
      [[y], [x]],
      [[x], []],
      [[], [x]],
      [[y], [y]],
    ];
    const after = (p: number) => (p < PLACES ? (p + 1) % PLACES : x + y - p);
    return {
      tokens: [tokens, 0, 0, 1, 0],
      signals: kinds.map((kind, a) => ({ kind, initial: values[a]! })),
      transitions: [
        ...ring.map((each, p) => ({ pre: [p], post: [after(p)], ...labelled(each) })),
        ...moves.map(([each, from, to, other]) => ({
          pre: [from, ...others[other]![0]!],
          post: [to, ...others[other]![1]!],
          ...labelled(each),
        })),
      ],
      mutex,
    };
  });

const COUNT = Number(process.env.CLOCKLESS_RANDOM_NETS ?? 24);

test("verdicts, counts and shortest runs agree with plain enumeration", { timeout: 0 }, () => {
  const seen = new Set<string>();
  for (const [k, net] of fc.sample(nets, { seed: 7, numRuns: COUNT, unbiased: true }).entries()) {
    const bound = net.tokens[0]!;
    const text = textOf(net);
    const subject = stgSubject(written(text), { bound });
    const { verdicts, count } = enumerate(net, bound);
    // Every third net goes to the unfolding first, whose runs need not be shortest.
    const options = k % 3 === 2 ? { engine: "unfolding" as const } : {};
    for (const { name } of subject.properties) {
      const { verdict, trace, engine } = check(subject, name, options);
      const length = (verdicts as Record<string, number>)[name];
      const about = `${name} of\n${text}`;
      if (length === undefined) {
        // Beyond the bound, only what needs no exploration is proved.
        if (name !== "output-determinate" && name !== "normal")
          expect(verdict, about).not.toBe("proved");
        continue;
      }
      expect(verdict, about).toBe(length === Infinity ? "proved" : "refuted");
      if (Number.isFinite(length) && engine !== "unfolding")
        expect(trace!.length, about).toBe(length);
      seen.add(`${verdict} ${name}`);
    }
    if (count !== undefined) expect(subject.count(forever), text).toBe(BigInt(count));
  }
  expect(seen.size).toBeGreaterThanOrEqual(20);
});

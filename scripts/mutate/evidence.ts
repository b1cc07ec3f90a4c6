// A run of a mutant, as values for the quantifiers of a statement.
import * as kernel from "../../kernel/index.ts";
import type { Type } from "../../kernel/index.ts";
import { entry } from "../../prover/core/memo.ts";
import { natType } from "../../prover/logic/numerals.ts";
import { fieldsOf, listValue, UNKNOWN } from "../../theories/generators/testing/values.ts";
import type { Value } from "../../theories/generators/testing/values.ts";
import type { Run } from "./runs.ts";
import type { Evidence } from "./statements/refuter.ts";
import type { Subject } from "./subject.ts";

const pairOperator = kernel.pairDefinition.type.operator;

/** Offers the whole run, its inputs as a list, the first moment and those in `focus`. */
export function evidenceOf(
  subject: Subject,
  { moments, loop }: Run,
  focus: readonly number[],
): Evidence {
  const candidates = new Map<Type, Value[]>();
  const period = moments.length - loop;
  function offer(type: Type, value: Value): void {
    const known = entry(candidates, type, (): Value[] => []);
    if (!known.includes(value)) known.push(value);
    if (type.operator !== pairOperator) return;
    type.args.forEach((half, k) => offer(half, fieldsOf(value)[k]!));
  }
  for (const side of ["state", "input"] as const) {
    const { type, valueOf } = subject[side];
    const values = moments.map((moment) => valueOf(moment[side]));
    for (const time of [0, ...focus]) offer(type, values[time]!);
    offer(kernel.functionType(natType, type), (t) => {
      if (typeof t !== "bigint") return UNKNOWN;
      return values[t < loop ? Number(t) : loop + ((Number(t) - loop) % period)]!;
    });
    if (side === "state") continue;
    for (const length of new Set([Math.max(0, ...focus) + 1, values.length])) {
      offer(kernel.listType(type), listValue(values.slice(0, length)));
    }
  }
  return { candidates, loop, period };
}

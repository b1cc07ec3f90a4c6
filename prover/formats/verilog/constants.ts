// Constant expressions: indices, ranges and parameters.
import { budget, type Spend } from "../limits.ts";
import type { Source } from "../source.ts";
import { shownList } from "../words.ts";
import { Evaluator } from "./expressions.ts";
import { Logic, type Gates } from "./logic.ts";
import type { Connection, Level, Module, Range } from "./syntax.ts";
import { widthOf, type Bounds, type Vector } from "./vectors.ts";
import { WIDTH_LIMIT } from "./words.ts";

export type Constant = Vector<never>;
export type Parameters = ReadonlyMap<string, Constant>;

const WORK_LIMIT = 20_000_000;

/** What all the evaluators of one design may do together. */
export function bitBudget(source: Source): Spend {
  return budget(source, WORK_LIMIT, "operations on bits");
}

function unreachable(): never {
  throw new Error("a constant expression has no signals");
}

const NO_GATES: Gates<never> = {
  buffer: unreachable,
  not: unreachable,
  binary: unreachable,
  choose: unreachable,
  isAt: unreachable,
};

/** Evaluates expressions that name nothing but these parameters. */
export function constantsOver(
  parameters: Parameters,
  source: Source,
  spend: Spend,
): Evaluator<never> {
  return new Evaluator<never>(new Logic(NO_GATES), {
    source,
    spend,
    vector({ name, at }) {
      const found = parameters.get(name);
      if (found) return found;
      throw source.error(
        at,
        `a constant is needed here, but ${name} is no parameter declared above`,
      );
    },
  });
}

export function boundsOf(
  range: Range | undefined,
  constants: Evaluator<never>,
): Bounds | undefined {
  if (!range) return undefined;
  const bounds = { left: constants.integer(range.left), right: constants.integer(range.right) };
  if (widthOf(bounds) <= WIDTH_LIMIT) return bounds;
  const reason = `this vector has ${widthOf(bounds)} bits, and the limit is ${WIDTH_LIMIT}`;
  throw constants.scope.source.error(range.at, reason);
}

/** The parameters of a module, with those that an instance gives in the scope `outer`. */
export function parametersOf(
  module: Module,
  given: readonly Connection[],
  outer: Evaluator<never>,
): Parameters {
  const { source, spend } = outer.scope;
  const declared = module.items.filter((item) => item.kind === "parameter");
  const open = declared.filter(({ local }) => !local).map(({ name }) => name);
  const settable = new Set(open);
  const overrides = new Map(
    given.map(({ port, value, at }, k) => {
      const name = port ?? open[k];
      if (name !== undefined && settable.has(name)) return [name, value];
      const known = open.length > 0 ? `it has ${shownList(open)}` : "it has none";
      throw source.error(at, `${module.name} has no parameter ${port ?? k + 1} to set; ${known}`);
    }),
  );
  const parameters = new Map<string, Constant>();
  const inner = constantsOver(parameters, source, spend);
  for (const { name, range, integer, signed, value, at } of declared) {
    if (parameters.has(name)) throw source.error(at, `${name} is declared twice; rename one`);
    const override = overrides.get(name);
    const [constants, expression] = override ? [outer, override] : [inner, value];
    const own = constants.typeOf(expression);
    const stated = integer ? { left: 31, right: 0 } : boundsOf(range, inner);
    const bounds = stated ?? { left: own.width - 1, right: 0 };
    const bits: readonly Level[] = constants.assigned(expression, widthOf(bounds));
    parameters.set(name, { bounds, bits, signed: signed || integer || (!stated && own.signed) });
  }
  return parameters;
}

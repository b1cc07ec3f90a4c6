// Finds the modules among a file's forms: bare, quoted, or in constants built from one another.
import type { Expression, List } from "../s-expression.ts";
import type { Source } from "../source.ts";

/** Events of an ACL2 book that cannot change what a constant holds. */
const OTHER_EVENT = /^(IN-PACKAGE|INCLUDE-BOOK|IN-THEORY|LOCAL|DEF.*|SET-.*|NOT-PRIMP-LEMMA)$/;
const JOINERS = new Set(["CONS", "LIST", "LIST*", "APPEND"]);

interface Constant {
  readonly value: Expression;
  /** The offset at which the definition is over, and the name may be used. */
  readonly end: number;
}
type Constants = ReadonlyMap<string, Constant>;

export function headOf(expression: Expression): string | undefined {
  const head = expression.kind === "list" ? expression.items[0] : undefined;
  return head?.kind === "symbol" ? head.text : undefined;
}

/** A name, then at least the three lists of inputs, outputs and states. */
function looksLikeModule(form: Expression): boolean {
  return form.kind === "list" && form.items.length > 3 && form.items[1]!.kind === "list";
}

function quoted(form: Expression): Expression | undefined {
  const isQuote = form.kind === "list" && form.items.length === 2 && headOf(form) === "QUOTE";
  return isQuote ? form.items[1] : undefined;
}

function isCall(form: Expression): boolean {
  if (form.kind !== "list" || !JOINERS.has(headOf(form) ?? "")) return false;
  // A module may be called LIST too, but its second part is a list of names.
  const first = form.items[1];
  if (first?.kind !== "list" || !looksLikeModule(form)) return true;
  return quoted(first) !== undefined || isCall(first);
}

/** A module stands for the netlist that holds only it. */
function modulesOfData(data: Expression): readonly Expression[] {
  return data.kind === "list" && headOf(data) === undefined ? data.items : [data];
}

/** The file's modules, top first. With several constants, the netlist is the last one. */
export function modulesIn(forms: readonly Expression[], source: Source): Expression[] {
  const constants = new Map<string, Constant>();
  const others: Expression[] = [];
  for (const [index, form] of forms.entries()) {
    const head = headOf(form) ?? "";
    const end = forms[index + 1]?.offset ?? Infinity;
    if (head === "DEFCONST") define(form as List, end, constants, source);
    else if (head === "ENCAPSULATE") continue;
    else if (!OTHER_EVENT.test(head) || looksLikeModule(form)) others.push(form);
  }
  const candidates = [...constants].filter(([, { value }]) => mayHoldModules(value));
  const bare = others.map((form) => quoted(form) ?? form);
  const stray = others.find((form) => form.kind !== "list" && !isConstant(form, constants));
  if (stray) {
    throw source.error(stray.offset, 'a netlist starts with "(", and a comment with ";"');
  }
  const [only] = others;
  if (others.length === 1 && (isCall(only!) || only!.kind === "symbol")) {
    return evaluate(only!, constants, source).modules;
  }
  if (candidates.length === 0 && others.length === 1) return [...modulesOfData(bare[0]!)];
  if (candidates.length === 0 && others.length > 1 && bare.every(headOf)) return bare;
  if (others.length > 0) {
    const reason = "this stands outside the file's netlist; move it inside, or remove it";
    throw source.error(others[candidates.length > 0 ? 0 : 1]!.offset, reason);
  }
  const last = candidates.pop();
  if (!last) throw source.error(0, "the file holds no netlist");
  const { modules, used } = evaluate(last[1].value, constants, source);
  for (const [name, { value }] of candidates) {
    if (used.has(value)) continue;
    source.warn(value.offset, `${name} is not used: the netlist is the last constant, ${last[0]}`);
  }
  return modules;
}

function isConstant(form: Expression, constants: Constants): boolean {
  return form.kind === "symbol" && constants.has(form.text);
}

function mayHoldModules(value: Expression): boolean {
  return value.kind === "list" || (value.kind === "symbol" && value.text.startsWith("*"));
}

function define(form: List, end: number, constants: Map<string, Constant>, source: Source): void {
  const [, name, value, ...rest] = form.items;
  const extra = rest.find((each) => each.kind !== "string");
  if (name?.kind !== "symbol" || !value || extra) {
    throw source.error((extra ?? form).offset, "expected (defconst *name* value)");
  }
  if (constants.has(name.text)) {
    throw source.error(name.offset, `${name.text} is defined twice; rename or remove one`);
  }
  constants.set(name.text, { value, end });
}

/**
 * The modules of a Lisp expression. A constant that is included twice counts at its last place,
 * where all its users can see it.
 */
function evaluate(
  root: Expression,
  constants: Constants,
  source: Source,
): { modules: Expression[]; used: ReadonlySet<Expression> } {
  const used = new Set<Expression>();
  const collect = (inOrder: (parts: readonly Expression[]) => readonly Expression[]) => {
    const found: Expression[] = [];
    const pending = [root];
    used.clear();
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (used.has(next)) continue;
      used.add(next);
      const data = quoted(next);
      if (data) for (const module of inOrder(modulesOfData(data))) found.push(module);
      const operands = data ? [] : operandsOf(next, constants, source);
      for (const operand of inOrder(operands).toReversed()) pending.push(operand);
    }
    return found;
  };
  const [top] = collect((parts) => parts);
  const modules = collect((parts) => parts.toReversed()).reverse();
  // The top module stays on top. If it occurs again, the check for repeated names says so.
  if (top && top !== modules[0]) modules.unshift(top);
  return { modules, used };
}

function operandsOf(
  expression: Expression,
  constants: Constants,
  source: Source,
): readonly Expression[] {
  if (expression.kind === "string") {
    throw source.error(expression.offset, "expected a netlist, but found a string");
  }
  if (expression.kind !== "list") {
    const constant = constants.get(expression.text);
    if (constant && constant.end <= expression.offset) return [constant.value];
    const reason = `${expression.text} is not defined above; copy its defconst into this file`;
    throw source.error(expression.offset, reason);
  }
  const head = headOf(expression);
  if (head === "CONS" && expression.items.length !== 3) {
    throw source.error(expression.offset, "cons takes a module and a netlist");
  }
  if (expression.items.length === 0 || JOINERS.has(head ?? "")) return expression.items.slice(1);
  const reason =
    head === undefined || looksLikeModule(expression)
      ? "this list needs a quote (') before it"
      : `${head} cannot be evaluated here, only cons, list, list* and append; print its value in ACL2`;
  throw source.error(expression.offset, reason);
}

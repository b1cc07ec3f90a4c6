// A finite model of the logic. It knows equality, choice and constructors, and reads every other
// constant, the connectives included, from its definition. It uses none of the kernel's traversals.
import * as k from "../../kernel/index.ts";

/** The model gave up: the types were infinite, or too large to enumerate. */
export class TooLarge extends Error {}

const LARGEST_SET = 256;
let stepsLeft = 0;

function spend() {
  if (--stepsLeft < 0) throw new TooLarge();
}

function remembered(map, key, compute) {
  if (!map.has(key)) map.set(key, compute());
  return map.get(key);
}

// A set is a range of numbers, or the functions between two sets. Booleans are 0 and 1.
const sets = new Map();
const range = (size) => remembered(sets, `${size}`, () => ({ key: `${size}`, size }));

function functions(from, to) {
  const key = `(${from.key}>${to.key})`;
  return remembered(sets, key, () => ({ key, from, to, size: to.size ** from.size }));
}

function elements(set) {
  if (set.size > LARGEST_SET) throw new TooLarge();
  return (set.elements ??= Array.from({ length: set.size }, (_, index) => {
    if (!set.from) return index;
    const { from, to } = set;
    return (arg) => elements(to)[Math.floor(index / to.size ** indexIn(from, arg)) % to.size];
  }));
}

function indexIn(set, value) {
  if (!set.from) return value;
  if (set.size > Number.MAX_SAFE_INTEGER) throw new TooLarge();
  spend();
  const digit = (sum, arg) => sum * set.to.size + indexIn(set.to, value(arg));
  return elements(set.from).reduceRight(digit, 0);
}

function same(set, a, b) {
  spend();
  return set.from ? elements(set.from).every((arg) => same(set.to, a(arg), b(arg))) : a === b;
}

function fieldsOf(type) {
  return type.operator === k.functionOperator ? [type.args[0], ...fieldsOf(type.args[1])] : [];
}

/** For each constructor of a datatype, the sets of its fields. */
function alternatives(operator, args) {
  const { type, constants } = k.definitionOf(operator);
  const world = new Map(type.args.map((parameter, n) => [parameter, args[n]]));
  return constants.map((constructor) =>
    fieldsOf(constructor.type).map((field) => {
      if (field === type) throw new TooLarge();
      return setOf(field, world);
    }),
  );
}

const countOf = (choices) =>
  choices.reduce((sum, fields) => sum + fields.reduce((n, set) => n * set.size, 1), 0);

/** A world gives each type variable its set, and remembers those of other types. */
function setOf(type, world) {
  return remembered(world, type, () => {
    if (type === k.boolType) return range(2);
    if (!type.operator) throw new Error(`the meaning depends on a hidden type ${type.name}`);
    const args = type.args.map((arg) => setOf(arg, world));
    if (type.operator === k.functionOperator) return functions(...args);
    const size = countOf(alternatives(type.operator, args));
    if (size === 0) throw new Error(`${type.name} is empty`);
    if (size > LARGEST_SET) throw new TooLarge();
    return range(size);
  });
}

function constructorValue(symbol, { type, constants }, world) {
  const args = type.args.map((parameter) => world.get(parameter));
  const choices = alternatives(type.operator, args);
  const position = constants.findIndex((each) => each.symbol === symbol);
  const taking = ([field, ...rest], index) =>
    field
      ? (arg) => taking(rest, index * field.size + indexIn(field, arg))
      : countOf(choices.slice(0, position)) + index;
  return taking(choices[position], 0);
}

/** The same function, computing each result once. */
function tabulated(set, value) {
  if (!set.from || set.from.size > LARGEST_SET) return value;
  const results = new Map();
  return (arg) => remembered(results, indexIn(set.from, arg), () => tabulated(set.to, value(arg)));
}

function symbolValue(symbol, world) {
  const [set] = world.values();
  if (symbol === k.logicalSymbols.equal) return (a) => (b) => Number(same(set, a, b));
  if (symbol === k.logicalSymbols.choose) {
    return (holds) => elements(set).findLast((each) => holds(each)) ?? elements(set)[0];
  }
  const definition = k.definitionOf(symbol);
  if (definition.type) return constructorValue(symbol, definition, world);
  const body = definition.theorems[0].conclusion.arg;
  return tabulated(setOf(symbol.type, world), valueOf(body, world, new Map(), []));
}

const symbolValues = new Map();

function constantValue({ symbol, type }, world) {
  const inner = new Map();
  (function match(generic, instance) {
    if (!generic.operator) inner.set(generic, setOf(instance, world));
    generic.args.forEach((arg, n) => match(arg, instance.args[n]));
  })(symbol.type, type);
  const instances = remembered(symbolValues, symbol, () => new Map());
  const key = [...inner.values()].map((set) => set.key).join();
  return remembered(instances, key, () => symbolValue(symbol, inner));
}

function valueOf(term, world, free, bound) {
  spend();
  switch (term.kind) {
    case "variable":
      if (!free.has(term)) throw new Error(`the meaning depends on a hidden ${term.name}`);
      return free.get(term);
    case "constant":
      return remembered(world, term, () => constantValue(term, world));
    case "bound":
      return bound[term.index];
    case "abstraction":
      return (arg) => valueOf(term.body, world, free, [arg, ...bound]);
    default:
      return valueOf(term.fn, world, free, bound)(valueOf(term.arg, world, free, bound));
  }
}

/** Checks the term's types, and collects its variables of both kinds. */
function survey(term, binders, found) {
  const noteType = (type) => (type.operator ? type.args.forEach(noteType) : found.types.add(type));
  noteType(term.type);
  let expected = term.type;
  if (term.kind === "variable") found.variables.add(term);
  if (term.kind === "bound") expected = binders[term.index];
  if (term.kind === "abstraction") {
    const [domain] = term.type.args;
    expected = k.functionType(domain, survey(term.body, [domain, ...binders], found));
  }
  if (term.kind === "application") {
    const [fn, arg] = [term.fn, term.arg].map((part) => survey(part, binders, found));
    expected = fn.operator === k.functionOperator && fn.args[0] === arg && fn.args[1];
  }
  if (expected !== term.type) throw new Error("a term is ill-typed");
  return term.type;
}

function* assignments([key, ...keys], choicesFor) {
  if (!key) return yield [];
  for (const rest of assignments(keys, choicesFor)) {
    for (const choice of choicesFor(key)) yield [[key, choice], ...rest];
  }
}

/** Whether the sequent holds for all values of its variables, its types having the given sizes. */
export function isValid({ hypotheses, conclusion }, { sizes = [1, 2], budget = 30_000 } = {}) {
  stepsLeft = budget;
  const found = { types: new Set(), variables: new Set() };
  for (const term of [...hypotheses, conclusion]) {
    if (survey(term, [], found) !== k.boolType) throw new Error("a formula is not Boolean");
  }
  for (const types of assignments([...found.types], () => sizes.map(range))) {
    const world = new Map(types);
    for (const values of assignments([...found.variables], (v) => elements(setOf(v.type, world)))) {
      const free = new Map(values);
      const holds = (term) => valueOf(term, world, free, []) === 1;
      if (hypotheses.every(holds) && !holds(conclusion)) return false;
    }
  }
  return true;
}

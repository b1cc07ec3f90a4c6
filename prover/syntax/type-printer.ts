import { foldGraph, functionOperator, pairDefinition, type Type } from "../../kernel/index.ts";
import { InputError } from "../errors.ts";
import { typeNames } from "./names.ts";
import { isWord, quoteName, spellName } from "./spelling.ts";

const pairOperator = pairDefinition.type.operator;
/** Types have no `let`, so one with much sharing can be too long to write out. */
const MAX_LENGTH = 10_000_000;

function bracket(type: Type, text: string, pairsToo: boolean): string {
  const loose = type.operator === functionOperator || (pairsToo && type.operator === pairOperator);
  return loose ? `(${text})` : text;
}

function spell({ name, operator, args }: Type, texts: string[]): string {
  if (!operator) return `'${isWord(name) ? name : quoteName(name)}`;
  if (texts.some((text) => text.length > MAX_LENGTH)) {
    throw new InputError(`a type is too large to print: it has over ${MAX_LENGTH} characters`);
  }
  if (operator === functionOperator) return `${bracket(args[0]!, texts[0]!, false)} -> ${texts[1]}`;
  if (operator === pairOperator) {
    return `${bracket(args[0]!, texts[0]!, true)} * ${bracket(args[1]!, texts[1]!, false)}`;
  }
  const former = typeNames.ownsName(operator) ? spellName(name) : typeNames.spellMarked(operator);
  if (args.length === 0) return former;
  return `${args.length > 1 ? `(${texts.join(", ")})` : bracket(args[0]!, texts[0]!, true)} ${former}`;
}

export function printType(type: Type): string {
  return foldGraph(type, (each) => each.args, spell);
}

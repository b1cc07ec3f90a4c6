// Chooses the notation for each occurrence, and the brackets that it needs.
import { foldGraph, logicalSymbols, type ConstantSymbol } from "../../kernel/index.ts";
import { numeralValue } from "../logic/numerals.ts";
import { block, BREAK, type Block, type Doc } from "./layout.ts";
import { constantNames } from "./names.ts";
import type { Occurrence, Written } from "./occurrences.ts";
import { consSymbol, INFIXES, nilSymbol, pairSymbol, PRECEDENCE } from "./operators.ts";
import { QUANTIFIERS, type Infix } from "./operators.ts";
import { spellName } from "./spelling.ts";
import { printType } from "./type-printer.ts";

interface Piece {
  readonly doc: Doc;
  readonly precedence: number;
  /** Whether it ends in a binder's body, which would swallow what follows. */
  readonly isOpen?: boolean;
}

/** A notation: the occurrences that it shows, and how it joins their pieces. */
interface Form {
  readonly operands: readonly Occurrence[];
  readonly join: (pieces: readonly Piece[]) => Piece;
}

/** The most parts that one tuple pattern is given. */
const MAX_PATTERN = 64;

const atom = (doc: Doc): Piece => ({ doc, precedence: PRECEDENCE.atom });
const openEnded = (doc: Doc): Piece => ({ doc, precedence: PRECEDENCE.binder, isOpen: true });

function atLeast(precedence: number, piece: Piece): Doc {
  const isBare = piece.precedence >= precedence && !piece.isOpen;
  return isBare ? piece.doc : block(["(", piece.doc, ")"]);
}

function symbolOf({ term }: Occurrence): ConstantSymbol | undefined {
  return term.kind === "constant" ? term.symbol : undefined;
}

/** The constant that the occurrence applies to exactly `count` arguments. */
function applied({ term, parts }: Occurrence, count: number): ConstantSymbol | undefined {
  const fits = term.kind === "application" && parts.length === count + 1;
  return fits ? symbolOf(parts[0]!) : undefined;
}

/** Whether the notation around it may take it apart. */
function isBare({ parts, text, isAnnotated }: Occurrence): boolean {
  return !isAnnotated && (parts.length === 0 || text === undefined);
}

function infixOf({ term, parts }: Occurrence): Infix | undefined {
  const fits = term.kind === "application" && parts.length === 3 && isBare(parts[0]!);
  return fits ? parts[0]!.infix : undefined;
}

function isNotation(symbol: ConstantSymbol | undefined, name: string): boolean {
  return symbol?.name === name && constantNames.ownsName(symbol);
}

function atomText(occurrence: Occurrence): string {
  const { term, infix, text } = occurrence;
  const [value, symbol] = [numeralValue(term), symbolOf(occurrence)];
  if (value !== undefined) return String(value);
  if (infix) return `(${infix.text})`;
  if (symbol === nilSymbol) return "[]";
  if (symbol === logicalSymbols.not) return "(!)";
  if (isNotation(symbol, "Unit")) return "()";
  return text === undefined ? constantNames.spellMarked(symbol!) : spellName(text);
}

function itemsForm(opener: string, operands: readonly Occurrence[], closer: string): Form {
  return {
    operands,
    join: (pieces) => {
      const items = pieces.flatMap(({ doc }, k): Block["parts"] => (k ? [",", BREAK, doc] : [doc]));
      return atom(block([opener, ...items, closer], 1, true));
    },
  };
}

/** The operands of a chain of operators that all lean the same way. */
function chainOf(first: Occurrence, side: 1 | 2, continues: (link: Occurrence) => boolean) {
  const links = [first];
  for (let next = first.parts[side]!; isBare(next) && continues(next); next = next.parts[side]!) {
    links.push(next);
  }
  const operands = [...links.map(({ parts }) => parts[3 - side]!), links.at(-1)!.parts[side]!];
  return side === 2
    ? { links, operands }
    : { links: links.reverse(), operands: operands.reverse() };
}

function infixForm(operands: readonly Occurrence[], operators: readonly Infix[]): Form {
  const { precedence, associates } = operators[0]!;
  return {
    operands,
    join: (pieces) => {
      const last = pieces.at(-1)!;
      const mayStayOpen = last.precedence === PRECEDENCE.binder || last.precedence > precedence;
      const isOpen = precedence <= PRECEDENCE.implies && last.isOpen === true && mayStayOpen;
      const parts = pieces.flatMap((piece, k): Block["parts"] => {
        const leans = associates === (k === 0 ? "left" : k === operators.length ? "right" : "");
        const doc = atLeast(precedence + Number(!leans), piece);
        if (k < operators.length) return [doc, ` ${operators[k]!.text}`, BREAK];
        return [isOpen ? piece.doc : doc];
      });
      const doc = block(parts, associates === "none" ? 2 : 0, precedence > PRECEDENCE.comparison);
      return { doc, precedence, isOpen };
    },
  };
}

function operatorForm(occurrence: Occurrence, infix: Infix): Form {
  if (infix.associates === "none") return infixForm(occurrence.parts.slice(1), [infix]);
  const side = infix.associates === "left" ? 1 : 2;
  const { links, operands } = chainOf(
    occurrence,
    side,
    (link) => infixOf(link)?.precedence === infix.precedence,
  );
  let count = links.length;
  const end = operands.at(-1)!;
  if (isBare(end) && symbolOf(end) === nilSymbol) {
    while (count > 0 && applied(links[count - 1]!, 2) === consSymbol) count--;
    if (count === 0) return itemsForm("[", operands.slice(0, -1), "]");
  }
  // The links that make up a final list are left for the list's own notation.
  const shown = [...operands.slice(0, count), links[count] ?? end];
  return infixForm(
    shown,
    links.slice(0, count).map((link) => infixOf(link)!),
  );
}

function withDefinitions(definitions: readonly Occurrence[], pieces: readonly Piece[]): Piece {
  if (definitions.length === 0) return pieces[0]!;
  const lets = definitions.flatMap(({ text }, k): Block["parts"] => [
    block([`let ${text} =`, BREAK, pieces[k]!.doc, " in"], 2),
    BREAK,
  ]);
  return openEnded(block([...lets, pieces.at(-1)!.doc]));
}

interface Parameter {
  readonly items: readonly string[];
  /** The abstraction that binds its last variable. */
  readonly last: Occurrence;
}

function spellPattern({ items }: Parameter): string {
  return items.length === 1 ? items[0]! : `(${items.join(", ")})`;
}

/** The function's first parameter, if it can be written as a name or a tuple pattern. */
function parameterOf(fn: Occurrence, budget = { left: MAX_PATTERN }): Parameter | undefined {
  if (fn.term.kind === "abstraction") {
    const { text, isAnnotated, term } = fn.parts[0]!;
    return { items: [isAnnotated ? `(${text} : ${printType(term.type)})` : text!], last: fn };
  }
  if (!isNotation(applied(fn, 1), "uncurry") || --budget.left < 0) return undefined;
  const first = isBare(fn.parts[1]!) ? parameterOf(fn.parts[1]!, budget) : undefined;
  const rest = first && bareBody(first.last);
  const second = rest && parameterOf(rest, budget);
  return second && { items: [spellPattern(first), ...second.items], last: second.last };
}

function bareBody({ definitions, parts }: Occurrence): Occurrence | undefined {
  return definitions.length === 0 && isBare(parts[1]!) ? parts[1] : undefined;
}

function binderAt(occurrence: Occurrence): (Parameter & { keyword: string }) | undefined {
  const symbol = applied(occurrence, 1);
  const quantifies = symbol !== undefined && QUANTIFIERS.get(symbol.name) === symbol;
  if (quantifies && !isBare(occurrence.parts[1]!)) return undefined;
  const parameter = parameterOf(quantifies ? occurrence.parts[1]! : occurrence);
  return parameter && { ...parameter, keyword: quantifies ? `${symbol.name} ` : "\\" };
}

function binderForm(occurrence: Occurrence): Form | undefined {
  let binder = binderAt(occurrence);
  if (!binder) return undefined;
  const { keyword } = binder;
  const heading: (Doc | typeof BREAK)[] = [keyword, spellPattern(binder)];
  for (let body = bareBody(binder.last); body; body = bareBody(binder.last)) {
    const next = binderAt(body);
    if (next?.keyword !== keyword) break;
    heading.push(BREAK, spellPattern((binder = next)));
  }
  const { definitions, parts } = binder.last;
  const head = block([...heading, "."], keyword.length, true);
  return {
    operands: [...definitions.map(valueOf), parts[1]!],
    join: (pieces) => openEnded(block([head, BREAK, withDefinitions(definitions, pieces).doc], 2)),
  };
}

function joinConditional(pieces: readonly Piece[]): Piece {
  const parts: (Doc | typeof BREAK)[] = [];
  for (let k = 0; k + 1 < pieces.length; k += 2) {
    const [condition, value] = [pieces[k]!, pieces[k + 1]!].map((piece) => atLeast(0, piece));
    parts.push(block([k ? "else if " : "if ", condition!, " then", BREAK, value!], 2), BREAK);
  }
  return openEnded(block([...parts, block(["else", BREAK, pieces.at(-1)!.doc], 2)]));
}

function conditionalForm(first: Occurrence): Form {
  const operands: Occurrence[] = [];
  let rest = first;
  do {
    operands.push(rest.parts[1]!, rest.parts[2]!);
    rest = rest.parts[3]!;
  } while (isBare(rest) && applied(rest, 3) === logicalSymbols.if);
  return { operands: [...operands, rest], join: joinConditional };
}

function joinNegation([piece]: readonly Piece[]): Piece {
  const tightness = piece!.precedence === PRECEDENCE.not ? 0 : PRECEDENCE.application;
  return { doc: block(["!", atLeast(tightness, piece!)]), precedence: PRECEDENCE.not };
}

function joinApplication(pieces: readonly Piece[]): Piece {
  const parts = pieces.flatMap((piece): Block["parts"] => [BREAK, atLeast(PRECEDENCE.atom, piece)]);
  return { doc: block(parts.slice(1), 2, true), precedence: PRECEDENCE.application };
}

function formOf(occurrence: Occurrence): Form {
  const { parts } = occurrence;
  const infix = infixOf(occurrence);
  if (infix) return operatorForm(occurrence, infix);
  if (applied(occurrence, 2) === pairSymbol) {
    const { operands } = chainOf(occurrence, 2, (link) => applied(link, 2) === pairSymbol);
    return itemsForm("(", operands, ")");
  }
  if (applied(occurrence, 3) === logicalSymbols.if) return conditionalForm(occurrence);
  if (applied(occurrence, 1) === logicalSymbols.not) {
    const isUnequal = isBare(parts[1]!) && infixOf(parts[1]!)?.text === "=";
    if (isUnequal) return infixForm(parts[1]!.parts.slice(1), [INFIXES.get("!=")!]);
    return { operands: parts.slice(1), join: joinNegation };
  }
  return binderForm(occurrence) ?? { operands: parts, join: joinApplication };
}

/** A named occurrence as its `let` shows it: in full. */
function valueOf({ term, type, parts, definitions, isAnnotated }: Occurrence): Occurrence {
  const unnamed = { text: undefined, infix: undefined, isBinder: false };
  return { term, type, parts, definitions, isAnnotated, ...unnamed };
}

export function documentOf({ definitions, body }: Written): Doc {
  const forms = new Map<Occurrence, Form>();
  const operandsOf = (each: Occurrence): readonly Occurrence[] => {
    if (each.parts.length === 0 || each.text !== undefined) return [];
    if (!forms.has(each)) forms.set(each, formOf(each));
    return forms.get(each)!.operands;
  };
  const pieceOf = (each: Occurrence, pieces: Piece[]): Piece => {
    const form = forms.get(each);
    if (!form && (each.isBinder || each.parts.length > 0)) return atom(each.text!);
    const piece = form ? form.join(pieces) : atom(atomText(each));
    if (!each.isAnnotated) return piece;
    return atom(block(["(", piece.doc, " :", BREAK, printType(each.term.type), ")"], 2, true));
  };
  const roots = [...definitions.map(valueOf), body];
  return withDefinitions(
    definitions,
    roots.map((root) => foldGraph(root, operandsOf, pieceOf)),
  ).doc;
}

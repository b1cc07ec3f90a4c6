// Makes the kernel calls of a record. Whatever it holds, only the kernel makes the theorems.
import * as kernel from "../../kernel/index.ts";
import { RuleError, Theorem } from "../../kernel/index.ts";
import type { Definition, Module, Term, Type } from "../../kernel/index.ts";
import type { DefiningCall } from "./calls.ts";
import { Definitions } from "./definitions.ts";
import { BUILT_IN, FIRST_RULE, introductionOf, READINGS, RULES, TAGS } from "./format.ts";
import type { Introduction, Operand } from "./format.ts";
import { NumberReader, recordLimits } from "./frames.ts";

export interface CheckedClaim {
  readonly name: string;
  readonly file: string;
  readonly statement: Term | undefined;
  /** The kernel's theorem of the statement. It may have hypotheses. */
  readonly theorem?: Theorem;
  /** Why the kernel gives no theorem, though the record has steps for one. */
  readonly refusal?: string;
  /** Why there are no steps, in the record's own words. */
  readonly excuse?: string;
  /** What the entries since the claim before it cost. */
  readonly ms: number;
  readonly inferences: number;
}

export interface CheckedRecord {
  readonly claims: readonly CheckedClaim[];
  /** How each definition was made, but for the kernel's own. */
  readonly calls: ReadonlyMap<Definition, DefiningCall>;
}

/** A step that the kernel refuses stands for the reason, and so does every step that uses it. */
type Outcome = Theorem | string;

/** Only the names in `RULES` are looked up here. */
const KERNEL = { ...kernel };

class Section {
  readonly texts: string[] = [];
  readonly definitions: Introduction[] = [...BUILT_IN];
  readonly types: Type[] = [];
  readonly terms: Term[] = [];
  readonly theorems: Outcome[] = [];
}

class Reader {
  readonly #in: NumberReader;
  readonly #definitions: Definitions;
  readonly #claims: CheckedClaim[] = [];
  #section = new Section();
  #entry = 0;
  #firstRefusal: string | undefined;
  #lastClaim = { time: performance.now(), inferences: kernel.inferenceCount() };

  constructor(bytes: Buffer, file: string) {
    this.#in = new NumberReader(bytes, file);
    this.#definitions = new Definitions(file);
  }

  readAll(): CheckedRecord {
    try {
      for (this.#entry = 1; this.#in.bytesLeft > 0; this.#entry++) this.#readEntry();
    } catch (error) {
      throw this.#in.damaged(this.#refusalFor(error));
    }
    if (this.#firstRefusal && !this.#claims.some((claim) => claim.refusal)) {
      throw this.#in.damaged(this.#firstRefusal);
    }
    return { claims: this.#claims, calls: this.#definitions.calls };
  }

  #readEntry(): unknown {
    const tag = this.#in.read();
    const { texts, definitions, types, terms, theorems } = this.#section;
    if (tag >= FIRST_RULE) return theorems.push(this.#infer(tag));
    switch (tag) {
      case TAGS.section:
        return (this.#section = new Section());
      case TAGS.text:
        return texts.push(this.#newText());
      case TAGS.typeVariable:
        return types.push(kernel.typeVariable(this.#text()));
      case TAGS.type: {
        const operator = this.#pick(definitions).operator ?? this.#refuse("it names no type");
        return types.push(kernel.applyType(operator, this.#list(this.#type)));
      }
      case TAGS.variable:
        return terms.push(kernel.variable(this.#text(), this.#type()));
      case TAGS.constant: {
        const symbol = this.#at(this.#pick(definitions).symbols);
        const args = this.#list(this.#type);
        if (args.length !== symbol.typeParameters.length) this.#refuse("its types do not fit");
        return terms.push(kernel.constant(symbol, ...args));
      }
      case TAGS.application:
        return terms.push(kernel.apply(this.#term(), this.#term()));
      case TAGS.abstraction:
        return terms.push(kernel.lambda(this.#term(), this.#term()));
      case TAGS.defineConstant:
      case TAGS.defineDatatype:
      case TAGS.defineNetlist: {
        const [name, copy] = [this.#text(), this.#in.read()];
        const definition = this.#definitions.define(this.#call(tag, name), copy);
        return definitions.push(introductionOf(definition));
      }
      case TAGS.definedFact:
        return theorems.push(this.#at(this.#pick(definitions).theorems));
      case TAGS.claim:
      case TAGS.unproved:
      case TAGS.missing:
        return this.#claims.push(this.#claim(tag));
      default:
        return this.#refuse(`there is no tag ${tag}`);
    }
  }

  #infer(tag: number): Outcome {
    const [rule, kinds] = RULES[tag - FIRST_RULE] ?? this.#refuse(`there is no tag ${tag}`);
    const args: unknown[] = [];
    for (const kind of kinds) args.push(this.#operand(kind));
    for (const arg of args) if (typeof arg === "string") return arg;
    try {
      return (KERNEL[rule] as (...given: unknown[]) => Theorem)(...args);
    } catch (error) {
      const refusal = this.#refusalFor(error);
      this.#firstRefusal ??= refusal;
      return refusal;
    }
  }

  #operand(kind: Operand): unknown {
    if (kind === "theorem") return this.#pick(this.#section.theorems);
    if (kind === "term") return this.#term();
    if (kind === "terms") return this.#list(this.#term);
    if (kind === "termPairs") return this.#list(() => [this.#term(), this.#term()]);
    if (kind === "typePairs") return this.#list(() => [this.#type(), this.#type()]);
    const steps = new Int32Array(this.#count(recordLimits.certificateLength));
    for (let k = 0; k < steps.length; k++) {
      const folded = this.#in.read();
      steps[k] = (folded >>> 1) ^ -(folded & 1);
    }
    return steps;
  }

  #call(tag: number, name: string): DefiningCall {
    if (tag === TAGS.defineConstant) return { rule: "defineConstant", name, body: this.#term() };
    if (tag === TAGS.defineNetlist) {
      const reading = this.#at(READINGS);
      return { rule: "defineNetlist", name, reading, netlist: this.#list(() => this.#module()) };
    }
    const parameters = this.#list(this.#type);
    const constructors = this.#list(() => ({
      name: this.#text(),
      fields: this.#list(() => (this.#at([true, false]) ? "self" : this.#type())),
    }));
    return { rule: "defineDatatype", name, parameters, constructors };
  }

  #module(): Module {
    const names = (): string[] => this.#list(this.#text);
    const [name, inputs, outputs, states] = [this.#text(), names(), names(), names()];
    const occurrences = this.#list(() => {
      return { name: this.#text(), outputs: names(), reference: this.#text(), inputs: names() };
    });
    return { name, inputs, outputs, states, occurrences };
  }

  #claim(tag: number): CheckedClaim {
    const [name, file] = [this.#text(), this.#text()];
    const statement = tag === TAGS.missing ? undefined : this.#term();
    const before = this.#lastClaim;
    this.#lastClaim = { time: performance.now(), inferences: kernel.inferenceCount() };
    const ms = Math.round(this.#lastClaim.time - before.time);
    const inferences = this.#lastClaim.inferences - before.inferences;
    const stated = { name, file, statement, ms, inferences };
    if (tag !== TAGS.claim) return { ...stated, excuse: this.#text() };
    const theorem = this.#pick(this.#section.theorems);
    if (!Theorem.is(theorem)) return { ...stated, refusal: theorem };
    if (theorem.conclusion === statement) return { ...stated, theorem };
    return { ...stated, refusal: "the steps prove another statement" };
  }

  #newText(): string {
    let text = "";
    for (let left = this.#count(recordLimits.textLength); left > 0; left--) {
      const unit = this.#in.read();
      if (unit > 0xffff) this.#refuse("a character has more than 16 bits");
      text += String.fromCharCode(unit);
    }
    return text;
  }

  readonly #text = (): string => this.#pick(this.#section.texts);
  readonly #type = (): Type => this.#pick(this.#section.types);
  readonly #term = (): Term => this.#pick(this.#section.terms);

  /** A reference counts back from the last of its kind. */
  #pick<Item>(items: readonly Item[]): Item {
    const item = items[items.length - 1 - this.#in.read()];
    return item ?? this.#refuse("it refers to something that is not there");
  }

  #at<Item>(choices: readonly Item[]): Item {
    return choices[this.#in.read()] ?? this.#refuse("a number is out of range");
  }

  #list<Item>(readItem: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.#count(recordLimits.listLength); left > 0; left--) items.push(readItem());
    return items;
  }

  #count(limit: number): number {
    const count = this.#in.read();
    const most = Math.min(limit, this.#in.bytesLeft);
    return count <= most ? count : this.#refuse(`it counts ${count} items, where ${most} can be`);
  }

  #refuse(fault: string): never {
    throw this.#in.damaged(`entry ${this.#entry}: ${fault}`);
  }

  /** Any other error is thrown again. */
  #refusalFor(error: unknown): string {
    // Some of the kernel's functions take a list as their arguments, which go on the stack.
    if (!(error instanceof RuleError || error instanceof RangeError)) throw error;
    return `the kernel refuses entry ${this.#entry}: ${error.message}`;
  }
}

/** Throws an InputError for what is not a whole record. `file` is for messages. */
export function checkRecord(bytes: Buffer, file: string): CheckedRecord {
  return new Reader(bytes, file).readAll();
}

// Building terms about lists in code.
import { equal, list, type Term } from "../../kernel/index.ts";
import { append } from "./list.ts";
import { call } from "./tuples.ts";

export const appended = (front: Term, back: Term): Term => call(append, front, back);

/** `[]`, at the type of the given list. */
export const emptyLike = (items: Term): Term => list(items.type.args[0]!, []);

export const saysEmpty = (items: Term): Term => equal(items, emptyLike(items));

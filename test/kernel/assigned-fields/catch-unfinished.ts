// Catches each object that a kernel constructor starts on before it refuses, by a setter.
import { isTerm, Theorem, truth, Type } from "../../../kernel/index.ts";

const caught = new Set();
function Catcher() {}
Catcher.prototype = new Proxy({}, { set: (_, __, ___, receiver) => Boolean(caught.add(receiver)) });

for (const Class of [Theorem, Type, truth.constructor]) {
  try {
    Reflect.construct(Class, [Symbol()], Catcher);
  } catch {
    // The refusal is expected.
  }
}
const accepted = [...caught].filter((each) => Theorem.is(each) || Type.is(each) || isTerm(each));
console.log(JSON.stringify({ caught: caught.size, accepted: accepted.length }));

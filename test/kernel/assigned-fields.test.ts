// A user's tsconfig.json may have class fields compiled to assignments, which setters can catch.
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { compile, importer } from "./mutants/modules.ts";

const sources = import.meta.glob("../../kernel/**/*.ts", {
  eager: true,
  query: "?raw",
  import: "default",
});

test("a constructor that refuses leaves nothing usable behind", () => {
  const pathOf = (file) => resolve(fileURLToPath(new URL(".", import.meta.url)), file);
  const texts = new Map(Object.entries(sources).map(([file, text]) => [pathOf(file), text]));
  const load = importer((path) =>
    compile(path, texts.get(path), { useDefineForClassFields: false }),
  );
  const { isTerm, Theorem, truth, Type } = load(pathOf("../../kernel/index.ts"));

  const caught = new Set();
  function Catcher() {}
  const set = (_, __, ___, receiver) => Boolean(caught.add(receiver));
  Catcher.prototype = new Proxy({}, { set });
  for (const Class of [Theorem, Type, truth.constructor]) {
    expect(() => Reflect.construct(Class, [Symbol()], Catcher)).toThrow("only the kernel");
  }
  const accepted = [...caught].map((each) => Theorem.is(each) || Type.is(each) || isTerm(each));
  expect(accepted).toEqual([false, false, false]);
});

import type { ScriptResult } from "../results.ts";

export function theoremsAsJson(results: readonly ScriptResult[]): object[] {
  return results.flatMap(({ file, theorems, cached }) =>
    theorems.map(({ name, line, status, statement, hypotheses, ms, inferences, failure }) => {
      return { name, file, line, status, statement, hypotheses, ms, inferences, cached, failure };
    }),
  );
}

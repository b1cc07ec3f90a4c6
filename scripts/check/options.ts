import { InputError } from "../../prover/errors.ts";
import type { ReadOptions } from "./subject.ts";

const FLAGS: Record<keyof ReadOptions, string> = {
  init: "--init",
  env: "--env",
  lib: "--lib",
  top: "--top",
  bound: "--bound",
  port: "--port",
  bad: "--bad",
  delayAll: "--delay-all",
  hierarchical: "--hierarchical",
};

/** An option that this kind of file cannot use is an error, so that none is silently dropped. */
export function refuseOptions(
  file: string,
  options: ReadOptions,
  kind: string,
  usable: readonly (keyof ReadOptions)[],
  remedies: Partial<Record<keyof ReadOptions, string>> = {},
): void {
  for (const key of Object.keys(FLAGS) as (keyof ReadOptions)[]) {
    if (options[key] === undefined || usable.includes(key)) continue;
    const remedy = remedies[key] ?? "leave it out";
    throw new InputError(`${FLAGS[key]} does not apply to ${kind}; ${remedy}`, { file });
  }
}

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

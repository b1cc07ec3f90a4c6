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
): void {
  for (const key of Object.keys(FLAGS) as (keyof ReadOptions)[]) {
    if (options[key] === undefined || usable.includes(key)) continue;
    throw new InputError(`${FLAGS[key]} does not apply to ${kind}; leave it out`, { file });
  }
}

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

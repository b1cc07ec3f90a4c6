// The work of the thread that checks a record.
import { InputError, type SourceLocation } from "../../prover/errors.ts";
import { readBytes } from "../../prover/formats/read-file.ts";
import { recordLimits } from "../../prover/records/frames.ts";
import type { Export } from "../../prover/records/hol-light/export.ts";
import type { Report } from "./report.ts";

export interface Task {
  readonly file: string;
  readonly exportsToHolLight: boolean;
}

export interface Result {
  readonly report: Report;
  readonly exported?: Export | undefined;
}

export type Answer = Result | { readonly reason: string; readonly location: SourceLocation };

async function check({ file, exportsToHolLight }: Task): Promise<Result> {
  // An export is written from a log of this check, which must start before the printer loads.
  const log = exportsToHolLight && new (await import("../../prover/records/log.ts")).Log();
  const { checkRecord } = await import("../../prover/records/read.ts");
  const { reportOf } = await import("./report.ts");
  const record = checkRecord(readBytes(file, recordLimits.fileBytes), file);
  if (record.claims.length === 0) throw new InputError("the record holds no theorem; record some");
  const report = reportOf(record);
  if (!log) return { report };
  const { exportToHolLight } = await import("../../prover/records/hol-light/export.ts");
  return { report, exported: exportToHolLight(log, record.claims) };
}

export async function answer(task: Task): Promise<Answer> {
  try {
    return await check(task);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { reason: error.reason, location: { file: task.file } };
  }
}

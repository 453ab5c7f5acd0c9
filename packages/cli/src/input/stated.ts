import type { Problem } from "@skpmc/solver";
import type { Settings } from "@skpmc/solver/tables";

/** A problem as the files and flags state it, and what a report says of where it came from. */
export interface Stated {
  readonly problem: Problem;
  readonly name: string;
  readonly settings: Settings;
  /** A sentence for each table, on how its columns were taken. */
  readonly columns: readonly string[];
  readonly areProfits?: boolean;
  readonly sellingPrice?: number;
  /** If the capacity comes from a history: the notes of its fit or forecast, and what it rests on and covers. */
  readonly demand?: { readonly notes: readonly string[]; describe(): string };
  /** From every file that was read. Each goes into the report and the result's notes. */
  readonly warnings: string[];
  /** Runs a call of the library on the problem, so that its errors name the user's files and flags. */
  run<T>(call: () => T): T;
}

/** A result's notes, after the files' warnings and the notes of the fit or the forecast. */
export function withDemandNotes<T extends { notes: string[] }>(result: T, { demand, warnings }: Stated): T {
  result.notes.unshift(...warnings, ...(demand?.notes ?? []));
  return result;
}

import { InputError } from "@skpmc/solver";
import { printable } from "@skpmc/solver/report";
import { errorLines } from "./input/messages.js";
import { warn } from "./terminal/streams.js";

export const Exit = { Plan: 0, NoPlan: 1, BadInput: 2, Failure: 3 } as const;

/** A fault of the surroundings, such as a full disk, whose message says what to do about it. */
export class Failure extends Error {}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message || (errorCode(error) ?? error.name) : String(error);
}

/** A system error in writing a file, as a message for the user; any other error as it is. */
export function writeFault(error: unknown, path: string, remedy = ""): unknown {
  const code = errorCode(error);
  if (code === undefined || error instanceof InputError) return error;
  const fault = ["ENOSPC", "EDQUOT", "EFBIG"].includes(code) ? "there is no room for it" : messageOf(error);
  return new Failure(`${printable(path)} cannot be written: ${fault}.${remedy}`);
}

/** Prints an error, or each question with its answers, with no stack trace. Returns the exit status. */
export function reportError(error: unknown): number {
  const isInput = error instanceof InputError;
  const lines = isInput ? errorLines(error) : [`${error instanceof Failure ? "" : "failed: "}${messageOf(error)}`];
  for (const line of lines) warn(line.startsWith(" ") ? line : `skpmc: ${line}`);
  return isInput ? Exit.BadInput : Exit.Failure;
}

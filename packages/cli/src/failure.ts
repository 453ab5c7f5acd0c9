import { InputError } from "@skpmc/solver";
import { printable, wordError } from "@skpmc/solver/base";
import { warn } from "./terminal/streams.js";
import { asFlag } from "./terminal/wording.js";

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

/** Prints an error in one line, with no stack trace, and returns the exit status. */
export function reportError(error: unknown): number {
  const isExpected = error instanceof InputError || error instanceof Failure;
  warn(
    `skpmc: ${isExpected ? "" : "failed: "}${error instanceof InputError ? wordError(error, asFlag).message : messageOf(error)}`,
  );
  return error instanceof InputError ? Exit.BadInput : Exit.Failure;
}

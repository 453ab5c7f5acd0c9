// What passes between `createThreads` and `serveTasks`.
import { InputError } from "../base/input-error.js";

export interface TaskMessage {
  readonly name: string;
  readonly input: unknown;
  /** Only for a task that is sent while its thread is busy: the cell that holds `ticket` until one side claims it. */
  readonly cell: number | undefined;
  readonly ticket: number;
}

export type Reply = "ready" | { readonly report: unknown } | { readonly result: unknown } | { readonly thrown: Thrown };

/** The thread claims a task to start it, and the main thread to take it back. Exactly one of them succeeds. */
export function claim(cells: Int32Array, { cell, ticket }: Pick<TaskMessage, "cell" | "ticket">): boolean {
  return cell !== undefined && Atomics.compareExchange(cells, cell, ticket, 0) === ticket;
}

/** An error as plain data, because a structured clone keeps neither an error's class nor its own fields. */
export interface Thrown {
  readonly isInput: boolean;
  readonly message: string;
  readonly fields: object;
}

export function asThrown(error: unknown): Thrown {
  if (error instanceof InputError) return { isInput: true, message: error.message, fields: { ...error } };
  const { message, name, stack } = error instanceof Error ? error : new Error(String(error));
  return { isInput: false, message, fields: { name, stack } };
}

export function asError({ isInput, message, fields }: Thrown): Error {
  const { path, detail } = fields as InputError;
  return Object.assign(isInput ? new InputError(path, detail) : new Error(message), fields);
}

// What passes between a batch and the threads or machines that solve it.

import type { ProblemOverrides } from "@skpmc/solver";
import type { PlanPart } from "@skpmc/solver/tables";
import type { MethodFlags } from "../input/flags.js";
import type { Alert } from "./alerts.js";

/**
 * Of queued jobs and `.resume` files. Raise it when either can hold something that a released version would ignore or
 * misread: that version then refuses it.
 */
export const FORMAT = 3;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isKnownFormat(format: unknown): boolean {
  return Number.isInteger(format) && (format as number) >= 1 && (format as number) <= FORMAT;
}

/** All that decides a batch's results, beside its input. */
export interface BatchSettings {
  /** What a line holds. Formats 1 and 2 had a line for each of the `products` of tables. */
  readonly input: "problems" | "parts" | "products";
  readonly output: "jsonl" | "csv";
  readonly terms: ProblemOverrides;
  readonly options: MethodFlags;
}

/** Whole lines of the input, in UTF-8. */
export interface Chunk {
  readonly lines: Buffer;
  /** Products of tables, in place of lines. Only a queue turns them into text. */
  readonly part?: PlanPart;
  /** Counted from 1, empty lines included. */
  readonly firstLine: number;
  /** Why the one line of this chunk gets an error and is not solved. */
  readonly refusal?: string;
}

export interface Job extends Chunk {
  readonly settings: BatchSettings;
}

export const STATUSES = ["optimal", "feasible", "infeasible", "unbounded", "unknown", "error"] as const;
export type Status = (typeof STATUSES)[number];
export type Counts = Record<Status, number>;

export function noCounts(): Counts {
  return { optimal: 0, feasible: 0, infeasible: 0, unbounded: 0, unknown: 0, error: 0 };
}

export interface JobResult {
  readonly output: Buffer;
  readonly counts: Counts;
  readonly milliseconds: number;
  /** The first of its errors, with the line or the product. */
  readonly firstError?: string;
  readonly alerts?: readonly Alert[];
}

export interface ThreadJob extends Omit<Job, "lines"> {
  readonly lines: Uint8Array;
  /** Shared memory for the output, which is used if that fits. */
  readonly room?: Uint8Array;
}

export interface ThreadResult extends Omit<JobResult, "output"> {
  readonly output: Uint8Array;
}

/** Threads here, or workers behind a queue. */
export interface Runner {
  /** How many jobs it can work on at once. It may change. */
  readonly slots: number;
  /** How long a job should take, so that handing it over costs little. The default suits a thread. */
  readonly jobMilliseconds?: number;
  run(job: Job): Promise<JobResult>;
  close(): Promise<void>;
}

/** JSON has no Infinity, which a flag's `none` is. */
export function settingsToJson(settings: BatchSettings): string {
  return JSON.stringify(settings, (_, value) => (value === Infinity ? "Infinity" : value));
}

export function settingsFromJson(text: string): BatchSettings {
  return JSON.parse(text, (_, value) => (value === "Infinity" ? Infinity : value));
}

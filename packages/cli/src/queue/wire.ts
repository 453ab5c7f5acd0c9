// Jobs and their outcomes as they are stored in Redis.
import { FORMAT, isKnownFormat, type Job, type JobResult, settingsFromJson, settingsToJson } from "../batch/job.js";
import { partToLine } from "../batch/parts.js";

/** One queue serves all batches; a job's id says whose it is. No text of a user's is part of a key. */
export const QUEUE_NAME = "skpmc";

export interface WireJob {
  readonly format: number;
  readonly settings: string;
  readonly firstLine: number;
  /** In base64, because a line need not be UTF-8. */
  readonly lines: string;
  readonly refusal?: string;
}

export interface WireResult extends Omit<JobResult, "output"> {
  /** In base64. */
  readonly output: string;
}

export function jobToWire({ settings, firstLine, lines, part, refusal }: Job): WireJob {
  return {
    format: FORMAT,
    settings: settingsToJson(settings),
    firstLine,
    lines: (part ? Buffer.from(partToLine(part)) : lines).toString("base64"),
    refusal,
  };
}

export function jobFromWire({ format, settings, firstLine, lines, refusal }: WireJob): Job {
  if (!isKnownFormat(format))
    throw new Error(
      `the job has format ${format}, and this worker reads up to format ${FORMAT}; upgrade skpmc on the worker`,
    );
  return { settings: settingsFromJson(settings), firstLine, lines: Buffer.from(lines, "base64"), refusal };
}

export function outcomeToWire(outcome: JobResult): WireResult {
  return { ...outcome, output: outcome.output.toString("base64") };
}

export function outcomeFromWire(outcome: WireResult): JobResult {
  return { ...outcome, output: Buffer.from(outcome.output, "base64") };
}

/** A worker's name tells a batch how many jobs to keep in the queue. */
export function workerName(threads: number): string {
  return `threads-${threads}`;
}

export function threadsOf(clientName: string): number {
  return Number(/threads-(\d+)$/.exec(clientName)?.[1] ?? 1);
}

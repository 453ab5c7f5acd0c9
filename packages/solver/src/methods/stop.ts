// Why a search ended before its proof, in words.
import type { Deadline } from "../spec/deadline.js";

/** The limit that ended a search. Work is counted and not timed, so a stop on work is the same on every run. */
export type Stop = "time" | "work" | "memory";

/** A clause such as "The search reached its time limit of 60 s", for the caller to complete. */
export function describeStop(stop: Stop, { seconds }: Deadline): string {
  return `The search reached its ${stop === "time" ? `time limit of ${seconds} s` : `limit on ${stop}`}`;
}

/** The note for a plan that is not proved optimal. `stopped` comes from `describeStop`. */
export function unprovedNote(stopped: string, isOutOfTime: boolean): string {
  return `${stopped}, so this plan is not proved best${isOutOfTime ? ", and another run may end on another plan" : ""}.`;
}

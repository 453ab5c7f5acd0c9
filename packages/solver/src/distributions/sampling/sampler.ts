import type { Kernel } from "../../kernel/kernel.js";

/**
 * Lets a slow sampler stop at a time limit. It polls `isLate`, and if it stops early it sets `drawn` to the draws made.
 */
export interface TimeCheck {
  isLate(): boolean;
  drawn: number;
}

/** A sampler makes at least this many draws, even past the time limit. */
export const FEWEST_DRAWS = 64;

/** Whether a sampler that has made `made` draws should stop. */
export function stopsAt(timeCheck: TimeCheck | undefined, made: number): boolean {
  if (!timeCheck || made < FEWEST_DRAWS || !timeCheck.isLate()) return false;
  timeCheck.drawn = Math.min(timeCheck.drawn, made);
  return true;
}

export interface Moments {
  readonly mean: number;
  readonly variance: number;
  /** A practical lower bound: the capacity is almost never below it. */
  readonly floor: number;
}

/** Fills `count` doubles of the heap at `out` with draws, taking its randomness from `stream`. */
export type Sampler = (stream: number, out: number, count: number, timeCheck?: TimeCheck) => void;

/** A capacity that can be drawn from. */
export interface Sampleable {
  /** `draws` says how many will be taken in all, and so how large a table is worth building in the heap. */
  sampler(kernel: Kernel, draws: number): Sampler;
  /** The exact moments of a capacity that can only be sampled, if its parts have closed forms. */
  moments?(): Moments | undefined;
}

/** Draws come in runs of this many, so that they and any scratch stay in cache. */
export const RUN = 8192;

/** A sampler for one of the kernel's built-in distributions; see `Law`. */
export function lawSampler(kernel: Kernel, law: number, a: number, b = 0, c = 0): Sampler {
  return (stream, out, count) => kernel.draw(stream, out, count, law, a, b, c);
}

import type { Kernel } from "../../kernel/kernel.js";
import { Deadline } from "../../spec/deadline.js";
import type { CheckedOptions } from "../../spec/options.js";
import { type Distribution, hasClosedForms } from "../distribution.js";
import { type Draws, drawSample } from "./draws.js";
import { momentsOfSource } from "./moments.js";
import type { Sampleable } from "./sampler.js";
import { HEAVY_TAIL_NOTE, missesTail } from "./unseen-tail.js";

/** How many draws stand in for a capacity that can only be sampled, unless the caller says. */
export const DEFAULT_DRAWS = 200_000;

/** A seeded source for a call that will make `total` draws. It reports progress as the share drawn. */
export function drawsOf(
  kernel: Kernel,
  source: Sampleable,
  { seed, onProgress }: CheckedOptions,
  total: number,
): Draws {
  const deadline = new Deadline(Infinity, onProgress);
  let drawn = 0;
  const onDrawn = (count: number): void => {
    drawn += count;
    deadline.report({ fraction: Math.min(1, drawn / total) });
  };
  return { kernel, sampler: source.sampler(kernel, total), seed, onDrawn };
}

export interface StandIn {
  readonly distribution: Distribution;
  /** Only when the distribution is a sample. */
  readonly standardError?: (term: (capacity: number) => number) => number;
}

/** The capacity itself where it has closed forms, and otherwise a sample of it, with a note. */
export function standInFor(kernel: Kernel, source: Sampleable, settings: CheckedOptions, notes: string[]): StandIn {
  if (hasClosedForms(source)) return { distribution: source };
  const samples = settings.samples ?? DEFAULT_DRAWS;
  notes.push(`The capacity can only be sampled, so these figures are estimates from ${samples} draws.`);
  const sample = drawSample(drawsOf(kernel, source, settings, samples), 0, samples);
  if (missesTail(sample, momentsOfSource(source))) notes.push(HEAVY_TAIL_NOTE);
  return sample;
}

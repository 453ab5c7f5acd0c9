// The demand of a whole catalogue over its mean, period by period.
import type { Kernel } from "../../kernel/kernel.js";
import type { SharedCalendar } from "../../spec/problem.js";
import { dateOfPeriod, dayOfPeriod, periodOfDay, type Timeline } from "../dates.js";
import { stoppedIn } from "./checks.js";
import { windowOf } from "./history.js";
import { kindOf, type Request } from "./request.js";

/** An index reaches no further back than a forecast reads. */
const LONGEST = 2000;
/** Added to a product's variance over its mean squared, for the ups and downs that are its own however much it sells. */
const OWN_VARIATION = 0.25;
/** A freak is this many times a product's typical sale. */
const FREAK = 30;

export type Source = Pick<Request, "values" | "censored" | "cycle"> & { readonly timeline: Timeline };

/** A product while it was on sale. */
interface Member {
  /** The period of the index in which its values start. */
  readonly offset: number;
  readonly values: Float64Array;
  /** One over the variance of a period as a share of its mean, so that no product counts by its unit or its size. */
  readonly weight: number;
  /** No value counts for more than this, so that one product's freak is not the catalogue's peak. */
  readonly cap: number;
  readonly mean: number;
}

function memberOf(kernel: Kernel, source: Source, origin: Timeline): Member | undefined {
  const { first, end } = windowOf(source);
  let values = source.values.subarray(first, end);
  const { censored, timeline, cycle } = source;
  if (censored) values = values.map((value, t) => (censored[first + t] && value === 0 ? Number.NaN : value));
  const stopped = stoppedIn(kernel, values, cycle, timeline);
  let length = values.length;
  if (stopped > 0) while (!(values[length - 1] > 0)) length--;
  values = values.subarray(0, length);
  const start = kernel.allocate(length);
  const { heap } = kernel;
  heap.set(values, start);
  kernel.describeMember(heap.subarray(start), length, heap);
  kernel.top = start;
  const [count, sales, sum, roots, steps] = [heap[0], heap[1], heap[2], heap[3], heap[4]];
  if (!(sum > 0) || count < 2) return undefined;
  const mean = sum / count;
  const variation = steps / (2 * (count - 1)) / (mean * mean);
  const typical = (roots / sales) * (roots / sales);
  return {
    offset: periodOfDay(origin, dayOfPeriod(timeline, first)),
    values,
    weight: 1 / (variation + OWN_VARIATION),
    cap: FREAK * typical,
    mean,
  };
}

/**
 * Fits demand = a product's level × the period's index, by turns (iterative proportional fitting). A plain total would
 * rise and fall as products come, go and run out of stock.
 */
function indexOf(kernel: Kernel, sources: readonly Source[]): SharedCalendar["indices"][number] | undefined {
  const origin = sources[0].timeline;
  const all = sources.map((source) => memberOf(kernel, source, origin)).filter((member) => member !== undefined);
  const end = all.reduce((last, { offset, values }) => Math.max(last, offset + values.length), -Infinity);
  const members = all.filter(({ offset, values }) => offset + values.length > end - LONGEST);
  if (members.length < 2) return undefined;
  const start = Math.max(
    end - LONGEST,
    members.reduce((first, { offset }) => Math.min(first, offset), Infinity),
  );
  const length = end - start;
  const first = kernel.allocate(5 * length);
  const [copy, index, sums] = [0, 1, 2].map((list) => kernel.heap.subarray(first + list * length, first + 5 * length));
  // Against an index that is not known yet, each product's level is its mean.
  index.fill(Number.NaN);
  for (let round = 0; round < 2; round++) {
    sums.fill(0);
    for (const { values, offset, cap, weight, mean } of members) {
      const [own, shift] = [values.subarray(Math.max(0, start - offset)), Math.max(0, offset - start)];
      copy.set(own);
      kernel.addMember(copy, own.length, cap, weight, mean, index.subarray(shift), sums.subarray(3 * shift));
    }
    for (let t = 0; t < length; t++) index[t] = sums[3 * t] / sums[3 * t + 1];
  }
  // One product alone does not speak for a catalogue. Rounding hides the order in which the products were summed.
  const values = Array.from({ length }, (_, t) =>
    sums[3 * t + 2] > 1 ? Math.ceil(1e5 * index[t] - 1e-4) / 1e5 + 0 : null,
  );
  kernel.top = first;
  return values.some(Boolean) ? { start: dateOfPeriod(origin, start), every: origin.every, values } : undefined;
}

/** An index for each kind of period that two histories or more have. */
export function calendarOf(kernel: Kernel, sources: readonly Source[]): SharedCalendar {
  const kinds = new Map<string, Source[]>();
  for (const source of sources) {
    const kind = kindOf(source.timeline);
    if (!kinds.get(kind)?.push(source)) kinds.set(kind, [source]);
  }
  return { indices: [...kinds.keys()].sort().flatMap((kind) => indexOf(kernel, kinds.get(kind) as Source[]) ?? []) };
}

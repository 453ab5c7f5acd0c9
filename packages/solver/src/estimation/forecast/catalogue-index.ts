// The demand of a whole catalogue over its mean, period by period.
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

function memberOf(source: Source, origin: Timeline): Member | undefined {
  const { first, end } = windowOf(source);
  let values = source.values.subarray(first, end);
  const { censored, timeline, cycle } = source;
  if (censored) values = values.map((value, t) => (censored[first + t] && value === 0 ? Number.NaN : value));
  const stopped = stoppedIn(values, cycle, timeline);
  let length = values.length;
  if (stopped > 0) while (!(values[length - 1] > 0)) length--;
  values = values.subarray(0, length);
  let count = 0;
  let sales = 0;
  let sum = 0;
  let roots = 0;
  let steps = 0;
  for (let t = 0, last = Number.NaN; t < length; t++) {
    const value = values[t];
    if (!(value >= 0)) continue;
    count++;
    sales += +(value > 0);
    sum += value;
    roots += Math.sqrt(value);
    if (last >= 0) steps += (value - last) * (value - last);
    last = value;
  }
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

/** A member's demand where the index is 1. Its values start `shift` periods into the index. */
function levelOf({ values, cap }: Member, shift: number, index: Float64Array): number {
  let sold = 0;
  let usual = 0;
  for (let t = Math.max(0, -shift); t < values.length; t++) {
    if (!(values[t] >= 0)) continue;
    sold += Math.min(values[t], cap);
    usual += index[shift + t];
  }
  return sold / usual;
}

function addTo(
  sums: Float64Array,
  weights: Float64Array,
  counts: Float64Array,
  { values, cap, weight }: Member,
  shift: number,
  level: number,
): void {
  for (let t = Math.max(0, -shift), share = weight / level; t < values.length; t++) {
    if (!(values[t] >= 0)) continue;
    sums[shift + t] += share * Math.min(values[t], cap);
    weights[shift + t] += weight;
    counts[shift + t]++;
  }
}

/**
 * Fits demand = a product's level × the period's index, by turns (iterative proportional fitting). A plain total would
 * rise and fall as products come, go and run out of stock.
 */
function indexOf(sources: readonly Source[]): SharedCalendar["indices"][number] | undefined {
  const origin = sources[0].timeline;
  const all = sources.map((source) => memberOf(source, origin)).filter((member) => member !== undefined);
  const end = all.reduce((last, { offset, values }) => Math.max(last, offset + values.length), -Infinity);
  const members = all.filter(({ offset, values }) => offset + values.length > end - LONGEST);
  if (members.length < 2) return undefined;
  const start = Math.max(
    end - LONGEST,
    members.reduce((first, { offset }) => Math.min(first, offset), Infinity),
  );
  const index = new Float64Array(end - start).fill(1);
  const counts = new Float64Array(index.length);
  for (let round = 0; round < 2; round++) {
    const [sums, weights] = [new Float64Array(index.length), new Float64Array(index.length)];
    counts.fill(0);
    for (const member of members) {
      const shift = member.offset - start;
      addTo(sums, weights, counts, member, shift, (round > 0 && levelOf(member, shift, index)) || member.mean);
    }
    for (let t = 0; t < index.length; t++) index[t] = sums[t] / weights[t];
  }
  // One product alone does not speak for a catalogue. Rounding hides the order in which the products were summed.
  const values = Array.from(index, (value, t) => (counts[t] > 1 ? Math.ceil(1e5 * value - 1e-4) / 1e5 + 0 : null));
  return values.some(Boolean) ? { start: dateOfPeriod(origin, start), every: origin.every, values } : undefined;
}

/** An index for each kind of period that two histories or more have. */
export function calendarOf(sources: readonly Source[]): SharedCalendar {
  const kinds = new Map<string, Source[]>();
  for (const source of sources) {
    const kind = kindOf(source.timeline);
    if (!kinds.get(kind)?.push(source)) kinds.set(kind, [source]);
  }
  return { indices: [...kinds.keys()].sort().flatMap((kind) => indexOf(kinds.get(kind) as Source[]) ?? []) };
}

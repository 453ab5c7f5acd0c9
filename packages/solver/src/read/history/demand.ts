// The checked panel as a dataset's demand.
import { InputError } from "../../base/input-error.js";
import { counted, quote } from "../../base/text.js";
import type { Demand } from "../../dataset/dataset.js";
import {
  dateOfPeriod,
  dayOfPeriod,
  firstDayOfMonth,
  monthOfDay,
  periodOfDay,
  type Timeline,
  weekdayOf,
} from "../../estimation/dates.js";
import type { Every } from "../../spec/problem.js";
import { FEATURES, HAS_NUMBER, HAS_ROW, SOLD_OUT } from "./cube.js";
import { featureOf } from "./features.js";
import type { History } from "./panel.js";

const CYCLES: Readonly<Record<Every, number>> = { day: 7, week: 52, month: 12 };

/** The periods of each series' history, or with `mark` those up to its last row. Only rows with no dates differ in it. */
export function lengthsOf(
  { panel: { marks, width }, periods, catalogue, shape }: History,
  mark = HAS_NUMBER,
): Uint32Array {
  return new Uint32Array(catalogue.series.length).map((_, series) => {
    if (periods.ofLabels) return mark === HAS_NUMBER ? periods.length : width;
    let length = width;
    const wanted = shape.layout === "columns" && shape.features.length === 0 ? HAS_ROW : mark;
    while (length > 0 && !(marks[series * width + length - 1] & wanted)) length--;
    return length;
  });
}

/** Days summed to weeks from Monday, or to months. One that the days cover only in part is left out. */
function coarsened(demand: Demand, { periods, shape, log }: History, days: Timeline, every: Every): [Demand, Timeline] {
  const { values, soldOut, features, ahead } = demand;
  const { length, isClosed } = periods;
  const first = every === "week" ? days.first - weekdayOf(days.first) : firstDayOfMonth(monthOfDay(days.first));
  const startOf = (index: number): number => dayOfPeriod({ first, every }, index) - days.first;
  /** The days of a longer period on which there may be sales. */
  const daysOf = (index: number): number[] =>
    Array.from({ length: startOf(index + 1) - startOf(index) }, (_, i) => startOf(index) + i).filter(
      (day) => !isClosed(day + 35),
    );
  const all = Array.from({ length: periodOfDay({ first, every }, days.first + length + ahead) + 1 }, (_, index) =>
    daysOf(index),
  );
  const skipped = Number(all[0][0] < 0);
  const within = (end: number): number[][] => all.slice(skipped).filter((own) => own[own.length - 1] < end);
  const [past, known] = [within(length), within(length + ahead)];
  if (past.length === 0)
    throw new InputError(shape.frame.name, `its ${counted(length, "day")} cover no whole ${every}.`);
  log.note("every", shape.frame.name, `the days are summed to ${counted(past.length, `whole ${every}`)}.`);
  const count = demand.offsets.length - 1;
  const summed = (list: Float64Array | Uint8Array, width: number, groups: number[][]): Float64Array =>
    new Float64Array(count * groups.length).map((_, at) => {
      const start = Math.floor(at / groups.length) * width;
      return Number(groups[at % groups.length].reduce((sum, day) => sum + list[start + day], 0).toPrecision(12));
    });
  const meanOf = (list: Float64Array): Float64Array =>
    summed(list, length + ahead, known).map((sum, at) => sum / known[at % known.length].length);
  const coarse = {
    ...demand,
    values: summed(values, length, past),
    offsets: demand.offsets.map((_, series) => series * past.length),
    soldOut: soldOut && Uint8Array.from(summed(soldOut, length, past), Math.sign),
    features: Object.fromEntries(Object.entries(features).map(([name, list]) => [name, meanOf(list)])),
    ahead: known.length - past.length,
  };
  const today = length > startOf(skipped + past.length) ? dateOfPeriod(days, length) : undefined;
  return [
    { ...coarse, today },
    { first: days.first + startOf(skipped), every },
  ];
}

/** The features that are used, by header. One that the user did not name must be known ahead. */
function featuresOf(
  history: History,
  lengths: Uint32Array,
  kept: readonly number[],
): Pick<Demand, "features" | "ahead"> {
  const { shape, panel, periods } = history;
  const { frame } = shape;
  const isKnownAhead = (index: number): boolean =>
    panel.layers[FEATURES + 2 * index + 1]?.some(
      (count, cell) => count > 0 && cell % panel.width >= lengths[Math.floor(cell / panel.width)],
    ) ?? false;
  const used = [...shape.features.keys()].filter((index) => frame.settings.features ?? isKnownAhead(index));
  if (used.length === 0) return { features: {}, ahead: 0 };
  let ahead = lengthsOf(history, HAS_ROW).reduce((most, rows, series) => Math.max(most, rows - lengths[series]), 0);
  while (periods.isClosed(periods.length + ahead)) ahead++;
  const entries = used.map((index) => {
    const header = frame.headers[shape.features[index]];
    const own = featureOf(history, index, lengths, ahead);
    const all = new Float64Array(kept.reduce((size, series) => size + own[series].length, 0));
    let at = 0;
    for (const series of kept) {
      all.set(own[series], at);
      at += own[series].length;
    }
    frame.used.add(shape.features[index]);
    if (!frame.settings.features)
      frame.note("feature", `${quote(header)} is filled in for the periods ahead, so the forecast uses it.`);
    return [header, all];
  });
  return { features: Object.fromEntries(entries), ahead };
}

/** It reuses the panel's memory. `kept` are the series that are products. */
export function demandOf(
  history: History,
  lengths: Uint32Array,
  kept: readonly number[],
  unit?: string,
): { demand: Demand; today?: number } {
  const { shape, panel, periods } = history;
  const { frame, measures, layout } = shape;
  const { marks, values, width } = panel;
  const known = featuresOf(history, lengths, kept);
  const offsets = new Uint32Array(kept.length + 1);
  for (const [i, series] of kept.entries()) offsets[i + 1] = offsets[i] + lengths[series];
  const soldOut = shape.soldOut && new Uint8Array(offsets[kept.length]);
  for (const [i, series] of kept.entries()) {
    if (offsets[i] < series * width) values.copyWithin(offsets[i], series * width, series * width + lengths[series]);
    for (let t = 0; soldOut && t < lengths[series]; t++)
      soldOut[offsets[i] + t] = (marks[series * width + t] & SOLD_OUT) / SOLD_OUT;
  }
  const count = soldOut?.reduce((sum, flag) => sum + flag, 0);
  if (count && shape.soldOut)
    frame.note(
      "sold-out",
      `by ${quote(frame.headers[shape.soldOut.column])}, ${counted(count, "period")} sold out; the demand then was at least the sales.`,
    );
  const [{ column }] = measures;
  let demand: Demand = {
    values: values.subarray(0, offsets[kept.length]),
    offsets,
    calendar: { isOrdered: shape.isOrdered, ...(periods.season !== undefined && { season: periods.season }) },
    ...(soldOut && { soldOut }),
    ...known,
    ...(unit && { unit }),
    source: frame.name,
    column:
      layout !== "long"
        ? `each ${layout === "wide" ? "period" : "product"}'s column`
        : column === undefined
          ? "the number of rows"
          : frame.headers[column],
  };
  let { timeline } = periods;
  if (!timeline) return { demand };
  const { every = timeline.every, season } = frame.settings;
  if (every !== timeline.every && every !== "row") [demand, timeline] = coarsened(demand, history, timeline, every);
  const today = dayOfPeriod(timeline, demand.offsets[1] ?? 0);
  // A cycle of another length is not one of the calendar's.
  if (season !== undefined && season !== CYCLES[timeline.every]) return { demand, today };
  return {
    demand: { ...demand, calendar: { isOrdered: true, start: dateOfPeriod(timeline, 0), every: timeline.every } },
    today,
  };
}

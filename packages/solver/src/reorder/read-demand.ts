// Reads the products' demands. The forecasts are made together, so that they learn from each other.
import { checkChoice, checkKeys, type Fields, refusal } from "../base/check.js";
import { InputError, orInputError } from "../base/input-error.js";
import { WARNING } from "../base/text.js";
import { hasClosedForms } from "../distributions/distribution.js";
import { checkDate, dateOfPeriod, dayOfPeriod, periodOfDay, type Timeline } from "../estimation/dates.js";
import { learnCalendar } from "../estimation/forecast/forecast-all.js";
import { type Outlook, outlookAll } from "../estimation/forecast/outlook.js";
import { FORECAST_OPTIONS } from "../estimation/forecast/request.js";
import type { Kernel } from "../kernel/kernel.js";
import { readCapacity } from "../model/capacity.js";
import type { ForecastHistory } from "../spec/forecast.js";
import type { Every } from "../spec/problem.js";
import { type Demand, ForecastDemand, SteadyDemand } from "./demand.js";
import { LARGEST_AMOUNT, type ProductTerms } from "./read-product.js";
import type { Shop } from "./shop.js";

interface ReadDemand {
  readonly demand: Demand;
  readonly notes: readonly string[];
  readonly every?: Every;
  readonly timeline?: Timeline;
}

type Calendar = Pick<Shop, "every" | "timeline">;

const FORECAST_KEYS = ["type", "values", ...FORECAST_OPTIONS];
/** How far beyond the next delivery the seasons are followed, at least. */
const LOOKAHEAD = { day: 91, week: 26, month: 12 };

function refusePeriods({ periods }: Fields, path: string): void {
  if (periods !== undefined)
    throw refusal(`${path}.periods`, periods, "left out, as leadTime and review say which periods an order covers");
}

function readSteady(product: ProductTerms, path: string, kernel: Kernel): ReadDemand {
  const { holdingCost = 0, margin, serviceLevel, fillRate } = product;
  const fields = product.demand as Fields;
  if (fields.type === "history") refusePeriods(fields, path);
  const { top } = kernel;
  const notes: string[] = [];
  const source = readCapacity(fields, kernel, notes, path);
  if (!hasClosedForms(source))
    throw new InputError(path, "found a demand that can only be sampled; give a forecast, or one with closed forms.");
  const risk = fillRate > 0 ? 0 : Math.min(1 - serviceLevel, holdingCost / (holdingCost + margin) || 0);
  const demand = new SteadyDemand(source, risk);
  kernel.top = top;
  return { demand, notes };
}

function historyOf({ demand, offers, path }: ProductTerms, holidays: unknown): ForecastHistory & { periods: number } {
  checkKeys(demand as Fields, FORECAST_KEYS, `${path}.demand`);
  refusePeriods(demand as Fields, `${path}.demand`);
  const { type, ...history } = demand as Fields;
  if (holidays !== undefined && history.start === undefined)
    throw new InputError(`${path}.demand.start`, "found nothing; the request's holidays need the history's dates.");
  const periods = Math.max(...offers.map(({ leadTime, supplier }) => leadTime + supplier.review));
  return { ...history, holidays: history.holidays ?? holidays, periods } as ForecastHistory & { periods: number };
}

const STOPPED =
  `${WARNING}sales have stopped, so no stock is bought. ` +
  "If it was only for lack of stock, mark those periods as sold out, or leave them missing.";
const NEVER_SOLD = `${WARNING}the history has no sale, so no stock is bought. Place a new product's first order by hand.`;

function readOutlook(outlook: Outlook | InputError, history: ForecastHistory, path: string): ReadDemand | InputError {
  if (outlook instanceof InputError)
    return new InputError(`${path}.${outlook.path.replace(/^options\.?/, "")}`.replace(/\.$/, ""), outlook.detail);
  const { notes, timeline, means, hasStopped } = outlook;
  const calendar = { timeline, every: timeline?.every ?? history.every };
  const hasSold = Array.prototype.some.call(history.values, (value) => value > 0);
  if (hasSold && !hasStopped) return { demand: new ForecastDemand(outlook), notes, ...calendar };
  // A forecast always allows for a rare sale, but no stock is bought for one.
  const none = new Float64Array(means.length);
  const demand = new ForecastDemand({ ...outlook, means: none, noise: none });
  return { demand, notes: [hasSold ? STOPPED : NEVER_SOLD], ...calendar };
}

function commonest<T>(values: readonly (T | undefined)[]): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values) if (value !== undefined) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** What the request says, or else most of its forecasts. */
function calendarOf(request: Fields, demands: readonly (ReadDemand | InputError)[]): Calendar {
  const read = demands.filter((demand): demand is ReadDemand => !(demand instanceof InputError));
  const today = request.today === undefined ? undefined : checkDate(request.today, "today");
  const every =
    request.every === undefined
      ? (commonest(read.map(({ every }) => every)) ?? (today === undefined ? undefined : "day"))
      : checkChoice(request.every, ["day", "week", "month"] as const, "", "every");
  const first = today ?? commonest(read.map((one) => (one.every === every ? one.timeline?.first : undefined)));
  if (!every || first === undefined) return { every, timeline: undefined };
  return { every, timeline: { first: dayOfPeriod({ first, every }, 0), every } };
}

function checkFits(read: ReadDemand, { every, timeline }: Calendar, path: string): ReadDemand | InputError {
  const { mean } = read.demand.total(0, 1 + read.demand.horizon);
  if (!(mean <= LARGEST_AMOUNT))
    return new InputError(path, `found a demand of ${mean}; it must be within 1e15, so use a larger unit.`);
  if (read.every && read.every !== every)
    return refusal(`${path}.every`, read.every, `"${every}", as all products share their periods`);
  if (!timeline || !read.timeline || periodOfDay(read.timeline, timeline.first) === 0) return read;
  return new InputError(
    `${path}.values`,
    `found a history that ends before ${dateOfPeriod(read.timeline, 0)}, but period 0 is ${dateOfPeriod(timeline, 0)}; ` +
      "end it there, with 0 where nothing was sold, and null or skip where that is not known.",
  );
}

/** A product that already has an error keeps it. */
export function readDemands(
  products: readonly (ProductTerms | InputError)[],
  request: Fields,
  kernel: Kernel,
): { demands: (ReadDemand | InputError)[]; calendar: Calendar } {
  const pathOf = (index: number): string => `products[${index}].demand`;
  const demands = new Array<ReadDemand | InputError>(products.length);
  // By horizon, so that one long lead time does not lengthen every forecast.
  const groups = new Map<number, { indices: number[]; histories: ForecastHistory[] }>();
  products.forEach((product, index) => {
    const read = orInputError(() => {
      if (product instanceof InputError) return product;
      const fields = product.demand as Fields;
      return fields.type === "forecast"
        ? historyOf(product, request.holidays)
        : readSteady(product, pathOf(index), kernel);
    });
    if (!("periods" in read)) {
      demands[index] = read;
      return;
    }
    const lookahead = Object.hasOwn(LOOKAHEAD, read.every ?? "day") ? LOOKAHEAD[read.every ?? "day"] : 1;
    const horizon = lookahead + 7 * Math.ceil(read.periods / 7);
    const group = groups.get(horizon) ?? { indices: [], histories: [] };
    groups.set(horizon, group);
    group.indices.push(index);
    group.histories.push(read);
  });
  const seasons = groups.size > 0 ? learnCalendar([...groups.values()].flatMap((group) => group.histories)) : undefined;
  for (const [horizon, { indices, histories }] of groups)
    outlookAll(histories, horizon, { calendar: seasons, backend: kernel.backend }).forEach((outlook, i) => {
      demands[indices[i]] = readOutlook(outlook, histories[i], pathOf(indices[i]));
    });
  const calendar = calendarOf(request, demands);
  return {
    demands: demands.map((read, index) =>
      read instanceof InputError ? read : checkFits(read, calendar, pathOf(index)),
    ),
    calendar,
  };
}

import { refusal } from "../base/check.js";
import { InputError, orInputError } from "../base/input-error.js";
import { dayOfPeriod, periodOfDay } from "../estimation/dates.js";
import { calendarOf, type Source } from "../estimation/forecast/catalogue-index.js";
import { type Request, SharedOptions } from "../estimation/forecast/request.js";
import { withKernel } from "../kernel/backends.js";
import type { Backtest, BacktestOptions, CatalogueBacktest } from "../spec/forecast.js";
import type { Problem } from "../spec/problem.js";
import { checkBacktestOptions, finishReplay, type Replay, replaySpan, scoresOf, startReplay } from "./replay.js";

/**
 * What three ways of ordering would have cost on the end of a history, each seeing only the past: by the forecast, by
 * a fit, and as much as sold last time. The problem's capacity is a `forecast`.
 *
 * @throws {@link InputError} if the problem or an option is not valid, or the history has no span to score.
 * @example
 * ```ts
 * import { backtest } from "skpmc";
 *
 * const values = Array.from({ length: 84 }, (_, day) => [30, 28, 31, 35, 44, 70, 10][day % 7] + (day % 3));
 * const { forecast, fit } = backtest({
 *   items: [{ cost: 1 }],
 *   capacity: { type: "forecast", values, start: "2026-01-05" },
 *   underageCost: 4,
 *   overageCost: 1,
 * });
 * console.log(forecast.cost < fit.cost); // → true
 * ```
 */
export function backtest(problem: Problem, options: BacktestOptions = {}): Backtest {
  const replay = startReplay(problem, checkBacktestOptions(options));
  replay.starts.forEach((index, done) => {
    options.onProgress?.({ fraction: done / replay.starts.length });
    replaySpan(replay, index);
  });
  return finishReplay(replay);
}

/** What the catalogue's periods before a day have in common. */
function indicesBefore(day: number, sources: readonly Source[]): Request["indices"] {
  const pasts = sources.map((source) => ({
    ...source,
    values: source.values.subarray(0, Math.max(0, periodOfDay(source.timeline, day))),
  }));
  const calendar = withKernel("auto", Infinity, (kernel) => calendarOf(kernel, pasts));
  return new SharedOptions().check({ calendar }, "").indices;
}

/** All orders, by the day on which they are placed. Those with no dates come first, before any day. */
function ordersByDay(replays: readonly (Replay | InputError)[]): [day: number, [product: number, index: number][]][] {
  const byDay = new Map<number, [number, number][]>();
  replays.forEach((replay, product) => {
    if (replay instanceof InputError) return;
    const { timeline, skip } = replay.request;
    for (const index of replay.starts) {
      const day = timeline ? dayOfPeriod(timeline, index - skip) : -Infinity;
      if (!byDay.get(day)?.push([product, index])) byDay.set(day, [[product, index]]);
    }
  });
  return [...byDay].sort(([a], [b]) => a - b);
}

/**
 * A {@link backtest} of each problem, and their totals. The forecasts learn from each other as those of `forecastAll`
 * do, and before each order that is learnt anew from the past alone.
 *
 * @throws {@link InputError} if an option is not valid, or no problem can be replayed. Otherwise a problem's error
 * stands in its place in `products`.
 * @example
 * ```ts
 * import { backtestAll, type Problem } from "skpmc";
 *
 * const problems = [1, 2, 5].map((size): Problem => {
 *   const values = Array.from({ length: 56 }, (_, day) => size * [3, 3, 4, 4, 6, 9, 2][day % 7] + (day % 3));
 *   const capacity = { type: "forecast", values, start: "2026-01-05" } as const;
 *   return { items: [{ cost: 1 }], capacity, underageCost: 4, overageCost: 1 };
 * });
 * const { forecast, fit, products } = backtestAll(problems);
 * console.log(products.length, forecast.cost < fit.cost); // → 3 true
 * ```
 */
export function backtestAll(problems: readonly Problem[], options: BacktestOptions = {}): CatalogueBacktest {
  if (!Array.isArray(problems) || problems.length === 0)
    throw refusal("problems", problems, "a list of one problem or more");
  checkBacktestOptions(options);
  const shared = new SharedOptions();
  const replays = Array.from(problems, (problem) => orInputError(() => startReplay(problem, options, shared)));
  const sources = replays.flatMap((replay) =>
    replay instanceof InputError || !replay.request.timeline ? [] : [replay.request as Source],
  );
  const days = ordersByDay(replays);
  days.forEach(([day, orders], i) => {
    const indices = day > -Infinity ? indicesBefore(day, sources) : undefined;
    orders.forEach(([product, index], done) => {
      options.onProgress?.({ fraction: (i + done / orders.length) / days.length });
      const replay = replays[product];
      if (!(replay instanceof InputError))
        replays[product] = orInputError(() => replaySpan(replay, index, indices)) ?? replay;
    });
  });
  const products = replays.map((replay) =>
    replay instanceof InputError ? replay : orInputError(() => finishReplay(replay)),
  );
  const scored = replays.filter((_, i) => !(products[i] instanceof InputError)) as Replay[];
  if (scored.length === 0) throw products[0];
  return { ...scoresOf(scored), products };
}

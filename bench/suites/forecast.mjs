import assert from "node:assert/strict";
import { fit, forecast, forecastAll, learnCalendar, solve } from "skpmc";
import { rotating } from "../problems.mjs";
import { assertNear, faster, race, scaled, under, within } from "../timing.mjs";

const WEEK = [0.8, 0.8, 0.9, 1, 1.3, 1.8, 0.4];
const OPTIONS = { start: "2024-01-01" };

/** Made up: a weekly pattern about a level of 40, times noise from 0.6 to 1.4. */
function sales(days, seed) {
  let state = seed;
  return Array.from({ length: days }, (_, day) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.round(40 * WEEK[day % 7] * (0.6 + (0.8 * state) / 2 ** 32));
  });
}

/** The same, with one day in ten idle. */
const withZeros = (values) =>
  values.map((value, day) => (Math.imul(value + day, 2654435761) >>> 0 < 2 ** 32 / 10 ? 0 : value));

const planOn = (capacity) => solve({ items: [{ cost: 1 }], capacity, underageCost: 4, overageCost: 1 });

/** 200 products of two years, a third of them with idle days. */
function catalogue() {
  const histories = Array.from({ length: 200 }, (_, i) => {
    const values = sales(730, i + 1);
    return { values: Float64Array.from(i % 3 ? values : withZeros(values)), ...OPTIONS };
  });
  const calendar = learnCalendar(histories);
  const on = (backend) => forecastAll(histories, { calendar, backend });
  assert.deepEqual(on("wasm"), on("ts"));
  for (const [i, { mean }] of on("wasm").entries())
    assertNear(mean, (i % 3 ? 40 : 36) * WEEK[730 % 7], "the mean", 0.25);
  const times = race({ wasm: () => on("wasm"), twin: () => on("ts"), calendar: () => learnCalendar(histories) });
  const each = (name) => scaled(times[name], 1 / histories.length);
  return [
    faster("`forecastAll` on Wasm, for each product of 730 days", each("wasm"), "the twin", each("twin"), 1.5, 2.5),
    under("`learnCalendar`, for each product of 730 days", each("calendar")),
  ];
}

export function forecasting() {
  const [year, years] = [365, 1825].map((days) => rotating((seed) => sales(days, seed)));
  for (const values of [...year.all, ...years.all]) {
    const { mean, capacity } = forecast(values, OPTIONS);
    assertNear(mean, 40 * WEEK[values.length % 7], "the mean", 0.15);
    assert.equal(planOn({ type: "forecast", values, ...OPTIONS }).objective, planOn(capacity).objective);
  }
  const idle = rotating((seed) => withZeros(sales(365, seed)));
  for (const values of idle.all) assertNear(forecast(values, OPTIONS).mean, 36 * WEEK[365 % 7], "the mean", 0.25);
  const times = race({
    ours: (call) => forecast(year(call), OPTIONS),
    long: (call) => forecast(years(call), OPTIONS),
    planned: (call) => planOn({ type: "forecast", values: year(call), ...OPTIONS }),
    fitted: (call) => planOn(fit(year(call)).capacity),
    idle: (call) => forecast(idle(call), OPTIONS),
  });
  return [
    under("`forecast`, 365 days, some idle", times.idle),
    under("`forecast`, 365 days, none idle", times.ours),
    within("A plan on a forecast, 365 days", times.planned, "a plan on `fit`", times.fitted),
    within("`forecast`, 1,825 days", times.long, "five of 365 days", scaled(times.ours, 5), 1.5),
    ...catalogue(),
  ];
}

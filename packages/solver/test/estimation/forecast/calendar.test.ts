import { describe, expect, test } from "vitest";
import { dateOfDay } from "../../../src/estimation/dates.js";
import { easterIn } from "../../../src/estimation/forecast/rules.js";
import { forecast, solve } from "../../../src/index.js";
import { describeFindings } from "../../../src/write/report/forecast.js";
import { assertAtMost, assertNear, inputErrorOf, listOf, newsvendor, sumOf } from "../../support/basics.js";
import { dateAfter, forecastAndTruth, salesUntil, usual } from "../../support/calendar.js";
import { madeUpSales } from "../../support/sales.js";

const EASTERS = ["2022-04-17", "2023-04-09", "2024-03-31", "2025-04-20"];
const fromEaster = (...shifts) => shifts.flatMap((shift) => EASTERS.map((date) => dateAfter(date, shift)));
const on = (dates) => (date) => dates.some((each) => date.endsWith(each));
const between = (first, last) => (date) => date.slice(5) >= first && date.slice(5) <= last;
const shop = (isEvent, factor) => (date) => usual(40, date) * (isEvent(date) ? factor : 1);
const BLACK_FRIDAYS = ["2022-11-25", "2023-11-24", "2024-11-29", "2025-11-28"];

test("Easter falls on its published dates, the earliest and the latest too", () => {
  const dates = [...EASTERS, "2285-03-22", "2038-04-25", "1981-04-19"];
  expect(dates.map((date) => dateOfDay(easterIn(Number(date.slice(0, 4)))))).toEqual(dates);
});

describe("a peak or a closure", () => {
  test.each([
    ["14 February", ["02-14"], "2025-02-14", 6],
    ["9 July", ["07-09"], "2025-07-09", 4],
    ["the day after the fourth Thursday of November", BLACK_FRIDAYS, "2025-11-28", 5],
    ["the third Saturday of September", ["2022-09-17", "2023-09-16", "2024-09-21", "2025-09-20"], "2025-09-20", 4],
    ["the day before Easter", fromEaster(-1), "2025-04-19", 4],
    ["2 days before Easter", fromEaster(-2), "2025-04-18", 0],
    ["25 December", ["12-25"], "2025-12-25", 0],
    ["the last Monday of August", ["2022-08-29", "2023-08-28", "2024-08-26", "2025-08-25"], "2025-08-25", 0],
  ])("on %s is found and named", (name, dates, date, factor) => {
    const { mean, truth, first } = forecastAndTruth("2022-01-01", date, shop(on(dates), factor));
    assertNear(mean, truth, 0.15, 0);
    expect(first.events).toMatchObject([{ date, name, named: false }]);
  });

  test("that has moved leaves last year's date as usual", () => {
    const { mean, truth } = forecastAndTruth("2022-01-01", "2025-03-29", shop(on(fromEaster(-1)), 4), { periods: 3 });
    assertNear(mean, truth, 0.12);
  });

  test("far beyond chance counts after one year, but not a freak that failed to come again", () => {
    const once = forecastAndTruth("2024-01-01", "2025-02-14", shop(on(["02-14"]), 8));
    assertNear(once.mean, once.truth, 0.2);
    const freak = forecastAndTruth("2022-01-01", "2025-07-09", shop(on(["2024-07-09"]), 8));
    assertNear(freak.mean, freak.truth, 0.15);
  });

  test("of several days moves with Easter", () => {
    const holyWeek = shop(on(fromEaster(-1, -2, -3, -4, -5, -6)), 3);
    const { mean, truth } = forecastAndTruth("2022-01-01", "2025-04-14", holyWeek, { periods: 6 });
    assertNear(mean, truth, 0.15);
  });

  test("of several days goes on when the history ends inside it", () => {
    const holyWeek = shop(on(fromEaster(-1, -2, -3, -4, -5, -6)), 4);
    const { mean, truth } = forecastAndTruth("2022-01-01", "2025-04-17", holyWeek, { periods: 3 });
    assertNear(mean, truth, 0.15);
  });

  test("in the week before Christmas stays there when Christmas Eve changes weeks", () => {
    // Weeks from Saturday: the peak was in that of 18 to 24 December 2010, and comes in that of 17 to 23 December 2011.
    const values = madeUpSales(98, (week) => (week === 46 ? 2400 : 1000));
    const { steps } = forecast(values, { start: "2010-01-30", every: "week", periods: 2 });
    expect(steps.map(({ date, mean }) => [date, mean > 1600])).toEqual([
      ["2011-12-17", true],
      ["2011-12-24", false],
    ]);
  });

  test("is seldom seen in steady sales", () => {
    const yearOf = (seed) =>
      forecast(
        madeUpSales(900, () => 30, seed),
        { start: "2022-01-03", periods: 365 },
      );
    const strays = listOf(20, yearOf).flatMap(({ events }) =>
      events.filter(({ factor }) => Math.abs(factor - 1) > 0.3),
    );
    assertAtMost(strays.length / 20, 0.5);
  });
});

describe("a season", () => {
  const summer = (offSeason) => (date) => usual(between("05-01", "08-31")(date) ? 40 : offSeason, date);

  test("with no sales outside it opens and closes on time", () => {
    const opening = forecastAndTruth("2022-05-01", "2025-05-01", summer(0), { periods: 14 });
    assertNear(opening.mean, opening.truth, 0.1);
    const closing = forecastAndTruth("2022-05-01", "2025-08-25", summer(0), { periods: 14 });
    assertNear(closing.mean, closing.truth, 0.1);
    expect(closing.first.offSeason).toBe(7);
    expect(describeFindings(closing.first, { start: "2022-05-01" }).join()).toContain("Out of season: 7 days");
  });

  test("keeps last year's level through the gap", () => {
    const values = [...salesUntil("2022-05-01", "2025-05-01", summer(0)), 12];
    assertNear(forecast(values, { start: "2022-05-01", periods: 7 }).mean, 280, 0.2);
  });

  test.each([0, 100])("of one month is learnt from two years, beside months of %d", (others) => {
    const meanOf = (seed) =>
      forecast(
        madeUpSales(35, (t) => (t % 12 === 11 ? 600 : others), seed + 1),
        { start: "2022-01-01", every: "month" },
      ).mean;
    assertNear(sumOf(listOf(5, meanOf)) / 5, 600, 0.2);
  });

  test.each([40, 60, 90, 200])("is not made of a shift between %d days of last year and 60 of this", (days) => {
    const values = madeUpSales(426, (t) => (t < 366 ? 20 : 80)).map((value, t) =>
      t < days || t >= 366 ? value : null,
    );
    assertNear(forecast(values, { start: "2024-01-01", periods: 14 }).mean, 14 * 80, 0.15);
  });

  test("by weeks ends with its last week, though that has shifted by a day or two", () => {
    const days = salesUntil("2022-01-08", "2025-09-06", summer(0));
    const weeks = listOf(days.length / 7, (week) => sumOf(days.slice(7 * week, 7 * week + 7)));
    expect(forecast(weeks, { start: "2022-01-08", every: "week", periods: 2 }).mean).toBe(0);
  });

  test.each([
    ["a summer, with a few sales outside it", summer(2), "2025-05-01"],
    ["a busy December", shop(between("12-01", "12-31"), 2.5), "2025-12-01"],
    ["the January after that", shop(between("12-01", "12-31"), 2.5), "2026-01-01"],
  ])("has sharp edges: %s", (_, meanOn, from) => {
    const { mean, truth } = forecastAndTruth("2022-01-01", from, meanOn, { periods: 14 });
    assertNear(mean, truth, 0.15);
  });
});

describe("named holidays", () => {
  const start = "2023-01-01";
  const yearly = (day, name) => [2023, 2024, 2025].map((year) => ({ date: `${year}-${day}`, name }));
  const [closed, quiet] = [yearly("03-11", "Founders' Day"), ["05-06", "06-18", "08-07", "10-03"]];
  const holidays = [...closed, ...quiet.flatMap((day) => yearly(day, `Fair of ${day}`))];
  /** It closes on one holiday, trades like a Sunday on the others, and is busy on every eve. */
  const bakery = (date) => {
    if (on(["03-11"])(date)) return 0;
    return on(quiet)(date) ? 40 : usual(100, date) * (on(["03-11", ...quiet])(dateAfter(date, 1)) ? 1.5 : 1);
  };

  test.each([
    ["one that was closed stays closed", "2025-03-11"],
    ["one trades like a Sunday on any weekday", "2025-10-03"],
    ["an eve is busy", "2025-10-02"],
  ])("%s", (_, date) => {
    const { mean, truth } = forecastAndTruth(start, date, bakery, { holidays });
    assertNear(mean, truth, 0.2, 0);
  });

  test("one that was never seen is like the others of its kind", () => {
    const open = holidays.filter((holiday) => !closed.includes(holiday));
    const withNew = [...open, { date: "2025-09-12", name: "Jubilee" }];
    assertNear(forecastAndTruth(start, "2025-09-12", bakery, { holidays: withNew }).mean, 40, 0.3);
  });

  test("a list that has run out is carried on by each holiday's rule", () => {
    expect(forecastAndTruth(start, "2026-03-11", bakery, { holidays }).first).toMatchObject({
      mean: 0,
      events: [{ name: "Founders' Day", named: true }],
    });
  });

  test("are named in the result and the report, whatever the list's order, and work in a problem", () => {
    const [values, options] = [salesUntil(start, "2025-03-10", bakery), { start, holidays, periods: 3 }];
    const result = forecast(values, options);
    expect(result.events.map(({ date, name }) => `${date} ${name}`)).toEqual([
      "2025-03-10 the eve of Founders' Day",
      "2025-03-11 Founders' Day",
    ]);
    expect(describeFindings(result, options).join()).toContain("Founders' Day (2025-03-11) closed");
    expect(forecast(values, { ...options, holidays: holidays.toReversed() })).toEqual(result);
    expect(solve(newsvendor({ type: "forecast", values, ...options })).load).toBe(
      solve(newsvendor(result.capacity)).load,
    );
  });

  test.each([
    [{ holidays }, "options.holidays", /give start/],
    [{ start, holidays: "DE-BY" }, "options.holidays", /a list such as/],
    [{ start, holidays: [{ date: "25.12.2025", name: "Christmas" }] }, "options.holidays[0].date", /a date such as/],
    [{ start, holidays: [{ date: "2025-12-25" }] }, "options.holidays[0].name", /text/],
  ])("a bad list is refused (%#)", (options, path, message) => {
    expect(inputErrorOf(() => forecast([1, 2], options))).toMatchObject({
      path,
      message: expect.stringMatching(message),
    });
  });
});

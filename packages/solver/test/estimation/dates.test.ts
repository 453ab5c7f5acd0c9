import { afterEach, expect, test, vi } from "vitest";
import { checkDate, dateOfDay, firstDayOfMonth, monthOfDay, skipUntil } from "../../src/estimation/dates.js";
import { forecast } from "../../src/index.js";
import { inputErrorOf, listOf } from "../support/basics.js";
import { madeUpSales, weekly } from "../support/sales.js";

afterEach(() => vi.unstubAllEnvs());

const datesAfter = (start, every) =>
  forecast([5], { start, every, periods: 3 })
    .steps.map(({ date }) => date)
    .join(" ");

test.each(["UTC", "Pacific/Kiritimati", "America/Los_Angeles"])("dates hold in %s", (zone) => {
  const yearly = () => forecast(madeUpSales(800, weekly(50)), { start: "2023-03-01" });
  const before = yearly();
  vi.stubEnv("TZ", zone);
  expect(datesAfter("2024-02-27")).toBe("2024-02-28 2024-02-29 2024-03-01");
  expect(datesAfter("2100-02-27")).toBe("2100-02-28 2100-03-01 2100-03-02");
  expect(datesAfter("2026-03-07")).toBe("2026-03-08 2026-03-09 2026-03-10");
  expect(datesAfter("2020-12-14", "week")).toBe("2020-12-21 2020-12-28 2021-01-04");
  expect(datesAfter("1969-11-30", "month")).toBe("1969-12-01 1970-01-01 1970-02-01");
  expect(yearly()).toEqual(before);
});

test("a peak keeps its date across a leap day, and across week 53", () => {
  const peakOf = (start, every, values, periods) => {
    const { steps } = forecast(values, { start, every, periods });
    return steps.reduce((best, step) => (step.mean > best.mean ? step : best)).date;
  };
  const isPeak = (t) => new Date(Date.UTC(2021, 0, 1 + t)).toISOString().includes("-03-08");
  expect(
    peakOf(
      "2021-01-01",
      "day",
      listOf(1150, (t) => (isPeak(t) ? 250 : 100 + (t % 3))),
      20,
    ),
  ).toBe("2024-03-08");
  // The weeks of 10 March: week 10 of 2018 and 2019, and week 11 of 2020, which has 53 weeks.
  expect(
    peakOf(
      "2018-01-01",
      "week",
      listOf(160, (t) => ([9, 61, 114].includes(t) ? 250 : 100 + (t % 3))),
      12,
    ),
  ).toBe("2021-03-08");
});

test("the skip reaches the period that holds a date", () => {
  const skipOf = (every, from) => skipUntil({ first: checkDate("2024-01-15", "start"), every }, 2, from, "--from");
  expect([skipOf("day", "2024-01-17"), skipOf("day", "2024-03-01")]).toEqual([0, 44]);
  expect([skipOf("week", "2024-02-04"), skipOf("week", "2024-02-05")]).toEqual([0, 1]);
  expect([skipOf("month", "2024-03-01"), skipOf("month", "2025-01-31")]).toEqual([0, 10]);
  expect(inputErrorOf(() => skipOf("day", "2024-01-16")).message).toMatch(/^--from: .*2024-01-17 or later/);
});

test("the first covered date may have any spelling that means one date", () => {
  const skip = (from) => skipUntil({ first: checkDate("2025-04-01", ""), every: "day" }, 3, from, "from");
  for (const from of ["2025-04-20", "20.04.2025", "20/4/2025", "4/20/2025", "2025/4/20"]) expect(skip(from)).toBe(16);
  for (const from of ["5/6/2025", "31.04.2025", "20.04.25"]) expect(() => skip(from)).toThrow("a date such as");
});

test("every month from the year 0 to 9999 starts and ends where Date has it", () => {
  const wrong = [];
  for (let month = 0; month < 120_000; month++) {
    const first = new Date(0).setUTCFullYear(0, month) / 86_400_000;
    if (firstDayOfMonth(month) !== first || monthOfDay(first) !== month || monthOfDay(first - 1) !== month - 1)
      wrong.push(month);
  }
  expect(wrong).toEqual([]);
  for (const date of ["0000-01-01", "0099-12-31", "1900-02-28", "2000-02-29", "2026-10-09", "9999-12-31"])
    expect(dateOfDay(Date.parse(date) / 86_400_000)).toBe(date);
});

import { expect, test } from "vitest";
import { namesPeriod, numberAsDay, parseDate } from "../../src/table/dates.js";

const dayOf = (date) => Date.parse(date) / 864e5;

test.each([
  "2024-02-19",
  "2024/2/19 23:59:59 -0500",
  "2024-02-19T09:00:00.123Z",
  "19.02.24",
  "Mo, 19.02.2024",
  "19th of February, 2024",
  "Feb 19, 2024 3:04:05 PM PST",
  "19-FEB-24",
  "2024年2月19日",
  "2024-W08",
  "KW 8/2024",
  "2024-02-19 - 2024-02-25",
])("%s is a date", (text) => expect(parseDate(text).dayFirst).toBe(dayOf("2024-02-19")));

test("a date has a reading for each order that it allows", () => {
  expect(parseDate("01/02/03")).toMatchObject({
    dayFirst: dayOf("2003-02-01"),
    monthFirst: dayOf("2003-01-02"),
    yearFirst: dayOf("2001-02-03"),
  });
  expect(parseDate("13/02/2003")).toMatchObject({ monthFirst: Number.NaN, yearFirst: Number.NaN });
});

test.each(["2023-02-29", "13/13/2024", "2024-W54", "12.5", "Marble 2024", ""])("%j is none", (text) => {
  expect(parseDate(text)).toBeUndefined();
});

test("numbers are dates only in the ranges that programs write", () => {
  expect([20240219, 45341.9, 1708300800, 1708300800000].map((value) => numberAsDay(value))).toEqual(
    Array(4).fill(dayOf("2024-02-19")),
  );
  expect(numberAsDay(43879, 24107)).toBe(dayOf("2024-02-19"));
  expect(numberAsDay(2024)).toBeNaN();
});

test("periods are known by their names", () => {
  expect(["March", "Tue", "Week 7", "d_12", "3", "FY24"].filter((label) => !namesPeriod(label))).toEqual([]);
  expect(["Margin", "Sunflower", "Shop 2"].filter(namesPeriod)).toEqual([]);
});

import { expect, test } from "vitest";
import { catalogue, chunks, DAILY, daily, day, history, MONTHLY, MONTHS, refusal, sum } from "./made-up.js";

const FOUR = [5, 8, 6, 9];
const rowsOf = (labels) => labels.map((label, i) => `${label};${FOUR[i]}`);
const calendarOf = ({ values, start, every, asked }) => [values, start, every, asked];

test.each([
  ["date", ["2024-02-28", "2024-02-29", "2024-03-01", "2024-03-02"], "2024-02-28", "day"],
  ["day", ["45350", "45351", "45352", "45353"], "2024-02-28", "day"],
  ["Order Date", ["45350,5", "45351,25", "45352", "45353"], "2024-02-28", "day"],
  ["timestamp", ["1709110000", "1709200000", "1709290000000", "1709380000"], "2024-02-28", "day"],
  ["when", ["24/02/28", "24/02/29", "24/03/01", "24/03/02"], "2024-02-28", "day"],
  ["date", ["240228", "240229", "240301", "240302"], "2024-02-28", "day"],
  ["date", ["28022024", "29022024", "1032024", "02032024"], "2024-02-28", "day"],
  ["when", ["28/02/24", "29/02/24", "01/03/24", "02/03/24"], "2024-02-28", "day"],
  ["when", ["3/1/24 9:30 AM", "3/2/24 5:00 PM", "3/3/24", "3/4/24"], "2024-03-01", "day"],
  ["when", ["1.3.2024", "2.3.2024", "03.03.2024", "4. März 2024"], "2024-03-01", "day"],
  ["when", ["31-Dec-23", "Jan 1, 2024", "Tuesday, 2nd January 2024", "mercredi 3 janvier 2024"], "2023-12-31", "day"],
  ["Week ending", ["20240107", "20240114", "20240121", "20240128"], "2024-01-01", "week"],
  ["when", ["2020-W52", "2020-W53", "2021-W01", "2021-W02"], "2020-12-21", "week"],
  ["when", ["W52 2020", "W53 2020", "W1 2021", "Week 2 2021"], "2020-12-21", "week"],
  ["period", ["52.2020", "53.2020", "01.2021", "02.2021"], "2020-12-21", "week"],
  ["week", ["202103", "202104", "202105", "202106"], "2021-01-18", "week"],
  ["period", ["202311", "202312", "202401", "202402"], "2023-11-01", "month"],
  ["period", ["011.2023", "012.2023", "001.2024", "002.2024"], "2023-11-01", "month"],
  ["when", ["2023-11-30", "2023-12-29", "2024-01-31", "2024-02-29"], "2023-11-01", "month"],
  ["when", ["11/1/2023", "12/1/2023", "1/1/2024", "2/1/2024"], "2023-11-01", "month"],
  ["when", ["Nov-99", "Dec-99", "January 2000", "2000-02"], "1999-11-01", "month"],
  ["when", ["2023-Q3", "2023-Q4", "2024-Q1", "2024-Q2"], undefined, undefined],
  ["when", ["2024-01-01", "2024-01-15", "2024-01-29", "2024-02-12"], undefined, undefined],
  ["period", ["7", "8", "9", "10"], undefined, undefined],
  ["year", ["2021", "2022", "2023", "2024"], undefined, undefined],
  ["d", ["d_998", "d_999", "d_1000", "d_1001"], undefined, undefined],
  ["date", ["30-Dec", "31-Dec", "1-Jan", "2-Jan"], undefined, undefined],
])("the spacing of %s %j", (header, labels, start, every) => {
  expect(calendarOf(history([`${header};sold`, rowsOf(labels).toReversed()]))).toEqual([FOUR, start, every, []]);
});

test.each([
  ["Year;Month", ["2023;11", "2023;12", "2024;1", "2024;2"], "2023-11-01", "month"],
  ["Years;Month", ["2023;Nov", ";Dec", "2024;Jan", ";Feb"], "2023-11-01", "month"],
  ["Jahr;KW", ["2020;52", "2020;53", "2021;1", "2021;2"], "2020-12-21", "week"],
  ["Fiscal year;Posting period", ["2023;011", "2023;012", "2024;001", "2024;002"], "2023-11-01", "month"],
  ["Year;Week", ["FY20;W52", "FY20;W53", "FY21;W01", "FY21;W02"], "2020-12-21", "week"],
  ["Year;Quarter", ["2023;Q3", "2023;Q4", "2024;Q1", "2024;Q2"], undefined, undefined],
  ["Year;Period", ["2023;12", "2023;13", "2024;1", "2024;2"], undefined, undefined],
  ["Year;Week", ["2023;7", "2023;8", "2024;9", "2024;10"], undefined, undefined],
  ["Year;Month;Day", ["2023;12;30", "2023;12;31", "2024;1;1", "2024;1;2"], "2023-12-30", "day"],
  ["Year;Month;Day", ["2023;Dec;30", "2023;Dec;31", "2024;Jan;1", "2024;Jan;2"], "2023-12-30", "day"],
  ["Year;Week;Weekday", ["2024;1;Sat", "2024;1;Sun", "2024;2;Mon", "2024;2;Tue"], undefined, undefined],
  ["Exported;Month;Date", [0, 1, 2, 3].map((t) => `2024-05-01;Feb-24;${day(t)}`), day(0), "day"],
  ["Ship date;Order date", [0, 1, 2, 3].map((t) => `${day(2 * t)};${day(t)}`), day(0), "day"],
])("%s make one date", (headers, labels, start, every) => {
  expect(calendarOf(history([`${headers};Qty`, rowsOf(labels)]))).toEqual([FOUR, start, every, []]);
});

const twoYears = [...MONTHLY, ...MONTHLY.map((value) => value + 3)];

test.each([
  ["GJAHR,Month", (year, t) => `${year},${(t % 12) + 1}`, "2023-01-01"],
  ["Y,Month", (year, t) => `${year},${(t % 12) + 1}`, "2023-01-01"],
  ["Year,Month", (year, t) => `${year}/${year - 1999},${(t % 12) + 1}`, "2023-01-01"],
  ["FY,Month", (year, t) => `${year},${MONTHS[(t + 3) % 12]}`, "2023-04-01"],
])("the same month of two years is not summed: %s", (headers, labelOf, start) => {
  const rows = twoYears.map((value, t) => `${labelOf(2023 + Math.floor(t / 12), t)},${value}`);
  expect(history([`${headers},qty`, rows])).toMatchObject({ values: twoYears, start });
});

test.each([
  [
    "compact",
    ["Row Labels;Sum of Qty", "2023;13", "Qtr4;13", "Nov;5", "Dec;8", "2024;15", "Qtr1;15", "Jan;6", "Feb;9"],
  ],
  [
    "tabular",
    ["Years;Date;Sum of Qty", "2023;Nov;5", ";Dec;8", "2023 Total;;13", "2024;Jan;6", ";Feb;9", "2024 Total;;15"],
  ],
])("the months of a pivot table in %s form have their years", (_, lines) => {
  expect(calendarOf(history(lines))).toEqual([FOUR, "2023-11-01", "month", []]);
});

test.each([
  ["week", (t) => t + 1],
  ["week", (t) => ((t + 45) % 52) + 1],
  ["Month", (t) => (t % 12) + 1],
  ["when", (t) => `Week ${t + 1}`],
  ["weeks ago", (t) => 24 - t],
  ["month", (t) => MONTHS[(t + 9) % 12], 12],
  ["weekday", (t) => ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"][t % 7], 7],
])("labels with no year keep their order, from either end: %s %#", (header, labelAt, season) => {
  const labelled = twoYears.map((value, t) => `${labelAt(t)},${value}`);
  for (const rows of [labelled, labelled.toReversed()]) {
    const read = history([`${header},sold`, rows]);
    expect([read.values, read.season, read.asked]).toEqual([twoYears, season, []]);
    for (const both of [
      rows.map((row) => [`A,${row}`, `B,${row}`]),
      ["A", "B"].map((code) => rows.map((row) => `${code},${row}`)),
    ])
      expect(catalogue([`sku,${header},sold`, both]).products.B.values).toEqual(twoYears);
  }
});

test("labels that may count down to today, and numbers that name no period, keep the table's order", () => {
  expect(history(["when,sold", MONTHLY.map((value, t) => `W-${12 - t},${value}`)]).values).toEqual(MONTHLY);
  const read = history(["stock,sold", MONTHLY.map((value, t) => `${900 - t},${value}`)]);
  expect([read.values, read.demand.calendar.isOrdered]).toEqual([MONTHLY, false]);
});

test("rows of one date are summed, whatever their order", () => {
  const read = history(["period;sold;sold out", "10;7;", "9;2;", "8;1;", "9;3;yes"]);
  expect(read).toMatchObject({ values: [1, 5, 7], censored: [0, 1, 0] });
});

test("dates that could be days or months are a question", () => {
  const lines = ["date;sold", rowsOf(["01/01/2024", "01/02/2024", "01/03/2024", "01/04/2024"])];
  expect(refusal(() => history(lines))).toMatch(/row 3.*"01\/02\/2024".*2024-02-01.*2024-01-02/);
  expect(history(lines, { answers: { "date-order": "day-first" } }).every).toBe("month");
  expect(history(["date,sold", MONTHLY.map((value, t) => `${t + 1}/1/2024,${value}`)]).every).toBe("month");
});

test("week 0 ends the year's last week, and a week 53 that ISO lacks is a question", () => {
  const weeks = (labels, options) => history(["week;sold", rowsOf(labels)], options);
  expect(calendarOf(weeks(["202451", "202453", "202500", "202501"], { absent: "missing" }))).toEqual([
    [5, null, 14, 9],
    "2024-12-16",
    "week",
    [],
  ]);
  const labels = ["2023-W52", "2023-W53", "2024-W01", "2024-W02"];
  expect(weeks(labels).asked).toEqual(["week-53"]);
  expect(weeks(labels, { answers: { "week-53": "part" } }).values).toEqual([5, 14, 9]);
  expect(calendarOf(weeks(labels, { answers: { "week-53": "whole" } }))).toEqual([FOUR, "2023-12-18", "week", []]);
});

test.each(["1924-02-18", "2023-02-25", "2042-03-01"])("%s among the days of 2024 is a question", (date) => {
  const lines = ["date,sold", `${date},5`, daily()];
  expect(history(lines)).toMatchObject({
    asked: ["stray-date"],
    said: expect.stringContaining(`row 2, column "date": "${date}"`),
  });
  expect(history(lines, { answers: { "stray-date": "skip" } })).toMatchObject({ values: DAILY, asked: [] });
});

test.each(["2024-02-30", "carried over", ""])("%j among dates holds back its product", (label) => {
  const lines = ["sku,date,sold", daily().map((row) => [`A,${row}`, `B,${row}`]), `B,${label},4`];
  const { A, B } = catalogue(lines).products;
  expect([A.asked, B.asked, B.said]).toEqual([[], ["not-a-date"], expect.stringContaining('row 44, column "date"')]);
});

test.each([
  [MONTHLY.map((_, t) => day(7 * t + 6)), day(85), "week"],
  [MONTHLY.map((_, t) => new Date(Date.UTC(2023, t + 1, 0)).toISOString()), "2024-01-09", "month"],
])("a last date that comes too soon is left out: %#", (dates, last, every) => {
  const read = history(["date,sold", dates.map((date, t) => `${date},${MONTHLY[t]}`), `${last},40`]);
  expect(read).toMatchObject({ values: MONTHLY, every, asked: [] });
});

test("a last week far below the others is a question", () => {
  const steady = MONTHLY.map((value) => 200 + (value % 30));
  const weekly = (last, answers) =>
    history(["week,sold", [...steady, last].map((value, t) => `${day(7 * t)},${value}`)], { answers });
  expect([weekly(60).asked, weekly(185).asked]).toEqual([["short-period"], []]);
  expect(weekly(60, { "short-period": "skip" }).values).toEqual([...steady, null]);
});

test("a till's last day that was not over is not known", () => {
  const rows = Array.from({ length: 29 }, (_, t) => Array(t === 28 ? 2 : 20 + (t % 3)).fill(`${day(t)},2`));
  const { values, asked } = history(["date,sold", rows]);
  expect([values.slice(-2), asked]).toEqual([[40, null], []]);
});

test("days are summed to whole weeks or months", () => {
  const rows = daily([...DAILY, ...DAILY, ...DAILY]).map((row, t) => `${row},${t === 9 ? "yes" : ""}`);
  expect(history(["date,sold,sold out", rows.slice(2, 23)], { every: "week" })).toMatchObject({
    values: chunks(DAILY, 7).slice(1).map(sum),
    censored: [1, 0],
    start: day(7),
    every: "week",
  });
  const march = sum([...DAILY, ...DAILY].slice(11));
  expect(history(["date,sold,sold out", rows], { every: "month" })).toMatchObject({
    values: [march],
    start: "2024-03-01",
  });
  const open = daily().filter((_, t) => t % 7 < 6);
  expect(history(["date,sold", open], { every: "week" }).values).toEqual(
    chunks(DAILY, 7).map((week) => sum(week.slice(0, 6))),
  );
});

test("each row can be a period, oldest first", () => {
  const rows = DAILY.map((value, t) => `${day(t >> 1)} ${10 + (t % 2)}:00,${value}`);
  for (const own of [rows, rows.toReversed()])
    expect(calendarOf(history(["time,sold", own], { every: "row" }))).toEqual([DAILY, undefined, undefined, []]);
});

test("a cycle that is not the calendar's replaces the dates", () => {
  const read = history(["date,sold", daily()], { season: 4 });
  expect([read.values, read.season, read.start]).toEqual([DAILY, 4, undefined]);
});

test("what is older than a date can be left out", () => {
  expect(history(["date,sold", "1924-02-18,5", daily()], { since: day(1) })).toMatchObject({
    values: DAILY.slice(1),
    asked: [],
  });
});

test.each([
  [daily(), { since: "soon" }, 'settings.since: found "soon"'],
  [daily(), { since: "3/4/2024" }, "a date such as"],
  [daily(), { since: "2030-01-01" }, `the history ends with ${day(20)}`],
  [daily(), { every: "month" }, "cover no whole month"],
  [MONTHLY.map((value, t) => `${day(7 * t)},${value}`), { every: "month" }, "periods are weeks"],
  [["2024-02-30,4"], { date: "date" }, 'row 2, column "date": found "2024-02-30"; it must be a date'],
  [["13/1/2024,4", "1/13/2024,4"], {}, '"1/13/2024" has the month first'],
])("refusal %#", (rows, options, message) => {
  expect(refusal(() => history(["date,sold", rows], options))).toContain(message);
});

import { expect, test } from "vitest";
import { catalogue, DAILY, daily, day, history, MONTHS, refusal } from "./made-up.js";

const SLOW = ["date,sold", `${day(0)},6`, `${day(1)},2`, `${day(4)},4`, `${day(5)},12`];

test("periods with no row are a question with both means", () => {
  expect(history(SLOW).said).toMatch(/2 days with no row.*mean is 4.*mean is 6/);
  expect(history(SLOW, history(SLOW).inferred).asked).toEqual(["absent"]);
  expect(history(SLOW, { absent: "zero" })).toMatchObject({ values: [6, 2, 0, 0, 4, 12], asked: [] });
  expect(history(SLOW, { absent: "missing" })).toMatchObject({ values: [6, 2, null, null, 4, 12], asked: [] });
});

test.each([
  [["2024-01-01", "2024-01-08", "2024-01-29", "2024-02-05"], "2 weeks"],
  [["Jan-24", "Feb-24", "May-24", "Jun-24"], "2 months"],
  [["1", "2", "5", "6"], "2 periods"],
])("gaps among %j are counted in their own unit", (labels, found) => {
  const read = history(["when;sold", labels.map((label, i) => `${label};${5 + i}`)], { date: "when" });
  expect([read.values, read.said]).toEqual([[5, 6, null, null, 7, 8], expect.stringContaining(found)]);
});

const [ROWS, GAPS] = [daily(), [4, 9, 10, 15]];
const without = (rows) => rows.filter((_, t) => !GAPS.includes(t));
const filled = (gap, values = DAILY) => values.map((value, t) => (GAPS.includes(t) ? gap : value));

test.each([
  ["order numbers", ["date,sold,Order no", without(ROWS.map((row, t) => `${row},SO${t}`))], filled(0)],
  ["times", ["date,sold", without(DAILY.map((value, t) => `${day(t)} 10:${10 + t},${value}`))], filled(0)],
  [
    "several rows a day",
    ["date,sold", without(DAILY.map((value, t) => [`${day(t)},1`, `${day(t)},${value - 1}`]))],
    filled(0),
  ],
  ["zeros of its own", ["date,sold", without(daily(DAILY.with(2, 0)))], filled(null, DAILY.with(2, 0))],
  ["one gap among large sales", ["date,sold", ROWS.toSpliced(4, 1)], DAILY.with(4, null)],
  [
    "a closed weekday",
    ["date,sold", ROWS.filter((_, t) => t % 7 !== 2)],
    DAILY.map((value, t) => (t % 7 === 2 ? 0 : value)),
  ],
])("a table with %s needs no question", (_, lines, values) => {
  const read = history(lines);
  expect(read).toMatchObject({ values, asked: [] });
  expect(history(lines, read.inferred).values).toEqual(values);
});

test("a time that is always midnight shows no single sales", () => {
  expect(history(["date,sold", without(DAILY.map((value, t) => `${day(t)} 00:00:00,${value}`))]).asked).toEqual([
    "absent",
  ]);
});

test("a date that only other products have is 0, unless the table writes its zeros", () => {
  const lines = (values) => [
    "sku,date,sold",
    daily(values).map((row) => `A,${row}`),
    [2, 4].map((t) => `B,${day(t)},3`),
  ];
  expect(catalogue(lines([5, 6, 7, 8, 9, 4])).products.B.values).toEqual([0, 0, 3, 0, 3, 0]);
  expect(catalogue(lines([5, 0, 7, 0, 9, 4])).products.B.values).toEqual([null, null, 3, null, 3, 0]);
});

test("a pivot table's empty cells are a question, unless it has zeros or they come before the first sale", () => {
  const read = (row, options) => catalogue([`sku,${MONTHS.slice(0, 4)}`, "A,5,6,7,8", `B,${row}`], options).products.B;
  expect(read("3,,,2").asked).toEqual(["absent"]);
  expect(read("3,,,2", { absent: "zero" })).toMatchObject({ values: [3, 0, 0, 2], asked: [] });
  expect(read("3,,0,2")).toMatchObject({ values: [3, null, 0, 2], asked: [] });
  expect(read(",,3,2")).toMatchObject({ values: [null, null, 3, 2], asked: [] });
  expect(read(",,,").asked).toEqual(["no-demand"]);
});

test("an empty row of a single column keeps its place, unless the file is spaced so", () => {
  expect(history("sold\n4\n\n5\n6\n7").values).toEqual([4, null, 5, 6, 7]);
  expect(history("sold\n4\n\n5\n\n6").values).toEqual([4, 5, 6]);
});

test("what needs dates is refused without them", () => {
  expect(refusal(() => history("sold\n4\n5", { absent: "zero" }))).toContain("settings.absent: it needs dates");
});

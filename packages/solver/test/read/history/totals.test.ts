import { randomLcg } from "d3-random";
import { expect, test } from "vitest";
import { catalogue, chunks, DAILY, daily, day, history, MONTHLY, MONTHS, refusal, sum } from "./made-up.js";

const months = MONTHLY.map((value, i) => `${MONTHS[i]},${value}`);
const quarters = chunks(MONTHLY, 3).map(sum);
const weeks = chunks(DAILY, 7).map(sum);
const grouped = (rows, size, above, below = () => []) =>
  chunks(rows, size).flatMap((group, i) => [above(i), group, below(i)]);
const none = () => [];

test.each([
  ["quarters above", grouped(months, 3, (i) => `Qtr${i + 1},${quarters[i]}`)],
  ["quarters that do not add up", grouped(months, 3, none, (i) => `Q${i + 1} 2024,${quarters[i] + 1}`)],
  ["a year above quarters", [`2024,${sum(MONTHLY)}`, grouped(months, 3, (i) => `Q${i + 1},${quarters[i]}`)]],
  ["half years", grouped(months, 6, none, (i) => `H${i + 1},${sum(MONTHLY.slice(6 * i, 6 * i + 6))}`)],
  ["seasons, by their sums", grouped(months, 3, (i) => `${["Winter", "Spring", "Summer", "Fall"][i]},${quarters[i]}`)],
  ["sums with no label", grouped(months, 3, none, (i) => `,${quarters[i]}`)],
  ["running sums", grouped(months, 3, none, (i) => `so far,${sum(quarters.slice(0, i + 1))}`)],
  ["words", [months, "YTD,2903", "Average,241.9", "Monthly avg.,242", "Overall Result,2903", "Grand Total,2903"]],
])("months with %s", (_, rows) => {
  const read = history(["Row Labels,Sum of Qty", rows]);
  expect([read.values, read.asked]).toEqual([MONTHLY, []]);
  expect(read.said).toContain("not a period");
});

const sales = DAILY.map((value, t) => `${day(t)},Scone,${value}`);

test.each([
  ["a group's header", grouped(sales, 7, (i) => `W${8 + i} 2024 (7),,${weeks[i]}`)],
  ["nested headers", [`Scone (21),,${sum(DAILY)}`, grouped(sales, 7, (i) => `W${8 + i} 2024 (7),,${weeks[i]}`)]],
  ["a header for each day", grouped(sales, 1, (t) => `${day(t)} (1),,${DAILY[t]}`)],
  ["a week that reads as a date", grouped(sales, 7, (i) => `2024-W0${7 + i},Scone,${weeks[i]}`)],
  [
    "a month that reads as a date",
    [
      `February 2024,,${sum(DAILY.slice(0, 11))}`,
      sales.slice(0, 11),
      `March 2024,,${sum(DAILY.slice(11))}`,
      sales.slice(11),
    ],
  ],
  ["a dated sum with no product", grouped(sales, 7, none, (i) => `${day(7 * i + 6)},,${weeks[i]}`)],
  ["stars", [grouped(sales, 7, none, (i) => `*,,${weeks[i]}`), `**,,${sum(DAILY)}`]],
  ["a total in another column", grouped(sales, 7, none, (i) => `,Scone Total,${weeks[i]}`)],
])("days with %s", (_, rows) => {
  expect(history(["Order Date,Product,Qty", rows])).toMatchObject({ values: DAILY, start: day(0), asked: [] });
});

test("sums that look like any other row are left out", () => {
  const read = history(["sold", grouped(DAILY, 7, none, (i) => weeks[i])]);
  expect([read.values, read.said]).toEqual([DAILY, expect.stringContaining("3 such rows")]);
});

test("a month among days that is not their sum is a question", () => {
  const lines = ["date,sold", "February 2024,700", daily()];
  expect(history(lines).said).toMatch(/row 2.*"February 2024" is unlike/);
  expect(history(lines, { answers: { subtotal: "total" } })).toMatchObject({ values: DAILY, asked: [] });
});

test("products as the headers of a pivot table's groups are refused", () => {
  const rows = ["Tea", "Jam"].map((name, i) => [
    `${name},${quarters[i]}`,
    MONTHLY.slice(3 * i, 3 * i + 3).map((value, m) => `${MONTHS[m]},${value}`),
  ]);
  expect(refusal(() => history(["Row Labels,Sum of Qty", rows]))).toContain('"Tea" and "Jam"');
});

test.each([
  ["quarters alone", ["quarter,sold", quarters.map((value, i) => `Q${i + 1},${value}`)], quarters],
  ["years alone", ["year,sold", quarters.map((value, i) => `${2020 + i},${value}`)], quarters],
  ["numbers that pass 1000", ["no,sold", DAILY.map((value, t) => `${985 + t},${value}`)], DAILY],
  ["a customer called Total", ["customer,sold", "Total Foods,4", "Inn,5", "Deli,7"], [4, 5, 7]],
])("%s are periods", (_, lines, values) => expect(history(lines).values).toEqual(values));

test("chance makes no subtotals of small counts with a remark here and there", () => {
  for (let seed = 1; seed <= 300; seed++) {
    const random = randomLcg(seed);
    const values = Array.from({ length: 8 + (seed % 40) }, () => 1 + Math.floor(random() * random() * 6));
    const rows = values.map((value, t) => `${day(t)},${value},${random() < 0.7 ? "rain" : ""}`);
    expect(history(["date,sold,remark", rows]).values).toEqual(values);
    expect(history(["sold", values]).values).toEqual(values);
  }
});

const wide = (headers, cellsOf) => [
  `sku,${headers}`,
  `A,${cellsOf(MONTHLY).flat(9)}`,
  `B,${cellsOf(MONTHLY.toReversed()).flat(9)}`,
  `Grand Total,${cellsOf(MONTHLY.map((value, i) => value + MONTHLY[11 - i])).flat(9)}`,
];
const byQuarter = (values) => grouped(values, 3, none, (i) => sum(values.slice(3 * i, 3 * i + 3)));
const dated = MONTHS.map((month) => `${month}-24`);

test.each([
  ["quarters", grouped(MONTHS, 3, none, (i) => `Q${i + 1}`), byQuarter],
  ["dated quarters", grouped(dated, 3, none, (i) => `2024-Q${i + 1}`), byQuarter],
  [
    "quarters among numbered months",
    grouped(
      [...MONTHS.keys()].map((i) => i + 1),
      3,
      none,
      (i) => `Qtr${i + 1}`,
    ),
    byQuarter,
  ],
  ["sums named like periods", Array.from({ length: 16 }, (_, i) => `P${i + 1}`), byQuarter],
  ["years", [2023, dated, 2024], (values) => [3000, values, sum(values)]],
  ["a year among numbered months", [[...MONTHS.keys()].map((i) => i + 1), 2024], (values) => [values, sum(values)]],
  ["summaries", [MONTHS, "YTD 2024", "Avg", "Jan Total"], (values) => [values, sum(values), 242, 5]],
  [
    "a sum among nameless periods",
    [[..."abcdefghijkl"].map((letter) => `x${letter}`), "everything"],
    (values) => [values, sum(values)],
  ],
])("columns of %s are no periods", (_, headers, cellsOf) => {
  const { products } = catalogue(wide(headers.flat(9), cellsOf));
  expect(Object.keys(products)).toEqual(["A", "B"]);
  expect([products.A.values, products.B.values]).toEqual([MONTHLY, MONTHLY.toReversed()]);
});

test.each([
  ["no date", (code) => `${code},,${sum(DAILY)}`],
  ["a word", (code) => `${code} Total,,${sum(DAILY)}`],
  ["nothing", () => `,,${sum(DAILY)}`],
])("a product's subtotal with %s is left out of a catalogue", (_, total) => {
  const rows = ["A", "B"].map((code) => [daily().map((row) => `${code},${row}`), total(code)]);
  const { products } = catalogue(["sku,day,sold", rows]);
  expect(Object.values(products)).toMatchObject(Array(2).fill({ values: DAILY, asked: [] }));
});

test.each([
  ["date,sold\n2024-01-01,4\nTotal January,4\n2024-02-01,3", [4, 3]],
  ["day,sold\nMon,4\nTOTAL,4", [4]],
  ["date,sold\n2024-01-01,4\n2024-01-02,5\n,9", [4, 5]],
  [["date,sold", daily(), "Min,6", "Max,27", "Per day,16"], DAILY],
  [["date,receipt,qty", DAILY.map((value, t) => [`${day(t)},R${t},${value}`, `${day(t)},Day total,${value}`])], DAILY],
  [["date,sold", daily(), `${day(21)},${sum(DAILY)}`], DAILY],
  [["date,sold", `${day(20)},${sum(DAILY)}`, daily()], DAILY],
  [["sold", DAILY, sum(DAILY)], DAILY],
])("a total is left out: %#", (lines, values) => expect(history(lines)).toMatchObject({ values, asked: [] }));

test("the sum of only a few values is a question", () => {
  expect(history("sold\n4\n5\n6\n7\n22").asked).toEqual(["subtotal"]);
  expect(history("sold\n4\n5\n6\n7\n22", { answers: { subtotal: "period" } }).values).toEqual([4, 5, 6, 7, 22]);
});

test.each([[(rows, total, t) => [rows, `${day(t + 6)},${total}`]], [(rows, total, t) => [`${day(t)},${total}`, rows]]])(
  "subtotals with a real date are told by their sums",
  (rowsOf) => {
    const rows = chunks(daily(), 7).flatMap((own, w) => rowsOf(own, weeks[w], 7 * w).flat());
    expect(history(["date,sold", rows])).toMatchObject({ values: DAILY, asked: [] });
    expect(catalogue(["sku,date,sold", rows.map((row) => [`A,${row}`, `B,${row}`])]).products.B.values).toEqual(DAILY);
  },
);

test("a short first week, a sum by chance and a date of its own do not hide subtotals", () => {
  const groups = [[9], [5, 7, 12, 8, 30, 11], [14, 9, 22, 17, 11, 26], [8, 13, 21, 16, 12, 27]];
  const rows = daily(groups.flatMap((group) => [...group, sum(group)]));
  expect(history(["date,sold", rows]).values.filter(Boolean)).toEqual(groups.flat());
});

test("a number that looks like a year makes no total of its row", () => {
  const rows = MONTHLY.map((value, t) => `${t === 5 ? 2024 : value + 0.5},${t === 5 ? 2400 : value}`);
  expect(history(["south,north", rows], { demand: "north" }).values).toEqual(MONTHLY.with(5, 2400));
});

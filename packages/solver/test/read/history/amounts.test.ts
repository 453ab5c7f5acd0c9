import { randomLcg, randomPoisson } from "d3-random";
import { expect, test } from "vitest";
import { byDay, catalogue, DAILY, daily, day, history, MONTHLY, MONTHS, sum } from "./made-up.js";

const withRows = (...rows) => history(["date,sold", daily(), rows]);
const dated = (values, options) => history(["date,sold", daily(values)], options);

test("a cancellation takes back the order that it matches, whatever the order of the rows", () => {
  const read = withRows(`${day(9)},-700`, `${day(4)},700`);
  expect(read).toMatchObject({ values: DAILY, asked: [], said: expect.stringContaining(`${day(9)}: a return of 700`) });
});

test("a small return comes off its own day, and a large one off the sale that can bear it", () => {
  expect(withRows(`${day(2)},-3`).values).toEqual(DAILY.with(2, 19));
  expect(withRows(`${day(4)},700`, `${day(9)},-650`).values).toEqual(DAILY.with(4, 61));
});

test("a period's negative total is 0, and comes off the periods before", () => {
  const { values } = history(["sold", DAILY.with(8, -3)]);
  expect([values[8], sum(values)]).toEqual([0, sum(DAILY.with(8, -3))]);
});

test("a return of what was never sold empties no period", () => {
  expect(withRows(`${day(12)},-700`)).toMatchObject({ values: DAILY, asked: [] });
});

test("a till with a return on every day is netted unasked", () => {
  const lines = byDay("date,qty", (date, value) => [`${date},${value + 1}`, `${date},-1`]);
  expect(history(lines)).toMatchObject({ values: DAILY, asked: [] });
});

test("stock issues lose their sign, and a reversal among them is netted", () => {
  const issues = (row) => history(["Posting Date;Quantity", DAILY.map((value, t) => `${day(t)};${value}-`), row]);
  expect(issues([])).toMatchObject({ values: DAILY, asked: [] });
  expect(issues(`${day(2)};3`).values).toEqual(DAILY.with(2, 19));
});

test("receipts among issues are a question", () => {
  const lines = ["date,qty", daily(DAILY.map((value) => -value)), `${day(2)},400`];
  expect(history(lines).asked).toEqual(["negatives"]);
  expect(history(lines, { answers: { negatives: "negative" } })).toMatchObject({ values: DAILY, asked: [] });
  const values = [4, -3, 6, -5, 2, -1, 7];
  expect(history(["load", values], { answers: { negatives: "keep" } }).values).toEqual(values);
});

test("a product that was only returned is no stock issue", () => {
  const rows = [daily().map((row) => `A,${row}`), `B,${day(3)},-2`];
  expect(sum(catalogue(["sku,day,sold", rows]).products.B.values)).toBe(0);
});

test("a few fractions among counts are rounded, unless the family takes them", () => {
  const values = DAILY.with(3, 16.6);
  expect(history(["sold", values])).toMatchObject({ values: DAILY, said: expect.stringContaining("16.6") });
  expect(history(["sold", values], { family: "gamma" }).values).toEqual(values);
  const rare = Array.from({ length: 100 }, (_, t) => (t % 25 === 1 ? 0.4 : 0));
  expect(history(["sold", rare]).values).toEqual(rare);
});

test("fractions that add up to a count are that count", () => {
  const rows = [0, 1].map((t) => Array(10).fill(`${day(t)},${0.1 + 0.6 * t}`));
  expect(history(["date,kg", rows], { family: "gamma" }).values).toEqual([1, 7]);
});

const RUNNING = DAILY.map((_, t) => sum(DAILY.slice(0, t + 1)));

test("a running total's steps are the demand, if its header or the user says so", () => {
  expect(history(["date,Sold YTD", daily([...RUNNING, ...RUNNING])])).toMatchObject({
    values: [...DAILY, ...DAILY],
    asked: [],
  });
  expect(history(["Cumulative sales", RUNNING.map((value) => value + 900)]).values).toEqual(DAILY.with(0, null));
  expect(dated(RUNNING).asked).toEqual(["running-total"]);
  expect(dated(RUNNING, { answers: { "running-total": "running" } }).values).toEqual(DAILY);
});

test("growing sales and a sorted sample are no running total", () => {
  expect(dated(RUNNING.map((value) => 120 + (value >> 2))).asked).toEqual([]);
  expect(history(["sold", RUNNING]).asked).toEqual([]);
});

test("a freak is a question, and a peak is not", () => {
  expect(dated(DAILY.with(4, 5012345678900)).said).toContain(`${day(4)}: the demand is 5012345678900`);
  expect(dated(DAILY.with(4, 900), { answers: { freak: "skip" } }).values).toEqual(DAILY.with(4, null));
  expect(dated([...DAILY, ...DAILY].with(4, 999).with(30, 9999), { answers: { freak: "skip" } }).values[30]).toBe(null);
  expect(dated(DAILY.map((value, t) => (t < 12 ? value : 1000 * value))).asked).toEqual(["freak"]);
  expect(dated(Array(20).fill(DAILY).flat().with(9, 400).with(374, 380)).asked).toEqual([]);
  expect(dated(DAILY.with(4, 200)).asked).toEqual([]);
  expect(dated(DAILY.map(() => 1).with(4, 12)).asked).toEqual([]);
});

test.each([1, 6])("exports that overlap by %d days are a question, and second sales are not", (days) => {
  const lines = ["date,sold", daily().slice(0, 13), daily().slice(13 - days)];
  expect(history(lines).asked).toEqual(["overlap"]);
  expect(history(lines, { answers: { overlap: "once" } })).toMatchObject({ values: DAILY, asked: [] });
  expect(withRows(daily(DAILY.toReversed()).slice(21 - days)).asked).toEqual([]);
});

test("overlapping exports of a till are found, and chance makes none", () => {
  for (let seed = 1; seed <= 60; seed++) {
    const poisson = randomPoisson.source(randomLcg(seed));
    const [count, size] = [poisson(seed % 3 === 0 ? 0.7 : 5), poisson(seed % 2 ? 0.3 : 3)];
    const days = Array.from({ length: 60 }, (_, t) => Array.from({ length: count() }, () => `${day(t)},${1 + size()}`));
    const options = { absent: "zero" };
    expect(history(["date,qty", days], options).asked).toEqual([]);
    expect(history(["date,qty", days.slice(0, 45), days.slice(20)], options).asked).toEqual(["overlap"]);
  }
});

test("several files extend one history, and must agree where they overlap", () => {
  const [old, recent] = [
    ["date,sold", daily().slice(0, 19)],
    ["Qty;Day", DAILY.map((value, t) => `${value};${day(t)}`).slice(17)],
  ];
  expect(history(old, { more: [recent] })).toMatchObject({
    values: DAILY,
    asked: [],
    today: Date.parse(day(21)) / 864e5,
  });
  expect(history(recent, { more: [old] }).values).toEqual(DAILY);
  const cut = ["date,sold", daily(DAILY.with(18, 4)).slice(0, 19)];
  expect(history(cut, { more: [recent] }).said).toContain(`t1.csv: it has 10 for ${day(18)}, and t.csv has 4`);
  expect(history(cut, { more: [recent], answers: { "files-differ": "later" } }).values).toEqual(DAILY);
  expect(history(cut, { more: [recent], answers: { "files-differ": "sum" } }).values.slice(17)).toEqual([
    40, 14, 25, 6,
  ]);
});

test("the days between two exports are not known, and a short export takes the other's order of dates", () => {
  const read = history(["date,order no,qty", "29/4/2024,S1,3", "30/4/2024,S2,4"], {
    more: ["date,order no,qty\n3/5/2024,S9,5"],
  });
  expect(read.values).toEqual([3, 4, null, null, 5]);
});

test.each([3, 15, 300])("sums of products are their own question in every layout, among %i", (count) => {
  const sales = Array.from({ length: count }, (_, p) => MONTHLY.map((value, t) => (value * (p + 3) ** 2 + t) % 1009));
  const total = (rows) => MONTHLY.map((_, t) => sum(rows.map((row) => row[t])));
  const plain = sales.map((row, p) => [`P${p}x`, row]);
  const layouts = (rows) => [
    [`sku,${MONTHS}`, rows.map((row) => row.join())],
    ["sku,date,sold", rows.map(([code, row]) => daily(row).map((line) => `${code},${line}`))],
    [`date,${rows.map(([code]) => code)}`, MONTHLY.map((_, t) => `${day(t)},${rows.map(([, row]) => row[t])}`)],
  ];
  const held = (lines) =>
    Object.entries(catalogue(lines).products).flatMap(([code, { asked }]) => asked.map(() => code));
  for (const lines of layouts(plain)) expect(held(lines)).toEqual([]);
  for (const lines of layouts([["Drinks", total(sales.slice(0, 2))], ...plain, ["All", total(sales)]])) {
    expect(held(lines)).toEqual(["Drinks", "All"]);
    const { products } = catalogue(lines, { answers: { "summed-product": "total" } });
    expect(Object.entries(products).map(([code, { values }]) => [code, values])).toEqual(plain);
  }
});

// What a history's values show where its headers do not.
import { expect, test } from "vitest";
import { byDay, catalogue, DAILY, daily, day, history, refusal } from "./made-up.js";

test.each([
  ["cancelled", "0", "1"],
  ["payment", "approved", "declined"],
  ["source", "Actuals", "Budget"],
  ["Movimiento", "Salida", "Entrada"],
])("under %j, %j counts and %j does not", (header, sale, other) => {
  const rows = byDay(`date,qty,${header}`, (date, sold, t) => [
    `${date},${sold},${sale}`,
    t % 4 ? [] : `${date},9,${other}`,
  ]);
  expect(history(rows)).toMatchObject({ values: DAILY, asked: [] });
});

test("rows of an unknown kind beside sales are a question", () => {
  const rows = byDay("date,qty,action", (date, sold, t) => [`${date},${sold},sale`, t % 7 ? [] : `${date},9,top-up`]);
  expect(history(rows).asked).toEqual(["row-kinds"]);
});

test.each(["available", "delivered", "stock"])("sales that reach %j and never pass it sold out", (header) => {
  const rows = byDay(`date,${header},sold`, (date, sold, t) => `${date},${sold + (t % 3)},${sold}`);
  expect(history(rows).censored).toEqual(DAILY.map((_, t) => Number(t % 3 === 0)));
});

test.each([
  ["event", "no", "yes", 1],
  ["discount", "0%", "20%", 0.2],
])("%j is known ahead", (header, off, on, value) => {
  const rows = byDay(`date,sold,${header}`, (date, sold, t) => `${date},${sold},${t % 5 ? off : on}`);
  expect(history([rows, `${day(21)},,${on}`]).features[header].at(-1)).toBe(value);
});

test("a weekday whose cell is always empty is closed", () => {
  const { values } = history(byDay("date,sold", (date, sold, t) => `${date},${t % 7 === 2 ? "" : sold}`));
  expect(values).toEqual(DAILY.map((sold, t) => (t % 7 === 2 ? 0 : sold)));
});

test("units are found by their words, and units beat orders", () => {
  expect(history(byDay("date,qty,sold as", (date, n, t) => `${date},${n},${t % 3 ? "each" : "case"}`)).asked).toEqual([
    "mixed-units",
  ]);
  const withOrders = (header) => byDay(`date,orders,${header}`, (date, n) => `${date},${Math.ceil(n / 3)},${n}`);
  expect(history(withOrders("items")).values).toEqual(DAILY);
  expect(refusal(() => history(withOrders("loaves")))).toContain("could each be the demand");
});

test("the one day that stands twice is a question, however little it sold", () => {
  const rows = daily([...DAILY, 2]);
  expect(history(["date,sold", rows, rows.at(-1)]).asked).toEqual(["overlap"]);
});

test("steady growth is no running total", () => {
  const values = DAILY.map((_, t) => Math.round(500 * 1.12 ** t));
  expect(history(["date,sold", daily(values)])).toMatchObject({ values, asked: [] });
});

test("products that head their own dates are not summed", () =>
  expect(refusal(() => history(["label,qty", "Mugs,", daily(), "Caps,", daily()]))).toContain("look like products"));

test.each([
  ["lun. 3 mars 2025", "mar. 4 mars 2025", "mer. 5 mars 2025"],
  ["2024M11", "2024M12", "2025M01"],
  ["S1", "S2", "S3"],
])("%j and the labels after it are periods", (...labels) =>
  expect(history(["Période;Ventes", labels.map((label, t) => `${label};${DAILY[t]}`).reverse()]).values).toEqual(
    DAILY.slice(0, 3),
  ),
);

test("sales that are all multiples of a price are money", () => {
  for (const rows of [
    byDay("date,sales", (date, n) => `${date},${4.5 * n}`),
    byDay("date,sales,price", (date, n) => `${date},${7 * n},7`),
  ])
    expect(refusal(() => history(rows))).toContain("holds money");
  expect(history(byDay("date,sales", (date, n) => `${date},${12 * n}`)).values).toEqual(DAILY.map((n) => 12 * n));
});

test("a scale in the title is a question", () =>
  expect(history(["Sales in thousands", "date,sold", daily()]).asked).toEqual(["scale"]));

test("numbered columns beside the hours are products, and no periods", () => {
  const rows = ["hour,zone1,zone2,zone3", DAILY.map((n, t) => `${t + 1},${n},${n + 1},${3 * n}`)];
  expect(catalogue(rows, { by: undefined }).products.zone1.values).toEqual(DAILY);
});

test("days that go up and down are no dates", () =>
  expect(refusal(() => history(["id,group,days", DAILY.map((n, t) => `${t + 1},a,${n}`)]))).toContain(
    '"demand":"days"',
  ));

import { expect, test } from "vitest";
import { catalogue, day, history, MONTHLY, MONTHS, refusal, sum } from "./made-up.js";

test.each([
  "Jan-98,Feb-98,Mar-98",
  "2024-01-01,2024-01-02,2024-01-03",
  "1,2,3",
  "Jan,Feb,Mar",
  "Sold 1,Sold 2,Sold 3",
  "W-3,W-2,W-1",
])("a wide history with the periods %s", (periods) => {
  const sales = `Monthly sales\nsku,Description,Margin,On hand,${periods},Total\n007,bolt,9,4,1,,3,4\n8,nut,9,,0,2,0,2`;
  for (const by of [["sku"], undefined]) {
    const { products, wide } = catalogue(sales, { by });
    expect(products).toMatchObject({
      "007": { values: [1, null, 3], name: "bolt", asked: [] },
      8: { values: [0, 2, 0] },
    });
    expect(wide.report().ignored).toEqual(["Margin", "Total"]);
  }
});

test("a wide history whose headers name no periods takes the numbers that are nothing else", () => {
  expect(catalogue("sku,price,left,spring,summer\nA,9,5,1,2").products.A.values).toEqual([1, 2]);
});

test("a wide history's headers are its dates, in any order", () => {
  const lines = ["sku,2024-04,2024-02,2024-01", "A,9,7,5", "B,4,,3"];
  expect(catalogue(lines, { absent: "missing" }).products.A).toMatchObject({
    values: [5, 7, null, 9],
    start: "2024-01-01",
  });
  expect(catalogue(lines, { absent: "zero", since: "2024-02" }).products.B.values).toEqual([0, 0, 4]);
  expect(history(lines, { where: ["sku=A"], absent: "zero" })).toMatchObject({ values: [5, 7, 0, 9], asked: [] });
  expect(history(lines, { absent: "zero" }).asked).toEqual(["pooled"]);
});

test.each([(t) => MONTHS[t], (t) => `Week ${t + 1}`, (t) => `${MONTHS[t]} qty`])(
  "columns are read from the oldest: %#",
  (labelAt) => {
    const [labels, values] = [MONTHLY.map((_, t) => labelAt(t)), [...MONTHLY]];
    for (let turn = 0; turn < 2; turn++)
      expect(catalogue([`sku,${labels.reverse()}`, `A,${values.reverse()}`]).products.A.values).toEqual(MONTHLY);
  },
);

test("a row of years above a pivot table's months dates them", () => {
  const lines = [
    "Sum of Qty,2023,,2023 Total,2024,,2024 Total",
    "sku,Nov,Dec,,Jan,Feb,",
    "A,5,8,13,6,9,15",
    "B,1,2,3,3,4,7",
  ];
  expect(catalogue(lines).products.A).toMatchObject({ values: [5, 8, 6, 9], start: "2023-11-01" });
});

test("of several figures for each period, the quantity is the demand", () => {
  const headers = MONTHS.map((month) => `${month} 2024 units,${month} 2024 revenue`);
  const row = `A,${MONTHLY.map((value) => `${value},${7.5 * value}`)}`;
  expect(catalogue([`sku,${headers}`, row]).products.A).toMatchObject({ values: MONTHLY, start: "2024-01-01" });
  const unknown = [`sku,${MONTHS.map((_, i) => `North ${i + 1},South ${i + 1}`)}`, row];
  const [{ choices }] = catalogue(unknown).diagnostics;
  expect(catalogue(unknown, choices[0].change.files[0]).products.A).toMatchObject({ values: MONTHLY, asked: [] });
  expect(catalogue(unknown, { answers: { figures: "sum" } }).products.A.values).toEqual(
    MONTHLY.map((value) => 8.5 * value),
  );
});

test.each([
  [`${MONTHS.map((month) => `${month} qty`)},Whole,Monthly`, `${MONTHLY},${sum(MONTHLY)},242`],
  [`Sold 2023,Sold 2024,${MONTHLY.map((_, i) => `Sales ${i + 1}`)}`, `2500,2700,${MONTHLY}`],
])("other numbers beside the periods are not read: %#", (headers, cells) => {
  expect(catalogue([`sku,${headers}`, `A,${cells}`]).products.A.values).toEqual(MONTHLY);
});

test("a product with two rows of a wide history is a question", () => {
  expect(catalogue("sku,w1,w2\nA,1,2\nB,1,2\nB,3,4").products).toMatchObject({
    A: { asked: [] },
    B: { asked: ["repeated-product"] },
  });
  const lines = "sku,Measure,w1,w2\nA,Units,1,2\nA,Revenue,10,20";
  expect(catalogue(lines).products.A.asked).toEqual(["pooled"]);
  expect(catalogue(lines, { where: ["Measure=Units"] }).products.A).toMatchObject({ values: [1, 2], asked: [] });
});

test("rows of years under columns of months are one history", () => {
  const [header, rows] = [
    `Year,${MONTHS},Total`,
    [`2024,${MONTHLY.slice(0, 3)},,,,,,,,,,706`, `2023,${MONTHLY},${sum(MONTHLY)}`],
  ];
  const read = { values: [...MONTHLY, ...MONTHLY.slice(0, 3)], start: "2023-01-01", every: "month", asked: [] };
  expect(history([header, rows, `Total,${MONTHLY},9`])).toMatchObject(read);
  expect(catalogue([header, rows], { by: undefined }).products[""]).toMatchObject(read);
  const { products } = catalogue([`sku,${header}`, rows.map((row) => [`A,${row}`, `B,${row}`]), `B,${rows[0]}`]);
  expect(products).toMatchObject({ A: read, B: { asked: ["repeated-product"] } });
});

test.each([
  [["sku"], "sku,name,cost\n101,x,1\njam,y,2", "sku"],
  [undefined, "Article,name,cost\n101,x,1\njam,y,2", "Article"],
  [undefined, undefined, "product"],
])("a history may have a column for each product: %#", (by, prices, header) => {
  const lines = ["date,101,jam,Total", `${day(1)},5,8,13`, `${day(0)},4,7,11`, "Total,9,15,24"];
  const read = catalogue(lines, { by }, prices);
  expect([read.by, read.products]).toEqual([
    [header],
    {
      101: expect.objectContaining({ values: [4, 5], start: day(0) }),
      jam: expect.objectContaining({ values: [7, 8] }),
    },
  ]);
});

test("shops may be rows where products are columns", () => {
  const lines = ["date,shop,tea,jam", [0, 1].map((t) => [`${day(t)},N,${1 + t},3`, `${day(t)},S,5,${6 + t}`])];
  expect(catalogue(lines, { by: ["shop", "sku"] }).products).toMatchObject({
    "N/tea": { values: [1, 2] },
    "S/jam": { values: [6, 7] },
  });
});

test("a mistyped key makes no products of a long history's columns", () => {
  expect(Object.keys(catalogue(["week,tea,jam", "1,4,7", "2,5,8"]).products)).toEqual(["tea", "jam"]);
  expect(Object.keys(catalogue(["date,rye 1,rye 2", `${day(0)},4,7`]).products)).toEqual(["rye 1", "rye 2"]);
  expect(refusal(() => catalogue(["code,sold,revenue", "A,4,7", "A,5,8"]))).toContain('no column "sku"');
});

test("a pivot table's header of two rows is refused with a remedy that works", () => {
  const periods = ",January 2025,February 2025,March 2025,";
  const rows = ["Total,30,41,52,123", "  Mug,10,20,30,60", "  Cap,20,21,22,63"];
  expect(refusal(() => history([",Total,,,", periods, ",Qty,Qty,Qty,Qty", rows]))).toContain("the header has two rows");
  expect(catalogue([",Total,,,", `sku${periods}`, rows]).products.Mug.values).toEqual([10, 20, 30]);
});

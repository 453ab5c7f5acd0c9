// What a price and a quantity are for, beside a pack size.
import { expect, test } from "vitest";
import { answered, itemsOf, questionsOf, read, refusalOf, selling } from "./lists.js";

test.each([
  ["Price per piece,Case size,Max (cases) / 2,6,9", undefined, { cost: [12], weight: [6], max: [9] }],
  ["Price each,Case size,MOQ (units) / 2,6,30", undefined, { cost: [12], minOrder: [5] }],
  ["Stückpreis,VPE,Max (packs) / 2,6,9", undefined, { cost: [12] }],
  ["Price,Per,Pack size / 2.5,each,12 / 2,each,1", undefined, { cost: [30, 2] }],
  ["Price,Case size,MOQ (units),Available (units) / 18,24,48,240", 2, { cost: [18], minOrder: [2], max: [10] }],
  ["Unit price,Pack size,MOQ / 18,24,48", 2, { cost: [18], minOrder: [48] }],
  ["Unit price,Pack size,MOQ (units) / 18,24,48", 2, { cost: [18], minOrder: [2] }],
  ["Unit cost,Case pack / 3.8,12", 6.36, { cost: [45.6], weight: [12], integer: [1] }],
  ["Unit cost,Case pack,Selling price / 3.8,12,6.36", undefined, { cost: [45.6] }],
  ["Unit price,Min. qty,Packaging / 3,48,24 / 3.9,1,1", 10, { cost: [72, 3.9], minOrder: [2, 1] }],
  ["Cost,Pack size / 2.5,12 / 2,1", undefined, { cost: [30, 2], integer: [1, 0] }],
  ["Cost,Pack size / 17.4,12 / 1.2,1 / 9,1", 20, { cost: [17.4, 1.2, 9] }],
  ["Cost/ea,Case qty,Price / 2,12,4", undefined, { cost: [24] }],
  ["Case cost,Pack,Price / 24,1x12,4", undefined, { cost: [24], weight: [12] }],
  ["Pack price,Pack size / 4.8,6", 6, { cost: [4.8] }],
  ["Pack,State Bottle Cost / 24,6 / 6,4", 10, { cost: [144, 24] }],
  ["QuantityPerUnit,UnitPrice / 24 - 12 oz bottles,48 / 6 x 330ml,18", 10, { cost: [48, 18], weight: [24, 6] }],
  ["Preis,Preiseinheit,VPE / 45,100,50 / 5,1,10", 2, { cost: [22.5, 5] }],
  ["Cost,Pack size,Whole / 48,24,no", 6, { integer: [0] }],
  ["Cost,Pack size / 2, / 2,0 / 24,12", 6, { weight: [1, 1, 12] }],
])("%j that sells for %s is read", (text, price, items) => expect(itemsOf(text, selling(price))).toMatchObject(items));

test("a weight is no pack", () => expect(itemsOf("Cost,Weight / 2,6", selling(9))).toEqual({ cost: [2], weight: [6] }));

test.each([
  ["Cost,Pack size / 4.8,6", 6, "pack", { cost: [4.8] }],
  ["Cost,Pack size / 24,12 / 25,12 / 23,12 / 26,12", 30, "pack", { cost: [24, 25, 23, 26] }],
  ["Cost,Pack size / 4.8,6", 6, "piece", { cost: [28.8] }],
  ["Unit price,Units per case / 2,12", undefined, "piece", { cost: [24] }],
  ["name,Cost,Pack size / a,2.5,12 / b,30,12 / c,2,1", 6, "piece", { cost: [30, 30, 2] }],
  ["Unit cost,Case pack,MOQ / 3,12,2", 6, "packs", { minOrder: [2] }],
  ["Unit cost,Case pack,Available / 3,12,60", 6, "contents", { max: [5] }],
  ["Price per kg,Pack size (kg),Available / 3,20,100", undefined, "contents", { max: [5] }],
  ["Case price / 24", 6, "one", { cost: [24] }],
  ["Cost,Pack size / 15, / 24,12", 6, "one", { weight: [1, 12] }],
  ["name,cost / Cola 6-pack,3.5 / Cola 24-pack,12", undefined, "pack", { weight: [6, 24], integer: [1, 1] }],
  ["name,cost / farm,1.2 / depot case of 12,17", undefined, "pack", { weight: [1, 12] }],
  ["name,cost / Cola 6-pack,4.8", undefined, "one", { cost: [4.8] }],
])("%j that sells for %s is a question, answered %s", (text, price, id, items) =>
  expect(answered(text, id, selling(price))).toMatchObject(items),
);

test.each([
  "name,cost / Cola 6-pack,0.6 / Cola 24-pack,0.5",
  "name,cost,pack size / Cola 6-pack,3.5,6 / Cola 24-pack,12,24",
  "name,Price per 1000,max (pieces) / a,2,9",
])("%j gets no question", (text) => expect(questionsOf(text)).toEqual([]));

test.each([
  ["On hand", "40", { onHand: 40 }],
  ["Service level", "95%", { serviceLevel: 0.95 }],
  ["Fill rate (%)", "95.1", { fillRate: 0.951 }],
  ["Underage cost", "12", { underageCost: 12 }],
  ["Shelf life", "2 weeks", { shelfLife: 14 }],
  ["Selling price,Stock", "5,40", { sellingPrice: 5, onHand: 40 }],
])("a column %s counts for a single product", (header, cell, values) =>
  expect(read(`name,cost,max,${header} / mill,2,90,${cell}`).values).toEqual(values),
);

test("values that differ between rows are an error, unless they are overridden", () => {
  const text = "name,cost,Selling price / a,1,5 / b,2,6";
  expect(refusalOf(text)).toContain('row 3, column "Selling price": found 6, but');
  expect(itemsOf(text, { overrides: { underageCost: 9 } }).cost).toEqual([1, 2]);
});

test.each([
  "name,cost,max,Lead time (business days) / a,2,9,10 / b,3,9,2",
  "name,cost,max,Lead time / a,2,9,8-10 working days / b,3,9,11 days",
  "name,cost,max,Lieferzeit / a,2,9,10 Arbeitstage / b,3,9,2 Werktage",
])("working days span weekends: %s", (text) => {
  expect(itemsOf(text, { within: 12 }).max).toEqual([0, 9]);
  expect(itemsOf(text, { within: 14 }).max).toEqual([9, 9]);
});

test("where a weekend decides, it is a question", () =>
  expect(answered("cost,Lead time / 2,3 working days", "long", { within: 4 }).max).toEqual([0]));

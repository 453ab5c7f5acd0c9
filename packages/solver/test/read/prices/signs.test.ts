// What a list's values show where its headers do not.
import { expect, test } from "vitest";
import { read as readFiles } from "../../../src/read/read.js";
import { packInName } from "../../../src/table/units.js";
import { answered, file, itemsOf, questionsOf, selling } from "./lists.js";

const codesOf = (text) => questionsOf(text).map(({ code }) => code);

test.each([
  ["Kickback / a,4,25% / b,5,", "discount", { cost: [3, 5] }],
  ["Van hire / a,4,30 / b,5,0", "fixedCost", { fixedCost: [30, 0] }],
  ["Shrink wrap / a,30,10 / b,5,1", "weight", { weight: [10, 1] }],
])("the column %j sets the offers apart, and is a question", (rest, id, items) =>
  expect(answered(`supplier,cost,${rest}`, id)).toMatchObject(items),
);

test.each([
  "Pallet price / a,4,3 / b,5,",
  "Units per pallet / a,4,480 / b,5,480",
  "Preisart / a,4,netto / b,5,brutto",
  "inkl. MwSt / a,4,nein / b,5,ja",
  "Status / a,4,pending / b,5,active",
])("so is %j", (rest) => expect(codesOf(`supplier,cost,${rest}`)).toEqual(["unknown-column"]));

test.each([
  "On time / a,4,90% / b,5,97%",
  "Organic / a,4,0 / b,5,1",
  "Complaints / a,4,3 / b,5,0",
  "Price inc VAT / a,4,4.8 / b,5,6",
  "Last price / a,4,3 / b,5,",
])("%j is ignored", (rest) => expect(itemsOf(`supplier,cost,${rest}`)).toEqual({ name: ["a", "b"], cost: [4, 5] }));

test("a name that ends in a mark cannot be bought, and one that only has the word can", () => {
  const rows = ["Jam (discontinued)", "Jam - out of stock", "Jam OBSOLETE", "Blocked drain gel", "Jam (large)"];
  expect(itemsOf(`name,cost / ${rows.map((name) => `${name},2`).join(" / ")}`).name).toEqual(rows.slice(3));
});

test("a pack in a name is told from a measure and from a model's number", () => {
  const packs = [
    "Ale x12",
    "Box of 12 eggs",
    "Ale 12 cans",
    "Ale caja de 12",
    "Ale 12er",
    "Eggs dozen",
    "Ale twelve-pack",
    "Ale 12x0,5l",
  ];
  expect(packs.map(packInName)).toEqual(packs.map(() => 12));
  const others = [
    "Ale 330ml",
    "Frame 10x15",
    "Screw M6x20",
    "Mill 12",
    "PO Box 12",
    "21st Century Foods",
    "Bag 25 kg",
    "Tile 30 x 30 cm",
  ];
  expect(others.map(packInName)).toEqual(others.map(() => 1));
});

test("items with nothing in common are products, unless a limit makes them alternatives", () => {
  expect(codesOf("Item,Cost / Teapot,9 / Spoon,1")).toEqual(["which-product"]);
  expect(codesOf("Item,Cost,Max / Overtime,9, / Regular,1,40")).toEqual([]);
  expect(codesOf("Item,Cost / Mill flour,9 / Depot flour,1")).toEqual([]);
  const sales = file(
    "history",
    "date,sku,sold / 2025-03-03,A1,4 / 2025-03-03,B2,9 / 2025-03-04,A1,5 / 2025-03-04,B2,7",
  );
  const prices = file("prices", "Description,Cost / Teapot,9 / Spoon,8");
  expect(() => readFiles([prices, sales], { by: ["sku"] })).toThrow("has none of its values");
});

test("a subtotal is left out far down a long list", () => {
  const rows = Array.from({ length: 2600 }, (_, i) => (i % 100 === 99 ? "Subtotal,198,99" : `s${i},2,1`));
  expect(itemsOf(`supplier,cost,max / ${rows.join(" / ")}`).cost).toEqual(Array(2574).fill(2));
});

test("a total among suppliers' terms is no supplier", () => {
  const files = [file("prices", "sku,supplier,cost / A,Mill,2"), file("suppliers", "supplier,fee / Mill,5 / Total,5")];
  expect(readFiles(files).suppliers.map(({ name }) => name)).toEqual(["Mill"]);
});

test("a pack is found in any text, and a factor beside a unit", () => {
  expect(answered("supplier,format,cost / a,24/12oz,40 / b,6x33cl,12", "pack").weight).toEqual([24, 6]);
  for (const header of ["Ratio", "Qty per UOM"])
    expect(itemsOf(`supplier,UOM,${header},cost / a,Box,8,20`).weight).toEqual([8]);
});

test("a stock of ones and zeros may be yes and no", () =>
  expect(answered("supplier,cost,stock / a,4,0 / b,5,1", "active")).toEqual({ name: ["b"], cost: [5] }));

test("a price of -1 may be a missing one", () => {
  const text = "supplier,cost,max / Mill,-1,200 / Depot,2,";
  expect(answered(text, "missing")).toMatchObject({ max: [0, Infinity] });
  expect(answered(text, "paid")).toMatchObject({ cost: [-1, 2], max: [200, Infinity] });
  expect(codesOf("supplier,cost / Mill,-999 / Depot,2")).toEqual(["negative-price"]);
});

test.each(["a,-1,5 / b,-2.5,5 / c,2,5", "a,-1,5 / b,-9,5", "a,-1,0 / b,2,5"])(
  "the prices of %j are as they stand",
  (rows) => expect(codesOf(`name,cost,max / ${rows}`)).toEqual([]),
);

test.each(['""""', "''", "〃", "ditto", "do.", '"-""-"'])("the ditto mark %s stands for the name above", (mark) => {
  const text = `supplier,cost / Mill,2 / ${mark},3 / ${mark},4 / Farm,5 / ${mark},6`;
  expect(itemsOf(text).name).toEqual(["Mill", "Mill", "Mill", "Farm", "Farm"]);
});

test("a bare number in a name is a question only where the price is too high for one unit", () => {
  expect(answered("item,cost,max / Cola (12),14.4,9 / Cola single,2,9", "pack")).toMatchObject({ weight: [12, 1] });
  expect(answered("item,cost / Cola (12),14.4", "pack", selling(3))).toMatchObject({ weight: [12], integer: [1] });
  expect(questionsOf("supplier,cost / Depot (1),2 / Depot (2),3 / Depot (12),5.5", selling(6))).toEqual([]);
  expect(questionsOf("supplier,cost / Mill (2025),9", selling(6))).toEqual([]);
});

test.each([
  ["price per M / Mill,2000", 2000],
  ["Price/M / Mill,2000", 2000],
  ["Cost (per C) / Mill,200", 200],
  ["price,per / Mill,200,C", 200],
  ["price,price unit / Mill,2000,per M", 2000],
])("the letter in %j is a question", (rest, price) => {
  expect(answered(`supplier,${rest}`, "numeral").cost).toEqual([2]);
  expect(answered(`supplier,${rest}`, "unit").cost).toEqual([price]);
});

test("prices per E, C and M are compared, and a metre is no numeral", () => {
  expect(answered("supplier,price,per / a,3,E / b,250,C / c,2000,M", "numeral").cost).toEqual([3, 2.5, 2]);
  expect(answered("price,unit / 45,C / 2,EA", "numeral")).toMatchObject({ cost: [45, 2], weight: [100, 1] });
  for (const text of ["supplier,price per m / a,7", "supplier,price,UOM / a,7,M"])
    expect(itemsOf(text).cost).toEqual([7]);
});

test.each(["per 1000", "per 1 000", "per 1.000", "per thousand", "per 1k", "per K", "/1000 pcs"])(
  "a price %s is for 1,000",
  (basis) => expect(itemsOf(`supplier,price ${basis} / Mill,2000`).cost).toEqual([2]),
);

test.each(["000s", "1000s", "thousands", "'000"])("the unit %s is a pack of 1,000", (unit) =>
  expect(itemsOf(`supplier,price,unit / Mill,2000,${unit}`)).toMatchObject({ cost: [2000], weight: [1000] }),
);

// Made-up lists in other words and layouts than the usual ones.
import { expect, test } from "vitest";
import { itemsOf, refusalOf, selling } from "./lists.js";

test.each([
  "Einstandspreis",
  "Prix de revient",
  "Precio de costo",
  "Preço de custo",
  "Our cost",
  "Your price",
  "Wholesale",
  "standard_price",
])("%s beats a price", (header) => expect(itemsOf(`name,Price,${header} / a,19,7`).cost).toEqual([7]));

test.each([
  ["Price (100 pcs) / 45", { cost: [0.45] }],
  ["name,Preis/100 St. / a,45", { cost: [0.45] }],
  ["name,Dozen price / a,18", { cost: [18], weight: [12] }],
  ["Price,Basis / 45,per 100 / 2,each", { cost: [0.45, 2] }],
  ["Precio,Unidad de precio / 45,100", { cost: [0.45] }],
  ["name,Price,Sold as / a,18,box of 12 / b,2,each", { weight: [12, 1] }],
  ["Price,Pack size / 18,12 pcs / 30,Case of 24 / 2,each", { weight: [12, 24, 1] }],
  ["Price,Bottles per case / 18,12", { weight: [12] }],
  ["Price,Packing unit / 18,12", { weight: [12] }],
  ["name,€/kg,Gebinde (kg) / a,3,10", { cost: [30], weight: [10] }],
  ["Price per kg,Available (t) / 3,2", { cost: [3], max: [2000] }],
  ["Cost per MWh,PMax kW / 3,500", { max: [0.5] }],
  ["Price,MOQ / 3,50 pcs", { minOrder: [50] }],
  [
    "Price,Min stable load,Max output (MW),Cost per start / 3,20,70,400",
    { minOrder: [20], max: [70], fixedCost: [400] },
  ],
  ["Price,Price 23,Price 25 / 3,4,5", { cost: [3] }],
  ["Price,Max,Capacité / 3,40,75", { max: [40] }],
  ["Price,Wholesale / 3,yes", { cost: [3] }],
])("%j is read in its units", (text, items) => expect(itemsOf(text, selling(5))).toMatchObject(items));

test.each([
  "name,Threshold,Price / a,1,3 / a,50,2",
  "name,Order size,Price / a,1-49,3 / a,50+,2",
  "name,Tier,Tier qty,Price / a,1,1,3 / a,2,50,2",
  "name,Da,A,Prezzo / a,1,49,3 / a,50,,2",
  "name,Price / a 1-49,3 / a 50+,2",
  "name,sku,Qty,Price / a,x,1,3 / ,x,50,2",
  "name,Qty,Price / a,1,3 /  A ,50,2",
  "name,Price (1),Price (50) / a,3,2",
  "name,1+,50+,500+ / a,3,2,POA",
])("%j is one item with a break", (text) => {
  expect(itemsOf(text)).toMatchObject({ name: ["a"], cost: [3], priceBreaks: [[{ from: 50, cost: 2 }]] });
});

test("sizes in names are no tiers", () => {
  expect(itemsOf("name,Price / Kids 3-5,3 / Kids 6-8,2").name).toEqual(["Kids 3-5", "Kids 6-8"]);
});

test.each(["Free above / 2,9,100", "Min order for free delivery / 2,9,100", "Free delivery / 2,9,over £100"])(
  "%j ends the fee",
  (text) => expect(itemsOf(`Price,Delivery fee,${text}`).priceBreaks).toEqual([[{ from: 50, cost: 2, fixedCost: 0 }]]),
);

test.each(["Profit,Estimated hours,Hours s.d.", "Gewinn,Dauer,Standardabweichung", "Value,Size,σ"])(
  "%s gives a random weight",
  (headers) => expect(itemsOf(`${headers} / 90,4,1`).randomWeight).toEqual([{ type: "normal", mean: 4, sd: 1 }]),
);

test.each([
  ["name,Price,Billed in / a,90,Yen / b,1,Euro", /one currency/],
  ["Cost,PMin MW,PMax GW / 2,10,1", /one unit/],
  ["Profit,Duration (h),Duration sd (min) / 9,4,30", /different units/],
  ["Price,Pack size / 2,10 boxes x 20 bags", /must be a number/],
  ["Profit,Hours,Hours sd,Whole / 9,4,1,no", /row 2, column "Whole"/],
  ["Price,Pack size / 2,0 pcs", /must be a number/],
])("%j is refused", (text, pattern) => expect(refusalOf(text)).toMatch(pattern));

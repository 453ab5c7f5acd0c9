import { expect, test } from "vitest";
import { itemsOf, refusalOf } from "./lists.js";

test.each([
  ["Price per 100 / 45", { cost: [0.45] }],
  ['"Price/1,000 pcs" / 45', { cost: [0.045] }],
  ["name,Price (per 100),MOQ / a,45,500", { cost: [0.45], minOrder: [500] }],
  ["name,Price / ,EUR/100 / a,45", { cost: [0.45] }],
  ["Preis;PE / 45,5;100 / 2;1 / 30;1.000", { cost: [0.455, 2, 0.03] }],
  ["Price,Per / 45,100 / 2,each / 18,dozen", { cost: [0.45, 2, 18], weight: [1, 1, 12] }],
  ["Price per dozen,MOQ / 18,5", { cost: [18], weight: [12], minOrder: [5] }],
  [
    "Price,UoM / 18,Dozens / 2,Units / 30,Box of 24 / 9,6-pack / 1,",
    { cost: [18, 2, 30, 9, 1], weight: [12, 1, 24, 6, 1] },
  ],
  ["Price,Unit,Max (pcs) / 18,doz,120 / 2,ea,7", { weight: [12, 1], max: [10, 7] }],
  ["Price,Unit / 50,25 kg bag / 3,kg", { cost: [50, 3], weight: [25, 1] }],
  ["Price per kg,Pack size (kg),MOQ / 2.9,20,100", { cost: [58], weight: [20], minOrder: [5] }],
  ["€/kg price,Pack size g,Available (packs) / 8,250,7", { cost: [2], weight: [250], max: [7] }],
  ["Price per kg,Weight (kg),Available kg / 3,20,100", { cost: [60], weight: [20], max: [5] }],
  ["Price,Per,Pack size (l) / 2,litre,5 / 9,case,6", { cost: [10, 9], weight: [5, 6] }],
  ["Price per 100,Pack size / 45,50", { cost: [22.5], weight: [50] }],
  ["Price per dozen,Case size / 18,24", { cost: [36], weight: [24] }],
  ["Price per case,Case size,MOQ (pieces) / 18,24,48", { cost: [18], weight: [24], minOrder: [2] }],
  ["Price,UoM,Pack size / 18,Dozen,12 / 5,case,6 / 2,each,1", { cost: [18, 5, 2], weight: [12, 6, 1] }],
])("%j is converted", (text, items) => expect(itemsOf(text)).toMatchObject(items));

test.each(["Price per kg / 3", "Price,UoM / 3,kg / 3,KG", "Price,Unit / 3,case / 3,Cases", "Price,Price unit / 3,1"])(
  "%j has one unit, and stays as it is",
  (text) => {
    const { cost, weight } = itemsOf(text);
    expect([cost[0], weight]).toEqual([3, undefined]);
  },
);

test.each([
  ["Price,UoM / 3,kg / 2,lb", 'row 3, column "UoM": found "lb", and row 2 has "kg"'],
  ["Price,Unit / 30,case / 2,each", 'Add a column "pack size"'],
  ["Price,Unit / 45,CT / 2,EA", 'found "EA", and row 2 has "CT"'],
  ["Price per kg,Pack size / 3,20", '"Price per kg" stands beside 20'],
  ["Price per litre,Pack size (kg) / 3,20", "may be for either"],
  ["Price,UoM,Pack size (kg) / 3,kg,20", "may be for either"],
  ["Price,UoM,Pack size / 18,dozen,6", "may be for either"],
])("%j is refused", (text, message) => expect(refusalOf(text)).toContain(message));

test("a map can say that prices stand as they are", () => {
  expect(itemsOf("Price per 100 / 45", { map: { pricePer: null } })).toEqual({ cost: [45] });
  expect(itemsOf("Price,UoM / 3,kg / 2,lb", { map: { unit: null } }).cost).toEqual([3, 2]);
});

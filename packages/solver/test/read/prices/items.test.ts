import { expect, test } from "vitest";
import { plain, read, refusalOf } from "./lists.js";

const table = (...lines) => lines.join("\n");

test("every field is read, and the report says from which column", () => {
  const list = read(
    table(
      "SKU,Supplier,Price per unit,Pack size,Must take,Qty available,Whole units,Phone",
      "7,a,30,12,1,30,Yes,555",
      "8,b,-1.5,,,,,",
      "9,c,3,1,0,Unlimited,FALSE,",
    ),
  );
  expect(plain(list.items)).toEqual({
    name: ["a", "b", "c"],
    cost: [30, -1.5, 3],
    weight: [12, 1, 1],
    min: [1, 0, 0],
    max: [30, Infinity, Infinity],
    integer: [1, 0, 0],
  });
  expect(list.taken).toMatchObject({ name: "Supplier", cost: "Price per unit", max: "Qty available" });
  expect(list.ignored).toEqual(["SKU", "Phone"]);
  expect(list.diagnostics).toMatchObject([{ code: "empty-pack", place: 'prices.csv, row 3, column "Pack size"' }]);
});

test.each(["unitCost", "UNITPRICE", "Cost [EUR]", "price_usd", "Price/unit", "Price per loaf", "Coût"])(
  "%s is the cost",
  (header) => expect(read(table(`name,Total price,${header}`, "a,9,2")).taken.cost).toBe(header),
);

test("yes and no have many spellings", () => {
  const words = ["yes", "Y", "TRUE", "1", "x", "Ja", "sí", "✓", "no", "N", "false", "0", "", "nein"];
  const { integer } = read(table("cost,integer", ...words.map((word) => `1,${word}`))).items;
  expect(integer.join("")).toBe("11111111000000");
});

test.each(["MOQ", "Min order", "Minimum order quantity", "min. qty", "Min (order)"])(
  "%s is a minimum order, and never min",
  (header) => {
    const { items, diagnostics } = read(table(`name,cost,max,${header}`, "a,1,90,50"));
    expect(items.min).toBeUndefined();
    expect([...items.minOrder, ...diagnostics]).toEqual([50]);
  },
);

test("a map overrides the synonyms, and can say that a field has no column", () => {
  const prices = table("name,cost,price,Weight (kg),2024", "a,1,2,3,4");
  const { items } = read(prices, { map: { cost: " PRICE", weight: null, max: "2024", name: null } });
  expect(plain(items)).toEqual({ cost: [2], max: [4] });
});

test("a table with no header is read by its columns' letters", () => {
  const { items } = read(table("a,1", "b,2"), { map: { cost: "B" } });
  expect(plain(items)).toEqual({ name: ["a", "b"], cost: [1, 2] });
});

test("a supplier may have Total in its name", () => {
  expect(read(table("name,cost", "a,1", "b,2", "Total Fuels,4")).items.name).toHaveLength(3);
});

test.each([
  ["name,price,unit cost\na,1,2", {}, '"price" and "unit cost" could each be the cost.'],
  ["name,cost,cost\na,1,2", {}, "Rename all but one"],
  ["name,cost,Cost \na,1,2", { cost: "COST" }, 'the columns "B" and "C" share the header'],
  ["name,fee\na,1", {}, "no column is the cost."],
  ["name,fee\na,1", { cost: "fe" }, 'did you mean "fee"?'],
  ["name,cost\na,call us\nb,2", {}, 'prices.csv, row 2, column "cost": found "call us"; it must be a number'],
  ["name,cost\na,1\nb,", {}, 'row 3, column "cost": the cell is empty'],
  ["name,cost,max\na,1,-", {}, 'row 2, column "max": found "-"'],
  ["name,cost,weight\na,1,-2", {}, 'row 2, column "weight": found -2; it must be 0 or more'],
  [
    "name,cost,min,max\na,1,5,3",
    { min: "min" },
    'row 2, column "max": found 3; the max must be at least the item\'s min, 5',
  ],
  ["name,cost,integer\na,1,maybe", {}, 'row 2, column "integer": found "maybe"'],
])("%j with %j is refused", (text, map, message) => {
  expect(refusalOf(text, { map })).toContain(message);
});

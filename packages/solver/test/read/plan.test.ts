import fc from "fast-check";
import { expect, test } from "vitest";
import { diagnosticText, read, readQuantities } from "../../src/tables.js";
import { csvRow } from "../../src/write/csv.js";
import { planToCsv } from "../../src/write/plan-csv.js";

const table = (...lines) => ({ name: "t.csv", data: lines.join("\n") });
const named = (...names) => names.map((name) => ({ name, cost: 1 }));
const quantitiesOf = (text, items) => [...readQuantities(table(text), items).quantities];
const csvOf = (items, quantities) => [...planToCsv(items, quantities)].join("");

test("a plan has a row for each item, in either form of items", () => {
  const expected = "item,quantity,unit cost,weight,load,cost\ncrate,3,42,12,36,126\n2,0.5,7,1,0.5,3.5\n";
  expect(csvOf([{ name: "crate", cost: 42, weight: 12 }, { cost: 7 }], [3, 0.5])).toBe(expected);
  expect(csvOf({ name: ["crate", ""], cost: [42, 7], weight: [12, 1] }, [3, 0.5])).toBe(expected);
});

test("a long plan comes in chunks", () => {
  const cost = Float64Array.from({ length: 10_000 }, (_, i) => i / 7);
  const chunks = [...planToCsv({ cost }, cost)];
  expect(chunks.length).toBeGreaterThan(2);
  expect(readQuantities(table(chunks.join("")), { cost }).quantities).toEqual(cost);
});

test("text stays text in a spreadsheet, and numbers stay numbers", () => {
  expect(csvRow(["=1+1", "+a", "-b", "@c", "\td", "'=e", "'f", "g;=1", 'h"', -1.5, null, true])).toBe(
    `'=1+1,'+a,'-b,'@c,"'\td",''=e,'f,"g;=1","h""",-1.5,,true\n`,
  );
});

test("a byte-order mark comes only with names that need it", () => {
  expect([csvOf(named("Café"), [1])[0], csvOf(named("Cafe"), [1])[0]]).toEqual(["\ufeff", "i"]);
});

test("our own plan keeps its decimal points", () => {
  const plan = table(csvOf(named("a"), [1.234]));
  expect([...readQuantities(plan, named("a"), { files: [{ decimal: "," }] }).quantities]).toEqual([1.234]);
});

test("names and quantities are read back unchanged", async () => {
  const pieces = [..."=+-@'\",;|\t\r\n aé1#", "1,5", "item", "cost", "quantity", "kg", "---", "# "];
  const name = fc
    .string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength: 5 })
    .filter((s) => s === s.trim());
  const quantity = fc.oneof(fc.double({ min: 0, max: 1e30, noNaN: true }), fc.constantFrom(1.234, 12.5, 100.001, 0));
  const property = fc.asyncProperty(
    fc.array(fc.tuple(name, quantity), { minLength: 1, maxLength: 6 }),
    async (rows) => {
      const [names, quantities] = [rows.map((row) => row[0]), rows.map((row) => row[1])];
      const plan = { name: "plan.csv", role: "prices", data: Buffer.from(csvOf(named(...names), quantities)) };
      expect([...readQuantities(plan, named(...names)).quantities]).toEqual(quantities);
      const files = [{ columns: { cost: "unit cost", weight: "weight" } }];
      // In a price list, but not in a plan, a ditto mark stands for the name above.
      const listed = [];
      for (const one of names) listed.push(/^(-? ?" ?-?|''|,,)$/.test(one) ? (listed.at(-1) ?? one) : one);
      expect(read([plan], { by: [], files }).products[0].offers.items.name).toEqual(listed);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each([
  ["any order, case and spacing", "Qty;Supplier\n2,5;COURIER\n1; own  ovens", named("Own ovens", "courier"), [1, 2.5]],
  ["repeated names in order", "item,quantity\nb,1\na,2\na,3", named("a", "a", "b"), [2, 3, 1]],
  ["names that differ in case", "item,quantity\nab,1\nAB,2", named("AB", "ab"), [2, 1]],
  ["no header", "b,1\na,2", named("a", "b"), [2, 1]],
  ["codes that lost their zeros", "item,quantity\n8,1\n7,2", named("007", "008"), [2, 1]],
  ["an item named Total", "item,quantity\na,1\nTotal,2", named("Total", "a"), [2, 1]],
  ["the items' numbers", "item,quantity\n2,5\n1,4", { cost: [1, 1] }, [4, 5]],
  ["position, for items with no names", "item,quantity\nx,4\ny,5", { cost: [1, 1] }, [4, 5]],
  ["position, for a plan with no names", "4\n5", named("a", "b"), [4, 5]],
])("rows are matched by %s", (_, text, items, expected) => expect(quantitiesOf(text, items)).toEqual(expected));

test("items that are left out get 0 and a note", () => {
  const { quantities, diagnostics } = readQuantities(table("item,quantity", "b,3", "c,"), named("a", "b", "c"));
  expect([...quantities]).toEqual([0, 3, 0]);
  expect(diagnostics.map((note) => diagnosticText(note))).toEqual([
    't.csv: there is no quantity for "a" and "c", so it is taken as 0.',
  ]);
});

test.each([
  ["item,quantity\ncurier,1", 'row 2, column "item": no item is named "curier"; did you mean "courier"?'],
  ["item,quantity\novens,1\nOvens,2", 'row 3, column "item": "Ovens" has more rows than there are items'],
  ["item,quantity\novens,1\nTotal,1", "totals row"],
  ["item,monday,tuesday\novens,1,2", "could each be the quantity"],
  ["item,cost\novens,1", "no column is the quantity"],
  ["quantity\n1", "found 1 row for 2 items"],
])("%j is refused", (text, message) => {
  expect(() => quantitiesOf(text, named("ovens", "courier"))).toThrow(message);
});

test("an item with price breaks may have a row for each tier", () => {
  const items = ["a", "b"].map((name) => ({ name, cost: 4, priceBreaks: [{ from: 9, cost: 2 }] }));
  expect(quantitiesOf("item,quantity\na,0\na,60\nb 1-8,\nb 9+,12", items)).toEqual([60, 12]);
});

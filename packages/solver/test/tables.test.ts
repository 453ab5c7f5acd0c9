import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createContext, runInContext } from "node:vm";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { forecast, solve, toPlain } from "../src/index.js";
import * as tables from "../src/tables.js";

const { readCatalogue, readHistory, readItems, toLp, writePlan } = tables;
const bytesOf = (text) => new TextEncoder().encode(text);
const built = (name) => readFileSync(join(import.meta.dirname, "../dist", name), "utf8");

// Made up. Demand is 10 or 20, so the best plan is 10 of the first item, and costs 20 + 12 × 5.
const ITEMS = "name;cost;max\nnear;2,0;10\nfar;7,5;\n";
const REST = { capacity: { type: "scenarios", values: [10, 20] }, underageCost: 12, overageCost: 3 };

test("items from bytes, a buffer or text give a plan, which is written as CSV and as an LP", () => {
  for (const file of [bytesOf(ITEMS), bytesOf(ITEMS).buffer, bytesOf(`???${ITEMS}`).subarray(3), `\ufeff${ITEMS}`]) {
    const { items, columns, rows } = readItems(file);
    const problem = { items, ...REST };
    const solution = solve(problem);
    expect([solution.objective, columns.taken.name, [...rows]]).toEqual([80, "name", [2, 3]]);
    for (const plan of [solution, solution.quantities, toPlain(problem, solution)])
      expect(writePlan(problem, plan)).toMatch(/^item,quantity,.*\nnear,10,2,.*\nfar,0,7.5,.*\n$/);
    expect(writePlan(items, solution)).toBe(writePlan(problem, solution));
    expect(toLp(problem)).toMatch(/Minimize.*\+ 7.5 x2_far.*End\n$/s);
  }
});

test("an encoding can be named", () => {
  const file = Uint8Array.of(...bytesOf("name,cost\n"), 0x95, 0xc4, ...bytesOf(",2\n"));
  expect(readItems(file, { encoding: "shift_jis" }).items.name).toEqual(["米"]);
});

test("three items in equal steps are no total", () => {
  expect([...readItems("name,cost,max\nrye,1,10\noat,2,20\nspelt,3,30").items.cost]).toEqual([1, 2, 3]);
  expect(() => readItems("name,cost,max\nrye,1.2,10\noat,2,25\nall told,3.2,35")).toThrow(/row of totals/);
});

test("a question is thrown with its answers, and names no flag", () => {
  const unclear = (options) => readHistory("apples,pears\n1,2\n3,4\n", options);
  expect(unclear).toThrow(tables.QuestionError);
  expect(unclear).toThrow(/^history: (?!.*--).*"pears"/);
  expect([...unclear({ column: "pears" }).values]).toEqual([2, 4]);
});

test.for([
  [() => readItems(), "items"],
  [() => readItems(ITEMS, { sheets: 1 }), "options.sheets"],
  [() => readItems(ITEMS, { map: "cost" }), "options.map"],
  [() => readHistory(ITEMS, { column: 2 }), "options.column"],
  [() => readCatalogue(ITEMS, ITEMS, {}), "options.by"],
  [() => writePlan({ items: [{ cost: 1 }], ...REST }, [1, 2]), "quantities"],
])("a bad argument is an InputError (%#)", ([call, path]) => {
  expect(call).toThrow(expect.objectContaining({ name: "InputError", path }));
});

test("a history is summed by date, and a catalogue keeps a bad product's error in its place", () => {
  const sales = "sku,day,sold\nA,2025-03-01,3\nA,2025-03-01,1\nA,2025-03-02,5\nB,2025-03-01,many\nB,2025-03-02,2\n";
  const history = readHistory(sales.replace(/^B.*\n/gm, ""), { column: "sold", date: "day" });
  expect([[...history.values], history.column]).toEqual([[4, 5], "sold"]);
  const { products } = readCatalogue("sku,cost,on hand\nA,2,1\nB,3,0\n", sales, {
    by: "sku",
    date: "day",
    historyName: "sales.csv",
  });
  expect(products).toMatchObject([
    { code: "A", items: { cost: Float64Array.of(2) }, history: { values: history.values }, settings: { onHand: 1 } },
    { code: "B", error: { path: expect.stringContaining("sales.csv, row 5") } },
  ]);
});

test("the built file reads an xlsx with nothing of Node's, and the main entry holds no reader", () => {
  const row = (number, cell) => `<row r="${number}"><c r="A${number}" ${cell}</c></row>`;
  const workbook = zipSync({
    "_rels/.rels": strToU8(
      '<Relationships><Relationship Id="r" Type="x/officeDocument" Target="xl/workbook.xml"/></Relationships>',
    ),
    "xl/workbook.xml": strToU8('<workbook><sheets><sheet name="S" sheetId="1" r:id="r1"/></sheets></workbook>'),
    "xl/_rels/workbook.xml.rels": strToU8(
      '<Relationships><Relationship Id="r1" Type="x/worksheet" Target="s.xml"/></Relationships>',
    ),
    "xl/s.xml": strToU8(
      `<worksheet><sheetData>${row(1, 't="str"><v>cost</v>')}${row(2, "><v>2.5</v>")}</sheetData></worksheet>`,
    ),
  });
  const browser = createContext({ module: {}, TextDecoder, TextEncoder });
  runInContext(built("tables.cjs"), browser);
  expect([...browser.module.exports.readItems(workbook).items.cost]).toEqual([2.5]);
  expect(built("tables.js")).not.toMatch(/^import |from "node:/m);
  expect(built("index.js")).not.toMatch(/^\/\/ src\/(io|node)\//m);
});

test("a history's series keeps its dates and gaps for a forecast", () => {
  const { series } = readHistory("day,sold\n2025-03-01,3\n2025-03-02,5\n2025-03-04,4\n", { absent: "missing" });
  expect([[...series.values], series.start]).toEqual([[3, 5, Number.NaN, 4], "2025-03-01"]);
  const { values, ...options } = series;
  expect(forecast(values, options).from).toBe("2025-03-05");
});

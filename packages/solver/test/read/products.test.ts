// Made-up files, joined by product.
import { expect, test } from "vitest";
import { diagnosticText, isBlocking, Log } from "../../src/dataset/diagnostic.js";
import { openFiles } from "../../src/inspect/files.js";
import { offerPlanner } from "../../src/plan/offers.js";
import { readHolidays } from "../../src/read/holidays.js";
import { COMMON_WORDS } from "../../src/table/vocabulary/common.js";
import { HISTORY_WORDS } from "../../src/table/vocabulary/histories.js";
import { OFFER_WORDS } from "../../src/table/vocabulary/offers.js";
import { mergeSettings, read } from "../../src/tables.js";
import { file, plain } from "./prices/lists.js";

/** Three days of sales, up to 4 March 2026, for each key. */
const sales = (header, ...keys) =>
  [`date,${header},sold`, ...[2, 3, 4].flatMap((day) => keys.map((key) => `2026-03-0${day},${key},${day}`))].join(
    " / ",
  );
const AB = sales("sku", "A", "B");
const PRICES = "sku,supplier,case price,case size / A,Mill,24,12 / B,Farm,6,6";

const datasetOf = (files, settings) =>
  read(
    Object.entries({ history: AB, ...files }).map(([role, text]) => file(role, text)),
    settings,
  );
function questionsOf(files, settings) {
  try {
    const { diagnostics, products } = datasetOf(files, settings);
    return [...diagnostics, ...products.flatMap((product) => product.diagnostics)].filter(isBlocking);
  } catch (error) {
    if (error.questions) return error.questions;
    throw error;
  }
}
function sound(files, settings) {
  expect(questionsOf(files, settings).map((one) => diagnosticText(one))).toEqual([]);
  return datasetOf(files, settings);
}
function answering(code, id, files, settings = {}) {
  const questions = questionsOf(files, settings);
  expect(questions.map((question) => question.code)).toEqual([code]);
  return sound(files, mergeSettings(settings, questions[0].choices.find((choice) => choice.id === id).change));
}
const costsOf = ({ products }) =>
  Object.fromEntries(products.map(({ code, offers }) => [code, [...offers.items.cost]]));
const stockOf = ({ products }) => products.map(({ values }) => values.onHand);
const ordersOf = ({ products }) =>
  products.map(({ onOrder = [] }) => onOrder.map(({ quantity, due }) => [quantity, due]));

test("each product has its own offers and values, in the order of the price list", () => {
  const { products, tables } = sound({
    prices:
      "SKU,Description,supplier,price,max,Underage cost,Service level / 00123,Mug,a,2,9,12,95% / 123,Cap,a,3,,8, / 00123,Mug,b,4,,,0.95",
    history: sales("sku", "123", "00123"),
  });
  expect(products).toMatchObject([
    { code: "00123", name: "Mug", series: 1, values: { underageCost: 12, serviceLevel: 0.95 } },
    { code: "123", name: "Cap", series: 0, values: { underageCost: 8 } },
  ]);
  expect(plain(products[0].offers.items)).toEqual({ name: ["a", "b"], cost: [2, 4], max: [9, Infinity] });
  expect([...products[0].offers.rows]).toEqual([2, 4]);
  expect(tables.find(({ role }) => role === "prices").taken).toMatchObject({ by: "SKU", cost: "price" });
});

test.each([
  ["no column of products", "supplier,cost / a,2 / b,7", { A: [2, 7], B: [2, 7] }],
  ["codes under another header", "Ref,cost / B,2 / A,7", { A: [7], B: [2] }],
  ["headings and a total", "sku,name,cost / ,Dairy, / A,x,2 / B,y,7 / Total,,9", { A: [2], B: [7] }],
  ["a code for the first tier alone", "sku,from,cost / A,1,2 / ,9,1 / B,1,7", { A: [2], B: [7] }],
  ["a size in a product's name", "sku,name,cost / A,Cola 6-pack,2 / B,Cola 24-pack,7", { A: [2], B: [7] }],
])("a price list may have %s", (_, prices, costs) => expect(costsOf(sound({ prices }))).toEqual(costs));

test("beside a cost, a plain price is the selling price", () =>
  expect(sound({ prices: "SKU,Variant Price,Cost per item / A,9,2 / B,8,3" }).products[1].values).toEqual({
    sellingPrice: 8,
  }));

test("in a list of the buyer's own products, stock is not the supplier's", () => {
  const shop = sound({
    prices: "SKU,In stock?,Stock,Sale price,Regular price,Cost of goods / A,1,12,,9,3 / B,0,0,7,8,2",
  });
  expect([costsOf(shop), stockOf(shop)]).toEqual([{ A: [3], B: [2] }, [12, 0]]);
  const prices = "SKU,Cost,On hand,Committed,Available / A,2,10,3,7 / B,2,4,0,4";
  expect(questionsOf({ prices }).map(({ message }) => /"(.*?)"/.exec(message)[1])).toEqual(["Committed", "Available"]);
  for (const size of ["Weight / A,2,0.3 / B,2,0.5", "Pack size (g) / A,2,250 / B,2,500"])
    expect(
      answering("shipping-weight", "no", { prices: `SKU,Cost,${size}` }).products[0].offers.items.weight,
    ).toBeUndefined();
});

test("a price list that lacks a key serves all its values, and its stock does not", () => {
  const [history, settings] = [sales("shop,sku", "N,A", "S,A", "N,B"), { by: ["shop", "sku"] }];
  const costs = { "N / A": [24], "S / A": [24], "N / B": [6] };
  expect(costsOf(sound({ prices: PRICES, history }, settings))).toEqual(costs);
  expect(questionsOf({ prices: "sku,cost,on hand / A,1,5 / B,1,5", history }, settings)).toMatchObject([
    { code: "shared-stock" },
  ]);
  const stock = "Store,SKU,Qty / N,A,1 / S,A,2 / N,B,3";
  expect(stockOf(sound({ prices: PRICES, history, stock }, settings))).toEqual([1, 2, 3]);
});

test("a product is never bought as another's item", () => {
  const one = { by: [], files: [{ role: "history", where: ["sku=B"] }] };
  expect(costsOf(sound({ prices: PRICES }, one))).toEqual({ "": [6] });
  expect(costsOf(sound({ prices: "Product,cost / Mug,2 / Pin,1", history: sales("item", "Mug") }, { by: [] }))).toEqual(
    { "": [2] },
  );
  expect(questionsOf({ prices: "sku,supplier,cost / A,Mill,1" }, one)).toMatchObject([{ code: "which-product" }]);
  expect(
    costsOf(answering("which-product", "code2", { prices: "Item code,supplier,cost / X,a,1 / Y,b,2" }, one)),
  ).toEqual({ "": [2] });
  expect(questionsOf({ prices: "item code,supplier,cost / X,Mill,1 / Y,Depot,4" }, { by: ["sku"] })).toMatchObject([
    { code: "key-column" },
  ]);
  expect(questionsOf({ prices: "Product,cost / Mug,1 / Cap,4" }, { by: ["sku"] })).toMatchObject([
    { code: "key-column" },
  ]);
  expect(costsOf(answering("row-without-code", "skip", { prices: "sku,cost / A,2 / ,1 / B,3" }))).toEqual({
    A: [2],
    B: [3],
  });
});

test("a product's fault is its own, and no product is dropped", () => {
  const { products } = datasetOf(
    {
      prices: "sku,cost,on hand,fill rate / A,1,, / B,tbc,, / D,1,3, / E,1,,95 / 007,1,,",
      history: "sku,on hand,w1,w2,w3 / A,5,1,2,3 / B,,1,2,3 / D,4,1,2,3 / E,,1,2,3 / 7,,1,2,3",
    },
    { by: ["sku"] },
  );
  expect(products[0].values).toEqual({ onHand: 5 });
  expect(
    products.map(({ diagnostics }) =>
      diagnostics
        .filter(isBlocking)
        .map((one) => diagnosticText(one))
        .join(),
    ),
  ).toEqual([
    "",
    ...[
      'prices.csv, row 3, column "cost": found "tbc"',
      'history.csv, row 4, column "on hand": found 4, but prices.csv, row 4, column "on hand" has 3',
      'prices.csv, row 5, column "fill rate": found 95',
      'history.csv: no row has the product "007", so it has no history. If "7" is the same product',
      'prices.csv: no row has the product "7", so it has no items',
    ].map((error) => expect.stringContaining(error)),
  ]);
});

test("prices that are all below the selling price are a piece's, and one that is not waits alone", () => {
  const codes = [..."ABCDEF"];
  const rows = codes.map((code) => `${code},${code === "F" ? 30 : 2},12,5`);
  const files = { prices: ["sku,cost,pack,selling price", ...rows].join(" / "), history: sales("sku", ...codes) };
  expect(datasetOf(files).products.map(({ diagnostics }) => diagnostics.some(isBlocking))).toEqual(
    codes.map((code) => code === "F"),
  );
  expect(costsOf(answering("price-basis", "pack", files))).toMatchObject({ A: [24], F: [30] });
});

test("a list in another measure than the history is converted", () => {
  const history = "date,sold (g) / 2026-03-02,500 / 2026-03-03,700";
  expect(plain(sound({ prices: "Price per kg,Available (kg) / 8,2", history }).products[0].offers.items)).toEqual({
    cost: [8],
    weight: [1000],
    max: [2],
  });
});

test("terms that repeat on a supplier's rows are the supplier's, and a single decision asks about them", () => {
  const prices = "sku,supplier,cost,Delivery fee,Minimum order value / A,Mill,1,25,250 / B,mill,2,25, / B,Farm,2,9,";
  const dataset = sound({ prices });
  expect(dataset.suppliers).toMatchObject([
    { name: "Mill", fixedCost: 25, minOrderValue: 250, isShared: true },
    { name: "Farm", fixedCost: 9 },
  ]);
  const feesWith = (answers) => {
    const log = new Log(answers);
    const { items } = offerPlanner(dataset, {}, log)(dataset.products[1], undefined, log);
    return [log.diagnostics.map(({ message }) => message).join(), [...items.fixedCost], items.minOrder?.[0] ?? 0];
  };
  expect(feesWith({})[0]).toMatch(/"Mill" is for its whole order.*reordering/);
  expect(feesWith({ "order-terms": "ignore" })).toEqual(["", [0, 9], 0]);
  expect(feesWith({ "order-terms": "each" })).toEqual(["", [25, 9], 125]);
});

test.each(["Delivery fee / A,Mill,1,25 / B,Mill,2,30", "Set-up cost / A,Mill,1,25 / B,Mill,2,25"])(
  "%j is each product's own",
  (text) => {
    const { suppliers, products } = sound({ prices: `sku,supplier,cost,${text}` });
    expect([suppliers[0].fixedCost, products[0].offers.items.fixedCost[0]]).toEqual([undefined, 25]);
  },
);

test("a minimum order that is the same for all of a supplier's products may be money", () => {
  const prices = "sku,supplier,cost,Min order / A,Mill,1,250 / B,Mill,2,250";
  expect(answering("unknown-column", "minOrderValue", { prices }).suppliers[0].minOrderValue).toBe(250);
  for (const clear of [prices.replace("Min order", "Min order qty"), prices.replace("250", "100")])
    sound({ prices: clear });
});

test("a file of suppliers gives their terms, by name or by code", () => {
  const suppliers =
    "Supplier,Lead time,Delivery fee,Free delivery over,Min order (£) / MILL,2 weeks,9,100, / Farm,3,,,50";
  const dataset = sound({ prices: PRICES, suppliers });
  expect(dataset.suppliers).toMatchObject([{ leadTime: 14, fixedCost: 9, freeOver: 100 }, { minOrderValue: 50 }]);
  expect(dataset.products.map(({ offers }) => offers.leadTime[0])).toEqual([14, 3]);
  const coded = sound({
    prices: "sku,Vendor no,cost / A,V1,1 / B,V2,1",
    suppliers: "No,Name,Lead time / V2,Farm,3 / V1,Mill,5",
  });
  expect(coded.products.map(({ offers }) => coded.suppliers[offers.supplier[0]])).toMatchObject([
    { name: "Mill", leadTime: 5 },
    { name: "Farm" },
  ]);
  expect(questionsOf({ prices: PRICES, suppliers: "supplier,lead time / Mill,2 / Farm Ltd,3" })).toMatchObject([
    { code: "unknown-supplier" },
  ]);
  expect(
    answering("unknown-column", "minOrderValue", { prices: PRICES, suppliers: "supplier,Minimum / Mill,200 / Farm," })
      .suppliers[0].minOrderValue,
  ).toBe(200);
});

test.each([
  ["sku,stock / B,4 / A,-2 / Z,9", [-2, 4]],
  ["Code,Description,Quantity,Unit cost,Value / A,Mug,3,2,6 / B,Cap,4,1,4 / Total,,7,,10", [3, 4]],
  ["sku,Bin,Qty / A,1a,3 / A,2b,4", [7, undefined]],
  ["sku,date,count / A,2026-02-01,9 / A,2026-03-04,3 / B,2026-03-05,4", [3, 4]],
  ["sku,Stock (cases) / A,2 / B,1.5", [24, 9]],
])("the stock in %j is read", (stock, counts) => {
  const dataset = sound({ prices: PRICES, stock });
  expect(stockOf(dataset)).toEqual(counts);
  expect(dataset.diagnostics.map(({ code }) => code)).not.toContain("old-stock-count");
});

test("a count that is older than the sales is pointed out, and a code that lost its zeros is an error", () => {
  const { diagnostics } = sound({ prices: PRICES, stock: "sku,on hand,Counted on / A,3,2026-02-20 / B,4,2026-03-04" });
  expect(diagnostics.find(({ code }) => code === "old-stock-count").message).toMatch(
    /2026-02-20.*2026-03-04 \(1 product\)/,
  );
  const files = { prices: "sku,cost / 007,1 / B,1", history: sales("sku", "007", "B"), stock: "sku,stock / 7,3 / B,4" };
  expect(questionsOf(files)).toMatchObject([{ code: "no-stock" }]);
});

test.each([
  [
    "sku,qty,due / A,24,2026-03-09 / A,12,",
    [
      [
        [24, "2026-03-09"],
        [12, undefined],
      ],
      [],
    ],
  ],
  [
    "PO,SKU,Order date,Ordered,Received,ETA / 1,A,2026-03-01,36,12,13/03/2026 / 2,B,2026-03-01,6,6,14/03/2026",
    [[[24, "2026-03-13"]], []],
  ],
  ["sku,Qty ordered,Qty received,Outstanding / A,36,12,24", [[[24, undefined]], []]],
  [
    "sku,qty,status / A,12,Cancelled / A,24,Open / B,6,Received / B,12,Partially received",
    [[[24, undefined]], [[12, undefined]]],
  ],
  ["code,packs,pack size,units,price,value / A,2,12,24,24,48", [[[24, undefined]], []]],
  ["sku,Cases ordered / A,2", [[[24, undefined]], []]],
])("the open orders in %j are read", (onOrder, orders) =>
  expect(ordersOf(sound({ prices: PRICES, onOrder }))).toEqual(orders),
);

test("open orders that may count packs, or whose date may be any, are a question", () => {
  expect(ordersOf(answering("quantity-unit", "packs", { prices: PRICES, onOrder: "sku,qty / A,2 / B,6" }))).toEqual([
    [[24, undefined]],
    [[36, undefined]],
  ]);
  expect(
    ordersOf(answering("due-date", "due", { prices: PRICES, onOrder: "sku,qty,date / A,12,2026-03-09" }))[0],
  ).toEqual([[12, "2026-03-09"]]);
});

test("a header alone is no open order, and files in each other's role are a question", () => {
  for (const onOrder of ["code,supplier,units,due", "Art,Menge"])
    expect(ordersOf(sound({ prices: PRICES, onOrder }))).toEqual([[], []]);
  const swapped = { prices: PRICES, onOrder: "sku,on hand / A,12", stock: "sku,units,due / A,12,2026-03-09" };
  expect(questionsOf(swapped).map(({ code }) => code)).toEqual(["file-role", "file-role"]);
  expect(() => datasetOf({ prices: PRICES, stock: "sku,stock / X,1" })).toThrow(
    "no row has a product of the other files",
  );
});

test("what is not understood is never taken for nothing", () => {
  expect(questionsOf({ prices: PRICES, onOrder: "sku,qty,due / A,,2026-03-09 / B,6," })).toMatchObject([
    { place: 'onOrder.csv, row 2, column "qty"' },
  ]);
  expect(() => datasetOf({ prices: PRICES, suppliers: "supplier,lead time / Mill,#DIV/0! / Farm,2" })).toThrow(
    'found "#DIV/0!"',
  );
  expect(sound({ prices: PRICES, stock: "sku,stock / A,n/a / B,2" }).products[0].diagnostics).toMatchObject([
    { code: "no-stock-row" },
  ]);
});

test("with no history, the products are the price list's", () =>
  expect(costsOf(read([file("prices", PRICES)]))).toEqual({ A: [24], B: [6] }));

test.each(
  Object.entries({
    prices: [
      PRICES,
      "Supplier,1+,100+ / a,3,2",
      "name,10,50,200 / a,4,3,2",
      "job,profit,hours / a,9,2",
      "sku,cost,on hand,on order / A,2,3,4",
      "Vendor,Product,Quantity,Price / a,Jam,500,3",
      "Supplier,Price,Valid from,Valid to / a,2,2026-01-01,2026-12-31 / b,3,2026-02-01,2026-11-30",
      "SKU,Supplier,Cost,Last updated / A,a,2,2026-01-01 / B,b,3,2026-02-01",
    ],
    history: [
      AB,
      "sold / 4 / 5",
      "4 / 5 / 7",
      "north,south / 4,5 / 6,7",
      "sku,price,Jan,Feb,Mar / A,2,4,5,6",
      "sku,1,2,3,4 / A,2,4,5,6",
      "Date,Item,Qty,Price / 2026-03-02,Rye,1,3 / 2026-03-03,Rye,2,3",
      "Date,Item / 2026-03-02,Rye / 2026-03-02,Bun / 2026-03-03,Rye",
      "date,sold,closing stock / 2026-03-02,4,9 / 2026-03-03,5,4",
      "Order no,Order date,Due date,SKU,Qty,Customer / 1,2026-03-02,2026-03-09,A,4,x / 2,2026-03-03,2026-03-09,A,4,y",
    ],
    stock: [
      "sku,on hand / A,3",
      "Code,Name,Stock,Counted on / A,Mug,3,2026-03-01 / B,Cap,4,2026-03-02",
      "date,sku,stock / 2026-03-01,A,3 / 2026-03-01,B,4",
    ],
    onOrder: [
      "code,supplier,units,due / A,a,3,2026-03-09",
      "sku,on order / A,3",
      "PO number,SKU,Qty,Unit cost / 1,A,3,2",
    ],
    suppliers: ["supplier,lead time,delivery fee / a,2,9", "Vendor,Shipping cost,Minimum order value / a,2,90"],
    holidays: ["date,name / 2026-12-25,Christmas / 2026-01-01,New Year", "Holiday,Date,Year / Easter,2026-04-05,2026"],
  }).flatMap(([role, texts]) => texts.map((text) => [text, role])),
)("%j is guessed to be %s", (text, role) =>
  expect(openFiles([{ name: "export.csv", data: file("", text).data }], {}, new Log())[0].settings.role).toBe(role),
);

test("a file's name decides where its columns do not", () => {
  const roleOf = (name) => openFiles([{ name, data: "sku,qty\nA,3\nB,4" }], {}, new Log())[0].settings.role;
  expect(["in/stock-march.csv", "open orders.csv", "sales.csv"].map(roleOf)).toEqual(["stock", "onOrder", "history"]);
});

test("holidays have dates and names", () => {
  const frames = openFiles(
    [file("holidays", "Day,Date,Name / Fri,25/12/2026,Christmas / Fri,02/01/2026,")],
    {},
    new Log(),
  );
  expect(readHolidays(frames)).toEqual([
    { date: "2026-12-25", name: "Christmas" },
    { date: "2026-01-02", name: "Holiday" },
  ]);
});

test("a role may be typed in any case", () => {
  const stockWith = (role) =>
    stockOf(read([file("prices", "cost,left / 2,5")], { files: [{ columns: { [role]: "left" } }] }));
  expect(["on-hand", "On hand"].map(stockWith)).toEqual([[5], [5]]);
  expect(() => stockWith("cots")).toThrow("the nearest is cost");
});

test("no two parts of the vocabulary share a meaning's name", () => {
  const names = [COMMON_WORDS, HISTORY_WORDS, OFFER_WORDS].flatMap(Object.keys);
  expect(names.filter((name, i) => names.indexOf(name) !== i)).toEqual([]);
});

test("a bad cell is its product's error, also where no other product has the list's fee", () => {
  const faults = questionsOf({ prices: "sku,cost,delivery fee / A,x,20 / B,y,20" });
  expect(faults.map(({ code }) => code)).toEqual(["bad-cell", "bad-cell"]);
});

test("ditto marks give a row the product and the supplier above", () => {
  const dataset = sound({ prices: "sku,supplier,cost,delivery fee / A,Mill,2,20 / '',Farm,3,9 / B,'',4,9" });
  expect(costsOf(dataset)).toEqual({ A: [2, 3], B: [4] });
  expect(dataset.suppliers).toMatchObject([
    { name: "Mill", fixedCost: 20 },
    { name: "Farm", fixedCost: 9, isShared: true },
  ]);
});

test.each([
  { prices: "sku,cost / A.,2 / B,3" },
  { prices: PRICES, stock: "sku,on hand / A.,2 / B,3" },
  { prices: PRICES, onOrder: "sku,on order / A.,24 / B,6" },
])("a code that differs by a full stop is named: %j", (files) =>
  expect(questionsOf(files).at(-1).message).toContain('If "A." is the same product, spell both alike.'),
);

test("a supplier is the same with a full stop", () => {
  const { suppliers } = sound({ prices: PRICES, suppliers: "supplier,delivery fee / Mill.,20 / Farm,9" });
  expect(suppliers.map(({ fixedCost }) => fixedCost)).toEqual([20, 9]);
});

test("thousands in a column of units are a question", () => {
  const stock = { prices: PRICES, stock: "sku,on hand,unit / A,1.5,000s / B,2,000s" };
  expect(stockOf(answering("scale", "multiply", stock))).toEqual([1500, 2000]);
  const history = "date,sold,unit / 2026-03-02,4.5,000s / 2026-03-03,5,000s";
  const { demand } = answering("scale", "multiply", { prices: "supplier,cost / Mill,2", history });
  expect([...demand.values]).toEqual([4500, 5000]);
  const [mixed] = questionsOf({ prices: PRICES, stock: "sku,on hand,unit / A,1.5,000s / B,2,each" });
  expect(mixed.message).toContain("Write all in one unit.");
});

test("cases in a column of units are a question where the product comes in packs", () => {
  const stock = "sku,on hand,UOM / A,2,case / B,5,each";
  expect(stockOf(answering("quantity-unit", "packs", { prices: PRICES, stock }))).toEqual([24, 5]);
  expect(stockOf(sound({ prices: "sku,cost / A,2 / B,3", stock }))).toEqual([2, 5]);
  const orders = answering("quantity-unit", "packs", {
    prices: PRICES,
    onOrder: "sku,ordered,UOM / A,12,case / B,5,each",
  });
  expect(orders.products.map(({ onOrder }) => onOrder[0].quantity)).toEqual([144, 5]);
  const mixed = { prices: PRICES, stock: "sku,on hand,UOM,bin / A,2,case,x / A,5,each,y / B,1,each,x" };
  expect(questionsOf(mixed, { answers: { "quantity-unit": "packs" } })[0].message).toContain("Write all in one unit.");
});

test("a supplier that the two files spell differently is a question, also where the price list has terms", () => {
  const prices = "sku,supplier,cost,lead time / A,Mill,2,3 / B,Farm,3,4";
  const codes = (suppliers) => questionsOf({ prices, suppliers }).map(({ code }) => code);
  expect(codes("supplier,delivery fee / Mill Ltd,20 / Farm,9")).toEqual(["unknown-supplier"]);
  expect(codes("supplier,delivery fee / Farm,9")).toEqual([]);
});

test.each(["A\0", "\x1b[1mA\x1b[0m", "<b>A</b>", "**A**"])("a count of %j is not lost without a word", (code) => {
  const files = { prices: PRICES, stock: new TextEncoder().encode(`sku,on hand\nB,3\n${code},2`) };
  expect(questionsOf(files)).toMatchObject([
    { code: "no-stock", message: expect.stringContaining("spell both alike") },
  ]);
});

test("the fence of a table that was copied from Markdown is no row", () => {
  const fenced = (text) => `\`\`\`csv / ${text} / \`\`\``;
  const { suppliers } = sound({
    prices: fenced(PRICES),
    suppliers: fenced("supplier,delivery fee / Mill,20 / Farm,9"),
  });
  expect(suppliers.map(({ name }) => name)).toEqual(["Mill", "Farm"]);
});

import { expect, test } from "vitest";
import { byDay, catalogue, DAILY, daily, day, history, refusal } from "./made-up.js";

const ORDERS = [
  "Name,Financial Status,Paid at,Created at,Lineitem quantity,Lineitem sku,Shop",
  `#1,paid,${day(1)},${day(0)} 09:10:00 -0500,2,MUG,north`,
  `#1,,,${day(0)} 09:10:00 -0500,1,CAP,north`,
  `#2,paid,${day(1)},${day(1)} 23:40:00 -0500,3,CAP,south`,
  `#3,paid,${day(2)},${day(2)} 10:00:00 -0500,4,MUG,south`,
  `#4,partially_refunded,${day(3)},${day(2)} 11:00:00 -0500,5,MUG,north`,
  `#5,refunded,${day(3)},${day(2)} 11:30:00 -0500,50,CAP,north`,
  `#5,,,${day(2)} 11:30:00 -0500,50,MUG,north`,
  `#6,paid,${day(3)},${day(3)} 11:00:00 -0500,6,BAG,north`,
];
const orders = (...where) => history(ORDERS, { where, answers: { "pooled:Shop": "sum" } });

test.each([
  [["Lineitem sku=MUG"], [2, 0, 9, 0]],
  [["lineitem_sku = mug"], [2, 0, 9, 0]],
  [
    ["Lineitem sku=MUG", "Shop=north"],
    [2, 0, 5, 0],
  ],
])("%j picks rows, and the others' dates are zeros", (where, values) => {
  expect(orders(...where)).toMatchObject({ values, asked: [] });
});

test("what a condition leaves constant is known to the other files", () => {
  expect(orders("Lineitem sku=mug").constants).toEqual([{ header: "Lineitem sku", text: "MUG" }]);
});

test("a condition that picks whole dates makes no zeros of the others", () => {
  const rows = [0, 1, 2, 3].map((t) => `${day(t)},${t < 2 ? "old" : "new"},${5 + t}`);
  expect(history(["date,till,sold", rows], { where: ["till=old"] }).values).toEqual([5, 6]);
});

test.each([
  [["Lineitem sku=HAT"], 'has no "HAT". It has "MUG", "CAP" and "BAG"'],
  [["MUG"], "it must be COLUMN=VALUE"],
  [["colour=red"], 'no column "colour"'],
  [["Lineitem sku=BAG", "Shop=south"], "no row meets"],
])("the condition %j is refused", (where, message) => expect(refusal(() => orders(...where))).toContain(message));

test("a condition on the products leaves the others out of a catalogue", () => {
  const { products, isLeftOut } = catalogue("sku,kind,sold\nA,tea,1\nB,jam,2", { where: ["kind=jam"] });
  expect([Object.keys(products), ["A", "B", "C"].map((code) => isLeftOut([code]))]).toEqual([
    ["B"],
    [true, false, false],
  ]);
});

test.each([
  ["sku", ["MUG", "CAP"], true],
  ["flavour", ["lime", "plum"], true],
  ["coffee_name", ["Mocha", "Latte"], true],
  ["Store", [1, 2], true],
  ["Dept", [1, 2], true],
  ["hour", [9, 10], false],
  ["Region", ["east", "west"], true],
  ["Time", ["10:00", "11:00"], false],
  ["Shift", ["early", "late"], false],
])("two rows a day that differ in %s", (header, keys, isAsked) => {
  const lines = byDay(`date,${header},sold`, (date, value) => [`${date},${keys[0]},${value}`, `${date},${keys[1]},1`]);
  expect(history(lines).asked).toEqual(isAsked ? ["pooled"] : []);
  expect(history(lines, { answers: { pooled: "sum" } })).toMatchObject({
    values: DAILY.map((value) => value + 1),
    asked: [],
  });
  expect(history(lines, { where: [`${header}=${keys[0]}`] })).toMatchObject({ values: DAILY, asked: [] });
});

test("a catalogue's shops are a question, and may be part of the key", () => {
  const lines = byDay("date,store,sku,sold", (date, value) => [
    `${date},N,A,${value}`,
    `${date},S,A,1`,
    `${date},S,B,2`,
  ]);
  const { choices } = catalogue(lines).diagnostics.find(({ code }) => code === "pooled");
  const { products, asked } = catalogue(lines, choices.find(({ id }) => id === "apart").change);
  expect([Object.keys(products), products["N/A"].values, asked]).toEqual([["N/A", "S/A", "S/B"], DAILY, []]);
});

test.each([
  ["status", "completed", "Cancelled"],
  ["Order Status", "Shipped", "Refunded"],
  ["Void?", "false", "true"],
  ["Cancelled at", "", "2024-03-01 10:00"],
  ["is_deleted", "N", "Y"],
  ["Version", "Actual", "Budget"],
  ["Movement type", "Sale", "Goods receipt"],
  ["Entry Type", "Sale", "Positive Adjmt."],
  ["status", "sold", "received"],
  ["note", "", "cancelled"],
  ["transaction", "Sale", "Restock"],
  ["is_forecast", 0, 1],
  ["Direction", "OUT", "IN"],
  ["BwA", 601, 101],
  ["S/H", "H", "S"],
  ["Debit/Credit Ind.", "C", "D"],
])("%s leaves out the rows that are no sales", (header, sale, other) => {
  const lines = byDay(`date,${header},qty`, (date, value, t) => [
    `${date},${sale},${value}`,
    t % 4 ? [] : `${date},${other},40`,
  ]);
  expect(history(lines)).toMatchObject({ values: DAILY, asked: [], said: expect.stringContaining("6 rows") });
});

test.each([
  ["Payment type", ["cash", "bank transfer"]],
  ["Order type", ["Dine in", "Take out"]],
  ["Status", ["received", "complete"]],
  ["Product type", ["Test kit", "Test kit"]],
  ["Cancellations", [0, 1]],
  ["Type", ["Receipt", "Receipt"]],
])("%s leaves nothing out", (header, texts) => {
  const lines = byDay(`date,${header},qty`, (date, value, t) => `${date},${texts[t % 2]},${value}`);
  expect(history(lines)).toMatchObject({ values: DAILY, asked: [] });
});

test("planned rows do not lengthen the history", () => {
  const rows = daily().map((row, t) => `${row},${t < 15 ? "Actual" : "Forecast"}`);
  expect(history(["date,qty,Version", rows]).values).toEqual(DAILY.slice(0, 15));
});

test.each([["Return,3"], ["Return,-3"], ["Void,-3"]])("a row of %s takes its sale back", (cells) => {
  const lines = [byDay("date,type,qty", (date, value) => `${date},Sale,${value}`), `${day(2)},${cells}`];
  expect(history(lines)).toMatchObject({ values: DAILY.with(2, 19), asked: [] });
});

test("kinds of row that are not known are a question", () => {
  const lines = byDay("date,type,qty", (date, value, t) => `${date},${t % 5 ? "Pick" : "Purchase"},${value}`);
  expect(history(lines).asked).toEqual(["row-kinds"]);
});

test("mixed units hold back only their product", () => {
  const { A, B } = catalogue(["sku,sold,Unit", "A,4,EA", "A,2,CS", "B,5,EA", "B,5,pcs"]).products;
  expect([A.asked, B.asked]).toEqual([["mixed-units"], []]);
  expect(history(["sold", "4 Nos", "2 Box"], { demand: "sold" }).asked).toEqual(["mixed-units"]);
  expect(history(["date,sold,unit", `${day(0)},4,Kilos`]).demand.unit).toBe("kg");
});

test("a row with no product is left out, and its date with it", () => {
  const rows = [daily().map((row) => `A,${row}`), `,${day(0)},1`, `,${day(29)},`, `(blank),${day(3)},7`];
  const { products, said } = catalogue(["sku,day,sold", rows]);
  expect(products).toEqual({ A: expect.objectContaining({ values: DAILY, asked: [] }) });
  expect(said).toContain('row 23, column "sku": 3 rows with no "sku" left out');
});

test("a pivot table names each product, or each date, once", () => {
  const rows = [`A,${day(0)},4`, `,${day(1)},5`, "A Total,,9", `B,${day(0)},1`, `,${day(1)},2`, "B Total,,3"];
  expect(catalogue(["sku,day,sold", rows]).products).toEqual({
    A: expect.objectContaining({ values: [4, 5], asked: [] }),
    B: expect.objectContaining({ values: [1, 2] }),
  });
  expect(history(["product,day,sold", rows], { where: ["product=B"] }).values).toEqual([1, 2]);
  const dates = byDay("date,sku,qty", (date, value) => [`${date},A,3`, `,B,${value}`]);
  expect(catalogue(dates).products.B.values).toEqual(DAILY);
});

test.each([
  ["the codes that the price list has", "date,Article,Colour,qty", "Ref,cost\nA1,2\nB2,3", ["Article"]],
  ["the names that it has", "date,what,sku,qty", "Product,cost\nA1,2\nB2,3", ["what"]],
  ["the header alone", "date,Item no,note,qty", "supplier,cost\nMill,2", ["Item no"]],
])("with no key named, %s show it", (_, header, prices, by) => {
  const lines = byDay(header, (date, value) => [`${date},A1,x,${value}`, `${date},B2,x,1`]);
  expect(catalogue(lines, { by: undefined }, prices)).toMatchObject({ by, products: { A1: { values: DAILY } } });
});

test("a product has its name, and a fault of its own", () => {
  const { A, B } = catalogue("sku,Product name,day,sold\nA,Mug,1,4\nB,Cap,1,lots\nA,Mug (new),2,5").products;
  expect(A).toMatchObject({ name: "Mug", values: [4, 5], asked: [] });
  expect(B.said).toContain('row 3, column "sold": found "lots"');
});

test.each([
  ["part,sold\nA,1", 'there is no column "sku"'],
  ["sku,sold\n,1\n,2", "names a product"],
  ["sku,sold\nTotal,5", "names a product"],
  ["sku,rye,wheat\nA,1,2\nA,1,2", "could each be the demand"],
])("%j is a fault of the whole file", (text, message) => expect(refusal(() => catalogue(text))).toContain(message));

test("a column of kinds can be named, or switched off", () => {
  const linesOf = (header) => byDay(`date,${header},qty`, (date, value) => [`${date},sale,${value}`, `${date},void,1`]);
  expect(history(linesOf("what"), { columns: { rowKind: "what" } })).toMatchObject({ values: DAILY, asked: [] });
  const all = history(linesOf("status"), { columns: { rowKind: null } });
  expect(all).toMatchObject({ values: DAILY.map((value) => value + 1), asked: [] });
});

test("rows that balance the others as deliveries do are a question, and a large category or a promotion is not", () => {
  const ledger = byDay("date,rodzaj,qty", (date, value, t) => [`${date},WZ,${value}`, t % 7 ? [] : `${date},PZ,120`]);
  expect(history(ledger).asked).toEqual(["row-kinds"]);
  expect(history(ledger, { where: ["rodzaj=WZ"] })).toMatchObject({ values: DAILY, asked: [] });
  const market = byDay("date,venue,qty", (date, value, t) => (t % 7 ? `${date},yard,${value}` : `${date},fair,100`));
  expect(history(market).asked).toEqual([]);
  const rowsOf = (date, value) =>
    [..."ABCDEF"].map((code, i) => `${date},${code},${i ? "tea" : "jam"},${i ? value + i * i : 7 * value}`);
  expect(catalogue(byDay("date,sku,group,qty", rowsOf)).asked).toEqual([]);
});

test("a till's products are known by their prices, or by the price list's names", () => {
  const rowsOf = (price) => (date, value) =>
    ["Mocha", "Mocha", "Latte"].map((name) => `${date},${name},${value},${price(name)}`);
  expect(
    history(
      byDay(
        "date,what,qty,price",
        rowsOf((name) => (name === "Mocha" ? 4 : 3)),
      ),
    ).asked,
  ).toEqual(["pooled"]);
  const alike = byDay(
    "date,what,qty,price",
    rowsOf(() => 4),
  );
  expect(catalogue(alike, { by: [] }, "product,cost\nMocha,1\nLatte,1").asked).toContain("pooled");
});

test("a name in another letter case is the same product, and such a code is a question", () => {
  const linesOf = (header) =>
    byDay(`date,${header},sold`, (date, value, t) => `${date},${t % 5 ? "Rye loaf" : "rye  LOAF"},${value}`);
  const one = { "Rye loaf": expect.objectContaining({ values: DAILY, asked: [] }) };
  expect(catalogue(linesOf("product"), { by: undefined }).products).toEqual(one);
  expect(catalogue(linesOf("sku")).asked).toEqual(["spellings"]);
  expect(catalogue(linesOf("sku"), { answers: { spellings: "same" } }).products).toEqual(one);
  expect(catalogue(linesOf("sku"), { answers: { spellings: "apart" } }).series).toHaveLength(2);
});

test("an empty column of codes is no key", () => {
  const lines = byDay("date,sku,item,sold", (date, value) => `${date},,Rye,${value}`);
  expect(catalogue(lines, { by: undefined }).by).toEqual(["item"]);
});

import { expect, test } from "vitest";
import { byDay, catalogue, DAILY, daily, day, history, refusal } from "./made-up.js";

const clean = (values = DAILY) => ({ values, asked: [] });

test.each([
  ["no header", "4\n5.5\n6", {}],
  ["no header, and decimal commas", "4\n5,5\n6", {}],
  ["one column with decimal commas", "bread\n4,0\n5,5\n6,0", {}],
  ["a title over one column", "Shop 2\nbread\n4\n5.5\n6", {}],
  ["a title over no header", "Bread\n2024-01-01,4\n2024-01-02,5.5\n2024-01-03,6", {}],
  ["a title that is a synonym", "Sales\ndate,bread\n2024-01-01,4\n2024-01-02,5.5\n2024-01-03,6", {}],
  ["numbers above the header", "Shop,12\nday,bread\nMon,4\nTue,5.5\nWed,6", {}],
  ["a synonym among other numbers", "temp,Units sold\n20,4\n21,5.5\n22,6", {}],
  ["one plausible column", "week,sku,bread\n1,7,4\n2,7,5.5\n3,7,6", {}],
  ["a header that is a number", "Year,Period,1,2\n2020,1,9,4\n2020,2,9,5.5\n2020,3,9,6", { demand: "2" }],
  ["headers that are all numbers", "101,102\n9,4\n9,5.5\n9,6", { demand: "102" }],
  ["a column's letter", "9,4\n9,5.5\n9,6", { demand: "B" }],
  ["a header in another case", "a,Rye Bread\n9,4\n9,5.5\n9,6", { demand: "rye_bread" }],
  ["a header that wraps", '"Week\r\nof year","Sold\n(units)"\n1,4\n2,5.5\n3,6', {}],
])("%s", (_, text, options) => expect(history(text, options)).toMatchObject(clean([4, 5.5, 6])));

test.each([
  ["Sales,Net items sold", (value) => `$9.50,${value}`],
  ["orders,net_quantity", (value) => `3,${value}`],
  ["Gross quantity,Net quantity,Returned quantity", (value) => `${value + 1},${value},1`],
  ["Weekly_Sales,Temperature,Fuel_Price,CPI", (value) => `${value},42.3,2.57,211.09`],
  ["Sales,Customers,Open", (value) => `${value},5,1`],
  ["Sales,loaves", (value) => `${value * 2}.75,${value}`],
  ["Qty,UOM,Stock Qty", (value, t) => (t % 2 ? `${value},Nos,${value}` : `${value / 2},Pair,${value}`)],
  ["Qty sold,Stock qty", (value) => `${value},300`],
  ["Particulars,Quantity", (value) => `Cash,${value} Nos`],
  ["Amount sold,Cost of goods sold", (value) => `${value},${2 * value}`],
  ["value", (value) => value],
  ["No. sold,No. of tables", (value) => `${value},9`],
  ["Qty in,Qty out", (value) => `40,${value}`],
  ["Quantity (- Refund),Item cost", (value) => `${value},4`],
  ["loaves,price,sales", (value) => `${value},3,${3 * value}`],
  ["customers", (value) => value],
  ["Amount", (value) => value],
  ["y", (value) => value],
  ["Units sold per day", (value) => value],
  ["line,loaves", (value, t) => `${t + 1},${value}`],
  ["Menge,Umsatz", (value) => `${value},${3 * value}`],
  ["Qty,Unit price,Line total", (value) => `${value},2,${2 * value}`],
])("the demand among %s", (headers, cellsOf) => {
  expect(history(byDay(`date,${headers}`, (date, value, t) => `${date},${cellsOf(value, t)}`))).toMatchObject(clean());
});

test.each([
  ["Sales ($)", String],
  ["revenue", String],
  ["sales", (value) => `€${value}`],
  ["Sales", (value) => `${value}.45`],
  ["Total", (value) => `${value}.50`],
  ["Sales value", String],
])("%s is money, and is the demand only if the user says so", (header, written) => {
  const lines = [`date,${header}`, daily(DAILY.map(written))];
  expect(refusal(() => history(lines))).toContain("holds money");
  expect(history(lines, { demand: header }).values.map(Math.floor)).toEqual(DAILY);
});

const sales = (header, cellsOf) => {
  let n = 0;
  const timeOf = (i) => `${10 + (i >> 2)}:${10 + ((7 * n) % 50)}`;
  return byDay(header, (date, value) => Array.from({ length: value }, (_, i) => cellsOf(date, timeOf(i), n++)));
};

test.each([
  ["Date,Time,Transaction,Item", (date, time, n) => `${date},${time},${n >> 1},Rye`],
  ["date,Bon,item", (date, _, n) => `${date},${5000 + n},Rye`],
  ["when,ref", (date, time, n) => `${date} ${time},${(7919 * n) % 1009}`],
  ["datetime,cash_type,money", (date, time, n) => `${date} ${time},${n % 3 ? "card" : "cash"},4.2`],
  ["Order date,Order ID,Amount", (date, _, n) => `${date},SO-${n},4.20`],
  ["date,item", (date) => `${date},Rye`],
  ["date,till,item,price", (date, _, n) => `${date},${n % 3},Rye,4.20`],
  ["date,time,item,Weekdaysort", (date, time) => `${date},${time},Rye,${new Date(date).getUTCDay()}`],
  ["timestamp", (date, time) => `${date}T${time}:00Z`],
])("the rows of %s are counted", (header, cellsOf) => expect(history(sales(header, cellsOf))).toMatchObject(clean()));

test("a till's number of no known meaning is a question", () => {
  const lines = sales("date,time,lane,item", (date, time, n) => `${date},${time},${1 + (n % 3)},Rye`);
  expect(refusal(() => history(lines))).toContain('"lane" could be the demand, or each row may be one sale');
});

test("rows that may be sales or not are a question, and can be counted", () => {
  const lines = sales("date,revenue", (date) => `${date},4.20`);
  expect(refusal(() => history(lines))).toContain("the rows are counted");
  expect(history(lines, { demand: null })).toMatchObject(clean());
});

test.each([
  ["sold out", (isOut) => (isOut ? "yes" : "")],
  ["Stockout hours", (isOut) => (isOut ? 2.5 : 0)],
  ["Lost sales", (isOut) => (isOut ? 4 : 0)],
  ["Sold out at", (isOut) => (isOut ? "14:30" : "")],
  ["In stock", (isOut) => (isOut ? "no" : "yes")],
  ["in_stock", (isOut) => (isOut ? "False" : "True")],
  ["Availability", (isOut) => (isOut ? "Out of stock" : "In stock")],
  ["Remark", (isOut) => (isOut ? "sold out" : "")],
  ["Closing stock", (isOut) => (isOut ? 0 : 12)],
  ["Stock at end of day", (isOut) => (isOut ? 0 : 12)],
  ["Stock added", (isOut) => (isOut ? 50 : 0), false],
  ["Units left", (isOut) => (isOut ? 0 : 3)],
  ["Qty on hand", (isOut) => (isOut ? -1 : 3)],
  ["Waste", (isOut) => (isOut ? 0 : 3), false],
  ["Baked", (isOut, value) => (isOut ? value : 30)],
  ["Opening stock", (isOut, value) => (isOut ? value : value + 4)],
])("%s says which days sold out", (header, cellOf, isUsed = true) => {
  const read = history(byDay(`date,${header},sold`, (date, value) => `${date},${cellOf(value > 20, value)},${value}`));
  expect(read).toMatchObject({ ...clean(), censored: isUsed ? DAILY.map((value) => Number(value > 20)) : undefined });
});

test("a stock that is always 0 says nothing, and a word that is no answer is an error", () => {
  expect(history(byDay("date,sold,stock", (date, value) => `${date},${value},0`)).censored).not.toContain(1);
  expect(history("day,sold,out\n1,4,maybe", { soldOut: "out" }).said).toContain('row 2, column "out": found "maybe"');
});

test("an empty cell is a missing period, and keeps the flags in line", () => {
  const read = history(["day,sold,out", "1,4,", "2,,yes", "3,0,no", "4,NA,", "5,9,Sold out"], { soldOut: "out" });
  expect(read).toMatchObject({ values: [4, null, 0, null, 9], censored: [0, 1, 0, 0, 1] });
  expect(read.said).toContain("2 empty cells left out as missing");
});

test("the rows after the last demand hold the features' future", () => {
  const rows = [`${day(0)},4,x,2.5`, `${day(1)},6,,`, `${day(2)},5,no,3`, `${day(3)},,yes,2`, `${day(4)},,,`];
  expect(history(["date,sold,promo,price", rows], { features: ["promo", "price"] })).toMatchObject({
    values: [4, 6, 5],
    features: { promo: [1, 0, 0, 1, 0], price: [2.5, 2.5, 3, 2, null] },
  });
});

test("yes and no are a feature unasked only if they are filled in ahead", () => {
  const past = byDay("date,sold,market,rain", (date, value, t) => `${date},${t === 3 ? "" : value},${t % 2},no`);
  expect(history(past).features).toEqual({});
  const read = history([past, `${day(21)},,1,`]);
  expect([read.features, read.inferred.features]).toEqual([{ market: [...DAILY, 0].map((_, t) => t % 2) }, ["market"]]);
  expect(history([past, `${day(21)},,1,`], { features: [] }).features).toEqual({});
});

test("a product with no row on a date has the feature that all the others have", () => {
  const rows = [`A,${day(0)},4,0`, `B,${day(0)},1,0`, `A,${day(1)},6,1`, `A,${day(2)},,1`];
  const { B } = catalogue(["sku,date,sold,holiday", rows]).products;
  expect(B).toMatchObject({ values: [1, 0], features: { holiday: [0, 1, 1] } });
});

test.each([
  ["rye,wheat\n1,2", {}, '"rye" and "wheat" could each be the demand'],
  ["day,note\nMon,a", {}, "no column looks like demand"],
  ["day,sold\n1,2", { demand: "sodl" }, 'did you mean "sold"?'],
  ["day,sold\n1,\n2,", {}, "a history needs"],
  ["day,sold\n1,2", { demand: "sold", features: ["sold"] }, "the demand itself"],
  ["date,Qty ordered,Qty delivered\n2024-01-01,4,3", {}, "could each be the demand"],
])("%j with %j is refused", (text, options, message) => {
  expect(refusal(() => history(text, options))).toContain(message);
});

test.each([
  ["4\n5\nclosed\n6", 'row 3, column "A": found "closed"'],
  ["day,sold\n1,n/a\n2,5", 'row 2, column "sold": found "n/a"'],
  ["2024-01-01,4\n2024-01-02,shut\n2024-01-03,5\n2024-01-04,5", 'row 2, column "B": found "shut"'],
  ["day,sold\n1,2k\n2,5", 'found "2k"'],
])("%j has a bad cell", (text, message) => {
  expect(history(text)).toMatchObject({ asked: ["bad-cell"], said: expect.stringContaining(message) });
});

test.each(["Units (000s)", "Sold ('000)", "Sales in thousands", "Menge in Tsd.", "Qty (x1000)", "Demand [k]"])(
  "the scale in %s is a question",
  (header) => {
    const lines = [`date,${header}`, daily()];
    expect(history(lines).asked).toEqual(["scale"]);
    expect(history(lines, { answers: { scale: "multiply" } })).toMatchObject(clean(DAILY.map((value) => 1000 * value)));
  },
);

test.each(["Sold 2000", "Sold (kg)", "Sold A-000"])("%s names no scale", (header) => {
  expect(history([`date,${header}`, daily()])).toMatchObject(clean());
});

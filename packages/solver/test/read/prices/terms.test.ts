import fc from "fast-check";
import { expect, test } from "vitest";
import { itemCost } from "../../../src/model/item-cost.js";
import { itemAt } from "../../../src/model/item-rows.js";
import { checkTerms } from "../../../src/model/terms.js";
import { answered, itemsOf, questionsOf, read, refusalOf } from "./lists.js";

const MILL = {
  name: ["mill"],
  cost: [4],
  minOrder: [10],
  priceBreaks: [
    [
      { from: 50, cost: 3 },
      { from: 200, cost: 2 },
    ],
  ],
};

test.each([
  "name,From qty,To qty,price / mill,10,49,4 / mill,50,199,3 / mill,200,,2",
  "name,From,To,price / mill,10,50,4 / mill,50,200,3 / mill,200,and up,2",
  "name,Quantity,price / mill,200,2 / MILL,10,4 / mill,50,3",
  "name,ab Menge,Preis / mill,10,4 / ,50,3 / ,200,2",
  "id,Vendor,Min Qty,Price / 7,mill,10,4 / 8,mill,50,3 / 9,mill,200,2",
  "name,Tier,Min qty,price / mill,1,10,4 / mill,2,50,3 / mill,3,200,2",
  "name,Min qty,Max qty,price / mill,10,49,4 / mill,50,199,3 / mill,200,,2",
  "name,Min,Max,price / mill 10-49,10,49,4 / mill (50–199),50,199,3 / mill 200+,200,,2",
  "name,Qty,price / mill,10-49,4 / mill,50 - 199,3 / mill,200+,2",
  "name,Quantity range,price / mill,10 to 49,4 / mill,50 to 199,3 / mill,>=200,2",
  "name,Price break,Unit price,Note / mill,10,4,x / mill,50,3,y / mill,200,2,z",
  "name,1+,10+,50+,100+,200+ / mill,,4,3,,2",
  "name,10-49,50-199,200+ / mill,4,3,2",
  "name,Price (10+),Price (50+),Price (200+) / mill,4,3,2",
  "name,MOQ,Price,Price from 50,Price from 200 / mill,10,4,3,2",
  "name,ab 10 Stück,ab 50 Stück,ab 200 Stück / mill,4,3,2",
  "name,Qty 1,Price 1,Qty 2,Price 2,Qty 3,Price 3,Qty 4,Price 4 / mill,10,4,50,3,200,2,0,0",
  "name,10,50,200 / mill,4,3,2",
  "name,MOQ,Price,Price breaks / mill,10,4,50: 3; 200: 2",
  'name;Min order;Preis;Price breaks / mill;10;4,00;"50: 3,00; 200: 2"',
  "name,Price @ 10,Price @ 50,Price @ 200 / mill,4,3,2",
])("%j is one item with breaks", (text) => {
  expect(itemsOf(text)).toEqual(MILL);
});

test("a last end is the max, and tiers may state only their ends", () => {
  expect(itemsOf("name,Up to,price / a,99,4 / a,500,3 / b,70,5")).toMatchObject({
    max: [500, 70],
    priceBreaks: [[{ from: 100, cost: 3 }], null],
  });
  expect(itemsOf('name,<100,"100-1,000" / a,4,3')).toMatchObject({
    max: [1000],
    priceBreaks: [[{ from: 100, cost: 3 }]],
  });
});

test("what an item's rows share may stand in one of them, and a fee may differ by tier", () => {
  expect(itemsOf("name,from,price,Available,Whole,Delivery fee / a,0,4,90,yes,9 / b,0,5,,, / a,50,3,,,0")).toEqual({
    name: ["a", "b"],
    cost: [4, 5],
    max: [90, Infinity],
    integer: [1, 0],
    fixedCost: [9, 0],
    priceBreaks: [[{ from: 50, cost: 3, fixedCost: 0 }], null],
  });
});

test.each(["a,2,20", "a,2,", ",2,"])("tiers in the unit of the price are turned into packs, with a row %j", (row) =>
  expect(itemsOf(`name,Price per kg,Pack size kg,From,To / a,3,20,20,99 / ${row},100,`)).toMatchObject({
    cost: [60],
    minOrder: [1],
    priceBreaks: [[{ from: 5, cost: 40 }]],
  }),
);

test.each([
  ["name,SKU,Quantity,price / a,x,1,4 / a,y,50,3", {}],
  ["name,Pack size,MOQ,price / a,6,1,4 / a,1,50,3", {}],
  ["name,Quantity,price / a,10,3 / a,50,4", {}],
  ["name,MOQ,Available,price / a,10,500,4 / a,50,80,3", {}],
  ["name,Must take,Max,price / a,0,10,4 / a,10,50,3", {}],
  ["name,Min,Max,price / a,0,100,4 / a,10,50,3", {}],
  ["name,Quantity,price / a,1,4 / a,50,3", { from: null }],
  ["name,MOQ,price / a,1,4 / a,50,3", { minOrder: null }],
])("%j with %j is two items", (text, map) => expect(read(text, { map }).items.cost).toHaveLength(2));

test.each([
  [
    "name,from,to,price / a,1,120,4 / a,100,,3",
    'row 3, column "from": this tier, from 100, overlaps that of row 2, which goes up to 120',
  ],
  ["name,from,to,price / a,1,99,4 / a,150,,3", 'row 3, column "from": this tier leaves a gap'],
  ["name,from,price / a,1,4 / a,1,3", "overlaps that of row 2"],
  ["name,Min,Max,price / a,1,99,4 / a,150,,3", "leaves a gap"],
  ["name,Min,Max,price / a,1,120,4 / a,100,300,3", "overlaps"],
  ["name,Min qty,Max qty,price / a,1,120,4 / a,100,300,3", "overlaps"],
  ["name,1-99,150+ / a,4,3", 'row 2, column "150+": this tier leaves a gap'],
  ["name,from,to,price / a,50,10,4", "before it starts"],
  ["name,from,price / a,1,3 / b,1,3 / a,50,4", 'row 4, column "price": found a break that raises the total'],
  ["name,1+,50+ / a,3,4", 'column "50+": found a break that raises'],
  ["name,1+,50+ / a,3,2 / b,,", 'row 3, column "1+": the cell is empty'],
  ["name,from,price,Available / a,1,4,90 / a,50,3,80", 'row 3, column "Available": found 80, and row 2 has 90'],
  ["name,price,Delivery fee / a,3,-4", 'row 2, column "Delivery fee": found -4'],
])("%j is refused", (text, message) => expect(refusalOf(text)).toContain(message));

test("prices may rise where the tiers are incremental", () =>
  expect(itemsOf("name,from,price,incremental / a,0,3,yes / a,50,4,")).toMatchObject({
    incremental: [1],
    priceBreaks: [[{ from: 50, cost: 4 }]],
  }));

test("amounts of money become quantities at the item's prices", () => {
  const text =
    "name,price,Delivery fee,Free delivery over,Minimum order value,MOQ / a,4,9,100,20,2 / b,5,free,,20,7 / c,5,9,-,,";
  expect(itemsOf(text)).toMatchObject({
    minOrder: [5, 7, 0],
    fixedCost: [9, 0, 9],
    priceBreaks: [[{ from: 25, cost: 4, fixedCost: 0 }], null, null],
  });
});

test("an order pays the fee just when its goods are worth less than the amount, or else there is a warning", () => {
  const whole = (min, max) => fc.integer({ min, max });
  let exact = 0;
  const property = fc.property(
    whole(5, 9),
    whole(1, 4),
    whole(2, 30),
    whole(1, 40),
    whole(0, 200),
    fc.boolean(),
    (price, lower, from, fee, amount, incremental) => {
      const { items, diagnostics } = read(
        `Price,Price from ${from},Delivery fee,Free delivery over,incremental / ${[price, lower, fee, amount, incremental]}`,
      );
      checkTerms(items, items.cost, new Set(["priceBreaks"]));
      const isExact = !diagnostics.some(({ severity }) => severity === "warning");
      exact += Number(isExact);
      for (let quantity = 0.5; quantity < 220; quantity += 0.5) {
        const goods =
          quantity < from ? price * quantity : lower * quantity + (incremental ? (price - lower) * from : 0);
        const over = itemCost(itemAt(items, 0), quantity) - goods - (goods < amount ? fee : 0);
        if (Math.abs(over) > 1e-9) expect([isExact, Math.round(over)]).toEqual([false, fee]);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
  expect(exact).toBeGreaterThan(250);
});

const SLOW = "name,price,Lead time / a,1,3 weeks / b,2,5-7 days / c,3,next day / d,4,8";

test("a supplier that is too slow gets nothing, whatever max is set for all", () => {
  expect(itemsOf(SLOW, { within: 7 }).max).toEqual([0, Infinity, Infinity, 0]);
  expect(itemsOf(SLOW, { within: 7, overrides: { max: 5 } }).max).toEqual([0, 5, 5, 0]);
});

test("lead times are days, and a limit needs them", () => {
  expect([...read(SLOW).offers.leadTime]).toEqual([21, 7, 1, 8]);
  expect([...read("price,Lead time (weeks) / 1,2 / 1,3 days / 1,ask").offers.leadTime]).toEqual([14, 3, Number.NaN]);
  expect(answered("price,Lead time / 1,2 / 1,ask", "late", { within: 7 }).max).toEqual([Infinity, 0]);
  expect(refusalOf("price / 1", { within: 7 })).toContain("needs a column");
});

test("a lead time is a question only beyond the dates that are covered", () => {
  const upTo = (last) => ({ covered: { first: 0, last } });
  expect(questionsOf(SLOW, upTo(20))).toEqual([]);
  expect(refusalOf(SLOW, upTo(6))).toMatch(/"a" takes 21 days.*reordering/);
  expect(answered(SLOW, "within", upTo(6)).max).toEqual([0, Infinity, Infinity, 0]);
});

test.each([
  ["name,cost,MOQ,Bulk price,Bulk qty / a,4,10,3,50", { minOrder: [10], priceBreaks: [[{ from: 50, cost: 3 }]] }],
  ["name,cost,MOQ,Price break,Break price / a,4,10,50,3", { minOrder: [10], priceBreaks: [[{ from: 50, cost: 3 }]] }],
  ["Name;Cost;Price breaks / a;2;1.000: 1,80", { priceBreaks: [[{ from: 1000, cost: 1.8 }]] }],
  ["Name;Cost;Price breaks / a;2,50;1.000: 2", { priceBreaks: [[{ from: 1000, cost: 2 }]] }],
  [
    "Name,Cost,Fee,Price breaks / a,2,9,200: fee 0 / b,3,,",
    { fixedCost: [9, 0], priceBreaks: [[{ from: 200, cost: 2, fixedCost: 0 }], null] },
  ],
])("%j has a break beside its other terms", (text, items) => expect(itemsOf(text)).toMatchObject(items));

test("a break with no price of its own never replaces the minimum order", () =>
  expect(refusalOf("name,cost,MOQ,Price break / a,4,10,50")).toContain("the minimum order is 10"));

test("open orders and holding costs are questions in a single decision", () => {
  expect(refusalOf("cost,On order / 2,30 / 3,30")).toMatch(/30 are on order.*reordering/);
  expect(read("cost,On order / 2,30 / 3,30", { answers: { "open-orders": "count" } }).incoming).toBe(30);
  expect(refusalOf("cost,Holding cost / 2,0.1")).toContain("reordering");
  expect(questionsOf("cost,On order,Holding cost / 2,0,0")).toEqual([]);
});

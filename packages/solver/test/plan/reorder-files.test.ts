// From made-up files to the orders that are sent, and back as next week's open orders.
import { expect, test } from "vitest";
import { backtestOrders, orderForms, ordersToCsv, planOrders, read } from "../../src/tables.js";
import { listOf } from "../support/basics.js";

/** Days from Monday 2 March 2026. */
const day = (t) => new Date(Date.UTC(2026, 2, 2 + t)).toISOString().slice(0, 10);
const prices = "code,supplier,cost,selling price,lead time\nMUG,Alder,3,7.5,5";
const daily = (end) => ["date,code,sold", ...listOf(70 + end, (t) => `${day(t - 70)},MUG,${2 + (t % 3)}`)].join("\n");

function ordersOf(files, settings = {}) {
  const given = Object.entries({ prices, ...files }).map(([role, data]) => ({ name: `${role}.csv`, role, data }));
  const { request, result } = planOrders(read(given, settings), settings);
  return { request, result, forms: orderForms(request, result.orders) };
}
const byWeek = { files: [{ role: "history", every: "week" }] };

test("a supplier is asked to deliver within its lead time, though the plan waits for a whole period", () => {
  const { result, forms } = ordersOf({ history: daily(0) }, byWeek);
  expect(result.orders[0].lines[0].arrives.period).toBe(1);
  expect(forms[0]).toMatchObject({ date: "2026-03-02", rows: [{ due: "2026-03-07" }] });
});

test("today is the day after the last sales, also where their week is left out", () => {
  expect(ordersOf({ history: daily(4) }, byWeek).forms[0]).toMatchObject({ date: day(4), rows: [{ due: day(9) }] });
});

test("an order that is placed in the middle of a period is not placed again", () => {
  const [files, settings] = [{ history: daily(4) }, byWeek];
  const first = ordersOf(files, settings);
  const { request, forms } = ordersOf({ ...files, onOrder: ordersToCsv(first.forms) }, settings);
  expect(request.products[0].onOrder).toEqual([{ quantity: first.forms[0].rows[0].units, due: 1 }]);
  expect(forms).toEqual([]);
});

test("a replay has whole weeks, whatever day the sales end on", () => {
  const files = Object.entries({ prices, history: daily(4) }).map(([role, data]) => ({ name: role, role, data }));
  expect(backtestOrders(read(files, byWeek), byWeek, { last: 2 })).toMatchObject({ from: day(-14), to: day(-7) });
});

test("a chain's orders name the shop and the code apart, and serve as next week's open orders", () => {
  const rows = listOf(70, (t) => [
    `${day(t - 70)},North,MUG,${2 + (t % 3)}`,
    `${day(t - 70)},South,MUG,${9 - (t % 4)}`,
  ]);
  const files = {
    history: ["date,shop,code,sold", ...rows.flat()].join("\n"),
    stock: "shop,code,on hand\nNorth,MUG,4\nSouth,MUG,0",
  };
  const { forms } = ordersOf(files);
  const onOrder = ordersToCsv(forms);
  expect(onOrder).toMatch(/^supplier,shop,code,name,.*\nAlder,North,MUG,/);
  expect(ordersOf({ ...files, onOrder }).request.products.map((product) => product.onOrder)).toEqual(
    forms[0].rows.map(({ units }) => [{ quantity: units, due: 5 }]),
  );
});

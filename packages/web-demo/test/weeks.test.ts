// A shop's buyer, from her files to her orders, this week and the next.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { withHolidays } from "@skpmc/solver/holidays";
import { formatMoney } from "@skpmc/solver/report";
import { backtestOrders, orderForms, ordersToCsv, plan, planOrders, read, type Settings } from "@skpmc/solver/tables";
import { expect } from "vitest";
import { command, expectNear, folderWith } from "./command.js";
import { dateOf, SHOP, tillOf } from "./made-up.mjs";
import {
  cell,
  chooseExample,
  click,
  download,
  downloaded,
  drop,
  dropAll,
  filesOn,
  fill,
  markedOn,
  objectiveOn,
  paste,
  press,
  reloadOnceSaved,
  test,
  textOf,
} from "./pages.js";

function datasetOf(files: Record<string, string>) {
  return read(Object.entries(files).map(([name, data]) => ({ name, data })));
}

function ordersOf(files: Record<string, string>, settings?: Settings, changes = []) {
  const { request, price } = planOrders(datasetOf(files), settings);
  const priced = price(changes);
  return { ...priced, forms: orderForms(request, priced.orders) };
}

test("the first week: five files and one question give each supplier's order", async ({ page }) => {
  await dropAll(page, "#answer", SHOP);
  expect(await filesOn(page)).toEqual([
    "Prices: prices.csv",
    "Sales: till.csv",
    "Stock: stock.csv",
    "Open orders: on-order.csv",
    "Suppliers: suppliers.csv",
  ]);
  expect(await textOf(page, "#file-list")).toContain(`${dateOf(0)} to ${dateOf(55)}`);
  expect(await page.locator("#questions .question").count()).toBe(1);
  await click(page, /It keeps/);
  const {
    forms: [alder],
    total,
    suppliers,
  } = ordersOf(SHOP);
  expect(await objectiveOn(page)).toBe(total);
  const [mug] = alder.rows;
  expect(Number.isInteger(mug.packs)).toBe(true);
  expect(await cell(page, "Packs of Blue mug from Alder").inputValue()).toBe(String(mug.packs));
  expect(await textOf(page, "#orders")).toMatch(
    new RegExp(
      `Alder ${formatMoney(alder.total)}.*a fee of 15.00.*${formatMoney(suppliers[0].toFreeDelivery)} more would bring free delivery` +
        `.*Blue mug MUG\\s+30\\s+12\\s+× 12\\s+${formatMoney(mug.value)}.*Birch.*Green tea TEA\\s+It will likely run out`,
      "s",
    ),
  );

  const listed = (): Promise<string[]> => page.locator(".order-lines .link").allInnerTexts();
  expect(await listed()).not.toContain("Plum jam");
  await cell(page, "Find a product or supplier").fill("birch");
  expect(await listed()).toEqual(["Green tea", "Plum jam"]);
  await cell(page, "Find a product or supplier").fill("");

  await cell(page, "Packs of Blue mug from Alder").fill("300");
  await press(page, "Enter");
  const changed = ordersOf(SHOP, {}, [{ product: "MUG", quantities: [300] }]);
  expect(await textOf(page, "#changes")).toContain(`cost ${formatMoney(changed.extraCost)} more than the plan`);
  expect(await textOf(page, ".supplier >> nth=0")).toContain("Delivery is free.");
  await reloadOnceSaved(page);
  const { name, bytes } = await download(page, "CSV order for Alder");
  expect([name, bytes.toString()]).toEqual([`order Alder ${dateOf(56)}.csv`, ordersToCsv([changed.forms[0]])]);

  await page.evaluate("window.print = () => {}");
  await cell(page, "Packs of Blue mug from Alder").fill("200");
  await click(page, "Print order for Alder");
  await page.emulateMedia({ media: "print" });
  expect(await textOf(page, "body")).toMatch(
    /^Order for Alder.*Blue mug\s+MUG\s+200\s+12\s+2,400\s+36.00\s+7,200.00.*Total\s+[\d,.]+$/s,
  );
  await page.emulateMedia({ media: "screen" });

  await cell(page, "Packs of Blue mug from Alder").fill("many");
  await press(page, "Enter");
  expect(await textOf(page, "#notices")).toContain('found "many"');
  await click(page, "Back to the plan");
  expect(await objectiveOn(page)).toBe(total);
});

test("an opened product shows its holidays and deliveries, and the backtest gives a verdict and a table", async ({
  page,
}) => {
  await dropAll(page, "#answer", SHOP);
  await click(page, /It keeps/);
  await fill(page, { holidays: "Narnia" });
  expect(await markedOn(page)).toEqual(["holidays"]);
  await fill(page, { holidays: "US" });
  await click(page, "Blue mug");
  expect(await textOf(page, "#product")).toMatch(
    /The demand ahead.*Holiday.*The stock ahead.*Already on order\s+This order\s+Stock/s,
  );
  await click(page, "Try it");
  await page.locator("#backtest table").waitFor();
  const { verdict, reorder } = backtestOrders(withHolidays(datasetOf(SHOP), { holidays: "US" }), { holidays: "US" });
  expect(await textOf(page, "#backtest")).toContain(verdict);
  expect(await textOf(page, "#backtest tbody")).toContain(formatMoney(reorder.cost));
});

test("the second week: the newest days extend the sales, and old stock counts are pointed out", async ({ page }) => {
  const { "on-order.csv": _, ...first } = SHOP;
  await dropAll(page, "#answer", first);
  await click(page, /It keeps/);
  await cell(page, "Packs of Teapot from Alder").fill("9");
  await fill(page, { review: 14 });
  await reloadOnceSaved(page);

  await drop(page, "#answer", "till.csv", tillOf(54, 63));
  expect((await filesOn(page)).join()).toBe(
    "Prices: prices.csv,Sales: till.csv,Sales: till (2).csv,Stock: stock.csv,Suppliers: suppliers.csv",
  );
  expect(await textOf(page, "#warnings")).toContain(
    `The stock counts in stock.csv are older than your sales, which run to ${dateOf(62)}`,
  );
  const stock = "sku,on hand\nMUG,11\nPOT,2\nTEA,70\nJAM,350\n";
  await drop(page, "#answer", "count 2.csv", stock);
  expect(await page.locator("#warnings, .question, #changes p").count()).toBe(0);
  const { forms } = ordersOf({ ...first, "till.csv": tillOf(0, 63), "stock.csv": stock }, { review: 14 });
  expect(await downloaded(page, "Orders as CSV")).toBe(ordersToCsv(forms));

  // Counts that come just before their week's sales are not old, but those that were saved before the last sale are.
  await drop(page, "#answer", "count 3.csv", stock);
  await drop(page, "#answer", "till.csv", tillOf(63, 70));
  expect(await page.locator("#warnings").count()).toBe(0);
  await dropAll(page, "#answer", { "count 4.csv": stock }, dateOf(65));
  expect(await textOf(page, "#warnings")).toContain("count 4.csv are older than your sales");
});

test("a question about one product holds back only that one", async ({ page }) => {
  await dropAll(page, "#answer", { ...SHOP, "on-order.csv": `sku,on order,due\nMUG,12,${dateOf(50)}\n` });
  await click(page, /It keeps/);
  expect(await textOf(page, "#orders")).toMatch(/Blue mug: it waits for your answer.*Green tea/s);
  await click(page, /It is late/);
  expect(await page.locator("#unplanned, .question").count()).toBe(0);
});

test("the library, the command and the page give one result for the same files", async ({ page }) => {
  const { forms } = ordersOf(SHOP, { review: 14, defaults: { serviceLevel: 0.98 } });
  const files = "prices.csv --history till.csv --stock stock.csv --on-order on-order.csv --suppliers suppliers.csv";
  const folder = folderWith({});
  command(SHOP, `reorder ${files} --review 14 --service-level 0.98 -o |${join(folder, "orders.csv")}| --json`);
  expect(readFileSync(join(folder, "orders.csv"), "utf8")).toBe(ordersToCsv(forms));
  await dropAll(page, "#answer", SHOP);
  await click(page, /It keeps/);
  await fill(page, { review: 14, "limits.serviceLevel": "98%" });
  expect(await downloaded(page, "Orders as CSV")).toBe(ordersToCsv(forms));

  // A single decision, for the whole catalogue and then for one of its products.
  const pair = { "prices.csv": SHOP["prices.csv"], "till.csv": SHOP["till.csv"] };
  const { products } = plan(datasetOf(pair), { defaults: { periods: 7 } });
  const quantities = products.map(({ solution }) => solution.quantities[0]);
  const lines = command(pair, "batch prices.csv --history till.csv --periods 7 --json").trim().split("\n");
  expect(lines.map((line) => JSON.parse(line).quantities[0])).toEqual(quantities);
  await chooseExample(page, "bakery");
  await dropAll(page, "#answer", pair);
  await click(page, /It is lost/);
  await fill(page, { "capacity.periods": 7 });
  expect(await page.$$eval(".order-lines input", (all) => all.map(({ value }) => Number(value)))).toEqual(quantities);

  const ofMug = Object.fromEntries(
    Object.entries(pair).map(([name, text]) => [name, text.replace(/^.*(POT|TEA|JAM).*\n/gm, "")]),
  );
  const [{ solution }] = plan(datasetOf(ofMug), { defaults: { periods: 7 } }).products;
  expect(JSON.parse(command(ofMug, "solve prices.csv --history till.csv --periods 7 --json")).objective).toBe(
    solution.objective,
  );
  await chooseExample(page, "bakery");
  await dropAll(page, "#answer", ofMug);
  await click(page, /It is lost/);
  await fill(page, { "capacity.periods": 7 });
  expectNear(await objectiveOn(page), solution.objective);
});

test("a quantity that was changed by hand does not pass to another product of a pasted price list", async ({
  page,
}) => {
  await dropAll(page, "#answer", SHOP);
  await click(page, /It keeps/);
  await cell(page, "Packs of Blue mug from Alder").fill("300");
  await press(page, "Enter");
  const [header, ...rows] = SHOP["prices.csv"].trim().split("\n");
  const prices = [header, ...rows.reverse()].join("\n");
  await page.locator("#plans-toggle").focus();
  await paste(page, prices);
  expect(await textOf(page, "#notices")).toContain("planned afresh");
  expect(await objectiveOn(page)).toBe(ordersOf({ ...SHOP, "prices.csv": prices }).total);
});

test("a chain's orders have the shop and the product in columns of their own, as the command's do", async ({
  page,
}) => {
  const rows = Array.from({ length: 28 }, (_, day) =>
    ["North,MUG", "South,MUG", "North,POT", "South,POT"].map((key, i) => `${dateOf(day)},${key},${4 + i + (day % 3)}`),
  );
  const files = {
    "prices.csv": "sku,supplier,cost,selling price\nMUG,Alder,3,7\nPOT,Alder,10,24\n",
    "sales.csv": `date,shop,sku,sold\n${rows.flat().join("\n")}`,
  };
  await dropAll(page, "#answer", files);
  await click(page, /It keeps/);
  await click(page, /Each gets a plan/);
  const dataset = read(
    Object.entries(files).map(([name, data]) => ({ name, data })),
    { by: ["shop", "sku"] },
  );
  const { request, result } = planOrders(dataset);
  const csv = await downloaded(page, "Orders as CSV");
  expect(csv).toContain("North,MUG");
  expect(csv).toBe(ordersToCsv(orderForms(request, result.orders)));
});

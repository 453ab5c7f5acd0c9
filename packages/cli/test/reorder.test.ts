import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { reorder } from "@skpmc/solver";
import { strFromU8, unzipSync } from "fflate";
import { expect } from "vitest";
import { workbook } from "../../solver/test/support/workbook.js";
import { example, test, until } from "./command.js";

const SHOP =
  "reorder prices.csv --history sales.csv --stock stock.csv --on-order on-order.csv --suppliers suppliers.csv";
const copyShop = (folder) => cpSync(example("shop"), folder.path, { recursive: true });
const edit = (folder, name, from, to) => folder.write(name, folder.read(name).replace(from, to));
const rowsOf = (csv) => {
  const [header, ...rows] = csv
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(header.map((key, i) => [key, row[i]])));
};

/** Each sheet's rows by its name, read from the XML and not by our own reader. */
function sheetsOf(folder, name) {
  const files = unzipSync(readFileSync(join(folder.path, name)));
  const all = (text, pattern) => [...text.matchAll(pattern)];
  const plain = (text) => text.replaceAll("&quot;", '"').replaceAll("&amp;", "&");
  const texts = all(strFromU8(files["xl/sharedStrings.xml"]), /<t[^>]*>(.*?)<\/t>/g).map(([, text]) => plain(text));
  const cellsOf = ([row]) =>
    all(row, /(t="s")?><v>(.*?)<\/v>/g).map(([, isText, value]) => (isText ? texts[value] : Number(value)));
  return Object.fromEntries(
    all(strFromU8(files["xl/workbook.xml"]), /<sheet [^>]*name="(.*?)"/g).map(([, sheet], i) => [
      plain(sheet),
      all(strFromU8(files[`xl/worksheets/sheet${i + 1}.xml`]), /<row .*?<\/row>/g).map(cellsOf),
    ]),
  );
}

test("it gives what the library gives for the same shop, with days as weeks", ({ folder }) => {
  const values = [31, 28, 35, 30, 12, 33, 29, 36, 30, 27];
  const weeks = values.map(
    (sold, i) =>
      `${new Date(Date.UTC(2026, 0, 5 + 7 * i)).toISOString().slice(0, 10)},MUG,${sold},${i === 4 ? "yes" : "no"}`,
  );
  folder.write("sales.csv", `week,sku,sold,sold out\n${weeks.join("\n")}\n`);
  folder.write(
    "prices.csv",
    "sku,supplier,case size,case price,selling price,on hand,on order,lead time,delivery fee\nMUG,Alder,12,36,7.5,14,24,22,25\n",
  );
  const { orders, products } = reorder({
    review: 2,
    holdingRate: 0.4,
    suppliers: [{ name: "Alder", leadTime: 4, fixedCost: 25 }],
    products: [
      {
        id: "MUG",
        demand: {
          type: "forecast",
          values,
          censored: values.map((_, i) => i === 4),
          start: "2026-01-05",
          every: "week",
        },
        items: [{ supplier: "Alder", cost: 36, weight: 12, integer: true }],
        onHand: 14,
        onOrder: [{ quantity: 24, due: 2 }],
        sellingPrice: 7.5,
        shelfLife: 8,
      },
    ],
  });
  const result = folder.json("reorder prices.csv --history sales.csv --review 10 --holding-rate 40% --shelf-life 60");
  expect(orders).toHaveLength(1);
  expect([result.orders, result.products[0].stock]).toEqual([orders, products[0].stock]);
});

test("the report, the CSV and the workbook have the same orders, which keep the terms", ({ folder }) => {
  copyShop(folder);
  const { status, stdout } = folder.run(`${SHOP} --budget 700 -o orders.xlsx`);
  expect([status, folder.run(`${SHOP} --budget 700 -o orders.csv`).status]).toEqual([0, 0]);
  const [lines, sheets] = [rowsOf(folder.read("orders.csv")), sheetsOf(folder, "orders.xlsx")];
  expect(Object.keys(sheets)).toEqual([...new Set(lines.map(({ supplier }) => supplier))]);
  let spent = 0;
  for (const terms of rowsOf(folder.read("suppliers.csv")).filter(({ supplier }) => sheets[supplier])) {
    const own = lines.filter(({ supplier }) => supplier === terms.supplier);
    const goods = own.reduce((sum, { packs, price }) => sum + packs * price, 0);
    const total = goods + (goods >= Number(terms["free over"] || Infinity) ? 0 : Number(terms["delivery fee"]));
    expect(goods).toBeGreaterThanOrEqual(Number(terms["minimum order value"]));
    expect(sheets[terms.supplier].at(-1)).toEqual(["Total", expect.closeTo(total, 9)]);
    expect(stdout).toContain(`${terms.supplier}: ${total.toFixed(2)}`);
    for (const { code, name, packs, units } of own) {
      expect(packs).toMatch(/^\d+$/);
      expect(sheets[terms.supplier].map((row) => row.slice(0, 5))).toContainEqual([
        code,
        name,
        +packs,
        units / packs,
        +units,
      ]);
    }
    spent += total;
  }
  expect(spent).toBeGreaterThan(600);
  expect(spent).toBeLessThanOrEqual(700);
});

test("a product with a question or a fault waits, and the terminal and the workbook say so", ({ folder }) => {
  copyShop(folder);
  edit(folder, "on-order.csv", "12,2026-03-03", "12,2026-02-20");
  edit(folder, "stock.csv", "HON-01,8", "HON-01,eight");
  const { status, stdout, stderr } = folder.run(`${SHOP} -o orders.xlsx`);
  expect(status).toBe(1);
  expect(stdout).toMatch(/COF-01.*Not planned.*TEA-02.*HON-01/s);
  expect(stderr).toMatch(/Not planned: HON-01: stock.csv, row 10.*"eight"/);
  expect(sheetsOf(folder, "orders.xlsx")["Notes (not for sending)"]).toHaveLength(2);
  const [answer] = /--answer \S+=gone/.exec(stderr);
  const answered = folder.run(`${SHOP} ${answer} --json`);
  expect(JSON.parse(answered.stdout).products[1].deliveries.map(({ isNew }) => isNew)).toEqual([true]);
  expect(answered.stderr).toMatch(/Warning: TEA-02: .*due on 2026-02-20 is not counted/);
});

test("today's CSV serves as open orders, and saved settings serve next week", ({ folder }) => {
  copyShop(folder);
  const first = folder.json(`${SHOP} --review 14 --from 2026-03-02 --save-settings weekly.json -o orders.csv`);
  const again = folder.json(`${SHOP.replace("on-order.csv", "orders.csv")} --settings weekly.json`);
  expect(again.assumed.review).toBe(14);
  expect(folder.read("weekly.json")).not.toContain("2026");
  for (const { product, units, arrives } of first.orders.flatMap(({ lines }) => lines))
    expect(again.products.find(({ id }) => id === product).deliveries).toContainEqual({
      ...arrives,
      units,
      isNew: false,
    });
});

test.for([
  [`${SHOP} -o stock.csv`, "this file is also an input"],
  [`${SHOP} -o on-order.csv`, "this file is also an input"],
  [`${SHOP} -o orders.pdf`, "must end in .xlsx, .csv or .json"],
  [`${SHOP} --backtest -o orders.xlsx`, "--backtest: it makes no orders"],
  [`${SHOP} --holding-rate 25`, "--holding-rate: found 25"],
  [`${SHOP} --review 0`, "--review: found 0"],
  [`${SHOP} --service-level 1 -o orders.xlsx`, "--service-level: found 1"],
  [`${SHOP} --from 2026-02-01`, "2026-03-02 or later"],
  ["reorder prices.csv", "Give --history sales.csv"],
])("%s is refused, and nothing is written", ([args, message], { folder }) => {
  copyShop(folder);
  const contents = () => folder.list().map((name) => [name, folder.read(name)]);
  const before = contents();
  const { status, stdout, stderr } = folder.run(args);
  expect(stderr).toContain(message);
  expect([status, stdout, contents()]).toEqual([2, "", before]);
});

test("what was not given is a warning, and with no selling price a promise is needed", ({ folder }) => {
  copyShop(folder);
  edit(folder, "prices.csv", /,[^,]*,[^,]*$/gm, "");
  expect(folder.run("reorder prices.csv --history sales.csv").stderr).toContain("--service-level 95%");
  const { stdout, stderr } = folder.run("reorder prices.csv --history sales.csv --service-level 95%");
  for (const text of [stdout, stderr]) expect(text).toMatch(/Warning: no lead time.*Warning: no stock/s);
});

test("a backtest replays the periods that it is told to", ({ folder }) => {
  copyShop(folder);
  expect(folder.json(`${SHOP} --backtest --last 14`)).toMatchObject({
    products: 10,
    from: "2026-02-16",
    to: "2026-03-01",
  });
});

test("Ctrl-C ends a long run at once, and leaves last week's orders", async ({ folder }) => {
  copyShop(folder);
  folder.write("weekly.json", { review: 1 });
  folder.write("out.json", "last week");
  const running = folder.start(`${SHOP} --settings weekly.json --backtest --last 360 -o out.json`);
  await until(() => running.stderr.includes("weekly.json says"));
  expect([await running.kill("SIGINT"), folder.read("out.json")]).toEqual(["SIGINT", "last week"]);
});

test("a chain's batch is a workbook with a grid of products by shop", ({ folder }) => {
  const sold = { "North,007": 10, "South,007": 4, "North,=B": 3, "East,=B": 5, "South,=B": "many" };
  const rows = [2, 3, 4].flatMap((day) => Object.entries(sold).map(([key, each]) => `2026-03-0${day},${key},${each}`));
  folder.write("sales.csv", `day,shop,sku,sold\n${rows.join("\n")}\n`);
  folder.write("prices.csv", 'sku,name,cost\n007,"Rye, ""dark""",1\n=B,Bun,0.333\n');
  const { status } = folder.run(
    "batch prices.csv --history sales.csv --by shop --by sku --family empirical --selling-price 3 -o plans.xlsx",
  );
  const { Quantities, Plans } = sheetsOf(folder, "plans.xlsx");
  expect(status).toBe(1);
  expect(Quantities).toEqual([
    ["sku", "name", "North", "South", "East", "total"],
    ["007", 'Rye, "dark"', 10, 4, 14],
    ["=B", "Bun", 3, "no plan", 5, 8],
    ["total", 13, 4, 5, 22],
  ]);
  expect(Plans.map((row) => row.slice(0, 7))).toContainEqual(["East", "=B", "Bun", "Bun", 5, 5, 1.67]);
});

test("a workbook's sheets serve each role that no flag names, beside a file of sales", ({ folder }) => {
  copyShop(folder);
  const cellsOf = (line) => line.split(",").map((cell) => (/^[\d.]+$/.test(cell) ? Number(cell) : cell || null));
  const sheetOf = (name) => [name, folder.read(`${name}.csv`).trim().split("\n").map(cellsOf)];
  folder.write("shop.xlsx", workbook(Object.fromEntries(["prices", "stock", "on-order", "suppliers"].map(sheetOf))));
  expect(folder.json("reorder shop.xlsx --history sales.csv").orders).toEqual(folder.json(SHOP).orders);
  folder.write("stock.csv", folder.read("stock.csv").replace(/,\d+$/gm, ",0"));
  expect(folder.json("reorder shop.xlsx --history sales.csv --stock stock.csv").orders).toEqual(
    folder.json(SHOP).orders,
  );
});

test("a chain's key columns are named, and a product that stopped selling comes with its flag", ({ folder }) => {
  const dateOf = (day) => new Date(Date.UTC(2025, 0, 6 + day)).toISOString().slice(0, 10);
  const days = Array.from(
    { length: 90 },
    (_, day) => `${dateOf(day)},North,A,9\n${dateOf(day)},South,A,${day < 60 ? 9 + (day % 2) : 0}`,
  );
  folder.write("sales.csv", `date,shop,sku,sold\n${days.join("\n")}`);
  folder.write("prices.csv", "sku,cost,selling price\nA,2,5\n");
  const command = "skpmc reorder prices.csv --history sales.csv --by shop --by sku --json";
  const { stderr } = folder.shell(command);
  expect(stderr).toContain('product code from "sku", date');
  const { products } = JSON.parse(folder.shell(`${command} ${/--answer .*/.exec(stderr)[0]}`).stdout);
  expect(products.map(({ quantities }) => quantities[0] > 0)).toEqual([true, true]);
});

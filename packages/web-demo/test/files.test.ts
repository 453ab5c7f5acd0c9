import { type Problem, solve } from "@skpmc/solver";
import { writePlan } from "@skpmc/solver/tables";
import { expect } from "vitest";
import { workbook } from "../../solver/test/support/workbook.js";
import { expectAnswerTo, objectiveInBrowser } from "./answers.js";
import { SHOP, salesOver } from "./made-up.mjs";
import {
  BAKERY,
  COSTS,
  COSTS_AND_DEMAND,
  cell,
  choose,
  chooseExample,
  click,
  downloaded,
  drop,
  dropAll,
  field,
  filesOn,
  fill,
  objectiveOn,
  reloadOnceSaved,
  tableOn,
  test,
  textOf,
} from "./pages.js";

const SOLD = [150, 210, 122, 188, 240, 171, 135, 199, 164, 260, 143, 180];

test("a problem's file comes back out with the same answer, and its names stay text", async ({ page }) => {
  const items = [
    { name: "<b>rye</b> & oat", cost: 2, max: 30 },
    { name: "=1+1", cost: 42, weight: 12, integer: true },
  ];
  const parts = [
    { type: "poisson", mean: 20 },
    { type: "gamma", mean: 25, sd: 6 },
  ] as const;
  const problem: Problem = {
    ...BAKERY,
    id: "<i>order</i>",
    items,
    capacity: { type: "sum", parts },
    limits: { maxLoad: 70 },
  };
  await drop(page, "#items", "order.json", JSON.stringify(problem));
  await expectAnswerTo(page, problem);
  expect(await textOf(page, "#takes")).toContain("<b>rye</b> & oat");
  expect(await page.locator("#answer :is(b, i)").count()).toBe(0);

  const solution = solve(problem);
  expect(solve(JSON.parse(await downloaded(page, "Problem as JSON")))).toEqual(solution);
  const quantities = "quantities" in solution ? solution.quantities : [];
  expect(await downloaded(page, "Plan as CSV")).toBe(writePlan(items, quantities));
});

test("problems with flat or extreme curves are drawn", async ({ page }) => {
  const fixed = (value: number): Problem["capacity"] => ({ type: "fixed", value });
  const changes: Partial<Problem>[] = [
    { items: [{ cost: -3, weight: 0, max: 2 }], capacity: fixed(0) },
    {
      items: [{ cost: -5, weight: 2, max: 1, integer: true }],
      underageCost: 0,
      overageCost: 0,
      limits: { maxLoad: 3 },
    },
    { items: [{ cost: 1, min: 5, max: 5 }], capacity: fixed(1e17) },
    { capacity: { type: "normal", mean: 1e60, sd: 1e44 } },
    { capacity: { type: "uniform", min: 1e-30, max: 2e-30 } },
    { capacity: { type: "normal", mean: -50, sd: 5 } },
    { items: [{ cost: 1e18, min: 1, max: 1 }] },
  ];
  for (const change of changes) {
    await drop(page, "#items", "odd.json", JSON.stringify({ ...BAKERY, ...change }));
    await expectAnswerTo(page, { ...BAKERY, ...change });
  }
});

test("a file that could be read in two ways is settled with buttons, and its columns with menus", async ({ page }) => {
  await drop(page, "#answer", "prices.csv", "Supplier;Price;Cost;Spare\nNorth;9;1,250;100\nSouth;9;4,500;300\n");
  await fill(page, COSTS_AND_DEMAND);
  expect(await textOf(page, "#questions")).toContain("could be 1250 or 1.25");
  expect(await textOf(page, ".preview tbody")).toMatch(/North\s+9\s+1,250\s+100/);
  await click(page, "It is 1.25");
  await expectAnswerTo(page, { ...BAKERY, items: [{ cost: 1.25 }, { cost: 4.5 }] });
  await choose(page, "prices.csv", "What Spare is", "Most available");
  await expectAnswerTo(page, {
    ...BAKERY,
    items: [
      { cost: 1.25, max: 100 },
      { cost: 4.5, max: 300 },
    ],
  });

  await drop(page, "#answer", "next.csv", "Supplier;Price;Cost;Spare\nNorth;9;1,500;110\n");
  expect(await filesOn(page)).toEqual(["Prices: next.csv"]);
  await expectAnswerTo(page, { ...BAKERY, items: [{ cost: 1.5, max: 110 }] });
  await choose(page, "next.csv", "What Spare is", "Not used");
  await expectAnswerTo(page, { ...BAKERY, items: [{ cost: 1.5 }] });
  await click(page, "Ask me again");
  expect(await textOf(page, "#questions")).toContain("could be 1500 or 1.5");
});

test("a chosen xlsx loads the readers on use, and offers its sheets, an empty one too", async ({ page, requests }) => {
  const asksForReaders = (): boolean => requests.some((address) => address.includes("/files-"));
  expect(asksForReaders()).toBe(false);
  const sheets = {
    Spring: [
      ["item", "cost"],
      ["rye", 2],
    ],
    Notes: [],
    Autumn: [
      ["item", "cost"],
      ["oat", 3],
    ],
  };
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click(page, "Open files")]);
  await chooser.setFiles({ name: "prices.xlsx", mimeType: "application/zip", buffer: Buffer.from(workbook(sheets)) });
  await click(page, /Spring/);
  expect(asksForReaders()).toBe(true);
  expect(await tableOn(page)).toEqual([["rye", "2", "", "", ""]]);
  await choose(page, "prices.xlsx", "Sheet", "Notes");
  expect(await textOf(page, "#questions")).toContain("empty");
  await choose(page, "prices.xlsx", "Sheet", "Autumn");
  expect(await tableOn(page)).toEqual([["oat", "3", "", "", ""]]);
});

test("text that is not UTF-8 is never guessed at, and the next such file needs no answer", async ({ page }) => {
  const polish = (cost: number): Buffer => Buffer.from(`supplier,cost\n\xa3\xf3d\x9f,${cost}\n`, "latin1");
  await drop(page, "#answer", "ceny.csv", polish(2));
  expect(await textOf(page, "#questions")).toContain("the text is not UTF-8");
  await choose(page, "ceny.csv", "Encoding", "Central European");
  expect(await tableOn(page)).toEqual([["Łódź", "2", "", "", ""]]);
  await drop(page, "#answer", "nowe.csv", polish(3));
  expect(await tableOn(page)).toEqual([["Łódź", "3", "", "", ""]]);
});

test("a history stays fitted once that is chosen, and is fitted as its menus and fields say", async ({ page }) => {
  const rows = SOLD.map((sold, day) => `2024-03-${10 + day},${(7 * day) % 5},${sold},${sold > 230 ? "yes" : ""}`);
  await drop(page, "#items", "bakery.json", JSON.stringify(BAKERY));
  await field(page, "capacity.type").selectOption("history");
  expect(await textOf(page, "#demand .fault")).toBe("Choose, drop or paste your sales.");
  await drop(page, "#demand", "sales.csv", ["day,north,south,flag", ...rows].join("\n"));
  await choose(page, "sales.csv", "What south is", "Units sold");
  await choose(page, "sales.csv", "What flag is", "Not used");
  await expectAnswerTo(page, { ...BAKERY, capacity: { type: "history", values: SOLD } });
  expect(await textOf(page, "#fit-chart")).toContain("poisson-gamma");

  await choose(page, "sales.csv", "What flag is", "Sold out");
  await field(page, "capacity.family").selectOption("lognormal");
  await field(page, "capacity.periods").fill("2");
  expect(await textOf(page, "#demand .fault")).toContain('Found 2; it must be 1 for "lognormal"');
  await field(page, "capacity.family").selectOption("gamma");
  const censored = SOLD.map((sold) => sold > 230);
  const problem: Problem = {
    ...BAKERY,
    capacity: { type: "history", values: SOLD, censored, family: "gamma", periods: 2 },
  };
  expect(await objectiveOn(page)).toBe(await objectiveInBrowser(page, problem));
  expect(solve(JSON.parse(await downloaded(page, "Problem as JSON")))).toEqual(solve(problem));
});

test("no plan is called best while a file loads or after one is refused, and nothing is lost", async ({ page }) => {
  const refused = [
    [
      "order.json",
      JSON.stringify({ ...BAKERY, items: [{ cost: 1, wieght: 2 }] }),
      'items[0].wieght: unknown key; did you mean "weight"?',
    ],
    ["order.json", '{"items": [', "this is not valid JSON"],
    ["empty.csv", "", "empty.csv: it is empty"],
    ["list.pdf", "%PDF-1.7", "this is a PDF"],
  ];
  for (const [name, content, message] of refused) {
    await drop(page, "#items", name, content);
    expect(await textOf(page, "#questions")).toContain(message);
    expect(await textOf(page, "#status")).toBe("Out of date");
    await click(page, `Remove ${name}`);
    await expectAnswerTo(page, BAKERY);
  }
  const whileLoading = await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["name,cost\nrye,2\n"], "prices.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    return document.getElementById("status")?.textContent;
  });
  expect(whileLoading).toBe("Out of date");
});

test("a file's menus keep what was edited by hand, even after a reload", async ({ page }) => {
  await drop(page, "#items", "prices.csv", "name,cost,max,spare\nrye,1,10,50\noat,2,20,60\nspelt,3,30,70\n");
  await cell(page, "Cost, row 3").fill("2.5");
  await click(page, "Remove row 1");
  await click(page, "Add an item");
  await cell(page, "Cost, row 3").fill("7");
  await reloadOnceSaved(page);
  await choose(page, "prices.csv", "What spare is", "Most available");
  expect(await tableOn(page)).toEqual([
    ["oat", "2", "", "", "60"],
    ["spelt", "2.5", "", "", "70"],
    ["", "7", "", "", ""],
  ]);
});

test("files dropped together take their roles from their columns, and one on a card takes that card's", async ({
  page,
}) => {
  await dropAll(page, "#items", { "a.csv": `sold\n${SOLD.join("\n")}`, "b.csv": "supplier,price\nmill,2\n" });
  expect(await filesOn(page)).toEqual(["Prices: b.csv", "Sales: a.csv"]);
  await click(page, /It is lost/);
  await fill(page, COSTS);
  await expectAnswerTo(page, { ...BAKERY, items: [{ cost: 2 }], capacity: { type: "history", values: SOLD } });
  await chooseExample(page, "bakery");
  await drop(page, "#stock", "c.csv", "sku,quantity\nMUG,4\nPOT,9\n");
  expect(await filesOn(page)).toEqual(["Stock: c.csv"]);
});

test("nothing is replaced on a guess: not a price list by a till's export, nor a typed table", async ({ page }) => {
  await dropAll(page, "#answer", { "prices.csv": SHOP["prices.csv"], "till.csv": SHOP["till.csv"] });
  await click(page, /It keeps/);
  await drop(page, '#file-list [data-role="prices"]', "next.csv", SHOP["till.csv"]);
  await drop(page, "#answer", "other.csv", "sku,cost\nMUG,1\n");
  await drop(page, "#answer", "new till.csv", salesOver(14));
  expect((await filesOn(page)).join()).toMatch(/^(Not used yet: [^,]+,){3}Prices: prices.csv,Sales: till.csv$/);
  expect(await textOf(page, "#status")).toBe("Out of date");
  await click(page, "Remove new till.csv");
  await click(page, "Sales, in place of till.csv");
  await click(page, "Prices, in place of prices.csv");
  expect(await filesOn(page)).toEqual(["Prices: other.csv", "Sales: next.csv"]);

  await drop(page, "#answer", "bakery.json", JSON.stringify(BAKERY));
  await drop(page, "#answer", "other.csv", "name,cost\nrye,1\n");
  expect(await tableOn(page)).toHaveLength(4);
  await click(page, "Prices, in place of your table of items");
  await expectAnswerTo(page, { ...BAKERY, items: [{ cost: 1 }] });
});

test("a price list with codes waits for its sales, unless its rows are ways to meet one demand", async ({ page }) => {
  await drop(page, "#items", "prices.csv", "sku,cost,max\nA,1,50\nB,2,500\n");
  expect(await textOf(page, "#trouble")).toContain("Add your sales.");
  await click(page, /ways to meet one demand/);
  await fill(page, COSTS_AND_DEMAND);
  await expectAnswerTo(page, {
    ...BAKERY,
    items: [
      { cost: 1, max: 50 },
      { cost: 2, max: 500 },
    ],
  });
});

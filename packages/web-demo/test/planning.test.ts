// Forecasts, terms, random weights, prices, risk and catalogues give the command's numbers.
import { type Problem, solve } from "@skpmc/solver";
import { formatMoney } from "@skpmc/solver/report";
import { expect } from "vitest";
import { expectAnswerTo } from "./answers.js";
import { command, expectNear } from "./command.js";
import { catalogueOf, salesOver, TERMS } from "./made-up.mjs";
import {
  BAKERY,
  COSTS,
  COSTS_AND_DEMAND,
  cell,
  choose,
  click,
  downloaded,
  drop,
  dropAll,
  field,
  filesOn,
  fill,
  markedOn,
  objectiveOn,
  reloadOnceSaved,
  test,
  textOf,
} from "./pages.js";

test("terms are shown when used, can be typed, and slow suppliers can be left out", async ({ visit, url }) => {
  const page = await visit(url, { isFolded: true });
  const headers = (): Promise<string> => textOf(page, "#item-table thead");
  expect(await headers()).not.toMatch(/Min order|Fee|Weight sd/);
  expect(await field(page, "risk.level").isVisible()).toBe(false);
  await drop(page, "#items", "prices.csv", TERMS);
  await fill(page, COSTS_AND_DEMAND);
  expect(await headers()).toMatch(/Whole\s+Min order\s+Fee\s+Order/);
  await click(page, "Supplier terms");
  await cell(page, "Price breaks, row 1").fill("260 1.1");
  expect(await markedOn(page)).toEqual(["Price breaks, row 1"]);
  await cell(page, "Price breaks, row 1").fill("260: 0,9; 400: fee 0");
  const priceBreaks = [
    { from: 260, cost: 0.9 },
    { from: 400, fixedCost: 0 },
  ];
  const corner = { cost: 1.45, max: 200 };
  const problem = { ...BAKERY, items: [{ cost: 1.3, minOrder: 250, fixedCost: 25, priceBreaks }, corner] };
  await reloadOnceSaved(page);
  await expectAnswerTo(page, problem);
  expect(await textOf(page, "#takes")).toMatch(/Mill\s+0.90 each, from 260; fee 25.00\s+260/);
  expect(solve(JSON.parse(await downloaded(page, "Problem as JSON"))).objective).toBe(solve(problem).objective);

  expect(await textOf(page, "#plan-notes")).toContain('"Mill" takes 6 days');
  await fill(page, { within: 3 });
  await expectAnswerTo(page, { ...BAKERY, items: [corner] });
});

test("random weights come in and go out whole, and an sd can be typed", async ({ page }) => {
  const normal = (sd: number): Problem["items"] => [
    { cost: -40, max: 2, integer: true, randomWeight: { type: "normal", mean: 30, sd } },
    { cost: -9, max: 3, integer: true, randomWeight: { type: "poisson", mean: 9 } },
    { cost: -6, max: 1, integer: true, weight: 5 },
  ];
  const problem: Problem = {
    items: normal(8),
    capacity: { type: "fixed", value: 80 },
    underageCost: 0,
    overageCost: 5,
  };
  await drop(page, "#items", "jobs.json", JSON.stringify(problem));
  expect(await cell(page, "Weight sd, row 2").inputValue()).toBe("3 (poisson)");
  await cell(page, "Weight sd, row 1").fill("2");
  const changed = { ...problem, items: normal(2) };
  expectNear(await objectiveOn(page), solve(changed).objective);
  expect(await textOf(page, ".figures")).toMatch(/Expected profit.*Chance of running over/s);
  expect(solve(JSON.parse(await downloaded(page, "Problem as JSON"))).objective).toBe(solve(changed).objective);
  await cell(page, "Weight sd, row 2").fill("1");
  expect(await textOf(page, "#notices")).toContain("The weight of row 2 was poisson");
  await cell(page, "Whole, row 3").uncheck();
  expect(await markedOn(page)).toEqual(["Whole, row 3"]);
});

test("prices give the two costs and a profit, and risk is a field", async ({ page }) => {
  await field(page, "costs").selectOption("prices");
  await expectAnswerTo(page, BAKERY);
  await field(page, "sellingPrice").fill("6");
  await field(page, "salvageValue").fill("0.5");
  const problem = { ...BAKERY, underageCost: 6, overageCost: -0.5 };
  await expectAnswerTo(page, problem);
  expect(await textOf(page, "#objective")).toBe((6 * 180 - solve(problem).objective).toFixed(2));
  await field(page, "risk.level").fill("90");
  await field(page, "risk.weight").fill("50%");
  await expectAnswerTo(page, { ...problem, risk: { level: 0.9, weight: 0.5 } });
  expect(await textOf(page, "#why")).toMatch(/Caution costs .* on the worst 10% of days/);
  await field(page, "salvageValue").fill("7");
  expect(await markedOn(page)).toEqual(["salvageValue"]);
});

test("a history with dates is forecast and tried, and next week's file keeps its answers", async ({ page }) => {
  const flags = "prices.csv --history sales.csv --column south --periods 7 --underage-cost 9 --overage-cost 1";
  const files = (days: number): Record<string, string> => ({ "prices.csv": TERMS, "sales.csv": salesOver(days) });
  const objectiveOf = (days: number, more = ""): number =>
    JSON.parse(command(files(days), `solve ${flags} --json ${more}`)).objective;
  await dropAll(page, "#items", files(84));
  await choose(page, "sales.csv", "What south is", "Units sold");
  await click(page, /It is lost/);
  await fill(page, { "capacity.periods": 7, ...COSTS, "capacity.from": "2026-04-03" });
  expectNear(await objectiveOn(page), objectiveOf(84, "--from 2026-04-03"));
  expect(await textOf(page, "#span")).toBe("For 7 days, Fri 2026-04-03 to Thu 2026-04-09");
  expect(await textOf(page, "#forecast .legend")).toContain("Sold out");
  await page.hover("#forecast-chart .u-over");
  expect(await textOf(page, "#forecast-chart .readout")).toMatch(/2026-0\d-\d\d\s+History\s+\d+/);
  expectNear(solve(JSON.parse(await downloaded(page, "Problem as JSON"))).objective, await objectiveOn(page));
  await field(page, "capacity.from").fill("2026-03-01");
  expect(await markedOn(page)).toEqual(["capacity.from"]);

  await reloadOnceSaved(page);
  await drop(page, "#demand", "sales.csv", salesOver(91));
  expect(await filesOn(page)).toEqual(["Prices: prices.csv", "Sales: sales.csv"]);
  expectNear(await objectiveOn(page), objectiveOf(91));
  const { forecast } = JSON.parse(command(files(91), `backtest ${flags} --json`));
  await page.locator("#backtest td").getByText(formatMoney(forecast.cost)).first().waitFor();

  await field(page, "capacity.type").selectOption("history");
  expectNear(await objectiveOn(page), objectiveOf(91, "--no-forecast"));
  expect(await page.locator("#forecast").count()).toBe(0);
});

test("a catalogue whose leftovers are lost is planned under a budget, as the command plans it", async ({ page }) => {
  const { "prices.csv": prices, "sales.csv": sales } = catalogueOf(30, 28);
  await drop(page, "#items", "prices.csv", `${prices}<b>NEW</b>,Mill,1,,3\n`);
  await drop(page, "#answer", "sales.csv", sales);
  await click(page, /It is lost/);
  await fill(page, { overageCost: 1, "shared.budget": "1 000" });
  const line = "batch prices.csv --history sales.csv --overage-cost 1 --budget 1000 --json";
  const results = command({ "prices.csv": prices, "sales.csv": sales }, line)
    .trim()
    .split("\n")
    .map((text) => JSON.parse(text));
  const objective = results.reduce((sum, result) => sum + result.objective, 0);
  expectNear(await objectiveOn(page), objective);
  expect(await textOf(page, "#summary")).toMatch(
    /The orders cost\s+1,000.00.*more of budget would save.*leave out 1 product.*<b>NEW<\/b>/s,
  );
  const rows = (await downloaded(page, "Orders as CSV")).trim().split("\n").slice(1);
  expect(Math.abs(rows.reduce((sum, row) => sum + Number(row.split(",")[7]), 0) - 1000)).toBeLessThan(
    0.005 * rows.length,
  );

  await cell(page, "Find a product or supplier").fill("p-8 mill");
  await cell(page, "Packs of P-8 from Mill").fill("25");
  await click(page, "P-8");
  expect(await page.locator("#product canvas").count()).toBe(5);
  expect(await textOf(page, "#changes")).toContain(
    `cost ${formatMoney(Math.abs((await objectiveOn(page)) - objective))}`,
  );
  await click(page, "Try it");
  await page.locator("#backtest table").waitFor();
});

// What the page says is true, and goes when its cause does.
import { gzipSync } from "node:zlib";
import { type Problem, solve } from "@skpmc/solver";
import { expect } from "vitest";
import { expectAnswerTo } from "./answers.js";
import {
  BAKERY,
  COSTS_AND_DEMAND,
  cell,
  chooseExample,
  click,
  downloaded,
  drop,
  field,
  filesOn,
  fill,
  markedOn,
  objectiveOn,
  paste,
  tableOn,
  test,
  textOf,
} from "./pages.js";

/** Lots of which few choices make a load within the limits: the quick method finds none. */
const NARROW: Problem = {
  items: Array.from({ length: 100 }, (_, row) => {
    const weight = 200 + 800 * ((1000 * Math.sqrt(row + 2)) % 1);
    return { cost: weight, weight, max: 1, integer: true };
  }),
  capacity: { type: "fixed", value: 25_005 },
  underageCost: 4,
  overageCost: 1,
  limits: { minLoad: 25_000, maxLoad: 25_000.001 },
};

test("conflicting limits are marked at their fields, and each message goes with its cause", async ({ page }) => {
  await click(page, "Copy link");
  await field(page, "limits.maxLoad").fill("150");
  expect(await textOf(page, "#notices")).toBe("");
  await field(page, "limits.serviceLevel").fill("95%");
  expect(await textOf(page, "#trouble")).toMatch(
    /No plan keeps the limits.*gives at most 150 units in all and a service level of 95%/s,
  );
  expect(await markedOn(page)).toEqual(["limits.serviceLevel", "limits.maxLoad"]);
  await click(page, "Plan as CSV");
  expect(await textOf(page, "#notices")).toContain("There is no plan");
  await field(page, "limits.maxLoad").fill("");
  expect(await markedOn(page)).toEqual([]);
  expect(await textOf(page, "#notices")).toBe("");
});

test("no reason for having no plan shows a key of the library", async ({ page }) => {
  await drop(page, "#items", "rye.json", JSON.stringify({ ...BAKERY, items: [{ name: "rye", cost: 2, max: 200 }] }));
  const reasons: [Record<string, string>, RegExp][] = [
    [{ "limits.fillRate": "99%" }, /a fill rate of 99%/i],
    [{ "limits.minLoad": "400" }, /gives at least 400 units in all\./],
    [{ "limits.minLoad": "190", "limits.overageRisk": "1%" }, /a leftover risk of at most 1%/],
    [{ "limits.maxLoad": "10", onHand: "20" }, /gives at most 10 units in all\./],
  ];
  for (const [fields, words] of reasons) {
    for (const [name, text] of Object.entries(fields)) await field(page, name).fill(text);
    const reason = await textOf(page, "#trouble");
    expect(await page.isVisible("#trouble")).toBe(true);
    expect(reason).toMatch(words);
    expect(reason).not.toMatch(/[a-z][A-Z]|\.\d{3}/);
    for (const name of Object.keys(fields)) await field(page, name).fill("");
  }
  await cell(page, "Max, row 1").fill("");
  await field(page, "overageCost").fill("-3");
  expect(await textOf(page, "#trouble")).toMatch(/more is always better.*"rye".*under More limits/s);
});

test("every bad field and cell is marked at once", async ({ page }) => {
  const bad = {
    underageCost: "-4",
    "capacity.mean": "-1",
    "capacity.sd": "-2",
    onHand: "5%",
    "limits.fillRate": "120",
  };
  for (const [name, text] of Object.entries(bad)) await field(page, name).fill(text);
  await cell(page, "Weight, row 1").fill("-1");
  await cell(page, "Min, row 2").fill("50");
  await cell(page, "Cost, row 3").fill("ask");
  expect(await markedOn(page)).toEqual([...Object.keys(bad), "Weight, row 1", "Max, row 2", "Cost, row 3"]);
});

test("Cancel keeps the best plan that a search has shown, and renaming does not start it again", async ({ page }) => {
  await page.selectOption("#example", "mill");
  await field(page, "options.timeLimit").fill("3600");
  await field(page, "options.method").selectOption("heuristic");
  const quick = await objectiveOn(page);
  await field(page, "options.method").selectOption("exact");
  await page.waitForFunction((cost) => Number(document.getElementById("objective")?.title) < cost, quick);
  const banner = await page.locator("#search").elementHandle();
  await field(page, "id").fill("Lots");
  await cell(page, "Name, row 1").fill("First");
  expect(await downloaded(page, "Plan as CSV")).toContain("First,");
  expect(await banner?.evaluate((first) => first.isConnected)).toBe(true);

  const shown = Number(await page.getAttribute("#objective", "title"));
  await click(page, "Cancel");
  expect(await objectiveOn(page)).toBeLessThanOrEqual(shown);
  expect(await page.getAttribute("body", "data-plan")).toBe("current");
  expect(await textOf(page, "#notices")).toContain("The search was cancelled");
  await field(page, "whole").selectOption("none");
  expect(await textOf(page, "#notices")).toBe("");
});

test("a race in which the quick method finds no plan does not say that there is none", async ({ page }) => {
  expect(solve(NARROW, { method: "heuristic" }).status).toBe("unknown");
  const link = gzipSync(JSON.stringify({ problem: NARROW, options: { method: "heuristic" } })).toString("base64url");
  await page.goto(`${page.url()}#v1.${link}`);
  await page.getByText("Opened the link").waitFor();
  await page.click("#race");
  await page.locator(".lane").first().waitFor();
  expect(await textOf(page, "#race-result")).toContain("the quick method finds no plan");
});

test("a price list's own stock is used in place of the field, and the plan says so", async ({ page }) => {
  await drop(page, "#items", "prices.csv", "name,cost,max,On hand\nrye,2,500,40\n");
  await fill(page, { ...COSTS_AND_DEMAND, onHand: 30 });
  await expectAnswerTo(page, { ...BAKERY, items: [{ cost: 2, max: 500 }], onHand: 40 });
  expect(await textOf(page, "#plan-notes")).toContain("Your files give the stock on hand (40)");
});

test("no number of an example prices the user's own items or sales, but what the user set stays", async ({ page }) => {
  const names = ["id", "onHand", "limits.serviceLevel", "underageCost", "overageCost"];
  const left = async (): Promise<string> =>
    [await textOf(page, "#story"), ...(await Promise.all(names.map((name) => field(page, name).inputValue())))].join();
  await chooseExample(page, "clinic");
  await drop(page, "#items", "prices.csv", "name,cost\nrye,2\n");
  expect(await left()).toBe(",,,,,");
  expect(await textOf(page, "#trouble")).toMatch(/Still to fill in.*Each unit short.*Each unit left over.*Average/s);
  await chooseExample(page, "clinic");
  await fill(page, { onHand: 4, underageCost: 50 });
  await drop(page, "#demand", "sales.csv", "sold\n3\n8\n4\n");
  expect(await left()).toBe(",,4,,50,");
  expect(await tableOn(page)).toEqual([["", "", "", "", ""]]);
  await chooseExample(page, "clinic");
  await cell(page, "Name, row 1").focus();
  await paste(page, "rye\noat\nspelt\nwheat\n");
  expect(await left()).toBe(",,,,,");
  await chooseExample(page, "shop");
  await drop(page, "#answer", "mine.csv", "name,cost\nrye,2\n");
  expect(await filesOn(page)).toEqual(["Prices: mine.csv"]);
});

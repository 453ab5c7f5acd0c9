import { generateProblem } from "@skpmc/solver";
import { expect } from "vitest";
import { expectAnswerTo } from "./answers.js";
import { catalogueOf } from "./made-up.mjs";
import {
  cell,
  chooseExample,
  click,
  downloaded,
  dropAll,
  field,
  fill,
  objectiveOn,
  reloadOnceSaved,
  settled,
  test,
  textOf,
} from "./pages.js";

test("75,000 by 75,000 runs on Wasm, with the objective that Node gives", async ({ page }) => {
  const problem = generateProblem({ items: 75_000, scenarios: 75_000, seed: 1 });
  await chooseExample(page, "paper");
  await expectAnswerTo(page, problem);
  expect(await textOf(page, "#status")).toMatch(/^Proved best.*on Wasm$/);

  await page.locator("#underageCost-slider").evaluate((slider: HTMLInputElement) => {
    for (let value = 5; value <= 30; value += 0.25) {
      slider.value = String(value);
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    }
  });
  await expectAnswerTo(page, { ...problem, underageCost: 30 });

  await page.click("#race");
  await page.locator(".lane").first().waitFor();
  expect(await textOf(page, "#race-result")).toMatch(/Wasm\s+[\d.]+ ms.*TypeScript\s+[\d.]+ ms.*The answers agree/s);
  await page.getByRole("button", { name: "Copy link" }).click();
  expect(await textOf(page, "#notices")).toContain("too large for a link");
  expect((await downloaded(page, "Plan as CSV")).trim().split("\n")).toHaveLength(75_001);
});

test("a million items are solved, scrolled, edited and kept, with ten rows drawn", async ({ page }) => {
  const problem = generateProblem({ items: 1_000_000, scenarios: 75_000, seed: 1 });
  const { cost } = problem.items;
  await chooseExample(page, "million");
  await expectAnswerTo(page, problem);
  await page.locator("#scroller").evaluate((scroller) => scroller.scrollTo(0, scroller.scrollHeight));
  // The row is drawn at once, and filled when the worker has sent it.
  await cell(page, "Cost, row 1000000").waitFor();
  await settled(page);
  expect(await cell(page, "Cost, row 1000000").inputValue()).toBe(String(cost[999_999]));
  expect(await page.locator("#item-rows tr").count()).toBe(10);

  await page.fill("#go-to-row", "500,000");
  for (const key of ["Enter", "Tab", "ArrowUp", "0"]) await page.keyboard.press(key).then(() => settled(page));
  cost[499_998] = 0;
  await expectAnswerTo(page, problem);
  await reloadOnceSaved(page);
  await expectAnswerTo(page, problem);
});

test("a long search shows progress, gives way to a change, and can be cancelled", async ({ page }) => {
  await page.selectOption("#example", "mill");
  await page.locator("#search").waitFor();
  await field(page, "options.timeLimit").fill("an hour");
  expect(await textOf(page, "#status")).toBe("Out of date");
  // The search over these lots runs on for far longer than the test's next steps take.
  await field(page, "options.timeLimit").fill("3600");
  await page.getByText("No plan beats the one below by more than").waitFor();
  await page.getByRole("button", { name: "Cancel" }).click();
  expect(await textOf(page, "#notices")).toContain("The search was cancelled");
  expect(await textOf(page, "#status")).toContain("Not proved best");
  expect(await page.locator("#search").isHidden()).toBe(true);
  expect((await downloaded(page, "Plan as CSV")).trim().split("\n")).toHaveLength(401);

  await field(page, "overageCost").fill("1.5");
  await page.locator("#search").waitFor();
  await chooseExample(page, "clinic");
  expect(await textOf(page, "#status")).toContain("Proved best");
});

test("a plan that took long to find is saved, and opens with no search", async ({ page }) => {
  await page.selectOption("#example", "mill");
  await fill(page, { "options.timeLimit": 0.6 });
  const found = [await objectiveOn(page), await textOf(page, "#status")];
  await reloadOnceSaved(page);
  expect([await objectiveOn(page), await textOf(page, "#status")]).toEqual(found);
  expect(page.workers()).toHaveLength(1);
});

test("2,000 products can be cancelled, are drawn a few at a time, and are saved with their orders", async ({
  page,
}) => {
  await dropAll(page, "#answer", catalogueOf(2000, 28));
  // It is clicked as it appears, because a fast machine would finish before Playwright's own click.
  await page.locator("#answer").evaluate((card) => {
    const observer = new MutationObserver(() => {
      const cancel = card.querySelector<HTMLElement>("#search button");
      if (cancel) observer.disconnect();
      cancel?.click();
    });
    observer.observe(card, { childList: true });
  });
  await click(page, /It keeps/);
  expect(await textOf(page, "#trouble")).toContain("The solve was cancelled");
  await fill(page, { review: 2 });
  expect(await page.locator(".order-lines input").count()).toBeLessThanOrEqual(30);
  await page.locator(".order-lines input").first().fill("3");
  const orders = await downloaded(page, "Orders as CSV");
  expect(orders.split("\n").length).toBeGreaterThan(2000);
  await reloadOnceSaved(page);
  expect(await downloaded(page, "Orders as CSV")).toBe(orders);
  expect(page.workers()).toHaveLength(1);
});

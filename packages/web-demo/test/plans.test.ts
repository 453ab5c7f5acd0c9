// Work is never lost: the list of plans, tabs, Undo, and a browser that does not save.
import type { BrowserContext, Page } from "playwright-core";
import { expect } from "vitest";
import { expectAnswerTo } from "./answers.js";
import { SHOP } from "./made-up.mjs";
import {
  BAKERY,
  cell,
  chooseExample,
  click,
  download,
  downloaded,
  drop,
  dropAll,
  field,
  filesOn,
  fill,
  objectiveOn,
  plansOn,
  press,
  reloadOnceSaved,
  secondTab,
  settled,
  tableOn,
  test,
  textOf,
} from "./pages.js";

const [OVENS, NIGHT, PARTNER, COURIER] = BAKERY.items;

async function nameAndChange(page: Page, name: string, underageCost: number): Promise<void> {
  await field(page, "id").fill(name);
  await field(page, "underageCost").fill(String(underageCost));
  await settled(page);
}

/** Runs `code` at the start of each worker. */
function inWorkers(code: string): (context: BrowserContext) => Promise<unknown> {
  return (context) =>
    context.route("**/main-*.js", async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: `${code};${await response.text()}` });
    });
}

function asksBeforeLeaving(page: Page): Promise<boolean> {
  return page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
}

test("an example, a link and a problem's file open beside the user's plan", async ({ page }) => {
  await nameAndChange(page, "Mine", 11);
  await chooseExample(page, "clinic");
  expect(await textOf(page, "#notices")).toContain('"Mine" is kept in My plans');
  await click(page, "Copy link");
  expect(await textOf(page, "#notices")).toContain(new URL(page.url()).host);
  await page.goto(await cell(page, "Link").inputValue());
  await page.getByText("Opened the link").waitFor();
  await drop(page, "#items", "order.json", JSON.stringify({ ...BAKERY, id: "From a file" }));
  await reloadOnceSaved(page);
  expect(await textOf(page, "#saving")).toContain(`only for the address ${new URL(page.url()).host}`);
  expect(await plansOn(page)).toEqual(["From a file", "Clinic: vaccine for the autumn", "Mine"]);
  await click(page, "Open Mine");
  await expectAnswerTo(page, { ...BAKERY, underageCost: 11 });
});

test("a plan is copied, renamed, deleted and brought back", async ({ page }) => {
  await nameAndChange(page, "Week 1", 11);
  await plansOn(page);
  await click(page, "Copy Week 1");
  await click(page, "Rename Week 1 (copy)");
  await page.keyboard.type("Week 2");
  await field(page, "underageCost").fill("12");
  expect(await plansOn(page)).toEqual(["Week 2", "Week 1"]);
  await click(page, "Delete Week 2");
  await expectAnswerTo(page, { ...BAKERY, underageCost: 11 });
  expect(await plansOn(page)).toEqual(["Week 1"]);
  await page.locator("#notices").getByText("Undo").click();
  await reloadOnceSaved(page);
  await plansOn(page);
  await click(page, "Open Week 2");
  await expectAnswerTo(page, { ...BAKERY, underageCost: 12 });
  await plansOn(page);
  await click(page, "Start an empty plan");
  expect(await tableOn(page)).toEqual([["", "", "", "", ""]]);
});

test("a drag in a second tab is saved as a copy, and that tab cannot delete the first one's plan", async ({ page }) => {
  await nameAndChange(page, "Mine", 11);
  await reloadOnceSaved(page);
  const second = await secondTab(page);
  await second.locator("#underageCost-slider").fill("20");
  await second.getByText("saved apart").waitFor();
  expect(await field(second, "id").inputValue()).toBe("Mine (copy)");
  expect(await plansOn(second)).toEqual(["Mine (copy)", "Mine"]);
  await click(second, "Delete Mine");
  expect(await textOf(second, "#notices")).toContain('Another tab has "Mine" open');
  await reloadOnceSaved(page);
  await expectAnswerTo(page, { ...BAKERY, underageCost: 11 });
  await field(page, "underageCost").fill("12");
  await reloadOnceSaved(second);
  await expectAnswerTo(second, { ...BAKERY, underageCost: 20 });
  expect(await plansOn(page)).toEqual(["Mine", "Mine (copy)"]);
});

test("a name typed in a second tab is the copy's name", async ({ page }) => {
  await nameAndChange(page, "Mine", 11);
  await reloadOnceSaved(page);
  const second = await secondTab(page);
  await field(second, "id").fill("Next");
  await second.getByText("saved apart").waitFor();
  await second.keyboard.type(" week");
  expect(await plansOn(second)).toEqual(["Next week", "Mine"]);
});

test("with no locks and no word from the other, a tab still never writes over another's change", async ({
  visit,
  url,
}) => {
  const page = await visit(url, {
    prepare: inWorkers("delete WorkerNavigator.prototype.locks; BroadcastChannel.prototype.postMessage = () => {}"),
  });
  await nameAndChange(page, "Mine", 11);
  await reloadOnceSaved(page);
  const second = await secondTab(page);
  await field(page, "underageCost").fill("12");
  await reloadOnceSaved(page);
  await field(second, "overageCost").fill("2");
  await second.getByText("saved apart").waitFor();
  await reloadOnceSaved(page);
  await expectAnswerTo(page, { ...BAKERY, underageCost: 12 });
});

test("Undo and Redo go step by step, also by keyboard, and a double click removes one row", async ({ page }) => {
  await cell(page, "Remove row 2").dblclick();
  expect(await textOf(page, "#notices")).toContain("Removed row 2.");
  await field(page, "onHand").pressSequentially("25");
  await cell(page, "Cost, row 1").fill("1.5");
  expect(await textOf(page, "#notices")).toBe("");
  const without = { ...BAKERY, items: [OVENS, PARTNER, COURIER] };
  const steps = [
    BAKERY,
    without,
    { ...without, onHand: 25 },
    { ...without, onHand: 25, items: [{ ...OVENS, cost: 1.5 }, PARTNER, COURIER] },
  ];
  for (const problem of steps.slice(0, -1).reverse()) {
    await press(page, "Control+z");
    await expectAnswerTo(page, problem);
  }
  expect(await page.isDisabled("#undo")).toBe(true);
  expect((await tableOn(page))[1][0]).toBe(NIGHT.name);
  await press(page, "Control+y", "Control+Shift+z");
  await expectAnswerTo(page, steps[2]);
  expect(await field(page, "onHand").inputValue()).toBe("25");
  await click(page, "Redo");
  await expectAnswerTo(page, steps[3]);
});

test("blocked storage is said, leaving asks first, and the plan stays within reach", async ({ visit, url }) => {
  const page = await visit(url, {
    prepare: inWorkers('indexedDB.open = () => { throw new DOMException("", "SecurityError") }'),
  });
  expect(await textOf(page, "#unsaved")).toContain("does not let the page save");
  expect(await asksBeforeLeaving(page)).toBe(false);
  await nameAndChange(page, "Mine", 11);
  await chooseExample(page, "clinic");
  expect(await asksBeforeLeaving(page)).toBe(true);
  expect(await plansOn(page)).toEqual(["Mine"]);
  await click(page, "Open Mine");
  await expectAnswerTo(page, { ...BAKERY, underageCost: 11 });
});

test("full storage is said until there is room", async ({ page }) => {
  const [worker] = page.workers();
  await worker.evaluate(`self.put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError") }; 0`);
  await nameAndChange(page, "Mine", 11);
  await page.getByText("storage is full").waitFor();
  await plansOn(page);
  expect(await page.getByText("Plans are saved as you work").isVisible()).toBe(false);
  await page.locator("footer").scrollIntoViewIfNeeded();
  expect((await page.locator("#unsaved").boundingBox())?.y).toBeGreaterThanOrEqual(0);
  expect(await asksBeforeLeaving(page)).toBe(true);
  await worker.evaluate("IDBObjectStore.prototype.put = self.put; 0");
  await field(page, "underageCost").fill("12");
  await page.locator("#unsaved").waitFor({ state: "hidden" });
  expect(await asksBeforeLeaving(page)).toBe(false);
  await reloadOnceSaved(page);
  await expectAnswerTo(page, { ...BAKERY, underageCost: 12 });
});

test("a second tab follows what the first saves, so that nothing there uses or restores old values", async ({
  page,
}) => {
  await nameAndChange(page, "Mine", 11);
  await reloadOnceSaved(page);
  const second = await secondTab(page);
  await fill(page, { underageCost: 30 });
  await second.waitForFunction(() => document.querySelector<HTMLInputElement>("#underageCost")?.value === "30");
  const latest = { ...BAKERY, underageCost: 30 };
  await expectAnswerTo(second, latest);
  expect(await downloaded(second, "Plan as CSV")).toBe(await downloaded(page, "Plan as CSV"));
  await page.close();
  await plansOn(second);
  await click(second, "Delete Mine");
  await second.locator("#notices").getByText("Undo").click();
  await click(second, "Open Mine");
  await expectAnswerTo(second, latest);
});

test("a tab that missed the news reads the plan again before it opens, copies or exports it", async ({
  visit,
  url,
}) => {
  const page = await visit(url, { prepare: inWorkers("BroadcastChannel.prototype.postMessage = () => {}") });
  await nameAndChange(page, "Mine", 11);
  await reloadOnceSaved(page);
  const second = await secondTab(page);
  await plansOn(second);
  const save = async (underageCost: number): Promise<void> => {
    await fill(page, { underageCost });
    await page.locator('#saving[data-state="saved"]').waitFor();
  };
  await save(20);
  expect(await downloaded(second, "Plan as CSV")).toBe(await downloaded(page, "Plan as CSV"));
  await save(30);
  await click(second, "Copy Mine");
  await expectAnswerTo(second, { ...BAKERY, underageCost: 30 });
  await save(40);
  await click(second, "Rename Mine");
  await expectAnswerTo(second, { ...BAKERY, underageCost: 40 });
  await plansOn(second);
  await click(second, "Open Mine (copy)");
  await expectAnswerTo(second, { ...BAKERY, underageCost: 30 });
});

test("deleted plans stay through typing, other deletions and a reload, until they are emptied", async ({ page }) => {
  const deleted = (): Promise<string[]> => page.locator("#deleted-list b").allInnerTexts();
  for (const [i, name] of ["One", "Two", "Three"].entries()) {
    await chooseExample(page, "bakery");
    await nameAndChange(page, name, 11 + i);
  }
  await plansOn(page);
  expect(await textOf(page, "#plan-list li:last-child")).toMatch(/4 items, Own ovens.*Each unit short 11/);
  await click(page, "Delete One");
  await click(page, "Delete Two");
  await fill(page, { onHand: 3 });
  await reloadOnceSaved(page);
  expect([await plansOn(page), await deleted()]).toEqual([["Three"], ["Two", "One"]]);
  await click(page, "Restore One");
  await click(page, "Empty for good");
  await page.reload();
  expect([await plansOn(page), await deleted()]).toEqual([["Three", "One"], []]);
  await click(page, "Open One");
  await expectAnswerTo(page, { ...BAKERY, underageCost: 11 });
});

test("persistent storage is asked for once there is a plan to keep", async ({ visit, url }) => {
  const counting =
    "window.asked = 0; if (navigator.storage) navigator.storage.persist = async () => ++window.asked < 0";
  const page = await visit(url, { prepare: (context) => context.addInitScript(counting) });
  expect(await page.evaluate("asked")).toBe(0);
  await nameAndChange(page, "Mine", 11);
  await plansOn(page);
  await page.getByText("The browser may clear them").waitFor();
  expect(await page.evaluate("asked")).toBe(1);
});

test("a plan is saved to a file, and opens whole in another browser", async ({ page, visit }) => {
  await dropAll(page, "#answer", SHOP);
  await click(page, /It keeps/);
  await cell(page, "Packs of Teapot from Alder").fill("77");
  await fill(page, { id: "Shop", review: 14 });
  await plansOn(page);
  const { name, bytes } = await download(page, "Save to a file Shop");
  const other = await visit();
  await drop(other, "#answer", name, bytes.subarray(0, -5));
  expect(await textOf(other, "#questions")).toContain("Shop.skpmc: the plan is damaged");
  await drop(other, "#answer", name, bytes);
  expect(await filesOn(other)).toEqual(await filesOn(page));
  expect(await downloaded(other, "Orders as CSV")).toBe(await downloaded(page, "Orders as CSV"));

  await chooseExample(page, "cafe");
  await cell(page, "Cost, row 1").fill("ask");
  await drop(other, "#answer", "cafe.skpmc", (await download(page, "Save to a file Café")).bytes);
  expect(await tableOn(other)).toEqual(await tableOn(page));
  for (const each of [page, other]) await cell(each, "Cost, row 1").fill("1.4");
  expect(await objectiveOn(other)).toBe(await objectiveOn(page));
});

test("a solve that ends after another plan was opened is not shown as that plan's", async ({ page }) => {
  await plansOn(page);
  await page.evaluate(async () => {
    const menu = document.getElementById("example") as HTMLSelectElement;
    menu.value = "clinic";
    menu.dispatchEvent(new Event("input"));
    // Its whole packs are now being searched in a second worker, which has yet to start.
    while (!document.getElementById("story")?.textContent?.includes("clinic")) await new Promise(requestAnimationFrame);
    document.getElementById("new-plan")?.click();
  });
  expect(await textOf(page, "#status")).toBe("No plan yet");
});

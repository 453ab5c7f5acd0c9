// What the browser tests share. Every test ends by checking that the page logged no error and asked no other host.
import { readFileSync } from "node:fs";
import type { Problem } from "@skpmc/solver";
import type { Browser, BrowserContext, BrowserContextOptions, Locator, Page } from "playwright-core";
import { test as base, expect } from "vitest";
import { findChromium, launchChromium, settled, startServer } from "./harness.mjs";

export { chooseExample, objectiveOn, settled } from "./harness.mjs";

/** The example that the page opens on. */
export const BAKERY = {
  items: [
    { name: "Own ovens", cost: 1.2, max: 120 },
    { name: "Night shift", cost: 2.1, max: 40 },
    { name: "Partner bakery", cost: 2.9, max: 70 },
    { name: "Morning courier", cost: 5.5 },
  ],
  capacity: { type: "poisson-gamma", mean: 180, sd: 35 },
  underageCost: 9,
  overageCost: 1,
} satisfies Problem;

/** Tests that need a program are skipped without it, unless SKPMC_REQUIRE_ALL is 1. */
export function needed(name: string, path: string | undefined): string | undefined {
  if (!path && process.env.SKPMC_REQUIRE_ALL === "1")
    throw new Error(`No ${name} was found, and SKPMC_REQUIRE_ALL is 1.`);
  if (!path) process.stderr.write(`No ${name} was found, so the tests that need it are skipped.\n`);
  return path;
}

// The headless shell is the same engine with no window to draw for each profile, which saves a third of the time.
const executable = needed("Chromium", findChromium("chromium-headless-shell", "chrome-headless-shell"));

interface Visit extends BrowserContextOptions {
  /** Leaves the rarely used fields folded away, as a person finds them. */
  isFolded?: boolean;
  prepare?: (context: BrowserContext) => Promise<unknown>;
}

function unfold(): void {
  addEventListener("DOMContentLoaded", () => {
    for (const fold of document.querySelectorAll("details")) fold.open = true;
  });
}

interface Fixtures {
  shared: { browser: Browser; url: string };
  url: string;
  /** Every address that the test's pages and workers asked for. */
  requests: string[];
  /** Opens the page in a new profile, with no saved work. */
  visit: (address?: string, options?: Visit) => Promise<Page>;
  page: Page;
}

// Vitest finds what a fixture needs in its first parameter's pattern, even if that is empty.
export const test = base
  .extend<Fixtures>({
    shared: [
      // biome-ignore lint/correctness/noEmptyPattern: see above.
      async ({}, use) => {
        const [server, browser] = await Promise.all([startServer(), launchChromium(executable)]);
        await use({ browser, url: server.url });
        await Promise.all([browser.close(), server.stop()]);
      },
      { scope: "worker" },
    ],
    url: ({ shared }, use) => use(shared.url),
    // biome-ignore lint/correctness/noEmptyPattern: see above.
    requests: ({}, use) => use([]),
    visit: async ({ shared: { browser, url }, requests }, use) => {
      const complaints: string[] = [];
      await use(async (address = url, { isFolded, prepare, ...options } = {}) => {
        const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
        context.setDefaultTimeout(60_000);
        context.on("weberror", (error) => complaints.push(error.error().message));
        context.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
        context.on("request", (request) => {
          requests.push(request.url());
          if (new URL(request.url()).origin !== new URL(address).origin) complaints.push(request.url());
        });
        if (!isFolded) await context.addInitScript(unfold);
        await prepare?.(context);
        const page = await context.newPage();
        await page.goto(address);
        await settled(page);
        return page;
      });
      await Promise.all(browser.contexts().map((context) => context.close()));
      expect(complaints).toEqual([]);
    },
    page: async ({ visit }, use) => use(await visit()),
  })
  .skipIf(!executable);

export const field = (page: Page, name: string): Locator => page.locator(`[name="${name}"]`);
export const cell = (page: Page, label: string): Locator => page.getByLabel(label, { exact: true });

export async function textOf(page: Page, selector: string): Promise<string> {
  await settled(page);
  return page.locator(selector).innerText();
}

/** The visible rows' name, cost, weight, min and max. */
export async function tableOn(page: Page): Promise<string[][]> {
  await settled(page);
  return page.$$eval("#item-rows tr", (rows) =>
    rows.map((row) => [...row.querySelectorAll("input")].slice(0, 5).map((input) => input.value)),
  );
}

type Files = Record<string, string | Uint8Array>;

/** It does not wait for the answer. */
export async function startDrop(page: Page, selector: string, files: Files, saved = "2030-01-01"): Promise<void> {
  const coded = Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString("base64")]);
  await page.locator(selector).evaluate(
    (target, { given, lastModified }) => {
      const dataTransfer = new DataTransfer();
      for (const [name, base64] of given)
        dataTransfer.items.add(
          new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name, { lastModified }),
        );
      target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    { given: coded, lastModified: Date.parse(saved) },
  );
}

export async function dropAll(page: Page, selector: string, files: Files, saved?: string): Promise<void> {
  await startDrop(page, selector, files, saved);
  await settled(page);
}

export function drop(page: Page, selector: string, name: string, content: string | Uint8Array): Promise<void> {
  return dropAll(page, selector, { [name]: content });
}

export async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key).then(() => settled(page));
}

export async function click(page: Page, name: string | RegExp): Promise<void> {
  await page.getByRole("button", { name, exact: true }).first().click();
  await settled(page);
}

/** The names in My plans, the latest first. It leaves the list open. */
export async function plansOn(page: Page): Promise<string[]> {
  if (await page.locator("#plans").isVisible()) await click(page, "My plans");
  await click(page, "My plans");
  return page.locator("#plan-list b").allInnerTexts();
}

export async function secondTab(page: Page): Promise<Page> {
  const second = await page.context().newPage();
  await second.goto(page.url());
  await settled(second);
  return second;
}

/** The names of the fields, and the labels of the cells, that are marked as bad. */
export async function markedOn(page: Page): Promise<string[]> {
  await settled(page);
  return page.$$eval("[aria-invalid]", (all) => all.map((each) => each.getAttribute("name") ?? String(each.ariaLabel)));
}

/** Through the real clipboard, into whatever has the focus. */
export async function paste(page: Page, text: string): Promise<void> {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+v");
  await settled(page);
}

export async function download(page: Page, label: string): Promise<{ name: string; bytes: Buffer }> {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: label }).click()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

export async function downloaded(page: Page, label: string): Promise<string> {
  return (await download(page, label)).bytes.toString();
}

export async function fill(page: Page, texts: Record<string, string | number>): Promise<void> {
  for (const [name, text] of Object.entries(texts)) await field(page, name).fill(String(text));
  await settled(page);
}

/** The bakery's numbers, for a plan that has lost them to a file of its own. */
export const COSTS = { underageCost: 9, overageCost: 1 };
export const COSTS_AND_DEMAND = { ...COSTS, "capacity.mean": 180, "capacity.sd": 35 };

/** Each file's role and name. */
export async function filesOn(page: Page): Promise<string[]> {
  await settled(page);
  return page.$$eval("#file-list > li", (rows) =>
    rows.map(
      (row) => `${row.querySelector("select")?.selectedOptions[0].text}: ${row.querySelector("b")?.textContent}`,
    ),
  );
}

/** Shows a file's first rows, and sets one of the menus there. */
export async function choose(page: Page, file: string, menu: string, option: string): Promise<void> {
  const row = page.locator("#file-list > li", { has: page.getByText(file, { exact: true }) }).first();
  if (!(await row.locator(".preview").count())) await row.getByRole("button", { name: "Rows of" }).click();
  await row
    .locator(".preview")
    .getByLabel(new RegExp(`^${menu}`))
    .selectOption({ label: option });
  await settled(page);
}

export async function reloadOnceSaved(page: Page): Promise<void> {
  await settled(page);
  await page.locator('#saving[data-state="saved"]').waitFor();
  await page.reload();
  await settled(page);
}

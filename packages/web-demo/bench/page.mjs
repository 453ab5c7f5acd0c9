// Times the built page in Chromium, as `skpmc web` serves it.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generateProblem, solve } from "@skpmc/solver";
import { planOrders, read } from "@skpmc/solver/tables";
import {
  chooseExample,
  findChromium,
  gzippedBytes,
  launchChromium,
  objectiveOn,
  settled,
  startServer,
} from "../test/harness.mjs";
import { catalogueOf } from "../test/made-up.mjs";

async function checkAgainstNode(page, items, underageCost) {
  const { objective } = solve({ ...generateProblem({ items, scenarios: 75_000, seed: 1 }), underageCost });
  const shown = await objectiveOn(page);
  if (!(Math.abs(shown / objective - 1) < 1e-12)) throw new Error(`The page gives ${shown}, and Node ${objective}.`);
  if (!(await page.textContent("#status")).endsWith("on Wasm")) throw new Error("The page did not run on Wasm.");
}

/** Runs in the page: the time from a control's event to the end of the frame that shows what it changed. */
async function timeChange({ selector, value, type, watched = "#objective" }) {
  const frameEnd = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  await frameEnd();
  const shown = () => document.querySelector(watched)?.outerHTML;
  const before = shown();
  const redrawn = new Promise((resolve) => {
    const observer = new MutationObserver(() => shown() && shown() !== before && resolve(observer.disconnect()));
    observer.observe(document.body, { subtree: true, childList: true, attributes: true });
  });
  const control = document.querySelector(selector);
  const start = performance.now();
  control.value = value;
  control.dispatchEvent(new Event(type, { bubbles: true }));
  await redrawn;
  await frameEnd();
  return performance.now() - start;
}

/** Moves the slider of the cost of a shortage between 13 and 23, and checks where it ends. */
async function drag(page, items, moves) {
  const values = Array.from({ length: moves }, (_, move) => 13 + (move % 40) / 4);
  const times = [];
  for (const value of values)
    times.push(await page.evaluate(timeChange, { selector: "#underageCost-slider", value, type: "input" }));
  await checkAgainstNode(page, items, values.at(-1));
  return times;
}

/** A shop of 5,000 products with a year of daily sales: from its files to its orders, then searches and changes by hand. */
async function measureShop(page, quick) {
  const files = Object.entries(catalogueOf(5000, quick ? 56 : 364));
  const folder = mkdtempSync(join(tmpdir(), "skpmc-page-"));
  process.once("exit", () => rmSync(folder, { recursive: true }));
  for (const [name, text] of files) writeFileSync(join(folder, name), text);
  await page.evaluate("window.longestTask = 0");
  const start = performance.now();
  await page.setInputFiles(
    "header [type=file]",
    files.map(([name]) => join(folder, name)),
  );
  await page.getByRole("button", { name: "It keeps" }).click({ timeout: 0 });
  const shown = await objectiveOn(page);
  const shopOpenMs = performance.now() - start;
  const { total } = planOrders(read(files.map(([name, data]) => ({ name, data })))).result;
  if (!(Math.abs(shown / total - 1) < 1e-6)) throw new Error(`The page orders for ${shown}, and Node for ${total}.`);
  const [shopSearchMs, shopChangeMs] = [[], []];
  for (let turn = 1; turn < 10; turn++) {
    const search = { selector: "#orders [type=search]", value: `P-${turn}`, type: "input", watched: ".order-lines" };
    shopSearchMs.push(await page.evaluate(timeChange, search));
    shopChangeMs.push(await page.evaluate(timeChange, { selector: ".order-lines input", value: "7", type: "change" }));
  }
  return { shopOpenMs, shopSearchMs, shopChangeMs, shopLongestTaskMs: await page.evaluate("window.longestTask") };
}

async function measure(page, url, quick) {
  const requests = [];
  page.context().on("request", (request) => requests.push(request.url()));
  await page.goto(url);
  await settled(page);
  const firstLoadGzipBytes = await gzippedBytes(requests);

  await page.evaluate(() => {
    window.longestTask = 0;
    new PerformanceObserver((list) => {
      for (const { duration } of list.getEntries()) window.longestTask = Math.max(window.longestTask, duration);
    }).observe({ type: "longtask" });
  });
  await chooseExample(page, "paper");
  await checkAgainstNode(page, 75_000, 12);
  const sliderMs = await drag(page, 75_000, quick ? 20 : 100);
  const longestTaskMs = await page.evaluate(() => window.longestTask);

  const millionOpenMs = await page.evaluate(timeChange, { selector: "#example", value: "million", type: "input" });
  await checkAgainstNode(page, 1_000_000, 12);
  const millionSliderMs = await drag(page, 1_000_000, quick ? 5 : 20);
  await chooseExample(page, "bakery");
  const shop = await measureShop(page, quick);
  return { sliderMs, longestTaskMs, firstLoadGzipBytes, millionOpenMs, millionSliderMs, ...shop };
}

/**
 * Gives undefined where there is no Chromium. `sliderMs` and `millionSliderMs` have a sample for each move, the first
 * included. `longestTaskMs` covers opening and dragging 75,000 by 75,000; browsers report no task under 50 ms, so 0
 * means that none was that long. `millionOpenMs` covers making, solving and drawing a million items.
 */
export async function measurePage({ quick = false } = {}) {
  const executable = findChromium();
  if (!executable) return undefined;
  const server = await startServer();
  let browser;
  try {
    browser = await launchChromium(executable);
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    return { browser: `Chromium ${browser.version()}`, ...(await measure(page, server.url, quick)) };
  } finally {
    await browser?.close();
    await server.stop();
  }
}

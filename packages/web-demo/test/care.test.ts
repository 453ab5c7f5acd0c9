import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import axe from "axe-core";
import type { Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { expectAnswerTo } from "./answers.js";
import { gzippedBytes } from "./harness.mjs";
import { BAKERY, cell, chooseExample, click, drop, field, fill, plansOn, settled, test, textOf } from "./pages.js";

async function expectSound(page: Page): Promise<void> {
  const { violations } = await page.evaluate(() =>
    (window as unknown as { axe: typeof axe }).axe.run({ preload: false }),
  );
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target)}`)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 375],
] as const)
  test(`axe-core finds nothing, and nothing overflows: ${colorScheme}, ${width} px`, async ({ visit, url }) => {
    const page = await visit(url, { colorScheme, viewport: { width, height: 800 } });
    await page.evaluate(axe.source);
    await chooseExample(page, "spares");
    await expectSound(page);
    await field(page, "onHand").fill("some");
    await cell(page, "Cost, row 1").fill("");
    await drop(page, "#items", "two.csv", "name,price,cost\nrye,1,2\n");
    await drop(page, "#demand", "sales.csv", "sold\n3\n8\n4\n");
    await plansOn(page);
    await click(page, "Supplier terms");
    await expectSound(page);
    await page.selectOption("#example", "mill");
    await page.locator("#search").waitFor();
    await expectSound(page);
    await chooseExample(page, "cafe");
    await expectSound(page);
    await chooseExample(page, "shop");
    await page.locator(".order-lines input").first().fill("99");
    await page.locator(".order-lines .link").first().click();
    await click(page, "Rows of sales.csv as sales");
    await expectSound(page);
  });

test("on a phone no cost is cut off, whatever columns follow it", async ({ visit, url }) => {
  const page = await visit(url, { viewport: { width: 375, height: 800 } });
  const rightOf = (selector: string): Promise<number> =>
    page.$eval(selector, (element) => element.getBoundingClientRect().right);
  for (const name of ["clinic", "cafe"]) {
    await chooseExample(page, name);
    expect(await rightOf('[aria-label="Cost, row 1"]')).toBeLessThanOrEqual(await rightOf("#scroller"));
  }
});

test("the first load is under 200 KB gzipped, under a strict policy", async ({ page, requests, url }) => {
  const scripts = requests.flatMap((address) => /([a-z]+)-[\w-]+\.js$/.exec(address)?.[1] ?? []);
  // The bundler's few helpers are a file of their own, if the code needs any.
  expect(scripts.filter((name) => name !== "rolldown").sort()).toEqual(["index", "main", "session"]);
  expect(await gzippedBytes(requests)).toBeLessThan(200_000);
  const stated = await page.getAttribute('meta[http-equiv="Content-Security-Policy"]', "content");
  expect(stated).toMatch(/^default-src 'none'; script-src 'self' 'wasm-unsafe-eval';/);
  expect(stated).not.toMatch(/'unsafe-/);
  expect((await fetch(url)).headers.get("content-security-policy")).toBe(`${stated}; frame-ancestors 'none'`);
});

test("it works under any path of a static host, and on TypeScript where Wasm is forbidden", async ({ visit }) => {
  const types = { html: "text/html", js: "text/javascript", css: "text/css", svg: "image/svg+xml" };
  const host = createServer(({ url = "" }, response) => {
    const [, path, extension] = /^\/a\/b\/((?:assets\/)?[\w-]+\.(\w+))$/.exec(url.replace(/\/$/, "/index.html")) ?? [];
    if (!path) return void response.writeHead(404).end();
    response.writeHead(200, { "Content-Type": types[extension], "Content-Security-Policy": "script-src 'self'" });
    response.end(readFileSync(new URL(`../dist/${path}`, import.meta.url)));
  });
  await once(host.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void host.close());

  const page = await visit(`http://127.0.0.1:${(host.address() as AddressInfo).port}/a/b/`);
  await field(page, "whole").selectOption("all");
  await expectAnswerTo(page, { ...BAKERY, items: BAKERY.items.map((item) => ({ ...item, integer: true })) });
  await chooseExample(page, "paper");
  expect(await textOf(page, "#status")).toMatch(/^Proved best.*on TypeScript$/);
  expect(await textOf(page, "#plan-notes")).toContain("Wasm with SIMD cannot load here");
  await page.click("#race");
  await page.getByText("Wasm cannot run in this browser").waitFor();
  await field(page, "options.backend").selectOption("wasm");
  await settled(page);
  expect(await field(page, "options.backend").getAttribute("aria-invalid")).toBe("true");
});

test("at 1280 px no figure is broken or cut, however large", async ({ page }) => {
  await cell(page, "Max, row 1").fill("");
  await fill(page, { "capacity.mean": 1_234_567_890, "capacity.sd": 200_000_000 });
  for (const _ of ["usual columns", "all columns"]) {
    const cut = await page.$$eval(".figure, td.take, .takes td", (all) =>
      all.filter((each) => {
        const range = document.createRange();
        range.selectNodeContents(each);
        return range.getClientRects().length > 1 || each.scrollWidth > each.clientWidth;
      }),
    );
    expect(cut).toEqual([]);
    await click(page, "Supplier terms");
  }
  expect(await textOf(page, "#item-rows tr:first-child .take")).toMatch(/^1,\d{3},\d{3},\d{3}/);
});

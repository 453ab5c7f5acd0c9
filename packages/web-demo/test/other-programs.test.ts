// The page in Firefox, and its workbooks in LibreOffice.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { solve } from "@skpmc/solver";
import { planOrders, read } from "@skpmc/solver/tables";
import { expect } from "vitest";
import { expectNear, folderWith } from "./command.js";
import { startFirefox } from "./firefox.js";
import { findProgram } from "./harness.mjs";
import { SHOP } from "./made-up.mjs";
import { BAKERY, click, download, drop, filesOn, needed, objectiveOn, test, textOf } from "./pages.js";

const FIREFOX = needed("Firefox", findProgram("SKPMC_FIREFOX", ["firefox-esr", "firefox"]));
const OFFICE = needed("LibreOffice", findProgram("SKPMC_LIBREOFFICE", ["soffice", "libreoffice"]));

const { result } = planOrders(read(Object.entries(SHOP).map(([name, data]) => ({ name, data }))));

/** Tables as the sheets of a flat OpenDocument file, with real numbers and dates. */
function spreadsheetOf(tables: Record<string, string>): string {
  const cellOf = (text: string): string => {
    const date = /^(\d{4}-\d\d-\d\d)(?: (.*))?$/.exec(text);
    const value = date
      ? `t:style-name="date" o:value-type="date" o:date-value="${date[1]}T${date[2] ?? "00:00"}:00"`
      : /^[\d.]+$/.test(text) && `o:value-type="float" o:value="${text}"`;
    return `<t:table-cell ${value || ""}><x:p>${text}</x:p></t:table-cell>`;
  };
  const sheets = Object.entries(tables).map(([name, csv]) => {
    const rows = csv
      .trim()
      .split("\n")
      .map((line) => `<t:table-row>${line.split(",").map(cellOf).join("")}</t:table-row>`);
    return `<t:table t:name="${name.replace(".csv", "")}">${rows.join("")}</t:table>`;
  });
  const spaces = Object.entries({
    o: "office",
    office: "office",
    t: "table",
    x: "text",
    s: "style",
    n: "datastyle",
  }).map(([prefix, name]) => `xmlns:${prefix}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`);
  return `<?xml version="1.0"?><office:document ${spaces.join(" ")} office:mimetype="application/vnd.oasis.opendocument.spreadsheet">
    <o:automatic-styles><n:date-style s:name="day"><n:day/><n:text>.</n:text><n:month/><n:text>.</n:text><n:year/></n:date-style>
    <s:style s:name="date" s:family="table-cell" s:data-style-name="day"/></o:automatic-styles>
    <o:body><o:spreadsheet>${sheets.join("")}</o:spreadsheet></o:body></office:document>`;
}

test("a workbook saved by LibreOffice serves five roles, and the orders open there", async ({ page, skip }) => {
  skip(!OFFICE);
  const cwd = folderWith({ "shop.fods": spreadsheetOf(SHOP) });
  const profile = `-env:UserInstallation=${pathToFileURL(join(cwd, "profile"))}`;
  const convert = (file: string, to: string): unknown =>
    execFileSync(OFFICE, [profile, "--headless", "--convert-to", to, file], { cwd, stdio: "pipe" });
  convert("shop.fods", "xlsx");
  await drop(page, "#answer", "shop.xlsx", readFileSync(join(cwd, "shop.xlsx")));
  expect((await filesOn(page)).join()).toMatch(
    /^Prices: shop.xlsx,Sales: .*,Stock: .*,Open orders: .*,Suppliers: shop.xlsx$/,
  );
  expect(await textOf(page, "#file-list")).toContain("sheet till");
  await click(page, /It keeps/);
  expect(await objectiveOn(page)).toBe(result.total);

  writeFileSync(join(cwd, "orders.xlsx"), (await download(page, "Orders for Excel")).bytes);
  // The last of the filter's options asks for a file of each sheet.
  convert("orders.xlsx", "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,false,false,false,false,-1");
  expect(result.orders).toHaveLength(2);
  for (const { supplier, lines, total } of result.orders) {
    const sheet = readFileSync(join(cwd, `orders-${supplier}.csv`), "utf8").replaceAll('"', "");
    expect(sheet).toContain(`${lines[0].product},${lines[0].name},${lines[0].quantity},`);
    expect(Number(/Total,([\d.]+)/.exec(sheet)?.[1])).toBeCloseTo(total, 2);
  }
});

test("in Firefox it solves, reads files, orders, and keeps the plan", async ({ url, skip }) => {
  skip(!FIREFOX);
  const send = await startFirefox(FIREFOX);
  /** Waits for the element to be there. */
  const find = async (value: string): Promise<string> =>
    Object.values<string>(await send("WebDriver:FindElement", { using: "css selector", value }))[0];
  const objective = async (): Promise<number> =>
    Number(
      await send("WebDriver:GetElementAttribute", {
        id: await find('[data-plan="current"] #objective'),
        name: "title",
      }),
    );
  await send("WebDriver:Navigate", { url });
  expectNear(await objective(), solve(BAKERY).objective);
  const folder = folderWith(SHOP);
  const text = Object.keys(SHOP)
    .map((name) => join(folder, name))
    .join("\n");
  await send("WebDriver:ElementSendKeys", { id: await find("header [type=file]"), text });
  await send("WebDriver:ElementClick", { id: await find(".question button") });
  await find('[data-busy="false"]:has(#orders) #saving[data-state="saved"]');
  await send("WebDriver:Refresh");
  expect(await objective()).toBe(result.total);
  await send("WebDriver:ElementClick", { id: await find(".order-lines .link") });
  await find("#stock-chart canvas");
});

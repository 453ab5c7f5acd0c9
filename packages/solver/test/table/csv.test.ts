import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/base/input-error.js";
import { errorOf } from "../../src/dataset/diagnostic.js";
import { read } from "../../src/read/read.js";
import { openCsv } from "../../src/table/csv.js";
import { refusal } from "../read/history/made-up.js";

const ITEMS = { name: ["Café, north", "mill"], cost: [1.5, 1200.25], max: [30, 4] };
const CLEAN = 'name,cost,max\n"Café, north",1.5,30\nmill,1200.25,4\n';

function offersOf(data, encoding, name = "t.csv") {
  const [product] = read([{ name, role: "prices", data }], { by: [], files: [{ encoding }] }).products;
  if (!product.offers) throw errorOf(product.diagnostics);
  return product.offers;
}

const itemsOf = (content, encoding) =>
  Object.fromEntries(
    Object.entries(offersOf(Buffer.from(content), encoding).items).map(([key, list]) => [key, [...list]]),
  );

describe("a file as people save it gives the same items", () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      semicolons: "name;cost;max\nCafé, north;1,5;30\nmill;1.200,25;4",
      tabs: "name\tcost\tmax\nCafé, north\t1,5\t30\nmill\t1 200,25\t4",
      bars: "name|cost|max\n---|---|---\nCafé, north|1.5|30\nmill|1'200.25|4",
      "a sep= line": "sep=;\r\nname;cost;max\r\nCafé, north;1.5;30\r\nmill;1200.25;4",
      "currency signs": 'name,cost,max\n"Café, north",$1.50,30\nmill,"$1,200.25",4',
      "a byte-order mark": `\ufeff${CLEAN}`,
      CRLF: CLEAN.replaceAll("\n", "\r\n"),
      CR: CLEAN.replaceAll("\n", "\r"),
      "mixed line ends": CLEAN.replace("\n", "\r\n"),
      "quotes and spaces": '"name", "cost", "max"\n "Café, north" , "1.5", 30 \nmill, 1200.25, "4"',
      "empty rows and columns": ',,,,\n,name,,cost,max,\n\n,"Café, north",,1.5,30,\n  \n,mill,,1200.25,4,\n,,,,\n',
      "a title": `Price list\n\n${CLEAN}`,
      "a title that is a header's name": `Prices\n${CLEAN}`,
      "titles of several cells": `Supplier,Made-up Ltd,\nYear,2024,7\nPrinted,2024-01-05,page 1\n${CLEAN}`,
      "titles with another separator":
        "Prices, March\nfor shops 1, 2, 3\nname;cost;max\nCafé, north;1,5;30\nmill;1200,25;4",
      "a row of units": CLEAN.replace("\n", "\n,EUR/kg,kg\n"),
      "comments and a repeated header": CLEAN.replace("mill", "# second page\nname,cost,max\nmill"),
      "other headers, in another order":
        ' AVAILABLE ,Notes,Unit_Price (€),Supplier\n30,a;b,1.5,"Café, north"\n4,c;d,1200.25,mill',
      "a separator at each line's end": 'name,cost,max\n"Café, north",1.5,30,\nmill,1200.25,4,',
    }),
  )("%s", (_, content) => expect(itemsOf(content)).toEqual(ITEMS));
});

test("a decimal comma after a byte-order mark is never cut off", () => {
  expect(itemsOf("\ufeffcost;weight;max\n1,5;2;10")).toEqual({ cost: [1.5], weight: [2], max: [10] });
});

test("rows are numbered as a spreadsheet shows them", () => {
  expect([...offersOf('Title\n\nname,cost\n"two\nlines",1\n\nb,2').rows]).toEqual([4, 6]);
});

test.each([
  ["", "t.csv: it is empty"],
  ["name,cost\n", "a header and no rows"],
  ["Price list\nname,cost\n", "a header and no rows"],
  ['name,cost\na,1\n"b,2\nc,3', "t.csv, row 3: a cell starts with a quote"],
  ["name,cost,max\na,1,234,30", "row 2: found 4 cells, and the header has 3"],
  ["name,cost,max\na,2,5\nb,1,234,", "row 3: found 4 cells"],
  ["%PDF-1.7\n", "this is a PDF"],
  [Buffer.from("d0cf11e0a1b11ae1", "hex"), "old Excel file (.xls)"],
  [Buffer.from(Array.from({ length: 512 }, (_, i) => (i * 7) % 256)), "not UTF-8"],
  ["<html><table>", "HTML"],
  ['{ "items": [] }', "JSON"],
  [`cost${",1".repeat(20_000)}`, "the limit is 16384"],
])("refusal %#", (content, message) => expect(refusal(() => itemsOf(content))).toContain(message));

test("a sound table, however it is separated, quoted and padded, gives its numbers", () => {
  const row = fc.tuple(fc.constantFrom("rye", "a,b", "c;d", 'e "f"', "g\nh"), fc.integer({ min: 1, max: 999 }));
  const form = fc.tuple(
    fc.constantFrom(",", ";", "\t"),
    fc.constantFrom("\n", "\r\n", "\n\n"),
    fc.constantFrom("", " "),
  );
  const property = fc.property(fc.array(row, { minLength: 1, maxLength: 3 }), form, (rows, [between, end, pad]) => {
    const lines = rows.map(([name, cost]) => `"${name.replaceAll('"', '""')}"${between}${pad}${cost}${pad}`);
    const { items } = offersOf([`name${between}cost`, ...lines].join(end));
    expect(items.name.map((name, i) => [name, items.cost[i]])).toEqual(rows);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  ["utf-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["utf-16", Buffer.from(CLEAN.replace("é", "e"), "utf16le"), "Cafe, north"],
  ["utf-16be", Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16()],
  ["windows-1252", Buffer.from("name;cost;max\nCafé, north;1,50 \x80;30\nmill;1\xa0200,25 \x80;4", "latin1")],
  ["windows-1250", Buffer.from(CLEAN.replace("Café, north", "\xa3\xf3d\x9f"), "latin1"), "Łódź"],
])("%s is refused with both remedies until it is named", (encoding, bytes, name = ITEMS.name[0]) => {
  expect(refusal(() => itemsOf(bytes))).toMatch(/not UTF-8. Save it as UTF-8 .* or name its encoding/);
  expect(itemsOf(bytes, encoding)).toEqual({ ...ITEMS, name: [name, "mill"] });
});

test("an encoding must exist and fit", () => {
  expect(refusal(() => itemsOf(CLEAN, "klingon"))).toContain('found "klingon"');
  expect(refusal(() => itemsOf(Buffer.from("name,cost\n\xe9,2", "latin1"), "shift_jis"))).toContain("not SHIFT_JIS");
});

test("a file past a limit is refused before it is read", () => {
  const source = (size) => ({ size, read: (start, end) => Buffer.alloc(end - start, "a,1\n") });
  expect(refusal(() => offersOf(source(257e6)))).toContain("the limit is 256 MB");
  expect(refusal(() => read([{ name: "t.csv", role: "history", data: source(21e9) }]))).toContain(
    "the limit is 20000 MB",
  );
});

test("control characters in a name or a cell do not reach a message", () => {
  const message = refusal(() => offersOf("cost\n1\n\x1b[2J", undefined, "a\nb"));
  expect(message).toContain('a\\u000ab, row 3, column "cost": found "\\u001b[2J"');
});

test("any text gives a history or an InputError", () => {
  const pieces = [
    "sold",
    "sku",
    "date",
    "1",
    "-3",
    "1,234",
    "2.5",
    "2024-01-02",
    "3/4/24",
    "Jan",
    "2024",
    "Total",
    "x",
    '"',
    " ",
  ];
  const text = fc.string({
    unit: fc.constantFrom(...pieces, ",", ",", ",", ";", "\n", "\n", "\n", "\r"),
    maxLength: 30,
  });
  const header = fc.constantFrom("", "date,sold\n", "sku,date,sold,status\n", "sku,Jan,Feb,Mar\n", "Year,Week,qty\n");
  let accepted = 0;
  const property = fc.property(header, text, fc.constantFrom(undefined, [], ["sku"]), (head, body, by) => {
    try {
      const { demand } = read([{ name: "t.csv", role: "history", data: head + body }], { by });
      expect(demand.values.some((value) => Math.abs(value) === Infinity)).toBe(false);
      accepted++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
  expect(accepted).toBeGreaterThan(50);
});

test.each(["\n", "\r\n", "\r"])("a long file's blocks have the cells and row numbers of the whole: %j", (end) => {
  const noteOf = (i) => ["plain", "日本語", `"a${end}b"`, '"say ""x"""', ""][i % 5].repeat(i % 5 > 1 ? 1 : i % 40);
  const lines = Array.from({ length: 30_000 }, (_, i) =>
    i % 97 === 0 ? "" : `${i},${i < 12_000 ? noteOf(i) : "ascii ".repeat(4)}`,
  );
  const bytes = Buffer.from(lines.join(end));
  const { rest } = openCsv({ size: bytes.length, read: (from, to) => bytes.subarray(from, to) }, { name: "t.csv" });
  const rowsOf = (grid) =>
    Array.from({ length: grid.height }, (_, row) => `${grid.fileRow(row)}:${grid.cells(row)}`).join();
  const blocks = Array.from(rest.blocks(0, 1), rowsOf);
  expect(blocks.length).toBeGreaterThan(3);
  expect(blocks.join() === rowsOf(rest.whole().grid)).toBe(true);
});

import { expect, test } from "vitest";
import { read as readFiles } from "../../src/tables.js";
import { answered, itemsOf, read, refusalOf } from "../read/prices/lists.js";
import { workbook, workbookParts, zip } from "../support/workbook.js";

const salesIn = (data) => readFiles([{ name: "t.xlsx", role: "history", data }]);
const styled = (style, value) => ({ xml: ` s="${style}"><v>${value}</v>` });
const costs = (...values) => [["cost"], ...values.map((value) => [value])];

/** Changes the unpacked size that the zip's directory states for a part. */
function stateSize(bytes, path, size) {
  const changed = Buffer.from(bytes);
  changed.writeUInt32LE(size, changed.lastIndexOf(path) - 46 + 24);
  return changed;
}

test("cells of every type are read, with their rows' numbers", () => {
  const rich = { xml: ' t="inlineStr"><is><r><t>b_x000A_</t></r><r><t>&#x1F35E;</t></r><rPh><t>hint</t></rPh></is>' };
  const rows = [
    ["Price list", null, 2024],
    [],
    [null, "name", "cost", "max", "integer"],
    [null, "a & <co>", 1.234, null, true],
    [null, rich, "€ 2,50", { xml: "><f>2*3</f><v>6</v>" }, false],
    [null, 7, styled(4, 12.5), { xml: ' t="str"><f>""</f><v></v>' }],
  ];
  const bytes = workbook({ Prices: rows });
  expect(itemsOf(bytes)).toEqual({
    name: ["a & <co>", "b\n🍞", "7"],
    cost: [1.234, 2.5, 12.5],
    max: [Infinity, 6, Infinity],
    integer: [1, 0, 0],
  });
  expect([...read(bytes).offers.rows]).toEqual([4, 5, 6]);
});

test("stored numbers stay exact in a long sheet", () => {
  const values = Array.from({ length: 5000 }, (_, i) => (1000 + i) / 1000);
  expect([...read(workbook({ a: costs(...values) })).items.cost]).toEqual(values);
});

test("tags may have a namespace prefix, and cells no address", () => {
  const parts = workbookParts({ a: costs(4, 5) });
  const path = "xl/worksheets/sheet0.xml";
  parts[path] = parts[path].replace(/<(\/?)(?=\w)/g, "<$1x:").replace(/ r="\w+"/g, "");
  expect([...read(zip(parts)).items.cost]).toEqual([4, 5]);
});

test.each([
  [false, 45292],
  [true, 43830],
])("dates and codes are as the sheet shows them (1904: %s)", (date1904, newYear) => {
  const rows = [
    ["sku", "date", "sold"],
    [styled(2, 123), styled(1, newYear + 1), 4],
    ["00123", styled(3, newYear + 0.75), 1],
    ["00123", "2024-01-01", 2],
  ];
  const { products, demand } = readFiles(
    [{ name: "t.xlsx", role: "history", data: workbook({ a: rows }, { date1904 }) }],
    { by: ["sku"] },
  );
  expect([products.map(({ code }) => code), demand.calendar.start, [...demand.values]]).toEqual([
    ["00123"],
    "2024-01-01",
    [3, 4],
  ]);
});

test.each([
  [{ xml: ' t="e"><v>#N/A</v>' }, 'found "#N/A"'],
  [{ xml: "><f>B9</f>" }, "formula with no saved result"],
  [styled(1, 45292), 'found "2024-01-01"'],
])("a max of %j is never taken for no limit", (cell, message) => {
  const sheet = workbook({
    a: [
      ["cost", "max"],
      [1, cell],
    ],
  });
  expect(refusalOf(sheet)).toContain(message);
});

test("the sheet is the one that fits, or the one that is asked for", () => {
  const bytes = workbook(
    { Old: costs(1), Cover: [["Welcome"]], "P & L": costs(2), 1: costs(3) },
    { hidden: ["Old", "1"] },
  );
  const costOn = (sheet) => itemsOf(bytes, { files: [{ sheet }] }).cost[0];
  expect([undefined, " old", "4", 1].map(costOn)).toEqual([2, 1, 2, 3]);
  expect(() => costOn("Sales")).toThrow('no sheet "Sales"');
  expect(refusalOf(workbook({ North: costs(1), South: costs(2) }))).toContain('"North" and "South" could each hold');
});

test("a cell that is merged downwards counts for each of its rows", () => {
  const after = '<mergeCells><mergeCell ref="A1:C1"/><mergeCell ref="C3:C4"/><mergeCell ref="A4:A9"/></mergeCells>';
  const rows = [["Prices"], ["name", "cost", "max"], ["a", 1, 50], ["b", 2], [null, 3], []];
  expect(itemsOf(workbook({ a: rows }, { after }))).toEqual({
    name: ["a", "b", "b"],
    cost: [1, 2, 3],
    max: [50, 50, Infinity],
  });
});

const LONG = workbook({ a: costs(...Array(2000).fill(1)) });
const REPEATED = workbook({ a: [["x".repeat(200_000)], ...Array(5000).fill([{ xml: ' t="s"><v>0</v>' }])] });

test.each([
  ["that unpacks past the limit", zipOfStatedSize(300e6), "the workbook unpacks to 301 MB; the limit is 256 MB"],
  ["that is larger than it claims", stateSize(LONG, "xl/worksheets/sheet0.xml", 5000), "larger than it claims"],
  ["that repeats a long text past the limit", REPEATED, "the limit is 256 MB"],
  ["that is cut short", LONG.subarray(0, LONG.length - 100), "damaged"],
  ["of OpenDocument", zip({ "content.xml": "<a/>" }), "(.ods)"],
  ["of something else", zip({ "a.csv": "cost" }), "a zip that is not a workbook"],
  ["with an empty sheet", workbook({ a: [] }), "it is empty"],
])("a file %s is refused", (_, bytes, message) => expect(refusalOf(bytes)).toContain(message));

/** The sheet has enough packed bytes for the size to be believed, since deflate packs 1032 to 1 at most. */
function zipOfStatedSize(size) {
  const rows = Array.from({ length: 40_000 }, (_, i) => [Math.sqrt(i)]);
  return stateSize(workbook({ a: rows }), "xl/worksheets/sheet0.xml", size);
}

const SHEET = "xl/worksheets/sheet0.xml";

/** A workbook of one sheet, with a change to one of its parts. */
function changed(rows, path, change) {
  const parts = workbookParts({ a: rows });
  return zip({ ...parts, [path]: change(parts[path]) });
}
const costsOf = (bytes) => [...read(bytes).items.cost];

test.each([
  ["spaces around =", SHEET, (xml) => xml.replace(/ t=/g, " t\n= ").replace(/ r=/g, "\tr =")],
  ["single quotes", SHEET, (xml) => xml.replaceAll('"', "'")],
  ["a path that goes up", "xl/_rels/workbook.xml.rels", (xml) => xml.replace('"worksheets', '"../xl/./worksheets')],
  ["UTF-16, big-endian", SHEET, (xml) => Buffer.from(`\ufeff${xml}`, "utf16le").swap16()],
])("a workbook with %s is read", (_, path, change) =>
  expect(costsOf(changed(costs(4, 5), path, change))).toEqual([4, 5]),
);

test("a cell with both a value and inline text is read once, and its text stays as it is", () => {
  const both = (type, text) => ({ xml: `${type}><v>${text}</v><is><t>${text}</t></is>` });
  const rows = [
    ["name", "cost"],
    [both(' t="inlineStr"', 'a = "b"'), both("", 12)],
  ];
  expect(itemsOf(workbook({ a: rows }))).toEqual({ name: ['a = "b"'], cost: [12] });
});

test("a formula's 0 is no result only where the workbook asks to be worked out, and has no other", () => {
  const formula = (result) => ({ xml: `><f>B9</f><v>${result}</v>` });
  const rowsOf = (...results) => [["cost", "max"], ...results.map((result) => [1, formula(result)])];
  const asking = (rows) =>
    changed(rows, "xl/workbook.xml", (xml) => xml.replace("</sheets>", '$&<calcPr fullCalcOnLoad="1"/>'));
  expect(itemsOf(workbook({ a: rowsOf(0, 0) })).max).toEqual([0, 0]);
  expect(itemsOf(asking(rowsOf(0, 3))).max).toEqual([0, 3]);
  expect(refusalOf(asking(rowsOf(0, 0)))).toMatch(/row 2.*no saved result.*save it again/);
});

test("hidden rows are a question", () => {
  const bytes = changed(costs(1, 2), SHEET, (xml) => xml.replace('<row r="2"', '$& hidden="1"'));
  expect(["skip", "read"].map((id) => answered(bytes, id).cost)).toEqual([[2], [1, 2]]);
});

test("a changed digit fails the zip's CRC", () => {
  const bytes = Buffer.from(zip(workbookParts({ a: costs(4321) }), { level: 0 }));
  expect(costsOf(bytes)).toEqual([4321]);
  bytes.write("9", bytes.indexOf("4321"));
  expect(refusalOf(bytes)).toContain("damaged");
});

const formatted = (rows, code) => changed(rows, "xl/styles.xml", (xml) => xml.replace('"00000"', `"${code}"`));

test.each([
  ["[h]:mm", 31],
  ["[mm]:ss", 1860],
])("a duration in the format %s is a count of the unit in brackets", (code, count) => {
  expect([...salesIn(formatted([["load"], [styled(2, 1.291666666666667)]], code)).demand.values]).toEqual([count]);
  expect(
    read(
      formatted(
        [
          ["cost", "lead time"],
          [1, styled(2, 1.5)],
        ],
        code,
      ),
    ).offers.leadTime[0],
  ).toBe(1.5);
});

test("a percentage is known by its format", () =>
  expect(
    itemsOf(
      formatted(
        [
          ["cost", "discount"],
          [20, styled(2, 0.1)],
        ],
        "0.0%",
      ),
    ).cost,
  ).toEqual([18]));

test("a plain serial number is a date of the workbook's own system", () => {
  const rows = [["date", "sold"], ...[0, 1, 2].map((day) => [44257 + day, 4])];
  expect(salesIn(workbook({ a: rows }, { date1904: true })).demand.calendar.start).toBe("2025-03-03");
});

test("currencies that only the cells' formats show must agree", () => {
  const bytes = changed(costs(styled(2, 1), styled(4, 90)), "xl/styles.xml", (xml) =>
    xml.replace('"00000"', '"0.00\\ [$€-407]"').replace("days", "JPY"),
  );
  expect(refusalOf(bytes)).toContain('row 3, column "cost": found an amount in JPY among amounts in €');
  const builtIn = changed(costs(styled(1, 1), styled(2, 2)), "xl/styles.xml", (xml) =>
    xml.replace('"00000"', '"[$£-809]0.00"').replaceAll('"14"', '"7"'),
  );
  expect(refusalOf(builtIn)).toContain("found an amount in £ among amounts in $");
  expect(costsOf(formatted(costs(styled(2, 1), 2), "[$$-409]0.00"))).toEqual([1, 2]);
});

test("a cell far to the right of every row counts as one cell", () => {
  const values = Array.from({ length: 4000 }, (_, i) => i + 1);
  const stray = (xml) => xml.replaceAll("</row>", '<c r="XFD1" t="inlineStr"><is><t>note</t></is></c></row>');
  const { items } = read(changed(costs(...values), SHEET, stray));
  expect([...items.cost]).toEqual(values);
});

test("a text longer than a chunk of the XML is whole", () => {
  const name = "ab > ".repeat(700_000).trim();
  expect(
    read(
      workbook({
        a: [
          ["name", "cost"],
          [name, 1],
        ],
      }),
    ).items.name[0] === name,
  ).toBe(true);
});

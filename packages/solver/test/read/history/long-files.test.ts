// Files past the size from which a history is read in blocks, and in ranges by several threads.
import { expect, test } from "vitest";
import { readPart } from "../../../src/read/history/index.js";
import { catalogue, day, refusal, textOf } from "./made-up.js";

const [PRODUCTS, DAYS] = [150, 200];
const days = Array.from({ length: DAYS }, (_, t) => day(t));
const codes = Array.from({ length: PRODUCTS }, (_, p) => `é${p}`);
const sold = (p, t) => (((p + 3) * (t + 7) * 2654435761) >>> 7) % 23;
const byProduct = (rowOf) => codes.flatMap((code, p) => days.map((date, t) => rowOf(code, date, sold(p, t), t)));
const byDate = (rowOf) => days.flatMap((date, t) => codes.map((code, p) => rowOf(code, date, sold(p, t), t)));
const plain = (code, date, value) => `${code},${date},${value}`;
const TRUTH = codes.map((code, p) => [code, days.map((_, t) => sold(p, t))]);

let partsRead = [];
const inParts = (count) => (files, settings) => {
  partsRead = Array.from({ length: count }, (_, part) => readPart(files, settings, part, count)).map((part) =>
    structuredClone(part, { transfer: part.buffers }),
  );
  return partsRead;
};
const valuesOf = ({ products }) => Object.entries(products).map(([code, { values }]) => [code, values]);

test.each([
  ["by product", ["sku,date,sold", byProduct(plain)], true],
  ["by date, under a title", ["Sales", "", "sku,date,sold", byDate(plain), "Total,,99"], true],
  ["with CRLF and a sep= line", textOf(["sep=,", "sku,date,sold", byDate(plain)]).replaceAll("\n", "\r\n"), true],
  [
    "with times, and sales in two rows",
    [
      "sku,date,sold",
      [0, 1].map((half) =>
        byDate((code, date, value, t) => `${code},${date} 1${half}:${10 + (t % 50)},${(value + half) >> 1}`),
      ),
    ],
    true,
  ],
  [
    "with line breaks in quotes",
    ["sku,date,sold,note", byDate((...row) => `${plain(...row)},"a\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\nb"`)],
    false,
  ],
  [
    "with each product named once",
    ["sku,date,sold", byProduct((code, date, value, t) => plain(t ? "" : code, date, value))],
    false,
  ],
])("a long file %s is the same in one range and in three", (_, lines, isShared) => {
  const whole = catalogue(lines);
  const shared = catalogue(lines, { parts: inParts(3) });
  expect(partsRead.every(({ tallies }) => tallies[0])).toBe(isShared);
  expect([valuesOf(whole), whole.asked]).toEqual([TRUTH, []]);
  expect([shared.demand, shared.series, shared.said]).toEqual([whole.demand, whole.series, whole.said]);
});

test("a late row has its number in the file, however the file is read", () => {
  const rows = byDate(plain)
    .with(29_000, `é5,${day(3)},lots`)
    .with(29_500, "é6,soon,1")
    .toSpliced(15_000, 0, "", "");
  for (const parts of [undefined, inParts(3)]) {
    const { products } = catalogue(["sku,date,sold", rows], { parts });
    expect(products.é5.said).toContain('row 29004, column "sold": found "lots"');
    expect(products.é6.said).toContain('row 29504, column "date": found "soon"');
    const split = ["sku,date,sold", byDate(plain).with(29_000, "é5,2024-02-19,1,234")];
    expect(refusal(() => catalogue(split, { parts }))).toContain("row 29002: found 4 cells");
  }
});

test("what only a long file's end shows is found", () => {
  const rows = [byDate((...row) => `${plain(...row)},N,no,paid`), `é1,${day(5)},7,N,no,cancelled`];
  const read = (...last) => catalogue(["sku,date,sold,shop,promo,status", rows, last], { parts: inParts(2) });
  expect(read(`é1,${day(9)},1,S,no,paid`).asked).toEqual(["pooled"]);
  const ahead = read(codes.map((code) => `${code},${day(DAYS)},,N,yes,`));
  expect([valuesOf(ahead), ahead.products.é1.features.promo.slice(-2)]).toEqual([TRUTH, [0, 1]]);
});

test("a long file in another encoding is read, or asked about where that shows", () => {
  const text = textOf(["sku,date,sold", byDate(plain)]);
  for (const [encoding, bytes] of [
    ["windows-1252", Buffer.from(text, "latin1")],
    ["utf-16", Buffer.from(text, "utf16le")],
  ])
    expect(valuesOf(catalogue(bytes, { encoding, parts: inParts(2) }))).toEqual(TRUTH);
  const late = Buffer.from(`${text.replaceAll("é", "e")}\né,${day(0)},1`, "latin1");
  expect(refusal(() => catalogue(late, { parts: inParts(2) }))).toContain("not UTF-8");
});

test("too many products and periods are refused", () => {
  const rows = Array.from({ length: 20_000 }, (_, p) => `${p},${day(p % 10_000)},1`);
  expect(refusal(() => catalogue(["sku,date,sold", rows]))).toContain("the limit is 150 million");
});

test("the parts are what is read, unless they were used before", () => {
  const doubled = textOf(["sku,date,sold", byDate((code, date, value) => plain(code, date, 2 * value))]);
  const parts = ([file], settings) => inParts(2)([{ ...file, data: doubled }], settings);
  const { products } = catalogue(["sku,date,sold", byDate(plain)], { parts });
  expect(products.é7.values).toEqual(TRUTH[7][1].map((value) => 2 * value));
  expect(valuesOf(catalogue(["sku,date,sold", byDate(plain)], { parts: () => partsRead }))).toEqual(TRUTH);
});

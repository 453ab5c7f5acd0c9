import fc from "fast-check";
import { expect, test } from "vitest";
import { parseNumber } from "../../src/report.js";
import { readItems } from "../../src/tables.js";
import { inputErrorOf } from "../support/basics.js";

const read = (text, decimal) => readItems(text, { name: "t.csv", decimal });
const refusal = (action) => inputErrorOf(action).message;

test.each([
  ["1.234", 1.234],
  ["0,125", 0.125],
  ["1234,567", 1234.567],
  ["1,234,567", 1234567],
  ["1.234.567", 1234567],
  ["12,34,567.5", 1234567.5],
  [" € 1 200 ", 1200],
  ["-$3.50", -3.5],
  ["$-3.50", -3.5],
  ["($3.50)", -3.5],
  ["3,50-", -3.5],
  ["−2", -2],
  ["12,- €", 12],
  ["CHF 1’200.50", 1200.5],
  [".5", 0.5],
  ["1,5E+03", 1500],
  ["95.1%", 0.951],
  ["１２．５", 12.5],
])("%s is %d", (text, value) => expect(parseNumber(text, "--on-hand")).toBe(value));

test.each(["", "abc", "0x10", "1,2,3", "1.2.2024", "12 kg", "1 2", "10²", "1e", "--1", "5-10", "Infinity", "$1€"])(
  "%j is not a number",
  (text) => expect(refusal(() => parseNumber(text, "--max"))).toMatch(/^--max: found .* must be a number/),
);

test("a typed 1,234 needs a decimal mark", () => {
  expect(refusal(() => parseNumber("1,234", "--max"))).toContain("could be 1234 or 1.234");
  expect([parseNumber("1,234", "", "."), parseNumber("1,234", "", ",")]).toEqual([1234, 1.234]);
});

test("amounts as Intl writes them are read back", () => {
  const locales = fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "sv-SE", "pt-BR", "nl-NL");
  const property = fc.property(locales, fc.integer({ min: -1e11, max: 1e11 }), (locale, cents) => {
    const text = new Intl.NumberFormat(locale, { style: "currency", currency: "EUR" }).format(cents / 100);
    expect(parseNumber(text, "")).toBe(cents / 100);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test.each([
  ["commas as separators", "name,cost\na,1.234", undefined, [1.234]],
  ["one column", "cost\n1.234", undefined, [1.234]],
  ["a later row's point", 'name,cost\na,"1,234"\nb,2.5', undefined, [1234, 2.5]],
  ["a later row's comma", "name;cost\na;1,234\nb;2,5", undefined, [1.234, 2.5]],
  ["a later row's thousands", "name;cost\na;1.234\nb;2.000.000", undefined, [1234, 2e6]],
  ["another column", "name;cost;weight\na;1.234;0,5", undefined, [1234]],
  ["the option", "name;cost\na;1,234", ",", [1.234]],
  ["the option, over the separator", "name,cost\na,1.234", ",", [1234]],
  ["the column itself, over the option", "name,cost\na,1.234\nb,2.5", ",", [1.234, 2.5]],
])("the decimal mark follows from %s", (_, text, decimal, costs) => {
  expect([...read(text, decimal).items.cost]).toEqual(costs);
});

test.each([
  'name,cost\na,"1,234"',
  "cost\n1,234\n12",
  "name;cost\na;1,234",
  "name\tcost\na\t1.234",
  "sku;cost\n1.5;1,234",
  "name;cost\na;1,234\nb;2,5\nc;2.5",
  "cost;weight;max\n1,234;0,5;0.5",
])("%j is ambiguous", (text) => {
  expect(refusal(() => read(text))).toMatch(/^t\.csv, row 2, column "cost": "1.234" could be .*"decimal"/);
});

test("a point that is taken for thousands on another column's evidence gets a note", () => {
  expect(read("cost;max\n1.234;0,5").notes).toEqual([expect.stringContaining('"1.234" is read as 1234')]);
});

test.each([
  ["name,cost\na,$1\nb,€2", 'row 3, column "cost": found "€2" among amounts in $'],
  ["name,cost\na,5%", 'found "5%"; it must be a number'],
  ["name,cost\na,1e999", "beyond ±1e100"],
])("%j is refused", (text, message) => expect(refusal(() => read(text))).toContain(message));

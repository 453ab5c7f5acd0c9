import { expect, test } from "vitest";
import { parseJson } from "../../src/read/json.js";
import { toJson } from "../../src/write/json.js";

const listOf = (entry, count) => `[${`${entry},`.repeat(count - 1)}${entry}]`;
const keys = (count) => Array.from({ length: count }, (_, i) => `"key${i}":0`).join(",");

test.for([
  ["levels of lists and objects; the limit is 100", () => '{"a":'.repeat(100_000)],
  ["entries in one list; the limit is 20 million", () => listOf(0, 20_000_001)],
  ["keys in one object; the limit is 1000", () => `{${keys(20_000)}}`],
  ["lists; the limit is 5 million", () => listOf("[]", 5_000_000)],
  ["objects; the limit is 21 million", () => listOf(listOf('{"":0}', 11_000_000), 2)],
  ["empty objects; the limit is 100000", () => listOf("{ }", 100_001)],
  ["values; the limit is 125 million", () => listOf(listOf(0, 18_000_000), 7)],
])("JSON is refused for too many %s", { timeout: 60_000 }, ([words, make]) => {
  expect(() => parseJson(make(), "p.json")).toThrow(
    new RegExp(`^p.json, line 1, column \\d+: found too many ${words}`),
  );
});

test("brackets, commas and quotes within text count for nothing", () => {
  const value = { name: `\\"${"[{,".repeat(50_000)}\\`, next: "[".repeat(200) };
  expect(parseJson(JSON.stringify(value), "p.json")).toEqual(value);
});

test("written JSON has no mark that a terminal obeys, in a key, a value or a long list", () => {
  const value = { "k\u202e": "\u009b\u2028é", list: Array(20_000).fill("\u2066") };
  const text = [...toJson(value)].join("");
  expect(text).toMatch(/^[ -~é]+$/);
  expect(JSON.parse(text)).toEqual(value);
});

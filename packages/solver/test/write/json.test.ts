import fc from "fast-check";
import { expect, test } from "vitest";
import { checkJsonSize, LARGEST_JSON, readProblem } from "../../src/read/json.js";
import { toJson } from "../../src/write/json.js";
import { inputErrorOf, listOf } from "../support/basics.js";

const jsonOf = (value) => [...toJson(value)].join("");

test("plain data is written as JSON.stringify writes it", () => {
  const property = fc.property(fc.jsonValue(), (value) => void expect(jsonOf(value)).toBe(JSON.stringify(value)));
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("typed arrays become lists, infinities null, and absent fields nothing", () => {
  expect(jsonOf({ a: Float64Array.of(0.1, Infinity), b: undefined, c: new Uint8Array(0) })).toBe(
    '{"a":[0.1,null],"c":[]}',
  );
});

test("a long list comes in chunks that join up", () => {
  const numbers = listOf(50_000, (i) => i / 3);
  for (const list of [numbers, Float64Array.from(numbers)]) {
    expect(jsonOf(list)).toBe(JSON.stringify(numbers));
    expect(Math.max(...[...toJson(list)].map(({ length }) => length))).toBeLessThan(jsonOf(list).length / 2);
  }
});

test("a problem is UTF-8 unless its encoding is named", () => {
  const text = '\ufeff {"id": "Müsli"}';
  expect(readProblem(Buffer.from(text), "p.json")).toEqual({ id: "Müsli" });
  expect(readProblem(Buffer.from(text, "utf16le"), "p.json", "utf-16")).toEqual({ id: "Müsli" });
  expect(() => readProblem(Buffer.from(text.slice(1), "latin1"), "p.json")).toThrow(/p.json: the text is not UTF-8/);
});

test.each([
  ['{\n  "a": 1,\n}', /^p\.json, line 3, column 1: .*last comma/],
  ["{}\n{}", /^p\.json, line 2, .*skpmc batch/],
  ["", /^p\.json: this is not valid JSON/],
  ["[1]", /^p\.json: found a list; it must hold an object/],
])("%j is refused with its place", (text, message) => {
  expect(inputErrorOf(() => readProblem(Buffer.from(text), "p.json")).message).toMatch(message);
});

test("a file past the limit is refused by its size", () => {
  expect(() => checkJsonSize(LARGEST_JSON, "p.json")).not.toThrow();
  expect(inputErrorOf(() => checkJsonSize(LARGEST_JSON + 1, "p.json")).message).toContain("limit is 500 MB");
});

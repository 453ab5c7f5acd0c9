import fc from "fast-check";
import { expect, test } from "vitest";
import { csvRow } from "../../src/write/csv.js";
import { CsvWriter } from "../../src/write/csv-writer.js";

test("it writes what csvRow writes", () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab 1,;\"'=-+@\té🍞\n\ufeff"), maxLength: 4 });
  const short = fc.tuple(fc.nat(3e6), fc.constantFrom(1, 10, 100, 1000, 1e4)).map(([digits, scale]) => digits / scale);
  const rows = fc.array(fc.array(fc.oneof(text, short, fc.double()), { minLength: 1 }), {
    maxLength: 200,
    size: "max",
  });
  const writer = new CsvWriter();
  const property = fc.property(rows, (table) => {
    for (const row of table) {
      for (const cell of row) typeof cell === "string" ? writer.text(cell) : writer.number(cell);
      writer.endRow();
    }
    expect(Buffer.from(writer.take()).toString()).toBe(table.map(csvRow).join(""));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

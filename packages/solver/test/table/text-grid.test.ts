import fc from "fast-check";
import { expect, test } from "vitest";
import { certainValue, spell } from "../../src/table/spelling.js";
import { TextGrid } from "../../src/table/text-grid.js";

test("cells come back as they were written, whatever they hold and however they are quoted", () => {
  const cell = fc.string({ unit: fc.constantFrom("a", "é", "1", ",", ";", '"', " ", "\n", "\r", "\t"), maxLength: 5 });
  const rows = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { maxLength: 12 });
  const form = fc.tuple(fc.constantFrom(",", ";", "\t"), fc.constantFrom("\n", "\r\n", "\r"), fc.boolean());
  const property = fc.property(rows, form, (cells, [separator, end, always]) => {
    const written = (text) => (always || /[,;\t"\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
    const grid = new TextGrid("t", cells.map((row) => row.map(written).join(separator)).join(end), separator);
    const kept = cells.map((row, i) => [i + 1, row.map((text) => text.trim())]).filter(([, row]) => row.some(Boolean));
    expect(Array.from({ length: grid.height }, (_, row) => [grid.fileRow(row), grid.cells(row)])).toEqual(kept);
    expect(grid.badQuoteRow).toBe(0);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("the short cut for numbers gives the bits that the general rules give, or nothing", () => {
  const digits = fc.string({ unit: fc.constantFrom(..."0123456789"), maxLength: 9 });
  const parts = fc.tuple(fc.constantFrom("", "-"), digits, fc.constantFrom("", ".", ",", "e"), digits);
  let taken = 0;
  const property = fc.property(parts, fc.constantFrom(undefined, ".", ","), fc.boolean(), (pieces, mark, isQuoted) => {
    const text = pieces.join("");
    const values = Float64Array.of(Number.NaN);
    new TextGrid("t", isQuoted ? `x;"${text}"` : `x;${text}`, ";").plainNumbers(Uint32Array.of(0), 0, 1, mark, values);
    const [value] = values;
    if (Number.isNaN(value)) return;
    taken++;
    expect(value + 0).toBe(mark ? spell(text)[mark] : certainValue(spell(text)));
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
  expect(taken).toBeGreaterThan(1500);
});

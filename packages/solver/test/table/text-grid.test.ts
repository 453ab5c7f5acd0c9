import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createWasmText, twinText } from "../../src/kernel/text-memory.js";
import { Coder } from "../../src/table/coder.js";
import { certainValue, spell } from "../../src/table/spelling.js";
import { TextGrid } from "../../src/table/text-grid.js";
import { listOf, seeded } from "../support/basics.js";

/** Each grid takes over the memory of the one before, as a long file's blocks do, so it finds that one's leavings. */
function scannerOn(memory) {
  let recycled = new TextGrid("t", "x".repeat(500), ",", { memory });
  return (text, separator, options) => {
    recycled = new TextGrid("t", text, separator, { ...options, recycled });
    return recycled;
  };
}

const scanners = { wasm: scannerOn(createWasmText(0)), twin: scannerOn(twinText) };
const rowsOf = (grid) => listOf(grid.height, (row) => [grid.fileRow(row), grid.cells(row)]);

describe.each(Object.entries(scanners))("on the %s", (_, scan) => {
  test("cells come back as they were written, whatever they hold and however they are quoted", () => {
    const unit = fc.constantFrom("a", "é", "1", ",", ";", '"', " ", "\n", "\r", "\t", "fifteen letters");
    const rows = fc.array(fc.array(fc.string({ unit, maxLength: 5 }), { minLength: 1, maxLength: 4 }), {
      maxLength: 12,
    });
    const form = fc.tuple(fc.constantFrom(",", ";", "\t"), fc.constantFrom("\n", "\r\n", "\r"), fc.boolean());
    const property = fc.property(rows, form, (cells, [separator, end, always]) => {
      const written = (text) => (always || /[,;\t"\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
      const grid = scan(cells.map((row) => row.map(written).join(separator)).join(end), separator);
      const kept = cells
        .map((row, i) => [i + 1, row.map((text) => text.trim())])
        .filter(([, row]) => row.some(Boolean));
      expect(rowsOf(grid)).toEqual(kept);
      expect([grid.badQuoteRow, grid.width]).toEqual([0, Math.max(0, ...kept.map(([, row]) => row.length))]);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test("the short cut for numbers gives the bits that the general rules give, or nothing", () => {
    const digits = fc.string({ unit: fc.constantFrom(..."0123456789"), maxLength: 9 });
    const parts = fc.tuple(fc.constantFrom("", "-"), digits, fc.constantFrom("", ".", ",", "e"), digits);
    let taken = 0;
    const property = fc.property(
      parts,
      fc.constantFrom(undefined, ".", ","),
      fc.boolean(),
      (pieces, mark, isQuoted) => {
        const text = pieces.join("");
        const values = new Float64Array(1);
        const grid = scan(isQuoted ? `x;"${text}"` : `x;${text}`, ";");
        const isPlain = grid.plainNumbers(Uint32Array.of(0), 1, mark, values);
        const [value] = values;
        expect([isPlain, value]).toEqual([value !== Infinity, grid.plainNumber(0, 1, mark)]);
        if (!Number.isFinite(value)) return;
        taken++;
        expect(value + 0).toBe(mark ? spell(text)[mark] : certainValue(spell(text)));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 5000 });
    expect(taken).toBeGreaterThan(1500);
  });

  function expectCodes(blocks) {
    const known = [];
    const coder = new Coder((text) => known.push(text) - 1);
    for (const cells of blocks) {
      const grid = scan(cells.map((text) => (text === null ? "1" : `1,${text}`)).join("\n"), ",");
      const rows = Uint32Array.from(cells.keys());
      expect(Array.from(grid.coded(rows, 1, coder), (code) => known[code])).toEqual(grid.textsOf(rows, 1));
    }
    expect(new Set(known).size).toBe(known.length);
  }

  test("a coder gives equal numbers to equal cells, and only to those", () => {
    const long = ["a", "b", "ab"].flatMap((end) => [15, 16, 31].map((length) => "x".repeat(length) + end));
    const cell = fc.constantFrom("a1", "a2", "a11", "", "é1", "è1", '"a1"', " a2", ...long);
    const blocks = fc.array(fc.array(fc.option(cell), { minLength: 1, maxLength: 30 }), { maxLength: 3 });
    fc.assert(fc.property(blocks, expectCodes), { seed: 1, numRuns: 300 });
  });

  test("a coder stays right when its dictionary is full of entries or of text, and when the memory grows", () => {
    const random = seeded(3);
    for (const start of ["", "x".repeat(90)])
      expectCodes(listOf(3, () => listOf(9000, () => start + Math.floor(12_000 * random()))));
  });
});

test("both backends scan any text alike, whole or cut short", () => {
  const text = fc.string({ unit: fc.constantFrom(..."a1é,;§ \"\n\r\t='", "fifteen letters"), maxLength: 40 });
  const property = fc.property(text, fc.constantFrom(",", "§", " ", ""), fc.boolean(), (source, separator, isCut) => {
    const [wasm, twin] = Object.values(scanners).map((scan) => {
      const grid = scan(source, separator, { isCut });
      return [rowsOf(grid), grid.width, grid.scanned, grid.lastRow, grid.badQuoteRow];
    });
    expect(wasm).toEqual(twin);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

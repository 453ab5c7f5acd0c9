// What a table's first rows show of its columns.
import { certainValue, spell } from "../table/spelling.js";
import type { Frame } from "./frame.js";

const SAMPLED_ROWS = 2000;

export function sampleRows({ rows }: Frame): Uint32Array {
  return rows.subarray(0, SAMPLED_ROWS);
}

export function isMostly<T>(list: readonly T[], test: (entry: T) => unknown, share = 0.8): boolean {
  return list.length > 0 && list.filter(test).length >= share * list.length;
}

/** A cell's number, to compare with others. Text is NaN here; the column's reader refuses it later. */
export function roughAmount({ grid }: Frame, row: number, column: number, isPrice = false): number {
  const cell = grid.cell(row, column);
  if (typeof cell === "number") return cell;
  if (/^\d{1,15}$/.test(cell)) return Number(cell);
  const spelling = spell(splitUnit(cell)?.digits ?? cell);
  if (!spelling) return Number.NaN;
  // In "1,234", a price has decimals, and a quantity or a total has thousands.
  const size = (isPrice ? Math.min : Math.max)(Math.abs(spelling["."]), Math.abs(spelling[","]));
  return certainValue(spelling) ?? Math.sign(spelling["."]) * size;
}

/** "39 Nos" or "2.5kg". A scale, as in "2k", is no unit, and nor is the end of "2nd". */
export function splitUnit(text: string): { digits: string; unit: string } | undefined {
  const match = /^(-?\d[\d.,' ]{0,20}?) ?(\p{L}{1,12})\.?$/u.exec(text);
  return match && !spell(text) && !/[\d.,' ](k|M|mio|tsd|bn|nd|rd|th)\.?$|1st$/.test(text)
    ? { digits: match[1], unit: match[2] }
    : undefined;
}

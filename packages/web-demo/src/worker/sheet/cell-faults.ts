// Every bad cell. The library stops at the first, so the ranges that it declares are tried on all of them.
import type { InputError } from "@skpmc/solver";
import { FIELDS } from "@skpmc/solver/report";
import type { Cell, Fault } from "../../messages.js";
import { faultOf } from "../faults.js";
import { rangeFault } from "../typed/numbers.js";
import { readCell } from "./cells.js";
import { cellOf, keyOf, type Sheet } from "./sheet.js";

const MOST_FAULTS = 100;
const NUMBER_COLUMNS = ["cost", "weight", "min", "max", "minOrder", "fixedCost", "weightSd"] as const;

function rangeFaults(sheet: Sheet): Fault[] {
  const faults: Fault[] = [];
  for (const column of NUMBER_COLUMNS) {
    const { [column]: values = [] } = sheet;
    const spec = FIELDS.item[column === "weightSd" ? "weight" : column];
    for (let row = 0; row < values.length && faults.length < MOST_FAULTS; row++) {
      const value = values[row];
      if (Number.isNaN(value) || (column === "max" && value === Infinity)) continue;
      const isBelowMin = column === "max" && value < sheet.min[row];
      const message =
        rangeFault(value, spec) ??
        (isBelowMin && `Found ${value}; it must be at least the item's min, ${sheet.min[row]}.`);
      if (message) faults.push({ path: "items", cell: { row, column }, message });
    }
  }
  return faults;
}

export function cellFaults(sheet: Sheet): Fault[] {
  const unread = Array.from(Float64Array.from(sheet.unread.keys()).sort().subarray(0, MOST_FAULTS), (key) => {
    const cell = cellOf(key);
    return { ...faultOf(readCell(cell.column, sheet.unread.get(key) as string) as InputError), cell };
  });
  const placeOf = ({ cell }: Fault): number => keyOf(cell as Cell);
  return [...unread, ...rangeFaults(sheet)].sort((a, b) => placeOf(a) - placeOf(b));
}

// Which columns are known ahead, such as a promotion.
import type { Frame } from "../../../inspect/frame.js";
import type { Grid } from "../../../table/grid.js";
import { parseFlag } from "../../../table/vocabulary/index.js";
import { isMissingMark } from "../../../table/words.js";
import { type Column, indicesOf } from "./columns.js";

export const FEATURE_RULES = {
  remedy: "A feature is a number, or yes or no.",
  percent: true,
  word(text: string): number | undefined {
    const flag = parseFlag(text);
    return flag === undefined ? (isMissingMark(text) ? Number.NaN : undefined) : Number(flag);
  },
};

/** A long file's days ahead are in its first rows or in the last of so many ranges. */
const RANGES = 2000;

/** The columns that the user names, or else those of promotions, or of yes and no, that are filled in where the demand is not. */
export function findFeatures(frame: Frame, free: readonly Column[], demands: readonly number[]): number[] {
  const { features } = frame.settings;
  if (features) return [...new Set(features.map((header) => frame.require(header, "a feature")))];
  const isFlag = (column: Column): boolean => {
    const texts = column.kind === "date" ? [] : frame.textsIn(column.index, 8);
    return (
      texts.length > 0 &&
      (column.means("promotion", "discount") || texts.every((text) => parseFlag(text) !== undefined))
    );
  };
  const flags = indicesOf(free.filter(isFlag));
  if (flags.length === 0 || demands.length === 0) return [];
  const filled = new Set<number>();
  const search = (grid: Grid): void => {
    for (const row of frame.rowsOf(grid, 0))
      if (demands.every((column) => grid.cell(row, column) === ""))
        for (const column of flags) if (grid.cell(row, column) !== "") filled.add(column);
  };
  search(frame.grid);
  const { rest } = frame.table;
  const searchRange = (range: number, ranges: number): boolean => {
    for (const grid of rest?.blocks(range, ranges) ?? []) search(grid);
    return true;
  };
  if (!frame.log.fork().attempt(() => searchRange(RANGES - 1, RANGES))) searchRange(0, 1);
  return flags.filter((column) => filled.has(column));
}

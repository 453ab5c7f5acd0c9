// Several tables as one history.
import { quote } from "../../base/text.js";
import type { Log } from "../../dataset/diagnostic.js";
import { type Periods, periodName } from "./calendar.js";
import { HAS_NUMBER, NEGATIVES } from "./cube.js";
import { settleOverlap } from "./overlap.js";
import { type History, type Panel, panelOf } from "./panel.js";
import type { Catalogue } from "./series.js";
import type { TableRead } from "./tables.js";

/** Extends a history by another table's. Where both have a period, they must agree. */
function extend(history: History, other: Panel, name: string): void {
  const { panel, shape, catalogue, log } = history;
  const netOf = ({ values, layers }: Panel, cell: number): number => values[cell] - (layers[NEGATIVES]?.[cell] ?? 0);
  const isInBoth = (cell: number): boolean => (panel.marks[cell] & other.marks[cell] & HAS_NUMBER) !== 0;
  const conflict = other.marks.findIndex((_, cell) => isInBoth(cell) && netOf(panel, cell) !== netOf(other, cell));
  const of = catalogue.series[Math.floor(conflict / panel.width)]?.key.join(" / ");
  const answer =
    conflict < 0
      ? "later"
      : log.ask({
          code: "files-differ",
          place: name,
          message: `it has ${netOf(other, conflict)}${of ? ` of ${quote(of)}` : ""} for ${periodName(history.periods, conflict % panel.width)}, and ${shape.frame.name} has ${netOf(panel, conflict)}.`,
          choices: {
            later: "where both have a period, the file that is named later is right",
            sum: "they hold different sales, which are summed",
          },
        });
  const count = Math.max(panel.layers.length, other.layers.length);
  for (let layer = 0; layer < count; layer++)
    if (other.layers[layer]) panel.layers[layer] ??= new Float64Array(other.marks.length);
  for (let cell = 0; cell < other.marks.length; cell++) {
    const mark = other.marks[cell];
    // An old file's empty row for a day ahead does not replace that day's sales.
    if (mark === 0 || (panel.marks[cell] & ~mark & HAS_NUMBER) !== 0) continue;
    const isAdded = answer === "sum";
    panel.marks[cell] = isAdded ? panel.marks[cell] | mark : mark;
    for (const [layer, sums] of panel.layers.entries())
      if (sums) sums[cell] = (isAdded ? sums[cell] : 0) + (other.layers[layer]?.[cell] ?? 0);
  }
  panel.hasRepeats ||= other.hasRepeats;
}

export function historyOf(tables: readonly TableRead[], catalogue: Catalogue, periods: Periods, log: Log): History {
  const read = (table: TableRead, index: number): History => {
    const history = { shape: table.shape, catalogue, periods, panel: panelOf(table, index, catalogue, periods), log };
    settleOverlap(history);
    return history;
  };
  const history = read(tables[0], 0);
  for (const [index, table] of tables.entries())
    if (index > 0) extend(history, read(table, index).panel, table.shape.frame.name);
  return history;
}

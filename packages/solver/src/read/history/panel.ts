// The sums of every series in every period, as one rectangle. All checks work on this, whatever the layout was.
import { quote } from "../../base/text.js";
import type { Log } from "../../dataset/diagnostic.js";
import { scaleOf } from "../../inspect/scale.js";
import { NO_DATE, type Periods, periodName } from "./calendar.js";
import { BLOCK_BITS, type Cells, checkCells, HAS_NUMBER, HASH, NEGATIVES, REPEATS, SALES, SLAB_BITS } from "./cube.js";
import type { Catalogue } from "./series.js";
import type { Shape } from "./shape/shape.js";
import { namesSummary } from "./subtotals.js";
import { addsUp } from "./sums.js";
import type { TableRead } from "./tables.js";

/** A series' cells start at its number times `width`. The marks and the layers are those of a `Cube`. */
export interface Panel {
  readonly width: number;
  readonly marks: Uint16Array;
  readonly values: Float64Array;
  readonly layers: (Float64Array | undefined)[];
  /** Whether some cell has several amounts. */
  hasRepeats: boolean;
}

/** What every check is given. */
export interface History {
  readonly shape: Shape;
  readonly catalogue: Catalogue;
  readonly periods: Periods;
  readonly panel: Panel;
  readonly log: Log;
}

/** The place of a series' period, for messages. */
export function placeOf({ shape, periods }: History, period: number): string {
  return `${shape.frame.name}, ${periodName(periods, period)}`;
}

type OnUndated = (series: number, label: number, amount: number) => void;

/** Adds a cube's cells to a panel. `periods` are by label. */
function pour(
  { blocks, marks, layers }: Cells,
  series: Int32Array,
  periods: Int32Array,
  panel: Panel,
  onUndated: OnUndated,
): void {
  const { width, marks: all, values } = panel;
  const further = [...layers.keys()].filter((layer) => layer !== SALES && layers[layer]?.length > 0);
  for (const layer of further) panel.layers[layer] ??= new Float64Array(values.length);
  let repeats = 0;
  for (let block = 0; 2 * block < blocks.length; block++) {
    const own = series[blocks[2 * block]];
    if (own < 0) continue;
    const slab = block >> (SLAB_BITS - BLOCK_BITS);
    const start = (block << BLOCK_BITS) - (slab << SLAB_BITS);
    const shift = blocks[2 * block + 1] - start;
    const sales = layers[SALES][slab] as Float64Array;
    const ownMarks = marks[slab];
    for (let at = start; at < start + (1 << BLOCK_BITS); at++) {
      const mark = ownMarks[at];
      if (mark === 0) continue;
      const period = periods[at + shift];
      if (period === NO_DATE && mark & HAS_NUMBER)
        onUndated(own, at + shift, sales[at] - (layers[NEGATIVES][slab]?.[at] ?? 0));
      if (period < 0) continue;
      const cell = own * width + period;
      const known = all[cell];
      const merged = ((known ^ mark) & -HASH) | ((known | mark) & (HASH - 1)) | ((known & mark & HAS_NUMBER) << 1);
      all[cell] = merged;
      repeats |= merged;
      values[cell] += sales[at];
      for (let i = 0; i < further.length; i++)
        (panel.layers[further[i]] as Float64Array)[cell] += layers[further[i]][slab]?.[at] ?? 0;
    }
  }
  panel.hasRepeats ||= (repeats & REPEATS) !== 0;
}

/** Fractions that are summed in another order differ in their last digits, and a count must stay a count. */
function roundSums({ marks, layers, hasRepeats }: Panel): void {
  for (const sums of hasRepeats ? [layers[SALES], layers[NEGATIVES]] : [])
    for (let cell = 0; sums && cell < sums.length; cell++)
      if (marks[cell] & REPEATS && !Number.isInteger(sums[cell])) sums[cell] = Number(sums[cell].toPrecision(12));
}

/** One table's sums. An amount with no date is left out if it is a total, and else is a question. */
export function panelOf(table: TableRead, index: number, catalogue: Catalogue, periods: Periods): Panel {
  const { shape, tallies, labelNumbers } = table;
  const { frame, measures } = shape;
  const width = periods.listed.length;
  const size = catalogue.series.length * width;
  checkCells(size, frame.name);
  const values = new Float64Array(size);
  const panel: Panel = { width, marks: new Uint16Array(size), values, layers: [values], hasRepeats: false };
  const undated = new Map<number, { label: number; amount: number }>();
  const isSummary = table.labels.map(
    (_, label) => periods.ofLabels?.[index][label] === NO_DATE && namesSummary(table.labelText(label)),
  );
  for (const [part, { cells }] of tallies.entries()) {
    const ofLabels = periods.ofLabels?.[index];
    const own = ofLabels
      ? Int32Array.from(labelNumbers[part], (label) => ofLabels[label])
      : new Int32Array(width).map((_, i) => i);
    pour(cells, catalogue.numbers[index][part], own, panel, (series, at, amount) => {
      const label = labelNumbers[part][at];
      const known = undated.get(series);
      if (!isSummary[label] && amount !== 0)
        undated.set(series, { label: known?.label ?? label, amount: amount + (known?.amount ?? 0) });
    });
  }
  roundSums(panel);
  for (const [series, { label, amount }] of undated) {
    const sum = values.subarray(series * width, (series + 1) * width).reduce((total, value) => total + value, 0);
    if (addsUp(sum, amount, width)) continue;
    const text = table.labelText(label);
    catalogue.ask(series, {
      code: "not-a-date",
      place: table.labelPlace(label),
      message: `${text === "" ? "the cell is empty" : `found ${quote(text)}`}; it must be a date, such as 2024-01-31. Correct it, if the row is a sale.`,
      choices: { skip: "rows with no date are left out" },
    });
  }
  const scale =
    measures[0].column === undefined || shape.layout === "columns" ? 1 : scaleOf(frame, measures[0].column, true);
  for (const sums of scale === 1 ? [] : [values, panel.layers[NEGATIVES]])
    sums?.set(sums.map((sum) => Number((sum * scale).toPrecision(12))));
  return panel;
}

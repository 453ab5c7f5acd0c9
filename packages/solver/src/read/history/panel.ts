// The sums of every series in every period, as one rectangle. All checks work on this, whatever the layout was.
import { quote } from "../../base/text.js";
import type { Log } from "../../dataset/diagnostic.js";
import { scaleOf } from "../../inspect/scale.js";
import { LEFT_OUT, NO_DATE, type Periods, periodName } from "./calendar.js";
import { BLOCK, type Cells, checkCells, HAS_NUMBER, HASH, NEGATIVES, REPEATS, release, SALES } from "./cube.js";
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

/** Merges a series' marks into its row of the panel. `periods` are by label, in whole blocks. Returns the bits of all. */
function mergeMarks(
  { slabBits, directory, stride, marks }: Cells,
  series: number,
  periods: Int32Array,
  into: Uint16Array,
): number {
  let bits = 0;
  for (let label = 0, entry = series; label < periods.length; label += BLOCK, entry += stride) {
    if (directory[entry] < 0) continue;
    const slab = marks[directory[entry] >> slabBits];
    const start = directory[entry] & ((1 << slabBits) - 1);
    for (let i = 0; i < BLOCK; i++) {
      const period = periods[label + i];
      if (period < 0) continue;
      const mark = slab[start + i];
      const known = into[period];
      const merged = ((known ^ mark) & -HASH) | ((known | mark) & (HASH - 1)) | ((known & mark & HAS_NUMBER) << 1);
      into[period] = merged;
      bits |= merged;
    }
  }
  return bits;
}

function addSums(
  { slabBits, directory, stride, layers }: Cells,
  layer: number,
  series: number,
  periods: Int32Array,
  into: Float64Array,
): void {
  for (let label = 0, entry = series; label < periods.length; label += BLOCK, entry += stride) {
    const slab = directory[entry] < 0 ? undefined : layers[layer][directory[entry] >> slabBits];
    if (slab === undefined) continue;
    const start = directory[entry] & ((1 << slabBits) - 1);
    for (let i = 0; i < BLOCK; i++) if (periods[label + i] >= 0) into[periods[label + i]] += slab[start + i];
  }
}

/** The sales less the returns of one cell. */
function amountAt({ slabBits, directory, stride, layers }: Cells, series: number, label: number): number {
  const address = directory[Math.floor(label / BLOCK) * stride + series];
  const [slab, at] = [address >> slabBits, (address & ((1 << slabBits) - 1)) + (label % BLOCK)];
  if (address < 0) return 0;
  return (layers[SALES][slab]?.[at] ?? 0) - (layers[NEGATIVES][slab]?.[at] ?? 0);
}

/** Adds a cube's cells to a panel. `numbers` are the panel's series of the cube's, and `ofLabels` its periods. */
function pour(cells: Cells, numbers: Int32Array, ofLabels: Int32Array, panel: Panel, onUndated: OnUndated): void {
  const layers = [...cells.layers.keys()].filter((layer) => cells.layers[layer]?.length > 0);
  for (const layer of layers) panel.layers[layer] ??= new Float64Array(panel.values.length);
  const periods = new Int32Array(BLOCK * Math.ceil(cells.width / BLOCK)).fill(LEFT_OUT);
  periods.set(ofLabels);
  const undated: number[] = [];
  for (let at = periods.indexOf(NO_DATE); at >= 0; at = periods.indexOf(NO_DATE, at + 1)) undated.push(at);
  numbers.forEach((own, series) => {
    if (own < 0) return;
    const row = own * panel.width;
    if (mergeMarks(cells, series, periods, panel.marks.subarray(row)) & REPEATS) panel.hasRepeats = true;
    for (const layer of layers)
      addSums(cells, layer, series, periods, (panel.layers[layer] as Float64Array).subarray(row));
    for (const label of undated) onUndated(own, label, amountAt(cells, series, label));
  });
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
  // Fresh memory that is read before it is written costs two page faults, so it is written first.
  const values = new Float64Array(size).fill(0);
  const panel: Panel = { width, marks: new Uint16Array(size).fill(0), values, layers: [values], hasRepeats: false };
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
    release(cells);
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

// The sums of every series in every period, as one rectangle. All checks work on this, whatever the layout was.
import { quote } from "../../base/text.js";
import type { Log } from "../../dataset/diagnostic.js";
import { scaleOf } from "../../inspect/scale.js";
import { LEFT_OUT, NO_DATE, type Periods, periodName } from "./calendar.js";
import { BLOCK_BITS, type Cells, checkCells, HAS_NUMBER, HASH, NEGATIVES, REPEATS, release, SALES } from "./cube.js";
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

const BLOCK = 1 << BLOCK_BITS;

type OnUndated = (series: number, label: number, amount: number) => void;

/** The numbers of a cube's blocks, series by series, so that the panel's memory is written in order. */
function blocksBySeries(blocks: Int32Array, count: number): Int32Array {
  const starts = new Int32Array(count + 1);
  for (let at = 0; at < blocks.length; at += 2) starts[blocks[at] + 1]++;
  for (let series = 0; series < count; series++) starts[series + 1] += starts[series];
  const order = new Int32Array(blocks.length / 2);
  for (let block = 0; block < order.length; block++) order[starts[blocks[2 * block]]++] = block;
  return order;
}

/** Each entry of `targets` is where a cell of a block goes, if it is 0 or more. Returns the bits of all marks. */
function mergeMarks(marks: Uint16Array, start: number, targets: Int32Array, into: Uint16Array): number {
  let bits = 0;
  for (let i = 0; i < BLOCK; i++) {
    if (targets[i] < 0) continue;
    const mark = marks[start + i];
    const known = into[targets[i]];
    const merged = ((known ^ mark) & -HASH) | ((known | mark) & (HASH - 1)) | ((known & mark & HAS_NUMBER) << 1);
    into[targets[i]] = merged;
    bits |= merged;
  }
  return bits;
}

function addSums(sums: Float64Array, start: number, targets: Int32Array, into: Float64Array): void {
  for (let i = 0; i < BLOCK; i++) if (targets[i] >= 0) into[targets[i]] += sums[start + i];
}

/** Adds a cube's cells to a panel. `periods` are by label. */
function pour(
  { slabBits, blocks, marks, layers }: Cells,
  series: Int32Array,
  periods: Int32Array,
  panel: Panel,
  onUndated: OnUndated,
): void {
  for (const [layer, slabs] of layers.entries())
    if (slabs?.length) panel.layers[layer] ??= new Float64Array(panel.values.length);
  const order = blocksBySeries(blocks, series.length);
  const targets = new Int32Array(BLOCK);
  let bits = 0;
  for (let next = 0; next < order.length; next++) {
    const own = series[blocks[2 * order[next]]];
    if (own < 0) continue;
    const first = blocks[2 * order[next] + 1];
    const slab = order[next] >> (slabBits - BLOCK_BITS);
    const start = (order[next] << BLOCK_BITS) - (slab << slabBits);
    const row = own * panel.width;
    for (let i = 0; i < BLOCK; i++) {
      const period = first + i < periods.length ? periods[first + i] : LEFT_OUT;
      targets[i] = period < 0 ? period : row + period;
      if (period === NO_DATE && marks[slab][start + i] & HAS_NUMBER)
        onUndated(
          own,
          first + i,
          (layers[SALES][slab]?.[start + i] ?? 0) - (layers[NEGATIVES][slab]?.[start + i] ?? 0),
        );
    }
    bits |= mergeMarks(marks[slab], start, targets, panel.marks);
    for (let layer = 0; layer < layers.length; layer++) {
      const sums = layers[layer]?.[slab];
      if (sums) addSums(sums, start, targets, panel.layers[layer] as Float64Array);
    }
  }
  panel.hasRepeats ||= (bits & REPEATS) !== 0;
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

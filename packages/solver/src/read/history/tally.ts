// One pass over a history's rows, or over a range of a long file's. It judges nothing that needs the whole table.
import { InputError } from "../../base/input-error.js";
import { counted, quote } from "../../base/text.js";
import { type NumberReader, NumberReaders } from "../../inspect/numbers.js";
import { roughAmount, sampleRows, splitUnit } from "../../inspect/sample.js";
import { withoutTime } from "../../table/dates.js";
import type { Grid } from "../../table/grid.js";
import { unitName } from "../../table/units.js";
import { isMissingMark, looseText } from "../../table/words.js";
import { BETWEEN, Codes } from "./codes.js";
import { type Cells, Cube, checkCells, FEATURES, HAS_NUMBER, HAS_ROW, SOLD_OUT } from "./cube.js";
import { FEATURE_RULES } from "./shape/feature-columns.js";
import { KEPT, NO_SALE, RETURNED, UNPICKED } from "./shape/filters.js";
import type { Shape } from "./shape/shape.js";
import { saysSoldOut } from "./shape/sold-out.js";

const MOST_PRODUCTS = 2_000_000;
const MOST_LABELS = 1_000_000;

export interface Fault {
  readonly row: number;
  readonly column: number;
  readonly detail: string;
}

/** Plain data, so that it can pass between threads. Rows are counted from the start of the range. */
export interface Tally {
  /** By series. `picked` is the number of its rows that meet the user's conditions. */
  readonly series: { key: string; name: string; row: number; picked: number; fault?: Fault }[];
  /** By label; none where each row is a period. `passed` and `failed` have a bit for each of the user's conditions. */
  readonly labels: { text: string; row: number; marks: number; passed: number; failed: number }[];
  readonly cells: Cells;
  /** For each filter, its column's texts, and how many rows that the user picks have each. */
  readonly filters: { texts: string[]; counts: number[] }[];
  /** For each watched column: its texts, and each series' first text and any other, as their numbers plus 1. */
  readonly watched: { texts: string[]; first: number[]; other: number[] }[];
  readonly zeros: number;
  readonly rowCount: number;
}

/** A Unix time, or a serial number with a fraction, is one of very many on its day. */
function dayText(text: string): string {
  if (/^\d{10}(\d{3})?$/.test(text)) return String(86_400 * Math.floor(Number(text.slice(0, 10)) / 86_400));
  return withoutTime(text).replace(/(?<=^\d{5})[.,]\d+$/, "");
}

function composed(text: string): string {
  return /^[ -~]*$/.test(text) ? text : text.normalize("NFC");
}

/** Gives texts that differ only in letter case or spacing the first one's spelling. */
function firstSpelling(): (text: string) => string {
  const known = new Map<string, string>();
  return (text) => known.get(looseText(text)) ?? (known.set(looseText(text), text) && text);
}

function extend<T>(list: T[], length: number, value: T): void {
  while (list.length < length) list.push(value);
}

/** Those of the entries whose verdict is below `limit`. */
function below<T extends Int32Array | Uint32Array | Float64Array>(
  list: T,
  verdicts: Uint8Array | undefined,
  limit: number,
): T {
  if (!verdicts) return list;
  const kept = list.slice();
  let count = 0;
  for (let i = 0; i < list.length; i++) if (verdicts[i] < limit) kept[count++] = list[i];
  return kept.subarray(0, count) as T;
}

/** The codes of one of several measures, which share those of their rows. */
function spread(codes: Int32Array, count: number, index: number): Int32Array {
  if (count === 1) return codes;
  const own = new Int32Array(codes.length);
  for (let i = 0; i < codes.length; i++) own[i] = codes[i] * count + index;
  return own;
}

// Each loop over a block's rows is a function of its own, which V8 compiles once and soon.

function countEach(codes: Int32Array, counts: number[]): void {
  for (let i = 0; i < codes.length; i++) counts[codes[i]]++;
}

function markLabels(
  labels: Int32Array,
  amounts: Float64Array,
  verdicts: Uint8Array | undefined,
  marks: number[],
): void {
  for (let i = 0; i < labels.length; i++)
    if (verdicts?.[i] !== NO_SALE) marks[labels[i]] |= Number.isNaN(amounts[i]) ? HAS_ROW : HAS_ROW | HAS_NUMBER;
}

function signReturns(amounts: Float64Array, verdicts: Uint8Array, sign: number): void {
  for (let i = 0; i < amounts.length; i++) if (verdicts[i] === RETURNED) amounts[i] = sign * Math.abs(amounts[i]);
}

class Tallier {
  private readonly cube: Cube;
  private readonly keys: Codes;
  private readonly labels?: Codes;
  private readonly readers: (NumberReader | undefined)[];
  private readonly features: NumberReader[];
  private readonly opening?: NumberReader;
  private readonly soldOut?: { codes: Codes; flags: (boolean | undefined)[] };
  private readonly filters: { codes: Codes; verdicts: number[]; counts: number[] }[];
  private readonly watched: { codes: Codes; first: number[]; other: number[] }[];
  /** How many series a key has, and how many labels a row. */
  private readonly perKey: number;
  private readonly perRow: number;
  /** The sign of a return. */
  private readonly returnSign: number;
  private readonly names: string[] = [];
  private readonly picked: number[] = [];
  private readonly periods: number[] = [];
  private readonly marks: number[] = [];
  private readonly passed: number[] = [];
  private readonly failed: number[] = [];
  private readonly faults = new Map<number, Fault>();
  private mostPeriods = 0;
  private zeros = 0;

  constructor(private readonly shape: Shape) {
    const { frame, measures, layout, soldOut } = shape;
    const numbers = new NumberReaders(frame);
    const rules = {
      remedy: "Write 0 for no demand, or empty the cell if the period is missing.",
      word: (text: string) => (isMissingMark(text) ? Number.NaN : undefined),
      digits: shape.watched.some(({ column }) => column === measures[0].column)
        ? (text: string) => splitUnit(text)?.digits
        : undefined,
    };
    this.cube = new Cube(frame.table.rest !== undefined);
    this.keys = new Codes(shape.keys, composed);
    this.labels = shape.labels && new Codes(shape.labels, dayText, true);
    this.readers = measures.map(({ column }) => (column === undefined ? undefined : numbers.column(column, rules)));
    this.features = shape.features.map((column) => numbers.column(column, FEATURE_RULES));
    if (soldOut?.role === "openingStock") this.opening = numbers.column(soldOut.column, rules);
    else if (soldOut) this.soldOut = { codes: new Codes([soldOut.column]), flags: [] };
    this.filters = shape.filters.map(({ source }) => ({ codes: new Codes([source]), verdicts: [], counts: [] }));
    const unitOf = (text: string): string => unitName(looseText(text).replace(/\.$/, "")) ?? looseText(text);
    this.watched = shape.watched.map(({ source, isUnit }) => ({
      codes: new Codes([source], isUnit ? unitOf : firstSpelling()),
      first: [],
      other: [],
    }));
    [this.perKey, this.perRow] = layout === "columns" ? [measures.length, 1] : [1, measures.length];
    const [{ column }] = measures;
    const rows = column === undefined || this.filters.length === 0 ? [] : [...sampleRows(frame)];
    this.returnSign =
      2 * rows.filter((row) => roughAmount(frame, row, column as number) < 0).length > rows.length ? 1 : -1;
  }

  add(grid: Grid, all: Uint32Array): void {
    const { shape, cube, perKey, perRow, picked, marks } = this;
    const allKeys = this.keysOf(grid, all);
    const rowLabels = this.labels?.of(grid, all);
    const labelCount = this.labels?.texts.length ?? 0;
    if (labelCount > MOST_LABELS)
      throw new InputError(shape.frame.name, "found over a million different dates, which is the limit.");
    extend(marks, labelCount * perRow, 0);
    const verdicts = this.judge(grid, all, rowLabels);
    countEach(below(allKeys, verdicts, UNPICKED), picked);
    const [rows, keys] = [below(all, verdicts, NO_SALE), below(allKeys, verdicts, NO_SALE)];
    const labels = rowLabels ? below(rowLabels, verdicts, NO_SALE) : this.nextPeriods(grid, rows, keys);
    const width = rowLabels ? marks.length : this.mostPeriods * perRow;
    checkCells(picked.length * perKey * width, shape.frame.name);
    cube.reserve(picked.length * perKey, width);
    this.watch(grid, rows, keys);

    for (const [index, reader] of this.readers.entries()) {
      const [ofKey, ofLabel] = [index % perKey, index % perRow];
      const column = shape.measures[index].column as number;
      const amounts = reader
        ? reader.all(all, grid, (i, detail) => {
            if (!verdicts || verdicts[i] < NO_SALE)
              this.fault(allKeys[i] * perKey + ofKey, grid.fileRow(all[i]), column, detail);
          })
        : new Float64Array(all.length).fill(1);
      if (rowLabels) markLabels(spread(rowLabels, perRow, ofLabel), amounts, verdicts, marks);
      if (verdicts) signReturns(amounts, verdicts, this.returnSign);
      const [series, kept] = [spread(keys, perKey, ofKey), below(amounts, verdicts, NO_SALE)];
      const addresses = cube.locate(series, spread(labels, perRow, ofLabel));
      this.zeros += cube.addAmounts(addresses, kept);
      this.markSoldOut(grid, rows, series, addresses, kept);
      this.addFeatures(grid, rows, series, addresses);
    }
  }

  result(rowCount: number): Tally {
    const { shape, keys, labels, perKey, perRow } = this;
    const headed = shape.keyColumns.indexOf(undefined);
    const series = keys.firstRows.flatMap((row, code) =>
      shape.measures.slice(0, perKey).map((measure, index) => {
        let key = keys.texts[code];
        if (measure.key !== undefined) {
          const parts = shape.keys.length > 0 ? key.split(BETWEEN) : [];
          parts.splice(headed, 0, composed(measure.key));
          key = parts.join(BETWEEN);
        }
        return {
          key,
          name: this.names[code],
          row,
          picked: this.picked[code],
          fault: this.faults.get(code * perKey + index),
        };
      }),
    );
    const written = (labels?.firstRows ?? []).flatMap((row, code) =>
      shape.measures.slice(0, perRow).map(({ label }, index) => {
        const own = labels?.texts[code] ?? "";
        const text = label === undefined ? own : shape.labels?.length ? label + BETWEEN + own : label;
        return {
          text,
          row,
          marks: this.marks[code * perRow + index],
          passed: this.passed[code] ?? 0,
          failed: this.failed[code] ?? 0,
        };
      }),
    );
    const bySeries = (list: number[]): number[] =>
      perKey === 1 ? list : list.flatMap((entry) => Array(perKey).fill(entry));
    return {
      series,
      labels: written,
      cells: this.cube.cells(),
      filters: this.filters.map(({ codes, counts }) => ({ texts: codes.texts, counts })),
      watched: this.watched.map(({ codes, first, other }) => ({
        texts: codes.texts,
        first: bySeries(first),
        other: bySeries(other),
      })),
      zeros: this.zeros,
      rowCount,
    };
  }

  private fault(series: number, row: number, column: number, detail: string): void {
    if (row < (this.faults.get(series)?.row ?? Infinity)) this.faults.set(series, { row, column, detail });
  }

  private keysOf(grid: Grid, rows: Uint32Array): Int32Array {
    const { name, frame } = this.shape;
    const keys = this.keys.of(grid, rows, (row) => {
      // A slice would keep its whole block of the file in memory.
      this.names.push(name === undefined ? "" : ` ${grid.text(row, name)}`.slice(1));
      this.picked.push(0);
    });
    if (this.names.length > MOST_PRODUCTS)
      throw new InputError(
        frame.name,
        `found over ${counted(MOST_PRODUCTS, "product")}, which is the limit. Check their column, or split the file.`,
        "too-large",
      );
    return keys;
  }

  /** Each row's verdict; undefined where there are no filters. */
  private judge(grid: Grid, rows: Uint32Array, labels: Int32Array | undefined): Uint8Array | undefined {
    if (this.filters.length === 0) return undefined;
    const { passed, failed } = this;
    const all = new Uint8Array(rows.length);
    for (const list of [passed, failed]) extend(list, this.labels?.texts.length ?? 0, 0);
    for (const [index, { codes, verdicts, counts }] of this.filters.entries()) {
      const { verdictOf, wanted } = this.shape.filters[index];
      const cells = codes.of(grid, rows);
      while (verdicts.length < codes.texts.length) verdicts.push(verdictOf(codes.texts[verdicts.length]));
      extend(counts, verdicts.length, 0);
      for (let i = 0; i < rows.length; i++) {
        const verdict = verdicts[cells[i]];
        if (wanted && labels) (verdict === KEPT ? passed : failed)[labels[i]] |= 1 << index;
        if (all[i] !== UNPICKED) counts[cells[i]]++;
        if (verdict > all[i]) all[i] = verdict;
      }
    }
    return all;
  }

  /** With one column, an empty cell is an empty row, which the grid does not keep; unless so many are the file's spacing. */
  private nextPeriods(grid: Grid, rows: Uint32Array, keys: Int32Array): Int32Array {
    const { periods } = this;
    const { frame } = this.shape;
    const emptyBefore = (row: number): number => grid.fileRow(row) - row - grid.fileRow(frame.rows[0]) + frame.rows[0];
    const hasGaps =
      frame.columns.length === 1 && emptyBefore(frame.rows[frame.rows.length - 1]) < frame.rows.length - 1;
    extend(periods, this.names.length, 0);
    const labels = new Int32Array(rows.length);
    for (let i = 0; i < rows.length; i++) {
      labels[i] = periods[keys[i]]++ + (hasGaps ? emptyBefore(rows[i]) : 0);
      if (labels[i] >= this.mostPeriods) this.mostPeriods = labels[i] + 1;
    }
    return labels;
  }

  private watch(grid: Grid, rows: Uint32Array, keys: Int32Array): void {
    for (const { codes, first, other } of this.watched) {
      const cells = codes.of(grid, rows);
      const blank = codes.texts.indexOf("") + 1;
      for (const list of [first, other]) extend(list, this.names.length, 0);
      for (let i = 0; i < rows.length; i++) {
        const text = cells[i] + 1;
        if (text === first[keys[i]] || text === blank) continue;
        if (first[keys[i]] === 0) first[keys[i]] = text;
        else other[keys[i]] ||= text;
      }
    }
  }

  private markSoldOut(
    grid: Grid,
    rows: Uint32Array,
    series: Int32Array,
    addresses: Int32Array,
    amounts: Float64Array,
  ): void {
    const opening = this.opening?.all(rows, grid, () => {});
    for (let i = 0; opening && i < rows.length; i++)
      if (opening[i] === amounts[i]) this.cube.mark(addresses[i], SOLD_OUT);
    if (!this.soldOut || !this.shape.soldOut) return;
    const [{ codes, flags }, { role, column }] = [this.soldOut, this.shape.soldOut];
    const cells = codes.of(grid, rows);
    while (flags.length < codes.texts.length) flags.push(saysSoldOut(role, codes.texts[flags.length]));
    for (let i = 0; i < rows.length; i++) {
      const flag = flags[cells[i]];
      if (flag) this.cube.mark(addresses[i], SOLD_OUT);
      if (flag !== undefined) continue;
      const detail = `found ${quote(codes.texts[cells[i]])}; it must be yes or no, true or false, 1 or 0, or empty for no.`;
      this.fault(series[i], grid.fileRow(rows[i]), column, detail);
    }
  }

  private addFeatures(grid: Grid, rows: Uint32Array, series: Int32Array, addresses: Int32Array): void {
    for (const [index, reader] of this.features.entries()) {
      const column = this.shape.features[index];
      const values = reader.all(rows, grid, (i, detail) =>
        this.fault(series[i], grid.fileRow(rows[i]), column, detail),
      );
      for (let i = 0; i < rows.length; i++) {
        if (Number.isNaN(values[i])) continue;
        if (values[i] !== 0) this.cube.add(FEATURES + 2 * index, addresses[i], values[i]);
        this.cube.add(FEATURES + 2 * index + 1, addresses[i], 1);
      }
    }
  }
}

/** Reads all rows, or those of one of a long file's ranges. */
export function tally(shape: Shape, part = 0, parts = 1): Tally {
  const { frame, rows, measures } = shape;
  const tallier = new Tallier(shape);
  if (!frame.table.rest) {
    // Each measure goes through the rows again, so they are taken a few at a time, to stay in the cache.
    const step = Math.max(128, 16_384 / measures.length) | 0;
    for (let at = 0; at < rows.length; at += step) tallier.add(frame.grid, rows.subarray(at, at + step));
    return tallier.result(frame.grid.lastRow);
  }
  const firstRow = part === 0 ? frame.grid.fileRow(frame.rows[0]) : 0;
  let rowCount = 0;
  for (const grid of frame.table.rest.blocks(part, parts)) {
    let first = 0;
    while (first < grid.height && grid.fileRow(first) < firstRow) first++;
    tallier.add(grid, frame.rowsOf(grid, first));
    rowCount = grid.lastRow;
  }
  return tallier.result(rowCount);
}

// Reads sales histories: finds each table's shape, tallies its rows, lays the sums out by period, and checks them.
import { InputError } from "../../base/input-error.js";
import { Log } from "../../dataset/diagnostic.js";
import type { Settings } from "../../dataset/settings.js";
import { askingEncoding, type InputFile, openFiles } from "../../inspect/files.js";
import type { Frame } from "../../inspect/frame.js";
import { settleAbsent } from "./absent.js";
import { periodsOf } from "./calendar.js";
import { checkSeries } from "./checks.js";
import { BETWEEN } from "./codes.js";
import { buffersOf } from "./cube.js";
import { demandOf, lengthsOf } from "./demand.js";
import { historyOf } from "./join.js";
import { isCutShort } from "./last-period.js";
import type { HistoryRead } from "./result.js";
import { Catalogue } from "./series.js";
import { measureOf } from "./shape/demand-column.js";
import { KEPT } from "./shape/filters.js";
import { shapeOf } from "./shape/layout.js";
import type { Shape } from "./shape/shape.js";
import { settleSigns } from "./signs.js";
import { findSummedProducts } from "./summed-products.js";
import { joinTallies, type TableRead } from "./tables.js";
import { type Tally, tally } from "./tally.js";
import { checkWatched } from "./watched.js";

export { HISTORY_ROLES } from "./shape/roles.js";

/** What one thread has read of each long history. It is plain data, and its form may change. */
export interface HistoryPart {
  readonly tallies: readonly (Tally | undefined)[];
  /** Its memory, for `postMessage` to transfer. */
  readonly buffers: ArrayBuffer[];
}

/** The first table settles the key, and which features there are. */
function shapesOf(frames: readonly Frame[], others: readonly Frame[], { by }: Settings): Shape[] {
  const shapes: Shape[] = [];
  for (const frame of frames)
    shapes.push(askingEncoding(frame.settings, () => shapeOf(frame, shapes[0]?.by ?? by, others)));
  const headers = [
    ...new Set(shapes.flatMap(({ frame, features }) => features.map((column) => frame.headers[column]))),
  ];
  return shapes.map((shape) => ({
    ...shape,
    features: headers.map((header) => shape.frame.require(header, "a feature")),
  }));
}

/**
 * Reads one of several ranges of each long CSV history, so that threads can share the work. Give `read` all the
 * parts, in order; it uses them up. What a range cannot read alone, as where a quoted line break lies on its edge, is left to `read`,
 * and so is every error.
 *
 * @example
 * ```ts
 * import { read, readPart } from "skpmc/tables";
 *
 * const files = [{ name: "sales.csv", role: "history", data: "day,sold\n2026-03-02,4\n2026-03-03,6" }] as const;
 * const parts = [0, 1].map((part) => readPart(files, {}, part, 2));
 * console.log(read(files, {}, { parts }).demand?.values.length); // → 2
 * ```
 */
export function readPart(files: readonly InputFile[], settings: Settings, part: number, parts: number): HistoryPart {
  const log = new Log(settings.answers);
  const frames = openFiles(files, settings, log);
  const histories = frames.filter((frame) => frame.settings.role === "history");
  const others = frames.filter(({ settings: { role } }) => role !== "history" && role !== "holidays");
  const shapes = log.attempt(() => shapesOf(histories, others, settings)) ?? [];
  const tallies = shapes.map((shape) => shape.frame.table.rest && log.attempt(() => tally(shape, part, parts)));
  return { tallies, buffers: tallies.flatMap((own) => (own ? buffersOf(own.cells) : [])) };
}

function readTable(shape: Shape, parts: readonly (Tally | undefined)[]): TableRead {
  // A part that was used before has lost its memory.
  const given = parts.filter((part): part is Tally => Boolean(part?.cells.directory.buffer.byteLength));
  const isComplete = given.length > 0 && given.length === parts.length;
  return joinTallies(shape, isComplete ? given : [askingEncoding(shape.frame.settings, () => tally(shape))]);
}

function readTables(tables: readonly TableRead[], settings: Settings, log: Log): HistoryRead {
  const [{ shape }] = tables;
  const { frame, layout, by, keyColumns, measures } = shape;
  const catalogue = new Catalogue(tables, log);
  const constants = checkWatched(tables, catalogue, settings);
  const periods = periodsOf(tables, log);
  if (periods.length === 0)
    throw new InputError(frame.name, "no period that is read has a number; a history needs a number.");
  const history = historyOf(tables, catalogue, periods, log);
  settleSigns(history);
  const isCut = isCutShort(history);
  const lengths = lengthsOf(history);
  const zeros = tables.flatMap(({ tallies }) => tallies).reduce((sum, own) => sum + own.zeros, 0);
  const absent = settleAbsent(history, lengths, zeros);
  const { values, width } = history.panel;
  for (let cell = periods.length - 1; isCut && cell < values.length; cell += width) values[cell] = Number.NaN;
  checkSeries(history, lengths, settings);
  const totals = findSummedProducts(history, lengths);
  for (const series of totals) catalogue.leftOut.add(catalogue.series[series].key.join(BETWEEN));

  const kept = [...lengths.keys()].filter((series) => !totals.has(series));
  const [{ column }] = measures;
  const unit =
    constants.unit ?? (layout === "long" && column !== undefined ? measureOf(frame.fullHeader(column)) : undefined);
  const { demand, today } = demandOf(history, lengths, kept, unit);
  if (column === undefined) frame.note("counted", "each row is one sale, so the rows are counted.");
  const isUnpicked = (key: readonly string[]): boolean =>
    shape.filters.some(
      ({ column: own, verdictOf }) =>
        keyColumns.includes(own) && verdictOf(key[keyColumns.indexOf(own)] ?? "") !== KEPT,
    );
  const features = Object.keys(demand.features);
  const { every } = demand.calendar;
  return {
    demand,
    by,
    series: kept.map((series) => catalogue.series[series]),
    constants: constants.columns,
    isLeftOut: (key) => catalogue.leftOut.has(key.join(BETWEEN)) || isUnpicked(key),
    today,
    wide: layout === "wide" ? frame : undefined,
    inferred: {
      layout,
      ...(every && { every }),
      ...(features.length > 0 && { features }),
      ...(absent && periods.ofLabels && { absent }),
    },
  };
}

/**
 * Several tables extend one history. `others` are the price list and its like, whose codes show which column is the
 * products'. Undefined if there is no table, or `log` has been told why none can be read.
 */
export function readHistoryFrames(
  frames: readonly Frame[],
  others: readonly Frame[],
  settings: Settings,
  log: Log,
  parts: readonly HistoryPart[] = [],
): HistoryRead | undefined {
  if (frames.length === 0) return undefined;
  return log.attempt(() => {
    const shapes = shapesOf(frames, others, settings);
    const tables = shapes.map((shape, table) =>
      readTable(
        shape,
        parts.map((part) => part.tallies[table]),
      ),
    );
    return readTables(tables, settings, log);
  });
}
